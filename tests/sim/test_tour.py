# SPDX-License-Identifier: MIT
"""The tour of "make demo" shows what it says it shows."""

import re
from itertools import pairwise

from tests.harness import Trace


def test_tour(guest):
    tour = guest.run(["tally-tour"])
    outputs = dict(re.findall(r"^\$ (.*)\n((?:[^$#\n].*\n|\$timescale.*\n)*)", tour.stdout, re.M))

    def output_of(start):
        (output,) = (output for command, output in outputs.items() if command.startswith(start))
        return output

    assert set(tour.stderr.splitlines()) <= {"WARNING: High-speed mode not enabled"}
    assert "Kernel driver in use: tally" in output_of("lspci")
    assert output_of("cat count0/count") == "1000\n"

    timescale, changes = output_of("tally-bench trace").split("$end")
    header = f"clock {guest.clock} Hz, from card time 0 {timescale} $var wire 1 ! pwm"
    pwm = Trace().load(f"{header} $enddefinitions $end {changes}")["pwm"]
    assert set(pwm.periods) == {guest.clock // 1000}
    assert set(pwm.high_times) == {guest.clock // 4000}

    samples = [[int(word) for word in row.split()] for row in output_of("iio_readdev").splitlines()]
    steps = [(later[0] - earlier[0], later[1] - earlier[1]) for earlier, later in pairwise(samples)]
    assert steps == [(5, guest.clock // 1000)] * 5

    assert re.search(r"counter0.*compare0.*\b500\b", output_of("cat /tmp/events"))
    assert output_of("tallyctl get counter0.position") == "600\n"
