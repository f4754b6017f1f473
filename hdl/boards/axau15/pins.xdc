# SPDX-License-Identifier: MIT
# The package pins are those that litex-boards lists in alinx_axau15.py, by John Simons. That list
# gives one pin to both LA31_N and LA32_N, so those two pairs are left out.

set_property -dict {PACKAGE_PIN T24 IOSTANDARD LVDS} [get_ports clk200_p_i]
set_property -dict {PACKAGE_PIN U24 IOSTANDARD LVDS} [get_ports clk200_n_i]
set_property -dict {PACKAGE_PIN W21 IOSTANDARD LVCMOS18} [get_ports link_led_o]

set_property -dict {PACKAGE_PIN T19 IOSTANDARD LVCMOS18} [get_ports pcie_rst_n_i]
set_property PACKAGE_PIN AB7  [get_ports pcie_clk_p_i]
set_property PACKAGE_PIN AB2  [get_ports {pcie_rx_p_i[0]}]
set_property PACKAGE_PIN AD2  [get_ports {pcie_rx_p_i[1]}]
set_property PACKAGE_PIN AE4  [get_ports {pcie_rx_p_i[2]}]
set_property PACKAGE_PIN AF2  [get_ports {pcie_rx_p_i[3]}]
set_property PACKAGE_PIN AC5  [get_ports {pcie_tx_p_o[0]}]
set_property PACKAGE_PIN AD7  [get_ports {pcie_tx_p_o[1]}]
set_property PACKAGE_PIN AE9  [get_ports {pcie_tx_p_o[2]}]
set_property PACKAGE_PIN AF7  [get_ports {pcie_tx_p_o[3]}]

