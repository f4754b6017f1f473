# SPDX-License-Identifier: MIT
"""A bad value gets an error and changes nothing, and counting goes on as before."""

from errno import EINVAL, ERANGE

from tests.kernel.counter import MS
from tests.kernel.parameter_sets import PARAMETERS, defaults, records, write_set

TICK = 10_000  # nanoseconds, at the default clock

BAD_IN_THEMSELVES = [
    *((name, "many", EINVAL) for name in ("count", "floor", "ceiling", "preset", "compare0")),
    *((name, "many", EINVAL) for name in ("function", "count_mode", "enable", "signal0_action")),
    *((name, "many", EINVAL) for name in ("main_direction", "limit_rule", "load_rule", "action")),
    *((name, "many", EINVAL) for name in ("gate_logic", "gate_action", "latch_edges", "output1")),
    *((name, "many", EINVAL) for name in ("measure", "measure_method", "sensor", "threshold")),
    ("count", 2**64, ERANGE),
    ("ceiling", 2**64, ERANGE),
    ("train_start", 2**64, ERANGE),
    ("train_start", "", EINVAL),
    ("spike_filter_ns", 8 * MS + 1, ERANGE),
    ("filter_b_ns", 8 * MS + 1, ERANGE),
    ("filter_control_ns", -1, ERANGE),
    ("software_gate", 2, ERANGE),
    ("software_gate", "none", EINVAL),
    ("gate", "cnt4_di", EINVAL),
    ("gate", "!!cnt0_di", EINVAL),
    ("input_a", "cnt0_a cnt0_b", EINVAL),
    ("pin_do0", "counter0.nothing", EINVAL),
    ("hysteresis", 2**32, ERANGE),
    ("hysteresis", -1, ERANGE),
    ("output0_compare", 2, ERANGE),
    ("output0_width_ns", 500_000 * MS + 1, ERANGE),
    ("train_step", 0, EINVAL),
    ("train_step", -(2**32), ERANGE),
    ("train_pulses", 2**32, ERANGE),
    ("multiplier", 0, ERANGE),
    ("divisor", 0, ERANGE),
    ("divisor", 2**32, ERANGE),
    ("pulses_per_turn", 0, ERANGE),
    ("measure_window_ns", 500_000 * MS + 1, ERANGE),
    ("measure_low", "-1", ERANGE),
    ("measure_low", "1.2.3", EINVAL),
    ("measure_low", "0.0000000001", EINVAL),
    ("measure_high", "9223372037", ERANGE),
    ("measure_high", "9" * 30, ERANGE),
    ("timeout_ns", TICK, ERANGE),
    ("events", 2**24, ERANGE),
    ("alarm", 2**24, ERANGE),
    ("flags", 2**24, EINVAL),
    ("../signal0/polarity", "sideways", EINVAL),
]

COMPARES = {"compare0": 10, "compare1": 20}
# The settings before, and the write that contradicts them.
CONTRADICTIONS = [
    ({}, "floor", 5, EINVAL),
    ({}, "ceiling", 0, EINVAL),
    ({}, "limit_rule", "reached", EINVAL),
    ({}, "latch_starts", 1, EINVAL),
    ({}, "signal0_action", "falling edge", EINVAL),
    ({}, "../signal2/cable_fault_enable", 1, EINVAL),
    ({}, "output0", "at-or-above", EINVAL),
    ({}, "output1", "signal", EINVAL),
    ({"function": "increase"}, "signal0_action", "none", EINVAL),
    ({"function": "increase"}, "signal1_action", "rising edge", EINVAL),
    ({"ceiling": 100}, "floor", 100, EINVAL),
    ({"ceiling": 100}, "ceiling", -7, EINVAL),
    ({"ceiling": 100}, "preset", 101, ERANGE),
    ({"ceiling": 100, "preset": 50, "preset_enable": 1}, "ceiling", 49, ERANGE),
    ({"preset": 50, "ceiling": 49}, "gate_action", "cancel", ERANGE),
    ({"ceiling": 1, "main_direction": "up"}, "limit_rule", "reached", EINVAL),
    ({"ceiling": 9, "main_direction": "up", "limit_rule": "reached"}, "count", 9, ERANGE),
    ({"latch": "cnt0_z", "latch_starts": 1}, "latch", "none", EINVAL),
    ({"compare0": 10}, "output0", "window", EINVAL),
    ({"compare0": 10, "output0": "above"}, "compare0_enable", 0, EINVAL),
    ({"compare0": 10, "output0": "pulse"}, "output0_width_ns", 1, EINVAL),
    ({"compare0": 10, "output0": "pulse"}, "hysteresis", 2**16, EINVAL),
    ({"output0_source": "io0"}, "output0", "signal-pulse", EINVAL),
    ({**COMPARES, "output0": "window"}, "hysteresis", 1, EINVAL),
    ({**COMPARES, "output0": "between"}, "compare0", 21, EINVAL),
    ({**COMPARES, "hysteresis": 2, "output0": "between"}, "output1", "outside", EINVAL),
    ({"train_step": -5, "train_enable": 1}, "train_width", 5, EINVAL),
    ({"measure": "period"}, "measure_window_ns", 127 * TICK, ERANGE),
    ({"measure_high": "50"}, "measure_low", "50", EINVAL),
]


def test_values_that_are_bad_in_themselves(guest, counter):
    counter.set(ceiling=3999, count=3990)
    before = guest.get(PARAMETERS)
    errors = [
        (name, value, counter.write_errno(name, value)) for name, value, _ in BAD_IN_THEMSELVES
    ]
    assert errors == BAD_IN_THEMSELVES
    assert guest.get(PARAMETERS) == before
    assert counter.turn(15) == 5


def test_values_that_contradict_other_settings(guest, counter):
    power_on = guest.get(PARAMETERS)
    for settings, name, value, error in CONTRADICTIONS:
        counter.set(**settings)
        before = guest.get(PARAMETERS), counter.count
        assert counter.write_errno(name, value) == error, (settings, name)
        assert (guest.get(PARAMETERS), counter.count) == before, (settings, name)
        write_set(guest, [defaults(0)])
    assert records(guest.get(PARAMETERS)) == records(power_on)
    assert counter.turn(-15) == -15


def test_no_step_is_lost_while_writes_are_refused(guest, counter):
    counter["ceiling"] = 3999
    encoder = guest.start(["tally-bench", "quadrature", "cnt0", "--steps", 10_001])
    guest.wait_until(lambda: counter.count)
    while True:
        assert counter.write_errno("floor", 3999) == EINVAL
        assert counter.write_errno("divisor", 0) == ERANGE
        if not encoder.is_running:
            break
    assert counter.count == 10_001 % 4000
