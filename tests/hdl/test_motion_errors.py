# SPDX-License-Identifier: MIT
"""What the sequencer watches, and how its errors end."""

import pytest

from bench.rig.motion_settings import FIRST_ENCODER, Step
from bench.rig.registers import bit_names, constants
from tests.hdl.motion_core import MotionCore, event_names
from tests.hdl.reference.motion import STEP_GAP

both_ways = pytest.mark.parametrize("way", [1, -1])
WINDOWS = {"jitter": (-3, 4), "overshoot": (-20, 21)}
SWITCHES = {"forward_needs": "!0", "backward_needs": "!1"}
PHASES = {number: name for name, number in constants("drive_state").items()}


def between_switches(**settings):
    core = MotionCore(**SWITCHES, **settings)
    core.cams = {0: range(50, 999), 1: range(-50, -999, -1)}
    return core


def where(core):
    """Of the error: the drive's phase and direction, and the step."""
    state = core.parts["motion"].read_beside("errors")
    step = state["step"] if state["error_in_step"] else None
    return PHASES[state["error_phase"]], -1 if state["error_backward"] else 1, step


def push(core, position):
    core.position = position
    core.settle()
    return core.errors


@both_ways
def test_a_limit_switch_stops_only_the_way_into_it(way):
    core = between_switches()
    ends = core.go(Step(distance=10 * way), Step(distance=100 * way), move=2)
    assert ends == {"step0": 10 * way, "limit_switch": 50 * way}
    assert (where(core), core.outputs) == (("move", way, 17), 0)

    core.act("acknowledge")
    assert set(core.go(Step(distance=way))) == {"limit_switch"}
    assert core.patterns() == []
    core.act("acknowledge")
    assert core.go(Step(target=0))["step0"] == 0


def test_all_the_levels_of_a_direction_are_needed():
    for inputs in range(4):
        core = MotionCore(forward_needs="6 !7")
        core.inputs = inputs << 6
        assert ("done" in core.go(Step(distance=10))) == (inputs == 1)


@both_ways
@pytest.mark.parametrize("mode", ["edge", "all"])
def test_a_limit_switch_can_be_a_trigger(mode, way):
    core = between_switches()
    switch = "0" if way > 0 else "1"
    ends = core.go(
        Step(distance=100 * way, until=switch, until_mode=mode),
        Step(distance=-100 * way, until=f"!{switch}", until_mode=mode),
    )
    assert (ends["step0"], ends["step1"], core.errors) == (50 * way, 49 * way, set())


@pytest.mark.parametrize("before", range(STEP_GAP + 2))
def test_a_limit_switch_acts_as_soon_between_two_steps(before):
    alone, core = between_switches(), between_switches()
    alone.go(Step(target=100))
    assert set(core.go(Step(target=50 - before), Step(target=100))) == {"step0", "limit_switch"}
    assert core.position == alone.position


def test_each_direction_has_its_own_end_positions():
    for start, way, ends in [
        (0, 1, {"end_position": 41}),
        (0, -1, {"end_position": -51}),
        (-31, 1, {"end_position": -31}),
        (-30, 1, {"end_position": 41}),
        (61, -1, {"end_position": 61}),
        (60, -1, {"end_position": -51}),
    ]:
        core = MotionCore(start, forward_ends=(-30, 40), backward_ends=(-50, 60))
        assert core.errors == set()
        assert core.go(Step(distance=500 * way)) == ends


def test_a_target_may_be_an_end_position():
    core = MotionCore(forward_ends=(-30, 40))
    assert (core.go(Step(target=40))["step0"], core.errors) == (40, set())


@pytest.mark.parametrize(
    "step", [Step(distance=500), Step(distance=500, until="0"), Step(until="0")], ids=repr
)
def test_a_step_fails_at_its_timeout(step):
    core = MotionCore()
    core.go(Step(distance=10), Step(**{**vars(step), "timeout": 77}), Step(distance=10))
    assert [event.what for event in core.events] == [{"step0"}, {"timeout"}]
    assert core.time_of("timeout") - core.time_of("step0") == 77


@pytest.mark.parametrize(("timeout", "outcome"), [(39, "timeout"), (40, "step1")])
def test_a_step_may_end_on_the_tick_of_its_timeout(timeout, outcome):
    core = MotionCore()
    core.go(Step(distance=10), Step(distance=40, timeout=timeout))
    assert core.events[1].what == {outcome}


@both_ways
@pytest.mark.parametrize(("mark", "outcome"), [(40, "step0"), (41, "no_trigger")])
def test_a_trigger_must_come_by_the_target(mark, outcome, way):
    core = MotionCore()
    core.cams = {0: [mark * way]}
    assert core.go(Step(distance=40 * way, until="0"))[outcome] == 40 * way


@pytest.mark.parametrize(("way", "window"), [(0, (-3, 4)), (1, (-3, 21)), (-1, (-20, 4))])
@pytest.mark.parametrize(("side", "beyond", "error"), [(0, -1, "below"), (1, 1, "above")])
def test_the_window_at_rest_depends_on_the_last_move(way, window, side, beyond, error):
    core = MotionCore(**WINDOWS)
    core.go(Step(distance=50 * way, timeout=99))
    assert push(core, 50 * way + window[side]) == set()
    assert push(core, core.position + beyond) == {error}
    assert where(core)[::2] == ("stop", None)


@pytest.mark.parametrize("leap", [2**31, 2**32, 2**32 + 1, 2**62])
def test_a_far_jump_leaves_the_window_unless_that_side_is_open(leap):
    assert push(MotionCore(**WINDOWS), leap) == {"above"}
    assert push(MotionCore(**WINDOWS), -leap) == {"below"}
    assert push(MotionCore(jitter=(-3, None)), leap) == set()
    assert push(MotionCore(jitter=(None, 4)), -leap) == set()


