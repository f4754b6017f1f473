# SPDX-License-Identifier: MIT
"""The module tally_motion on an axis without inertia.

Times here are instants: the tick on which a position and its inputs were presented together.
"""

from collections import deque
from typing import NamedTuple

from bench.rig.core_bus import CoreBus
from bench.rig.counter import FIRST_SIGNAL
from bench.rig.model import Model, signed
from bench.rig.motion import Motion
from bench.rig.motion_settings import BACKWARD, FIRST_ENCODER, FORWARD, INPUTS
from bench.rig.registers import bit_names, constants

# On the card, a count takes so much longer from its pin than a signal does.
COUNT_LAG = 3
DECISION_LAG = 5
EVENT_LAG = 7
LINES = constants("motion_line")


class Event(NamedTuple):
    time: int
    position: int
    what: frozenset


def event_names(flags):
    first = constants("motion_flag")
    steps = {f"step{n}" for n in range(8) if flags >> first["step"] + n & 1}
    done = {"done"} if flags >> first["done"] & 1 else set()
    return bit_names("motion_error", flags >> first["error"]) | steps | done


class MotionCore(Motion):
    """The axis moves a count every `pace` ticks in the direction of the outputs, times `wiring`.

    An input is high if its bit in `inputs` is, or while the position is in its range in `cams`.
    """

    def __init__(self, position=0, **settings):
        model = Model("tally_motion", absolutes_valid_i=-1)
        super().__init__(model, CoreBus(model))
        self.position, self.inputs, self.cams = position, 0, {}
        self.pace, self.wiring = 1, 1
        self.history, self.events, self.changes = [], [], []
        self._counts = deque([position] * COUNT_LAG)
        self._event_positions = deque([0, 0], maxlen=3)
        self._outputs = 0
        model.each_tick += [self._watch, self._present]
        self.set(inputs=tuple(str(FIRST_SIGNAL + n) for n in range(INPUTS)), **settings)

    @property
    def outputs(self):
        return self.model["lines_o"] & 0xF

    def line(self, name):
        return self.model["lines_o"] >> LINES[name] & 1

    def _watch(self):
        model = self.model
        self._event_positions.append(model["event_position_o"])
        if flags := model["events_o"]:
            position = signed(self._event_positions[0])
            self.events.append(Event(model.tick - EVENT_LAG, position, event_names(flags)))
        if self.outputs != self._outputs:
            self._outputs = self.outputs
            self.changes.append((model.tick, self._outputs))

    def _present(self):
        model, inputs = self.model, self.inputs
        if model.tick % self.pace == 0:
            direction = bool(self._outputs & FORWARD) - bool(self._outputs & BACKWARD)
            self.position += direction * self.wiring
        for number, places in self.cams.items():
            inputs |= (self.position in places) << number
        self.history.append((self.position, inputs))

        self._counts.append(self.position)
        source = self.settings.source or 0
        port = "counts_i" if source < FIRST_ENCODER else "absolutes_i"
        model[port] = self._counts.popleft() % 2**64 << source % FIRST_ENCODER * 64
        model["signals_i"] = inputs << FIRST_SIGNAL
        model["time_i"] = model.tick - DECISION_LAG

    def finish(self, limit=3000):
        """Waits for the end of the movement, and returns the position of each event by its name."""
        self.model.run(4)
        self.model.run_until(lambda: not self.line("running"), limit)
        self.settle()
        return {name: event.position for event in self.events for name in event.what}

    def go(self, *steps, move=0):
        self.events.clear()
        self.changes.clear()
        self.start(*steps, move=move)
        return self.finish()

    def run_to(self, position):
        self.model.run_until(lambda: self.position == position)

    def time_of(self, name):
        (time,) = (event.time for event in self.events if name in event.what)
        return time

    def patterns(self):
        return [pattern for _, pattern in self.changes]
