# SPDX-License-Identifier: MIT
"""Turns the register description into HDL, a C header and a manual page."""
