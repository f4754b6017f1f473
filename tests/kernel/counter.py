# SPDX-License-Identifier: MIT
"""One counter as a shell user has it: attributes in sysfs, and pins on the bench."""

from bisect import bisect_left
from contextlib import contextmanager

# In bit order. They are spelled out here so that a renumbering in the header is noticed.
FLAGS = (
    *("compare0", "compare1", "overflow", "underflow", "zero", "latch", "sync", "timeout"),
    *("software-latch", "measured", "below", "above", "rise", "fall", "output0", "output1"),
    *("train-done", "illegal", "cable", "supply-short", "undervoltage", "output-short"),
    *("output-open", "overheat"),
)
STATUS = (
    *("a", "b", "z", "di", "backward", "running", "stopped", "output0", "output1"),
    *("latch-armed", "sync-armed", "train-armed", "measured", "signal-high", "no-signal"),
    *("below", "above", *(f"bit{bit}" for bit in range(17, 22))),
    *("cable_a", "cable_b", "cable_z", "supply_short", "undervoltage"),
    *("do0_short", "do1_short", "do0_open", "do1_open", "overheat"),
)

MS = 1_000_000  # nanoseconds
TICKS_TO_COUNT = 5
TICKS_TO_OUTPUT = 8


def unsigned(value):
    return value % 2**64


def signed(value):
    return unsigned(value + 2**63) - 2**63


def mask(*flags):
    return sum(1 << FLAGS.index(flag) for flag in flags)


def nanoseconds(guest, ticks):
    return ticks * 10**9 // guest.clock


def _names(bits, names):
    return {name for bit, name in enumerate(names) if bits >> bit & 1}


class Walk:
    """What the pins did while an encoder moved."""

    def __init__(self, counter, trace, positions):
        self.pins = {name: trace[counter.pin(name)] for name in ("a", "b", "do0", "do1")}
        self.step_times = sorted(tick for name in "ab" for tick, _ in self.pins[name].edges)
        self.start = trace.start
        self._positions = positions

    def switchings(self, pin="do0"):
        """Such as "off, on at 10, off at 9": the first level, and where the encoder changed it."""
        words = ("off", "on")
        changes = (
            f"{words[level]} at {self._positions[bisect_left(self.step_times, tick)]}"
            for tick, level in self.pins[pin].edges
        )
        return ", ".join([words[self.pins[pin].initial], *changes])


class Counter:
    def __init__(self, guest, index):
        self.guest = guest
        self.index = index
        self.folder = f"$COUNTER/count{index}"
        # Relative to the folder, like every attribute's name.
        self.a, self.b, self.z = (f"../signal{3 * index + offset}" for offset in range(3))
        self.edges = f"signal{3 * index}_action"

    def __getitem__(self, name):
        return self.guest.read(f"{self.folder}/{name}")

    def __setitem__(self, name, value):
        self.guest.write(f"{self.folder}/{name}", f"{_as_text(name, value)}\n")

    def set(self, **attributes):
        """Writes them one at a time, in order."""
        for name, value in attributes.items():
            self[name] = value

    def write_errno(self, name, value):
        return self.guest.write_errno(f"{self.folder}/{name}", f"{_as_text(name, value)}\n")

    @property
    def count(self):
        return signed(int(self["count"]))

    @property
    def latched(self):
        return signed(int(self["capture"]))

    @property
    def status(self):
        return _names(int(self["status"]), STATUS)

    @property
    def flags(self):
        return _names(int(self["flags"]), FLAGS)

    def take_flags(self):
        flags = self.flags
        self["flags"] = mask(*flags)
        return flags

    def await_flag(self, flag):
        """Waits until it is raised anew."""
        self.take_flags()
        self.guest.wait_until(lambda: flag in self.flags)

    def pin(self, name):
        return f"cnt{self.index}_{name}"

    def level(self, pin):
        return int(self.guest.bench(f"get {self.pin(pin)}"))

    def hold(self, pin, level):
        self.guest.bench(f"set {self.pin(pin)} {level}")

    def turn(self, steps):
        """Gives the count afterwards."""
        self.guest.bench(f"quadrature cnt{self.index} --steps {steps}")
        return self.count

    def pulse(self, pin, count=1, high=10, low=10):
        """Gives the count afterwards. The times are in ticks."""
        self.guest.bench(self._pulses(pin, count, high, low))
        return self.count

    @contextmanager
    def pulsing(self, pin, high, low):
        """The pulses last as long as the block, however slow the machine. Then the pin is low."""
        source = self.guest.start(["tally-bench", *self._pulses(pin, 10**8, high, low).split()])
        self.guest.wait_until(
            lambda: self.guest.trace(high + low, self.pin(pin))[self.pin(pin)].edges
        )
        yield
        source.stop()
        self.guest.wait_until(f"tally-bench set {self.pin(pin)} 0")

    def play(self, ticks_each=10, **levels):
        """Drives several pins together, each through its own list of levels."""
        lines = ["$timescale 1 ns $end"]
        lines += [f"$var wire 1 {pin} {pin} $end" for pin in levels]
        lines.append("$enddefinitions $end")
        interval = nanoseconds(self.guest, ticks_each)
        for index, row in enumerate(zip(*levels.values(), strict=True)):
            lines.append(f"#{index * interval}")
            lines += [f"{int(level)}{pin}" for pin, level in zip(levels, row, strict=True)]
        connections = " ".join(f"{pin}={self.pin(pin)}" for pin in levels)
        self.guest.bench(f"play - {connections}", stdin="\n".join(lines) + "\n")

    def walk(self, *targets, then=20):
        """Turns the encoder from the count to each target, as if there were no limits."""
        positions = [self.count]
        commands = []
        for target in targets:
            here = positions[-1]
            step = 1 if target > here else -1
            positions += range(here + step, target + step, step)
            commands.append(f"tally-bench quadrature cnt{self.index} --steps {target - here}")
        pins = [self.pin(name) for name in ("a", "b", "do0", "do1")]
        trace = self.guest.trace(then, *pins, during="\n".join(commands))
        return Walk(self, trace, positions)

    def _pulses(self, pin, count, high, low):
        return f"pulses {self.pin(pin)} --count {count} --high {high}ticks --low {low}ticks"


def _as_text(name, value):
    """The counter subsystem's own attributes take no minus sign."""
    is_unsigned = name in ("count", "floor", "ceiling", "preset", "compare0", "compare1")
    return unsigned(value) if is_unsigned and isinstance(value, int) and value < 0 else value
