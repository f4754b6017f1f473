# SPDX-License-Identifier: MIT
"""The sequencer as a shell user has it, and the bench's axis on its default pins."""

from tests.kernel.channels import Channel

ERRORS = (
    *("below", "above", "timeout", "limit-switch", "end-position", "no-trigger", "reversed"),
    *("stopped", "stop-input", "safe", "invalid"),
)
DRIVE_PINS = ("io4", "io5", "io6")
WIRING = {
    "source": "counter0",
    "input0": "io0",
    "input1": "io1",
    "input2": "io2",
    "input3": "io3",
    "forward_needs": "!input0",
    "backward_needs": "!input1",
    "forward_hold_time": "25ms",
    "backward_hold_time": "25ms",
}
WINDOW = {"jitter_low": -10, "jitter_high": 10, "overshoot_low": -150, "overshoot_high": 150}

# How far the axis coasts from each of its speeds.
SLOW_COAST, FAST_COAST = 4, 100
FAR = 10**9


def section(name, settings):
    return f"[{name}]\n" + "".join(f"{key} = {value}\n" for key, value in settings.items())


def move_text(number, *steps):
    return "".join(section(f"motion0.move{number}.step{n}", step) for n, step in enumerate(steps))


class Signed(Channel):
    def __getitem__(self, name):
        value = super().__getitem__(name)
        return int(value) if str(value).startswith("-") else value


class Step(Signed):
    def __init__(self, guest, move, index):
        self.PREFIX = f"motion0.move{move}.step"
        super().__init__(guest, index)


class Motion(Signed):
    KIND, PREFIX = 10, "motion"
    FLAGS = ("done", *(f"step{n}" for n in range(8)), *ERRORS)
    STATUS = ("running", "failed", "valid", "homed")

    def apply(self, *steps, more="", **settings):
        """Wires the sequencer to the axis, with these steps as move 0."""
        pins = (section(pin, {"output": f"motion0.output{n}"}) for n, pin in enumerate(DRIVE_PINS))
        text = section("motion0", WIRING | settings) + "".join(pins) + move_text(0, *steps) + more
        self.guest.run(["tallyctl", "apply", "-"], stdin=text)

    def step(self, index, move=0):
        return Step(self.guest, move, index)

    @property
    def errors(self):
        return {name for bit, name in enumerate(ERRORS) if self["errors"] >> bit & 1}

    @property
    def failure(self):
        return self.errors, self["step"], self["error_phase"]

    def start(self, move=0):
        self.set(start=move)

    def await_phase(self, phase):
        self.guest.wait_until(lambda: self["phase"] == phase)

    def await_end(self):
        """Gives the errors, once the last hold is over."""
        self.guest.wait_until(lambda: not self["status"] & 1)
        self.await_phase("stop")
        return self.errors

    def run(self, move=0):
        self.start(move)
        return self.await_end()


class Axis:
    def __init__(self, guest, options=""):
        self._guest = guest
        guest.bench(f"axis cnt0 {options}")

    def report(self):
        lines = (line.split() for line in self._guest.bench("axis-report cnt0").splitlines())
        return {name: None if value == "none" else float(value) for name, value in lines}

    def rest(self):
        """Waits until it has coasted to rest, and gives its true position."""
        report = self._guest.wait_until(lambda: (now := self.report())["speed"] == 0 and now)
        return report["position"]

    def fault(self, name):
        self._guest.bench(f"axis-fault cnt0 {name}")

    def push(self, steps):
        self._guest.bench(f"axis-push cnt0 --steps {steps}")
