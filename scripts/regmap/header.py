# SPDX-License-Identifier: MIT
"""Writes the driver's register header."""

from collections.abc import Iterator

from .description import NOTICE, Description

VALUE_COLUMN = 48


def _define(name: str, value: str) -> str:
    start = f"#define {name.upper()}"
    return start + "\t" * max(1, (VALUE_COLUMN - len(start) + 7) // 8) + value


def header(description: Description) -> Iterator[str]:
    yield "/* SPDX-License-Identifier: GPL-2.0-only */"
    yield f"/* {NOTICE} */"
    yield "#ifndef TALLY_REGS_H\n#define TALLY_REGS_H\n\n#include <linux/bits.h>"
    for enum, constants in description.enums.items():
        yield ""
        for constant in constants:
            value = hex(constant.value) if constant.value > 0xFF else str(constant.value)
            yield _define(f"hw_{enum}_{constant.name}", value)
        yield _define(f"hw_num_{enum}s", str(len(constants)))
    for block in description.blocks:
        yield ""
        for register in block.registers:
            prefix = f"reg_{block.name}_{register.name}"
            yield _define(prefix, f"0x{register.offset:03x}")
            for field in register.fields:
                suffix = "mask" if field.name == register.name else field.name
                yield _define(f"{prefix}_{suffix}", f"GENMASK_ULL({field.high}, {field.low})")
    yield "\n#endif /* TALLY_REGS_H */"
