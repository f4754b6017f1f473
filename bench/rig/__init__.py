# SPDX-License-Identifier: MIT
"""Drives Verilated modules from Python, a tick at a time, for the benchmarks and the HDL tests."""
