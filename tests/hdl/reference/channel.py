# SPDX-License-Identifier: MIT
"""The parts joined. A tick here has no delays: an edge and all that it causes are on the same."""

from typing import NamedTuple

from tests.hdl.reference.count import Count
from tests.hdl.reference.inputs import Inputs
from tests.hdl.reference.outputs import Switch, Train


class Outcome(NamedTuple):
    position: int
    event_position: int | None
    flags: frozenset
    output0: int
    output1: int
    train: int


class Channel:
    """Each part has settings of its own, so that a change can reach them one after another."""

    def __init__(self, settings, seen):
        self.inputs, self.count = Inputs(settings, seen), Count(settings, seen)
        self.output_settings = settings
        self._switches = {name: Switch(name, settings, seen) for name in ("output0", "output1")}
        self.train = Train(settings, seen)
        self._seen = seen

    def tick(self, pins, action, source):
        count, s = self.count, self.output_settings
        flags = count.tick(self.inputs.tick(pins, action))
        if count.lasting_step:
            values = {"compare0": s.compare0, "compare1": s.compare1, "zero": 0}
            flags |= {flag for flag, value in values.items() if value == count.reached}
        event_position = count.reached if flags else None

        for name, switch in self._switches.items():
            was_on = switch.is_on
            switch.tick(s, count, source)
            if switch.is_on and not was_on:
                flags.add(name)
        if self.train.tick(count):
            flags.add("train_done")

        self._seen.update(f"flag {flag}" for flag in flags)
        levels = (switch.level for switch in self._switches.values())
        return Outcome(count.value, event_position, frozenset(flags), *levels, self.train.level)
