# SPDX-License-Identifier: MIT
"""From the levels at the pins to what they ask of the count."""

from dataclasses import dataclass, field

CYCLE = [(0, 0), (1, 0), (1, 1), (0, 1)]


@dataclass
class Request:
    step: int = 0
    latch: bool = False
    reload: bool = False
    load: int | None = None
    opened: bool = False
    flags: set = field(default_factory=set)


class Input:
    def __init__(self, seen):
        self.level = self.edge = self._waited = 0
        self._seen = seen

    def tick(self, level, longest_ignored):
        self.edge = 0
        if level == self.level:
            if self._waited:
                self._seen.add("pulse filtered")
            self._waited = 0
        elif self._waited < longest_ignored:
            self._waited += 1
        else:
            self.edge, self.level, self._waited = level - self.level, level, 0

    def choose(self, level):
        self.level, self._waited = level, 0

    def has(self, edges):
        return self.edge in {"rising": (1,), "falling": (-1,), "both": (1, -1)}[edges]


def decode(s, a, b):
    """The step, or None for an illegal transition."""
    if not s.function.startswith("quadrature"):
        down = s.function == "decrease" or (s.function == "pulse-direction" and b.level)
        return a.has(s.edges) * (-1 if down else 1)
    before = a.level - a.edge, b.level - b.edge
    step = [0, 1, None, -1][(CYCLE.index((a.level, b.level)) - CYCLE.index(before)) % 4]
    counts = {
        "x4": True,
        "x2-a": a.edge,
        "x2-b": b.edge,
        "x1-a": a.edge and not b.level,
        "x1-b": b.edge and a.level,
    }[s.function.removeprefix("quadrature-")]
    return step if counts or step is None else 0


class Trigger:
    def __init__(self, name, seen):
        self.armed = True
        self._name, self._seen = name, seen
        self._has_moved = False

    def fires(self, signal, edges, once, allowed, step, direction):
        self._has_moved |= step != 0
        if not signal.edge:
            return False
        has_moved, self._has_moved = self._has_moved, False
        if not (signal.edge == direction if edges == "index" else signal.has(edges)):
            return False
        if edges == "index" and not has_moved:
            verdict = "ignored at rest"
        elif not allowed:
            verdict = "shut out"
        elif not self.armed:
            verdict = "disarmed"
        else:
            self._seen.add(f"{self._name} on {edges} {signal.edge:+}")
            self.armed = not once
            return True
        self._seen.add(f"{self._name} {verdict}")
        return False


class Inputs:
    def __init__(self, settings, seen):
        self.settings, self._seen = settings, seen
        self._inputs = {name: Input(seen) for name in self._signals(settings)}
        self.latch, self.sync = Trigger("latch", seen), Trigger("sync", seen)
        self.direction = 1
        self.is_open, self.is_waiting = True, False
        self._held = Request()
        self._pins = self._far_pins = dict.fromkeys(("a", "b", "z", "di"), 0)
        self._inputs["sync_gate"].choose(1)

    @staticmethod
    def _signals(s):
        names = ("input_a", "input_b", "gate", "latch", "sync", "sync_gate")
        return {name: getattr(s, name) or "low" for name in names}

    def _level(self, signal):
        name = signal.removeprefix("!")
        # As signals of the card, the pins are numbered from 5, and come a tick later.
        if name.isdigit():
            level = list(self._far_pins.values())[int(name) - 5]
        else:
            level = self._pins.get(name, 0)
        return level ^ (name != signal)

    def change(self, new):
        old, self.settings = self.settings, new
        for name, signal in self._signals(new).items():
            if signal != self._signals(old)[name]:
                self._inputs[name].choose(self._level(signal))
        self.latch.armed |= old.latch is None or not new.latch_once
        self.sync.armed |= not old.sync_enable or not new.sync_once
        self.is_waiting = new.latch_starts and (self.is_waiting or not old.latch_starts)

    def _filter(self, pins):
        s = self.settings
        self._far_pins, self._pins = self._pins, pins
        for name, signal in self._signals(s).items():
            own = {"input_a": None, "input_b": s.filter_b}.get(name, s.filter_control)
            self._inputs[name].tick(self._level(signal), s.filter if own is None else own)

    def _move_gate(self, request):
        s, gate = self.settings, self._inputs["gate"]
        gates = [s.software_gate, gate.level] if s.gate else [s.software_gate]
        is_open = s.enable and (any if s.gate_logic == "or" else all)(gates)
        if is_open and not self.is_open:
            request.opened = True
            cancels = s.gate_action == "cancel" and (not s.gate or gate.edge > 0)
            request.reload |= cancels
            by = "signal" if gate.edge else "software beside a signal" if s.gate else "software"
            self._seen.add(f"{s.gate_action} gate opened by {by}")
        self.is_open = is_open

    def _act(self, request, action):
        if isinstance(action, int):
            request.load = action
        if action in ("latch", "retrigger"):
            request.latch = True
            request.flags.add("software_latch")
        request.reload |= action in ("reload", "retrigger")
        self.sync.armed |= action == "arm-sync"
        if action == "arm-latch":
            self.latch.armed, self.is_waiting = True, self.settings.latch_starts

    def tick(self, pins, action):
        s, inputs, request = self.settings, self._inputs, Request()
        self._filter(pins)
        step = decode(s, inputs["input_a"], inputs["input_b"])
        if step is None and s.check_transitions:
            request.flags.add("illegal")
        step = step or 0
        if step:
            self.direction = step
            self._seen.add(f"{s.function} {step:+}")
            if self.is_open and not self.is_waiting:
                request.step = step
            else:
                self._seen.add("step before the first latch" if self.is_open else "step shut out")

        def target(name, edges):
            is_early = edges == "index" and inputs[name].edge < 0
            return self._held if is_early else request

        motion = step, self.direction
        allowed = s.latch and (self.is_open or not s.latch_gated)
        latches = self.latch.fires(inputs["latch"], s.latch_edges, s.latch_once, allowed, *motion)
        if latches:
            latching = target("latch", s.latch_edges)
            latching.latch = True
            latching.reload |= s.latch_reloads
            latching.flags.add("latch")
            if latching is self._held and self.is_open:
                request.step = step
        allowed = s.sync_enable and self.is_open and inputs["sync_gate"].level
        if self.sync.fires(inputs["sync"], s.sync_edges, s.sync_once, allowed, *motion):
            target("sync", s.sync_edges).reload = True
            target("sync", s.sync_edges).flags.add("sync")
        self._move_gate(request)

        if uses_index(s):
            request, self._held = self._held, request
        self._act(request, action)
        # A latch starts the count even on the tick of an arming.
        self.is_waiting &= not latches
        return request


def uses_index(s):
    return (s.latch and s.latch_edges == "index") or (s.sync_enable and s.sync_edges == "index")
