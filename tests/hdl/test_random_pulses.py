# SPDX-License-Identifier: MIT
"""Random stimulus and settings, with a pulse core and the reference compared on every tick."""

import os
import random
from functools import cache
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from bench.rig.pulse import GATE, TRIGGER, PulseCore
from bench.rig.pulse_settings import encode
from bench.rig.registers import bit_names, constants
from tests.hdl.reference.pulse import Channel, OnOffDelay

SEEDS = range(int(os.environ.get("SEEDS", "40")))
ROUNDS = 120

# Ticks from each cause to the tick of the reference, and from there to each effect.
FROM_SIGNAL, FROM_SAFE, FROM_ACTION, FROM_SHAPE, FROM_CONTROL = 3, 1, 3, 5, 6
TO_POSITION, TO_LINES, TO_FLAGS, TO_PINS = 1, 2, 3, 3
SHAPE = ("period", "fraction", "width", "steady", "repeats", "backward", "hold", "delay")

RULES = {
    *("width 0", "width 1", "full width", "carry", "shape kept", "reversed", "same direction"),
    *("single done", "train done", "steps done", "train repeated", "steps repeated"),
    *(f"frozen in {stage}" for stage in ("hold", "delay", "pulses", "mid-pulse")),
    *("triggered", "restart", "reload", "ignore", "trigger ignored", "trigger disarmed"),
    *("reloaded at the very end", "reloaded after the end"),
    *("start waits for the gate", "aborted in mid-pulse"),
    *(f"flag {flag}" for flag in ("done", "period", "trigger", "software_trigger", "error")),
}


class Outcome(NamedTuple):
    out: int
    direction: int
    flags: frozenset
    position: int | None


def fields(settings):
    return SimpleNamespace(**encode(settings)["pulse"])


class RandomRun:
    def __init__(self, seed):
        self._random = random.Random(seed)
        self.core = PulseCore(mode="pwm", trigger=TRIGGER, gate=GATE, inversed=bool(seed % 2))
        self._first = fields(self.core.settings)
        self._snapshots, self._commits, self._actions = [], {}, {}
        self._triggering = self._shutting = 0
        self.core.model.each_tick += [self._chatter, self._record]

    def _chance(self, share):
        return self._random.random() < share

    def _chatter(self):
        model = self.core.model
        is_open = model["signals_i"] >> int(GATE) & 1
        moves_gate = self._chance(self._shutting if is_open else 5 * self._shutting)
        model["signals_i"] ^= self._chance(self._triggering) << int(TRIGGER)
        model["signals_i"] ^= moves_gate << int(GATE)

    def _record(self):
        ports = ("signals_i", "safe_i", "lines_o", "raise_o", "event_position_o")
        self._snapshots.append([self.core.model[port] for port in ports])

    def _commit(self, **changes):
        self.core.commit(**changes)
        self._commits[len(self._snapshots) - 1] = fields(self.core.settings)
        self.core.model.run(FROM_SHAPE)

    def _calm(self):
        self._triggering = self._shutting = 0
        self.core.model.run(6)

    def _shape(self, mode):
        period = self._random.choice([2, 2, 3, 4, 7])
        if mode != "pwm":
            return {"period": period, "width": self._random.randint(1, period - 1), "fraction": 0}
        fraction = self._random.choice([0, self._random.getrandbits(24)])
        return {"period": period, "width": self._random.randint(0, period), "fraction": fraction}

    def change_mode(self):
        # A start that meets a new delay may wait for either, so it has a test of its own.
        self._calm()
        choice = self._random.choice
        mode = choice([m for m in ("pwm", "train", "pulse", "steps") if m != self._mode])
        waits = {"delay": choice([0, 0, 1, 2, 5]), "setup": choice([1, 2, 3])}
        self._commit(mode=mode, hold=choice([1, 2, 3]), **waits, **self._shape(mode))

    @property
    def _mode(self):
        return self.core.settings.mode

    def change_shape(self):
        if self._mode != "pulse":
            self._commit(**self._shape(self._mode), backward=self._chance(0.5))

    def change_count(self):
        self._commit(
            pulses=self._random.choice([1, 2, 3, 6]),
            repeat=self._chance(0.3),
            update=self._random.choice(["next-period", "next-sequence"]),
        )

    def change_trigger(self):
        choice = self._random.choice
        self._commit(
            starts=choice(["on-enable", "on-command"]),
            trigger_edges=choice(["rising", "falling", "both"]),
            trigger_once=self._chance(0.15),
            when_busy=choice(["ignore", "restart", "reload"]),
        )

    def change_gates(self):
        self._commit(
            software_gate=self._chance(0.85), gate_logic=self._random.choice(["and", "or"])
        )

    def switch_off_and_on(self):
        self._commit(enable=False)
        self._commit(enable=True)

    def be_safe(self):
        self.core.model["safe_i"] = 1
        self.core.model.run(self._random.randint(1, 9))
        self.core.model["safe_i"] = 0

    def act(self):
        action = self._random.choice(["start", "stop", "retrigger", "retrigger", "arm"])
        self.core.act(action)
        self._actions[len(self._snapshots) - 1 + FROM_ACTION] = action

    def play(self):
        self.core.model.run(FROM_SIGNAL)
        self._commit(enable=True)
        changes = [getattr(self, name) for name in dir(self) if name.startswith("change_")]
        changes += [self.change_shape, self.change_count, self.act, self.act]
        for _ in range(ROUNDS):
            self._triggering = self._random.choice([0, 0.05, 0.15, 0.4])
            self._shutting = self._random.choice([0.01, 0.01, 0.1])
            self.core.model.run(self._random.randint(1, 30))
            self._random.choice([*changes, self.switch_off_and_on, self.be_safe])()
        self._calm()
        self.core.act("stop")
        self._actions[len(self._snapshots) - 1 + FROM_ACTION] = "stop"
        self._calm()

    def _observed(self, tick):
        lines, line = self._snapshots[tick + TO_LINES][2], constants("pulse_line")
        flags = bit_names("pulse_flag", self._snapshots[tick + TO_FLAGS][3])
        position = self._snapshots[tick + TO_POSITION][4] if flags else None
        return Outcome(lines >> line["out"] & 1, lines >> line["direction"] & 1, flags, position)

    def compare(self, seen):
        """Describes the first tick on which the core and the reference differ, if there is one."""
        channel, shape, control, history = Channel(self._first, seen), self._first, self._first, []
        for tick in range(FROM_SIGNAL, len(self._snapshots) - TO_FLAGS):
            shape = self._commits.get(tick - FROM_SHAPE, shape)
            control = self._commits.get(tick - FROM_CONTROL, control)
            s = SimpleNamespace(**vars(control) | {name: getattr(shape, name) for name in SHAPE})
            signals = self._snapshots[tick - FROM_SIGNAL][0]
            inputs = [signals >> int(signal) & 1 for signal in (TRIGGER, GATE)]
            causes = self._actions.get(tick), *inputs, self._snapshots[tick - FROM_SAFE][1]
            flags, sequence = channel.tick(s, *causes), channel.sequence
            position = sequence.reached if flags else None
            expected = Outcome(sequence.wave ^ s.inversed, sequence.direction, flags, position)
            history.append((tick, causes, s.kind, sequence.stage, expected))
            if (observed := self._observed(tick)) != expected:
                return "\n".join(map(str, [s, *history[-10:], f"but the core has {observed}"]))
        counts = [self.core.read(name) for name in ("sequences", "latched")]
        return None if counts == [channel.sequences, channel.latched] else f"counts are {counts}"


