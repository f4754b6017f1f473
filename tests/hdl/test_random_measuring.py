# SPDX-License-Identifier: MIT
"""Random signals, with the meter and the velocity compared to the reference."""

import random
from collections import Counter

import pytest

from bench.rig.counter import CounterCore
from bench.rig.model import signed
from bench.rig.registers import bit_names
from tests.hdl.reference.meter import Meter, as_register, travel

QUANTITIES, METHODS = ("frequency", "period", "duty"), ("window", "continuous")
SEEDS = range(6)
TICKS = 6000
TO_FLAG = {"measured": 6, "rise": 7, "fall": 7}
# A reading is compared with the reference's of about the same time, as no page gives its delay.
SLACK = 8
METER_FLAGS = {"measured", "timeout", "below", "above", "rise", "fall"}


def random_levels(rng):
    levels = [0]
    while len(levels) < TICKS:
        longest = rng.choice([1, 3, 20, 60, 200, 700])
        for _ in range(rng.randint(1, 1 + 400 // longest)):
            levels += [1 - levels[-1]] * rng.randint(1, longest)
    return levels[:TICKS]


def random_core(rng, quantity, method):
    core = CounterCore(
        gate="di",
        measure=quantity,
        measure_method=method,
        measure_window=rng.randint(128, 300),
        timeout=rng.choice([None, rng.randint(100, 700)]),
        capture_edges=rng.random() < 0.5,
    )
    bounds = as_register(core.settings, 1, 90, 30), as_register(core.settings, 1, 9, 5)
    core.set(measure_low=min(bounds), measure_high=max(bounds))
    return core


def probe(core, name):
    if name in ("no_signal", "below", "above"):
        return name in core.status
    return core.parts["meter"].read(name)


def compare(quantity, method, seed):
    rng, seen = random.Random(f"{quantity} {method} {seed}"), set()
    core, levels = random_core(rng, quantity, method), random_levels(rng)
    meter, flags, states = Meter(core.settings, seen), [set()], [None]
    for level in levels[1:]:
        flags.append(meter.tick(level))
        states.append(
            {
                "reading": meter.reading or 0,
                "pulses": meter.pulses,
                "last_width": meter.width,
                "last_period": meter.period,
                "no_signal": meter.is_silent,
                "below": meter.is_below,
                "above": meter.is_above,
            }
        )

    model, raised = core.model, []

    def play():
        model["a_i"], model["di_i"] = levels[min(len(raised), TICKS - 1)], 1
        raised.append(bit_names("counter_flag", model["raise_o"]) & METER_FLAGS)

    model.each_tick.append(play)
    model.run(2 * SLACK)
    while len(raised) < TICKS - SLACK:
        name, now = rng.choice(list(states[1])), len(raised)
        assert probe(core, name) in [state[name] for state in states[now - SLACK : now]], (
            name,
            now,
        )
    model.run(3 * SLACK)

    for flag, delay in TO_FLAG.items():
        expected = [tick for tick in range(TICKS) if flag in flags[tick]]
        assert [tick for tick in range(TICKS) if flag in raised[tick + delay]] == expected, flag
    for flag in ("timeout", "below", "above"):
        expected = [tick for tick in range(TICKS - SLACK) if flag in flags[tick]]
        observed = [tick for tick in range(len(raised)) if flag in raised[tick]]
        assert len(expected) <= len(observed) <= len(expected) + 1, flag
        assert all(0 < o - e <= 2 * SLACK for e, o in zip(expected, observed, strict=False)), flag
    return seen


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("quantity", QUANTITIES)
def test_the_meter_agrees_with_the_reference_on_every_rule(quantity, method):
    seen = set().union(*(compare(quantity, method, seed) for seed in SEEDS))
    kinds = ["whole periods", "nothing"] + ["decay"] * (method == "continuous")
    assert {f"{quantity} by {method}: {kind}" for kind in kinds} <= seen
    assert {f"flag {flag}" for flag in METER_FLAGS} <= seen


@pytest.mark.parametrize("span", [1, 7, 60])
def test_the_velocity_agrees_with_the_reference(span):
    rng, signs = random.Random(span), Counter()
    core = CounterCore(velocity_span=span, software_gate=False, low_limit=0, high_limit=3)
    core.model.run(2 * span)
    steps, direction = [], 1
    for _ in range(80):
        turning, slowest = rng.choice([0, 0.1, 1]), rng.choice([1, 4, 90])
        for _ in range(rng.randint(70, 100)):
            direction = -direction if rng.random() < turning else direction
            steps.append((core.model.tick, direction))
            core.edge(direction, rng.randint(1, slowest))
        core.settle()
        fields = core.parts["velocity"].read_beside("distance")
        distance = signed(fields["distance"], 24)
        assert (distance, fields["ticks"]) == travel(steps, span)
        assert 0 <= core.model.tick - steps[-1][0] - core.parts["velocity"].read("age") <= SLACK
        signs[(distance > 0) - (distance < 0)] += 1
    assert signs.keys() == {-1, 0, 1}
