# SPDX-License-Identifier: MIT
"""A seeded random run of a counter core, and the same run on the reference."""

import random
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from bench.rig.counter import ACTIONS, QUADRATURE, CounterCore, line_signal
from bench.rig.encoding import margin_sides
from bench.rig.model import signed
from bench.rig.registers import bit_names, constants
from bench.rig.settings import HIGHEST, LOWEST, Output, Settings
from tests.hdl.reference.channel import Channel, Outcome
from tests.hdl.reference.count import limits

FUNCTIONS = [f"quadrature-{kind}" for kind in ("x4", "x2-a", "x2-b", "x1-a", "x1-b")]
FUNCTIONS += ["pulse-direction", "increase", "decrease"]
COUNT_MODES = ["modulo-n", "non-recycle", "range-limit", "normal"]
EDGES = ["rising", "falling", "both", "index"]
OUTPUT_MODES = ["manual", "at-or-above", "at-or-below", "pulse", "window", "above", "below"]
OUTPUT_MODES += ["between", "outside", "signal", "signal-pulse"]
PINS = ("a", "b", "z", "di")
REACH = 12

# Ticks from an edge at a pin to each thing that it causes.
TO_COUNT, TO_FLAGS, TO_LINES, TO_PINS = 5, 7, 7, 8
# Edges are already on their way when a write is on the bus. It meets those this many ticks old.
AT_GATE, AT_COUNT, AT_OUTPUTS, AT_TRAIN_START, AT_TRAIN_STOP = -2, -2, 0, -1, 1
AT_ACTION, AT_ARM = 1, 2
GATE_SETTINGS = ("enable", "software_gate", "gate", "gate_logic", "gate_action")
# An output's source bypasses the count, and so overtakes the steps.
SOURCE_LEAD = 2


class Snapshot(NamedTuple):
    pins: dict
    position: int
    event_position: int
    flags: int
    lines: int
    do0: int
    do1: int


