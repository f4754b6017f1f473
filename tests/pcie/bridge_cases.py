# SPDX-License-Identifier: MIT
"""The cocotb cases for the bare bridge."""

import random

import cocotb
from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge, Timer
from cocotb.utils import get_sim_time
from cocotbext.pcie.core.tlp import CplStatus, TlpAttr, TlpTc, TlpType
from cocotbext.pcie.xilinx.us.tlp import Tlp_us

from bench.pcie.host import HIGH_MEMORY, Host
from tests.pcie.card_side import FAILING_REGISTER, OKAY, SLAVE_ERROR, CardSide


def case(function):
    return cocotb.test(timeout_time=100, timeout_unit="us")(function)


async def started(dut, payload=256):
    host, card = Host(dut), CardSide(dut)
    await host.start(payload)
    card.start()
    return host, card


async def flush(host):
    """A completion cannot pass the writes that the card sent before it."""
    await host.bar.read(0, 0)


def request(kind, offset, length, **fields):
    packet = Tlp_us()
    packet.fmt_type = kind
    if packet.has_data():
        packet.set_addr_be_data(offset, bytes(length))
    else:
        packet.set_addr_be(offset, length)
    for name, value in fields.items():
        setattr(packet, name, value)
    return packet


async def completion_of(host, packet):
    """Hands the request to the bridge directly, as the model routes only the common kinds."""
    packet.tag = await host.complex.alloc_tag()
    await host.block.cq_source.send(packet.pack_us_cq())
    completion = await host.complex.recv_cpl(packet.tag)
    host.complex.release_tag(packet.tag)
    return completion


@case
async def registers_take_32_and_64_bits_low_word_first(dut):
    host, card = await started(dut)
    await host.bar.write_dword(0xFFFC, 0x1122_3344)
    await host.bar.write_qword(0x1238, 0x0102_0304_0506_0708)
    assert await host.bar.read_dword(0xFFFC) == 0x1122_3344
    assert await host.bar.read_qword(0x1238) == 0x0102_0304_0506_0708
    assert card.registers == {0xFFFC: 0x1122_3344, 0x1238: 0x0506_0708, 0x123C: 0x0102_0304}
    order = (0xFFFC, 0x1238, 0x123C)
    assert card.accesses == [("write", at, 15) for at in order] + [("read", at) for at in order]


@case
async def a_read_sees_a_flood_of_earlier_writes(dut):
    host, card = await started(dut)
    values = [random.getrandbits(64) for _ in range(40)]
    for index, value in enumerate(values):
        await host.bar.write_qword(8 * index, value)
    reads = [cocotb.start_soon(host.bar.read_qword(8 * index)) for index in range(39, 29, -1)]
    assert [await read for read in reads] == values[:29:-1]
    assert card.accesses[:80] == [("write", 4 * word, 15) for word in range(80)]


@case
async def parts_of_words_keep_their_bytes(dut):
    host, card = await started(dut)
    await host.bar.write(0x40, bytes(range(8)))
    for start, length in ((0, 1), (1, 1), (2, 1), (3, 1), (1, 2), (3, 2), (2, 5)):
        assert await host.bar.read(0x40 + start, length) == bytes(range(start, start + length))
    card.accesses.clear()
    await host.bar.write(0x43, b"abc")
    await host.bar.write(0x40, b"")
    await flush(host)
    assert card.accesses == [("write", 0x40, 0b1000), ("write", 0x44, 0b0011)]


