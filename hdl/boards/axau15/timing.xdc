# SPDX-License-Identifier: MIT
# For implementation only, as it names the hard block's clock.

create_clock -name clk200 -period 5 [get_ports clk200_p_i]
create_clock -name pcie_reference -period 10 [get_ports pcie_clk_p_i]

set card_clock [get_clocks -of_objects [get_pins u_clock/u_mmcm/CLKOUT0]]
set link_clock [get_clocks -of_objects [get_pins u_block/user_clk]]

# Not false paths: the bits of a Gray count, and the words behind it, must arrive within one period
# of the faster clock.
set_max_delay -datapath_only -from $card_clock -to $link_clock 4
set_max_delay -datapath_only -from $link_clock -to $card_clock 4

set_false_path -from [get_ports pcie_rst_n_i]
set_false_path -to [get_pins u_bridge/u_reset/request_q_reg/PRE]
set_false_path -to [get_ports link_led_o]

# The front end has no clock. These only keep each pin's path, and so the skew, under a tick.
set_max_delay -datapath_only -to $card_clock \
    -from [get_ports {cnt_*_i* enc_rx_i* io_io* *_short_i undervoltage_i}] 8
set_max_delay -datapath_only -from $card_clock \
    -to [get_ports {cnt_do* pwm_* enc_*_o* io_* outputs_enable_o}] 8
