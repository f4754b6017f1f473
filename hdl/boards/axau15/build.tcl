# SPDX-License-Identifier: MIT
# vivado -mode batch -source build.tcl -tclargs OUTPUT VENDOR DEVICE SERIAL SOURCE...
# The IDs and the serial number are hexadecimal. This has never been run: see docs/hardware.md.

set sources [lassign $argv output vendor device serial]
foreach {value pattern} [list $vendor {{4}} $device {{4}} $serial {{1,16}}] {
    if {![regexp "^\[0-9a-fA-F\]$pattern\$" $value]} {
        error "\"$value\" will not do: an ID has 4 hexadecimal digits, and a serial number up to 16"
    }
}

set board [file dirname [file normalize [info script]]]
set part xcau15p-ffvb676-2-i
file mkdir $output/ip
create_project -in_memory -part $part

create_ip -vendor xilinx.com -library ip -name pcie4c_uscale_plus -module_name pcie_block \
    -dir $output/ip -force
set_property -dict [list \
    CONFIG.PL_LINK_CAP_MAX_LINK_SPEED 8.0_GT/s \
    CONFIG.PL_LINK_CAP_MAX_LINK_WIDTH X4 \
    CONFIG.axisten_if_width 128_bit \
    CONFIG.axisten_freq 250 \
    CONFIG.axisten_if_enable_client_tag true \
    CONFIG.vendor_id $vendor \
    CONFIG.PF0_DEVICE_ID $device \
    CONFIG.PF0_SUBSYSTEM_VENDOR_ID $vendor \
    CONFIG.PF0_SUBSYSTEM_ID $device \
    CONFIG.PF0_CLASS_CODE 118000 \
    CONFIG.pf0_bar0_scale Kilobytes \
    CONFIG.pf0_bar0_size 64 \
    CONFIG.pf0_bar0_prefetchable false \
    CONFIG.pf0_msi_enabled true \
] [get_ips pcie_block]
generate_target all [get_ips pcie_block]
synth_ip [get_ips pcie_block]

read_verilog -sv $sources
read_xdc $board/pins.xdc
synth_design -top tally_axau15 -part $part -generic Serial=64'h$serial
read_xdc $board/timing.xdc

# The block's own constraints choose other transceivers than the ones at the edge connector.
set lanes [lsort [get_cells -hierarchical -filter {REF_NAME == GTHE4_CHANNEL}]]
if {[llength $lanes] != 4} {
    error "expected four transceivers, but found: $lanes"
}
reset_property LOC $lanes
foreach lane $lanes site {X0Y0 X0Y1 X0Y2 X0Y3} {
    set_property LOC GTHE4_CHANNEL_$site [get_cells $lane]
}

opt_design
place_design
phys_opt_design
route_design
report_utilization -file $output/utilization.txt
report_timing_summary -file $output/timing.txt
report_cdc -details -file $output/crossings.txt
report_io -file $output/pins.txt

foreach check {-setup -hold} {
    if {[get_property SLACK [get_timing_paths $check]] < 0} {
        error "timing is not met: see $output/timing.txt"
    }
}

# A smaller bitstream loads sooner, and the host looks for the card soon after power-on.
set_property BITSTREAM.GENERAL.COMPRESS true [current_design]
write_bitstream -force $output/tallycard.bit
