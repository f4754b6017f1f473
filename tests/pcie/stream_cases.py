# SPDX-License-Identifier: MIT
"""The cocotb cases for the bridge with the card's own ring and bus slave."""

import cocotb

from bench.pcie.host import Host
from bench.pcie.ring import Ring, number_at


def case(function):
    return cocotb.test(timeout_time=80, timeout_unit="us")(function)


FAULT = 2


async def started(dut):
    host = Host(dut)
    await host.start()
    return host, Ring(host)


@case
async def a_64_bit_read_has_its_own_high_word(dut):
    _, ring = await started(dut)
    assert await ring.read("serial", "system") == 0x0123_4567_89AB_CDEF
    assert await ring.read("head") == 0


@case
async def neither_the_head_nor_an_msi_overtakes_the_data(dut):
    host, ring = await started(dut)
    host.hold_ns = 1500
    await ring.start(batch=1)
    assert number_at(await ring.serve_interrupt(), 0) == 0
    while ring.tail < 200:
        await ring.consume()


@case
async def a_ring_faults_without_bus_mastering_and_starts_again(dut):
    host, ring = await started(dut)
    await ring.start(batch=64)
    await ring.serve_interrupt()
    await host.function.clear_master()
    while await ring.read("state") != FAULT:
        pass
    await ring.consume()

    await ring.write(enable=0)
    await host.function.set_master()
    await ring.start(batch=64)
    while ring.tail < 100:
        await ring.consume()
    assert not await ring.read("state") & FAULT
