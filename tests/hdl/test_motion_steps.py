# SPDX-License-Identifier: MIT
"""How the sequencer's steps end, at one count a tick unless a test says otherwise."""

import pytest

from bench.rig.motion import Record
from bench.rig.motion_settings import BACKWARD, FAST, FIRST_ENCODER, FORWARD, Step
from tests.hdl.motion_core import MotionCore
from tests.hdl.reference.motion import STEP_GAP

both_ways = pytest.mark.parametrize("way", [1, -1])
WINDOWS = {"jitter": (-3, 4), "overshoot": (-20, 21)}


def reached(ends, *steps):
    """The positions at which the steps ended, in a movement that had no error."""
    assert set(ends) == {"done", *(f"step{n}" for n in steps)}
    return [ends[f"step{n}"] for n in steps]


@both_ways
@pytest.mark.parametrize("origin", [0, 2**32 - 30, -(2**32) + 30, 2**62, -(2**62)])
def test_a_step_ends_on_its_very_target(origin, way):
    core = MotionCore(origin)
    ends = core.go(Step(target=origin + 60 * way), Step(target=origin - 10 * way))
    assert reached(ends, 0, 1) == [origin + 60 * way, origin - 10 * way]


@both_ways
def test_a_step_ends_on_passing_its_target(way):
    core = MotionCore()
    core.wiring = 7
    assert reached(core.go(Step(target=100 * way)), 0) == [105 * way]
    assert core.read("base") == 100 * way


@both_ways
def test_overshoot_does_not_add_up(way):
    core = MotionCore()
    for n in range(1, 4):
        assert reached(core.go(Step(distance=50 * way)), 0) == [50 * n * way]
        assert core.position * way > 50 * n


def test_the_direction_follows_from_the_last_target():
    core = MotionCore(**WINDOWS)
    core.go(Step(target=50))
    overshot = core.position
    assert overshot > 52
    assert reached(core.go(Step(target=52)), 0) == [overshot]
    assert (core.position, core.read("base")) == (overshot, 52)


@pytest.mark.parametrize("unwatched", range(4))
def test_with_a_side_unwatched_a_first_target_is_sought_from_the_position(unwatched):
    sides = [None if n == unwatched else side for n, side in enumerate((-3, 4, -20, 21))]
    core = MotionCore(jitter=tuple(sides[:2]), overshoot=tuple(sides[2:]))
    core.go(Step(target=50))
    assert reached(core.go(Step(target=52)), 0) == [52]
    assert core.patterns() == [BACKWARD, 0]


def test_four_moves_have_eight_steps_each():
    core = MotionCore()
    core.load(*(Step(distance=10 + n) for n in range(32)))
    target = 0
    for move in (2, 0, 3, 1):
        core.events.clear()
        core.launch(0xFF, move)
        targets = [target := target + 10 + 8 * move + n for n in range(8)]
        assert reached(core.finish(), *range(8)) == targets
        assert [core.record(8 * move + n).position for n in range(8)] == targets


def test_steps_can_be_left_out():
    core = MotionCore()
    core.load(*(Step(distance=10 << n) for n in range(8)))
    core.launch(0b0100_1010)
    core.run_to(50)
    assert (core.read("step"), core.read("left"), core.read("target")) == (3, 0b0100_0000, 100)
    assert reached(core.finish(), 1, 3, 6) == [20, 100, 740]
    assert [n for n in range(8) if core.record(n)] == [1, 3, 6]


@pytest.mark.parametrize("source", [1, 3, FIRST_ENCODER, FIRST_ENCODER + 1])
def test_any_counter_or_encoder_is_a_source(source):
    core = MotionCore(1000, source=source)
    assert reached(core.go(Step(distance=-30)), 0) == [970]


def test_another_source_brings_its_own_last_target():
    core = MotionCore(**WINDOWS)
    core.model["absolutes_i"] = 5000
    core.model.each_tick.clear()
    core.set(source=FIRST_ENCODER)
    assert (core.read("base"), core.errors) == (5000, set())


@pytest.mark.parametrize("ticks", [6, 7, 100])
def test_a_dwell_lasts_its_timeout(ticks):
    core = MotionCore()
    ends = core.go(Step(distance=20), Step(timeout=ticks), Step(distance=20))
    assert reached(ends, 0, 1, 2)[2] == 40
    assert core.time_of("step1") - core.time_of("step0") == ticks
    assert core.patterns() == [FORWARD, 0, FORWARD, 0]


def test_a_target_that_is_the_last_one_is_a_dwell():
    core = MotionCore()
    reached(core.go(Step(target=20), Step(target=20, timeout=90)), 0, 1)
    assert core.time_of("step1") - core.time_of("step0") == 90
    assert core.patterns() == [FORWARD, 0]


@both_ways
@pytest.mark.parametrize(
    ("until", "mode", "place"),
    [
        ("0", "edge", 20),
        ("!0", "edge", 40),
        ("7 !0", "edge", 30),
        ("!7 !0", "edge", 40),
        ("2", "edge", 50),
        ("0 7", "all", 30),
        ("!0 7", "all", 40),
        ("2", "all", 50),
        ("!0 !7", "not-all", 20),
        ("!2 3", "not-all", 50),
    ],
)
def test_a_trigger_s_position_becomes_the_last_target(until, mode, place, way):
    core = MotionCore()
    core.inputs = 1 << 3
    spans = {0: (20, 40), 7: (30, 45), 2: (50, 51)}
    core.cams = {n: range(low * way, high * way, way) for n, (low, high) in spans.items()}
    ends = core.go(Step(distance=99 * way, until=until, until_mode=mode), Step(distance=25 * way))
    assert reached(ends, 0, 1) == [place * way, (place + 25) * way]


