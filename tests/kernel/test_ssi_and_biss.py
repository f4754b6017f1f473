# SPDX-License-Identifier: MIT
"""SSI and BiSS-C frames, through the driver."""

import errno
from itertools import pairwise

import pytest

from tests.kernel.streams import EventStream

SLOW_MOTION = 20


def clock_shape(encoder):
    """The ticks of a period, and the least from a frame's last edge to the next frame."""
    encoder.fresh()
    wave = encoder.guest.trace(1500, "enc0_clock")["enc0_clock"]
    return min(wave.periods), max(wave.high_times)


def test_a_port_is_silent_until_it_has_a_protocol(guest, encoder):
    encoder.connect("ssi --bits 13 --position 5")
    assert not guest.trace(1000, "enc0_clock")["enc0_clock"].edges
    assert (encoder.status, encoder["link_clock"]) == (set(), "none")
    assert encoder.write_errno("protocol", "ssi") == errno.EINVAL
    encoder.set(bits=13, protocol="ssi")
    assert encoder.fresh() == 5
    encoder.stop()
    assert (encoder.position, encoder["valid"]) == (5, 0)
    assert not guest.trace(1000, "enc0_clock")["enc0_clock"].edges


def test_ssi_words_of_any_width_code_and_sign(encoder):
    assert encoder.start("ssi --bits 24 --position 0xffffff", bits=24, protocol="ssi") == 2**24 - 1
    encoder.set(signed=1)
    assert encoder.fresh() == -1
    assert encoder.guest.read(f"{encoder.count}/count") == str(2**64 - 1)
    assert (encoder.move(2**23 - 1), encoder.move(2**23)) == (2**23 - 1, -(2**23))

    gray_top = f"ssi --bits 13 --reply {0x1000:013b}"
    assert encoder.start(gray_top, signed=0, bits=13, code="gray", protocol="ssi") == 8191
    assert encoder.start("ssi --bits 1 --position 1", bits=1, code="binary", protocol="ssi") == 1
    assert encoder.start("ssi --bits 64 --position -2", bits=64, protocol="ssi") == -2


def test_the_ssi_clock_and_gap_follow_their_settings(encoder):
    encoder.start("ssi --bits 13 --position 77", bits=13, protocol="ssi")
    period, long_pause = clock_shape(encoder)
    assert (period, float(encoder["link_clock"]) * SLOW_MOTION) == (16, 125_000)
    encoder.set(gap_ns=32_000)
    short_pause = clock_shape(encoder)[1]
    assert short_pause >= 64
    assert long_pause - short_pause == 64
    # No faster than was asked, and no faster than 8 ticks.
    for hertz, ticks in [(190_000, 11), (2_000_000, 8)]:
        encoder.set(clock=hertz)
        assert (clock_shape(encoder)[0], encoder.position) == (ticks, 77)
    assert encoder["bad_frames"] == 0


def test_side_bits_are_dropped_and_parity_covers_them(encoder):
    shape = "--bits 10 --leading-bits 2 --trailing-bits 3 --side-bits 0x15 --position 700"
    settings = {"bits": 10, "leading_bits": 2, "trailing_bits": 3, "parity": "odd"}
    assert encoder.start(f"ssi {shape} --parity odd", **settings, protocol="ssi") == 700
    assert encoder["side_bits"] == 0x15
    encoder.model("--parity even --position 3")
    encoder.await_status("link", "bad-check", without=["valid"])
    assert encoder.position == 700
    encoder.set(parity="even")
    assert (encoder.fresh(), encoder.faults) == (3, set())


def test_a_stuck_line_is_found_and_a_true_extreme_is_not(encoder):
    encoder.start("ssi --bits 13", bits=13, protocol="ssi")
    assert [encoder.move(8191), encoder.move(0), encoder["bad_frames"]] == [8191, 0, 0]
    encoder.set(trigger="io0")
    for level in ("high", "low"):
        assert encoder.read_once("--stuck no --position 1234") == 1234
        assert encoder.read_once(f"--stuck {level}") == 1234
        assert (encoder["valid"], encoder.faults) == (0, {"link", "bad-line"})
    encoder.set(line_check=0)
    assert (encoder.read_once(), encoder["valid"]) == (0, 1)


def test_a_long_ssi_cable_needs_its_delay(encoder):
    settings = {"bits": 13, "ssi_delay_ns": 7000, "protocol": "ssi"}
    assert encoder.start("ssi --bits 13 --position 0x1235 --delay 7us", **settings) == 0x1235
    encoder.set(ssi_delay_ns=0)
    encoder.await_status("bad-line", without=["valid"])
    assert encoder.position == 0x1235


