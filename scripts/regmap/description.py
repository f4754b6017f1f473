# SPDX-License-Identifier: MIT
"""Reads the SystemRDL description into the few shapes that the card uses."""

from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import cast

from systemrdl import RDLCompiler
from systemrdl.node import FieldNode, RegfileNode, RegNode
from systemrdl.rdltypes import UserEnum, is_user_enum

NOTICE = 'Generated from hdl/regs/tally.rdl by "make regs". Do not edit.'


class Access(Enum):
    SETTING = "staged"
    CONTROL = "write"
    COMMAND = "command"
    STATUS = "read"
    TAKEN = "read acts"


@dataclass(frozen=True)
class Field:
    name: str
    low: int
    width: int
    access: Access
    early: bool
    reset: int
    meaning: str

    @property
    def high(self) -> int:
        return self.low + self.width - 1


@dataclass(frozen=True)
class Register:
    name: str
    offset: int
    fields: list[Field]


@dataclass(frozen=True)
class Block:
    name: str
    meaning: str
    registers: list[Register]

    def fields(self, *accesses: Access) -> list[Field]:
        return [f for r in self.registers for f in r.fields if f.access in accesses]


@dataclass(frozen=True)
class Constant:
    name: str
    value: int
    meaning: str


@dataclass(frozen=True)
class Description:
    blocks: list[Block]
    enums: dict[str, list[Constant]]


def _access(node: FieldNode) -> Access:
    if node.is_sw_readable:
        return Access.TAKEN if node.get_property("swacc") else Access.STATUS
    if node.get_property("strobe"):
        return Access.COMMAND
    return Access.SETTING if node.get_property("staged") else Access.CONTROL


def _field(register: RegNode, node: FieldNode) -> Field:
    meaning = [register.get_property("desc"), node.get_property("desc")]
    if encoding := node.get_property("encode"):
        meaning.append(f"See {encoding.type_name}")
    reset = node.get_property("reset")
    return Field(
        # A register with a single field "value" lends it its own name.
        name=register.inst_name if node.inst_name == "value" else node.inst_name,
        low=node.low,
        width=node.width,
        access=_access(node),
        early=bool(node.get_property("early")),
        reset=reset if isinstance(reset, int) else 0,
        meaning=". ".join(filter(None, meaning)),
    )


def _block(node: RegfileNode) -> Block:
    registers = [
        Register(r.inst_name, r.address_offset, [_field(r, f) for f in r.fields()])
        for r in node.registers()
    ]
    return Block(node.inst_name, node.get_property("desc") or "", registers)


def _constants(enum: type[UserEnum]) -> list[Constant]:
    return [Constant(m.name, m.value, m.rdl_desc or "") for m in enum.members.values()]


def load(path: Path) -> Description:
    compiler = RDLCompiler()
    compiler.compile_file(str(path))
    top = compiler.elaborate().top
    enums = {
        name: _constants(cast(type[UserEnum], definition))
        for name, (definition, _) in compiler.namespace.type_ns_stack[0].items()
        if is_user_enum(definition)
    }
    return Description([_block(n) for n in top.children() if isinstance(n, RegfileNode)], enums)
