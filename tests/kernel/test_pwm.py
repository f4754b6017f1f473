# SPDX-License-Identifier: MIT
"""/sys/class/pwm, seen at the pins."""

import errno

import pytest

from tests.kernel.counter import nanoseconds


class Pwm:
    def __init__(self, guest, index):
        guest.write("$PWM/export", index)
        self.guest = guest
        self.folder = f"$PWM/pwm{index}"
        self.pin = f"pwm{index}_p"
        self.tick = nanoseconds(guest, 1)

    def set(self, **attributes):
        for name, value in attributes.items():
            self.guest.write(f"{self.folder}/{name}", value)

    def run(self, period, high):
        """The times are in ticks, and may have fractions."""
        if self.guest.read(f"{self.folder}/period") != "0":
            self.set(duty_cycle=0)
        self.set(period=int(period * self.tick), duty_cycle=int(high * self.tick), enable=1)

    def waveform(self):
        """Once any period of the tests' that was running has ended."""
        self.guest.bench("wait 1100ticks")
        return self.guest.trace(4000, self.pin)[self.pin]

    def shape(self):
        waveform = self.waveform()
        return set(waveform.periods), set(waveform.high_times)

    def steady_level(self):
        waveform = self.waveform()
        assert waveform.edges == []
        return waveform.initial


@pytest.mark.parametrize("tick", [10_000, pytest.param(8, marks=pytest.mark.clock(125_000_000))])
def test_period_and_high_time_are_exact_and_round_down(guest, tick):
    pwm = Pwm(guest, 0)
    assert pwm.tick == tick
    for period, high in [(1000, 250), (2, 1), (101, 100), (333, 1), (50.9, 20.9)]:
        pwm.run(period, high)
        assert pwm.shape() == ({int(period)}, {int(high)})


def test_channels_are_independent(guest):
    assert guest.read("$PWM/npwm") == "4"
    channels = [Pwm(guest, index) for index in range(4)]
    for index, pwm in enumerate(channels):
        pwm.run(40 + index, 10 + index)
    trace = guest.trace(500, *(pwm.pin for pwm in channels))
    for index, pwm in enumerate(channels):
        assert set(trace[pwm.pin].periods) == {40 + index}
        assert set(trace[pwm.pin].high_times) == {10 + index}


@pytest.mark.parametrize(("polarity", "active"), [("normal", 1), ("inversed", 0)])
def test_the_extremes_and_a_disabled_channel_are_steady(guest, polarity, active):
    pwm = Pwm(guest, 1)
    pwm.set(period=100 * pwm.tick, polarity=polarity)
    assert pwm.steady_level() == 1 - active

    pwm.run(100, 30)
    assert pwm.shape() == ({100}, {30 if active else 70})
    pwm.run(100, 0)
    assert pwm.steady_level() == 1 - active
    pwm.run(100, 100)
    assert pwm.steady_level() == active

    pwm.set(enable=0)
    pwm.run(2 * 10**7, 10**7)
    assert pwm.steady_level() == active
    pwm.set(enable=0)
    assert pwm.steady_level() == 1 - active


def test_every_period_is_wholly_old_or_wholly_new(guest):
    pwm = Pwm(guest, 2)
    pwm.run(97, 20)
    with guest.tracing(pwm.pin, then=300) as trace:
        for high in (70, 20) * 4:
            pwm.set(duty_cycle=high * pwm.tick)
            guest.bench("wait 200ticks")
    assert set(trace[pwm.pin].periods) == {97}
    assert set(trace[pwm.pin].high_times) == {20, 70}


def test_bad_values_leave_the_waveform_alone(guest):
    pwm = Pwm(guest, 3)
    pwm.run(100, 1)
    for name, value in [
        ("period", 0),
        ("period", pwm.tick),
        ("period", 2 * pwm.tick - 1),
        ("period", -1),
        ("period", "long"),
        ("duty_cycle", 101 * pwm.tick),
        ("polarity", "sideways"),
        ("enable", 2),
    ]:
        before = guest.read(f"{pwm.folder}/{name}")
        assert guest.write_errno(f"{pwm.folder}/{name}", value) in (errno.EINVAL, errno.ERANGE)
        assert guest.read(f"{pwm.folder}/{name}") == before
    assert pwm.shape() == ({100}, {1})

    pwm.set(enable=0, duty_cycle=0, period=pwm.tick)
    assert guest.write_errno(f"{pwm.folder}/enable", 1) == errno.ERANGE
    assert pwm.steady_level() == 0
    assert guest.write_errno("$PWM/export", 4) == errno.ENODEV
