# SPDX-License-Identifier: MIT
"""What "tally-bench trace" prints, as edges in ticks since the start of the trace."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9, "ps": 10**12}


@dataclass
class Waveform:
    initial: int
    edges: list[tuple[int, int]] = field(default_factory=list)  # (tick, new level)

    @property
    def final(self):
        return self.edges[-1][1] if self.edges else self.initial

    @property
    def rising(self):
        return [tick for tick, level in self.edges if level]

    @property
    def falling(self):
        return [tick for tick, level in self.edges if not level]

    @property
    def periods(self):
        return [later - earlier for earlier, later in pairwise(self.rising)]

    @property
    def high_times(self):
        """Of the pulses that lie wholly within the trace."""
        return [end - start for (start, level), (end, _) in pairwise(self.edges) if level]

    @property
    def low_times(self):
        return [end - start for (start, level), (end, _) in pairwise(self.edges) if not level]


class Trace(dict[str, Waveform]):
    """A waveform for each pin. `start` is the card time of tick 0, and `length` the last tick."""

    def load(self, vcd):
        header, changes = vcd.split("$enddefinitions $end")
        clock, start = re.search(r"clock (\d+) Hz, from card time (\d+)", header).groups()
        multiple, unit = re.search(r"\$timescale (\d+) (\w+)", header).groups()
        ticks_per_unit = Fraction(int(clock) * int(multiple), PER_SECOND[unit])
        pins = dict(re.findall(r"\$var wire 1 (\S+) (\S+)", header))

        self.start = int(start)
        for word in changes.split():
            if word.startswith("#"):
                self.length = round(int(word[1:]) * ticks_per_unit)
            elif (pin := pins[word[1:]]) in self:
                self[pin].edges.append((self.length, int(word[0])))
            else:
                self[pin] = Waveform(initial=int(word[0]))
        return self
