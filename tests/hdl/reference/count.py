# SPDX-License-Identifier: MIT
"""The count, its limits and its latch."""

from bench.rig.settings import HIGHEST, LOWEST


def is_main(s, step):
    return s.main_direction in ("both", "up" if step > 0 else "down")


def limits(s):
    low, high = (LOWEST, HIGHEST) if s.count_mode == "normal" else (s.low_limit, s.high_limit)
    if s.limit_rule == "reached":
        return low + is_main(s, -1), high - is_main(s, 1)
    return low, high


def nearest(s, value):
    low, high = limits(s)
    return min(max(value, low), high)


def preset(s):
    unset = HIGHEST if s.main_direction == "down" else 0
    return nearest(s, unset if s.preset is None else s.preset)


class Count:
    """After a tick, `step` is the step taken and `reached` the count before any load."""

    def __init__(self, settings, seen):
        self.settings, self._seen = settings, seen
        self.value = self.reached = self.latched = self.step = 0
        self.is_stopped = self.was_loaded = self._is_pressing = False

    @property
    def lasting_step(self):
        """The step, unless a load has replaced the count that it led to."""
        return 0 if self.was_loaded else self.step

    def _pass_limit(self, step, flags):
        s = self.settings
        self._seen.add(f"{s.count_mode} limit {step:+} {'main' if is_main(s, step) else 'other'}")
        if not self._is_pressing:
            flags.add("overflow" if step > 0 else "underflow")
        if s.count_mode == "range-limit":
            self._is_pressing, self.step = True, 0
        elif is_main(s, step) and s.count_mode != "normal":
            self.value = preset(s)
        else:
            self.value = limits(s)[step < 0]
        self.is_stopped = s.count_mode == "non-recycle"

    def tick(self, request):
        s, flags = self.settings, set(request.flags)
        self.is_stopped &= s.count_mode == "non-recycle"
        self.step = 0 if self.is_stopped else request.step
        if self.is_stopped and request.step:
            self._seen.add("step while stopped")
        if self.step and self.value == limits(s)[self.step > 0]:
            self._pass_limit(self.step, flags)
        else:
            self.value += self.step

        self.reached = self.value
        if request.latch:
            self.latched = self.value
        self.was_loaded = request.reload or request.load is not None
        if self.was_loaded:
            self.value = preset(s) if request.load is None else request.load
            self._seen.add("load beside a step" if self.step else "load")
        if self.is_stopped and (request.opened or (self.was_loaded and s.load_restarts)):
            self.is_stopped = False
            self._seen.add("stop ended by the gate" if request.opened else "stop ended by a load")
        if self.value != nearest(s, self.value):
            self.value = self.reached = nearest(s, self.value)
            self.was_loaded = True
            self._seen.add("count pulled in")
        if self.step or self.was_loaded:
            self._is_pressing = False
        return flags
