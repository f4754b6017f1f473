# SPDX-License-Identifier: MIT
"""What begins, pauses and ends a pulse channel's sequence, to the tick."""

import pytest

from bench.rig.pulse import GATE, TRIGGER
from tests.hdl.pulse_run import PulseRun, started, train, waiting

THREE = {"mode": "train", "period": 10, "width": 4, "pulses": 3}


@pytest.mark.parametrize(
    ("edges", "starts"), [("rising", [0]), ("falling", [20]), ("both", [0, 20])]
)
def test_the_chosen_edges_trigger(edges, starts):
    run = waiting(mode="pulse", width=3, trigger_edges=edges).input_pulse(0, 20).until(50)
    assert run.pulses() == [(start, start + 3) for start in starts]
    assert run.raised("trigger") == starts


def test_the_filter_drops_short_triggers_and_delays_the_rest():
    run = waiting(mode="pulse", width=3, filter=5).input_pulse(0, 5).input_pulse(20, 26)
    assert run.until(60).pulses() == [(25, 28)]


def test_choosing_a_trigger_that_is_high_is_no_edge():
    run = PulseRun(mode="pulse", width=3).input(-30, 1).change(0, trigger=TRIGGER, enable=True)
    assert run.input(20, 0).trigger(30).until(50).pulses() == [(30, 33)]


@pytest.mark.parametrize(("old", "new"), [(5, 0), (0, 5), (5, 1)])
def test_a_trigger_that_meets_a_new_delay_waits_no_longer_than_either(old, new):
    for tick in range(1, 7):
        run = waiting(mode="pulse", width=3, delay=old).input_at(tick, 1).change(3, delay=new)
        ((start, end),) = run.until(30).pulses()
        assert min(old, new) <= start - tick <= max(old, new)
        assert end - start == 3


def test_a_disabled_channel_ignores_triggers_and_starts():
    run = PulseRun(trigger=TRIGGER, **THREE).trigger(0).command(10, "start")
    run.command(20, "retrigger").change(40, enable=True).until(90)
    assert run.pulses() == run.raised("trigger") == run.raised("software_trigger") == []


def test_a_trigger_for_once_needs_arming_or_a_new_enable():
    run = waiting(mode="pulse", width=2, trigger_once=True).trigger(0).trigger(10)
    assert "armed" not in run.status
    run.command(20, "arm").trigger(30).trigger(40)
    run.change(60, enable=False).change(70, enable=True).trigger(80).trigger(90).until(110)
    assert run.pulses() == [(0, 2), (30, 32), (80, 82)]


def test_starts_overrides_what_a_trigger_implies():
    run = started(trigger=TRIGGER, starts="on-enable", **THREE).until(50)
    assert run.pulses() == train(0, 10, 4, 3)
    run = started(starts="on-command", **THREE).command(40, "start").until(90)
    assert run.pulses() == train(40, 10, 4, 3)


@pytest.mark.parametrize(
    ("when_busy", "expected"),
    [
        ("ignore", train(0, 10, 4, 3)),
        ("restart", train(0, 10, 4, 2) + train(17, 10, 4, 3)),
        ("reload", train(0, 10, 4, 5)),
    ],
)
def test_a_trigger_during_a_train(when_busy, expected):
    run = waiting(when_busy=when_busy, **THREE).trigger(0).trigger(17).until(90)
    acts = when_busy != "ignore"
    assert run.pulses() == expected
    assert run.raised("done") == [expected[-1][1]]
    assert (run.raised("trigger"), run.read("latched")) == (([0, 17], 2) if acts else ([0], 0))


def test_the_retrigger_action_reloads_where_a_trigger_is_ignored():
    run = started(**THREE).command(17, "retrigger").until(90)
    assert run.pulses() == train(0, 10, 4, 5)
    assert (run.raised("software_trigger"), run.raised("trigger")) == ([17], [])
    assert run.read("latched") == 2


def test_a_restart_extends_a_single_pulse_without_a_gap():
    for tick in range(2, 11):
        run = waiting(mode="pulse", width=10, when_busy="restart").trigger(0).trigger(tick)
        assert (run.until(40).pulses(), run.raised("done")) == ([(0, tick + 10)], [tick + 10])


def test_a_reload_at_any_tick_is_followed_by_a_whole_train():
    for tick in range(2, 32):
        run = waiting(when_busy="reload", **THREE).trigger(0).trigger(tick).until(100)
        assert run.raised("trigger") == [0, tick]
        assert sum(end > tick for _, end in run.pulses()) == 3, tick
        assert {end - start for start, end in run.pulses()} == {4}


def test_a_reload_on_the_tick_after_the_end_begins_a_tick_late():
    run = waiting(when_busy="reload", **THREE).trigger(0).trigger(25).until(70)
    assert run.pulses() == train(0, 10, 4, 3) + train(26, 10, 4, 3)


