# SPDX-License-Identifier: MIT
"""A pulse channel as its user sees it: settings, actions, readings and pins."""

from dataclasses import replace
from typing import Any

from bench.rig.core_bus import CoreBus
from bench.rig.counter import FIRST_SIGNAL, SETTLE_TICKS
from bench.rig.model import Model
from bench.rig.pulse_settings import PulseSettings, encode
from bench.rig.registers import Bus, bit_mask, bit_names, channel_parts

# The signals that a core by itself has for its inputs.
TRIGGER, GATE = str(FIRST_SIGNAL), str(FIRST_SIGNAL + 1)


class Pulse:
    """One channel, whose pins are bit `channel` of the model's ports `prefix`p_o and d_o."""

    def __init__(
        self, model: Model, bus: Bus, base: int = 0, channel: int = 0, prefix: str = ""
    ) -> None:
        self.model = model
        self.bus = bus
        self.settings = PulseSettings()
        self.parts = channel_parts(bus, "pulse", base)
        self._channel = channel
        self._pins = model.ports[f"{prefix}p_o"], model.ports[f"{prefix}d_o"]

    def p(self) -> int:
        return self._pins[0].value >> self._channel & 1

    def d(self) -> int:
        return self._pins[1].value >> self._channel & 1

    def stage(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
        for part, fields in encode(self.settings).items():
            self.parts[part].update(**fields)

    def commit(self, **changes: Any) -> None:
        self.stage(**changes)
        self.bus.commit()

    def set(self, **changes: Any) -> None:
        self.commit(**changes)
        self.model.run(SETTLE_TICKS)

    def act(self, action: str) -> None:
        self.parts["pulse"].write(**{action: 1})

    def read(self, name: str) -> int:
        return self.parts["pulse"].read(name)

    @property
    def status(self) -> frozenset[str]:
        return bit_names("pulse_state", self.read("state"))

    def take_flags(self) -> frozenset[str]:
        flags = bit_names("pulse_flag", self.parts["flags"].read("flags"))
        self.parts["flags"].write(clear=bit_mask("pulse_flag", *flags))
        self.model.run(3)
        return flags


class PulseCore(Pulse):
    """The module tally_pulse by itself, set up but not yet enabled."""

    def __init__(self, **settings: Any) -> None:
        model = Model("tally_pulse")
        super().__init__(model, CoreBus(model))
        self.set(**{"enable": False, **settings})

    def drive(self, signal: str, level: int, ticks: int = 0) -> None:
        self.model.set_bit("signals_i", int(signal), level)
        self.model.run(ticks)
