# SPDX-License-Identifier: MIT
"""What each benchmark returns."""

from typing import NamedTuple


class Figure(NamedTuple):
    name: str
    measured: str
    target: str
    is_met: bool | None  # None for a figure without a target
