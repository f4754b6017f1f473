# SPDX-License-Identifier: MIT
"""The figures of one counter channel."""

import random
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from bench.figure import Figure
from bench.rig.counter import SETTLE_TICKS, CounterCore
from bench.rig.model import CLOCK_HZ
from bench.rig.registers import bit_names
from bench.rig.settings import Output

LONGEST_DELAY = 8
WORST_PPM = 2
WINDOW = CLOCK_HZ // 100


def _is_exact_at(ticks_per_count: int) -> bool:
    """Whether every count, limit flag and compare flag of a random walk across 2^32 is right."""
    low, high, compare = 2**32 - 20, 2**32 + 20, 2**32
    core = CounterCore(low_limit=low, high_limit=high, compare0=compare)
    core.load(low)
    model, rng = core.model, random.Random(0)
    counts: list[int] = [low]
    flags: list[str] = []

    def watch() -> None:
        if core.count != counts[-1]:
            counts.append(core.count)
        flags.extend(bit_names("counter_flag", model["raise_o"]))

    model.each_tick.append(watch)
    right_counts, right_flags, direction = [low], [], 1
    for _ in range(50_000):
        direction = -direction if rng.random() < 0.05 else direction
        core.edge(direction, ticks_per_count)
        count = right_counts[-1] + direction
        right_counts.append(low + (count - low) % (high - low + 1))
        causes = {high + 1: "overflow", low - 1: "underflow", compare: "compare0"}
        right_flags += [causes[count]] if count in causes else []
    core.settle()
    return counts == right_counts and flags == right_flags


def count_rate() -> Figure:
    ticks = next((ticks for ticks in range(1, 9) if _is_exact_at(ticks)), None)
    measured = f"{ticks} clock a count, {CLOCK_HZ / ticks / 1e6:g} M/s" if ticks else "never exact"
    return Figure("Count rate, limits and compare exact", measured, "1 clock a count", ticks == 1)


def _delay(settings: dict[str, object], direction: int, edges: int, pace: int) -> int:
    core = CounterCore(**settings)
    for _ in range(edges - 1):
        core.edge(direction, pace)
    core.edge(direction, 0)
    return core.model.run_until(lambda: core.pin("do0"), limit=100)


def _delays(function: str, output: Output, direction: int, hysteresis: int) -> Iterator[int]:
    """Ticks from the edge that makes the deciding step to the pin, over speeds and phases."""
    beyond = hysteresis + 1 if output.mode in ("above", "below") else 0
    for distance in range(5, 9):
        value = direction * distance
        settings = {"function": function, "output0": output, "hysteresis": hysteresis}
        settings |= {"compare0": value, "compare1": value}
        # A slow approach finds that edge by the count alone.
        core = CounterCore(**settings)
        for edges in range(1, 100):
            core.edge(direction, SETTLE_TICKS)
            if core.position == value + direction * beyond:
                yield from (_delay(settings, direction, edges, pace) for pace in (1, 2, 7))
                break
        else:
            raise RuntimeError(f"{function} does not count")


def compare_delay() -> Figure:
    functions = [f"quadrature-{kind}" for kind in ("x4", "x2-a", "x2-b", "x1-a", "x1-b")]
    delays = [
        delay
        for function, direction, hysteresis in product(
            [*functions, "pulse-direction"], (1, -1), (0, 2)
        )
        for output in (
            Output("at-or-above" if direction > 0 else "at-or-below"),
            Output("above" if direction > 0 else "below"),
            Output("pulse", width=5),
            Output("pulse") if hysteresis else Output("window"),
        )
        for delay in _delays(function, output, direction, hysteresis)
    ]
    return Figure(
        "Input edge to compare output",
        f"{min(delays)} to {max(delays)} clocks, {len(delays)} cases",
        f"{LONGEST_DELAY} clocks, constant",
        min(delays) == max(delays) <= LONGEST_DELAY,
    )


def _errors(hertz: Fraction, method: str) -> Iterator[Fraction]:
    core = CounterCore(measure="frequency", measure_method=method, measure_window=WINDOW)
    core.square_wave(CLOCK_HZ / hertz, 100)
    for _ in range(2 if hertz < 1_000_000 else 1):
        core.square_wave(CLOCK_HZ / hertz, WINDOW)
        yield abs((core.measurement or 0) / hertz - 1)


def frequency_error() -> Figure:
    # None of these periods is a whole number of ticks.
    frequencies = ["1000.003", "1001.7", "1099.9", "3333.1", "10007.3", "99991.7", "1000003.1"]
    cases = [*product(frequencies, ("window", "continuous"))]
    cases += [("9999991.3", "continuous"), ("29999989.7", "window")]
    worst, hertz = max(
        (error, hertz) for hertz, method in cases for error in _errors(Fraction(hertz), method)
    )
    return Figure(
        "Frequency error over a 10 ms window",
        f"{float(worst) * 1e6:.2f} ppm, at {hertz} Hz",
        f"{WORST_PPM} ppm, 1 kHz to 30 MHz",
        worst * 10**6 <= WORST_PPM,
    )
