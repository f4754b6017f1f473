# SPDX-License-Identifier: MIT
"""A pulse core under a script. Each cause is given by the tick on which it acts at the pins."""

from bench.rig.pulse import GATE, TRIGGER, PulseCore
from bench.rig.registers import bit_names
from tests.hdl.watch import Watch

# Ticks to the pins. A signal has already spent two in its pin's synchroniser.
FROM_SIGNAL, FROM_ACTION, FROM_COMMIT, FROM_SAFE = 6, 6, 9, 4
# A commit takes the staged values this long after it was on the bus.
COMMIT_TICKS = 3
LEAD_IN = 60


class PulseRun(PulseCore):
    def __init__(self, **settings):
        super().__init__(**settings)
        self._origin = self.model.tick + LEAD_IN
        self._watches = {"p": Watch(self.model, self.p), "d": Watch(self.model, self.d)}
        self._raised = []
        self.model.each_tick.append(self._note_flags)

    def _note_flags(self):
        for flag in bit_names("pulse_flag", self.model["raise_o"]):
            self._raised.append((flag, self.model.tick - self._origin))

    def until(self, tick):
        self.model.run(self._origin + tick - self.model.tick)
        return self

    def change(self, tick, **changes):
        self.stage(**changes)
        self.until(tick - FROM_COMMIT).bus.commit()
        self.model.run(COMMIT_TICKS)
        return self

    def command(self, tick, action):
        self.until(tick - FROM_ACTION).act(action)
        return self

    def input(self, tick, level):
        self.until(tick - FROM_SIGNAL).drive(TRIGGER, level)
        return self

    def input_at(self, tick, level):
        """Does not wait, so that the edge can fall within a commit."""

        def drive_when_due():
            if self.model.tick == self._origin + tick - FROM_SIGNAL:
                self.model.set_bit("signals_i", int(TRIGGER), level)

        self.model.each_tick.append(drive_when_due)
        return self

    def input_pulse(self, start, end):
        return self.input(start, 1).input(end, 0)

    def trigger(self, tick):
        return self.input_pulse(tick, tick + 1)

    def gate(self, tick, level):
        self.until(tick - FROM_SIGNAL).drive(GATE, level)
        return self

    def safe(self, tick, level):
        self.until(tick - FROM_SAFE).model["safe_i"] = level
        return self

    def edges(self, pin="p"):
        return [(tick - self._origin, level) for tick, level in self._watches[pin].edges]

    def pulses(self, pin="p"):
        """The start and end of each time away from the first level. The last may have no end."""
        ticks = [tick for tick, _ in self.edges(pin)]
        return list(zip(ticks[::2], [*ticks[1::2], None], strict=False))

    def raised(self, wanted):
        return [tick for flag, tick in self._raised if flag == wanted]


def started(**settings):
    """It is enabled on tick 0."""
    return PulseRun(**settings).change(0, enable=True)


def waiting(**settings):
    """It is enabled before tick 0, and has a trigger."""
    return PulseRun(trigger=TRIGGER, **settings).change(-30, enable=True)


def train(start, period, width, pulses):
    return [(start + n * period, start + n * period + width) for n in range(pulses)]
