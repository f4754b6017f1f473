# SPDX-License-Identifier: MIT
"""Runs inside nextpnr after packing, and pins every cell where the placer puts it.

The placer reads whole numbers, with times in picoseconds:

    columns, rows, period; how many sites, units, cells, nets, sinks and arcs
    each site of a RAM or multiplier: kind, column, the row of logic below it
    each unit: cells, alignment
        each cell: kind, column, lane, whether it uses M, enable, reset
    each net: driver, launch time or -1, sinks
        each sink: cell, set-up time or -1, whether its wire is dedicated, arcs
            each arc: net, delay

It writes a line for each cell: column, row, and lane or site.
"""

import os
import subprocess
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

LUT, FLIP_FLOP, RAM, MULTIPLIER = range(4)
KINDS = {"TRELLIS_COMB": LUT, "TRELLIS_FF": FLIP_FLOP, "DP16KD": RAM, "MULT18X18D": MULTIPLIER}
LANES = 8
DEDICATED = {"FCI", "F1", "FXA", "FXB", "DI"}
CONSTANTS = {"$PACKER_GND_NET", "$PACKER_VCC_NET"}

# nextpnr's figures for an LFE5UM5G. They only guide the placer.
LAUNCH = {FLIP_FLOP: 309, RAM: 1400}
RESET_SETUP, RAM_SETUP, MULTIPLIER_DELAY = 225, 85, 2538
LUT_DELAYS = {
    **{port: {"F": 141, "FCO": 278, "OFX": 239} for port in "ABCD"},
    **{port: {"OFX": 140} for port in ("M", "F1", "FXA", "FXB")},
    "FCI": {"F": 245, "FCO": 22},
}


@dataclass(eq=False)
class Cell:
    name: str
    kind: int
    inputs: dict[str, str]
    outputs: dict[str, str]
    params: dict[str, str]

    def control(self, port: str, *params: str) -> tuple[str | None, ...]:
        return self.inputs.get(port), *(self.params.get(name) for name in params)


# The alignment, and each cell with its lane. A chain's lanes go on into the next tiles.
Unit = tuple[int, list[tuple[Cell, int]]]


def read_cells(ctx: Any) -> Iterator[Cell]:
    for name, found in ctx.cells:
        if found.type in KINDS:
            cell = Cell(name, KINDS[found.type], {}, {}, {})
            for key, value in found.params:
                cell.params[key] = str(value)
            for port, pin in found.ports:
                if pin.net and not port.startswith("CLK"):
                    side = cell.outputs if pin.type.name == "PORT_OUT" else cell.inputs
                    side[port] = pin.net.name
            yield cell


def find_units(cells: list[Cell]) -> Iterator[Unit]:
    driver = {net: cell for cell in cells for net in cell.outputs.values()}
    # follower[port][cell] has that cell's output on that dedicated input.
    follower = {
        port: {driver[c.inputs[port]]: c for c in cells if c.inputs.get(port) in driver}
        for port in DEDICATED
    }
    taken: set[Cell] = set()

    def unit(align: int, members: list[Cell]) -> Unit:
        placed = [(cell, lane) for lane, cell in enumerate(members)]
        placed += [(follower["DI"][c], lane) for c, lane in placed if c in follower["DI"]]
        taken.update(cell for cell, _ in placed)
        return align, placed

    def slice_of(even: Cell) -> list[Cell]:
        return [even, driver[even.inputs["F1"]]]

    for cell in cells:
        if cell.params.get("MODE") == "CCU2" and cell.inputs.get("FCI") not in driver:
            chain = [cell]
            while chain[-1] in follower["FCI"]:
                chain.append(follower["FCI"][chain[-1]])
            yield unit(LANES, chain)
        elif "FXA" in cell.inputs:
            halves = (slice_of(driver[cell.inputs[port]]) for port in ("FXB", "FXA"))
            yield unit(4, [lut for half in halves for lut in half])
    for cell in cells:
        if "F1" in cell.inputs and cell not in taken:
            yield unit(2, slice_of(cell))
    for cell in sorted(cells, key=lambda cell: cell.kind):
        if cell not in taken:
            yield unit(1, [cell])


