# SPDX-License-Identifier: MIT
"""Ways to look at output pins, and to drive inputs to the tick while doing so."""

from itertools import pairwise

from tests.harness import Waveform
from tests.kernel.counter import nanoseconds

TICKS_TO_PULSE = 8
# No period that a test replaces is longer.
LONGEST_PERIOD = 400
LEAD_IN = 10

OUTPUT_PINS = (
    *(f"cnt{index}_{pin}" for index in range(4) for pin in ("do0", "do1")),
    *(f"pwm{index}_{pin}" for index in range(4) for pin in "pd"),
)
IO_PINS = tuple(f"io{index}" for index in range(8))


def settled(guest, *pins):
    """Their waveforms, from when any period that was running has ended."""
    trace = guest.trace(5 * LONGEST_PERIOD, *pins)
    return [_since(trace[pin], LONGEST_PERIOD) for pin in pins]


def shape_of(waveform):
    """Its level if it is steady, or else its period and high time, which must not vary."""
    if not waveform.edges:
        return waveform.initial
    periods, high_times = set(waveform.periods), set(waveform.high_times)
    assert len(periods) == len(high_times) == 1, (periods, high_times)
    return periods.pop(), high_times.pop()


def shapes(guest, *pins):
    return [shape_of(waveform) for waveform in settled(guest, *pins)]


def shape(guest, pin):
    return shapes(guest, pin)[0]


def spans(waveform, origin=0):
    """The start and end of each whole pulse."""
    return [
        (start - origin, end - origin)
        for (start, level), (end, _) in pairwise(waveform.edges)
        if level
    ]


def stimulate(guest, *pins, then=300, **inputs):
    """Traces pins while each input, which must be low, gets pulses given as (start, end)."""
    changes = sorted(
        (LEAD_IN + tick, level, pin)
        for pin, pulses in inputs.items()
        for pulse in pulses
        for tick, level in zip(pulse, (1, 0), strict=True)
    )
    tick_ns = nanoseconds(guest, 1)
    lines = ["$timescale 1 ns $end", *(f"$var wire 1 {pin} {pin} $end" for pin in inputs)]
    lines += ["$enddefinitions $end", "#0", *(f"0{pin}" for pin in inputs)]
    lines += [f"#{tick * tick_ns} {level}{pin}" for tick, level, pin in changes]
    guest.put("stimulus.vcd", "\n".join(lines) + "\n")
    connections = " ".join(f"{pin}={pin}" for pin in inputs)
    return guest.trace(then, *pins, *inputs, during=f"tally-bench play stimulus.vcd {connections}")


def responses(guest, *pins, **inputs):
    """Each pin's pulses, on the inputs' time scale and less the card's documented delay."""
    trace = stimulate(guest, *pins, **inputs)
    first, pulses = next(iter(inputs.items()))
    origin = trace[first].rising[0] - pulses[0][0] + TICKS_TO_PULSE
    return [spans(trace[pin], origin) for pin in pins]


def drives(guest, *pins):
    """What the card does to each io pin, found by pulling it both ways from outside."""
    trace = stimulate(guest, then=0, **{pin: [(0, 10)] for pin in pins})
    return ["open" if trace[pin].edges else ("low", "high")[trace[pin].initial] for pin in pins]


def _since(waveform, start):
    earlier = Waveform(waveform.initial, [edge for edge in waveform.edges if edge[0] < start])
    return Waveform(earlier.final, waveform.edges[len(earlier.edges) :])
