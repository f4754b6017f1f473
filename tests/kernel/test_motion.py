# SPDX-License-Identifier: MIT
"""Movements that end well, against the bench's axis. A tick is 10 us."""

import errno

import pytest

from tests.kernel.motion import (
    DRIVE_PINS,
    FAR,
    FAST_COAST,
    SLOW_COAST,
    WINDOW,
    Axis,
    Motion,
    move_text,
    section,
)

pytestmark = pytest.mark.services

MS = 100


def patterns(trace, pins):
    """Each set of high pins, by their place in the list, and the ticks for which it lasted."""
    changes = sorted({tick for pin in pins for tick, _ in trace[pin].edges})

    def high_at(tick):
        levels = ([trace[p].initial] + [v for t, v in trace[p].edges if t <= tick] for p in pins)
        return {n for n, history in enumerate(levels) if history[-1]}

    ends = [*changes[1:], trace.length]
    return [(high_at(start), end - start) for start, end in zip(changes, ends, strict=True)]


def test_a_reversal_passes_through_hold_and_setup_and_a_change_of_speed_does_not(guest):
    motion, axis = Motion(guest), Axis(guest)
    motion.apply(
        {"target": 300, "speed": "fast"},
        {"target": 500},
        {"target": 200, "speed": "fast"},
        {"target": 0},
        more=section("io7", {"output": "motion0.output3"}),
        # Output 3 is a brake release, which only set-up and stop mention.
        stop_pattern="!output0, !output1, !output2, !output3",
        forward_setup="output3",
        backward_setup="output3, output2",
        forward_setup_time="2ms",
        backward_setup_time="3ms",
        forward_hold_time="7ms",
    )
    with guest.tracing(*DRIVE_PINS, "io7") as trace:
        assert motion.run() == set()
    shown, lengths = zip(*patterns(trace, (*DRIVE_PINS, "io7")), strict=True)
    assert shown == ({3}, {0, 2, 3}, {0, 3}, set(), {2, 3}, {1, 2, 3}, {1, 3}, set())
    assert (lengths[0], lengths[4]) == (2 * MS, 3 * MS)
    assert 7 * MS <= lengths[3] <= 7 * MS + 2
    assert axis.rest() == pytest.approx(-SLOW_COAST, abs=1)
    assert axis.report()["both-on"] == 0


def test_four_moves_of_eight_steps_run_without_adding_up_overshoot(guest):
    motion, axis = Motion(guest), Axis(guest)
    moves = {
        1: [{"distance": -20}] * 8,
        2: [{"distance": 30}, {"distance": 999, "enable": "no"}] * 4,
        3: [{"distance": 15}, {"distance": -10}] * 4,
    }
    others = "".join(move_text(number, *steps) for number, steps in moves.items())
    motion.apply(*({"target": 10 * n} for n in range(1, 9)), more=others, **WINDOW)
    every = {"done", *(f"step{n}" for n in range(8))}
    for move, target, flags in [
        (0, 80, every),
        (1, -80, every),
        (2, 40, {"done", "step0", "step2", "step4", "step6"}),
        (3, 60, every),
    ]:
        assert motion.run(move) == set()
        assert (motion["target"], motion.take_flags()) == (target, flags)
        assert axis.rest() == motion["position"] == pytest.approx(target, abs=SLOW_COAST + 1)
    assert motion.step(1, move=2)["ended_time"] == "none"


def test_a_trigger_ends_a_step_and_the_next_counts_from_there(guest):
    motion, axis = Motion(guest), Axis(guest, "--mark 300 --mark-pin io2")
    motion.apply({"distance": FAR, "speed": "fast", "until": "input2"}, {"distance": 250})
    assert motion.run() == set()
    first, second = motion.step(0), motion.step(1)
    assert (first["ended_position"], first["ended_target"], first["ended_errors"]) == (300, FAR, 0)
    assert (second["ended_position"], second["ended_target"]) == (550, 550)
    assert axis.rest() == pytest.approx(550 + SLOW_COAST, abs=1)


def test_steps_without_a_way_to_go_dwell_or_wait_for_levels_and_edges(guest):
    def step_after(pin, level):
        guest.bench(f"set {pin} {level}")
        return motion["step"]

    motion = Motion(guest)
    motion.apply(
        {"until": "input2, input3", "until_mode": "all"},
        {"until": "input2, input3", "until_mode": "not-all"},
        {"until": "input2, input3"},
        {"timeout": "12ms"},
    )
    with guest.tracing(*DRIVE_PINS) as trace:
        motion.start()
        assert [step_after("io2", 1), step_after("io3", 1), step_after("io3", 0)] == [0, 1, 2]
        assert step_after("io2", 0) == 2
        guest.bench("set io3 1")
        assert motion.await_end() == set()
    assert motion.step(3)["ended_time"] - motion.step(2)["ended_time"] == pytest.approx(
        12 * MS, abs=6
    )
    assert [trace[pin].edges for pin in DRIVE_PINS] == [[], [], []]