@pytest.mark.parametrize(("way", "ends"), [(1, {"below": -4}), (-1, {"above": 5})])
def test_a_drive_that_runs_the_wrong_way_is_caught(way, ends):
    core = MotionCore(**WINDOWS)
    core.wiring, core.pace = -1, 2
    assert core.go(Step(distance=100 * way)) == ends


@pytest.mark.parametrize(("way", "error"), [(1, "above"), (-1, "below")])
@pytest.mark.parametrize("reverses", [False, True])
def test_too_much_overshoot_is_caught_in_the_hold(reverses, way, error):
    core = MotionCore(
        jitter=(-3, 3), overshoot=(-4, 4), forward_hold_time=30, backward_hold_time=30
    )
    steps = [Step(distance=50 * way), Step(distance=-50 * way)][: 1 + reverses]
    assert set(core.go(*steps)) == {"step0", error}
    assert where(core) == ("hold", way, 1 if reverses else None)


def test_a_movement_within_its_windows_has_no_error():
    core = MotionCore(jitter=(0, 0), overshoot=(-11, 11))
    steps = [Step(distance=n, timeout=99) for n in (40, 40, -30, 0, -30, 50, 0, -20)]
    assert "done" in core.go(*steps)


def test_stop_is_an_error_even_at_rest():
    core = MotionCore()
    core.act("stop")
    assert (core.errors, where(core)[::2]) == ({"stopped"}, ("stop", None))


ABORTS = [
    ("stopped", lambda core: core.parts["motion"].write(stop=1)),
    ("stop_input", lambda core: setattr(core, "inputs", 0b11 << 5)),
    ("stop_input", lambda core: setattr(core, "inputs", 0)),
    ("safe", lambda core: core.model.set_bit("safe_i", 0, 1)),
    ("invalid", lambda core: core.model.set_bit("absolutes_valid_i", 1, 0)),
]


def abortable():
    core = MotionCore(source=FIRST_ENCODER + 1, stop_on="5 !6")
    core.inputs = 1 << 6
    return core


@pytest.mark.parametrize(("error", "cause"), ABORTS)
def test_one_tick_of_a_cause_aborts_wherever_it_falls(error, cause):
    for position in range(20, 36):
        core = abortable()
        core.start(Step(distance=30), Step(distance=100))
        core.run_to(position)
        cause(core)
        core.model.run()
        core.inputs, core.model["safe_i"], core.model["absolutes_valid_i"] = 1 << 6, 0, -1
        assert set(core.finish()) - {"step0"} == core.errors == {error}
        assert core.outputs == 0
        assert core.position <= position + 8


@pytest.mark.parametrize(("error", "cause"), ABORTS[1:])
def test_a_lasting_cause_is_no_error_at_rest_but_lets_nothing_start(error, cause):
    core = abortable()
    cause(core)
    core.settle()
    assert core.errors == set()
    assert set(core.go(Step(distance=30))) == {error}
    assert core.patterns() == []


def test_an_invalid_position_is_not_held_against_the_window():
    core = MotionCore(source=FIRST_ENCODER, **WINDOWS)
    core.model["absolutes_valid_i"] = 0
    assert push(core, 1000) == set()
    core.model["absolutes_valid_i"] = 1
    assert push(core, 1000) == {"above"}


def test_an_error_shows_with_its_place_from_the_first_tick():
    for delay in range(2):
        core = between_switches()
        core.start(Step(distance=-100), move=1)
        core.model.run(30 + delay)
        while not (state := core.parts["motion"].read_beside("errors"))["failed"]:
            assert core.model.tick < 1000
        assert bit_names("motion_error", state["errors"]) == {"limit_switch"}
        assert (PHASES[state["error_phase"]], state["error_in_step"]) == ("move", 1)


def test_the_first_error_and_its_flag_stay_until_acknowledged():
    def take_flags():
        flags = core.parts["flags"].read("flags")
        core.parts["flags"].write(clear=flags)
        core.settle()
        return event_names(flags)

    core = between_switches()
    core.go(Step(distance=10), Step(distance=100))
    core.act("stop")
    assert core.go(Step(distance=-20)) == {}
    assert (core.errors, core.line("failed"), core.patterns()) == ({"limit_switch"}, 1, [])
    assert [take_flags(), take_flags()] == [{"step0", "limit_switch"}, {"limit_switch"}]

    core.act("acknowledge")
    assert (core.errors, core.line("failed"), core.patterns()) == (set(), 0, [])
    assert [take_flags(), take_flags()] == [{"limit_switch"}, set()]


def test_acknowledging_an_abort_takes_the_position_as_target():
    core = MotionCore(**WINDOWS)
    core.go(Step(distance=100, timeout=8))
    assert core.errors == {"timeout"}
    push(core, 2)
    core.act("acknowledge")
    assert (core.read("target"), core.errors) == (2, set())


@pytest.mark.parametrize(("position", "target"), [(52, 50), (30, 30), (90, 90)])
def test_acknowledging_at_rest_keeps_the_target_if_the_axis_is_back(position, target):
    core = MotionCore(**WINDOWS)
    core.go(Step(distance=50))
    assert push(core, 40) == {"below"}
    push(core, position)
    core.act("acknowledge")
    assert (core.read("target"), core.errors) == (target, set())


def test_acknowledging_no_error_changes_nothing():
    core = MotionCore(**WINDOWS)
    core.start(Step(distance=50))
    core.run_to(20)
    core.act("acknowledge")
    assert core.finish()["step0"] == 50
    core.act("acknowledge")
    assert core.read("target") == 50
