# SPDX-License-Identifier: MIT
"""tallyctl move, the shipped movements, and steps in parameter sets."""

import json
import re
import signal

import pytest

from tests.kernel.motion import FAR, SLOW_COAST, Axis, Motion, move_text
from tests.tools.test_examples import apply

ABORTED = 6
ENDLESS = "--slow 100 --forward-switch 1000000"
ON_A_TERMINAL = "import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) != 0)"


def test_the_examples_home_the_axis_and_then_position_it(guest):
    mark = -1000
    axis = Axis(guest, f"--forward-switch 4500 --backward-switch -1500 --mark {mark}")
    apply(guest, "homing")
    homing = json.loads(guest.sh("tallyctl move --wait --json 1", user="member").stdout)
    assert (homing["done"], homing["errors"]) == (True, [])
    assert [step["ended-position"] for step in homing["steps"]] == [4500, -1500, mark]
    guest.sh("tallyctl move home=0", user="member")

    apply(guest, "positioning")
    guest.sh("tallyctl move --wait motion0 move0", user="member")
    assert axis.rest() == pytest.approx(mark + 5000 + SLOW_COAST, abs=1)
    report = axis.report()
    assert report["both-on"] == 0
    assert report["reversal-gap"] >= guest.clock * 35 // 1000


def test_a_terminal_shows_the_progress(guest):
    Axis(guest, ENDLESS)
    Motion(guest).apply({"distance": FAR, "until": "input2"})
    command = ["python3", "-uc", ON_A_TERMINAL, "tallyctl", "move", "--wait", "0"]
    waiter = guest.start(command, stdin=None)
    progress = rf"step0 forward: at (\d+), target {FAR}"
    guest.wait_until(lambda: len(set(re.findall(progress, waiter.stdout))) > 1)
    guest.bench("set io2 1")
    assert waiter.wait().stdout.endswith("\r\033[K")


def test_an_end_that_comes_at_once_is_not_missed_even_without_events(guest):
    motion = Motion(guest)
    blocked = move_text(1, {"timeout": "10us"}, {"distance": -5})
    motion.apply({"timeout": "10us"}, more=blocked, events="none")
    result = guest.sh("tallyctl move --wait 0")
    assert (result.stdout, result.stderr, motion.flags) == ("", "", {"step0", "done"})

    guest.bench("set io1 1")
    result = guest.sh("tallyctl move --wait --json 1", check=False)
    message = (
        "motion0.move1.step1, in the phase stop: a limit switch bars this direction (limit-switch)"
    )
    assert (result.status, result.stderr) == (ABORTED, f"tallyctl: {message}\n")
    outcome = json.loads(result.stdout)
    assert [step["ended-errors"] for step in outcome.pop("steps")] == [[], ["limit-switch"]]
    assert outcome == {
        "channel": "motion0",
        "move": 1,
        "done": False,
        "position": 0,
        "step": 1,
        "errors": ["limit-switch"],
        "error-phase": "stop",
        "problems": [{"file": None, "line": None, "message": message}],
    }


def test_interrupting_or_killing_the_wait_stops_the_axis(guest):
    motion, _ = Motion(guest), Axis(guest, ENDLESS)
    motion.apply({"distance": FAR})
    for number, status in [(signal.SIGINT, ABORTED), (signal.SIGKILL, -signal.SIGKILL)]:
        waiter = guest.start(["tallyctl", "move", "--wait", "0"])
        motion.await_phase("forward")
        rival = guest.sh("tallyctl move --wait 0", check=False)
        assert (rival.status, "motion0 is claimed already" in rival.stderr) == (1, True)
        result = waiter.stop(number)
        assert result.status == status
        assert status != ABORTED or "step0, in the phase forward: software stopped" in result.stderr
        assert (motion.await_end(), guest.bench("get io4")) == ({"stopped"}, "0")
        guest.sh("tallyctl move acknowledge")


def test_a_wait_tells_of_an_error_that_another_has_acknowledged(guest):
    motion = Motion(guest)
    motion.apply({"distance": FAR})
    waiter = guest.start(["tallyctl", "move", "--wait", "0"])
    motion.await_phase("forward")
    waiter.send_signal(signal.SIGSTOP)
    motion.act("stop")
    motion.act("acknowledge")
    result = waiter.stop(signal.SIGCONT)
    assert result.status == ABORTED
    assert "motion0.move0.step0: software stopped the axis" in result.stderr


def test_a_movement_outlasts_its_starter_and_a_refused_wait(guest):
    motion = Motion(guest)
    motion.apply({"distance": FAR})
    assert guest.sh("tallyctl move 0", user="stranger", check=False).status == 4
    guest.sh("tallyctl move 0")
    refused = guest.sh("tallyctl move --wait 0", check=False)
    assert refused.status == 1
    assert "motion0.start: a movement is under way" in refused.stderr
    assert "running" in guest.sh("tallyctl get motion0.status").stdout
    guest.sh("tallyctl move stop")
    assert motion.errors == {"stopped"}


def test_a_set_replaces_a_whole_move_and_a_dump_restores_all_four(guest):
    def steps(command):
        return re.findall(r"motion0\.move(\d)\.step(\d)", guest.sh(command).stdout)

    motion = Motion(guest)
    motion.apply({"target": 1}, {"target": 2}, {"target": 3}, more=move_text(1, {"target": 4}))
    guest.sh("tallyctl apply -", stdin="[motion0.move0.step1]\ndistance = 5\nuntil = !input2")
    guest.sh("tallyctl set motion0.move1.step6.timeout=1s; tallyctl dump >saved")
    assert steps("tallyctl status") == [("0", "1"), ("1", "0"), ("1", "6")]
    assert steps("cat saved") == [("0", "1"), ("1", "0"), ("1", "6"), ("2", "0"), ("3", "0")]
    names = "motion0.move0.step0.target motion0.move0.step1.until motion0.move0.step1.ended-time"
    assert guest.sh(f"tallyctl get {names}").stdout.split() == ["none", "!input2", "none"]

    guest.sh("tallyctl set motion0.move3.step7.target=9 motion0.move0.step0.target=9")
    guest.sh("tallyctl apply saved; tallyctl dump | cmp - saved")
    absent = guest.sh("tallyctl apply -", stdin="[motion1.move0.step0]\ntarget = 1", check=False)
    assert absent.stderr == "<stdin>:1: motion1.move0.step0: the card has no such channel\n"
