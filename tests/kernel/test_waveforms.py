# SPDX-License-Identifier: MIT
"""A pulse channel's endless waveforms and steady levels, seen at the pins."""

import subprocess
from fractions import Fraction

import pytest

from tests.kernel.channels import Pulse, pulse_channels
from tests.kernel.parameter_sets import write_set
from tests.kernel.probes import responses, settled, shape, shape_of, shapes, spans


def test_each_way_to_give_a_waveform_replaces_the_last_and_rounds_to_the_nearest_tick(guest):
    pulse = Pulse(guest, 1)
    pulse.set(mode="pwm", period=100, high_time=30)
    assert shape(guest, pulse.p) == 0
    for settings, expected in [
        ({"enable": 1}, (100, 30)),
        ({"period": 80.6, "high_time": 20.4}, (81, 20)),
        ({"duty": 0.25, "period": 203}, (203, 51)),
        ({"frequency": guest.clock / 62.5 + 1}, (62, 16)),
        ({"high_time": 7, "low_time": 12}, (19, 7)),
        ({"high_time": 1, "low_time": 1}, (2, 1)),
        ({"period": 50, "duty": 0}, 0),
        ({"duty": 1}, 1),
        ({"polarity": "inversed"}, 0),
        ({"duty": 0.2}, (50, 40)),
        ({"enable": 0}, 1),
    ]:
        pulse.set(**settings)
        assert shapes(guest, pulse.p, pulse.d) == [expected, 0], settings

    assert [pulse[name] for name in ("frequency", "low_time", "high_time")] == ["none"] * 3
    pulse.set(high_time=20.4, frequency=guest.clock / 80 + 1)
    assert (pulse["high_time"], float(pulse["frequency"])) == (20, guest.clock / 80)
    assert (pulse["period"], pulse["duty"]) == ("none", "none")


@pytest.mark.parametrize("mode", ["pwm", "frequency"])
def test_a_set_changes_period_and_width_together(guest, mode):
    pulse = Pulse(guest)
    old, new = (97, 80), (31, 5)
    pulse.set(mode=mode, period=old[0], high_time=old[1])
    with guest.tracing(pulse.p) as trace:
        pulse.set(enable=1)
        for period, high in (new, old) * 5:
            write_set(guest, pulse.records(period=period, high_time=high))
            guest.bench("wait 200ticks")
    waveform = trace[pulse.p]
    assert set(zip(waveform.periods, waveform.high_times, strict=False)) == {old, new}


def test_a_pulse_or_gap_below_the_minimum_is_left_out(guest):
    pulse = Pulse(guest)
    pulse.set(mode="pwm", period=100, min_pulse=10, duty=0.5, enable=1)
    for duty, expected in [(0.09, 0), (0.1, (100, 10)), (0.9, (100, 90)), (0.91, 1)]:
        pulse.set(duty=duty)
        assert shape(guest, pulse.p) == expected

    pulse.set(enable=0, mode="pulse", trigger="io0")
    for high, expected in [(9, []), (10, [(0, 10)])]:
        pulse.set(high_time=high, enable=1)
        assert responses(guest, pulse.p, io0=[(0, 5)]) == [expected]


def test_a_period_fits_its_cycle_and_keeps_in_step_with_it(guest):
    pulse = Pulse(guest)
    pulse.set(mode="pwm", period=100, high_time=5, cycle=100, enable=1)
    for asked, fitted in [(240, 200), (260, 300), (27, 25), (31, 34)]:
        pulse.set(period=asked)
        assert (pulse["period"], shape(guest, pulse.p)) == (fitted, (fitted, 5))

    pulse.set(enable=0, trigger="io0", when_busy="restart")
    pulse.set(enable=1)
    (pulses,) = responses(guest, pulse.p, io0=[(0, 5), (100, 105), (200, 205)])
    assert [start for start, _ in pulses[:7]] == [0, 34, 68, 100, 134, 168, 200]


def test_a_frequency_is_square_may_be_zero_and_keeps_its_fraction(guest):
    pulse = Pulse(guest, 2)
    pulse.set(mode="frequency", frequency=guest.clock / 20, enable=1)
    assert shape(guest, pulse.p) == (20, 10)
    pulse.set(frequency=0)
    assert shape(guest, pulse.p) == 0
    pulse.set(frequency=guest.clock / 40, duty=0.25)
    assert shape(guest, pulse.p) == (40, 10)

    pulse.set(frequency=guest.clock / 12.5)
    (waveform,) = settled(guest, pulse.p)
    assert set(waveform.periods) == {12, 13}
    assert waveform.rising[100] - waveform.rising[0] == 1250

    pulse.set(frequency=guest.clock / 40)
    with guest.tracing(pulse.p, then=100) as trace:
        guest.bench("wait 100ticks")
        pulse.set(mode="pwm")
    assert set(trace[pulse.p].periods[2:]) == {40}


@pytest.mark.clock(125_000_000)
def test_a_mean_frequency_is_right_to_a_part_in_a_million(guest):
    pulse, hertz = Pulse(guest), 77_777
    pulse.set(mode="frequency", frequency=hertz, enable=1)
    rising = guest.trace(1_100_000, pulse.p)[pulse.p].rising
    mean = Fraction((len(rising) - 1) * guest.clock, rising[-1] - rising[0])
    assert abs(mean / hertz - 1) < Fraction(1, 10**6)


