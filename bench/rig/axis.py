# SPDX-License-Identifier: MIT
"""The card's sequencer on its pins, as docs/motion.md connects it."""

from typing import Any

from bench.rig.card import BareCard
from bench.rig.encoding import select
from bench.rig.motion_settings import BACKWARD, FORWARD

FIRST_OUTPUT, OUTPUTS = 4, 3
FORWARD_SWITCH, BACKWARD_SWITCH, TRIGGER, MARK = range(4)


class Axis:
    """Inputs 0 to 2 are io0 to io2, input 3 is the counter's Z, and io4 to io6 drive."""

    def __init__(self, card: BareCard, channel: int = 0, **settings: Any) -> None:
        self.model = card.model
        self._channel = channel
        self.counter, self.motion = card.counters[channel], card.motions[0]
        for n in range(OUTPUTS):
            line = card.line(0, f"output{n}", "motion")
            card.ios[FIRST_OUTPUT + n].write(source=select(line), pushes=1, pulls=1)
        inputs = (*(str(card.signal("io", n)) for n in range(MARK)), card.line(channel, "pin_z"))
        self.motion.set(
            source=channel,
            inputs=inputs,
            forward_needs=f"!{FORWARD_SWITCH}",
            backward_needs=f"!{BACKWARD_SWITCH}",
            **settings,
        )

    @property
    def outputs(self) -> int:
        return self.model["io_o"] >> FIRST_OUTPUT

    @property
    def direction(self) -> int:
        return bool(self.outputs & FORWARD) - bool(self.outputs & BACKWARD)

    def set_input(self, number: int, level: int) -> None:
        if number == MARK:
            self.counter.drive(0, z=level)
        else:
            self.model.set_bit("io_i", number, level)

    def rest(self) -> None:
        """Ends whatever is going on, and makes position 0 the last target."""
        self.motion.set(source=None)
        for number in range(MARK + 1):
            self.set_input(number, 0)
        self.counter.load(0)
        self.motion.set(source=self._channel)
