# SPDX-License-Identifier: MIT
"""What a test can do in the guest."""

import re
import shlex
import signal
import time
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from tests.harness.trace import Trace

# Seconds. Only a test that is about to fail waits this long.
TIMEOUT = 120
POLL_INTERVAL = 0.01

# The kernel says these when the host is busy.
HOST_NOISE = r"hrtimer: interrupt took|clocksource|hogged CPU|RT throttling|sched: DL replenish"


@dataclass
class Result:
    status: int  # negative for a signal
    stdout_bytes: bytes
    stderr: str

    @property
    def stdout(self):
        return self.stdout_bytes.decode(errors="replace")


class Process:
    """A command in the background. `stdout` and `stderr` are what it has printed so far."""

    def __init__(self, machine, command, pid):
        self._machine = machine
        self.command = command
        self.pid = pid

    @property
    def stdout_bytes(self):
        return self._machine.call("processes.output", self.pid)[0]

    @property
    def stdout(self):
        return self.stdout_bytes.decode(errors="replace")

    @property
    def stderr(self):
        return self._machine.call("processes.output", self.pid)[1].decode(errors="replace")

    @property
    def is_running(self):
        return self._machine.call("processes.wait", self.pid, 0)[0] is None

    def send_signal(self, number):
        """Signals the command and its children."""
        self._machine.call("processes.send_signal", self.pid, int(number))

    def close_stdin(self):
        self._machine.call("processes.close_stdin", self.pid)

    def wait(self, check=True, timeout=TIMEOUT):
        __tracebackhide__ = True
        status, out, err = self._machine.call("processes.wait", self.pid, timeout, patience=timeout)
        result = Result(status, out, err.decode(errors="replace"))
        if status is None or (check and status != 0):
            outcome = f"still runs after {timeout} s" if status is None else f"gave status {status}"
            raise AssertionError(
                f"{self.command} {outcome}\n{result.stdout[-2000:]}{result.stderr}"
            )
        return result

    def stop(self, number=signal.SIGTERM):
        self.send_signal(number)
        return self.wait(check=False)


class Guest:
    """A command is a list of arguments, or a string for `sh -e`. Users: "member", "stranger"."""

    def __init__(self, machine):
        self._machine = machine
        self._allowed_warnings = [HOST_NOISE]

    def start(self, command, *, user=None, stdin=b""):
        """Starts a command in the background. With stdin=None, its input stays open and empty."""
        argv = ["sh", "-ec", command] if isinstance(command, str) else [str(a) for a in command]
        data = None if stdin is None else _as_bytes(stdin)
        pid = self._machine.call("processes.start", argv, not isinstance(command, str), user, data)
        return Process(self._machine, command, pid)

    def run(self, command, *, user=None, stdin=b"", check=True, timeout=TIMEOUT):
        """Gives a Result. Unless check is False, a status other than 0 fails the test."""
        __tracebackhide__ = True
        return self.start(command, user=user, stdin=stdin).wait(check, timeout)

    sh = run

    def bench(self, arguments, **options):
        """Runs tally-bench, and gives its output without the last newline."""
        __tracebackhide__ = True
        return self.run(["tally-bench", *shlex.split(arguments)], **options).stdout.rstrip("\n")

    def read(self, path, *, user=None):
        """Gives a file's text without the last newline, or raises OSError."""
        __tracebackhide__ = True
        return self.get(path, user=user).decode().removesuffix("\n")

    def write(self, path, value, *, user=None):
        """Does one write() to a file that exists, or raises OSError. Gives the bytes taken."""
        __tracebackhide__ = True
        return self._machine.call("files.write", path, _as_bytes(value), user)

    def write_errno(self, path, value, *, user=None):
        """Like write(), but gives the errno, or 0."""
        try:
            self.write(path, value, user=user)
        except OSError as error:
            return error.errno
        return 0

    def get(self, path, *, user=None):
        """Gives a file's bytes."""
        __tracebackhide__ = True
        return self._machine.call("files.read", path, user)

    def put(self, path, content, *, mode=0o644):
        """Makes a file from text, bytes or a host's Path, and gives its absolute path."""
        data = content.read_bytes() if isinstance(content, Path) else _as_bytes(content)
        return self._machine.call("files.create", path, data, mode)

    def glob(self, pattern):
        return self._machine.call("files.matching", pattern)

    def exists(self, path):
        return bool(self.glob(path))

    def expand(self, text):
        """expand("$SERIAL") is the serial number."""
        return self._machine.call("cards.expand", text)

    def wait_until(self, condition, *, timeout=TIMEOUT):
        """Waits for a function to give something true, and returns it, or for a script to pass."""
        __tracebackhide__ = True
        deadline = time.monotonic() + timeout
        while True:
            if callable(condition):
                value = condition()
            else:
                value = self.run(condition, check=False).status == 0
            if value:
                return value
            if time.monotonic() > deadline:
                raise AssertionError(f"still waiting for {condition} after {timeout} s")
            time.sleep(POLL_INTERVAL)

    @cached_property
    def clock(self):
        """The card's clock in hertz. The driver must be bound the first time."""
        return int(self.read("$CARD/tally/clock_frequency"))

    def card_time(self):
        return int(self.bench("time"))

    def traffic(self):
        """The first card's totals of "reads", "interrupts" and "dma-words"."""
        lines = (line.split() for line in self.bench("traffic").splitlines())
        return {name: int(total) for name, total in lines}

    def trace(self, duration, *pins, during=None):
        """Traces for a time such as "10ms" or a number of ticks, after a script if there is one."""
        __tracebackhide__ = True
        script = ["--", "sh", "-ec", during] if during else []
        command = ["tally-bench", "trace", _as_time(duration), *pins, *script]
        return Trace().load(self.run(command).stdout)

    @contextmanager
    def tracing(self, *pins, then=0):
        """Traces all that the block does, then for a time more. The trace fills in at its end."""
        command = ["sh", "-c", "echo tracing; read end_of_input; true"]
        tracer = self.start(
            ["tally-bench", "trace", _as_time(then), *pins, "--", *command], stdin=None
        )
        self.wait_until(lambda: tracer.stderr)
        assert tracer.stderr.startswith("tracing"), tracer.stderr
        trace = Trace()
        yield trace
        tracer.close_stdin()
        trace.load(tracer.wait().stdout)

    def unbind(self):
        """Unbinds the driver from every card, and waits for the daemon to notice."""
        self._machine.call("cards.unbind")

    def bind(self):
        """Binds it, waits for udev and the daemon, and renews $COUNTER and the others."""
        __tracebackhide__ = True
        self._machine.call("cards.bind")

    def kernel_log(self):
        """The kernel's messages since the test began."""
        return [text for _, text in self._machine.call("kernel_log.messages")]

    def allow_kernel_warning(self, pattern):
        self._allowed_warnings.append(pattern)

    def kernel_warnings(self):
        """The messages that will fail this test."""
        allowed = re.compile("|".join(self._allowed_warnings))
        messages = self._machine.call("kernel_log.messages")
        return [text for is_warning, text in messages if is_warning and not allowed.search(text)]


def _as_bytes(value):
    return bytes(value) if isinstance(value, bytes | bytearray) else str(value).encode()


def _as_time(duration):
    return f"{duration}ticks" if isinstance(duration, int) else duration
