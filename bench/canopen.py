# SPDX-License-Identifier: MIT
"""The figures of tally-canopen."""

import subprocess

from bench.figure import Figure
from bench.rig.guest import measure
from bench.rig.model import ROOT

# Ten times what a bus of 1 Mbit/s can carry.
LEAST_RATE = 90_000


def engine_rate() -> Figure:
    report = subprocess.check_output([f"{ROOT}/build/can/engine-rate"])
    rate, unanswered, allocations = map(int, report.split())
    return Figure(
        "CANopen engine, frames a second",
        f"{round(rate, -4):,}, {allocations} allocations",
        f"{LEAST_RATE:,}, no allocation",
        rate >= LEAST_RATE and unanswered == 0 and allocations == 0,
    )


def sync_to_tpdo() -> Figure:
    """It has no target. A SYNC that gets no answer ends the measurement with an error."""
    times = measure("can_node.answer_times")
    sync, echo = times["sync"] / 1e6, times["echo"] / 1e6
    return Figure("SYNC to TPDO", f"{sync:.1f} ms; bare echo {echo:.2f} ms", "", None)
