# SPDX-License-Identifier: MIT
"""An encoder port as a shell user has it, and the simulated encoder on it."""

import pytest

from tests.kernel.channels import Channel

CAUSES = (
    *("link", "error", "warning", "implausible", "amplitude", "supply", "parameters"),
    "reference",
)
MS = 10**6


class Encoder(Channel):
    KIND, PREFIX = 9, "encoder"
    FLAGS = (
        *("compare0", "compare1", "latch", "update", "software-latch", "overrun", "valid"),
        *CAUSES,
    )
    STATUS = (
        *("valid", "backward", "output0", "output1", "latch-armed", "latched-valid", "referenced"),
        *CAUSES,
        *("bad-line", "no-answer", "bad-check", "supply-short", "undervoltage", "overvoltage"),
    )

    def __init__(self, guest, index=0):
        super().__init__(guest, index)
        self.count = f"$COUNTER/count{4 + index}"
        self._is_connected = False

    def model(self, arguments):
        return self.guest.bench(f"encoder enc{self.index} {arguments}")

    def connect(self, arguments):
        """Puts an encoder on the port. One that it replaces must have seen no broken rule."""
        self.check_rules()
        self.model(arguments)
        self._is_connected = True

    def start(self, arguments, **settings):
        """Gives the first valid position. The settings are written in order."""
        if self._is_connected:
            self.stop()
        self.connect(arguments)
        self.set(**settings)
        self.await_status("valid")
        return self.position

    def stop(self):
        """Waits for the end of the longest frame."""
        self.set(protocol="none")
        self.guest.bench("wait 3000ticks")

    def report(self):
        pairs = (line.split(" ", 1) for line in self.model("report").splitlines())
        return {name: text if name == "first-violation" else int(text) for name, text in pairs}

    def check_rules(self):
        if self._is_connected:
            assert self.report()["first-violation"] == "none"

    @property
    def position(self):
        return int(self["position"])

    @property
    def faults(self):
        return self.status - set(self.STATUS[:7])

    def await_status(self, *names, without=()):
        def has_come():
            status = self.status
            return status >= set(names) and status.isdisjoint(without)

        try:
            self.guest.wait_until(has_come)
        except AssertionError:
            raise AssertionError(f"{self.status}, not {names}; {self.model('report')}") from None

    def await_reading(self, name, value):
        try:
            self.guest.wait_until(lambda: self[name] == value)
        except AssertionError:
            raise AssertionError(f"{name} is {self[name]}, not {value}; {self.status}") from None

    def await_more(self, name, count):
        goal = self[name] + count
        self.guest.wait_until(lambda: self[name] >= goal)

    def fresh(self):
        """The position of a frame that begins after this call."""
        self.await_more("number", 2)
        return self.position

    def move(self, position):
        self.model(f"--position {position}")
        return self.fresh()

    def read_once(self, arguments=""):
        """Changes the model, then has a port that waits for its trigger read one frame."""
        if arguments:
            self.model(arguments)
        before = self["number"] + self["bad_frames"]
        self.act("read")
        self.guest.wait_until(lambda: self["number"] + self["bad_frames"] > before)
        return self.position

    def event_names(self, stream):
        return [event.type for event in self.events(stream)]


@pytest.fixture
def encoder(guest):
    """The first port. At the end, its simulated encoder must have seen no broken rule."""
    port = Encoder(guest)
    yield port
    port.check_rules()
