# SPDX-License-Identifier: MIT
"""What becomes of an absolute position: its shape, its reads, compare, latch and the stream."""

import errno
from itertools import pairwise

import pytest

from tests.kernel.encoder import Encoder
from tests.kernel.programs import start_program
from tests.kernel.streams import EventStream, device_node, read_samples

POSITION, STATUS, TIME, NUMBER = "count8", "count72", "count80", "count88"


@pytest.fixture
def shaft(encoder):
    """An SSI encoder with 1000 steps, at 100."""
    model = "ssi --bits 10 --steps 1000 --position 100"
    encoder.start(model, bits=10, steps=1000, protocol="ssi")
    return encoder


def test_reversal_offset_and_sign_stay_within_the_range(shaft):
    for settings, position in [
        ({"reverse": 1}, 899),
        ({"offset": 150}, 49),
        ({"reverse": 0, "offset": -1150}, 950),
        ({"signed": 1}, -50),
    ]:
        shaft.set(**settings)
        assert shaft.fresh() == position, settings


def test_direction_and_unwinding_take_the_shorter_way(guest, shaft):
    def directions(*targets):
        return [(shaft.move(to), guest.read(f"{shaft.count}/direction")) for to in targets]

    assert directions(900, 20) == [(900, "backward"), (20, "forward")]
    shaft.set(unwind=1)
    shaft.fresh()
    assert [shaft.move(to) for to in (700, 300, 900, 300)] == [-300, -700, -1100, -700]

    shaft.model("--plugged no")
    shaft.await_status("link")
    shaft.model("--plugged yes --position 310")
    assert shaft.fresh() == -690
    shaft.set(offset=-5)
    assert guest.read("$CARD/encoder0/offset") == "-5"
    shaft.set(offset=2**40)
    assert shaft.fresh() == 2**40 - 690
    shaft.set(offset=0, signed=1)
    assert shaft.fresh() == 310


def test_writing_the_count_moves_the_offset(guest, shaft):
    count = f"{shaft.count}/count"
    guest.write(count, 30)
    assert (shaft.fresh(), shaft.move(50)) == (30, 980)
    assert guest.write_errno(count, 1000) == errno.ERANGE
    shaft.set(unwind=1)
    shaft.fresh()
    shaft.set(load=-(10**12))
    assert shaft.move(53) == 3 - 10**12
    shaft.stop()
    assert guest.write_errno(count, 1) == shaft.write_errno("load", 1) == errno.ENODATA


def test_compare_fires_across_a_jump_and_a_wrap(guest, shaft):
    shaft.set(compare0=250, compare1=990)
    events = EventStream(guest)
    threshold, event_position = 3, 6
    watch = f"{threshold}:4:{event_position}"
    watcher = start_program(guest, "watch_counter.py", device_node(guest, "$COUNTER"), watch)
    for target in (249, 400, 251, 250, 10, 900, 980, 5):
        shaft.move(target)
    hits = [("compare0", 400), ("compare0", 250), ("compare1", 900), ("compare1", 5)]
    assert [(event.type, event.position) for event in shaft.events(events)] == hits
    guest.wait_until(lambda: watcher.stdout.count("\n") > len(hits))
    watched = [int(line.split()[3]) for line in watcher.stdout.splitlines()[1:]]
    assert watched == [position for _, position in hits]
    assert shaft.write_errno("compare0", 1000) == errno.ERANGE


def test_the_outputs_follow_their_modes(guest, shaft):
    def levels(*targets):
        found = []
        for target in targets:
            shaft.move(target)
            status = shaft.status
            found.append("".join(str(int(f"output{n}" in status)) for n in (0, 1)))
        return " ".join(found)

    shaft.set(compare0=200, compare1=300, output0="at-or-above", output1="at-or-below")
    assert levels(199, 200, 300, 301) == "01 11 11 10"
    shaft.set(output0="window", output1="outside")
    assert levels(199, 200, 300, 301) == "01 10 10 01"
    shaft.set(compare0=900)
    assert levels(300, 950, 899) == "10 10 01"

    shaft.set(compare0=700, compare1=700, output0="reached-up", output1="reached-down")
    assert levels(899, 800, 810, 600, 650) == "00 00 10 11 01"
    shaft.set(output0="reached", output1="off")
    assert levels(650, 640, 660, 700, 750) == "00 10 00 10 10"

    guest.write("$CARD/io0/output", "encoder0.output0")
    guest.write("$CARD/io1/output", "encoder0.valid")
    shaft.model("--plugged no")
    shaft.await_status("link")
    assert [guest.bench(f"get io{n}") for n in (0, 1)] == ["1", "0"]
    shaft.set(compare0=701)
    assert guest.bench("get io0") == "0"


