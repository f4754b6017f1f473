# SPDX-License-Identifier: MIT
"""A pulse channel as docs/pulses.md tells it. A cause and its effect are on the same tick.

Its settings are the fields of the block `pulse` in docs/registers.md.
"""

from bench.rig.registers import constants

KINDS = {number: name for name, number in constants("pulse_kind").items()}
WHEN_BUSY = {number: name for name, number in constants("retrigger").items()}
EDGES = {0: {1}, 1: {-1}, 2: {1, -1}}


class Sequence:
    """It is in the stage hold, delay or pulses, or in none."""

    def __init__(self, seen):
        self._seen = seen
        self.stage, self.wave, self.direction, self.emitted, self.reached = None, 0, 0, 0, 0
        self._left = self._elapsed = self._period = self._width = self._extra = self._phase = 0
        self._earlier_count = 0

    def end(self):
        self.stage, self.wave = None, 0

    def _begin_period(self, s):
        is_first = self.stage != "pulses"
        if is_first or not s.steady:
            self._period, self._width = s.period, s.width
        elif (self._period, self._width) != (s.period, s.width):
            self._seen.add("shape kept")
        carry, self._phase = divmod(self._phase + s.fraction, 2**24)
        self.stage, self._elapsed, self._extra = "pulses", 0, carry
        shapes = {0: "width 0", 1: "width 1", self._period: "full width"}
        self._seen.update({shapes.get(self._width), "carry" if carry else None})

    def _wait(self, s):
        """Returns whether the waits are over."""
        if self.stage == "hold" and not self._left:
            self._seen.add("reversed" if self.direction != s.backward else "same direction")
            self.stage, self._left, self.direction = "delay", s.delay, s.backward
        self._left -= 1
        return self._left < 0

    def tick(self, s, is_open, begins, reloads, aborts):
        kind, flags = KINDS[s.kind], set()
        is_pulsing = self.stage == "pulses"
        ends = False
        if is_open and is_pulsing:
            self._elapsed += 1
            ends = self._elapsed == (self._width + self._extra if self._width else 1)
        is_counted = kind != "endless" and is_pulsing and not (aborts or begins)
        is_last = is_counted and ends and self.emitted == s.last_pulse
        is_overrun = is_counted and self._earlier_count > s.last_pulse
        zeroes = begins or reloads or (s.repeats and ends and self.emitted == s.last_pulse)
        self._earlier_count = 0 if zeroes else self.emitted
        self.reached = self.emitted + ends
        self.emitted = 0 if zeroes else self.reached

        if is_overrun:
            flags.add("error")
        elif is_last and reloads:
            self._seen.add("reloaded at the very end")
        elif is_last:
            flags.add("done")
            self._seen.add(f"{kind} {'repeated' if s.repeats else 'done'}")
        if aborts and self.wave:
            self._seen.add("aborted in mid-pulse")
        if aborts or is_overrun or ("done" in flags and not s.repeats):
            self.end()
        if begins:
            # A hold time that ends on this very tick has been met.
            if self.stage == "hold" and not self._left:
                self.direction = s.backward
            self.stage, self._left = ("hold", s.hold) if kind == "steps" else ("delay", s.delay)

        if not is_open:
            self._seen.add(f"frozen in {'mid-pulse' if self.wave else self.stage}")
        elif self.stage == "pulses":
            if kind != "single" and self._elapsed == self._period + self._extra:
                self._begin_period(s)
                flags.add("period")
        elif self.stage and self._wait(s):
            self._begin_period(s)
            flags.add("period")

        if self.stage == "pulses":
            self.wave = int(self._width > 0 and self._elapsed < self._width + self._extra)
        else:
            self.wave = self._phase = 0
        return flags


class Channel:
    """It judges a trigger by whether a sequence ran on the tick before."""

    def __init__(self, settings, seen):
        self.sequence, self.sequences, self.latched = Sequence(seen), 0, 0
        self._before, self._seen = settings, seen
        self._is_waiting = self._was_busy = self._was_aborted = False
        self._is_armed = self._is_spent = self._is_owed = False
        self._trigger = 0

    def _fires(self, s, level, action):
        is_edge = level - self._trigger in EDGES[s.trigger_edges] and not self._was_aborted
        is_ignored = self._was_busy and WHEN_BUSY[s.when_busy] == "ignore"
        fires = is_edge and self._is_armed and not is_ignored
        if is_edge and not fires:
            self._seen.add("trigger ignored" if self._is_armed else "trigger disarmed")
        listens = s.enable and s.use_trigger
        stays_spent = listens and s.trigger_once and action != "arm"
        self._is_spent = stays_spent and (self._is_spent or fires)
        self._is_armed, self._trigger = listens and not self._is_spent, level
        return fires

    def tick(self, s, action, trigger, gate, is_safe):
        sequence = self.sequence
        is_allowed = s.enable and action != "stop" and not (is_safe and s.aborts)
        is_fresh = not self._before.enable or s.kind != self._before.kind
        causes = {
            "trigger": self._fires(s, trigger, action),
            "software_trigger": action == "retrigger",
        }
        flags = {flag for flag, is_cause in causes.items() if is_cause and is_allowed}
        restarts = not self._was_busy or WHEN_BUSY[s.when_busy] == "restart"
        if flags:
            self._seen.add(WHEN_BUSY[s.when_busy] if self._was_busy else "triggered")

        # A reload that came a tick too late for its sequence begins the next.
        is_late = self._is_owed and not self._was_busy
        self._is_owed = bool(flags)
        if is_late and is_allowed:
            self._seen.add("reloaded after the end")
        is_asked = action == "start" or (is_fresh and s.autostart) or (flags and restarts)
        is_kept = self._is_waiting and not is_fresh
        is_due = bool(is_allowed and (is_asked or is_late or is_kept))

        gates = [s.software_gate, gate] if s.use_gate else [s.software_gate]
        is_open = any(gates) if s.either_gate else all(gates)
        self._is_waiting = is_due and not is_open
        if self._is_waiting:
            self._seen.add("start waits for the gate")
        self._was_busy = is_due or sequence.stage is not None
        self._was_aborted, self._before = is_fresh or not is_allowed, s

        reloads = bool(flags) and KINDS[s.kind] != "single"
        raised = sequence.tick(s, is_open, is_due and is_open, reloads, self._was_aborted)
        self.latched = sequence.reached if flags else self.latched
        self.sequences = self.sequences + ("done" in raised) if s.enable else 0
        self._seen.update(f"flag {flag}" for flag in flags | raised)
        return flags | raised


class OnOffDelay:
    """It keeps the edges that are yet to come out, as the tick of each level."""

    def __init__(self, seen):
        self.level, self._input, self._due, self._seen = 0, 0, {}, seen

    def tick(self, now, level, delay):
        """Returns whether this is an error."""
        is_error, due = False, self._due
        if due.get(level) == now and level != self._input:
            self._seen.add(f"{level} came out as the next went in")
            self.level = level
            del due[level]
        if level != self._input:
            is_error = due.get(1 - level, -1) >= now + delay
            if is_error:
                self._seen.add(f"{1 - level} too short")
                del due[1 - level]
            else:
                if level in due:
                    self._seen.add(f"{level} started again")
                    due.pop(1 - level, None)
                due[level] = now + delay
        self._input = level
        for ripe in [level for level, tick in due.items() if tick == now]:
            self.level = ripe
            del due[ripe]
        return is_error
