# SPDX-License-Identifier: MIT
"""Frequency, period, speed, duty, pulse widths and velocity.

At the default clock a tick is 10 µs, so the usual signal of 30 + 70 ticks is 1 kHz.
"""

import errno
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import pytest

from tests.kernel.counter import MS, mask, nanoseconds
from tests.kernel.streams import EventStream

TICKS_TO_RESULT = 68


@pytest.fixture
def meter(counter):
    # Without events, the daemon leaves the guest's one processor to the test.
    counter.set(events=0, measure_window_ns=20 * MS)
    return counter


def kilohertz(counter, pin="a"):
    return counter.pulsing(pin, high=30, low=70)


def measured(counter):
    """The result of a window that began after this call."""
    for _ in range(3):
        counter.await_flag("measured")
    return Decimal(counter["measurement"])


def card_time(guest):
    return int(guest.read("$CARD/tally/card_time"))


def test_each_quantity_has_its_unit_and_scale(meter):
    assert meter["measurement"] == "none"
    with kilohertz(meter):
        meter["pulses_per_turn"] = 24
        for quantity, multiplier, divisor, expected in [
            ("frequency", 1, 1, "1000"),
            ("frequency", 1000, 1, "1000000"),
            ("frequency", 2, 3, "666.666666667"),
            ("speed", 1, 1, "2500"),
            ("speed", 1000, 8, "312500"),
            ("period", 1, 1, "0.001"),
            ("period", 16_000_000, 4, "4000"),
            ("duty", 1, 1, "30"),
            ("duty", 10, 4, "75"),
        ]:
            meter.set(measure=quantity, multiplier=multiplier, divisor=divisor)
            assert measured(meter) == Decimal(expected), quantity
        assert meter["window_pulses"] == "20"
        meter["measure_window_ns"] = 50 * MS
        measured(meter)
        assert meter["window_pulses"] == "50"


def test_the_meter_takes_any_input_while_the_counter_counts(guest, meter):
    meter.set(measure="frequency", measure_input="cnt0_b")
    with meter.pulsing("di", high=3, low=4):
        assert measured(meter) == 0
        meter["measure_input"] = "cnt0_di"
        assert measured(meter) == round(Decimal(guest.clock) / 7, 9)
        assert meter.turn(25) == 25

    meter["measure_input"] = "none"
    guest.start(["tally-bench", "quadrature", "cnt0", "--steps", -(10**8), "--rate", "2kHz"])
    guest.wait_until(lambda: meter.count < 0)
    assert measured(meter) == 500
    assert meter[f"{meter.a}/frequency"] == "500"
    with pytest.raises(OSError, match=rf"\[Errno {errno.ENODATA}\]"):
        meter[f"{meter.b}/frequency"]


