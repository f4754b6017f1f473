# SPDX-License-Identifier: MIT
"""Tick tables: a row for each signal, and a column of equal width for each tick or few.

    a      __--__--__
    count  0 1   2

In a row of levels, `_` is low and `-` (or `‾`) high. In a row of numbers, each holds until the
next.
"""

import re

LEVELS = {"_": 0, "-": 1, "‾": 1}


def parse(text, width=1):
    """Each row's values by its name. A column is `width` characters."""
    lines = [line.rstrip() for line in text.splitlines() if line.strip()]
    start = min(re.match(r"\s*\S+\s+", line).end() for line in lines)
    columns = -((start - max(map(len, lines))) // width)
    table = {}
    for line in lines:
        name, drawing = line[:start].strip(), line[start:]
        if set(drawing) <= set(LEVELS):
            drawing = drawing.ljust(columns * width, drawing[-1])
            cells = [drawing[i : i + width] for i in range(0, len(drawing), width)]
            assert all(len(set(cell)) == 1 for cell in cells), f"{name} changes within a column"
            table[name] = [LEVELS[cell[0]] for cell in cells]
            continue
        table[name] = [None] * columns
        for number in re.finditer(r"\S+", drawing):
            column, offset = divmod(number.start(), width)
            assert not offset, f"{name}: {number[0]} is not at the start of a column"
            table[name][column:] = [int(number[0])] * (columns - column)
    return table


def play(model, table, inputs, outputs, ticks=1, look_after=None):
    """Drives the table's inputs, and returns the table as it turned out.

    `inputs` has a setter for each name, and `outputs` a getter. An output in a column is what
    shows after that column's `ticks` clock edges, or after `look_after` of them. Other rows are
    taken for the names of ports.
    """
    driven = [name for name in table if name in inputs or name.endswith("_i")]
    seen = {name: table[name] if name in driven else [] for name in table}
    start = model.tick
    for column in range(len(next(iter(table.values())))):
        for name in driven:
            if name in inputs:
                inputs[name](table[name][column])
            else:
                model[name] = table[name][column]
        model.run(look_after or ticks)
        for name in table.keys() - driven:
            value = outputs[name]() if name in outputs else model[name]
            seen[name].append(None if table[name][column] is None else value)
        model.run(start + (column + 1) * ticks - model.tick)
    return seen


def check(model, text, width=1, ticks=1):
    """Runs a table whose rows are all ports."""
    table = parse(text, width)
    assert play(model, table, {}, {}, ticks) == table
