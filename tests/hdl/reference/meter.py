# SPDX-License-Identifier: MIT
"""The meter and the velocity, from lists of edge times."""

from fractions import Fraction
from itertools import pairwise

from bench.rig.model import CLOCK_HZ

# A result takes 68 ticks. The reference has no other delays, so less the 3 that a time-out takes.
RESULT_DELAY = 68 - 3


def as_register(s, periods, ticks, high_ticks=0):
    """In the units of the meter's register, rounded down."""
    if s.measure == "period":
        return (ticks << 24) // periods
    return min(((high_ticks if s.measure == "duty" else periods) << 64) // ticks, 2**64 - 1)


class Meter:
    """From the opening of the gate, which is tick 0."""

    def __init__(self, settings, seen):
        self._settings, self._seen = settings, seen
        self.reading = None
        self.pulses = self.width = self.period = 0
        self.is_silent = self.is_below = self.is_above = False
        self._now = self._level = self._rises_in_window = 0
        self._last_rise = self._start = self._result = None
        self._periods = []  # (ticks, high ticks)

    def _end_window(self):
        s, periods = self._settings, self._periods
        if periods:
            ticks, high_ticks = map(sum, zip(*periods, strict=True))
            result = "whole periods", as_register(s, len(periods), ticks, high_ticks)
        elif s.measure_method == "continuous" and self._start is not None:
            result = "decay", as_register(s, 1, self._now - self._start)
        else:
            result = "nothing", None
        self._result = self._now + RESULT_DELAY, *result
        self.pulses, self._rises_in_window, self._periods = self._rises_in_window, 0, []
        if s.measure_method == "window":
            self._start = None

    def _blank(self):
        self.reading = 2**64 - 1 if self._settings.measure == "duty" and self._level else 0

    def _publish(self, flags):
        s, (_, kind, value) = self._settings, self._result
        if kind == "nothing":
            self._blank()
        elif kind == "whole periods":
            self.reading = value
        elif s.measure != "duty":
            slower = (max if s.measure == "period" else min)(value, self.reading or 0)
            kind = "decay" if slower == value else "no decay"
            self.reading = slower
        self.reading = self.reading or 0
        if kind == "whole periods" or s.measure_method == "window":
            flags.add("measured")
        self._seen.add(f"{s.measure} by {s.measure_method}: {kind}")

    def _rise(self):
        if self._last_rise is not None:
            self.period = self._now - self._last_rise
        if self._start is not None:
            self._periods.append((self.period, self.width))
        self._last_rise = self._start = self._now
        self._rises_in_window += 1
        self.is_silent = False

    def tick(self, level):
        s, flags = self._settings, set()
        self._now += 1
        edge, self._level = level - self._level, level
        if self._now % s.measure_window == 0:
            self._end_window()
        if edge > 0:
            self._rise()
        elif edge and self._last_rise is not None:
            self.width = self._now - self._last_rise
        if edge and s.capture_edges:
            flags.add("rise" if edge > 0 else "fall")

        if self._result and self._result[0] == self._now:
            self._publish(flags)
        if s.timeout and self._now - (self._last_rise or 0) == s.timeout:
            self.is_silent, self._start = True, None
            flags.add("timeout")
        if self.is_silent:
            self._blank()

        if self.reading is not None:
            below, above = self.reading < s.measure_low, self.reading > s.measure_high
            flags |= {"below"} if below and not self.is_below else set()
            flags |= {"above"} if above and not self.is_above else set()
            self.is_below, self.is_above = below, above
        self._seen.update(f"flag {flag}" for flag in flags)
        return flags


def hertz_as_register(hertz):
    return int(Fraction(hertz) / CLOCK_HZ * 2**64)


def travel(steps, span):
    """The latest (distance, ticks), from steps (tick, direction) of which the first is a start."""
    latest, distance, start = None, 0, steps[0][0]
    for (_, before), (tick, direction) in pairwise(steps):
        distance += direction if direction == before else 0
        if tick - start > span:
            latest, distance, start = (distance, tick - start), 0, tick
    return latest
