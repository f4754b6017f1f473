# SPDX-License-Identifier: MIT
"""The figures of the motion sequencer, on the whole card."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

from bench.figure import Figure
from bench.rig.axis import BACKWARD_SWITCH, FORWARD_SWITCH, MARK, TRIGGER, Axis
from bench.rig.card import BareCard
from bench.rig.motion import MOVE_STEPS
from bench.rig.motion_settings import Step

LONGEST_DELAY = 16
NEAR, FAR = 20, 1000
WAYS = (1, -1)
PACES = (1, 2, 5)
MOVEMENTS = 25


def _sequels(way: int) -> list[list[Step]]:
    """What may follow a slow step: a stop, a change of speed, a reversal or a dwell."""
    return [
        [],
        [Step(distance=FAR * way, fast=True)],
        [Step(distance=-FAR * way)],
        [Step(timeout=FAR)],
    ]


def _approach(axis: Axis, steps: list[Step], way: int, pace: int) -> None:
    """Starts the steps, and moves to one count short of NEAR."""
    axis.rest()
    axis.motion.start(*steps)
    axis.model.run_until(lambda: axis.direction == way, limit=100)
    for _ in range(NEAR - 1):
        axis.counter.edge(way, pace)


def _ticks_until_change(axis: Axis) -> int:
    before = axis.outputs
    return axis.model.run_until(lambda: axis.outputs != before, limit=100)


def _delay_figure(name: str, cases: Iterable[int]) -> Figure:
    delays = list(cases)
    return Figure(
        name,
        f"{min(delays)} to {max(delays)} clocks, {len(delays)} cases",
        f"{LONGEST_DELAY} clocks",
        max(delays) <= LONGEST_DELAY,
    )


def _target_delays() -> Iterator[int]:
    axis = Axis(BareCard())
    for way, pace in product(WAYS, PACES):
        firsts = Step(target=NEAR * way), Step(distance=NEAR * way)
        for first, sequel in product(firsts, _sequels(way)):
            _approach(axis, [first, *sequel], way, pace)
            axis.counter.edge(way, 0)
            yield _ticks_until_change(axis)


def _trigger_delays() -> Iterator[int]:
    axis = Axis(BareCard())
    for way, number, mode in product(WAYS, (TRIGGER, MARK), ("edge", "all", "not-all")):
        until = f"!{number}" if mode == "not-all" else str(number)
        for sequel in _sequels(way):
            first = Step(distance=FAR * way, until=until, until_mode=mode)
            _approach(axis, [first, *sequel], way, 1)
            axis.set_input(number, 1)
            yield _ticks_until_change(axis)


def _limit_switch_delays() -> Iterator[int]:
    axis = Axis(BareCard())
    for way, lateness in product(WAYS, range(10)):
        switch = FORWARD_SWITCH if way > 0 else BACKWARD_SWITCH
        onward = Step(distance=FAR * way)
        for second in (onward, replace(onward, until=str(switch))):
            _approach(axis, [Step(distance=NEAR * way), second, *_sequels(way)[2]], way, 1)
            axis.counter.edge(way, lateness)
            axis.set_input(switch, 1)
            yield _ticks_until_change(axis)


def target_delay() -> Figure:
    return _delay_figure("Motion: target to outputs", _target_delays())


def trigger_delay() -> Figure:
    return _delay_figure("Motion: trigger to outputs", _trigger_delays())


def limit_switch_delay() -> Figure:
    return _delay_figure("Motion: limit switch to outputs", _limit_switch_delays())


def _random_movement(rng: random.Random) -> tuple[list[Step], list[int]]:
    """Steps, and where each should end. Every other one ends on a mark that is one count wide."""
    steps, ends, place = [], [], 0
    for index in range(MOVE_STEPS):
        distance = rng.choice(WAYS) * rng.randint(NEAR, 3 * NEAR)
        place += distance
        if index % 2:
            steps.append(Step(distance=2 * distance, until=str(rng.choice((TRIGGER, MARK)))))
        else:
            steps.append(rng.choice((Step(target=place), Step(distance=distance))))
        ends.append(place)
    return steps, ends


def _exact_ends(axis: Axis, steps: list[Step], ends: list[int]) -> int:
    """Runs the steps with an encoder that follows the output pins at a count every clock."""
    position, passed = 0, 0
    axis.rest()
    axis.motion.start(*steps)
    for _ in range(FAR):
        if way := axis.direction:
            axis.counter.edge(way, 0)
            position += way
        is_at_end = passed < len(ends) and position == ends[passed]
        for number in (TRIGGER, MARK):
            axis.set_input(number, is_at_end and steps[passed].until == str(number))
        passed += is_at_end
        axis.model.run()
    records = (axis.motion.record(index) for index in range(len(steps)))
    return sum(
        record is not None and not record.errors and record.position == end
        for record, end in zip(records, ends, strict=True)
    )


def count_rate() -> Figure:
    axis, rng = Axis(BareCard()), random.Random(0)
    exact = sum(_exact_ends(axis, *_random_movement(rng)) for _ in range(MOVEMENTS))
    return Figure(
        "Motion at a count every clock",
        f"{exact} of {MOVEMENTS * MOVE_STEPS} steps end exactly",
        "all",
        exact == MOVEMENTS * MOVE_STEPS,
    )
