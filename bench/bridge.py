# SPDX-License-Identifier: MIT
"""The figure of the PCIe bridge."""

from pathlib import Path
from tempfile import TemporaryDirectory

from bench.figure import Figure
from bench.pcie.simulator import simulate
from bench.rig.model import CLOCK_HZ

LEAST_MEGABYTES = 800


def _megabytes(payload: int) -> float:
    with TemporaryDirectory() as folder:
        result = Path(folder, "rate")
        settings = {"period_ps": 10**12 // CLOCK_HZ, "stalls": 0, "payload": payload}
        if log := simulate("stream_rig", "bench.pcie.rate", result=result, **settings)["rate"]:
            raise RuntimeError(log)
        return float(result.read_text()) / 1e6


def pcie_rate() -> Figure:
    small, large = _megabytes(128), _megabytes(256)
    return Figure(
        "PCIe, 128- and 256-byte payloads",
        f"{small:.0f} and {large:.0f} MB/s",
        f"{LEAST_MEGABYTES} MB/s",
        min(small, large) >= LEAST_MEGABYTES,
    )
