# SPDX-License-Identifier: MIT
"""Each way in which a movement fails or is refused, against the bench's axis. A tick is 10 us."""

import errno
import signal

import pytest

from tests.kernel.motion import (
    ERRORS,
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

LATENCY = 16  # ticks
ENDLESS = "--slow 100 --forward-switch 1000000"


def test_a_jammed_axis_times_out_and_the_step_keeps_a_record(guest):
    motion, axis = Motion(guest), Axis(guest)
    motion.apply({"timeout": "1ms"}, {"target": 500, "timeout": "40ms"}, {"target": 600})
    axis.fault("jammed")
    assert (motion.run(), motion["move"]) == ({"timeout"}, 0)
    assert motion.failure == ({"timeout"}, 1, "forward")
    failed = motion.step(1)
    assert failed["ended_errors"] == 1 << ERRORS.index("timeout")
    assert (failed["ended_position"], failed["ended_target"]) == (0, 500)
    assert failed["ended_time"] - motion.step(0)["ended_time"] == pytest.approx(4000, abs=6)
    assert (motion.step(2)["ended_time"], guest.bench("get io4")) == ("none", "0")
    assert [motion.write_errno(name, 0) for name in ("start", "home")] == [errno.EPERM] * 2

    # Set-up is part of the time.
    motion.act("acknowledge")
    assert motion.failure == (set(), "none", "none")
    motion.set(forward_setup_time_ns=50_000_000)
    motion.run()
    assert motion.failure == ({"timeout"}, 1, "forward-setup")


def test_an_axis_wired_backwards_is_caught_by_the_window_behind_it(guest):
    motion, axis = Motion(guest), Axis(guest)
    motion.apply({"distance": 500}, more=move_text(1, {"distance": -500}), **WINDOW)
    axis.fault("backwards")
    motion.run()
    assert motion.failure == ({"below"}, 0, "forward")
    assert motion.step(0)["ended_position"] == -11
    motion.act("acknowledge")
    start = axis.rest()
    assert motion["target"] == start
    motion.run(1)
    assert motion.failure == ({"above"}, 0, "backward")
    assert motion.step(0, move=1)["ended_position"] == start + 11


def test_a_push_at_rest_is_measured_against_the_window_of_the_last_direction(guest):
    def errors_at(offset):
        axis.push(motion["target"] + offset - motion["position"])
        return motion.errors

    motion, axis = Motion(guest), Axis(guest)
    window = {"jitter_low": -7, "jitter_high": 9, "overshoot_low": -20, "overshoot_high": 30}
    motion.apply({"distance": 50}, more=move_text(1, {"distance": -50}), **window)
    for move, inside, outside, error in [
        (None, -7, 10, "above"),
        (0, 30, -8, "below"),
        (0, -7, 31, "above"),
        (1, -20, 10, "above"),
        (1, 9, -21, "below"),
    ]:
        assert move is None or motion.run(move) == set()
        assert errors_at(inside) == errors_at(outside - (1 if outside > 0 else -1)) == set()
        assert errors_at(outside) == {error}
        assert motion.failure == ({error}, "none", "stop")
        motion.act("acknowledge")
        assert (motion.errors, motion["target"]) == (set(), motion["position"])

    # An axis that is back within its window keeps its target.
    target = motion["target"]
    assert errors_at(12) == errors_at(3) == {"above"}
    motion.act("acknowledge")
    assert (motion.errors, motion["target"]) == (set(), target)


def test_too_much_overshoot_fails_in_the_last_hold(guest):
    motion, _ = Motion(guest), Axis(guest)
    motion.apply({"target": 300, "speed": "fast"}, **WINDOW | {"overshoot_high": FAST_COAST // 2})
    motion.run()
    assert motion.failure == ({"above"}, "none", "forward-hold")
    assert motion.flags == {"step0", "above"}


def test_a_limit_switch_bars_only_its_own_direction_and_yields_to_a_trigger(guest):
    motion, axis = Motion(guest), Axis(guest, "--forward-switch 100 --backward-switch -100")
    others = move_text(1, {"distance": -FAR}) + move_text(2, {"distance": FAR, "until": "input0"})
    motion.apply({"distance": FAR}, more=others)
    for move, phase, end in [(0, "forward", 100 + SLOW_COAST), (1, "backward", -100 - SLOW_COAST)]:
        motion.run(move)
        assert motion.failure == ({"limit-switch"}, 0, phase)
        stopped = axis.rest()
        assert stopped == pytest.approx(end, abs=1)
        abuse = axis.report()["into-switch"]
        motion.act("acknowledge")
        assert motion.run(move) == {"limit-switch"}
        assert (axis.rest(), axis.report()["into-switch"]) == (stopped, abuse)
        motion.act("acknowledge")
    assert abuse <= 2 * LATENCY
    assert (motion.run(2), motion["target"]) == (set(), 100)


def test_end_positions_and_a_missing_trigger_end_a_search(guest):
    motion, _ = Motion(guest), Axis(guest)
    others = move_text(1, {"distance": -FAR}) + move_text(2, {"target": 20, "until": "input2"})
    motion.apply({"distance": FAR}, more=others, forward_high=60, backward_low=-40)
    for move, error, position in [
        (0, "end-position", 61),
        (1, "end-position", -41),
        (2, "no-trigger", 20),
    ]:
        assert motion.run(move) == {error}
        assert motion.step(0, move)["ended_position"] == position
        motion.act("acknowledge")
    motion.set(forward_low=50, backward_high=0)
    for move in (0, 1):
        before = motion["position"]
        assert (motion.run(move), motion["position"]) == ({"end-position"}, before)
        motion.act("acknowledge")


def test_a_stop_by_command_input_or_supply_fault_aborts(guest):
    motion, axis = Motion(guest), Axis(guest, ENDLESS)
    alarm = section("counter0", {"alarm": "supply-short"})
    motion.apply({"distance": FAR}, more=alarm, input4="counter0.alarm", stop_on="input2, input4")
    motion.act("stop")
    assert motion.failure == ({"stopped"}, "none", "stop")
    for cause, error in [
        ("echo stop >$CARD/motion0/action", "stopped"),
        ("echo make-safe >$CARD/motion0/action", "stopped"),
        ("tally-bench pulses io2 --count 1 --high 1ticks --low 1ticks", "stop-input"),
        ("tally-bench set cnt0_supply_short 1", "stop-input"),
    ]:
        motion.act("acknowledge")
        assert motion["target"] == axis.rest()
        motion.start()
        motion.await_phase("forward")
        guest.sh(cause)
        motion.await_end()
        assert (motion.failure, guest.bench("get io4")) == (({error}, 0, "forward"), "0")


def test_the_watchdog_aborts_when_the_daemon_hangs(guest):
    motion, axis = Motion(guest), Axis(guest, ENDLESS)
    daemon = guest.sh("systemctl show --property MainPID --value tallyd").stdout.strip()
    motion.apply({"distance": FAR})
    # The pin goes on following the sequencer, so it is the abort that stops the motor.
    guest.write("$CARD/io4/reaction", "continue")
    motion.start()
    motion.await_phase("forward")
    guest.sh(f"kill -{signal.SIGSTOP:d} {daemon}")
    try:
        guest.write("$CARD/watchdog0/timeout_ns", 50_000_000)
        motion.await_end()
    finally:
        guest.sh(f"kill -{signal.SIGCONT:d} {daemon}")
    assert motion.failure == ({"safe"}, 0, "forward")

    stopped = axis.rest()
    motion.act("acknowledge")
    assert (motion.run(), axis.rest()) == ({"safe"}, stopped)


def test_an_absolute_encoder_leads_the_axis_until_one_frame_is_bad(guest):
    motion = Motion(guest)
    guest.bench("encoder enc0 ssi --bits 16 --parity even --position 30000")
    axis = Axis(guest, f"{ENDLESS} --encoder enc0")
    port = section("encoder0", {"protocol": "ssi", "bits": 16, "parity": "even"})
    motion.apply({"target": 29980}, more=port + move_text(1, {"distance": FAR}), source="encoder0")
    guest.wait_until(lambda: "valid" in motion.status)
    assert motion.run() == set()
    assert axis.rest() == pytest.approx(-20, abs=1)

    motion.start(1)
    motion.await_phase("forward")
    guest.bench("encoder enc0 --flip 3")
    motion.await_end()
    assert (motion.failure, guest.bench("get io4")) == (({"invalid"}, 0, "forward"), "0")
    motion.act("acknowledge")
    guest.bench("encoder enc0 --plugged no")
    guest.wait_until(lambda: "valid" not in motion.status)
    assert (motion.write_errno("start", 0), motion.errors) == (errno.ENODATA, set())


def test_unbinding_the_driver_stops_the_axis_and_forgets_home(guest):
    motion, axis = Motion(guest), Axis(guest, ENDLESS)
    motion.apply({"distance": FAR})
    motion.set(home=7000)
    motion.start()
    motion.await_phase("forward")
    guest.unbind()
    stopped = axis.rest()
    guest.bind()
    motion.apply({"distance": 3})
    assert (motion["position"], motion.status) == (stopped, {"valid"})
    assert (motion.run(), motion["target"]) == (set(), stopped + 3)


def test_the_driver_refuses_what_cannot_be_run(guest):
    motion = Motion(guest)
    step = motion.step(0)
    assert motion["position"] == "none"
    assert [motion.write_errno("start", move) for move in (-1, 4, 0)] == [
        errno.ERANGE,
        errno.ERANGE,
        errno.ENOENT,
    ]
    assert step.write_errno("distance", 0) == step.write_errno("speed", "fast") == errno.EINVAL
    step.set(target=100, until=1 << 5)
    assert [motion.write_errno(name, 0) for name in ("start", "home")] == [errno.ENXIO] * 2
    refusal = guest.sh("tallyctl set motion0.source=counter0", check=False).stderr
    assert "motion0.move0.step0.until: names an input that has no signal" in refusal

    motion.apply({"target": 100}, forward_high=100)
    before = guest.get("$CARD/tally/parameters")
    for channel, name, value, error in [
        (motion, "source", "counter7", errno.ENODEV),
        (motion, "forward_low", 100, errno.EINVAL),
        (motion, "forward_high", 99, errno.ERANGE),
        (motion, "jitter_low", 1, errno.ERANGE),
        (motion, "forward_slow", 0x11, errno.EINVAL),
        (motion, "stop_on", 0x101, errno.EINVAL),
        (motion, "input0", "none", errno.EINVAL),
        (motion, "home", 2**62, errno.ERANGE),
        (step, "timeout_ns", 1, errno.ERANGE),
    ]:
        assert channel.write_errno(name, value) == error, name
    assert guest.get("$CARD/tally/parameters") == before


def test_a_target_may_lie_on_an_end_position_but_not_beyond(guest):
    motion = Motion(guest)
    motion.apply({"target": 60}, {"target": -40}, forward_high=60, backward_low=-40)
    assert motion.write_errno("forward_high", 59)
    assert motion.write_errno("backward_low", -39)
