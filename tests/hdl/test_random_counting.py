# SPDX-License-Identifier: MIT
"""Random stimulus and settings, with the core and the reference compared on every tick."""

import os
from functools import cache

import pytest

from tests.hdl.random_counting import COUNT_MODES, FUNCTIONS, OUTPUT_MODES, RandomRun

SEEDS = range(int(os.environ.get("SEEDS", "60")))
ROUNDS = 60

FLAGS = "compare0 compare1 overflow underflow zero latch sync software_latch output0 output1"
TRIGGERS = ["on rising +1", "on falling -1", "on both +1", "on both -1", "on index +1"]
TRIGGERS += ["on index -1", "ignored at rest", "shut out", "disarmed"]
RULES = {
    *(f"{function} +1" for function in FUNCTIONS if function != "decrease"),
    *(f"{function} -1" for function in FUNCTIONS if function != "increase"),
    *(
        f"{mode} limit {step} {direction}"
        for mode in COUNT_MODES
        for step in ("+1", "-1")
        for direction in ("main", "other")
    ),
    *(
        f"{action} gate opened by {cause}"
        for action in ("interrupt", "cancel")
        for cause in ("signal", "software", "software beside a signal")
    ),
    *(f"{trigger} {case}" for trigger in ("latch", "sync") for case in TRIGGERS),
    *(f"{mode} on" for mode in OUTPUT_MODES),
    *(f"{mode} overridden" for mode in OUTPUT_MODES if mode != "window"),
    *(f"flag {flag}" for flag in [*FLAGS.split(), "illegal", "train_done"]),
    *("pulse filtered", "step shut out", "step before the first latch", "step while stopped"),
    *("load", "load beside a step", "count pulled in"),
    *("stop ended by a load", "stop ended by the gate"),
    *("band left forwards", "band left backwards", "band ended by a load"),
    *("reversed on the value", "on in the margin", "off in the margin"),
    *("output awaits a step", "pulse restarted"),
    *("train started by a step", "train started at once", "train stepped back"),
}


@cache
def outcome(seed):
    run, seen = RandomRun(seed), set()
    run.play(ROUNDS)
    return run.compare(seen), seen


@pytest.mark.parametrize("group", range(6))
def test_the_core_agrees_with_the_reference(group):
    for seed in SEEDS[group::6]:
        difference, _ = outcome(seed)
        assert difference is None, f"seed {seed}:\n{difference}"


def test_the_stimulus_reaches_every_rule():
    assert RULES - set().union(*(outcome(seed)[1] for seed in SEEDS)) == set()
