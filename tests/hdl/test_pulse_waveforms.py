# SPDX-License-Identifier: MIT
"""What each mode of a pulse channel gives at its pins, to the tick."""

from fractions import Fraction

import pytest

from bench.rig.model import CLOCK_HZ
from bench.rig.pulse import TRIGGER, PulseCore
from bench.rig.pulse_settings import frequency
from tests.hdl.pulse_run import PulseRun, started, train, waiting

both_polarities = pytest.mark.parametrize("inversed", [False, True])


@both_polarities
@pytest.mark.parametrize(("period", "width"), [(2, 1), (3, 1), (3, 2), (10, 3), (257, 256)])
def test_pwm_has_its_period_and_width(period, width, inversed):
    run = started(mode="pwm", period=period, width=width, inversed=inversed).until(5 * period)
    assert run.pulses() == train(0, period, width, 5)
    assert run.edges()[0] == (0, not inversed)
    assert run.raised("period") == list(range(0, 5 * period, period))
    assert run.raised("done") == run.edges("d") == []


@pytest.mark.parametrize("period", [2, 3, 10])
def test_no_width_and_full_width_have_no_edges(period):
    assert started(mode="pwm", period=period, width=0).until(100).pulses() == []
    assert started(mode="pwm", period=period, width=period).until(100).pulses() == [(0, None)]


@both_polarities
def test_disabling_in_mid_pulse_gives_the_inactive_level_at_once(inversed):
    run = started(mode="pwm", period=50, width=40, inversed=inversed)
    assert run.change(13, enable=False).until(200).edges() == [(0, not inversed), (13, inversed)]


