# SPDX-License-Identifier: MIT
"""The PCIe bridge behind cocotbext-pcie's models of a root complex and of the hard block."""
