# SPDX-License-Identifier: MIT
import pytest

from tests.fieldbus.canopen.can_bus import CanBus


@pytest.fixture
def can(guest):
    return CanBus(guest)
