# SPDX-License-Identifier: MIT
"""A pulse channel's load current and fault inputs."""

import random

import pytest

from bench.rig.pulse import PulseCore
from tests.hdl.pulse_run import started

FAULT_PINS = ("p_short", "d_short", "supply_short", "undervoltage")


def current(core):
    return tuple(core.parts["pulse"].read_beside("sum").values())


def connect_load(core, amount):
    """A resistor on P, and an ADC that delivers on every tick."""

    def convert():
        core.model["current_i"] = amount * core.p()

    core.model["current_valid_i"] = 1
    core.model.each_tick.append(convert)


@pytest.mark.parametrize(("period", "width"), [(2, 1), (20, 7), (300, 300), (20, 0)])
def test_the_current_is_summed_over_one_period(period, width):
    run = started(mode="pwm", period=period, width=width)
    connect_load(run, 0xFFFF)
    run.until(3 * period + 5)
    assert current(run) == (0xFFFF * width, period)


def test_there_is_no_current_before_a_whole_period_or_after_the_sequence():
    run = started(mode="train", period=40, width=10, pulses=3)
    connect_load(run, 100)
    readings = [current(run.until(tick)) for tick in (35, 45, 85, 95)]
    assert readings == [(0, 0), (1000, 40), (1000, 40), (0, 0)]


def test_a_slow_converter_is_weighted_by_time():
    run, noise = started(mode="pwm", period=30, width=1), random.Random(0)
    samples = {0: 1000, 5: 10, 25: 200}

    def convert():
        phase = run.model.tick % 30
        run.model["current_valid_i"] = phase in samples
        run.model["current_i"] = samples.get(phase, noise.getrandbits(16))

    run.model.each_tick.append(convert)
    assert current(run.until(100)) == (5 * 1000 + 20 * 10 + 5 * 200, 30)


@pytest.mark.parametrize(("stride", "samples"), [(1, 30), (2, 20), (6, 9)])
def test_a_stride_skips_ticks(stride, samples):
    run = started(mode="pwm", period=60, width=60, stride=stride)
    connect_load(run, 9)
    assert current(run.until(200)) == (9 * samples, samples)


@pytest.mark.parametrize("checked", [False, True])
@pytest.mark.parametrize("pin", FAULT_PINS)
def test_a_fault_has_a_flag_that_lasts_as_long_as_it_does(pin, checked):
    core, is_output = PulseCore(check_outputs=checked), pin in ("p_short", "d_short")
    is_heeded = checked or not is_output
    flags = {"output_short" if is_output else pin} if is_heeded else set()
    core.model["faults_i"] = 1 << FAULT_PINS.index(pin)
    core.model.run(6)
    assert core.status & set(FAULT_PINS) == ({pin} if is_heeded else set())
    assert [core.take_flags(), core.take_flags()] == [flags, flags]
    core.model["faults_i"] = 0
    core.model.run(6)
    assert [core.take_flags(), core.take_flags()] == [flags, set()]
