# SPDX-License-Identifier: MIT
"""Seeded random movements, against a model of the steps and a monitor of the outputs."""

import random
from collections import Counter
from itertools import pairwise

import pytest

from bench.rig.motion_settings import BACKWARD, FAST, FORWARD, Step
from tests.hdl.motion_core import DECISION_LAG, MotionCore
from tests.hdl.reference.motion import endings, is_allowed

# Output 3 marks set-up, so that each phase has a pattern of its own.
SETUP = 8
PATTERNS = {
    "stop": "!0 !1 !2 !3",
    "forward_setup": "!0 !1 !2 3",
    "backward_setup": "!0 !1 2 3",
    "forward_slow": "0 !1 !2 !3",
    "forward_fast": "0 !1 2 !3",
    "backward_slow": "!0 1 !2 !3",
    "backward_fast": "!0 1 2 !3",
}
PHASES = {
    0: ("stop", None),
    SETUP: ("setup", "forward"),
    SETUP | FAST: ("setup", "backward"),
    FORWARD: ("move", "forward"),
    FORWARD | FAST: ("move", "forward"),
    BACKWARD: ("move", "backward"),
    BACKWARD | FAST: ("move", "backward"),
}
TIMES = [f"{way}_{phase}_time" for way in ("forward", "backward") for phase in ("setup", "hold")]
# From the write of a start to the first tick of its step 0.
START_TICKS = 3


def random_core(rng, **settings):
    origin = rng.choice([0, 2**32, -(2**32), rng.randrange(-(2**62), 2**62)])
    core = MotionCore(
        origin,
        **PATTERNS,
        **{name: rng.choice([3, 4, rng.randint(3, 25)]) for name in TIMES},
        forward_needs="!0",
        backward_needs="!1",
        stop_on="7",
        forward_ends=(origin - 200, origin + rng.randint(50, 150)),
        backward_ends=(origin - rng.randint(50, 150), origin + 200),
        **settings,
    )
    core.cams = {
        0: range(origin + rng.randint(40, 130), origin + 999),
        1: range(origin - 999, origin - rng.randint(40, 130)),
    }
    return core, origin


def random_step(rng, origin):
    places = [
        {"target": origin + rng.randint(-90, 90)},
        {"distance": rng.randint(-50, 50)},
        {"distance": rng.randint(-4, 4)},
        {},
    ]
    (place,) = rng.choices(places, [4, 4, 2, 1])
    inputs = rng.sample(range(6), rng.choice([0, 0, 0, 1, 2, 3]))
    return Step(
        **place,
        fast=rng.random() < 0.5,
        until=" ".join(rng.choice(["", "!"]) + str(n) for n in inputs),
        until_mode=rng.choice(["edge", "edge", "all", "not-all"]),
        timeout=rng.randint(1, 60) if not place or rng.random() < 0.05 else 400,
    )


def stir_inputs(core, rng):
    """Inputs 2 to 5 toggle often. Limit switches and the stop input have rare, short pulses."""
    if rng.random() < 0.2:
        core.inputs ^= 1 << rng.randint(2, 5)
    if rng.random() < 0.5:
        core.inputs &= 0b0011_1100
    if rng.random() < 0.004:
        core.inputs |= 1 << rng.choice([0, 1, 7])


def check_phases(core):
    """Returns the number of reversals."""
    settings, last_way, moved_way, reversals = core.settings, None, None, 0
    changes = [(tick, *PHASES[pattern]) for tick, pattern in core.changes]
    for (since, phase, way), (tick, next_phase, next_way) in pairwise(changes):
        last_way = way or last_way
        if next_phase == "setup":
            assert phase == "stop", tick
            assert tick - since >= getattr(settings, f"{last_way}_hold_time"), tick
        elif next_phase == "move":
            assert way == next_way, tick
            assert phase == "move" or tick - since == getattr(settings, f"{way}_setup_time"), tick
            reversals += moved_way not in (None, way)
            moved_way = way
    return reversals


def check_limits(core):
    for (start, pattern), (end, _) in pairwise([*core.changes, (core.model.tick, 0)]):
        if way := PHASES[pattern][1]:
            for tick in range(start, end):
                seen = core.history[tick - DECISION_LAG - 1]
                assert all(is_allowed(core.settings, 1 if way == "forward" else -1, *seen)), tick


@pytest.mark.parametrize("seed", range(12))
def test_steps_end_where_the_model_says(seed):
    rng, outcomes = random.Random(seed), Counter()
    core, origin = random_core(rng)
    for _ in range(60):
        steps = [random_step(rng, origin) for _ in range(rng.randint(1, 8))]
        move, core.pace = rng.randrange(4), rng.choice([1, 1, 2, 3])
        core.inputs &= 0b0011_1100
        core.events.clear()
        core.load(*steps, first=8 * move)
        is_absolute = steps[0].target is not None
        base = core.position if is_absolute else core.read("base")
        first = core.model.tick + START_TICKS + is_absolute
        core.launch(2 ** len(steps) - 1, move)
        core.model.run(first - core.model.tick)
        while core.line("running"):
            stir_inputs(core, rng)
            core.model.run()
            assert core.model.tick < first + 4000
        core.settle()

        expected = list(endings(core.settings, steps, base, core.history, first))
        assert core.events[: len(expected)] == expected, steps
        rest = [event.what for event in core.events[len(expected) :]]
        has_ended = expected[-1][2] == {f"step{len(steps) - 1}"}
        assert rest in ([[{"done"}], [{"stop_input"}]] if has_ended else [[]])
        for index, (time, position, names) in enumerate(expected):
            outcomes.update(names)
            if names != {"stop_input"}:
                errors = names - {f"step{index}"}
                assert core.record(8 * move + index)[:3] == (errors, time, position)
        core.act("acknowledge")

    assert check_phases(core) > 20
    check_limits(core)
    assert {"step4", "limit_switch", "timeout", "no_trigger"} <= set(outcomes)


def meddle(core, rng, origin):
    """Does one thing that a host or a machine might, at any moment."""
    motion, choice = core.parts["motion"], rng.random()
    if choice < 0.3:
        motion.write(acknowledge=1)
    elif choice < 0.6:
        core.launch(rng.randrange(256), rng.randrange(4))
    elif choice < 0.8:
        core.stage_steps(random_step(rng, origin), first=core.read("step"))
        core.bus.commit()
    elif choice < 0.82:
        motion.write(stop=1)
    elif choice < 0.84:
        core.model["safe_i"] = 1
        core.model.run()
        core.model["safe_i"] = 0
    elif choice < 0.87:
        core.position = origin + rng.randint(-160, 160)


@pytest.mark.parametrize("seed", range(12))
def test_nothing_makes_it_skip_a_phase_or_pass_a_limit(seed):
    rng = random.Random(seed)
    windows = {"jitter": (-9, 9), "overshoot": (-30, 30)} if seed % 2 else {}
    core, origin = random_core(rng, **windows)
    core.load(*(random_step(rng, origin) for _ in range(32)))
    core.model.each_tick.append(lambda: stir_inputs(core, rng))
    while core.model.tick < 25_000:
        meddle(core, rng, origin)
        core.model.run(rng.randint(5, 20))

    assert check_phases(core) > 20
    check_limits(core)
    seen = {name for event in core.events for name in event.what}
    assert {"done", "limit_switch", "reversed", "stopped", "safe"} <= seen
