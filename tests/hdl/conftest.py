# SPDX-License-Identifier: MIT
import pytest

from tests.hdl.card import STALLS, Card
from tests.hdl.encoders import plug

__all__ = ["plug"]


@pytest.fixture(params=STALLS, ids=["prompt", "stalling"])
def card(request):
    return Card(request.param)
