# SPDX-License-Identifier: MIT
"""Single pulses, trains, steps and delays: what begins, pauses, changes and ends them."""

from errno import EBUSY, EINVAL

import pytest

from tests.kernel.channels import Pulse, pulse_channels
from tests.kernel.probes import responses, shape, shapes, spans, stimulate
from tests.kernel.streams import EventStream

TRAIN = {"mode": "train", "period": 20, "high_time": 5}
# A gate that is open for this long leaves TRAIN standing in the gap after its third pulse.
THREE_PULSES = [(0, 55)]
TO_THE_END = [(0, 500)]


def train_at(*starts):
    return [(start, start + TRAIN["high_time"]) for start in starts]


def p_pins(channels):
    return [pulse.p for pulse in channels]


def test_a_train_has_exactly_its_pulses_and_then_says_so(guest):
    pulse, events = Pulse(guest, 2), EventStream(guest)
    pulse.set(**TRAIN, pulses=300)
    assert (pulse["left"], pulse["sequences"]) == (300, 0)
    with guest.tracing(pulse.p, then=100) as trace:
        pulse.set(enable=1)
        guest.wait_until(lambda: "done" in pulse.flags)
    waveform = trace[pulse.p]
    assert spans(waveform, waveform.rising[0]) == train_at(*range(0, 6000, 20))
    assert [pulse[name] for name in ("emitted", "left", "sequences")] == [300, 0, 1]
    assert "running" not in pulse.status

    (done,) = pulse.events(events)
    assert (done.type, done.position) == ("done", 300)
    assert trace.start + waveform.falling[-1] - done.time == 2

    pulse.set(pulses=2, events=pulse.mask("period"))
    pulse.act("start")
    guest.wait_until(lambda: pulse["sequences"] == 2)
    first, second = pulse.events(events)[1:]
    assert (first.type, second.type, second.time - first.time) == ("period", "period", 20)
    pulse.set(enable=0, mode="pwm")
    assert (pulse["sequences"], pulse["left"]) == (0, "none")


def test_a_trigger_has_its_edges_its_filter_and_its_delay(guest):
    channels = pulse_channels(guest)
    variants = [{"delay": 7}, {"trigger_edges": "falling"}, {"trigger_edges": "both"}]
    for pulse, variant in zip(channels, [*variants, {"filter": 10}], strict=True):
        pulse.set(mode="pulse", high_time=3, trigger="io0", **variant, enable=1)
    *unfiltered, filtered = responses(guest, *p_pins(channels), io0=[(0, 8), (100, 150)])
    assert unfiltered == [
        [(7, 10), (107, 110)],
        [(8, 11), (150, 153)],
        [(0, 3), (8, 11), (100, 103), (150, 153)],
    ]
    ((start, _),) = filtered
    assert start - 100 in (9, 10)
    assert [pulse["sequences"] for pulse in channels] == [2, 2, 4, 1]
    assert {"trigger", "done"} <= channels[0].flags


def test_a_trigger_that_acts_once_needs_arming_or_a_new_enable(guest):
    pulse = Pulse(guest)
    pulse.set(mode="pulse", high_time=3, trigger="!cnt1_di", trigger_once=1)

    def response():
        return responses(guest, pulse.p, cnt1_di=[(0, 10), (50, 60)])[0]

    assert response() == []
    pulse.set(enable=1)
    assert "armed" in pulse.status
    assert [response(), response()] == [[(10, 13)], []]
    assert "armed" not in pulse.status
    pulse.act("arm")
    assert response() == [(10, 13)]
    pulse.set(enable=0)
    pulse.set(enable=1)
    assert response() == [(10, 13)]


def test_a_trigger_during_a_sequence_is_ignored_restarts_or_reloads(guest):
    *trains, single = channels = pulse_channels(guest)
    for pulse, when_busy in zip(trains, ("ignore", "restart", "reload"), strict=True):
        pulse.set(**TRAIN, pulses=5, trigger="io0", when_busy=when_busy, enable=1)
    single.set(mode="pulse", high_time=50, trigger="io0", when_busy="restart", enable=1)
    assert responses(guest, *p_pins(channels), io0=[(0, 3), (30, 33)]) == [
        train_at(0, 20, 40, 60, 80),
        train_at(0, 20, 30, 50, 70, 90, 110),
        train_at(0, 20, 40, 60, 80, 100, 120),
        [(0, 80)],
    ]
    assert [pulse["latched_left"] for pulse in trains[1:]] == [3, 3]
    assert [pulse["sequences"] for pulse in channels] == [1] * 4


def test_a_retrigger_by_software_latches_what_was_left_and_reloads(guest):
    pulse, events = Pulse(guest, 1), EventStream(guest)
    pulse.set(**TRAIN, pulses=5, gate="io1", enable=1)
    stimulate(guest, io1=THREE_PULSES)
    assert (pulse["emitted"], pulse["left"]) == (3, 2)
    pulse.act("retrigger")
    assert (pulse["latched_left"], pulse["left"]) == (2, 5)
    assert stimulate(guest, pulse.p, io1=TO_THE_END)[pulse.p].high_times == [5] * 5
    assert [(event.type, event.position) for event in pulse.events(events)] == [
        ("software-trigger", 3),
        ("done", 5),
    ]

    pulse.set(pulses=9)
    assert pulse["latched_left"] == 9 - 3


