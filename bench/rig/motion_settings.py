# SPDX-License-Identifier: MIT
"""A sequencer's settings and steps in the words of docs/motion.md, with times in ticks."""

from dataclasses import dataclass

from bench.rig.encoding import Fields, select
from bench.rig.registers import constants
from bench.rig.settings import HIGHEST, LOWEST

INPUTS = 8
FIRST_ENCODER = 8
# The outputs of the default patterns.
FORWARD, BACKWARD, FAST = 1, 2, 4
UNTIL_MODES = {"edge": "edge", "all": "all_hold", "not-all": "not_all"}

Window = tuple[int | None, int | None]


@dataclass(frozen=True)
class Step:
    target: int | None = None
    distance: int = 0
    fast: bool = False
    until: str = ""
    until_mode: str = "edge"
    timeout: int = 0


@dataclass(frozen=True)
class MotionSettings:
    """A list of inputs or outputs is their numbers, as in "0 !3". A pair is low and high."""

    source: int | None = 0
    inputs: tuple[str, ...] = ("low",) * INPUTS
    filter: int = 0
    forward_needs: str = ""
    backward_needs: str = ""
    stop_on: str = ""

    stop: str = "!0 !1 !2"
    forward_setup: str = "!0 !1 !2"
    forward_slow: str = "0 !1 !2"
    forward_fast: str = "0 !1 2"
    backward_setup: str = "!0 !1 !2"
    backward_slow: str = "!0 1 !2"
    backward_fast: str = "!0 1 2"
    forward_setup_time: int = 3
    forward_hold_time: int = 3
    backward_setup_time: int = 3
    backward_hold_time: int = 3

    jitter: Window = (None, None)
    overshoot: Window = (None, None)
    forward_ends: tuple[int, int] = (LOWEST, HIGHEST)
    backward_ends: tuple[int, int] = (LOWEST, HIGHEST)


def _levels(names: str, lines: int = INPUTS) -> int:
    return sum(1 << int(name[-1]) + lines * name.startswith("!") for name in names.split())


def _window(name: str, window: Window) -> Fields:
    low, high = window
    return {
        f"{name}_low": -(2**31) if low is None else low,
        f"{name}_high": 2**31 - 1 if high is None else high,
    }


def _drive(s: MotionSettings) -> Fields:
    fields = {"stop": _levels(s.stop, 4)}
    for way in ("forward", "backward"):
        for name in (f"{way}_setup", f"{way}_slow", f"{way}_fast"):
            fields[name] = _levels(getattr(s, name), 4)
        for name in (f"{way}_setup", f"{way}_hold"):
            fields[f"{name}_ticks"] = max(getattr(s, f"{name}_time") - 1, 0)
    return fields


def encode(s: MotionSettings) -> dict[str, Fields]:
    """The fields of each part's registers, as the driver sets them."""
    return {
        "motion": {
            "enable": s.source is not None,
            "source": s.source or 0,
            "watches": None not in (*s.jitter, *s.overshoot),
            **_window("jitter", s.jitter),
            **_window("overshoot", s.overshoot),
            **dict(zip(("forward_low", "forward_high"), s.forward_ends, strict=True)),
            **dict(zip(("backward_low", "backward_high"), s.backward_ends, strict=True)),
        },
        "drive": _drive(s),
        "motion_inputs": {
            **{f"input{n}": select(signal) for n, signal in enumerate(s.inputs)},
            "filter": s.filter,
            "forward_needs": _levels(s.forward_needs),
            "backward_needs": _levels(s.backward_needs),
            "stop": _levels(s.stop_on),
        },
    }


def encode_step(step: Step) -> Fields:
    mode = UNTIL_MODES[step.until_mode] if step.until else "none"
    return {
        "goal": step.distance if step.target is None else step.target,
        "relative": step.target is None,
        "fast": step.fast,
        "levels": _levels(step.until),
        "until_mode": constants("until_mode")[mode],
        "timeout": step.timeout,
    }
