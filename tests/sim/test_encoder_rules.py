# SPDX-License-Identifier: MIT
"""The simulated encoders notice a master that is set up wrongly, and refuse bad options."""

import re

import pytest

from bench.rig.counter import SETTLE_TICKS
from bench.rig.encoder import EncoderCore
from bench.rig.simulated_encoder import SimulatedEncoder

MISTAKES = [
    ("ssi", {"bits": 24}, {}, "surplus clock"),
    ("ssi", {"bits": 26}, {}, "missing clocks"),
    ("ssi", {"recovery": "30us"}, {"line_check": False}, "within the monoflop time"),
    ("ssi", {"recovery": "23us"}, {}, "no rest"),
    ("ssi", {}, {"clock_period": 12}, "too fast"),
    ("biss", {"bits": 24}, {}, "surplus clock"),
    ("biss", {"bits": 26}, {}, "missing clocks"),
    ("biss", {}, {"clock_period": 12}, "too fast"),
    ("endat21", {}, {"clock_period": 62}, "too fast"),
    ("endat22", {"bits": 24}, {}, "surplus clock"),
    ("endat22", {"bits": 26}, {}, "missing clocks"),
    ("endat22", {"rest": "1us"}, {}, "no rest"),
    ("endat22", {"delay": "3us"}, {}, "two drivers"),
]


@pytest.mark.parametrize(("protocol", "device", "settings", "rule"), MISTAKES)
def test_a_broken_rule_is_recorded(protocol, device, settings, rule):
    port = EncoderCore(protocol, device, **settings)
    port.model.run(20_000)
    assert rule in port.device.violation


@pytest.mark.parametrize(
    ("clocking", "rule"),
    [
        ({"low": 4, "high": 5}, "phases differ"),
        ({"first_low": 249}, "first low phase"),
        ({"first_low": 1251}, "first low phase"),
        ({"low": 60, "high": 24}, "high phase is too short"),
    ],
)
def test_endat_checks_the_shape_of_the_clock(clocking, rule):
    port = EncoderCore("endat22", running=False)
    port.link.set(**clocking)
    port.model.run(SETTLE_TICKS)
    port.probe()
    assert rule in port.device.violation


def test_endat_needs_its_time_after_a_reset():
    port = EncoderCore("endat22", running=False)
    assert port.exchange("reset", 0) == 0
    assert not port.probe()
    assert "too soon after a reset" in port.device.violation


def test_endat_memory_takes_one_access_at_a_time():
    port = EncoderCore("endat22", {"write_time": "1ms"})
    port.supplement("select", 0xA9, extras=0)
    port.supplement("write", 0, extras=0)
    assert port.device.violation is None
    port.supplement("read", 0, extras=0)
    assert "still busy" in port.device.violation


def test_endat_refuses_what_it_lacks_or_protects():
    port = EncoderCore("endat22", {"lacks": "0xa9"})
    assert port.exchange("select", 0xA9) >> 16 != 0xA9
    assert port.exchange("select", 0xA1) >> 16 == 0xA1
    assert port.exchange("read", 0x10) >> 16 != 0x10
    assert port.exchange("write", 0x0D, 1) >> 16 != 0x0D
    assert port.exchange("read", 0x0D) == 0x0D_8019
    port.supplement("select", 0x4E, extras=1)
    port.next_frame()
    assert port.words()[0] >> 16 & 0x1F == 0b01111
    assert port.device.violation is None


@pytest.mark.parametrize(
    ("options", "explanation"),
    [
        ({"parity": "odd"}, "endat22 has no option --parity"),
        ({"bits": 49}, "from 1 to 48"),
        ({"steps": 2**13 + 1}, "more than the bits can hold"),
        ({"stuck": "maybe"}, "takes no|low|high"),
        ({"delay": "1s"}, "must be less than"),
        ({"word": "0xa20b=1"}, "has no word"),
        ({"word": "0xa30b"}, "PLACE=VALUE"),
        ({"reply": "012"}, "of 0 and 1"),
        ({"temperature1": "nan"}, "takes a number"),
        ({"speed": "fast"}, "not a whole number"),
    ],
)
def test_a_bad_option_changes_nothing(options, explanation):
    device = SimulatedEncoder("endat22", bits=13, position=5)
    with pytest.raises(ValueError, match=re.escape(explanation)):
        device.change(position=6, **options)
    assert device["position"] == 5