# The FMC connector
set_property PACKAGE_PIN V23  [get_ports {cnt_a_i[0]}] ;# LA00_P
set_property PACKAGE_PIN W23  [get_ports {cnt_a_i[1]}] ;# LA00_N
set_property PACKAGE_PIN V24  [get_ports {cnt_a_i[2]}] ;# LA01_P
set_property PACKAGE_PIN W24  [get_ports {cnt_a_i[3]}] ;# LA01_N
set_property PACKAGE_PIN N24  [get_ports {cnt_b_i[0]}] ;# LA02_P
set_property PACKAGE_PIN P24  [get_ports {cnt_b_i[1]}] ;# LA02_N
set_property PACKAGE_PIN N21  [get_ports {cnt_b_i[2]}] ;# LA03_P
set_property PACKAGE_PIN N22  [get_ports {cnt_b_i[3]}] ;# LA03_N
set_property PACKAGE_PIN R25  [get_ports {cnt_z_i[0]}] ;# LA04_P
set_property PACKAGE_PIN R26  [get_ports {cnt_z_i[1]}] ;# LA04_N
set_property PACKAGE_PIN P25  [get_ports {cnt_z_i[2]}] ;# LA05_P
set_property PACKAGE_PIN P26  [get_ports {cnt_z_i[3]}] ;# LA05_N
set_property PACKAGE_PIN N23  [get_ports {cnt_di_i[0]}] ;# LA06_P
set_property PACKAGE_PIN P23  [get_ports {cnt_di_i[1]}] ;# LA06_N
set_property PACKAGE_PIN P20  [get_ports {cnt_di_i[2]}] ;# LA07_P
set_property PACKAGE_PIN P21  [get_ports {cnt_di_i[3]}] ;# LA07_N
set_property PACKAGE_PIN R20  [get_ports {cnt_do0_o[0]}] ;# LA08_P
set_property PACKAGE_PIN R21  [get_ports {cnt_do0_o[1]}] ;# LA08_N
set_property PACKAGE_PIN N19  [get_ports {cnt_do0_o[2]}] ;# LA09_P
set_property PACKAGE_PIN P19  [get_ports {cnt_do0_o[3]}] ;# LA09_N
set_property PACKAGE_PIN W25  [get_ports {cnt_do1_o[0]}] ;# LA10_P
set_property PACKAGE_PIN W26  [get_ports {cnt_do1_o[1]}] ;# LA10_N
set_property PACKAGE_PIN T22  [get_ports {cnt_do1_o[2]}] ;# LA11_P
set_property PACKAGE_PIN T23  [get_ports {cnt_do1_o[3]}] ;# LA11_N
set_property PACKAGE_PIN R22  [get_ports {pwm_p_o[0]}] ;# LA12_P
set_property PACKAGE_PIN R23  [get_ports {pwm_p_o[1]}] ;# LA12_N
set_property PACKAGE_PIN T20  [get_ports {pwm_p_o[2]}] ;# LA13_P
set_property PACKAGE_PIN U20  [get_ports {pwm_p_o[3]}] ;# LA13_N
set_property PACKAGE_PIN U19  [get_ports {pwm_d_o[0]}] ;# LA14_P
set_property PACKAGE_PIN V19  [get_ports {pwm_d_o[1]}] ;# LA14_N
set_property PACKAGE_PIN V21  [get_ports {pwm_d_o[2]}] ;# LA15_P
set_property PACKAGE_PIN V22  [get_ports {pwm_d_o[3]}] ;# LA15_N
set_property PACKAGE_PIN U21  [get_ports {enc_clock_o[0]}] ;# LA16_P
set_property PACKAGE_PIN U22  [get_ports {enc_clock_o[1]}] ;# LA16_N
set_property PACKAGE_PIN AC19 [get_ports {enc_rx_i[0]}] ;# LA17_P
set_property PACKAGE_PIN AD19 [get_ports {enc_rx_i[1]}] ;# LA17_N
set_property PACKAGE_PIN AD20 [get_ports {enc_tx_o[0]}] ;# LA18_P
set_property PACKAGE_PIN AE20 [get_ports {enc_tx_o[1]}] ;# LA18_N
set_property PACKAGE_PIN AE22 [get_ports {enc_drive_o[0]}] ;# LA19_P
set_property PACKAGE_PIN AF22 [get_ports {enc_drive_o[1]}] ;# LA19_N
set_property PACKAGE_PIN AE17 [get_ports {io_io[0]}] ;# LA20_P
set_property PACKAGE_PIN AF17 [get_ports {io_io[1]}] ;# LA20_N
set_property PACKAGE_PIN Y17  [get_ports {io_io[2]}] ;# LA21_P
set_property PACKAGE_PIN AA17 [get_ports {io_io[3]}] ;# LA21_N
set_property PACKAGE_PIN AB17 [get_ports {io_io[4]}] ;# LA22_P
set_property PACKAGE_PIN AC17 [get_ports {io_io[5]}] ;# LA22_N
set_property PACKAGE_PIN AA20 [get_ports {io_io[6]}] ;# LA23_P
set_property PACKAGE_PIN AB20 [get_ports {io_io[7]}] ;# LA23_N
set_property PACKAGE_PIN AC18 [get_ports {io_drive_o[0]}] ;# LA24_P
set_property PACKAGE_PIN AD18 [get_ports {io_drive_o[1]}] ;# LA24_N
set_property PACKAGE_PIN AA22 [get_ports {io_drive_o[2]}] ;# LA25_P
set_property PACKAGE_PIN AB22 [get_ports {io_drive_o[3]}] ;# LA25_N
set_property PACKAGE_PIN Y20  [get_ports {io_drive_o[4]}] ;# LA26_P
set_property PACKAGE_PIN Y21  [get_ports {io_drive_o[5]}] ;# LA26_N
set_property PACKAGE_PIN AA19 [get_ports {io_drive_o[6]}] ;# LA27_P
set_property PACKAGE_PIN AB19 [get_ports {io_drive_o[7]}] ;# LA27_N
set_property PACKAGE_PIN AF18 [get_ports undervoltage_i] ;# LA28_P
set_property PACKAGE_PIN AF19 [get_ports supply_short_i] ;# LA28_N
set_property PACKAGE_PIN AE25 [get_ports gpio_short_i] ;# LA29_P
set_property PACKAGE_PIN AE26 [get_ports outputs_enable_o] ;# LA29_N

set_property IOSTANDARD LVCMOS18 [get_ports {cnt_* pwm_* enc_* io_* *_short_i undervoltage_i}]
set_property IOSTANDARD LVCMOS18 [get_ports outputs_enable_o]
set_property PULLTYPE PULLDOWN [get_ports {cnt_*_i* enc_rx_i* io_io* *_short_i undervoltage_i}]
