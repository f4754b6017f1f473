# SPDX-License-Identifier: MIT
"""The sequencer among the card's other blocks."""

import pytest

from bench import motion as figures
from bench.rig.axis import MARK, TRIGGER, Axis
from bench.rig.encoding import select
from bench.rig.motion_settings import FIRST_ENCODER, FORWARD, Step
from bench.rig.registers import constants
from tests.hdl.card import Card
from tests.hdl.watch import Watch


def moving(card, *steps, **settings):
    axis = Axis(card, **settings)
    axis.motion.start(*steps)
    card.model.run_until(lambda: axis.direction)
    return axis


@pytest.mark.parametrize(
    "figure",
    [figures.target_delay, figures.trigger_delay, figures.limit_switch_delay, figures.count_rate],
)
def test_it_is_as_prompt_and_exact_as_stated(figure):
    result = figure()
    assert result.is_met, result


@pytest.mark.parametrize("channel", range(4))
def test_a_mark_is_captured_on_any_counter(channel):
    axis = moving(Card(), Step(distance=-100, until=str(MARK)), channel=channel)
    for position in range(-1, -60, -1):
        axis.set_input(MARK, position == -33)
        axis.counter.edge(-1)
    assert (axis.motion.read("target"), axis.motion.errors, axis.outputs) == (-33, set(), 0)


def test_events_have_the_time_and_position_of_the_records(card):
    card.event_ring.start()
    steps = Step(target=20), Step(target=90, until=str(TRIGGER)), Step(target=70, until=str(MARK))
    axis = moving(card, *steps)
    for position in range(1, 100):
        axis.set_input(TRIGGER, position == 45)
        axis.counter.edge(1)

    events = [event for event in card.events() if event.kind == "motion"]
    records = [axis.motion.record(n) for n in range(3)]
    assert [event.position for event in events] == [20, 45, 70]
    assert [event[:2] for event in events] == [(each.time, each.position) for each in records]
    assert [event.time - events[0].time for event in events] == [0, 25, 50]
    assert [event.flags for event in events] == [{"step0"}, {"step1"}, {"no_trigger"}]


def test_running_failed_and_done_are_signals():
    card = Card()
    signals = [card.line(0, name, "motion") for name in ("running", "failed")]
    for pin, signal in zip(card.counters, [*signals, card.flag(0, "done", "motion")], strict=False):
        pin.parts["pin_do0"].write(source=select(signal))
    axis = Axis(card)
    running, failed, done = (
        Watch(card.model, lambda counter=counter: counter.pin("do0"))
        for counter in card.counters[:3]
    )
    axis.motion.start(Step(timeout=100))
    card.model.run(200)
    assert (len(running.high_times), failed.edges, done.high_times) == (1, [], [1])
    assert done.rising[0] == running.falling[0] + 1
    axis.motion.act("stop")
    assert (failed.final, done.high_times) == (1, [1])


def test_the_watchdog_aborts_a_movement_for_good():
    card = Card()
    for pin in card.ios:
        pin.write(reaction=constants("reaction")["proceed"])
    axis = moving(card, Step(distance=100))
    card.watchdog.set(timeout=200, enable=1)
    expiry = card.feed() + 200
    card.model.run(expiry - card.model.tick)
    assert axis.outputs == FORWARD
    card.model.run(16)
    assert (axis.outputs, axis.motion.errors) == (0, {"safe"})

    card.watchdog.write(acknowledge=1)
    axis.motion.act("acknowledge")
    card.model.run(50)
    assert (axis.outputs, axis.motion.errors) == (0, set())


def test_an_encoder_that_has_not_answered_is_invalid():
    axis = Axis(Card())
    axis.motion.set(source=FIRST_ENCODER)
    driven = Watch(axis.model, lambda: axis.outputs)
    axis.motion.start(Step(distance=100))
    axis.model.run(50)
    assert (axis.motion.errors, driven.edges) == ({"invalid"}, [])