class RandomRun:
    def __init__(self, seed):
        self._random = random.Random(seed)
        self._centre = self._random.choice([0, 0, 0, 2**32, -(2**32), HIGHEST - 6, LOWEST + 6])
        self._direction, self._pace, self._turning, self._chatter = 1, 0, 0, 0
        self._snapshots, self._latches = [], {}
        self._due = defaultdict(list)

        self.core = CounterCore()
        self.core.loop_back()
        self._start = self.core.model.tick
        self.core.model.each_tick += [self._move, self._record]
        self._rest()

    @property
    def _now(self):
        return self.core.model.tick - self._start

    def _chance(self, share):
        return self._random.random() < share

    def _move(self):
        if not self._pace:
            return
        model = self.core.model
        if self._chance(self._turning):
            self._direction = -self._direction
        if self._chance(self._pace):
            stride = 2 if self._chance(0.02) else self._direction
            phase = QUADRATURE.index((model["a_i"], model["b_i"]))
            model["a_i"], model["b_i"] = QUADRATURE[(phase + stride) % 4]
        for port in ("z_i", "di_i"):
            model[port] ^= self._chance(self._chatter)

    def _record(self):
        model = self.core.model
        ports = ("event_position_o", "raise_o", "lines_o", "do0_o", "do1_o")
        pins = {pin: model[f"{pin}_i"] for pin in PINS}
        count = self.core.count % 2**64
        self._snapshots.append(Snapshot(pins, count, *(model[port] for port in ports)))

    def _rest(self):
        self._pace = 0
        self.core.model.run(16)
        self._latches[self._now - TO_COUNT] = self.core.latched

    def _spin(self):
        choice = self._random.choice
        self._pace, self._turning = choice([1, 1, 0.6, 0.2]), choice([0, 0.03, 0.1, 0.5])
        self._chatter = choice([0, 0.02, 0.05, 0.3])
        self._direction = choice([1, -1])
        self.core.model.run(self._random.randint(5, 70))

    def _expect(self, age, kind, value):
        """Notes a write that was on the bus a tick ago."""
        self._due[self._now - 1 - age].append((kind, value))

    def _commit(self, **changes):
        self.core.stage(**changes)
        self.core.bus.commit()
        settings = self.core.settings
        self._expect(AT_COUNT, "count", settings)
        self._expect(AT_GATE, "gate", settings)
        self._expect(AT_OUTPUTS, "outputs", settings)
        self._expect(AT_TRAIN_START if settings.train_enable else AT_TRAIN_STOP, "train", settings)
        self.core.model.run(7)

    def _commit_at_rest(self, **changes):
        self._rest()
        self._commit(**changes)
        self._rest()

    def _near(self):
        value = self._centre + self._random.randint(-REACH, REACH)
        return min(max(value, LOWEST), HIGHEST)

    def _signal(self, *pins):
        pin = self._random.choice(pins)
        name = line_signal(f"pin_{pin}") if self._chance(0.15) else pin
        return "!" + name if self._chance(0.25) else name

    def change_decoder(self):
        choice = self._random.choice
        self._commit_at_rest(
            function=choice(FUNCTIONS + ["quadrature-x4"] * 6),
            edges=choice(EDGES[:3]),
            input_a=self._signal("a"),
            input_b=self._signal("b"),
            filter=choice([0, 0, 0, 0, 1, 3]),
            filter_b=choice([None, None, None, 0, 2]),
            filter_control=choice([None, None, 0, 4]),
            check_transitions=self._chance(0.7),
        )

    def change_limits(self):
        choice = self._random.choice
        low, high = sorted((self._near(), self._near()))
        if high - low < 3:
            low, high = max(self._centre - REACH, LOWEST), min(self._centre + REACH, HIGHEST)
        direction = choice(["none", "up", "down", "both"])
        self._commit_at_rest(
            count_mode=choice([*COUNT_MODES, "modulo-n", "modulo-n"]),
            low_limit=low,
            high_limit=high,
            main_direction=direction,
            limit_rule="passed" if direction == "none" else choice(["passed", "reached"]),
            preset=None if self._chance(0.2) else self._random.randint(low + 1, high - 1),
            load_restarts=self._chance(0.6),
        )

    def change_gate_signal(self):
        self._commit_at_rest(gate=self._signal("di") if self._chance(0.35) else None)

    def change_gates(self):
        choice = self._random.choice
        self._commit(
            enable=self._chance(0.93),
            software_gate=self._chance(0.75),
            gate_logic=choice(["and", "or"]),
            gate_action=choice(["interrupt", "cancel"]),
        )

    def change_triggers(self):
        choice, has_latch = self._random.choice, self._chance(0.6)
        self._commit_at_rest(
            latch=self._signal("z", "di") if has_latch else None,
            latch_edges=choice(EDGES),
            latch_once=self._chance(0.3),
            latch_reloads=self._chance(0.3),
            latch_gated=self._chance(0.5),
            latch_starts=has_latch and self._chance(0.25),
            sync_enable=self._chance(0.35),
            sync=self._signal("z"),
            sync_edges=choice(EDGES),
            sync_once=self._chance(0.3),
            sync_gate=choice(["!low", self._signal("di")]),
        )

    def _commit_outputs(self, **changes):
        """Leaves out what the driver would refuse."""
        s = replace(self.core.settings, **changes)
        modes = {s.output0.mode, s.output1.mode}
        sides = zip(margin_sides(s.output0), margin_sides(s.output1), strict=True)
        if s.hysteresis and ("window" in modes or any(x * y < 0 for x, y in sides)):
            return
        if not (modes & {"between", "outside"} and s.compare0 > s.compare1):
            self._commit(**changes)

    def change_compare_values(self):
        self._commit_outputs(compare0=self._near(), compare1=self._near())

    def change_hysteresis(self):
        self._commit_outputs(hysteresis=self._random.choice([0, 0, 1, 2, 3]))

    def change_output(self):
        choice = self._random.choice
        name, mode = choice(["output0", "output1"]), choice([*OUTPUT_MODES, "pulse", "pulse"])
        widths = [1, 2, 3, 4, 9] + [0] * 3 * (mode == "pulse")
        output = replace(
            getattr(self.core.settings, name),
            mode=mode,
            compare=choice([0, 1]),
            width=choice(widths),
            enable=self._chance(0.9),
        )
        self._commit_outputs(
            **{name: output},
            output_update=choice(["at-once", "next-count"]),
            manual_override=self._chance(0.8),
        )

    def switch_by_hand(self):
        name = self._random.choice(["output0", "output1"])
        output = getattr(self.core.settings, name)
        self._commit(**{name: replace(output, level=not output.level)})

    def change_train(self):
        self._commit(train_enable=False)
        spacing = self._random.randint(1, 5)
        self._commit(
            train_enable=True,
            train_start=self._near(),
            train_step=self._random.choice([spacing, -spacing]),
            train_width=self._random.randrange(spacing),
            train_pulses=self._random.choice([0, 1, 2, 4]),
        )

    def arm_train(self):
        self.core.parts["train"].write(arm=1)
        self._expect(AT_ARM + 1, "train", replace(self.core.settings, train_enable=False))
        self._expect(AT_ARM, "train", self.core.settings)
        self.core.model.run(4)

    def act(self):
        action = self._random.choice(list(ACTIONS))
        self.core.parts["counter"].write(**ACTIONS[action])
        self._expect(AT_ACTION, "action", action)

    def load(self):
        low, high = limits(self.core.settings)
        value = min(max(self._near(), low), high)
        self.core.parts["counter"].write(load_value=value, load=1)
        self._expect(AT_ACTION, "action", value)

    def play(self, rounds):
        source = line_signal("pin_di")
        self._commit_at_rest(
            compare0=self._near(),
            compare1=self._near(),
            output0=Output(source=source),
            output1=Output(source=source),
        )
        changes = [getattr(self, name) for name in dir(self) if name.startswith("change_")]
        for change in changes:
            change()
        changes += [self.change_output, self.switch_by_hand, self.act, self.load] * 2
        for _ in range(rounds):
            self._spin()
            self._random.choice([*changes, self.arm_train])()
        self._rest()
        self._rest()

    def _observed(self, tick):
        count, pins = self._snapshots[tick + TO_COUNT], self._snapshots[tick + TO_PINS]
        flags = bit_names("counter_flag", self._snapshots[tick + TO_FLAGS].flags)
        has_position = flags - {"output0", "output1", "train_done"}
        train = self._snapshots[tick + TO_LINES].lines >> constants("counter_line")["train"] & 1
        event_position = signed(count.event_position) if has_position else None
        return Outcome(signed(count.position), event_position, flags, pins.do0, pins.do1, train)

    def compare(self, seen):
        """Describes the first tick on which the core and the reference differ, if there is one."""
        channel, gated, history = Channel(Settings(), seen), Settings(), []
        for tick, snapshot in enumerate(self._snapshots[:-TO_PINS]):
            due = dict(self._due[tick])
            gated = due.get("gate", gated)
            channel.count.settings = due.get("count", channel.count.settings)
            if due.keys() & {"count", "gate"}:
                gate = {name: getattr(gated, name) for name in GATE_SETTINGS}
                channel.inputs.change(replace(channel.count.settings, **gate))
            before = channel.output_settings
            channel.output_settings = due.get("outputs", before)
            channel.train.settings = due.get("train", channel.train.settings)

            source = self._snapshots[tick + SOURCE_LEAD].pins["di"]
            expected = channel.tick(snapshot.pins, due.get("action"), source)
            observed = self._observed(tick)
            changed = vars(due["outputs"]) if "outputs" in due else {}
            changes = {k: v for k, v in changed.items() if v != getattr(before, k)}
            history.append((tick, snapshot.pins, due.get("action"), changes, expected))
            latched = self._latches.get(tick, channel.count.latched)
            if observed != expected or latched != channel.count.latched:
                lines = [channel.output_settings, *history[-10:], f"but the core has {observed}"]
                return "\n".join(map(str, [*lines, f"latched {latched}, {channel.count.latched}"]))
        return None