@cache
def outcome(seed):
    run, seen = RandomRun(seed), set()
    run.play()
    return run.compare(seen), seen


def test_sequences_agree_with_the_reference():
    for seed in SEEDS:
        difference, _ = outcome(seed)
        assert difference is None, f"seed {seed}:\n{difference}"


def test_the_stimulus_reaches_every_rule():
    assert RULES - set().union(*(outcome(seed)[1] for seed in SEEDS)) == set()


def compare_delays(seed, seen):
    rng, delays = random.Random(seed), [0, 0, 1, 2, 3, 5, 8, 11]
    core = PulseCore(mode="delay", trigger=TRIGGER, enable=True, delay=0, width=0)
    model, snapshots, commits = core.model, [], {}

    def chatter():
        model["signals_i"] ^= (rng.random() < 0.25) << int(TRIGGER)
        snapshots.append((model["signals_i"] >> int(TRIGGER), core.p(), model["raise_o"]))

    model.each_tick.append(chatter)
    for _ in range(60):
        core.commit(delay=rng.choice(delays), width=rng.choice(delays))
        commits[len(snapshots) - 1 + FROM_SHAPE] = core.settings.width, core.settings.delay
        model.run(rng.randint(FROM_SHAPE, 60))

    reference, off_and_on = OnOffDelay(seen), (0, 0)
    for tick in range(FROM_SIGNAL, len(snapshots) - TO_PINS):
        off_and_on, level = commits.get(tick, off_and_on), snapshots[tick - FROM_SIGNAL][0]
        flags = {"error"} if reference.tick(tick, level, off_and_on[level]) else set()
        _, pin, raised = snapshots[tick + TO_PINS]
        assert (pin, bit_names("pulse_flag", raised)) == (reference.level, flags), (seed, tick)


def test_the_on_off_delay_agrees_with_the_reference():
    seen = set()
    for seed in SEEDS[::2]:
        compare_delays(seed, seen)
    cases = ("too short", "started again", "came out as the next went in")
    assert seen == {f"{level} {case}" for level in (0, 1) for case in cases}


@pytest.mark.parametrize("inversed", [0, 1])
def test_the_dead_time_holds_under_random_changes(inversed):
    rng = random.Random(inversed)
    core = PulseCore(mode="pwm", dead_time=3, inversed=inversed, trigger=TRIGGER, gate=GATE)
    model, levels = core.model, []

    def chatter():
        model["signals_i"] ^= (rng.random() < 0.03) << int(TRIGGER)
        model.set_bit("signals_i", int(GATE), rng.random() < 0.9)
        levels.append((core.p() ^ inversed, core.d() ^ inversed))

    model.each_tick.append(chatter)
    for _ in range(600):
        period = rng.randint(7, 20)
        core.commit(
            mode=rng.choice(["pwm", "pwm", "pwm", "train"]),
            enable=rng.random() < 0.9,
            period=period,
            width=rng.randint(0, period),
            dead_time=rng.randint(3, 5),
            starts="on-enable",
            when_busy="restart",
        )
        model.run(rng.randint(5, 40))
    last_on, gaps = [None, None], set()
    for tick, pair in enumerate(levels):
        assert pair != (1, 1)
        for pin in (0, 1):
            if pair[pin] and last_on[1 - pin] is not None:
                gaps.add(tick - last_on[1 - pin] - 1)
            last_on[pin] = tick if pair[pin] else last_on[pin]
    assert min(gaps) == 3
