# SPDX-License-Identifier: MIT
"""The figures of one pulse channel."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from bench.figure import Figure
from bench.rig.card import BareCard
from bench.rig.model import CLOCK_HZ
from bench.rig.pulse import Pulse, PulseCore
from bench.rig.pulse_settings import frequency
from bench.rig.registers import field_width
from scripts.formal import prove

SHORTEST_PERIOD = 2
LONGEST_SECONDS = 180
LONGEST_DELAY = 8
WORST_PPM = 1
SPAN = CLOCK_HZ // 50
# From a count of pulses to the edge at P that goes with it.
COUNT_TO_PIN = 2


def _is_exact_at(period: int) -> bool:
    core = PulseCore(mode="train", period=period, width=1, pulses=1000)
    levels: list[int] = []
    core.model.each_tick.append(lambda: levels.append(core.p()))
    core.set(enable=True)
    core.model.run(1100 * period)
    drawn = "".join(map(str, levels)).strip("0")
    # A period without a gap is no period.
    return "0" in drawn and drawn == ("1".ljust(period, "0") * 1000).strip("0")


def shortest_period() -> Figure:
    ticks = next((ticks for ticks in range(1, 9) if _is_exact_at(ticks)), None)
    measured = f"{ticks} clocks, {CLOCK_HZ / ticks / 1e6:g} MHz" if ticks else "never exact"
    return Figure(
        "Shortest period", measured, f"{SHORTEST_PERIOD} clocks", ticks == SHORTEST_PERIOD
    )


def longest_period() -> Figure:
    bits = field_width("pulse", "period")
    seconds = (2**bits - 1) / CLOCK_HZ
    # A proof that also held for a period too wide for the core would show nothing.
    is_proved = not prove("period", Bits=bits) and bool(prove("period", Bits=bits + 1))
    return Figure(
        "Longest period, in steps of a clock",
        f"{seconds:.1f} s, by proof" if is_proved else "not proved",
        f"{LONGEST_SECONDS} s",
        is_proved and seconds >= LONGEST_SECONDS,
    )


def _ticks_until_active(channel: Pulse) -> int:
    return channel.model.run_until(lambda: channel.p() != channel.settings.inversed, limit=100)


def _trigger_delays() -> Iterator[int]:
    card = BareCard()
    sources = {"io_i": str(card.signal("io")), "cnt_di_i": card.line(0, "pin_di")}
    for channel, (port, signal), mode, edges, inversed in product(
        card.pulses,
        sources.items(),
        ("pwm", "pulse", "train"),
        ("rising", "falling"),
        (False, True),
    ):
        channel.set(mode=mode, trigger=signal, trigger_edges=edges, inversed=inversed, enable=False)
        for period in (2, 3, 1000):
            card.model[port] = edges == "falling"
            channel.set(enable=False, period=period, width=period // 2)
            channel.set(enable=True)
            card.model[port] ^= 1
            yield _ticks_until_active(channel)


def trigger_delay() -> Figure:
    delays = list(_trigger_delays())
    return Figure(
        "Trigger to first edge",
        f"{min(delays)} to {max(delays)} clocks, {len(delays)} cases",
        f"{LONGEST_DELAY} clocks, constant",
        min(delays) == max(delays) <= LONGEST_DELAY,
    )


def _next_rise(core: PulseCore) -> tuple[int, int]:
    """Its tick, and how many pulses came before it."""
    counts, was_high = [], 1
    for _ in range(SPAN):
        counts.append(core.model["event_position_o"])
        if core.p() > was_high and len(counts) > COUNT_TO_PIN:
            return core.model.tick, counts[-1 - COUNT_TO_PIN]
        was_high = core.p()
        core.model.run()
    raise TimeoutError("the output stands still")


def _mean_error(hertz: Fraction) -> Fraction:
    core = PulseCore(mode="pwm", enable=True, **frequency(hertz))
    start, first = _next_rise(core)
    core.model.run(SPAN)
    end, last = _next_rise(core)
    return abs(Fraction((last - first) * CLOCK_HZ, end - start) / hertz - 1)


def mean_frequency_error() -> Figure:
    # None of these periods is a whole number of ticks, and some miss one very narrowly.
    frequencies = ["1000.003", "32768", "440000.7", "3579545", "14318180", "41666667", "62499999"]
    worst, hertz = max((_mean_error(Fraction(hertz)), hertz) for hertz in frequencies)
    return Figure(
        "Mean output frequency over 20 ms",
        f"{float(worst) * 1e6:.2f} ppm, at {hertz} Hz",
        f"{WORST_PPM} ppm",
        worst * 10**6 <= WORST_PPM,
    )
