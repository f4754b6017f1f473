# SPDX-License-Identifier: MIT
"""Writes the register page of the manual."""

from collections.abc import Iterator

from .description import NOTICE, Description

INTRODUCTION = """\
# Registers

The card has 64 KiB of registers, in blocks of 512 bytes. Each register is 64 bits wide,
little-endian, and accessed as whole 32-bit words. Unused addresses read 0.

- Reading a low word captures the high word, which the next read of a high word returns. There
  is one such latch for the card, so a host reads the pair under a lock, and it never tears.
- **staged** fields take effect on `system.commit`, **write** fields at once, and a **command**
  acts when 1 is written. None of them reads back, which saves a multiplexer as wide as all the
  settings: the driver keeps the copy.
- Reading a **read acts** field has the effect that its row names. A bit that is raised on the very
  tick of the read is kept for the next.
- Times are in ticks.
- A field that selects a signal holds its number in bits 8:0, and inverts it with bit 9. A near
  signal arrives a tick sooner than the others. An input's selector commits three ticks ahead, so
  that the input has its new level when the other settings take effect."""


def manual(description: Description) -> Iterator[str]:
    yield f"<!-- {NOTICE} -->"
    yield INTRODUCTION
    for block in description.blocks:
        yield f"\n## {block.name}\n\n{block.meaning}\n"
        yield "| Offset | Register | Bits | Access | Reset | Meaning |\n|---|---|---|---|---|---|"
        for register in block.registers:
            for field in register.fields:
                name = ".".join(dict.fromkeys([register.name, field.name]))
                bits = f"{field.high}:{field.low}" if field.width > 1 else str(field.low)
                reset = hex(field.reset) if field.reset else ""
                cells = [f"0x{register.offset:03x}", f"`{name}`", bits, field.access.value]
                yield f"| {' | '.join([*cells, reset, field.meaning])} |"
    yield "\n## Constants"
    for enum, constants in description.enums.items():
        yield f"\n### {enum}\n\n| Value | Name | Meaning |\n|---|---|---|"
        for constant in constants:
            value = hex(constant.value) if constant.value > 0xFF else constant.value
            yield f"| {value} | `{constant.name}` | {constant.meaning} |"
