# SPDX-License-Identifier: MIT
"""The sequencer's outputs: patterns, set-up and hold."""

from itertools import pairwise

import pytest

from bench.rig.motion_settings import BACKWARD, FAST, FORWARD, Step
from tests.hdl.motion_core import EVENT_LAG, MotionCore

SETUP = 8
MARKED = {
    "stop": "!0 !1 !2 !3",
    "forward_setup": "3",
    "backward_setup": "2 3",
    "forward_slow": "0 !2 !3",
    "forward_fast": "0 2 !3",
    "backward_slow": "1 !2 !3",
    "backward_fast": "1 2 !3",
}


def timed(forward_setup, forward_hold, backward_setup, backward_hold):
    return MotionCore(
        **MARKED,
        forward_setup_time=forward_setup,
        forward_hold_time=forward_hold,
        backward_setup_time=backward_setup,
        backward_hold_time=backward_hold,
    )


def phases(core):
    return [(pattern, end - start) for (start, pattern), (end, _) in pairwise(core.changes)]


@pytest.mark.parametrize("times", [(11, 23, 37, 41), (0, 1, 2, 3), (4, 3, 5, 4), (300, 3, 3, 257)])
def test_a_reversal_passes_through_hold_a_tick_of_stop_and_setup(times):
    core = timed(*times)
    core.go(Step(target=40), Step(target=0, fast=True), Step(target=40))
    forward_setup, forward_hold, backward_setup, backward_hold = (max(time, 3) for time in times)
    assert core.patterns()[1::3] == [FORWARD, BACKWARD | FAST, FORWARD]
    assert [phase for n, phase in enumerate(phases(core)) if n % 3 != 1] == [
        (SETUP, forward_setup),
        (0, forward_hold + 1),
        (SETUP | FAST, backward_setup),
        (0, backward_hold + 1),
        (SETUP, forward_setup),
    ]


@pytest.mark.parametrize(("way", "output"), [(1, FORWARD), (-1, BACKWARD)])
def test_a_change_of_speed_needs_neither(way, output):
    core = MotionCore(forward_hold_time=50, backward_hold_time=50)
    core.go(*(Step(distance=20 * way, fast=fast) for fast in (False, True, True, False)))
    assert core.patterns() == [output, output | FAST, output, 0]


def test_a_pattern_leaves_the_outputs_that_it_does_not_name():
    core = MotionCore(forward_setup="3", backward_fast="1 !3")
    core.go(Step(target=20), Step(target=0), Step(target=-20, fast=True))
    assert core.patterns() == [8, 8 | FORWARD, 8, 8 | BACKWARD, BACKWARD, 0]


def test_the_stop_pattern_shows_at_rest_and_nothing_without_a_source():
    core = MotionCore(stop="3 !0 !1 !2")
    assert core.outputs == 8
    core.set(source=None)
    assert core.go(Step(distance=20)) == {}
    assert core.patterns() == []
    assert core.outputs == 0


def test_a_movement_is_done_after_its_last_hold():
    core = timed(3, 70, 3, 3)
    core.go(Step(distance=20))
    stopped, _ = core.changes[-1]
    assert core.time_of("done") + EVENT_LAG == stopped + 70 + 2


def test_a_timeout_includes_hold_and_setup():
    core = timed(3, 50, 50, 3)
    assert set(core.go(Step(distance=20), Step(distance=-5, timeout=90))) == {"step0", "timeout"}
    assert core.time_of("timeout") - core.time_of("step0") == 90
    assert BACKWARD not in core.patterns()


@pytest.mark.parametrize(("way", "setup"), [(1, (SETUP, 30)), (-1, (SETUP | FAST, 40))])
@pytest.mark.parametrize("stop_after", [15, 60], ids=["in set-up", "in the move"])
def test_an_error_does_not_cut_the_hold_short(stop_after, way, setup):
    core = timed(30, 200, 40, 3)
    core.start(Step(distance=1000))
    core.model.run(stop_after)
    core.act("stop")
    core.act("acknowledge")
    core.start(Step(distance=20 * way))
    assert "done" in core.finish()
    assert phases(core)[-3:-1] == [(0, 201), setup]