def describe_units(units: list[Unit]) -> Iterator[list[int]]:
    numbers: dict[object, int] = defaultdict(lambda: len(numbers))
    for align, members in units:
        yield [len(members), align]
        for cell, lane in members:
            enable = numbers[cell.control("CE", "CEMUX", "GSR")]
            reset = numbers[cell.control("LSR", "LSRMUX", "SRMODE", "CLKMUX")]
            yield [cell.kind, *divmod(lane, LANES), int("M" in cell.inputs), enable, reset]


def describe_sink(cell: Cell, port: str, nets: dict[str, int], is_constant: bool) -> list[int]:
    if is_constant:
        return [-1, 0, 0]
    setup, delays = -1, {}
    if cell.kind == LUT:
        delays = LUT_DELAYS[port]
    elif cell.kind == MULTIPLIER:
        delays = dict.fromkeys(cell.outputs, MULTIPLIER_DELAY)
    else:
        setup = RAM_SETUP if cell.kind == RAM else RESET_SETUP if port == "LSR" else 0
    arcs = [(nets[net], delays[out]) for out, net in cell.outputs.items() if out in delays]
    return [setup, int(port in DEDICATED), len(arcs), *(number for arc in arcs for number in arc)]


def describe(units: list[Unit], part: list[int], sites: list[list[int]]) -> str:
    cells = [cell for _, members in units for cell, _ in members]
    drivers = {net: i for i, cell in enumerate(cells) for net in cell.outputs.values()}
    nets = {net: number for number, net in enumerate(drivers)}
    sinks: dict[str, list[list[int]]] = {net: [] for net in drivers}
    for i, cell in enumerate(cells):
        for port, net in cell.inputs.items():
            if net in sinks:
                sinks[net].append([i, *describe_sink(cell, port, nets, net in CONSTANTS)])

    every_sink = [sink for of_net in sinks.values() for sink in of_net]
    arcs = sum(sink[3] for sink in every_sink)
    counts = [len(sites), len(units), len(cells), len(nets), len(every_sink), arcs]
    lines = [part + counts, *sites, *describe_units(units)]
    for net, driver in drivers.items():
        lines += [[driver, LAUNCH.get(cells[driver].kind, -1), len(sinks[net])], *sinks[net]]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def place(ctx: Any, command: list[str], mhz: float) -> None:
    bels: dict[int, dict[tuple[int, int, int], str]] = {kind: {} for kind in KINDS.values()}
    for bel in ctx.getBels():
        if (kind := KINDS.get(ctx.getBelType(bel))) is not None:
            at = ctx.getBelLocation(bel)
            bels[kind][at.x, at.y, at.z // 4 if kind < RAM else at.z] = bel
    columns, rows = (sorted({at[axis] for at in bels[LUT]}) for axis in (0, 1))
    sites = [(kind, at) for kind in (RAM, MULTIPLIER) for at in bels[kind]]

    units = list(find_units(list(read_cells(ctx))))
    design = describe(
        units,
        [len(columns), len(rows), round(1e6 / mhz)],
        [[kind, columns.index(x), bisect(rows, y)] for kind, (x, y, _) in sites],
    )
    placement = subprocess.check_output(command, input=design, text=True).splitlines()

    cells = (cell for _, members in units for cell, _ in members)
    for cell, line in zip(cells, placement, strict=True):
        x, y, slot = map(int, line.split())
        spot = (columns[x], rows[y], slot) if cell.kind < RAM else sites[slot][1]
        ctx.cells[cell.name].setAttr("BEL", bels[cell.kind][spot])


if "ctx" in globals():
    place(globals()["ctx"], [os.environ["PLACER"], os.environ["SEED"]], float(os.environ["MHZ"]))
