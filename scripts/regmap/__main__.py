# SPDX-License-Identifier: MIT
"""Writes the files that come from the register description, or checks that they are current."""

import argparse
import sys
from pathlib import Path

from . import verilog
from .description import Access, load
from .header import header
from .manual import manual


def generate(root: Path) -> dict[Path, str]:
    description = load(root / "hdl/regs/tally.rdl")
    files = {
        "hdl/regs/generated/tally_regs_pkg.sv": verilog.package(description),
        "kernel/regs.h": header(description),
        "docs/registers.md": manual(description),
    }
    for block in description.blocks:
        # The block table is a ROM, not a bank of registers.
        if block.fields(Access.SETTING, Access.CONTROL):
            files[f"hdl/regs/generated/tally_{block.name}_regs.sv"] = verilog.module(block)
    return {root / name: "\n".join(lines) + "\n" for name, lines in files.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    check = parser.parse_args().check
    for path, text in generate(Path()).items():
        if path.exists() and path.read_text() == text:
            continue
        if check:
            sys.exit(f'{path} is stale: run "make regs"')
        path.write_text(text)


main()
