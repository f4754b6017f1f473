# SPDX-License-Identifier: MIT
"""Reports each cocotb case as a test. One simulation runs all the cases of a module."""

from functools import cache

import cocotb
import pytest

from bench.pcie.simulator import simulate
from tests.pcie import bridge_cases, stream_cases

# The hard block's clock has 4000 ps, and none of these keeps step with it.
CONDITIONS = {
    "prompt": {"period_ps": 8006, "stalls": 0},
    "slow-stalling": {"period_ps": 17_326, "stalls": 1},
    "fast-stalling": {"period_ps": 3_142, "stalls": 1},
}


def cases(module):
    return [name for name, value in vars(module).items() if isinstance(value, cocotb.test)]


@cache
def failures(top, module, condition):
    return simulate(top, module.__name__, **CONDITIONS[condition])


@pytest.mark.parametrize("case", cases(bridge_cases))
@pytest.mark.parametrize("condition", CONDITIONS)
def test_bridge(condition, case):
    log = failures("tally_pcie", bridge_cases, condition)[case]
    assert log is None, log


@pytest.mark.parametrize("case", cases(stream_cases))
def test_with_the_ring(case):
    log = failures("stream_rig", stream_cases, "slow-stalling")[case]
    assert log is None, log
