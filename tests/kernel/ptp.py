# SPDX-License-Identifier: MIT
"""A card's PTP clock, through sysfs and phc_ctl. Times are in nanoseconds."""

import re
from contextlib import contextmanager

from bench.rig.registers import Block
from tests.kernel.programs import start_program
from tests.kernel.streams import device_node

SECOND = 10**9
NO_FUNCTION, STAMPS, PULSES = range(3)


def _as_words(time):
    return "{} {}".format(*divmod(time, SECOND))


class PtpClock:
    def __init__(self, guest, folder="$PTP"):
        self._guest, self._folder = guest, folder
        self.node = device_node(guest, folder)

    def control(self, commands):
        result = self._guest.run(["phc_ctl", "-q", self.node, "--", *commands.split()])
        assert "failed" not in result.stderr
        return result.stdout

    def now(self):
        seconds, nanoseconds = re.search(r"time is (\d+)\.(\d{9})", self.control("get")).groups()
        return int(seconds) * SECOND + int(nanoseconds)

    @contextmanager
    def held_at(self, card_time):
        """Makes the driver read this card time, so that the clock can be read or set at it."""
        self._guest.bench(f"fault read {Block(None, 'system').address('card_time')} {card_time}")
        yield
        self._guest.bench("fault clear")

    def time_at(self, card_time):
        with self.held_at(card_time):
            return self.now()

    def assign(self, pin, function, channel=0):
        self._guest.write(f"{self._folder}/pins/{pin}", f"{function} {channel}")

    def start_pulses(self, period, start=0, pin=None):
        if pin:
            self.assign(pin, PULSES)
        self._guest.write(f"{self._folder}/period", f"0 {_as_words(start)} {_as_words(period)}")

    def stop_pulses(self):
        self.start_pulses(0)

    def request(self, *arguments):
        """Makes a request that sysfs has no words for. Gives its errno, or 0."""
        return int(
            start_program(self._guest, "ptp_request.py", self.node, *arguments).wait().stdout[6:]
        )

    def stamps(self, count):
        """Waits for so many external timestamps, each a channel and a time."""
        stamps = []
        for _ in range(count):
            line = self._guest.wait_until(self._next_stamp)
            channel, seconds, nanoseconds = map(int, line.split())
            stamps.append((channel, seconds * SECOND + nanoseconds))
        assert not self._next_stamp()
        return stamps

    def _next_stamp(self):
        # Linux 6.12 gives a zero byte for an empty queue.
        return self._guest.read(f"{self._folder}/fifo").strip("\0")