@pytest.mark.clock(125_000_000)
def test_periods_reach_from_two_ticks_to_minutes(guest):
    fastest, kilohertz, slowest, _ = pulse_channels(guest)
    fastest.set(mode="pwm", frequency=62_500_000, duty=0.5, enable=1)
    kilohertz.set(mode="pwm", frequency=20_000, duty=0.25, enable=1)
    # Cut to 32 bits, these would be a period of 100 ticks and a width of 10.
    slowest.set(mode="pwm", period=6 * 2**32 + 100, high_time=2**32 + 10, enable=1)
    trace = guest.trace(20_000, fastest.p, kilohertz.p, slowest.p)
    assert [shape_of(waveform) for waveform in trace.values()] == [(2, 1), (6250, 1563), 1]
    assert slowest["period"] == 6 * 2**32 + 100 > 180 * guest.clock


def test_channels_enabled_by_one_set_have_their_delays_as_phase_offsets(guest):
    channels, delays = pulse_channels(guest), [0, 1, 40, 80]
    for pulse, delay in zip(channels, delays, strict=True):
        pulse.set(mode="pwm", period=120, duty=0.5, delay=delay)
    with guest.tracing(*(pulse.p for pulse in channels), then=1000) as trace:
        write_set(guest, [record for pulse in channels for record in pulse.records(enable=1)])
    origin = trace[channels[0].p].rising[0]
    for pulse, delay in zip(channels, delays, strict=True):
        assert spans(trace[pulse.p], origin + delay)[:5] == [
            (120 * n, 120 * n + 60) for n in range(5)
        ]


def test_the_complement_keeps_its_dead_time_on_both_sides(guest):
    pulse = Pulse(guest, 3)
    pulse.set(mode="pwm", period=100, high_time=30, dead_time=4.1)
    assert (pulse["dead_time"], shapes(guest, pulse.p, pulse.d)) == (5, [0, 0])

    pulse.set(enable=1)
    p, d = settled(guest, pulse.p, pulse.d)
    assert (shape_of(p), shape_of(d)) == ((100, 25), (100, 65))
    assert {(rise - p.falling[0]) % 100 for rise in d.rising} == {5}

    for settings, expected in [
        ({"polarity": "inversed"}, [(100, 75), (100, 35)]),
        ({"enable": 0}, [1, 1]),
        ({"polarity": "normal", "dead_time": 0, "enable": 1}, [(100, 30), (100, 70)]),
        ({"dead_time": "none"}, [(100, 30), 0]),
    ]:
        pulse.set(**settings)
        assert shapes(guest, pulse.p, pulse.d) == expected, settings


def test_manual_control_ends_a_waveform_and_pins_can_show_other_signals(guest):
    pulse = Pulse(guest)
    pulse.set(mode="pwm", period=100, high_time=30, level=1, enable=1)
    for settings, expected in [
        ({"pin_p": "!pulse0.out", "pin_d": "pulse0.running"}, [(100, 70), 1]),
        ({"pin_d": "pulse0.period"}, [(100, 70), (100, 1)]),
        ({"pin_p": "none", "pin_d": "pulse0.running", "mode": "manual"}, [1, 0]),
        ({"enable": 0}, [1, 0]),
        ({"level": 0}, [0, 0]),
        ({"polarity": "inversed"}, [1, 0]),
        ({"polarity": "normal", "level": 1, "mode": "pwm"}, [0, 0]),
    ]:
        pulse.set(**settings)
        assert shapes(guest, pulse.p, pulse.d) == expected, settings


def test_a_parallel_channel_switches_on_the_same_tick_as_its_leader(guest):
    _, leader, follower, _ = pulse_channels(guest)
    follower.set(mode="parallel")
    with guest.tracing(leader.p, follower.p, then=300) as trace:
        leader.set(mode="pwm", period=50, high_time=20, enable=1)
        guest.bench("wait 200ticks")
        leader.set(polarity="inversed")
    assert {20, 30} <= set(trace[leader.p].high_times)
    assert trace[follower.p] == trace[leader.p]


def test_sigroks_decoder_agrees_with_a_traced_output(guest, tmp_path):
    pulse = Pulse(guest)
    pulse.set(mode="pwm", frequency=500, duty=0.35, enable=1)
    recording = tmp_path / "pwm.vcd"
    recording.write_text(guest.bench(f"trace 50ms {pulse.p}") + "\n")

    def decoded(annotation):
        command = ["sigrok-cli", "-I", "vcd", "-i", recording, "-P", f"pwm:data={pulse.p}"]
        output = subprocess.check_output([*command, "-A", f"pwm={annotation}"], text=True)
        return [line.removeprefix("pwm-1: ") for line in output.splitlines()]

    duties, periods = decoded("duty-cycle"), decoded("period")
    assert len(duties) == len(periods) >= 23
    assert {float(duty.removesuffix("%")) for duty in duties} == {35}
    assert set(periods) == {"2.0 ms"}