def test_an_edit_counts_at_once_unless_it_reverses_or_drops_a_step(guest):
    motion, axis = Motion(guest), Axis(guest, "--slow 100")
    motion.apply({"target": 19000}, {"distance": -100})
    first, second = motion.step(0), motion.step(1)
    motion.start()
    guest.wait_until(lambda: motion["position"] > 5)
    refused = [
        first.write_errno("target", -5),
        second.write_errno("distance", 100),
        second.write_errno("enable", 0),
        motion.write_errno("jitter_low", -3),
        motion.write_errno("source", "none"),
        motion.write_errno("start", 0),
        motion.write_errno("home", 0),
    ]
    assert refused == [errno.EBUSY] * 7
    refusal = guest.sh("tallyctl set motion0.move0.step1.distance=1", check=False).stderr
    assert "motion0.move0.step1.distance: would reverse a step" in refusal
    assert (motion["move"], motion["step"], motion["target"]) == (0, 0, 19000)

    motion.set(events=1)
    second.set(distance=-300, speed="fast")
    first.set(target=5)
    assert motion.await_end() == set()
    assert motion["target"] == -295
    assert axis.rest() == pytest.approx(-295 - FAST_COAST, abs=2)


def test_homing_names_the_count_at_the_mark_and_lasts_until_the_source_changes(guest):
    motion, axis = Motion(guest), Axis(guest, "--mark 400 --mark-pin io2")
    homing = {"distance": FAR, "speed": "fast", "until": "input2"}
    motion.apply(homing, more=move_text(1, {"target": -200}), backward_low=-210)
    assert motion.run() == set()
    motion.set(home=-50)
    coasted = axis.rest()
    assert (
        coasted
        == pytest.approx(400 + FAST_COAST, abs=2)
        == int(guest.read("$COUNTER/count0/count"))
    )
    assert (motion["target"], motion["position"]) == (-50, coasted - 450)
    assert "homed" in motion.status

    assert motion.run(1) == set()
    assert axis.rest() == pytest.approx(250 - SLOW_COAST, abs=1)
    assert motion.step(0, move=1)["ended_position"] == -200
    motion.set(source="counter1")
    motion.set(source="counter0")
    assert (motion["position"], motion.status) == (axis.rest(), {"valid"})


def test_only_an_unwatched_axis_takes_its_direction_from_where_it_is(guest):
    motion, axis = Motion(guest), Axis(guest)
    motion.apply({"target": 50})
    axis.push(80)
    assert motion.run() == set()
    assert axis.rest() == pytest.approx(50 - SLOW_COAST, abs=1)

    # The last target is this one, so the overshoot is not driven back.
    motion.set(**WINDOW)
    with guest.tracing(*DRIVE_PINS) as trace:
        assert motion.run() == set()
    assert [trace[pin].edges for pin in DRIVE_PINS] == [[], [], []]


def test_any_counter_is_a_source_with_any_inputs_and_way_of_counting(guest):
    motion, axis = Motion(guest), Axis(guest)
    axis.fault("backwards")
    swapped = section("counter2", {"input-a": "cnt0_b", "input-b": "cnt0_a"})
    motion.apply({"target": 100}, more=swapped, source="counter2")
    assert motion.run() == set()
    assert axis.rest() == pytest.approx(-100 - SLOW_COAST, abs=1)

    edges = section("counter3", {"function": "increase", "input-a": "cnt0_a"})
    motion.apply({"distance": 25}, more=edges, source="counter3")
    before = axis.rest()
    assert motion.run() == set()
    assert before - axis.rest() == pytest.approx(4 * 25 + SLOW_COAST, abs=4)


def test_an_output_may_only_push_or_only_pull(guest):
    def levels():
        return [guest.bench(f"get {pin}") for pin in ("io4", "io5")]

    motion = Motion(guest)
    motion.apply({"distance": FAR})
    guest.sh("tally-bench set io4 1; tally-bench set io5 1")
    assert levels() == ["0", "0"]
    guest.sh("tallyctl set io4.drive=push io5.drive=pull")
    assert levels() == ["1", "0"]
    guest.bench("set io4 0")
    motion.start()
    motion.await_phase("forward")
    assert levels() == ["1", "0"]


def test_a_movement_ends_while_the_host_cannot_reach_the_card(guest):
    motion, axis = Motion(guest), Axis(guest)
    steps = {"until": "input2"}, {"target": 600, "speed": "fast"}, {"target": -300}
    motion.apply(*steps, events="none")
    motion.start()
    guest.allow_kernel_warning("a DMA ring has stopped: the card does not answer")
    guest.sh("tally-bench fault all-ones; tally-bench set io2 1")
    guest.wait_until(lambda: axis.report()["position"] <= -300)
    assert axis.rest() == pytest.approx(-300 - SLOW_COAST, abs=1)
    guest.bench("fault clear")
    assert (motion.await_end(), motion.flags) == (set(), {"step0", "step1", "step2", "done"})


def test_running_done_and_failed_are_signals(guest):
    motion = Motion(guest)
    lines = {"pulse0": "running", "pulse1": "done", "pulse2": "failed"}
    pins = "".join(section(name, {"pin-p": f"motion0.{line}"}) for name, line in lines.items())
    motion.apply({"target": 20}, more=pins)
    Axis(guest)
    with guest.tracing("pwm0_p", "pwm1_p", "pwm2_p", "io4", then=10) as trace:
        assert motion.run() == set()
        motion.act("stop")
    (stopped,), (done,) = trace["io4"].falling, trace["pwm1_p"].rising
    assert done - stopped == pytest.approx(25 * MS + 2, abs=2)
    assert trace["pwm0_p"].falling == [pytest.approx(done, abs=1)]
    assert (trace["pwm1_p"].high_times, len(trace["pwm2_p"].edges)) == ([1], 1)
