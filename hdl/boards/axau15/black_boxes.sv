// SPDX-License-Identifier: MIT
// For lint only: those ports of the vendor's parts that the board uses.
/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNDRIVEN */
/* verilator lint_off UNUSED */

module BUFG (input logic I, output logic O);
endmodule

module IBUF (input logic I, output logic O);
endmodule

module IBUFDS (input logic I, IB, output logic O);
endmodule

module IBUFDS_GTE4 (input logic I, IB, CEB, output logic O, ODIV2);
endmodule

module IOBUF (input logic I, T, output logic O, inout wire IO);
endmodule

module MMCME4_BASE #(
    parameter real CLKIN1_PERIOD = 0.0,
    parameter real CLKFBOUT_MULT_F = 5.0,
    parameter real CLKOUT0_DIVIDE_F = 1.0
) (
    input  logic CLKIN1, CLKFBIN, PWRDWN, RST,
    output logic CLKFBOUT, CLKOUT0, LOCKED
);
endmodule

// build.tcl makes this.
module pcie_block (
    output logic [3:0]   pci_exp_txp,
    output logic [3:0]   pci_exp_txn,
    input  logic [3:0]   pci_exp_rxp,
    input  logic [3:0]   pci_exp_rxn,
    input  logic         sys_clk,
    input  logic         sys_clk_gt,
    input  logic         sys_reset,
    output logic         user_clk,
    output logic         user_reset,
    output logic         user_lnk_up,
    output logic [127:0] m_axis_cq_tdata,
    output logic [3:0]   m_axis_cq_tkeep,
    output logic [87:0]  m_axis_cq_tuser,
    output logic         m_axis_cq_tlast,
    output logic         m_axis_cq_tvalid,
    input  logic         m_axis_cq_tready,
    input  logic [127:0] s_axis_cc_tdata,
    input  logic [3:0]   s_axis_cc_tkeep,
    input  logic [32:0]  s_axis_cc_tuser,
    input  logic         s_axis_cc_tlast,
    input  logic         s_axis_cc_tvalid,
    output logic [3:0]   s_axis_cc_tready,
    input  logic [127:0] s_axis_rq_tdata,
    input  logic [3:0]   s_axis_rq_tkeep,
    input  logic [61:0]  s_axis_rq_tuser,
    input  logic         s_axis_rq_tlast,
    input  logic         s_axis_rq_tvalid,
    output logic [3:0]   s_axis_rq_tready,
    input  logic         m_axis_rc_tready,
    input  logic [1:0]   pcie_cq_np_req,
    output logic [5:0]   pcie_rq_seq_num0,
    output logic         pcie_rq_seq_num_vld0,
    output logic [1:0]   cfg_max_payload,
    output logic [15:0]  cfg_function_status,
    output logic [3:0]   cfg_interrupt_msi_enable,
    input  logic [31:0]  cfg_interrupt_msi_int,
    output logic         cfg_interrupt_msi_sent,
    output logic         cfg_interrupt_msi_fail,
    input  logic [63:0]  cfg_dsn,
    input  logic         cfg_config_space_enable,
    input  logic         cfg_link_training_enable,
    input  logic         cfg_power_state_change_ack,
    input  logic [9:0]   cfg_mgmt_addr,
    input  logic [7:0]   cfg_mgmt_function_number,
    input  logic         cfg_mgmt_write,
    input  logic [31:0]  cfg_mgmt_write_data,
    input  logic [3:0]   cfg_mgmt_byte_enable,
    input  logic         cfg_mgmt_read,
    input  logic         cfg_mgmt_debug_access,
    input  logic         cfg_msg_transmit,
    input  logic [2:0]   cfg_msg_transmit_type,
    input  logic [31:0]  cfg_msg_transmit_data,
    input  logic [2:0]   cfg_fc_sel,
    input  logic         cfg_hot_reset_in,
    input  logic [7:0]   cfg_ds_port_number,
    input  logic [7:0]   cfg_ds_bus_number,
    input  logic [4:0]   cfg_ds_device_number,
    input  logic         cfg_err_cor_in,
    input  logic         cfg_err_uncor_in,
    input  logic [3:0]   cfg_flr_done,
    input  logic [7:0]   cfg_vf_flr_func_num,
    input  logic         cfg_vf_flr_done,
    input  logic         cfg_pm_aspm_l1_entry_reject,
    input  logic         cfg_pm_aspm_tx_l0s_entry_disable,
    input  logic         cfg_req_pm_transition_l23_ready,
    input  logic [3:0]   cfg_interrupt_int,
    input  logic [3:0]   cfg_interrupt_pending,
    input  logic [1:0]   cfg_interrupt_msi_select,
    input  logic [31:0]  cfg_interrupt_msi_pending_status,
    input  logic         cfg_interrupt_msi_pending_status_data_enable,
    input  logic [1:0]   cfg_interrupt_msi_pending_status_function_num,
    input  logic [2:0]   cfg_interrupt_msi_attr,
    input  logic         cfg_interrupt_msi_tph_present,
    input  logic [1:0]   cfg_interrupt_msi_tph_type,
    input  logic [7:0]   cfg_interrupt_msi_tph_st_tag,
    input  logic [7:0]   cfg_interrupt_msi_function_number
);
endmodule
