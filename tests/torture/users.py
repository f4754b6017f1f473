# SPDX-License-Identifier: MIT
"""A program that has a card's devices open."""

import signal
import time

from tests.kernel.programs import start_program

# Seconds. Each look takes the guest's processor from the program.
LOOK_INTERVAL = 0.05


class Users:
    """Readers of every stream, an exported PWM, GPIO requests, the clock and an open attribute."""

    def __init__(self, guest):
        self._guest = guest
        self._program = start_program(guest, "use_everything.py", "$CARD")
        self._lines_seen = 1

    def arrive(self):
        self._program.send_signal(signal.SIGUSR1)
        self._await_line("arrived")

    def assert_the_readers_were_told(self):
        assert self._await_line("told") == "told ENODEV ENODEV ENODEV"

    def leave(self):
        self._program.send_signal(signal.SIGUSR2)
        self._await_line("left")

    def _await_line(self, start):
        def find():
            time.sleep(LOOK_INTERVAL)
            for line in self._program.stdout.split("\n")[self._lines_seen : -1]:
                self._lines_seen += 1
                if line.startswith(start):
                    return line
            assert not self._program.stderr
            return None

        return self._guest.wait_until(find)
