# SPDX-License-Identifier: MIT
"""Runs cocotb cases in Icarus Verilog, which takes the design as Yosys rewrites it."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import cocotb.config
from find_libpython import find_libpython

from scripts import yosys

OUTPUT = Path("build/pcie")
TIME_LIMIT = 900


@cache
def _compiled(top: str) -> Path:
    (yosys.ROOT / OUTPUT).mkdir(parents=True, exist_ok=True)
    netlist = OUTPUT / f"{top}.v"
    # Registers start at zero, as an FPGA's do.
    yosys.run(f"""
        read_verilog -sv -defer {" ".join(yosys.design_sources())} bench/pcie/stream_rig.sv
        hierarchy -check -top {top}; proc; flatten; opt -fast; memory -nomap -nordff
        setundef -zero -init -params; opt_clean -purge; write_verilog -noattr {netlist}
    """)
    source = yosys.ROOT / netlist
    source.write_text("`timescale 1ns / 1ps\n" + source.read_text())
    program = source.with_suffix(".vvp")
    subprocess.run(["iverilog", "-g2012", "-o", program, source], check=True)
    return program


def simulate(top: str, module: str, **settings: object) -> dict[str, str | None]:
    """For each case in the module, None if it passed, or else the log. Settings become plusargs."""
    program = _compiled(top)
    results = program.with_suffix(".xml")
    results.unlink(missing_ok=True)
    environment = os.environ | {
        "MODULE": module,
        "TOPLEVEL": top,
        "RANDOM_SEED": "1",
        "COCOTB_LOG_LEVEL": "INFO",
        "COCOTB_RESULTS_FILE": str(results),
        "LIBPYTHON_LOC": str(find_libpython()),
        "PYTHONPATH": str(yosys.ROOT),
        "PYTHONWARNINGS": "ignore::FutureWarning",
        "VIRTUAL_ENV": sys.prefix,
    }
    plugin = ["-M", cocotb.config.libs_dir, "-m", cocotb.config.lib_name("vpi", "icarus")]
    plusargs = [f"+{name}={value}" for name, value in settings.items()]
    log = subprocess.check_output(
        ["vvp", "-n", *plugin, program, *plusargs], env=environment, text=True, timeout=TIME_LIMIT
    )
    if not results.exists():
        raise RuntimeError(log)
    cases = ElementTree.parse(results).iter("testcase")
    return {case.attrib["name"]: log if len(case) else None for case in cases}
