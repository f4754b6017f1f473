# SPDX-License-Identifier: MIT
"""A counter's settings in the words of docs/parameters.md, with times in ticks."""

from dataclasses import dataclass

LOWEST, HIGHEST = -(2**63), 2**63 - 1


@dataclass(frozen=True)
class Output:
    mode: str = "manual"
    compare: int = 0
    source: str = "low"
    width: int = 0
    level: bool = False
    enable: bool = True


@dataclass(frozen=True)
class Settings:
    """A signal is "a", "b", "z", "di", "low" or a number on the card, and "!" inverts it.

    The meter's limits are in the units of its register.
    """

    function: str = "quadrature-x4"
    edges: str = "rising"
    input_a: str = "a"
    input_b: str = "b"
    filter: int = 0
    filter_b: int | None = None
    filter_control: int | None = None
    check_transitions: bool = True

    count_mode: str = "modulo-n"
    low_limit: int = LOWEST
    high_limit: int = HIGHEST
    preset: int | None = None
    main_direction: str = "none"
    limit_rule: str = "passed"
    load_restarts: bool = True

    enable: bool = True
    software_gate: bool = True
    gate: str | None = None
    gate_logic: str = "and"
    gate_action: str = "interrupt"

    latch: str | None = None
    latch_edges: str = "rising"
    latch_once: bool = False
    latch_reloads: bool = False
    latch_gated: bool = False
    latch_starts: bool = False
    sync_enable: bool = False
    sync: str = "z"
    sync_edges: str = "rising"
    sync_once: bool = False
    sync_gate: str = "!low"

    compare0: int | None = None
    compare1: int | None = None
    hysteresis: int = 0
    output_update: str = "at-once"
    manual_override: bool = True
    output0: Output = Output()
    output1: Output = Output(compare=1)
    pin_do0: str = "output0"
    pin_do1: str = "output1"

    train_enable: bool = False
    train_start: int = 0
    train_step: int = 1
    train_width: int = 0
    train_pulses: int = 0

    measure: str = "none"
    measure_input: str | None = None
    measure_method: str = "window"
    measure_window: int = 12_500_000
    measure_low: int = 0
    measure_high: int = 2**64 - 1
    timeout: int | None = None
    capture_edges: bool = False
    velocity_span: int = 125_000
