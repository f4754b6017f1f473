# SPDX-License-Identifier: MIT
"""libgpiod's tools, whose command lines differ between Debian 12 (1.6) and Debian 13 (2.x)."""

import re
from pathlib import PurePath


class GpioTools:
    """For one card's chip. Lines go by their names."""

    def __init__(self, guest, card="$CARD"):
        self.guest = guest
        (folder,) = guest.glob(f"{card}/gpiochip*")
        self.chip = PurePath(folder).name
        self._is_old = guest.exists("/usr/bin/gpiofind")
        self._on_chip = [self.chip] if self._is_old else ["--chip", self.chip]
        self._offsets = {name: offset for offset, name in enumerate(self.directions())}

    def directions(self):
        listing = self.guest.run(["gpioinfo", *self._on_chip]).stdout
        return dict(re.findall(r'line +\d+:\s+"(\w+)".*\b(input|output)\b', listing))

    def get(self, *names):
        options = [] if self._is_old else ["--numeric"]
        command = ["gpioget", *options, *self._on_chip, *self._lines(names)]
        return [int(word) for word in self.guest.run(command).stdout.split()]

    def set(self, drive="push-pull", **levels):
        """Sets the lines and exits."""
        self.guest.run(self._gpioset(drive, levels, stays=False))

    def refusal(self, drive="push-pull", **levels):
        """What gpioset says when it fails."""
        result = self.guest.run(self._gpioset(drive, levels, stays=False), check=False)
        assert result.status, f"gpioset took {levels}"
        return result.stderr

    def hold(self, **levels):
        """Gives a gpioset that keeps the lines. They must not all be at those levels already."""
        holder = self.guest.start(self._gpioset("push-pull", levels, stays=True))
        for name, level in levels.items():
            self.guest.wait_until(f"test $(tally-bench get {name}) = {level}")
        return holder

    def monitor(self, name, count, edges="both"):
        """Gives a gpiomon that is listening, and will exit after so many events."""
        if self._is_old:
            options = [] if edges == "both" else [f"--{edges}-edge"]
        else:
            options = [f"--edges={edges}"]
        options += [f"--num-events={count}", "--format=%e"]
        before = self._listeners()
        monitor = self.guest.start(["gpiomon", *options, *self._on_chip, *self._lines([name])])
        self.guest.wait_until(lambda: self._listeners() > before or not monitor.is_running)
        assert monitor.is_running, monitor.stderr
        return monitor

    def _listeners(self):
        return self.guest.read("/proc/interrupts").count("gpiomon")

    def _lines(self, names):
        return [self._offsets[name] for name in names]

    def _gpioset(self, drive, levels, stays):
        if self._is_old:
            options = ["--mode=signal"] if stays else []
        else:
            options = [] if stays else ["--toggle=0"]
        values = [f"{self._offsets[name]}={level}" for name, level in levels.items()]
        return ["gpioset", *options, f"--drive={drive}", *self._on_chip, *values]


def edges_seen(monitor):
    """Waits for gpiomon to exit."""
    return ["rising" if word == "1" else "falling" for word in monitor.wait().stdout.split()]
