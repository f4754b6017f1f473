# SPDX-License-Identifier: MIT
"""One sim/run whose command is the agent, and calls to that agent."""

import os
import pickle
import select
import shutil
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
KERNEL_SUFFIX = f"-{os.environ['SIM_KERNEL']}" if os.environ.get("SIM_KERNEL") else ""
BOOT = TOP / f"build/guest{KERNEL_SUFFIX}"
MODULES = TOP / f"build/kernel{KERNEL_SUFFIX}"

# The first call may have to wait for a build as well as a boot.
START_TIMEOUT = 900
CALL_TIMEOUT = 60


class GuestError(Exception):
    """The guest has died or hangs."""


class Machine:
    def __init__(self, folder, clock, cards, channels=0):
        self.share = folder / "share"
        self.log = folder / "sim.log"
        self._errors = folder / "stderr"
        shutil.copytree(Path(__file__).parent / "agent", self.share / "agent")

        command = [TOP / "sim/run", f"--cards={cards}", f"--share={self.share}"]
        environment = {**os.environ, "SIM_LOG": str(self.log)}
        if clock:
            command.append(f"--clock={clock}")
        else:
            # At a faster clock, it is the card that tests wait for.
            environment["SIM_CARD_YIELDS"] = "1"
        if channels:
            # The simulator then loads this libmodel.so instead of its own.
            environment["LD_LIBRARY_PATH"] = str(TOP / f"build/model/tally_card-{channels}")
        with self._errors.open("wb") as errors:
            self._process = subprocess.Popen(
                [*command, "--", "python3", "-B", "-S", "/mnt/share/agent"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                env=environment,
            )
        self._receive(START_TIMEOUT)

    @property
    def is_alive(self):
        return self._process.poll() is None

    def call(self, function, *arguments, patience=0):
        """Calls "module.function" in the agent, and returns or raises what that does."""
        __tracebackhide__ = True
        try:
            self._process.stdin.write(pickle.dumps((function, arguments)))
            self._process.stdin.flush()
        except (BrokenPipeError, ValueError):
            self._give_up("has stopped")
        succeeded, value = self._receive(CALL_TIMEOUT + patience)
        if not succeeded:
            raise value
        return value

    def stop(self):
        self._process.kill()
        if not self._process.stdout.closed:
            self._process.communicate()

    def _receive(self, timeout):
        __tracebackhide__ = True
        if not select.select([self._process.stdout], [], [], timeout)[0]:
            self._give_up(f"did not answer within {timeout} s")
        try:
            return pickle.load(self._process.stdout)
        except (EOFError, pickle.UnpicklingError):
            self._process.wait(CALL_TIMEOUT)
            self._give_up("has stopped")

    def _give_up(self, what_happened):
        __tracebackhide__ = True
        self.stop()
        errors = self._errors.read_text(errors="replace")
        raise GuestError(f"the guest {what_happened}\n{errors}") from None
