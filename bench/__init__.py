# SPDX-License-Identifier: MIT
"""Measures the figures of docs/performance.md on the HDL."""
