# SPDX-License-Identifier: MIT
"""Registers, fields and constants by their names in the register description."""

from functools import cache
from typing import Protocol

from bench.rig.model import ROOT
from scripts.regmap.description import Access, Field, Register, load

DESCRIPTION = load(ROOT / "hdl" / "regs" / "tally.rdl")
WORD = 0xFFFF_FFFF


class Bus(Protocol):
    def write_word(self, address: int, value: int) -> None: ...
    def read(self, address: int) -> int: ...
    def commit(self) -> None: ...


@cache
def constants(enum: str) -> dict[str, int]:
    return {constant.name: constant.value for constant in DESCRIPTION.enums[enum]}


@cache
def bit_names(enum: str, bits: int) -> frozenset[str]:
    return frozenset(name for name, bit in constants(enum).items() if bits >> bit & 1)


def bit_mask(enum: str, *names: str) -> int:
    return sum(1 << constants(enum)[name] for name in set(names))


@cache
def _fields(kind: str) -> dict[str, tuple[Register, Field]]:
    (block,) = (block for block in DESCRIPTION.blocks if block.name == kind)
    return {f.name: (register, f) for register in block.registers for f in register.fields}


def field_width(kind: str, name: str) -> int:
    return _fields(kind)[name][1].width


class Block:
    """One block of registers. As settings do not read back, it keeps a copy, like the driver."""

    def __init__(self, bus: Bus, kind: str, base: int = 0) -> None:
        self._bus = bus
        self._base = base
        self._fields = _fields(kind)
        self._kept = {name: field.reset for name, (_, field) in self._fields.items()}

    def address(self, name: str) -> int:
        return self._base + self._fields[name][0].offset

    def read(self, name: str) -> int:
        return self.read_beside(name)[name]

    def read_beside(self, name: str) -> dict[str, int]:
        """All the fields that share a register with this one, from one read."""
        value = self._bus.read(self.address(name))
        return {f.name: value >> f.low & (1 << f.width) - 1 for f in self._fields[name][0].fields}

    def write(self, **values: int) -> None:
        """Writes the words that hold these fields. Negative values are two's complement."""
        words: dict[tuple[int, int], Register] = {}
        for name, value in values.items():
            register, field = self._fields[name]
            assert -(1 << field.width - 1) <= value < 1 << field.width, f"{name} = {value}"
            self._kept[name] = value & (1 << field.width) - 1
            for word in range(field.low // 32, field.high // 32 + 1):
                words[register.offset, word] = register

        for (offset, word), register in words.items():
            whole = sum(self._kept[f.name] << f.low for f in register.fields)
            self._bus.write_word(self._base + offset + 4 * word, whole >> 32 * word & WORD)
        for name in values:
            if self._fields[name][1].access is Access.COMMAND:
                self._kept[name] = 0

    def update(self, **values: int) -> None:
        """Writes only what differs from the copy."""
        self.write(
            **{
                name: value
                for name, value in values.items()
                if (value - self._kept[name]) % (1 << self._fields[name][1].width)
            }
        )

    def set(self, **values: int) -> None:
        """Writes and commits."""
        self.write(**values)
        self._bus.commit()


def channel_parts(bus: Bus, kind: str, base: int) -> dict[str, Block]:
    """A channel's own block and its parts. A part's name starts with its kind, as in pin_do0."""
    kinds = {block.name for block in DESCRIPTION.blocks}
    return {
        part: Block(bus, part if part in kinds else part.split("_")[0].rstrip("01"), base + offset)
        for part, offset in {kind: 0, **constants(f"{kind}_part")}.items()
    }