def test_starts_says_whether_enabling_begins_a_sequence_and_actions_do_the_rest(guest):
    channels = pulse_channels(guest)
    variants = [{}, {"trigger": "io0"}, {"trigger": "io0", "starts": "on-enable"}]
    for pulse, variant in zip(channels, [*variants, {"starts": "on-command"}], strict=True):
        pulse.set(mode="pwm", period=20, high_time=5, **variant, enable=1)
    assert shapes(guest, *p_pins(channels)) == [(20, 5), 0, (20, 5), 0]
    assert ["running" in pulse.status for pulse in channels] == [True, False, True, False]

    assert [pulse.write_errno("action", "start") for pulse in channels] == [EBUSY, 0, EBUSY, 0]
    channels[0].act("stop")
    channels[2].set(enable=0)
    assert shapes(guest, *p_pins(channels)) == [0, (20, 5), 0, (20, 5)]
    assert channels[2].write_errno("action", "start") == EINVAL
    assert not any("done" in pulse.flags for pulse in channels)

    with guest.tracing(channels[0].p, then=200) as trace:
        channels[0].set(pulses=3, mode="train")
    assert trace[channels[0].p].high_times == [5] * 3


def test_a_shut_gate_freezes_a_sequence_where_it_is(guest):
    pulse = Pulse(guest)
    pulse.set(mode="train", period=20, high_time=10, pulses=3, trigger="io0", gate="!io1", enable=1)
    for shut, expected in [
        ((25, 125), [(0, 10), (20, 130), (140, 150)]),
        ((35, 135), [(0, 10), (20, 30), (140, 150)]),
    ]:
        assert responses(guest, pulse.p, io0=[(0, 3)], io1=[shut]) == [expected]

    pulse.set(trigger="none", mode="pwm")
    for gate, software, logic, is_open in [
        ("none", 0, "and", False),
        ("none", 1, "and", True),
        ("high", 0, "and", False),
        ("low", 1, "and", False),
        ("low", 1, "or", True),
        ("high", 0, "or", True),
        ("low", 0, "or", False),
    ]:
        pulse.set(gate=gate, software_gate=software, gate_logic=logic)
        assert (shape(guest, pulse.p) == (20, 10)) == is_open, (gate, software, logic)
        assert ("gate-open" in pulse.status) == is_open


def test_a_repeating_train_goes_on_without_a_break(guest):
    pulse, events = Pulse(guest), EventStream(guest)
    pulse.set(**TRAIN, pulses=3, repeat=1, gate="io1", enable=1)
    waveform = stimulate(guest, pulse.p, io1=[(0, 255)])[pulse.p]
    assert spans(waveform, waveform.rising[0]) == train_at(*range(0, 260, 20))
    assert (pulse["sequences"], pulse["left"]) == (4, 2)
    assert [(event.type, event.position) for event in pulse.events(events)] == [("done", 3)] * 4


def test_a_new_width_comes_with_the_next_period_or_the_next_sequence(guest):
    channels = pulse_channels(guest)[:2]
    for pulse, update in zip(channels, ("next-period", "next-sequence"), strict=True):
        pulse.set(**TRAIN, pulses=5, update=update, gate="io1", enable=1)
    stimulate(guest, io1=THREE_PULSES)

    def high_times():
        trace = stimulate(guest, *p_pins(channels), io1=TO_THE_END)
        return [trace[pulse.p].high_times for pulse in channels]

    for pulse in channels:
        pulse.set(high_time=12)
    assert high_times() == [[12] * 2, [5] * 2]
    for pulse in channels:
        pulse.act("start")
    assert high_times() == [[12] * 5] * 2


def test_a_count_changed_in_mid_train_is_met_or_is_an_error(guest):
    channels = pulse_channels(guest)
    for pulse in channels:
        pulse.set(**TRAIN, pulses=6, gate="io1", enable=1)
    stimulate(guest, io1=THREE_PULSES)
    for pulse, count in zip(channels, (9, 4, 3, 2), strict=True):
        pulse.set(pulses=count)
    trace = stimulate(guest, *p_pins(channels), io1=TO_THE_END)
    assert [len(trace[pulse.p].rising) for pulse in channels] == [6, 1, 0, 0]
    assert [pulse.flags - {"period"} for pulse in channels] == [{"done"}] * 2 + [{"error"}] * 2
    assert ["error" in pulse.status for pulse in channels] == [False, False, True, True]

    channels[2].act("start")
    channels[3].set(mode="manual")
    assert stimulate(guest, channels[2].p, io1=TO_THE_END)[channels[2].p].high_times == [5] * 3
    assert not any("error" in pulse.status for pulse in channels)


