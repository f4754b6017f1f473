# SPDX-License-Identifier: MIT
"""The timing diagrams of the manual, played into a counter or a pulse core.

A diagram is a block fenced as `timing`. Its first lines are settings, and where time matters
the length of a `column`. The rest is a tick table.
"""

import re
from dataclasses import replace
from functools import partial

import pytest

from bench.rig.counter import CounterCore
from bench.rig.model import CLOCK_HZ, ROOT
from bench.rig.pulse import GATE, TRIGGER, PulseCore
from bench.rig.registers import constants
from bench.rig.settings import Settings
from tests.hdl import tick_table

PAGES = ("counting.md", "measuring.md", "pulses.md")
COLUMN_WIDTH = 4
# A column shows the state this long after it begins, when the card's delays have passed.
LOOK_AFTER = 90
COLUMN_TICKS = 120
IO_SIGNALS = {"io0": TRIGGER, "io1": GATE}
PULSE_NAMES = {"high-time": "width", "off-delay": "width", "input": "trigger"}
PULSE_NAMES |= {"hold-time": "hold", "setup-time": "setup"}


def diagrams(page):
    return re.findall(r"^```timing\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.M | re.S)


def read_settings(lines):
    """Returns the settings and the ticks in a column."""
    settings, ticks = Settings(), COLUMN_TICKS
    for name, text in re.findall(r"([\w-]+) = ([^,\n]+)", lines):
        value = {"yes": True, "no": False}.get(text, text.removeprefix("cnt0_"))
        if number := re.fullmatch(r"(-?\d+)(ms)?", text):
            value = int(number[1]) * (CLOCK_HZ // 1000 if number[2] else 1)
        if name == "column":
            ticks = value
        elif output := re.fullmatch(r"(output\d)(?:-(\w+))?", name):
            changed = replace(getattr(settings, output[1]), **{output[2] or "mode": value})
            settings = replace(settings, **{output[1]: changed})
        else:
            settings = replace(settings, **{name.replace("-", "_"): value})
    return settings, ticks


def read_pulse_settings(lines):
    """The same for a pulse channel."""
    settings = {}
    for name, text in re.findall(r"([\w-]+) = ([^,\n]+)", lines):
        value = re.sub(r"io\d", lambda pin: IO_SIGNALS[pin[0]], text)
        if number := re.fullmatch(r"(\d+)(us)?", text):
            value = int(number[1]) * (CLOCK_HZ // 10**6 if number[2] else 1)
        if name == "direction":
            name, value = "backward", text == "backward"
        settings[PULSE_NAMES.get(name, name.replace("-", "_"))] = value
    return settings, settings.pop("column")


def flag_getter(core, bit):
    flags = core.parts["flags"]

    def take():
        was_raised = flags.read("flags") >> bit & 1
        flags.write(clear=1 << bit)
        return was_raised

    return take


class CounterScope:
    """A core with a setter for each row of stimulus, and a getter for each row of results."""

    def __init__(self, settings):
        core = self._core = CounterCore(**vars(settings))
        self.model, self._shaft = core.model, 0
        self.inputs = {
            "shaft": self._turn,
            **{pin.upper(): self._pin_setter(pin) for pin in ("a", "b", "z", "di")},
        }
        self.outputs = {
            "count": lambda: core.count,
            "latched": lambda: core.latched,
            "DO0": lambda: core.pin("do0"),
            "DO1": lambda: core.pin("do1"),
            "train": lambda: core.line("train"),
            "hertz": lambda: round(core.measurement or 0),
            "velocity": lambda: round(core.velocity * CLOCK_HZ),
            **{
                flag.replace("_", "-"): flag_getter(core, bit)
                for flag, bit in constants("counter_flag").items()
            },
        }

    def _turn(self, shaft):
        assert abs(shaft - self._shaft) <= 1
        if shaft != self._shaft:
            self._core.edge(shaft - self._shaft, 0)
        self._shaft = shaft

    def _pin_setter(self, pin):
        return lambda level: self._core.drive(0, **{pin: level})


class PulseScope:
    """The same for an enabled pulse core, whose signals are io0 and io1."""

    def __init__(self, settings):
        core = PulseCore(enable=True, **settings)
        self.model = core.model
        self.inputs = {name: partial(core.drive, signal) for name, signal in IO_SIGNALS.items()}
        flags = {flag: flag_getter(core, bit) for flag, bit in constants("pulse_flag").items()}
        self.outputs = {"P": core.p, "D": core.d, **flags}


def play(page, diagram):
    """Returns the table as it is drawn, and as it turned out."""
    head, drawing = diagram.split("\n\n")
    is_pulse = page == "pulses.md"
    settings, ticks = (read_pulse_settings if is_pulse else read_settings)(head)
    table = tick_table.parse(drawing, COLUMN_WIDTH)
    scope = (PulseScope if is_pulse else CounterScope)(settings)
    return table, tick_table.play(
        scope.model, table, scope.inputs, scope.outputs, ticks, LOOK_AFTER
    )


@pytest.mark.parametrize(
    ("page", "diagram"),
    [
        pytest.param(page, diagram, id=f"{page}-{number}")
        for page in PAGES
        for number, diagram in enumerate(diagrams(page), 1)
    ],
)
def test_a_diagram_is_what_the_core_does(page, diagram):
    drawn, seen = play(page, diagram)
    assert seen == drawn


@pytest.mark.parametrize("page", PAGES)
def test_a_page_has_diagrams(page):
    assert diagrams(page)
