# SPDX-License-Identifier: MIT
"""An encoder port's settings, and the fields that the driver makes of them. Times are ticks."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bench.rig.encoding import Fields, select
from bench.rig.registers import constants

# From the clock's pin through the card and back.
OWN_LAG = 3
SHORTEST_PERIOD = 8
ENDAT_FIRST_LOW = 250
ENDAT_REST = 63
CORDIC_GAIN = 1.6468


@dataclass(frozen=True)
class EncoderSettings:
    protocol: str = "none"
    running: bool = True
    bits: int = 25
    code: str = "binary"
    parity: str = "none"
    leading_bits: int = 0
    trailing_bits: int = 0
    line_check: bool = True
    clock_period: int = 14
    delay: int = 0
    gap: int = 3200
    patience: int = 2500

    steps: int | None = None
    signed: bool = False
    reverse: bool = False
    unwind: bool = False
    offset: int = 0
    epoch: int = 0

    period: int | None = None
    trigger: str | None = None
    compare0: int | None = None
    compare1: int | None = None
    output0: str = "off"
    output1: str = "off"
    latch: str | None = None
    latch_edges: str = "rising"
    latch_once: bool = False
    check_supply: bool = True

    sincos: bool = False
    sin_offset: int = 0
    cos_offset: int = 0
    sin_gain: float = 1
    sin_phase: float = 0
    amplitude_low: int = 8000
    amplitude_high: int = 40000
    quiet: int = 100


def frame_length(s: EncoderSettings) -> int:
    """The bits after the start bit, without additional information."""
    overhead = {"endat21": 6, "endat22": 7, "biss": 9}.get(s.protocol, s.parity != "none")
    return s.leading_bits + s.bits + s.trailing_bits + overhead


def link_period(s: EncoderSettings) -> int:
    if not s.protocol.startswith("endat"):
        return s.clock_period
    in_time = math.ceil((OWN_LAG + s.delay + SHORTEST_PERIOD) / (min(frame_length(s), 29) - 2))
    return (max(s.clock_period, in_time) + 1) // 2 * 2


def _link(s: EncoderSettings) -> Fields:
    is_endat, period = s.protocol.startswith("endat"), link_period(s)
    lag = 0 if s.protocol == "biss" else OWN_LAG + s.delay
    return {
        "protocol": constants("protocol")["endat" if is_endat else s.protocol],
        "endat22": s.protocol == "endat22",
        "gray": s.code == "gray",
        "parity": constants("parity")[s.parity],
        "line_check": s.line_check,
        "bits": s.bits,
        "leading": s.leading_bits,
        "trailing": s.trailing_bits,
        "length": frame_length(s),
        "low": period // 2,
        "high": period - period // 2,
        "first_low": max(ENDAT_FIRST_LOW * is_endat, period // 2),
        "delay": lag + (period - 1) // 2,
        "gap": s.gap,
        "patience": s.patience,
        "rest": max(ENDAT_REST - s.delay, 0) * is_endat,
    }


def _range(s: EncoderSettings) -> Fields:
    steps = s.steps or 2**s.bits
    negative = steps // 2 if s.signed or steps == 2**64 else 0
    shift, base = negative, s.offset - negative
    if s.sincos:
        base = s.offset
    elif not s.unwind:
        shift, base = (negative + s.offset) % steps, -negative
    turn = (shift - 1) % steps if s.reverse else shift - steps
    return {"top": steps - 1, "turn": turn % 2**64, "base": base % 2**64}


def _encoder(s: EncoderSettings) -> Fields:
    return {
        **_range(s),
        "running": s.running and s.protocol != "none",
        "triggered": s.trigger is not None,
        "reverse": s.reverse,
        "unwind": s.unwind or s.sincos,
        "use_sincos": s.sincos,
        "epoch": s.epoch % 4,
        "check_supply": s.check_supply,
        "latch_enable": s.latch is not None,
        "latch_edges": constants("edges")[s.latch_edges],
        "latch_once": s.latch_once,
        "period": s.period - 2 if s.period else 0,
        "input_trigger": select(s.trigger or "low", ()),
        "input_latch": select(s.latch or "low", ()),
    }


def _table(holds: Callable[[list[int]], bool]) -> int:
    """`holds` gets -1, 0 or 1 for a position under, at or over each compare value."""
    sides = {0: 1, 1: -1, 2: 0, 3: 0}
    return sum(holds([sides[row & 3], sides[row >> 2]]) << row for row in range(16))


def _cam(s: EncoderSettings, n: int) -> Fields:
    mode = (s.output0, s.output1)[n]
    above, below = _table(lambda side: side[n] >= 0), _table(lambda side: side[n] <= 0)
    joined = all if (s.compare0 or 0) <= (s.compare1 or 0) else any
    window = _table(lambda side: joined((side[0] >= 0, side[1] <= 0)))
    table = {"off": 0, "window": window, "outside": window ^ 0xFFFF}.get(
        mode, below if mode in ("at-or-below", "reached-down") else above
    )
    on_forward, on_backward = mode in ("reached", "reached-up"), mode in ("reached", "reached-down")
    return {
        "forward": table,
        "backward": below if on_backward else table,
        "steady": not on_forward and not on_backward,
        "on_forward": on_forward,
        "on_backward": on_backward,
    }


def _sincos(s: EncoderSettings) -> Fields:
    phase, one = math.radians(s.sin_phase), -(2**16) if s.reverse else 2**16
    return {
        "sin_offset": s.sin_offset,
        "cos_offset": s.cos_offset,
        "quiet": s.quiet,
        "sin_gain": round(one / (s.sin_gain * math.cos(phase))),
        "cross_gain": round(-one * math.tan(phase)),
        "needs_reference": s.protocol != "none",
        "lowest": round(s.amplitude_low * CORDIC_GAIN),
        "highest": round(s.amplitude_high * CORDIC_GAIN),
    }


def encode(s: EncoderSettings) -> dict[str, Fields]:
    return {
        "encoder": _encoder(s),
        "link": _link(s),
        "sincos": _sincos(s),
        "cam0": _cam(s, 0),
        "cam1": _cam(s, 1),
        "compare": {
            "enable0": s.compare0 is not None,
            "enable1": s.compare1 is not None,
            "compare0": s.compare0 or 0,
            "compare1": s.compare1 or 0,
        },
    }
