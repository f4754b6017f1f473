# SPDX-License-Identifier: MIT
"""Holds the board's constraints against its top level, which only Vivado would otherwise do."""

import re

from scripts.yosys import ROOT

BOARD = ROOT / "hdl/boards/axau15"
PLACED = re.findall(
    r"PACKAGE_PIN (\w+).*get_ports \{?(\w+(?:\[\d\])?)", (BOARD / "pins.xdc").read_text()
)
# A transceiver's negative pin follows from its positive one.
IMPLIED = {"pcie_clk_n_i", "pcie_rx_n_i", "pcie_tx_n_o"}


def test_every_port_has_one_pin():
    top = (BOARD / "tally_axau15.sv").read_text()
    ports = []
    for high, name in re.findall(
        r"^ +(?:input|output|inout) +\w+ +(?:\[(\d):0\] )?(\w+)", top, re.M
    ):
        if name not in IMPLIED:
            ports += [f"{name}[{bit}]" for bit in range(int(high) + 1)] if high else [name]
    assert ports
    assert sorted(port for _, port in PLACED) == sorted(ports)


def test_no_pin_has_two_ports():
    assert len({pin for pin, _ in PLACED}) == len(PLACED) > 0