@case
async def unsupported_requests_are_answered_and_touch_nothing(dut):
    host, card = await started(dut)
    for packet, status, count in (
        (request(TlpType.IO_READ, 0x10, 4), CplStatus.UR, 4),
        (request(TlpType.IO_WRITE, 0x10, 4), CplStatus.UR, 4),
        (request(TlpType.FETCH_ADD, 0x10, 8), CplStatus.UR, 8),
        (request(TlpType.SWAP, 0x10, 4), CplStatus.UR, 4),
        (request(TlpType.CAS, 0x20, 32), CplStatus.UR, 16),
        (request(TlpType.MEM_READ_LOCKED, 0x10, 4), CplStatus.UR, 4),
        (request(TlpType.MEM_READ, 0x10, 4, bar_id=2), CplStatus.UR, 4),
        (request(TlpType.MEM_READ, 0x11, 62, tc=TlpTc.TC3, attr=TlpAttr.RO), CplStatus.CA, 62),
    ):
        answer = await completion_of(host, packet)
        assert (answer.status, answer.byte_count, answer.length) == (status, count, 0), packet
        assert (answer.tc, answer.attr) == (packet.tc, packet.attr)
        locked = packet.fmt_type == TlpType.MEM_READ_LOCKED
        assert answer.fmt_type == (TlpType.CPL_LOCKED if locked else TlpType.CPL)
    await host.bar.read_dword(0x50)
    assert card.accesses == [("read", 0x50)]


@case
async def long_or_damaged_writes_and_messages_are_dropped(dut):
    host, card = await started(dut)
    message = request(TlpType.MEM_WRITE, 0x10, 4).pack_us_cq()
    message.data[2] |= 0b1100 << 11
    for frame in (
        request(TlpType.MEM_WRITE, 0x10, 12).pack_us_cq(),
        request(TlpType.MEM_WRITE, 0x10, 64).pack_us_cq(),
        request(TlpType.MEM_WRITE, 0x10, 4, bar_id=2).pack_us_cq(),
        request(TlpType.MEM_WRITE, 0x10, 8, discontinue=True).pack_us_cq(),
        message,
    ):
        await host.block.cq_source.send(frame)
    await host.bar.read_dword(0x50)
    assert card.accesses == [("read", 0x50)]
    assert all(queue.empty() for queue in host.complex.rx_cpl_queues)


@case
async def a_failed_read_is_aborted(dut):
    host, _ = await started(dut)
    answer = await completion_of(host, request(TlpType.MEM_READ, FAILING_REGISTER, 8))
    assert (answer.status, answer.length) == (CplStatus.CA, 0)


async def check_packets(dut, payload):
    host, card = await started(dut, payload)
    shapes = [(0x0000, 32), (0x0FF8, 2), (0x1F08, 100), (0x3078, 1), (0x3100, 3)]
    shapes += [(0x4000 + 0x400 * n + 8 * random.randrange(32), n + 20) for n in range(6)]
    expected = bytearray(host.memory.size)
    for offset, words in shapes:
        expected[offset : offset + 8 * words] = await card.burst(offset, words)
    assert await card.answered(len(shapes)) == [OKAY] * len(shapes)
    await flush(host)
    assert bytes(host.memory.mem) == expected
    assert max(len(packet.data) for packet in host.writes) == min(payload, 256)
    assert all(packet.address % 4096 + len(packet.data) <= 4096 for packet in host.writes)
    assert card.answers.empty()


@case
async def packets_keep_to_128_bytes_and_to_their_page(dut):
    await check_packets(dut, 128)


@case
async def packets_keep_to_256_bytes_and_to_their_page(dut):
    await check_packets(dut, 256)


@case
async def a_larger_limit_still_gives_256_bytes(dut):
    await check_packets(dut, 512)


@case
async def full_queues_lose_nothing(dut):
    host, card = await started(dut, 128)
    for words, bursts, depth in ((1, 24, 2), (1, 24, 64), (32, 12, 2), (64, 6, 64)):
        host.hold_ns, host.block.rq_sink.queue_occupancy_limit_frames = 200, depth
        data = b"".join([await card.burst(8 * words * n, words) for n in range(bursts)])
        assert await card.answered(bursts) == [OKAY] * bursts
        await flush(host)
        assert host.memory.mem[: len(data)] == data


