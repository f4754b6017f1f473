# SPDX-License-Identifier: MIT
"""Pulse channels, io pins and the watchdog as a shell user has them, but with times in ticks."""

from tests.kernel.counter import Counter, nanoseconds
from tests.kernel.parameter_sets import NONE, Record

TIMES = {
    *("period", "high_time", "low_time", "min_pulse", "delay", "off_delay", "setup_time"),
    *("hold_time", "dead_time", "cycle", "filter", "timeout"),
}

# In the order of their numbers, spelled out so that a renumbering in the header is noticed.
PULSE_PARAMETERS = (
    *("defaults", "mode", "enable", "period", "frequency", "high_time", "duty", "polarity"),
    *("pin_p", "pin_d", "low_time", "min_pulse", "delay", "off_delay", "pulses", "repeat"),
    *("update", "direction", "setup_time", "hold_time", "dead_time", "level", "cycle", "trigger"),
    *("trigger_edges", "trigger_once", "when_busy", "starts", "input", "software_gate", "gate"),
)
MODES = ("unused", "pwm", "frequency", "pulse", "train", "steps", "delay", "manual", "parallel")


class Channel:
    """The attribute period_ns is "period" here, and so on."""

    KIND = PREFIX = None
    FLAGS = STATUS = ()

    def __init__(self, guest, index=0):
        self.guest = guest
        self.index = index
        self.name = f"{self.PREFIX}{index}"
        self.tick = nanoseconds(guest, 1)

    def __getitem__(self, name):
        text = self.guest.read(self._path(name))
        if name in TIMES and text != "none":
            return int(text) / self.tick
        return int(text) if text.isdigit() else text

    def set(self, **attributes):
        """Writes them one at a time, in order."""
        for name, value in attributes.items():
            self.guest.write(self._path(name), f"{self._scaled(name, value)}\n")

    def write_errno(self, name, value):
        return self.guest.write_errno(self._path(name), f"{self._scaled(name, value)}\n")

    def act(self, action):
        self.set(action=action)

    @property
    def status(self):
        return self._names("status", self.STATUS)

    @property
    def flags(self):
        return self._names("flags", self.FLAGS)

    def mask(self, *flags):
        return sum(1 << self.FLAGS.index(flag) for flag in flags)

    def take_flags(self):
        flags = self.flags
        self.set(flags=self.mask(*flags))
        return flags

    def events(self, stream):
        """All of its events up to now, each with the name of its flag as its type."""
        stream.of(Counter(self.guest, 3))
        own = (event for event in stream.so_far() if event.source == self.KIND << 8 | self.index)
        return [event._replace(type=self.FLAGS[event.type]) for event in own]

    def _names(self, attribute, names):
        bits = self[attribute]
        return {name for bit, name in enumerate(names) if bits >> bit & 1}

    def _path(self, name):
        return f"$CARD/{self.name}/{name}{'_ns' if name in TIMES else ''}"

    def _scaled(self, name, value):
        return round(value * self.tick) if name in TIMES and not isinstance(value, str) else value


class Pulse(Channel):
    KIND, PREFIX = 2, "pulse"
    FLAGS = (
        *("done", "period", "trigger", "error", "software-trigger", "output-short"),
        *("supply-short", "undervoltage"),
    )
    STATUS = (
        *("out", "running", "gate-open", "input", "armed", "error", "safe", "p_short", "d_short"),
        *("supply_short", "undervoltage"),
    )

    def __init__(self, guest, index=0):
        super().__init__(guest, index)
        self.p, self.d = f"pwm{index}_p", f"pwm{index}_d"

    def records(self, **settings):
        """For a parameter set. Choices other than the mode, and signals, are given as numbers."""
        return [self._record(name, value) for name, value in settings.items()]

    def _record(self, name, value):
        where = self.KIND, self.index, PULSE_PARAMETERS.index(name)
        if value is None:
            return Record(*where, NONE, 0)
        if name == "mode":
            value = MODES.index(value)
        elif name in ("frequency", "duty"):
            value = round(value * 10**9)
        return Record(*where, 0, self._scaled(name, value))


class Io(Channel):
    KIND, PREFIX = 3, "io"


class Watchdog(Channel):
    KIND, PREFIX = 4, "watchdog"
    FLAGS = ("starved", "stopped", "tripped", "acknowledged", "io-short")
    STATUS = (
        *("starved", "stopped", "tripped", "bit3", "io-short", "stop-high", "bit6", "bit7"),
        *(f"{kind}{index}" for kind in ("counter", "pulse", "io") for index in range(8)),
    )


def pulse_channels(guest):
    return [Pulse(guest, index) for index in range(4)]


def run_exported(guest, index, period, high):
    """Starts a waveform through /sys/class/pwm."""
    guest.write("$PWM/export", index)
    guest.write(f"$PWM/pwm{index}/period", nanoseconds(guest, period))
    guest.write(f"$PWM/pwm{index}/duty_cycle", nanoseconds(guest, high))
    guest.write(f"$PWM/pwm{index}/enable", 1)
