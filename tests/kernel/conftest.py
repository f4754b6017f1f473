# SPDX-License-Identifier: MIT
import pytest

from tests.kernel.counter import Counter


@pytest.fixture
def counters(guest):
    return [Counter(guest, index) for index in range(4)]


@pytest.fixture
def counter(counters):
    return counters[0]
