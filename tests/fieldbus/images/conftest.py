# SPDX-License-Identifier: MIT
import pytest

from tests.fieldbus.images.images import Controller


@pytest.fixture
def controller(guest):
    """A member of the group tally. No module has stored any registers yet."""
    guest.sh("rm -f /var/lib/tally-images/*")
    return Controller(guest)
