# SPDX-License-Identifier: MIT
"""Runs tallyctl record, and reads what it wrote."""

import csv
import re


def start(guest, arguments, file="run.csv", user=None):
    """The file appears once the stream runs."""
    guest.run(["rm", "-f", file])
    process = guest.start(["tallyctl", "record", "-o", file, *arguments.split()], user=user)
    guest.wait_until(lambda: guest.exists(file) or not process.is_running)
    assert guest.exists(file), process.stderr
    return process


def rows(text):
    assert text.endswith("\n")
    return list(csv.DictReader(text.splitlines()))


def column(text, name):
    return [int(row[name]) for row in rows(text)]


def summary(result):
    """Gives the numbers received and lost."""
    found = re.search(r"(\d+) \w+ received, (\d+) lost\n\Z", result.stderr)
    assert found, result.stderr
    return int(found[1]), int(found[2])


def changes(vcd):
    """Gives each variable's times and values."""
    header, body = vcd.split("$enddefinitions $end\n")
    names = dict(re.findall(r"\$var \w+ \d+ (\S+) (\S+) \$end", header))
    found = {name: [] for name in names.values()}
    for line in body.splitlines():
        if line[0] == "#":
            time = int(line[1:])
        else:
            value, code = line[1:].split() if line[0] == "r" else (line[0], line[1:])
            found[names[code]].append((time, value))
    return found