@pytest.mark.parametrize("new", [(2, 1), (5, 1), (7, 6), (30, 20)])
def test_a_change_at_any_phase_mixes_no_period(new):
    for tick in range(12, 37):
        run = started(mode="pwm", period=12, width=5).change(tick, period=new[0], width=new[1])
        # The waveform hears of a commit a tick before the control does.
        old = -(-(tick - 1) // 12)
        run.until(old * 12 + 4 * new[0])
        assert run.pulses() == train(0, 12, 5, old) + train(old * 12, *new, 4), tick


def test_a_change_of_polarity_waits_for_the_period():
    run = started(mode="pwm", period=20, width=5).change(30, inversed=True, width=8).until(70)
    assert run.edges() == [(0, 1), (5, 0), (20, 1), (25, 0), (48, 1), (60, 0), (68, 1)]


@pytest.mark.parametrize("delay", [0, 1, 2, 3, 300])
@pytest.mark.parametrize("width", [1, 2, 3, 40])
def test_a_single_pulse_comes_after_its_delay(delay, width):
    run = started(mode="pulse", delay=delay, width=width).until(500)
    assert run.pulses() == [(delay, delay + width)]
    assert run.raised("done") == [delay + width]


@pytest.mark.parametrize(("period", "width"), [(2, 1), (3, 2), (9, 4)])
@pytest.mark.parametrize("pulses", [1, 2, 3, 257])
def test_a_train_has_exactly_its_pulses(period, width, pulses):
    run = started(mode="train", period=period, width=width, pulses=pulses, delay=7)
    expected = train(7, period, width, pulses)
    assert run.until(period * pulses + 50).pulses() == expected
    assert run.raised("done") == [expected[-1][1]]
    assert (run.read("emitted"), run.read("sequences")) == (pulses, 1)
    assert "running" not in run.status


@pytest.mark.parametrize("pulses", [1, 3])
def test_a_repeating_train_has_no_break(pulses):
    run = started(mode="train", period=2, width=1, pulses=pulses, repeat=True, delay=4).until(64)
    assert run.pulses() == train(4, 2, 1, 30)
    assert run.raised("done") == list(range(3 + 2 * pulses, 64, 2 * pulses))


def test_a_steady_train_keeps_its_shape_until_the_next_sequence():
    run = started(mode="train", period=10, width=4, pulses=4, update="next-sequence")
    run.change(15, period=6, width=1).command(60, "start").until(120)
    assert run.pulses() == train(0, 10, 4, 4) + train(60, 6, 1, 4)


def test_the_manual_level_needs_no_enable():
    assert PulseRun().change(0, level=True).change(20, level=False).until(50).pulses() == [(0, 20)]


def test_a_change_of_mode_ends_the_sequence():
    run = started(mode="pulse", width=100).change(20, mode="manual").until(150)
    assert (run.pulses(), run.raised("done")) == ([(0, 20)], [])


@pytest.mark.parametrize("hertz", ["3579545", "14318180", "41666667", "62499999"])
def test_a_fractional_frequency_never_strays_by_a_tick(hertz):
    period = CLOCK_HZ / Fraction(hertz)
    run = started(mode="pwm", **frequency(Fraction(hertz))).until(6000)
    rises = [start for start, _ in run.pulses()]
    assert len(rises) >= 6000 // period
    assert max(abs(tick - n * period) for n, tick in enumerate(rises)) < 1.001


def test_a_carry_of_the_fraction_lengthens_the_pulse():
    run = started(mode="pwm", period=4, fraction=2**22, width=2).until(34)
    cycle = [(0, 2), (4, 6), (8, 10), (12, 15)]
    assert run.pulses() == cycle + [(start + 17, end + 17) for start, end in cycle]


def test_a_period_of_over_twenty_bits_is_exact():
    core = PulseCore(mode="pwm", period=2**21 + 3, width=2**20 + 1)
    core.commit(enable=True)
    core.model.run_until(core.p)
    levels = []
    for ticks in (2**20, 1, 2**20 + 1, 1):
        core.model.run(ticks)
        levels.append(core.p())
    assert levels == [1, 0, 0, 1]


@both_polarities
@pytest.mark.parametrize("dead", [0, 1, 2, 3, 6])
def test_each_output_waits_out_the_dead_time(dead, inversed):
    run = started(mode="pwm", period=20, width=8, dead_time=dead, inversed=inversed)
    run.change(60, enable=False).until(100)
    assert run.pulses("p") == train(dead, 20, 8 - dead, 3)
    assert run.pulses("d") == train(8 + dead, 20, 12 - dead, 3)
    assert (run.p(), run.d()) == (inversed, inversed)


def test_a_pulse_within_the_dead_time_is_dropped():
    run = started(mode="pwm", period=20, width=3, dead_time=3).until(41)
    assert (run.pulses("p"), run.pulses("d")) == ([], [(6, 20), (26, 40)])


def test_the_complement_is_off_before_and_after_a_train():
    run = started(mode="train", period=10, width=5, pulses=2, dead_time=1, delay=9).until(80)
    assert (run.pulses("p"), run.pulses("d")) == ([(10, 14), (20, 24)], [(15, 19)])


@pytest.mark.parametrize(("hold", "setup", "delay"), [(1, 1, 0), (2, 1, 0), (1, 2, 0), (3, 7, 5)])
def test_steps_wait_for_the_hold_and_set_up_times(hold, setup, delay):
    times = {"hold": hold, "setup": setup, "delay": delay}
    run = started(mode="steps", period=4, width=2, pulses=3, backward=True, **times).until(80)
    assert run.edges("d") == [(hold, 1)]
    assert run.pulses() == train(hold + setup + delay, 4, 2, 3)


def test_a_reversal_straight_after_the_last_step_keeps_both_times():
    run = started(mode="steps", period=4, width=2, pulses=1000, hold=3, setup=7)
    end = 10 + 999 * 4 + 2
    run.change(100, backward=True).command(end + 1, "start").until(2 * end + 50)
    assert run.pulses() == train(10, 4, 2, 1000) + train(end + 11, 4, 2, 1000)
    assert run.edges("d") == [(end + 4, 1)]


def test_a_move_that_is_stopped_in_its_hold_time_leaves_the_direction():
    run = started(mode="steps", hold=10, backward=True).command(10, "stop").until(50)
    assert run.edges("d") == run.edges("p") == []


@pytest.mark.parametrize("on", [0, 1, 2, 9])
@pytest.mark.parametrize("off", [0, 1, 2, 30])
def test_each_edge_has_its_own_delay(on, off):
    run = waiting(mode="delay", delay=on, width=off).input_pulse(0, 10).until(60)
    assert run.pulses() == [(on, 10 + off)]
    assert (run.read("sequences"), run.raised("error")) == (2, [])


def test_a_pulse_too_short_for_its_delay_is_an_error_until_the_next_edge():
    run = waiting(mode="delay", delay=10, width=4).input_pulse(0, 6).until(30)
    assert (run.pulses(), run.raised("error")) == ([], [6])
    assert "error" in run.status
    assert run.input_pulse(50, 57).until(80).pulses() == [(60, 61)]
    assert "error" not in run.status


def test_a_gap_too_short_for_its_delay_is_filled():
    run = waiting(mode="delay", delay=4, width=10).input_pulse(0, 20).input_pulse(26, 40).until(70)
    assert (run.pulses(), run.raised("error")) == ([(4, 50)], [26])


def test_an_edge_keeps_the_delay_that_it_met():
    run = waiting(mode="delay", delay=30, width=5).input(0, 1).change(15, delay=2, width=9)
    assert run.input(50, 0).until(80).pulses() == [(30, 59)]


@pytest.mark.parametrize(("old", "new"), [(5, 0), (0, 5)])
def test_an_edge_on_any_tick_of_a_commit_has_the_old_delay_or_the_new(old, new):
    for tick in range(6):
        run = waiting(mode="delay", delay=old).input_at(tick, 1).change(3, delay=new).until(30)
        assert run.edges() == [(tick + (old if tick < 2 else new), 1)]


def test_an_edge_comes_out_on_the_tick_that_the_next_goes_in():
    run = waiting(mode="delay", delay=10, width=10)
    for start in (0, 10, 20):
        run.input_pulse(start, start + 4)
    assert run.until(50).pulses() == train(10, 10, 4, 3)


def test_an_input_that_is_high_at_the_enable_has_its_first_fall_ignored():
    run = PulseRun(mode="delay", trigger=TRIGGER, delay=2, width=20).input(-30, 1)
    run.change(0, enable=True).input(10, 0).input_pulse(12, 40).until(80)
    assert (run.pulses(), run.raised("error")) == ([(14, 60)], [])
