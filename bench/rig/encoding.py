# SPDX-License-Identifier: MIT
"""Turns a counter's settings into the fields of its registers, as the driver does."""

from collections.abc import Callable

from bench.rig.registers import constants
from bench.rig.settings import HIGHEST, LOWEST, Output, Settings

Fields = dict[str, int]

NEAR_INPUTS = ("a", "b", "z", "di")
NEAR_OUTPUTS = ("output0", "output1", "train", "alarm")
INVERT = 1 << 9
BANDED = ("at-or-above", "at-or-below", "pulse")


def select(signal: str, near: tuple[str, ...] = NEAR_INPUTS) -> int:
    name = signal.removeprefix("!")
    numbers = {"low": constants("signal_number")["low"]} | {n: i for i, n in enumerate(near)}
    return (numbers[name] if name in numbers else int(name)) | (INVERT if name != signal else 0)


def _limits(s: Settings) -> Fields:
    low, high = (LOWEST, HIGHEST) if s.count_mode == "normal" else (s.low_limit, s.high_limit)
    up, down = s.main_direction in ("up", "both"), s.main_direction in ("down", "both")
    if s.limit_rule == "reached":
        low, high = low + down, high - up
    preset = s.preset if s.preset is not None else high if s.main_direction == "down" else 0

    def action(is_main: bool) -> int:
        reloads = is_main and s.count_mode != "normal"
        name = "hold" if s.count_mode == "range-limit" else "reload" if reloads else "wrap"
        return constants("limit_action")[name]

    return {
        "low_limit": low,
        "high_limit": high,
        "preset": min(max(preset, low), high),
        "high_action": action(up),
        "low_action": action(down),
        "limit_stops": s.count_mode == "non-recycle",
    }


def _counter(s: Settings) -> Fields:
    function = s.function.removeprefix("quadrature-").replace("-", "_")
    edges = constants("edges")
    as_they_are = (
        "load_restarts check_transitions enable software_gate latch_once latch_reloads "
        "latch_gated latch_starts sync_enable sync_once"
    )
    return {
        **_limits(s),
        **{name: getattr(s, name) for name in as_they_are.split()},
        "count_function": constants("count_function")[function],
        "count_edges": edges[s.edges],
        "use_gate": s.gate is not None,
        "either_gate": s.gate_logic == "or",
        "gate_cancels": s.gate_action == "cancel",
        "latch_enable": s.latch is not None,
        "latch_edges": edges[s.latch_edges],
        "sync_edges": edges[s.sync_edges],
        "filter_a": s.filter,
        "filter_b": s.filter if s.filter_b is None else s.filter_b,
        "filter_control": s.filter if s.filter_control is None else s.filter_control,
        "input_a": select(s.input_a),
        "input_b": select(s.input_b),
        "input_gate": select(s.gate or "low"),
        "input_latch": select(s.latch or "low"),
        "input_sync": select(s.sync),
        "input_sync_gate": select(s.sync_gate),
    }


def _stays(s: Settings, output: Output) -> int:
    # A side is -1 under a compare value, 0 at it and 1 over it.
    n = output.compare
    is_reversed = (s.compare0 or 0) > (s.compare1 or 0)
    conditions: dict[str, Callable[[list[int]], bool]] = {
        "at-or-above": lambda side: side[n] >= 0,
        "at-or-below": lambda side: side[n] <= 0,
        "pulse": lambda side: side[n] == 0,
        "above": lambda side: side[n] > 0,
        "below": lambda side: side[n] < 0,
        "between": lambda side: side[0] > 0 > side[1],
        "outside": lambda side: side[0] < 0 or side[1] > 0,
        "window": lambda side: (
            side[0] > 0 or side[1] < 0 if is_reversed else side[0] >= 0 >= side[1]
        ),
    }
    holds = conditions.get(output.mode, lambda side: False)
    sides = (1, -1, 0, 0)
    return sum(holds([sides[row & 3], sides[row >> 2]]) << row for row in range(16))


def margin_sides(output: Output) -> tuple[int, int]:
    """For each compare value, whether the output has a margin under it (-1) or over it (1)."""
    n = output.compare
    sides = {"above": (1 - n, n), "below": (n - 1, -n), "between": (1, -1), "outside": (-1, 1)}
    return sides.get(output.mode, (0, 0))


def _starts(s: Settings, output: Output) -> int:
    if not s.hysteresis:
        return 0xF
    first, second = (
        {-1: under, 0: 0xF, 1: 0xF ^ under}[side]
        for side, under in zip(margin_sides(output), (0xA, 0xC), strict=True)
    )
    return first | second if output.mode == "outside" else first & second


def _output(s: Settings, output: Output) -> Fields:
    pulse = "timed" if output.width else "reached"
    kind = {"manual": "manual", "pulse": pulse, "signal-pulse": "timed"}
    direction = s.main_direction if output.mode == "pulse" else "none"
    return {
        "stays": _stays(s, output),
        "starts": _starts(s, output),
        "kind": constants("output_kind")[kind.get(output.mode, "condition")],
        "use_source": output.mode.startswith("signal"),
        "use_compare1": output.compare if output.mode in (*BANDED, "above", "below") else 0,
        "ignore_up": direction == "down",
        "ignore_down": direction == "up",
        "awaits_step": s.output_update == "next-count",
        "overridable": s.manual_override and output.mode != "window",
        "manual": output.level,
        "enable": output.enable,
        "band": s.hysteresis if output.mode in BANDED else 0,
        "width": output.width,
        "source": select(output.source, near=()),
    }


def _compare(s: Settings) -> Fields:
    fields: Fields = {}
    for n, value in enumerate((s.compare0, s.compare1)):
        side = margin_sides(s.output0)[n] or margin_sides(s.output1)[n]
        margin = (value or 0) + (s.hysteresis + 1 if side > 0 else -s.hysteresis)
        fields[f"enable{n}"] = value is not None
        fields[f"compare{n}"] = value or 0
        fields[f"margin{n}"] = min(max(margin, LOWEST), HIGHEST) if side and s.hysteresis else 0
    return fields


def _train(s: Settings) -> Fields:
    return {
        "enable": s.train_enable,
        "backward": s.train_step < 0,
        "brief": not s.train_width,
        "endless": not s.train_pulses,
        "pulses": s.train_pulses,
        "start": s.train_start,
        "high_steps": s.train_width,
        "low_steps": abs(s.train_step) - s.train_width,
    }


def _meter(s: Settings) -> Fields:
    return {
        "quantity": constants("quantity")[s.measure],
        "continuous": s.measure_method == "continuous",
        "capture": s.capture_edges,
        "watch": s.timeout is not None,
        "window": s.measure_window,
        "timeout": s.timeout or 0,
        "low_limit": s.measure_low,
        "high_limit": s.measure_high,
        "source": select(s.measure_input or s.input_a),
    }


def encode(s: Settings) -> dict[str, Fields]:
    """The fields of each part of a counter."""
    return {
        "counter": _counter(s),
        "compare": _compare(s),
        "output0": _output(s, s.output0),
        "output1": _output(s, s.output1),
        "train": _train(s),
        "meter": _meter(s),
        "pin_do0": {"source": select(s.pin_do0, NEAR_OUTPUTS)},
        "pin_do1": {"source": select(s.pin_do1, NEAR_OUTPUTS)},
        "velocity": {"shortest": s.velocity_span},
    }
