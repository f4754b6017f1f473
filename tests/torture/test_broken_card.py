# SPDX-License-Identifier: MIT
"""A card that fails, or lies."""

import errno
from pathlib import PurePath

import pytest

from tests.kernel.streams import EventStream, SampleStream, enable_buffer, read_samples
from tests.torture.rounds import ROUNDS, SLOW_ROUNDS

pytestmark = pytest.mark.no_services

IRQ_STATUS, TABLE, TABLE_WORDS = 0x38, 0x200, 2 * 30
EVENT_HEAD, SAMPLE_HEAD = 0x610, 0x810
READ_EVERYTHING = "find -H $CARD/tally $CARD/*[0-9] -type f -perm -u=r -exec cat {} + >/dev/null"


def rebind(guest):
    guest.unbind()
    guest.bench("fault clear")
    guest.bind()


def make_the_driver_look(guest):
    """At both rings: an event interrupts, and the samples are looked at ten times a second."""
    guest.write("$COUNTER/count0/action", "latch")
    guest.bench("wait 200ms")


def assert_no_position_is_given(guest):
    for path in ("$COUNTER/count3/count", "$IIO/in_count3_raw"):
        with pytest.raises(OSError, match=rf"\[Errno ({errno.ENODEV}|{errno.ENOENT})\]"):
            guest.read(path)


def test_a_card_that_reads_all_ones_for_a_while_loses_no_count(guest, users, shaft):
    guest.allow_kernel_warning("the card does not answer|GPIOS STILL REQUESTED")
    for _ in range(SLOW_ROUNDS):
        users.arrive()
        guest.bench("fault all-ones")
        assert_no_position_is_given(guest)
        guest.sh(READ_EVERYTHING, check=False)
        guest.bench("fault clear")
        assert int(guest.read("$COUNTER/count3/count")) > 0
        rebind(guest)
        users.leave()
    shaft.assert_every_edge_was_counted()


def test_a_card_that_resets_itself_gives_no_position_and_is_let_go(guest, users):
    guest.allow_kernel_warning("has reset itself|a DMA ring has stopped|GPIOS STILL REQUESTED")
    for _ in range(SLOW_ROUNDS):
        guest.bench("quadrature cnt3 --steps 8")
        assert guest.read("$COUNTER/count3/count") == "8"
        users.arrive()
        guest.bench("fault reset")
        assert_no_position_is_given(guest)
        guest.wait_until(lambda: not guest.exists("$CARD/driver"))
        users.leave()
        guest.bind()
    assert sum("has reset itself" in line for line in guest.kernel_log()) == SLOW_ROUNDS


