# SPDX-License-Identifier: MIT
"""A counter channel as its user sees it: settings, actions, readings and pins."""

from dataclasses import replace
from fractions import Fraction
from math import ceil
from typing import Any

from bench.rig.core_bus import CoreBus
from bench.rig.encoding import encode
from bench.rig.model import CLOCK_HZ, Model, signed
from bench.rig.registers import Bus, bit_mask, bit_names, channel_parts, constants
from bench.rig.settings import Settings

# Long enough for an edge or a write to show everywhere.
SETTLE_TICKS = 17
# The levels of A and B, going up.
QUADRATURE = ((0, 0), (1, 0), (1, 1), (0, 1))
# The position is the top word of counter_sample_t.
SAMPLE_POSITION_SHIFT = 3 * 64 + 40
FIRST_SIGNAL = constants("signal_number")["low"] + 1
ACTIONS = {
    "latch": {"latch": 1, "announce": 1},
    "retrigger": {"latch": 1, "reload": 1, "announce": 1},
    "reload": {"reload": 1},
    "arm-latch": {"arm_latch": 1},
    "arm-sync": {"arm_sync": 1},
}


class Counter:
    """One channel, whose pins are bit `channel` of the model's ports `prefix`NAME_i and _o."""

    def __init__(
        self, model: Model, bus: Bus, base: int = 0, channel: int = 0, prefix: str = ""
    ) -> None:
        self.model = model
        self.bus = bus
        self.settings = Settings()
        self.parts = channel_parts(bus, "counter", base)
        self._channel = channel
        self._prefix = prefix
        self._tracks = model.ports[f"{prefix}a_i"], model.ports[f"{prefix}b_i"]
        self._wave_start = 0

    def settle(self) -> None:
        self.model.run(SETTLE_TICKS)

    def stage(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
        for part, fields in encode(self.settings).items():
            self.parts[part].update(**fields)

    def set(self, **changes: Any) -> None:
        self.stage(**changes)
        self.bus.commit()
        self.settle()

    def act(self, action: str) -> None:
        if action == "arm-train":
            self.parts["train"].write(arm=1)
        else:
            self.parts["counter"].write(**ACTIONS[action])
        self.settle()

    def load(self, value: int) -> None:
        self.parts["counter"].write(load_value=value, load=1)
        self.settle()

    def pin(self, name: str) -> int:
        direction = "o" if f"{self._prefix}{name}_o" in self.model.ports else "i"
        return self.model[f"{self._prefix}{name}_{direction}"] >> self._channel & 1

    def drive(self, ticks: int = SETTLE_TICKS, **levels: int) -> None:
        for name, level in levels.items():
            self.model.set_bit(f"{self._prefix}{name}_i", self._channel, level)
        self.model.run(ticks)

    def pulse(self, name: str, ticks: int = SETTLE_TICKS) -> None:
        self.drive(ticks, **{name: 1})
        self.drive(ticks, **{name: 0})

    def edge(self, direction: int, ticks: int = 1) -> None:
        """One quadrature edge, up for 1 and down for -1."""
        a, b = self._tracks
        is_level = not (a.value ^ b.value) >> self._channel & 1
        (a if is_level == (direction > 0) else b).value ^= 1 << self._channel
        self.model.run(ticks)

    def move(self, edges: int, ticks: int = 1) -> None:
        for _ in range(abs(edges)):
            self.edge(1 if edges > 0 else -1, ticks)
        self.settle()

    def square_wave(
        self, period: Fraction | int, ticks: int, duty: Fraction = Fraction(1, 2)
    ) -> None:
        """Drives A for `ticks`, in a phase that goes on from one call to the next."""
        model, end = self.model, self.model.tick + ticks
        start = self._wave_start = self._wave_start or model.tick
        # Whole numbers, as a fast signal has a great many edges.
        unit = Fraction(period).denominator * duty.denominator
        whole, high = int(period * unit), int(period * duty * unit)
        pin, bit = self._tracks[0], 1 << self._channel
        while model.tick < end:
            phase = (model.tick - start) * unit % whole
            pin.value = pin.value | bit if phase < high else pin.value & ~bit
            left = ceil(((high if phase < high else whole) - phase) / unit)
            model.run(min(left, end - model.tick))

    @property
    def position(self) -> int:
        return signed(self.parts["counter"].read("position"))

    @property
    def latched(self) -> int:
        return signed(self.parts["counter"].read("latched"))

    @property
    def status(self) -> frozenset[str]:
        return bit_names("counter_state", self.parts["counter"].read("state"))

    def take_flags(self) -> frozenset[str]:
        flags = bit_names("counter_flag", self.parts["flags"].read("flags"))
        self.parts["flags"].write(clear=bit_mask("counter_flag", *flags))
        self.model.run(3)
        return flags

    @property
    def measurement(self) -> Fraction | None:
        """In hertz, seconds or percent."""
        if "measured" not in self.status:
            return None
        unit = {
            "frequency": Fraction(CLOCK_HZ, 2**64),
            "period": Fraction(1, CLOCK_HZ * 2**24),
            "duty": Fraction(100, 2**64),
        }
        return self.parts["meter"].read("reading") * unit[self.settings.measure]

    @property
    def velocity(self) -> Fraction:
        """In counts a tick, and never more than one count in the time since the last."""
        travel = self.parts["velocity"].read_beside("distance")
        age = self.parts["velocity"].read("age")
        distance, timeout = signed(travel["distance"], 24), self.settings.timeout
        if not distance or (timeout and age >= timeout):
            return Fraction(0)
        speed = min(Fraction(abs(distance), travel["ticks"]), Fraction(1, age))
        return speed if distance > 0 else -speed


class CounterCore(Counter):
    """The module tally_counter by itself."""

    def __init__(self, **settings: Any) -> None:
        model = Model("tally_counter")
        super().__init__(model, CoreBus(model))
        self.set(**settings)

    @property
    def count(self) -> int:
        """The position on this tick. Reading the register takes several."""
        return signed(self.model["sample_o"] >> SAMPLE_POSITION_SHIFT)

    def line(self, name: str) -> int:
        return self.model["lines_o"] >> constants("counter_line")[name] & 1

    def loop_back(self) -> None:
        """Makes its lines signals, with the numbers that the first counter's have on a card."""
        lines, signals = self.model.ports["lines_o"], self.model.ports["signals_i"]

        def connect() -> None:
            signals.value = lines.value << FIRST_SIGNAL

        self.model.each_tick.append(connect)


def line_signal(name: str) -> str:
    """A line of a counter core that is looped back, as a setting."""
    return str(FIRST_SIGNAL + constants("counter_line")[name])
