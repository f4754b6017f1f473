# SPDX-License-Identifier: MIT
"""Writes the HDL's package of definitions, and a register module for each block."""

from collections.abc import Iterator

from .description import NOTICE, Access, Block, Description, Field

HEAD = f"// SPDX-License-Identifier: MIT\n// {NOTICE}\n"
EARLY_TICKS = 3
STRUCTS = {
    "settings": (Access.SETTING,),
    "control": (Access.CONTROL, Access.COMMAND),
    "status": (Access.STATUS, Access.TAKEN),
}


def _camel(name: str) -> str:
    return name.title().replace("_", "")


def _bits(name: str, width: int, high: int, low: int) -> str:
    return name if high - low + 1 == width else f"{name}[{high}:{low}]"


def package(description: Description) -> Iterator[str]:
    yield HEAD
    yield "// Some constants are only for the host."
    yield "// verilator lint_off UNUSEDPARAM"
    yield "package tally_regs_pkg;"
    for enum, constants in description.enums.items():
        yield ""
        for constant in constants:
            yield f"  localparam int {_camel(enum)}{_camel(constant.name)} = {constant.value};"
        yield f"  localparam int Num{_camel(enum)}s = {len(constants)};"
    for block in description.blocks:
        for struct, accesses in STRUCTS.items():
            if fields := block.fields(*accesses):
                yield "\n  typedef struct packed {"
                for field in reversed(fields):
                    span = f" [{field.width - 1}:0]" if field.width > 1 else ""
                    yield f"    logic{span} {field.name};"
                yield f"  }} {block.name}_{struct}_t;"
    yield "\nendpackage"


def _target(field: Field) -> str:
    return f"{'staged_q' if field.access is Access.SETTING else 'control_o'}.{field.name}"


def _word_writes(field: Field, word: int) -> Iterator[str]:
    low, high = max(field.low, word * 32), min(field.high, word * 32 + 31)
    if low <= high:
        target = _bits(_target(field), field.width, high - field.low, low - field.low)
        yield f"{target} <= {_bits('data_q', 32, high % 32, low % 32)};"


def _writes(block: Block) -> Iterator[str]:
    writable = (Access.SETTING, Access.CONTROL, Access.COMMAND)
    yield "  always_ff @(posedge clk_i) begin"
    for field in block.fields(Access.COMMAND):
        yield f"    {_target(field)} <= '0;"
    yield "    if (write_q) begin"
    yield "      case (word_q)"
    for register in block.registers:
        fields = [f for f in register.fields if f.access in writable]
        for word in range(2):
            if lines := [line for f in fields for line in _word_writes(f, word)]:
                yield f"        First + 7'd{register.offset // 4 + word}: begin"
                yield from (f"          {line}" for line in lines)
                yield "        end"
    yield "        default: ;"
    yield "      endcase"
    yield "    end"
    for field in block.fields(Access.SETTING):
        strobe = "early_q" if field.early else "late_q"
        yield f"    if ({strobe}) settings_o.{field.name} <= {_target(field)};"
    yield "    if (rst_i) begin"
    for field in block.fields(*writable):
        yield f"      {_target(field)} <= {field.width}'h{field.reset:x};"
    yield "    end"
    yield "  end"


def _reads(block: Block) -> Iterator[str]:
    readable = [r for r in block.registers if r.fields[0].access in STRUCTS["status"]]
    yield f"  logic [{len(readable) - 1}:0] read_q;\n"
    for index, register in enumerate(readable):
        if register.fields[0].access is Access.TAKEN:
            yield f"  assign {register.name}_taken_o = read_q[{index}];\n"
    yield "  always_ff @(posedge clk_i) begin"
    yield "    read_q <= '0;"
    yield "    if (selected && bus_i.read) begin"
    for index, register in enumerate(readable):
        yield f"      read_q[{index}] <= bus_i.word == First + 7'd{register.offset // 4};"
    yield "    end"
    terms = []
    for index, register in enumerate(readable):
        parts = [
            f"64'(status_i.{f.name})" + (f" << {f.low}" if f.low else "") for f in register.fields
        ]
        value = "\n          | ".join(parts)
        terms.append(f"(read_q[{index}] ? {value} : '0)")
    yield "    read_data_o <= " + "\n        | ".join(terms) + ";"
    yield "  end"


def module(block: Block) -> Iterator[str]:
    staged = bool(block.fields(Access.SETTING))
    readable = bool(block.fields(*STRUCTS["status"]))
    ports = ["input logic clk_i", "input logic rst_i", "input tally_pkg::bus_t bus_i"]
    for struct, accesses in STRUCTS.items():
        if block.fields(*accesses):
            direction, suffix = ("input", "i") if struct == "status" else ("output", "o")
            ports.append(f"{direction} tally_regs_pkg::{block.name}_{struct}_t {struct}_{suffix}")
    ports += [f"output logic {f.name}_taken_o" for f in block.fields(Access.TAKEN)]
    if readable:
        ports.append("output logic [63:0] read_data_o")

    yield HEAD
    yield f"module tally_{block.name}_regs #("
    yield "    parameter int Slot = 0,"
    yield "    parameter int Offset = 0  // bytes into the slot"
    yield ") ("
    yield ",\n".join(f"    {port}" for port in ports)
    yield ");\n"
    yield "  localparam logic [6:0] First = 7'(Offset / 4);\n"
    yield "  logic selected, write_q, early_q, late_q, unused;"
    yield f"  logic [{EARLY_TICKS - 1}:0] commit_q;"
    yield "  logic [6:0] word_q;"
    yield "  logic [31:0] data_q;"
    if staged:
        yield f"  tally_regs_pkg::{block.name}_settings_t staged_q;"
    yield "\n  assign selected = bus_i.slot == 7'(Slot);"
    yield "  assign unused = ^{bus_i.read, early_q, late_q, data_q};\n"
    yield "  // Kept, so that each block has a copy of the bus close by."
    yield "  (* keep *)"
    yield "  always_ff @(posedge clk_i) begin"
    yield f"    commit_q <= {{commit_q[{EARLY_TICKS - 2}:0], bus_i.commit}};"
    yield (
        "    // A reset commits the staged power-on values, so the settings need none of their own."
    )
    yield "    early_q <= bus_i.commit || rst_i;"
    yield f"    late_q <= commit_q[{EARLY_TICKS - 1}] || rst_i;"
    yield "    write_q <= selected && bus_i.write;"
    yield "    word_q <= bus_i.word;"
    yield "    data_q <= bus_i.data;"
    yield "  end\n"
    yield from _writes(block)
    if readable:
        yield ""
        yield from _reads(block)
    yield "\nendmodule"