def test_a_reload_at_any_tick_lets_a_single_pulse_finish():
    for tick in range(2, 12):
        run = waiting(mode="pulse", width=8, when_busy="reload").trigger(0).trigger(tick).until(40)
        assert run.pulses()[0] == (0, 8)
        assert run.raised("done") == [end for _, end in run.pulses()], tick
        assert "running" not in run.status


def test_sequences_are_counted_until_the_channel_is_disabled():
    run = waiting(**THREE)
    for number in range(5):
        run.trigger(40 * number)
    assert run.trigger(200).command(210, "stop").until(250).read("sequences") == 5
    assert run.change(280, enable=False).until(290).read("sequences") == 0


def test_stop_cuts_a_pulse_and_raises_nothing():
    run = started(**THREE).command(12, "stop").until(60)
    assert run.pulses() == [(0, 4), (10, 12)]
    assert run.raised("done") == run.raised("error") == []


def test_a_gate_at_any_phase_only_inserts_time():
    whole = train(5, 10, 4, 3)
    for shut in range(1, 31):
        run = PulseRun(gate=f"!{GATE}", delay=5, **THREE).change(0, enable=True)
        run.gate(shut, 1).gate(shut + 7, 0).until(70)
        expected = [tuple(tick + 7 * (tick >= shut) for tick in pulse) for pulse in whole]
        assert (run.pulses(), run.raised("done")) == (expected, [expected[-1][1]]), shut


def test_the_software_gate_freezes_a_pwm_in_mid_pulse():
    run = started(mode="pwm", period=30, width=20).change(15, software_gate=False)
    assert run.change(115, software_gate=True).until(160).pulses() == [(0, 120), (130, 150)]


def test_a_trigger_waits_for_the_gate():
    run = waiting(gate=GATE, **THREE).trigger(0).until(15)
    assert run.status & {"running", "gate_open"} == {"running"}
    assert run.gate(33, 1).until(90).pulses() == train(33, 10, 4, 3)


@pytest.mark.parametrize("software", [False, True])
@pytest.mark.parametrize("hardware", [0, 1])
@pytest.mark.parametrize(("logic", "join"), [("and", all), ("or", any)])
def test_the_gates_are_joined(software, hardware, logic, join):
    run = PulseRun(gate=GATE, gate_logic=logic, software_gate=software, **THREE)
    run.gate(-30, hardware).change(0, enable=True).until(50)
    assert run.pulses() == (train(0, 10, 4, 3) if join([software, hardware]) else [])


@pytest.mark.parametrize("pulses", [4, 9])
def test_the_number_of_pulses_can_change_under_way(pulses):
    run = started(mode="train", period=10, width=4, pulses=6).change(27, pulses=pulses).until(120)
    assert run.pulses() == train(0, 10, 4, pulses)
    assert (run.raised("done"), run.raised("error")) == ([10 * pulses - 6], [])


@pytest.mark.parametrize("pulses", [1, 3])
def test_a_number_that_is_already_reached_is_an_error(pulses):
    run = started(mode="train", period=10, width=4, pulses=6).change(27, pulses=pulses).until(80)
    assert run.pulses() == train(0, 10, 4, 3)
    assert (run.raised("done"), run.raised("error"), run.read("sequences")) == ([], [27], 0)
    assert "error" in run.status
    assert "error" not in run.command(100, "start").until(101).status


def test_a_number_lowered_at_any_tick_ends_in_either_done_or_error():
    for tick in range(10, 30):
        run = started(mode="train", period=2, width=1, pulses=50).change(tick, pulses=10).until(120)
        # The tenth pulse ends on tick 19, and the count is judged two ticks later.
        expected = ([19], []) if tick <= 19 else ([], [max(tick, 21)])
        assert (run.raised("done"), run.raised("error")) == expected


@pytest.mark.parametrize(
    ("width", "end", "flag"), [(90, 90, "done"), (31, 31, "done"), (30, 31, "error")]
)
def test_the_width_of_a_single_pulse_can_change_under_way(width, end, flag):
    run = started(mode="pulse", width=60).change(30, width=width).until(120)
    assert run.pulses() == [(0, end)]
    assert {name: run.raised(name) for name in ("done", "error") if run.raised(name)} == {
        flag: [end]
    }


def test_the_mode_manual_clears_an_error():
    run = started(mode="pulse", width=60).change(30, width=5).until(40)
    assert "error" in run.status
    assert "error" not in run.change(60, mode="manual").until(60).status


def test_the_safe_state_ends_a_sequence_and_lets_none_begin():
    run = waiting(**THREE).trigger(0).safe(7, 1).trigger(20).command(30, "start").safe(40, 0)
    assert run.trigger(70).until(120).pulses() == [(0, 4), *train(70, 10, 4, 3)]


def test_a_sequence_that_continues_does_not_notice_the_safe_state():
    run = started(p_reaction="proceed", **THREE).safe(7, 1).until(50)
    assert run.pulses() == train(0, 10, 4, 3)
