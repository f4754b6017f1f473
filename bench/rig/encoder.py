# SPDX-License-Identifier: MIT
"""An absolute-encoder port as its driver sees it, with a simulated encoder on its pins."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from bench.rig.core_bus import CoreBus
from bench.rig.counter import FIRST_SIGNAL, SETTLE_TICKS
from bench.rig.encoder_settings import EncoderSettings, encode
from bench.rig.model import Model, signed
from bench.rig.registers import Bus, bit_mask, bit_names, channel_parts, constants
from bench.rig.simulated_encoder import SimulatedEncoder

# The signals that a core by itself has for its inputs.
TRIGGER, LATCH = str(FIRST_SIGNAL), str(FIRST_SIGNAL + 1)
# Until a new encoder shows an idle line, through any cable.
WAKE_TICKS = 1700
# The settings that an encoder and its master must agree on.
FORMAT = ("bits", "code", "parity", "leading_bits", "trailing_bits", "steps")
EXCHANGES = {"select": 0b001110, "read": 0b100011, "write": 0b011100, "reset": 0b101010}
SUPPLEMENTS = {"select": 0b001001, "read": 0b100100, "write": 0b011011, "reset": 0b101101}


class Raised(NamedTuple):
    tick: int
    flags: frozenset[str]
    position: int
    stamp: int


class EncoderPort:
    def __init__(self, model: Model, bus: Bus, base: int = 0) -> None:
        self.model = model
        self.bus = bus
        self.settings = EncoderSettings()
        self.parts = channel_parts(bus, "encoder", base)
        self.link = self.parts["link"]

    def set(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
        for part, fields in encode(self.settings).items():
            self.parts[part].update(**fields)
        self.bus.commit()
        self.model.run(SETTLE_TICKS)

    def act(self, action: str) -> None:
        self.parts["encoder"].write(**{action: 1})

    def read(self, name: str) -> int:
        return self.parts["encoder"].read(name)

    @property
    def position(self) -> int:
        return signed(self.read("position"))

    @property
    def status(self) -> frozenset[str]:
        return bit_names("encoder_state", self.read("state")) - {"backward"}

    def wait_for(self, condition: Callable[[], object], limit: int = 400_000) -> None:
        end = self.model.tick + limit
        while not condition():
            if self.model.tick > end:
                raise TimeoutError(f"still waiting after {limit} ticks, at {sorted(self.status)}")
            self.model.run(40)

    def next_frame(self) -> None:
        """Waits until one more frame has been judged."""
        counts = self.parts["encoder"].read_beside("positions")
        self.wait_for(lambda: self.parts["encoder"].read_beside("positions") != counts)
        self.model.run(8)

    def _request(self, **fields: int) -> bool:
        self.link.write(**fields)
        self.link.write(send=1)
        return self._outcome()

    def _outcome(self) -> bool:
        self.model.run(4)
        self.wait_for(lambda: not self.link.read("busy"))
        return not self.link.read("failed")

    def probe(self) -> bool:
        self.link.write(probe=1)
        return self._outcome()

    def exchange(self, action: str, code: int, content: int = 0, extras: int = 0) -> int | None:
        """The 24 bits of the reply to an EnDat 2.1 command, or None if it failed."""
        fields = {"command": EXCHANGES[action], "code": code, "content": content}
        is_done = self._request(**fields, exchange=1, has_block=0, extras=extras)
        return self.words()[0] if is_done else None

    def supplement(
        self, action: str, code: int, content: int = 0, *, extras: int, block: int | None = None
    ) -> bool:
        fields = {"command": SUPPLEMENTS[action], "code": code, "content": content}
        fields |= {"has_block": block is not None, "block": block or 0}
        return self._request(**fields, exchange=0, extras=extras)

    def words(self) -> list[int | None]:
        fields = self.link.read_beside("word0")
        return [fields[f"word{n}"] if fields[f"good{n}"] else None for n in range(2)]


class EncoderCore(EncoderPort):
    """The module tally_encoder by itself. `device` has the options that only the encoder takes."""

    def __init__(self, protocol: str, device: dict[str, Any] | None = None, **settings: Any):
        model = Model("tally_encoder")
        super().__init__(model, CoreBus(model))
        options = {name: settings[name] for name in FORMAT if settings.get(name) is not None}
        if protocol != "sincos":
            options = {"bits": self.settings.bits, **options}
            options["delay"] = f"{settings.get('delay', 0)}ticks"
        self.device = SimulatedEncoder(protocol, **options | (device or {}))
        self.raised: list[Raised] = []
        self.device.plug_into(model, on_raise=self._note)
        self.watch_all_but(*["update"] * (protocol == "sincos" or "sincos" in settings))
        model.run(WAKE_TICKS)
        if protocol == "sincos":
            self.set(sincos=True, **settings)
        else:
            self.set(protocol=protocol, **settings)

    def watch_all_but(self, *flags: str) -> None:
        self.device.watch(bit_mask("encoder_flag", *set(constants("encoder_flag")) - set(flags)))

    def sample(self) -> tuple[int, int]:
        """The position and its stamp, from the sampler's port."""
        sample = self.model["sample_o"] >> 53
        return signed(sample >> 128), sample % 2**64

    def _note(self, tick: int) -> None:
        flags = bit_names("encoder_flag", self.model["raise_o"])
        self.raised.append(Raised(tick, flags, *self.sample()))

    def take_raised(self) -> list[str]:
        """The flags since the last call, without the updates."""
        raised, self.raised = self.raised, []
        return [flag for each in raised for flag in sorted(each.flags - {"update"})]

    def updates(self, count: int) -> list[Raised]:
        """The next so many positions."""
        first = len(self.raised)

        def found() -> list[Raised]:
            return [each for each in self.raised[first:] if "update" in each.flags]

        self.wait_for(lambda: len(found()) >= count, limit=200_000 * count)
        return found()[:count]

    def show(self, position: int) -> int:
        """Moves the shaft between two frames, and returns the position after the next."""
        self.device.change(position=position)
        self.next_frame()
        return self.position

    def drive(self, signal: str, level: int, ticks: int = 0) -> None:
        self.model.set_bit("signals_i", int(signal), level)
        self.model.run(ticks)
