# SPDX-License-Identifier: MIT
"""Movements in tallyctl check and on the command line, without a card."""

import pytest

from tests.tools.test_check import tallyctl

AXIS = "[motion0]\nsource = counter0\ninput0 = io0\nforward-high = 100\nbackward-low = -100\n"
STEP = "[motion0.move2.step5]\n"


def check(text):
    result = tallyctl("check", "-", stdin=text.encode())
    return result.returncode, (result.stdout + result.stderr).decode()


def test_levels_and_steps_have_a_normal_form_without_empty_steps():
    typed = (
        "[Motion7.Move3.Step7]\nuntil = !Input1 input0 input1\n[motion7.move3.step0]\n"
        "[motion0.move1.step4]\nenable = yes\n[motion0.move1.step6]\n"
        "[motion0]\nforward-slow = output3, output2, !output1, output0\nstop-pattern = none\n"
    )
    normal = (
        "[motion0]\nstop-pattern = none\nforward-slow = output0,!output1,output2,output3\n\n"
        "[motion0.move1.step4]\n\n[motion7.move3.step7]\nuntil = input0,input1,!input1\n"
    )
    assert check(typed) == check(normal) == (0, normal)


@pytest.mark.parametrize(
    ("lines", "problem"),
    [
        ("forward-low = 100", "motion0.forward-low: must be below forward-high (100)"),
        ("backward-high = -101", "motion0.backward-low: must be below backward-high (-101)"),
        ("jitter-low = 5", 'motion0.jitter-low: "5" is out of range'),
        ("backward-fast = output2, !output2", "backward-fast: has both output2 and !output2"),
        ("stop-on = input0, !input0", "motion0.stop-on: has both input0 and !input0"),
        ("stop-on = all", '"all" is not allowed: give any of input0, !input0, input1'),
        ("stop-on = -input0", '"-input0" is not allowed'),
        ("forward-needs = !input3", "motion0.forward-needs: motion0.input3 has no signal"),
        ("input1 = oi1\nforward-needs = input1", 'motion0.input1: unknown signal "oi1"'),
        (STEP + "until = input7", ":7: motion0.move2.step5.until: motion0.input7 has no signal"),
        (STEP + "until = input0, !input0\nuntil-mode = all", "step5.until: has both input0"),
        (STEP + "target = 101", "step5.target: is beyond the end position forward-high"),
        (STEP + "target = -101", "step5.target: is beyond the end position backward-low"),
        (STEP + "target = 1\ndistance = 1", "step5.distance: give this or target, not both"),
        (STEP + "distance = 0", "step5.distance: is 0, so the step needs a timeout or an until"),
        (STEP + "speed = fast", "step5.speed: needs a target or a distance"),
        (STEP + "speed = fast\ntarget = far", 'step5.target: "far"'),
        (STEP + "until-mode = all", "step5.until-mode: needs an until"),
        ("[motion0.move4.step0]", "motion0.move0.step0 to motion7.move3.step7"),
    ],
)
def test_what_cannot_be_run_is_one_problem_with_its_step_named(lines, problem):
    status, output = check(AXIS + lines)
    assert (status, output.count("\n")) == (1, 1)
    assert problem in output


@pytest.mark.parametrize(
    "text",
    [
        AXIS + STEP + "target = 101\nuntil = input0, !input0",
        AXIS + STEP + "target = 101\nuntil = input7\nenable = no",
        AXIS + "[motion1.move0.step0]\ntarget = 101",
        STEP + "until = input7",
    ],
)
def test_a_step_is_held_only_to_what_bears_on_it(text):
    assert check(text)[0] == 0


@pytest.mark.parametrize(
    ("command", "status", "problem"),
    [
        ("move", 2, "move takes [AXIS] ORDER"),
        ("move counter0 1", 2, '"counter0" is no sequencer'),
        ("move home 5", 2, "home=0"),
        ("move halt", 2, '"halt" is none of these'),
        ("move 4", 1, 'motion0.start: "4" is out of range'),
        ("move home", 1, "motion0.home: the value is missing"),
        ("move stop=1", 1, "motion0.stop: takes no value"),
        ("move --wait stop", 2, "--wait goes with the number of a move only"),
        ("status --wait", 2, "--wait goes with move only"),
    ],
)
def test_a_bad_order_is_refused_before_the_daemon_is_asked(command, status, problem):
    result = tallyctl(*command.split())
    assert result.returncode == status
    assert problem in result.stderr.decode()