def test_results_come_a_window_apart_and_only_while_the_gate_is_open(guest, meter):
    meter["events"] = mask("measured")
    events = EventStream(guest, length=16384)
    with kilohertz(meter):
        meter["measure"] = "frequency"
        assert measured(meter) == 1000
        meter["software_gate"] = 0
    times = [event.time for event in events.of(meter)]
    assert {later - earlier for earlier, later in pairwise(times)} == {guest.clock // 50}

    meter.take_flags()
    guest.bench("wait 50ms")
    assert (Decimal(meter["measurement"]), meter.flags) == (1000, set())
    meter.set(measure_window_ns=500_000 * MS, software_gate=1)
    assert meter["measurement"] == "none"


def test_only_the_continuous_method_measures_periods_longer_than_the_window(meter):
    meter.set(measure_window_ns=2 * MS, measure="frequency")
    with meter.pulsing("a", high=1000, low=1500):
        assert measured(meter) == 0
        meter["measure_method"] = "continuous"
        assert measured(meter) == 40
        meter["measure"] = "period"
        assert measured(meter) == Decimal("0.025")


def test_a_continuous_result_decays_without_a_flag(guest, meter):
    meter.set(measure_method="continuous", measure="frequency")
    with kilohertz(meter):
        assert measured(meter) == 1000
        last_edge_after = card_time(guest) - 100
    last_edge_before = card_time(guest)
    guest.bench("wait 100ms")
    meter.take_flags()
    guest.bench("wait 100ms")

    window_ended_after = card_time(guest) - guest.clock // 50 - TICKS_TO_RESULT
    supposed_period = guest.clock / Decimal(meter["measurement"])
    assert window_ended_after - last_edge_before <= supposed_period
    assert supposed_period <= card_time(guest) - last_edge_after
    assert meter.flags == set()


def test_limits_are_strict_and_switch_outputs(meter):
    meter.set(output0_source="counter0.above", output0="signal", pin_do1="counter0.outside")
    meter["pulses_per_turn"] = 30
    with kilohertz(meter):
        for quantity, low, high, verdict in [
            ("frequency", "1000", "1001", set()),
            ("frequency", "999", "1000", set()),
            ("frequency", "1000.001", "none", {"below"}),
            ("frequency", "none", "999.999", {"above"}),
            ("speed", "1999", "2001", set()),
            ("speed", "none", "1999", {"above"}),
            ("period", "0.001", "0.00101", set()),
            ("period", "0.00101", "none", {"below"}),
            ("duty", "29.9", "30", set()),
            ("duty", "none", "29.9", {"above"}),
        ]:
            meter.set(measure_low="none", measure=quantity, measure_high=high)
            meter["measure_low"] = low
            measured(meter)
            case = quantity, low, high
            assert meter.status & {"below", "above"} == verdict, case
            assert meter.flags & {"below", "above"} == verdict, case
            pins = meter.guest.trace(1, "cnt0_do0", "cnt0_do1")
            assert pins["cnt0_do0"].final == ("above" in verdict), case
            assert pins["cnt0_do1"].final == bool(verdict), case


def test_a_result_too_large_to_show_is_above(meter):
    meter.set(measure="frequency", multiplier=9_000_000)
    with kilohertz(meter):
        # The card's 64-bit result does not reach to the last of these 19 digits.
        assert (round(measured(meter), 6), "above" in meter.flags) == (9 * 10**9, False)
        meter["multiplier"] = 10_000_000
        assert (measured(meter), "above" in meter.flags) == (Decimal(2**63 - 1) / 10**9, True)


def test_a_signal_that_stops_times_out_and_shows_its_level(guest, meter):
    meter.set(measure_method="continuous", timeout_ns=30 * MS)
    for quantity, level, result in [("frequency", 1, 0), ("duty", 1, 100), ("duty", 0, 0)]:
        meter["measure"] = quantity
        meter.hold("a", 0)
        with kilohertz(meter):
            assert measured(meter) > 0
            assert "no-signal" not in meter.status
        meter.hold("a", level)
        guest.bench("wait 60ms")
        assert "timeout" in meter.flags
        assert "no-signal" in meter.status
        assert ("signal-high" in meter.status, Decimal(meter["measurement"])) == (level, result)


def test_the_time_out_has_its_length_without_a_quantity(guest, meter):
    meter.set(timeout_ns=nanoseconds(guest, 500), events=mask("rise", "timeout"), capture_edges=1)
    guest.wait_until(lambda: "no-signal" in meter.status)
    events = EventStream(guest)
    meter.pulse("a", low=600)
    rise, timeout = events.of(meter)[-2:]
    assert (rise.name, timeout.name) == ("rise", "timeout")
    assert timeout.time - rise.time == pytest.approx(500, abs=2)


def test_every_pulse_is_captured_to_the_tick(guest, meter):
    assert [meter["pulse_width_ns"], meter["pulse_period_ns"]] == ["none", "none"]
    meter.set(events=mask("rise", "fall"), measure_input="cnt0_di")
    events = EventStream(guest)
    meter.pulse("di")
    assert events.of(meter) == []

    meter["capture_edges"] = 1
    lengths = [17, 40, 9, 111, 250, 12, 33]
    levels = [index % 2 == 0 for index, length in enumerate(lengths) for _ in range(length)]
    meter.play(ticks_each=1, di=[0, *levels, 0])
    edges = events.of(meter)
    assert [edge.name for edge in edges] == ["rise", "fall"] * 4
    assert [later.time - earlier.time for earlier, later in pairwise(edges)] == lengths
    assert int(meter["pulse_width_ns"]) == nanoseconds(guest, lengths[-1])
    assert int(meter["pulse_period_ns"]) == nanoseconds(guest, sum(lengths[-3:-1]))


@contextmanager
def turning(counter, counts_a_second):
    guest = counter.guest
    steps = 10**7 if counts_a_second > 0 else -(10**7)
    start = counter.count
    command = [
        "tally-bench",
        "quadrature",
        "cnt0",
        "--steps",
        steps,
        "--rate",
        abs(counts_a_second),
    ]
    encoder = guest.start(command)
    guest.wait_until(lambda: abs(counter.count - start) > 3 + abs(counts_a_second) // 100)
    yield
    encoder.stop()
    guest.wait_until("tally-bench quadrature cnt0 --steps 0")


def test_velocity_needs_no_setting_from_a_crawl_to_a_step_a_tick(guest, meter):
    assert Decimal(meter["velocity"]) == 0
    for rate in (-guest.clock, 2500, -125):
        with turning(meter, rate):
            assert Decimal(meter["velocity"]) == rate


def test_a_slow_velocity_is_steady_and_then_falls_to_standstill(guest, meter):
    with turning(meter, 10):
        until = meter.count + 3
        while True:
            assert float(meter["velocity"]) == pytest.approx(10, rel=0.01)
            if meter.count >= until:
                break
    stopped = card_time(guest)
    for _ in range(3):
        guest.bench("wait 100ms")
        one_count_since = Fraction(guest.clock, card_time(guest) - stopped)
        assert Fraction(meter["velocity"]) <= one_count_since

    meter["timeout_ns"] = 500_000 * MS
    assert Decimal(meter["velocity"]) > 0
    meter["timeout_ns"] = 300 * MS
    assert Decimal(meter["velocity"]) == 0


def test_dither_has_no_velocity(guest, meter):
    with meter.pulsing("a", high=40, low=70):
        guest.bench("wait 10ms")
        assert {Decimal(meter["velocity"]) for _ in range(20)} == {0}


@pytest.mark.clock(125_000_000)
def test_a_real_clock_gives_the_vendors_worked_numbers(meter):
    # The window is short, since this clock runs in slow motion.
    meter.set(measure_window_ns=100_000, pulses_per_turn=240)
    with meter.pulsing("a", high=250, low=1000):
        for quantity, multiplier, expected in [
            ("frequency", 1000, 100_000_000),
            ("period", 1_000_000, 10),
            ("period", 16_000_000, 160),
            ("speed", 1000, 25_000_000),
        ]:
            meter.set(measure=quantity, multiplier=multiplier)
            assert round(measured(meter), 6) == expected
        assert [meter["pulse_width_ns"], meter["pulse_period_ns"]] == ["2000", "10000"]