def test_a_value_beyond_the_steps_is_implausible(encoder):
    encoder.start("ssi --bits 12 --position 3599", bits=12, steps=3600, protocol="ssi")
    encoder.model("--position 3600")
    encoder.await_status("implausible", without=["valid"])
    assert encoder.position == 3599
    assert encoder.write_errno("steps", 4097) == errno.ERANGE
    assert (encoder.move(0), encoder.faults) == (0, set())


@pytest.mark.parametrize(
    ("model", "settings"),
    [
        ("ssi --parity even", {"parity": "even", "protocol": "ssi"}),
        ("biss", {"protocol": "biss"}),
        ("endat21", {"poll_ns": 0, "info0": 0xA900, "protocol": "endat"}),
        ("endat22", {"poll_ns": 0, "info0": 0xA900, "protocol": "endat"}),
    ],
    ids=["ssi", "biss", "endat21", "endat22"],
)
def test_bad_frames_hold_the_position_and_raise_one_event(guest, encoder, model, settings):
    encoder.start(f"{model} --bits 13 --position 1000", bits=13, **settings)
    if "endat" in model:
        encoder.await_reading("info0_value", 0)
        encoder.model("--word 0xa900=1")
    encoder.set(trigger="io0")
    if "endat" in model:
        # A change brings a poll, whose frames would use up the flips.
        encoder.await_reading("info0_value", 1)
    guest.bench("wait 3000ticks")
    events = EventStream(guest)
    number = encoder["number"]

    assert encoder.read_once("--position 2000 --flip 5 --frames 2") == 1000
    assert encoder.read_once() == 1000
    assert (encoder["valid"], encoder.faults) == (0, {"link", "bad-check"})
    assert (encoder["bad_frames"], encoder["number"]) == (2, number)
    assert guest.read(f"{encoder.count}/valid") == "0"
    assert int(guest.read("$IIO/in_count72_raw")) & 1 == 0

    assert encoder.read_once() == 2000
    assert (encoder["valid"], encoder.faults) == (1, set())
    assert [(event.type, event.position) for event in encoder.events(events)] == [("link", 1000)]
    assert "link" in encoder.take_flags()
    assert "link" not in encoder.flags


def test_biss_measures_its_cable_and_heeds_both_status_bits(guest, encoder):
    model = "biss --bits 26 --position 0x2345678 --delay 6us --calculation 10us"
    assert encoder.start(model, bits=26, protocol="biss") == 0x2345678
    assert encoder["cable_delay_ns"] == 6000 * SLOW_MOTION
    events = EventStream(guest)

    encoder.model("--warning yes")
    assert (encoder.move(5), encoder.faults) == (5, {"warning"})
    encoder.model("--warning no --error yes --position 6")
    encoder.await_status("error", without=["valid", "warning"])
    assert encoder.position == 5
    encoder.model("--error no")
    encoder.await_status("valid")
    encoder.model("--stall yes")
    encoder.await_status("link", without=["valid"])
    encoder.model("--stall no")
    assert encoder.move(7) == 7
    assert encoder.event_names(events) == ["warning", "error", "link"]


@pytest.mark.parametrize("protocol", ["ssi", "biss"])
def test_an_encoder_may_come_late_and_be_replugged(guest, encoder, protocol):
    events = EventStream(guest)
    encoder.set(bits=13, protocol=protocol)
    encoder.await_status("link")
    encoder.connect(f"{protocol} --bits 13 --position 40")
    encoder.await_status("valid")
    assert encoder.position == 40
    encoder.model("--plugged no --position 50")
    encoder.await_more("bad_frames", 5)
    assert (encoder.position, encoder["valid"]) == (40, 0)
    encoder.model("--plugged yes")
    assert encoder.fresh() == 50
    assert encoder.event_names(events) == ["link", "link"]


@pytest.mark.clock(125_000_000)
@pytest.mark.parametrize("protocol", ["ssi", "biss"])
def test_the_link_runs_near_ten_megahertz_at_a_real_clock(guest, encoder, protocol):
    settings = {"bits": 25, "clock": 10**7, "protocol": protocol}
    assert encoder.start(f"{protocol} --bits 25 --position 0x1abcdef", **settings) == 0x1ABCDEF
    edges = guest.trace("100us", "enc0_clock")["enc0_clock"].edges
    rises = [tick for tick, level in edges if level]
    assert min(later - earlier for earlier, later in pairwise(rises)) == 13
    assert encoder["bad_frames"] == 0
