# SPDX-License-Identifier: MIT
"""A motion sequencer as its user sees it: settings, steps, actions and readings."""

from dataclasses import replace
from typing import Any, NamedTuple

from bench.rig.counter import SETTLE_TICKS
from bench.rig.model import Model, signed
from bench.rig.motion_settings import MotionSettings, Step, encode, encode_step
from bench.rig.registers import Bus, bit_names, channel_parts

MOVE_STEPS = 8


class Record(NamedTuple):
    errors: frozenset[str]
    time: int
    position: int
    target: int


class Motion:
    def __init__(self, model: Model, bus: Bus, base: int = 0) -> None:
        self.model = model
        self.bus = bus
        self.settings = MotionSettings()
        self.parts = channel_parts(bus, "motion", base)
        self._copies = 0

    def settle(self) -> None:
        self.model.run(SETTLE_TICKS)

    def set(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
        for part, fields in encode(self.settings).items():
            self.parts[part].update(**fields)
        self.bus.commit()
        self.settle()

    def stage_steps(self, *steps: Step, first: int = 0) -> None:
        """Writes the copies that are not in use. It needs a commit before the next call."""
        table = self.parts["steps"]
        for index, step in enumerate(steps, first):
            self._copies ^= 1 << index
            table.update(**encode_step(step))
            table.write(store_step=index, store_copy=self._copies >> index & 1, store=1)
        table.write(copies=self._copies)

    def load(self, *steps: Step, first: int = 0) -> None:
        self.stage_steps(*steps, first=first)
        self.bus.commit()
        self.settle()

    def launch(self, chosen: int, move: int = 0) -> None:
        """`chosen` has a bit for each step."""
        self.parts["motion"].write(start=chosen, movement=move)

    def start(self, *steps: Step, move: int = 0) -> None:
        self.load(*steps, first=move * MOVE_STEPS)
        self.launch(2 ** len(steps) - 1, move)

    def act(self, action: str) -> None:
        self.parts["motion"].write(**{action: 1})
        self.settle()

    def read(self, name: str) -> int:
        return signed(self.parts["motion"].read(name))

    @property
    def errors(self) -> frozenset[str]:
        return bit_names("motion_error", self.read("errors"))

    def record(self, index: int) -> Record | None:
        table = self.parts["steps"]
        table.write(shown=index)
        self.model.run(4)
        if not table.read("ended"):
            return None
        return Record(
            bit_names("motion_error", table.read("ended_errors")),
            *(signed(table.read(f"ended_{name}")) for name in ("time", "position", "target")),
        )