@case
async def an_msi_never_overtakes_answered_data(dut):
    host, card = await started(dut, 128)
    host.hold_ns = 1000
    for words in (1, 32):
        data = await card.burst(0, words)
        await card.answered(1)
        await card.interrupt()
        assert (await host.interrupts.get()).startswith(data)
    await Timer(1, "us")
    assert host.interrupts.empty()


@case
async def an_msi_waits_until_it_is_allowed(dut):
    host, card = await started(dut)
    for allow in (host.function.msi_set_enable, host.function.set_master):
        await allow(False)
        await card.interrupt()
        await Timer(1, "us")
        assert host.interrupts.empty()
        await allow(True)
        await host.interrupts.get()


@case
async def a_failed_msi_is_sent_again(dut):
    host, card = await started(dut)
    host.block.cfg_interrupt_msi_int = host.block.cfg_interrupt_msi_fail = None
    await card.interrupt()
    while not dut.cfg_msi_int_o.value:
        await RisingEdge(dut.pcie_clk_i)
    await ClockCycles(dut.pcie_clk_i, 5)
    host.block.cfg_interrupt_msi_int = dut.cfg_msi_int_o
    dut.cfg_msi_fail_i.value = 1
    await RisingEdge(dut.pcie_clk_i)
    dut.cfg_msi_fail_i.value = 0
    assert await host.interrupts.get()


@case
async def nothing_is_sent_without_bus_mastering(dut):
    host, card = await started(dut, 128)
    await host.function.clear_master()
    # The model would drop the packets itself, so watch the bridge's port.
    offered = cocotb.start_soon(rise_of(dut.rq_tvalid_o))
    for words in (1, 32, 5):
        await card.burst(0x1000, words)
    assert await card.answered(3) == [SLAVE_ERROR] * 3
    await host.function.set_master()
    await Timer(200, "ns")
    assert not offered.done()

    data = await card.burst(0, 20)
    assert await card.answered(1) == [OKAY]
    await flush(host)
    assert bytes(host.memory.mem) == data.ljust(host.memory.size, b"\0")


async def rise_of(signal):
    await RisingEdge(signal)


@case
async def losing_bus_mastering_midway_answers_every_burst_truly(dut):
    host, card = await started(dut, 128)
    host.hold_ns = 600
    bursts = [await card.burst(256 * n, 32) for n in range(2)]
    answers = await card.answered(1)
    bursts += [await card.burst(256 * n, 32) for n in range(2, 4)]
    await host.function.clear_master()
    answers += await card.answered(3)
    assert (answers[0], answers[-1]) == (OKAY, SLAVE_ERROR)
    await Timer(3, "us")
    for n, answer in enumerate(answers):
        assert answer == SLAVE_ERROR or host.memory.mem[256 * n : 256 * n + 256] == bursts[n]

    await host.function.set_master()
    await card.burst(0x1000, 1)
    assert await card.answered(1) == [OKAY]
    await flush(host)
    assert host.writes[-1].address == HIGH_MEMORY + 0x1000


@case
async def the_shortest_reset_reaches_the_card_and_empties_the_queues(dut):
    host, card = await started(dut)
    await host.bar.write_dword(8, 77)
    await card.burst(0, 3)
    await card.answered(1)
    await flush(host)

    dut.pcie_rst_i.value = 1
    await Timer(1, "ns")
    dut.pcie_rst_i.value = 0
    await RisingEdge(dut.rst_o)
    start = get_sim_time("ps")
    await FallingEdge(dut.rst_o)
    assert get_sim_time("ps") - start >= 16 * int(cocotb.plusargs["period_ps"])

    card.accesses.clear()
    data = await card.burst(0x100, 3)
    assert await card.answered(1) == [OKAY]
    assert await host.bar.read_dword(8) == 77
    assert (len(host.writes), host.writes[-1].data, card.accesses) == (2, data, [("read", 8)])