def test_a_latch_keeps_the_position_and_its_health(guest, shaft):
    def latch(position, level):
        shaft.move(position)
        guest.bench(f"set io2 {level}")
        return shaft["latched"]

    shaft.set(latch="io2")
    assert [latch(1, 1), latch(2, 0)] == [1, 1]
    shaft.set(latch_edges="falling")
    assert [latch(3, 1), latch(4, 0)] == [1, 4]
    shaft.set(latch_edges="both", latch_once=1)
    assert [latch(5, 1), latch(6, 0)] == [5, 5]
    shaft.act("arm-latch")
    assert latch(7, 1) == 7
    assert "latched-valid" in shaft.status

    shaft.move(8)
    shaft.model("--plugged no")
    shaft.await_status("link")
    shaft.act("latch")
    assert guest.read(f"{shaft.count}/capture") == guest.read("$IIO/in_count40_raw") == "8"
    assert "latched-valid" not in shaft.status


def test_each_sample_has_the_instant_and_number_of_its_position(guest, shaft):
    shaft.set(period=500)
    shaft.model(f"--speed {guest.clock // 100}")
    guest.write("$IIO/sampling_trigger", "encoder0.update")
    shaft.fresh()
    samples = read_samples(guest, 20, POSITION, STATUS, TIME, NUMBER, buffer=1)
    steps = {((b[0] - a[0]) % 1000, b[2] - a[2], b[3] - a[3]) for a, b in pairwise(samples)}
    assert steps == {(5, 500, 1)}
    assert {status for _, status, _, _ in samples} == {1}


def test_a_trigger_reads_once_or_overruns(guest, shaft):
    shaft.set(trigger="io0")
    guest.bench("wait 1000ticks")
    shaft.take_flags()
    number = shaft["number"]
    script = "tally-bench pulses io0 --count 3 --high 10ticks --low 600ticks"
    trace = guest.trace(1, "enc0_clock", during=script)
    falls = [trace.start + tick for tick, level in trace["enc0_clock"].edges if not level]
    assert (shaft["number"], shaft.take_flags()) == (number + 3, {"update"})
    assert shaft["time"] == falls[-11]

    guest.bench("pulses io0 --count 2 --high 10ticks --low 40ticks")
    guest.bench("wait 1000ticks")
    assert (shaft["number"], shaft.take_flags()) == (number + 4, {"update", "overrun"})


def test_supply_faults_are_named_and_can_be_masked(guest, shaft):
    events = EventStream(guest)
    shaft.set(alarm=shaft.mask("supply"))
    guest.write("$CARD/io0/output", "encoder0.alarm")
    for fault in ("supply-short", "undervoltage", "overvoltage"):
        pin = f"enc0_{fault.replace('-', '_')}"
        guest.bench(f"set {pin} 1")
        shaft.take_flags()
        assert shaft.status == {"valid", "supply", fault}
        guest.bench(f"set {pin} 0")
        assert guest.bench("get io0") == "1"
        assert "supply" in shaft.take_flags()
        assert guest.bench("get io0") == "0"
        shaft.set(events=0)
    assert shaft.event_names(events) == ["supply"]
    shaft.set(check_supply=0)
    guest.bench("set enc0_undervoltage 1")
    assert "supply" not in shaft.status | shaft.flags


def test_the_second_port_is_its_own(guest, shaft):
    other = Encoder(guest, 1)
    assert other.start("biss --bits 18 --position 99999", bits=18, protocol="biss") == 99999
    assert [guest.read(f"$COUNTER/count{n}/name") for n in (4, 5)] == ["encoder0", "encoder1"]
    assert read_samples(guest, 1, "count8", "count9", buffer=1) == [(100, 99999)]
    other.check_rules()
