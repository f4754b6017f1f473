# SPDX-License-Identifier: MIT
"""Proves the properties in tests/formal for all time, and reaches their cover statements.

Arguments choose proofs by name. Yosys turns each into a circuit, and ABC checks that.
"""

import json
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from scripts import yosys

SOURCES = Path("tests/formal")
OUTPUT = Path("build/formal")
TIME_LIMIT = 900
# These bound the searches from power-on, whose reset takes 16 ticks.
BASE_TICKS, COVER_TICKS = 24, 64


class Proof(NamedTuple):
    claim: str
    induction: int = 0  # its depth; without one, ABC looks for an invariant itself
    is_quick: bool = True
    has_two_clocks: bool = False


PROOFS = {
    "axil_slave": Proof("The card's register port keeps the protocol"),
    "axil_master": Proof("The bridge's register port keeps the protocol"),
    "axi_writer": Proof("The card's write master keeps the protocol", induction=3),
    "fifo": Proof("A queue neither loses nor repeats"),
    "record_queue": Proof("Nor does an event source's"),
    "crossing": Proof("Nor does one between two clocks", has_two_clocks=True),
    "flags": Proof("No flag is lost to a clear"),
    "limits": Proof("The count stays within its limits", induction=6, is_quick=False),
    "period": Proof("A period is never a mix of two settings", induction=3),
    "dead_time": Proof("Complementary outputs are never both on", induction=4),
    "watchdog": Proof("An expired watchdog means safe outputs", induction=8),
    "ring": Proof("DMA stays inside its ring", induction=6, is_quick=False),
}


def _write_circuits(name: str, parameters: dict[str, int]) -> None:
    """One with the assertions, and one in which each cover statement is an assertion to refute."""
    parts = SOURCES / "parts"
    sources = [*yosys.design_sources(), parts / "power_on.sv", parts / "axi_checker.sv"]
    choices = " ".join(f"-chparam {key} {value}" for key, value in parameters.items())
    clocking = "clk2fflogic" if PROOFS[name].has_two_clocks else "async2sync"
    write = "aigmap; opt_clean -purge; write_aiger -zinit"
    stem = OUTPUT / name
    (yosys.ROOT / OUTPUT).mkdir(parents=True, exist_ok=True)
    # A wire marked hierconn joins the design's wire of the same name as the design is flattened.
    yosys.run(f"""
        read_verilog -sv -formal -defer {" ".join(map(str, sources))} {SOURCES}/{name}_proof.sv
        hierarchy -check -top {name}_proof {choices}; proc; opt_clean
        opt_reduce; memory_collect; opt_clean; memory_map; flatten
        opt_clean; check -assert; {clocking}; chformal -lower
        opt -keepdc -fast -noff; techmap; setundef -anyseq; dffunmap; design -save whole
        chformal -cover -remove; {write} -ywmap {stem}-assert.json {stem}-assert.aig
        design -load whole; chformal -assert -remove; techmap -map {parts}/cover_as_assertion.v
        techmap; {write} -ywmap {stem}-cover.json {stem}-cover.aig
    """)


def _abc(circuit: Path, commands: str) -> str:
    script = f"read {circuit}.aig; fold; strash; {commands}"
    return subprocess.check_output(
        ["berkeley-abc", "-c", script], cwd=yosys.ROOT, text=True, timeout=TIME_LIMIT
    )


def _statements(circuit: Path) -> list[str]:
    described = json.loads((yosys.ROOT / f"{circuit}.json").read_text())
    return [".".join(path).replace("\\", "") for path in described["asserts"]]


def _check_assertions(circuit: Path, induction: int) -> str | None:
    log = _abc(circuit, f"bmc3 -F {BASE_TICKS}" if induction else "pdr")
    if failure := re.search(r"Output (\d+) of miter .* was asserted in frame (\d+)", log):
        return f"{_statements(circuit)[int(failure[1])]} fails on tick {failure[2]}"
    if not induction:
        return None if "Property proved" in log else log
    if f"No output asserted in {BASE_TICKS} frames" not in log:
        return log
    log = _abc(circuit, f"orpos; ind -F {induction + 1}")
    return None if "Networks are equivalent" in log else "the induction fails"


def _check_covers(circuit: Path) -> str | None:
    log = _abc(circuit, f"bmc3 -a -F {COVER_TICKS}")
    reached = {int(index) for index in re.findall(r"Output +(\d+) was asserted", log)}
    missed = [name for index, name in enumerate(_statements(circuit)) if index not in reached]
    return None if reached and not missed else f"never reached: {', '.join(missed) or 'anything'}"


def prove(name: str, **parameters: int) -> str | None:
    """What is wrong, if anything."""
    _write_circuits(name, parameters)
    problem = _check_assertions(OUTPUT / f"{name}-assert", PROOFS[name].induction)
    return problem or _check_covers(OUTPUT / f"{name}-cover")


def main(names: list[str]) -> int:
    if unknown := set(names) - set(PROOFS):
        print(f"no proof is named {min(unknown)}; there are:", *PROOFS, file=sys.stderr)
        return 2

    all_hold = True
    for name in names or PROOFS:
        start = time.monotonic()
        problem = prove(name)
        verdict = f"FAILED: {problem}" if problem else "proved"
        seconds = time.monotonic() - start
        print(f"{name:<12} {PROOFS[name].claim:<46} {seconds:4.0f} s  {verdict}", flush=True)
        all_hold &= not problem
    return 0 if all_hold else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