def test_nonsense_in_the_block_table_is_refused_or_harmless(guest, chance):
    guest.allow_kernel_warning(r"^tally[ :]")
    address = PurePath(guest.expand("$CARD")).name
    refusals = 0
    for _ in range(max(6, ROUNDS // 2)):
        guest.unbind()
        offset = TABLE + 4 * chance.randrange(TABLE_WORDS)
        block = chance.randrange(128) << 25 | chance.randrange(9) << 8 | chance.randrange(20)
        guest.bench(f"fault read {offset} {chance.choice([block, chance.getrandbits(32)])}")
        if guest.write_errno("/sys/bus/pci/drivers/tally/bind", address):
            refusals += 1
        else:
            guest.sh(READ_EVERYTHING, check=False)
        guest.bench("fault clear")
    assert refusals

    rebind(guest)
    before = int(guest.read("$COUNTER/count3/count"))
    guest.bench("quadrature cnt3 --steps 8")
    assert read_samples(guest, 1, "count3", buffer=1) == [(before + 8,)]


def test_a_block_on_top_of_another_is_refused(guest):
    guest.allow_kernel_warning(r"^tally[ :]")
    guest.unbind()
    timer_on_the_sampler = 0x400 << 16 | 8
    guest.bench(f"fault read {TABLE + 3 * 8} {timer_on_the_sampler}")
    address = PurePath(guest.expand("$CARD")).name
    assert guest.write_errno("/sys/bus/pci/drivers/tally/bind", address) == errno.EINVAL
    assert any("bad block table entry 3" in line for line in guest.kernel_log())


@pytest.mark.parametrize("head", [EVENT_HEAD, SAMPLE_HEAD], ids=["events", "samples"])
def test_a_ring_whose_head_is_nonsense_stops(guest, users, shaft, chance, head):
    guest.allow_kernel_warning("a DMA ring has stopped|were lost|GPIOS STILL REQUESTED")
    for stops in range(1, SLOW_ROUNDS + 1):
        users.arrive()
        # The first may pass for a true head, and show the driver words that nobody wrote.
        guest.bench(f"fault read {head} {chance.randrange(1 << 14)}")
        make_the_driver_look(guest)
        guest.bench(f"fault read {head} {chance.randrange(1 << 30, 1 << 31)}")
        make_the_driver_look(guest)
        guest.wait_until(
            lambda stops=stops: sum("no sense" in line for line in guest.kernel_log()) == stops
        )
        rebind(guest)
        users.leave()
    shaft.assert_every_edge_was_counted()


@pytest.mark.parametrize("status", [0, 3], ids=["with no cause", "with every cause"])
def test_a_flood_of_interrupts_loses_nothing(guest, shaft, status):
    samples, events = SampleStream(guest, "count3", "count17"), EventStream(guest)
    before = guest.traffic()["interrupts"]
    guest.bench(f"fault read {IRQ_STATUS} {status}")
    guest.bench("fault interrupts 200")
    guest.wait_until(lambda: guest.traffic()["interrupts"] > before + 200 * SLOW_ROUNDS)
    guest.bench("fault clear")

    guest.write("$COUNTER/count0/action", "latch")
    guest.wait_until(lambda: "software-latch" in [event.name for event in events.so_far()])
    numbers = [number for _, number in samples.finish()]
    assert numbers == list(range(len(numbers)))
    shaft.assert_every_edge_was_counted()


def test_events_wait_for_a_card_that_reads_all_ones(guest):
    events = EventStream(guest)
    guest.write("$COUNTER/count0/compare0", 3)
    guest.sh("tally-bench fault all-ones; tally-bench quadrature cnt0 --steps 4")
    guest.sh("tally-bench wait 100ms; tally-bench fault clear")
    guest.wait_until(events.so_far)
    guest.bench("quadrature cnt0 --steps -2")
    guest.wait_until(lambda: [event.name for event in events.so_far()] == ["compare0"] * 2)


def test_an_encoder_is_still_looked_after_when_the_card_is_back(guest, encoder):
    encoder.start("endat22 --bits 25 --position 7", protocol="endat")
    guest.sh("tally-bench fault all-ones; tally-bench wait 500ms; tally-bench fault clear")
    encoder.model("--temperature2 61")
    guest.wait_until("grep -qx 61000 $CARD/encoder0/temperature2")


def test_a_card_that_missed_the_end_of_a_stream_writes_to_no_freed_memory(guest):
    def free_bytes():
        return 1024 * int(guest.read("/proc/meminfo").split("MemFree:")[1].split()[0])

    def words_in_a_while():
        before = guest.traffic()["dma-words"]
        guest.bench("wait 20ms")
        return guest.traffic()["dma-words"] - before

    guest.allow_kernel_warning("the card does not answer")
    enable_buffer(guest, "$IIO", 128)
    while_streaming = free_bytes()
    guest.bench("fault all-ones")
    guest.write("$IIO/buffer/enable", 0)
    assert words_in_a_while()
    assert free_bytes() - while_streaming < int(guest.read("$IIO/ring_size")) // 2

    guest.unbind()
    guest.bench("fault clear")
    assert not words_in_a_while()
    guest.bind()
    assert not words_in_a_while()