def test_a_width_changed_in_mid_pulse_is_met_or_is_an_error(guest):
    unchanged, longer, shorter, overtaken = channels = pulse_channels(guest)
    for pulse in channels:
        pulse.set(mode="pulse", high_time=200, gate="io1", enable=1)
    stimulate(guest, io1=[(0, 55)])
    for pulse, high in [(longer, 300), (shorter, 100), (overtaken, 30)]:
        pulse.set(high_time=high)
    trace = stimulate(guest, *p_pins(channels), io1=TO_THE_END)
    (end,) = trace[unchanged.p].falling
    assert [trace[pulse.p].edges for pulse in (longer, shorter)] == [
        [(end + 100, 0)],
        [(end - 100, 0)],
    ]
    assert trace[overtaken.p].final == 0
    assert [pulse.flags - {"period"} for pulse in channels] == [{"done"}] * 3 + [{"error"}]


@pytest.mark.clock(125_000_000)
def test_a_thousand_steps_each_way_meet_every_timing(guest):
    microsecond = guest.clock // 10**6
    width, hold, setup = 2 * microsecond, 3 * microsecond, 7 * microsecond
    pulse = Pulse(guest)
    pulse.set(mode="steps", high_time=width, low_time=width, pulses=1000, gate="io1")
    pulse.set(hold_time=hold, setup_time=setup)
    # The end of the first move starts the second, sooner than any program could.
    pulse.set(trigger="pulse0.done", trigger_once=1, starts="on-enable", enable=1)
    with guest.tracing(pulse.p, pulse.d, then=4 * setup) as trace:
        # This leaves the first move in its set-up time, with its direction taken.
        stimulate(guest, io1=[(0, hold + setup // 2)])
        pulse.set(direction="backward", gate="none")
        guest.bench(f"wait {4000 * width}ticks")
        guest.wait_until(lambda: pulse["sequences"] == 2)

    steps, (turn,) = trace[pulse.p], trace[pulse.d].rising
    assert steps.high_times == [width] * 2000
    assert set(steps.low_times[:999] + steps.low_times[1000:]) == {width}
    assert hold <= turn - steps.falling[999] < hold + 16
    assert steps.rising[1000] - turn == setup
    assert trace[pulse.d].falling == []


def test_step_timings_round_up_and_the_delay_adds_to_the_set_up_time(guest):
    timed, hasty = channels = pulse_channels(guest)[:2]
    timed.set(hold_time=10.1, setup_time=20.1, delay=4)
    for pulse in channels:
        pulse.set(mode="steps", period=20, high_time=5, direction="backward", trigger="io0")
        pulse.set(enable=1)
    assert (timed["hold_time"], timed["setup_time"]) == (11, 21)

    trace = stimulate(guest, timed.p, timed.d, hasty.p, hasty.d, io0=[(0, 3)])
    (step,), (turn,), (hasty_step,), (hasty_turn,) = (
        trace[pin].rising for pin in (timed.p, timed.d, hasty.p, hasty.d)
    )
    assert (step - turn, hasty_step - hasty_turn) == (25, 1)
    assert turn - hasty_turn == 11 - 1


def test_each_edge_of_an_input_has_its_own_delay(guest):
    late_on, late_off = channels = pulse_channels(guest)[:2]
    late_on.set(mode="delay", input="io0", delay=30, off_delay=10, enable=1)
    late_off.set(mode="delay", input="io0", delay=10, off_delay=30, enable=1)

    def outcome(*pulses):
        seen = responses(guest, *p_pins(channels), io0=pulses)
        return seen, ["error" in pulse.take_flags() for pulse in channels]

    assert outcome((0, 100), (121, 200)) == (
        [[(30, 110), (151, 210)], [(10, 130), (131, 230)]],
        [False, False],
    )
    assert [pulse["sequences"] for pulse in channels] == [4, 4]
    assert outcome((0, 100), (120, 200)) == ([[(30, 110), (150, 210)], [(10, 230)]], [False, True])
    assert outcome((0, 20)) == ([[], [(10, 50)]], [True, False])
    assert ["error" in pulse.status for pulse in channels] == [True, False]
    assert outcome((0, 21)) == ([[(30, 31)], [(10, 51)]], [False, False])
    assert "error" not in late_on.status

    late_on.set(enable=0, input="!io0", delay=0, off_delay=5)
    late_on.set(enable=1)
    assert "input" in late_on.status
    assert responses(guest, late_on.p, io0=[(0, 50), (100, 150)]) == [[(50, 105)]]
    assert late_on["sequences"] == 3


def test_a_new_delay_is_for_the_next_edge_and_a_running_one_starts_again(guest):
    pulse, endless = Pulse(guest), 400 * guest.clock
    pulse.set(mode="delay", input="io0", delay=endless, off_delay=10, enable=1)
    guest.bench("set io0 1")
    pulse.set(delay=30)
    assert shape(guest, pulse.p) == 0

    guest.bench("set io0 0")
    assert responses(guest, pulse.p, io0=[(0, 100)]) == [[(30, 110)]]
    pulse.set(delay=50, off_delay=48)
    assert responses(guest, pulse.p, io0=[(0, 10), (20, 100)]) == [[(70, 148)]]
