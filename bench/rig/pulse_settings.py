# SPDX-License-Identifier: MIT
"""A pulse channel's settings, with times in ticks, and the fields that the driver makes of them."""

from dataclasses import dataclass
from fractions import Fraction

from bench.rig.encoding import Fields, select
from bench.rig.model import CLOCK_HZ
from bench.rig.registers import constants

FRACTION_BITS = 24
NEAR_PINS = ("out", "complement", "direction", "previous")
KINDS = {"pwm": "endless", "pulse": "single", "delay": "delayed", "parallel": "manual"}


@dataclass(frozen=True)
class PulseSettings:
    """In the mode delay, `trigger` is the input and `width` the off-delay."""

    mode: str = "manual"
    enable: bool = True
    level: bool = False
    inversed: bool = False
    period: int = 2
    fraction: int = 0
    width: int = 1
    delay: int = 0
    pulses: int = 1
    repeat: bool = False
    update: str = "next-period"
    backward: bool = False
    setup: int = 1
    hold: int = 1
    dead_time: int | None = None
    stride: int = 0

    starts: str = "auto"
    trigger: str | None = None
    trigger_edges: str = "rising"
    trigger_once: bool = False
    when_busy: str = "ignore"
    software_gate: bool = True
    gate: str | None = None
    gate_logic: str = "and"
    filter: int = 0

    p_reaction: str = "release"
    d_reaction: str = "release"
    check_outputs: bool = False


def frequency(hertz: Fraction) -> dict[str, int]:
    """The settings of a square wave."""
    period, fraction = divmod(CLOCK_HZ * 2**FRACTION_BITS // hertz, 2**FRACTION_BITS)
    return {"period": period, "fraction": fraction, "width": period // 2}


def _channel(s: PulseSettings) -> Fields:
    is_counted = s.mode in ("train", "steps")
    has_trigger = s.trigger is not None and s.mode != "delay"
    as_they_are = (
        "enable inversed period fraction width hold stride trigger_once software_gate filter "
        "check_outputs"
    )
    return {
        **{name: getattr(s, name) for name in as_they_are.split()},
        "kind": constants("pulse_kind")[KINDS.get(s.mode, s.mode)],
        "manual": s.level and s.mode == "manual",
        "autostart": s.starts == "on-enable" or (s.starts == "auto" and not has_trigger),
        "repeats": is_counted and s.repeat,
        "steady": is_counted and s.update == "next-sequence",
        "backward": is_counted and s.backward,
        "last_pulse": s.pulses - 1 if is_counted else 0,
        "aborts": s.p_reaction != "proceed",
        "measures": is_counted or s.mode == "pwm",
        "parallel": s.mode == "parallel",
        "delay": s.delay + (s.setup if s.mode == "steps" else 0),
        "dead_time": s.dead_time or 0,
        "use_gate": s.gate is not None,
        "either_gate": s.gate_logic == "or",
        "use_trigger": has_trigger,
        "trigger_edges": constants("edges")[s.trigger_edges],
        "when_busy": constants("retrigger")[s.when_busy],
        "input_gate": select(s.gate or "low", near=()),
        "input_trigger": select(s.trigger or "low", near=()),
    }


def _pin(signal: str, reaction: str) -> Fields:
    return {"source": select(signal, NEAR_PINS), "reaction": constants("reaction")[reaction]}


def encode(s: PulseSettings) -> dict[str, Fields]:
    """The fields of each part of a pulse channel."""
    second = "direction" if s.mode == "steps" else "low" if s.dead_time is None else "complement"
    return {
        "pulse": _channel(s),
        "pin_p": _pin("previous" if s.mode == "parallel" else "out", s.p_reaction),
        "pin_d": _pin(second, s.d_reaction),
    }