def test_a_level_that_is_there_is_a_trigger_but_no_edge():
    core = MotionCore()
    core.inputs = 1
    core.settle()
    assert reached(core.go(Step(distance=50, until="0", until_mode="all")), 0) == [0]
    assert core.go(Step(distance=50, until="0")) == {"no_trigger": 50}


def test_a_dwell_waits_for_its_trigger_and_keeps_the_last_target():
    core = MotionCore()
    core.start(Step(distance=20), Step(until="4"), Step(distance=20))
    core.model.run(500)
    core.inputs, instant = 1 << 4, core.model.tick
    assert reached(core.finish(), 0, 1, 2)[2] == 40
    assert core.time_of("step1") == instant


@pytest.mark.parametrize("offset", range(-2, STEP_GAP + 3))
def test_an_edge_between_two_steps_ends_only_the_later(offset):
    core = MotionCore()
    core.cams = {0: [30 + offset, 70]}
    seek = Step(distance=100, until="0")
    ends = core.go(Step(distance=30), seek, seek)
    if offset > 0:
        assert reached(ends, 0, 1, 2) == [30, 30 + max(offset, STEP_GAP), 70]
    else:
        assert ends == {"step0": 30, "step1": 70, "no_trigger": 170}


@pytest.mark.parametrize("spacing", range(2, STEP_GAP + 3))
def test_each_edge_ends_one_step(spacing):
    core = MotionCore()
    core.cams = {0: [30, 30 + spacing, 70]}
    ends = core.go(*[Step(distance=100, until="0")] * 3)
    assert reached(ends, 0, 1, 2) == [30, 30 + max(spacing, STEP_GAP), 70]


def test_the_filter_drops_short_pulses_and_delays_long_ones():
    core = MotionCore(filter=4)
    core.cams = {0: [*range(20, 24), *range(40, 45)]}
    assert reached(core.go(Step(distance=100, until="0")), 0) == [44]


def test_a_step_keeps_a_record_until_its_move_starts_again():
    core = MotionCore()
    core.cams = {0: [70]}
    steps = Step(distance=30), Step(distance=100, until="0"), Step(distance=500, timeout=40)
    assert core.record(8) is None
    core.go(*steps, Step(distance=1), move=1)
    records = [
        Record(set(), core.time_of("step0"), 30, 30),
        Record(set(), core.time_of("step1"), 70, 130),
        Record({"timeout"}, core.time_of("timeout"), 110, 570),
        None,
    ]
    assert [core.record(8 + n) for n in range(4)] == records

    core.act("acknowledge")
    core.go(Step(distance=10), move=2)
    assert [core.record(8 + n) for n in range(4)] == records
    core.start(Step(distance=1000), move=1)
    core.settle()
    assert [core.record(8 + n) for n in range(4)] == [None] * 4


def edited(steps, edit, index=0, at=30):
    """Commits the edit when the axis is at a position."""
    core = MotionCore()
    core.start(*steps)
    core.stage_steps(edit, first=index)
    core.run_to(at)
    core.bus.commit()
    return core, core.finish()


@pytest.mark.parametrize("target", [60, 200])
@pytest.mark.parametrize("index", [0, 1])
def test_a_target_can_be_changed_on_the_way(index, target):
    targets = [50, 100][1 - index :]
    _, ends = edited([Step(target=n) for n in targets], Step(target=target), index)
    assert reached(ends, *range(index + 1))[-1] == target


def test_a_target_that_is_put_behind_the_axis_ends_the_step():
    core, ends = edited([Step(target=100)], Step(target=10))
    assert 30 < reached(ends, 0)[0] < 40
    assert core.read("base") == 10


def test_speed_timeout_and_trigger_can_be_changed_on_the_way():
    core, _ = edited([Step(target=100)], Step(target=100, fast=True))
    assert core.patterns() == [FORWARD, FORWARD | FAST, 0]
    assert reached(edited([Step(target=100, timeout=60)], Step(target=100))[1], 0) == [100]
    assert set(edited([Step(target=100)], Step(target=100, timeout=60))[1]) == {"timeout"}
    assert edited([Step(target=100)], Step(target=100, until="0"))[1] == {"no_trigger": 100}


@pytest.mark.parametrize("edit", [Step(target=-50), Step(distance=-1), Step(timeout=500)])
def test_an_edit_that_turns_a_step_round_is_an_error(edit):
    core, ends = edited([Step(target=100)], edit)
    assert set(ends) == {"reversed"}
    assert core.patterns() == [FORWARD, 0]


@pytest.mark.parametrize(
    ("old", "new", "outcomes"),
    [
        (Step(target=50), Step(target=90), {("step0", 50), ("step0", 90)}),
        (Step(target=50), Step(target=90, until="0"), {("step0", 50), ("no_trigger", 90)}),
        (Step(target=50, until="0"), Step(target=90), {("no_trigger", 50), ("step0", 90)}),
    ],
)
def test_an_edit_at_the_end_of_a_step_counts_wholly_or_not_at_all(old, new, outcomes):
    seen = set()
    for at in range(40, 52):
        core, _ = edited([old], new, at=at)
        (name,), position = core.events[0].what, core.events[0].position
        seen.add((name, position))
        assert core.record(0).target == position
        assert name != "step0" or core.read("base") == position
    assert seen == outcomes


def test_a_start_during_a_movement_is_ignored():
    core = MotionCore()
    core.load(Step(distance=-500), first=8)
    core.start(Step(distance=50), Step(distance=50))
    for _ in range(50):
        core.model.run()
        core.launch(1, move=1)
    assert reached(core.finish(), 0, 1) == [50, 100]
    assert core.patterns() == [FORWARD, 0]
