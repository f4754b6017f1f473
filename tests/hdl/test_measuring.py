# SPDX-License-Identifier: MIT
"""Frequency, period, duty, limits, time-out, pulse widths and velocity, case by case.

The HDL counts ticks and knows no frequency, so a case that lasts seconds supposes a slower clock.
"""

import re
from fractions import Fraction
from itertools import pairwise

import pytest

from bench.rig.core_bus import CoreBus
from bench.rig.counter import CounterCore, line_signal
from bench.rig.model import CLOCK_HZ, Model
from bench.rig.registers import Block
from bench.rig.settings import Output
from tests.hdl.reference.meter import hertz_as_register

WINDOW = CLOCK_HZ // 100
AFTER_WINDOW = 100
# Keeps a period from being a whole number of ticks.
DETUNE = Fraction(1_000_037, 1_000_000)


def measure(quantity, method, window, period, **wave):
    core = CounterCore(measure=quantity, measure_method=method, measure_window=window)
    whole_windows = 1 if method == "window" else -(-2 * period // window)
    core.square_wave(period, whole_windows * window + AFTER_WINDOW, **wave)
    return core


@pytest.mark.parametrize(
    ("hertz", "seconds", "tolerance"),
    [
        # A window needs two edges, so the slow signals run at a little over twice its rate.
        ("0.21", "10", "0.001"),
        ("2.1", "1", "0.001"),
        ("21", "0.1", "0.002"),
        ("210", "0.01", "0.013"),
        ("100000", "0.01", "13"),
        ("500000", "0.01", "63"),
        # 25,000 ± 3.2 turns a minute, at 60 pulses a turn.
        ("25000", "0.01", "3.2"),
    ],
)
def test_frequency_in_a_window(hertz, seconds, tolerance):
    hertz, slowdown = Fraction(hertz) * DETUNE, Fraction(seconds) * 100
    core = measure("frequency", "window", WINDOW, CLOCK_HZ / slowdown / hertz)
    assert abs(core.measurement / slowdown - hertz) <= Fraction(tolerance)
    assert abs(core.parts["meter"].read("pulses") - hertz * Fraction(seconds)) < 1


@pytest.mark.parametrize(
    ("hertz", "clock", "tolerance"),
    [
        ("0.1", 20_000, "0.001"),
        ("1", 100_000, "0.001"),
        ("10", 1_000_000, "0.003"),
        ("100", 10_000_000, "0.02"),
        ("1000", 10_000_000, "0.18"),
    ],
)
def test_continuous_frequency_with_10_ms_windows(hertz, clock, tolerance):
    hertz = Fraction(hertz) * DETUNE
    core = measure("frequency", "continuous", clock // 100, clock / hertz)
    assert abs(core.measurement * clock / CLOCK_HZ - hertz) <= Fraction(tolerance)


@pytest.mark.parametrize("method", ["window", "continuous"])
@pytest.mark.parametrize("microseconds", [10, 100, 1000])
def test_a_period_of_whole_ticks_is_exact(method, microseconds):
    core = measure("period", method, WINDOW // 4, 125 * microseconds)
    assert core.measurement == Fraction(microseconds, 10**6)


def test_a_period_of_two_minutes_at_a_clock_of_5_khz():
    core = measure("period", "continuous", 500, 120 * 5000)
    assert core.measurement * CLOCK_HZ / 5000 * 16 * 10**6 == 1_920_000_000


def test_a_period_is_averaged_to_less_than_a_tick():
    core = measure("period", "window", 100_000, Fraction(1003, 10))
    assert abs(core.measurement * CLOCK_HZ - Fraction(1003, 10)) < Fraction(1, 900)


@pytest.mark.parametrize("percent", [1, 25, 99])
def test_duty(percent):
    core = measure("duty", "window", 5000, 400, duty=Fraction(percent, 100))
    assert float(core.measurement) == pytest.approx(percent, abs=1e-12)


def test_counting_goes_on_beside_measuring():
    core = CounterCore(measure="frequency", measure_window=1000)
    core.move(-400, ticks=5)
    assert core.position == -400
    assert float(core.measurement) == pytest.approx(CLOCK_HZ / 20, abs=1e-6)


def test_another_input_is_measured_after_the_filter():
    core = CounterCore(measure="period", measure_input="!di", measure_window=1000, filter=3)
    for _ in range(30):
        for ticks, level in ((20, 1), (3, 0), (20, 1), (27, 0)):
            core.drive(ticks, di=level)
    assert core.measurement * CLOCK_HZ == 70


def test_the_gate_starts_afresh_and_keeps_the_result():
    core = CounterCore(measure="period", measure_window=500, gate="di")
    for period in (50, 70):
        core.square_wave(period, 100)
        core.drive(0, di=1)
        core.square_wave(period, 410)
        assert core.measurement is None
        core.square_wave(period, 240)
        core.drive(di=0)
        core.square_wave(9, 2000)
        assert core.measurement * CLOCK_HZ == period


def test_a_change_of_quantity_starts_afresh():
    core = measure("period", "window", 500, 50)
    core.set(measure="duty")
    assert core.measurement is None
    core.square_wave(50, 1200)
    assert core.measurement == 50


def test_a_new_window_applies_from_the_next():
    core = CounterCore(measure="frequency", measure_window=1000)
    times = []
    core.model.each_tick.append(lambda: core.model["raise_o"] and times.append(core.model.tick))
    core.model.run(1200)
    core.set(measure_window=300)
    core.model.run(1600)
    assert [later - earlier for earlier, later in pairwise(times)] == [1000, 300, 300]


@pytest.mark.parametrize(
    ("period", "flags"), [(65, {"below"}), (64, set()), (32, set()), (31, {"above"})]
)
@pytest.mark.parametrize("line", ["below", "above", "outside"])
def test_limits_are_strict_and_switch_an_output(period, flags, line):
    core = CounterCore(
        measure="frequency",
        measure_window=500,
        measure_low=hertz_as_register(Fraction(CLOCK_HZ, 64)),
        measure_high=hertz_as_register(Fraction(CLOCK_HZ, 32)),
        output0=Output("signal", source=line_signal(line)),
    )
    core.loop_back()
    core.square_wave(period, 600)
    assert core.take_flags() & {"below", "above"} == flags
    assert core.pin("do0") == (bool(flags) if line == "outside" else line in flags)


@pytest.mark.parametrize("level", [0, 1])
@pytest.mark.parametrize("quantity", ["none", "frequency", "period", "duty"])
def test_a_signal_that_stops_shows_as_none_with_its_level(quantity, level):
    core = CounterCore(function="increase", measure=quantity, measure_method="continuous")
    core.set(measure_window=200, timeout=1000)
    core.square_wave(50, 1000)
    core.drive(900, a=level)
    assert "no_signal" not in core.status
    core.model.run(200)
    assert core.status & {"no_signal", "meter_high"} == {"no_signal", *["meter_high"] * level}
    assert "timeout" in core.take_flags() & core.take_flags()
    if quantity != "none":
        assert float(core.measurement) == (100 * level if quantity == "duty" else 0)


def test_a_slow_axis_reads_true_then_decays_and_stops():
    clock, rate = 100_000, 10
    core = CounterCore(velocity_span=clock // 1000, timeout=clock)
    core.move(2, ticks=clock // rate - 7)
    speeds = []
    for _ in range(10):
        last = core.model.tick
        core.edge(1, 0)
        for millisecond in range(1000 // rate):
            core.model.run(last + millisecond * clock // 1000 - core.model.tick)
            speeds.append(core.velocity * clock)
        core.model.run(last + clock // rate - core.model.tick)
    assert all(abs(speed - rate) <= Fraction(rate, 100) for speed in speeds)

    # A step takes up to 8 ticks to reach the registers.
    while (elapsed := core.model.tick - last - 8) < clock - 200:
        assert 0 < core.velocity <= Fraction(1, elapsed)
        core.model.run(96)
    core.model.run(300)
    assert core.velocity == 0


@pytest.mark.parametrize(("direction", "ticks"), [(1, 1), (-1, 3), (1, 1001), (-1, 400_003)])
def test_velocity_at_any_speed_with_one_setting(direction, ticks):
    core = CounterCore()
    for _ in range(260_000 // ticks + 3):
        core.edge(direction, ticks)
    travel = core.parts["velocity"].read_beside("distance")
    assert travel["ticks"] > core.settings.velocity_span
    assert travel["distance"] == direction * travel["ticks"] // ticks % 2**24


def test_every_pulse_of_a_lidar_is_captured_to_the_tick(captures):
    """The recording's 5 MHz are the clock, and the meter runs alone."""
    text = (captures / "lidar-pwm.vcd").read_text()
    assert "$timescale 100 ns" in text
    edges = [(int(time) // 2, int(level)) for time, level in re.findall(r"#(\d+) ([01])!", text)][
        1:
    ]

    model = Model("tally_meter", run_i=1)
    meter = Block(CoreBus(model), "meter")
    meter.set(capture=1)
    strobes, widths, periods = [], [], []
    for tick, level in edges:
        model.run(tick - model.tick)
        model["near_i"] = level
        model.run_until(lambda: model["rise_o"] or model["fall_o"], limit=8)
        strobes.append((model.tick - tick, model["rise_o"]))
        model.run()
        (periods if level else widths).append(meter.read("last_period" if level else "last_width"))

    assert strobes == [(strobes[0][0], level) for _, level in edges]
    assert widths == [end - start for (start, level), (end, _) in pairwise(edges) if level]
    assert periods[1:] == [b - a for a, b in pairwise(tick for tick, level in edges if level)]
    assert (len(periods), min(widths), max(widths)) == (1802, 18 * 5, 669_108 * 5)
