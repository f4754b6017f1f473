# SPDX-License-Identifier: MIT
"""The switching outputs and the train."""

from dataclasses import dataclass

BANDED = ("at-or-above", "at-or-below", "pulse")


@dataclass
class Band:
    width: int
    entry: int
    offset: int = 0


def in_range(s, output, count, margin=0):
    value, first, second = (s.compare0, s.compare1)[output.compare], s.compare0, s.compare1
    match output.mode:
        case "at-or-above":
            return count >= value
        case "at-or-below":
            return count <= value
        case "pulse":
            return count == value
        case "window" if first > second:
            return count < second or count > first
        case "window":
            return first <= count <= second
        case "above":
            return count > value + margin
        case "below":
            return count < value - margin
        case "between":
            return first + margin < count < second - margin
        case "outside":
            return count < first - margin or count > second + margin
    return False


def purpose(s, output):
    """What, if it changes, is a change of mode."""
    if output.mode == "window":
        return output.mode, s.compare0 > s.compare1
    uses_one = output.mode in (*BANDED, "above", "below")
    return output.mode, uses_one and output.compare, output.mode == "pulse" and not output.width


class Switch:
    def __init__(self, name, settings, seen):
        self._name, self._seen = name, seen
        self._output = getattr(settings, name)
        self.is_on = self._condition = self._awaits_step = self._source = False
        self._band, self._is_frozen_on = None, False
        self._purpose = purpose(settings, self._output)
        self._ticks_left = self._last_step = 0

    @property
    def level(self):
        return int(self.is_on and self._output.enable)

    def _follow_band(self, s, count):
        """Returns whether the count has reached the value, or else left the band backwards."""
        output, band, step = self._output, self._band, count.lasting_step
        arrived = turned_back = False
        if band and step:
            if band.offset == 0 and step != self._last_step and output.mode != "pulse":
                self._is_frozen_on = False
                self._seen.add("reversed on the value")
            band.offset += step
            if abs(band.offset) > band.width:
                self._band, turned_back = None, step != band.entry
                self._seen.add("band left backwards" if turned_back else "band left forwards")
        on_value = count.reached == (s.compare0, s.compare1)[output.compare]
        heeded = output.mode != "pulse" or s.main_direction != ("down" if step > 0 else "up")
        if step and on_value and heeded and not band and output.mode in BANDED:
            arrived = self._is_frozen_on = True
            self._band = Band(s.hysteresis, step) if s.hysteresis else None
        if count.was_loaded and self._band:
            self._band = None
            self._seen.add("band ended by a load")
        self._last_step = step or self._last_step
        return arrived, turned_back and heeded

    def _find_condition(self, s, count, source):
        output = self._output
        if output.mode.startswith("signal"):
            return source
        if self._band:
            return self._is_frozen_on
        if self._awaits_step:
            self._seen.add("output awaits a step")
            return False
        holds = in_range(s, output, count.value)
        starts = in_range(s, output, count.value, s.hysteresis)
        if holds and not starts:
            self._seen.add("on in the margin" if self._condition else "off in the margin")
        return starts or (holds and self._condition)

    def tick(self, s, count, source):
        old, output = self._output, getattr(s, self._name)
        self._output = output
        is_new, self._purpose = self._purpose != purpose(s, output), purpose(s, output)
        if is_new:
            self._awaits_step = s.output_update == "next-count"
            self._ticks_left = 0
            if output.mode == "manual" or output.mode.startswith("signal"):
                self._band = None
            if not self._band:
                self._condition = False
        self._awaits_step &= not count.lasting_step

        arrived, turned_back = self._follow_band(s, count)
        condition = self._find_condition(s, count, source)
        manual = output.level - old.level if s.manual_override and output.mode != "window" else 0
        if manual:
            self._seen.add(f"{output.mode} overridden")

        if output.mode == "manual":
            self.is_on = output.level
        elif output.mode == "signal-pulse" or (output.mode == "pulse" and output.width):
            starts = arrived or turned_back
            if output.mode == "signal-pulse":
                starts = source and not self._source
            if starts and self._ticks_left:
                self._seen.add("pulse restarted")
            if starts or manual:
                self._ticks_left = output.width if starts or manual > 0 else 0
            self.is_on = self._ticks_left > 0
            self._ticks_left -= self.is_on
        elif output.mode == "pulse":
            stays = self.is_on and not is_new and manual >= 0
            self.is_on = condition and (stays or manual > 0 or arrived or turned_back)
        elif condition != self._condition or is_new:
            self.is_on = condition
        elif manual:
            self.is_on = manual > 0
        self._condition, self._source = condition, source
        if self.is_on:
            self._seen.add(f"{output.mode} on")


class Train:
    """It keeps the furthest that the count has come from the start, in steps."""

    def __init__(self, settings, seen):
        self.settings, self._seen = settings, seen
        self.level = 0
        self._is_enabled = self._is_armed = False
        self._travel = self._furthest = None

    def tick(self, count):
        """Returns whether the last pulse has just ended."""
        s = self.settings
        arm = s.train_enable and not self._is_enabled
        self._is_enabled = s.train_enable
        if arm or not s.train_enable:
            self._is_armed, self._travel = arm, None
        step = count.step if s.train_step > 0 else -count.step

        if self._travel is not None:
            self._travel += step
            if step < 0:
                self._seen.add("train stepped back")
        elif self._is_armed and count.reached == s.train_start and (arm or step > 0):
            self._is_armed, self._travel, self._furthest = False, 0, -1
            self._seen.add("train started by a step" if step > 0 else "train started at once")
        else:
            self.level = 0
            return False

        is_further = self._travel > self._furthest
        self._furthest = max(self._furthest, self._travel)
        pulse, phase = divmod(self._furthest, abs(s.train_step))
        self.level = int(phase < s.train_width if s.train_width else phase == 0 and is_further)
        if pulse + 1 == s.train_pulses and phase == s.train_width:
            self._travel = None
            return True
        return False
