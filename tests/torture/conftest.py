# SPDX-License-Identifier: MIT
import random
import time

import pytest

from tests.torture.rounds import SEED
from tests.torture.users import Users

STEPS_A_TURN = 501
KMEMLEAK = "/sys/kernel/debug/kmemleak"
# Seconds. kmemleak reports nothing younger.
LEAK_AGE = 5


@pytest.fixture
def chance(request):
    return random.Random(f"{SEED} {request.node.name}")


class Shaft:
    """An encoder on the last counter, which turns from the start of a test."""

    def __init__(self, guest):
        self._guest = guest
        turn = f"tally-bench quadrature cnt3 --steps {STEPS_A_TURN} --rate 200"
        self._motor = guest.start(f"while [ ! -e stop-turning ]; do {turn}; echo turned; done")
        guest.wait_until(lambda: guest.read("$COUNTER/count3/count") != "0")

    def stop(self):
        """Gives the edges that it has made."""
        self._guest.put("stop-turning", "")
        return self._motor.wait().stdout.count("turned") * STEPS_A_TURN

    def assert_every_edge_was_counted(self):
        edges = self.stop()
        assert int(self._guest.read("$COUNTER/count3/count")) == edges


@pytest.fixture
def shaft(guest):
    return Shaft(guest)


@pytest.fixture
def users(guest):
    return Users(guest)


@pytest.fixture(autouse=True)
def no_leaks(guest):
    yield
    if not guest.exists("/sys/module/kmemleak"):
        return
    guest.unbind()
    guest.sh("mountpoint -q /sys/kernel/debug || mount -t debugfs debugfs /sys/kernel/debug")
    time.sleep(LEAK_AGE)
    # A leak is an object that two scans find unchanged and unreferenced.
    leaks = guest.sh(f"echo scan >{KMEMLEAK}; echo scan >{KMEMLEAK}; cat {KMEMLEAK}")
    guest.write(KMEMLEAK, "clear")
    assert not leaks.stdout, leaks.stdout
