# SPDX-License-Identifier: MIT
"""The cocotb case behind the figure. It leaves bytes per second in the file that +result names."""

from pathlib import Path
from typing import Any

import cocotb
from cocotb.utils import get_sim_time

from bench.pcie.host import Host
from bench.pcie.ring import CAPACITY, Ring


@cocotb.test(timeout_time=2, timeout_unit="ms")
async def rate(dut: Any) -> None:
    host = Host(dut)
    await host.start(int(cocotb.plusargs["payload"]))
    ring = Ring(host)
    await ring.start(batch=CAPACITY // 4)
    await ring.serve_interrupt()
    first, start = ring.tail, get_sim_time("sec")
    while ring.tail < first + 2 * CAPACITY:
        await ring.serve_interrupt()
    speed = 8 * (ring.tail - first) / (get_sim_time("sec") - start)
    Path(str(cocotb.plusargs["result"])).write_text(str(speed))
