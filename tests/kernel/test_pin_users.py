# SPDX-License-Identifier: MIT
"""Parameters, /sys/class/pwm and GPIO share the pins: the second to ask gets EBUSY."""

from errno import EBUSY

from tests.kernel.channels import Io, Pulse, pulse_channels, run_exported
from tests.kernel.counter import nanoseconds
from tests.kernel.gpio_tools import GpioTools
from tests.kernel.probes import shape, shape_of, shapes

BUSY = "Device or resource busy"


def exported_state(guest, index):
    names = ("period", "duty_cycle", "polarity", "enable")
    return [guest.read(f"$PWM/pwm{index}/{name}") for name in names]


def test_a_waveform_outlasts_its_export_and_the_next_reads_it_as_rounded(guest):
    tick = nanoseconds(guest, 1)
    run_exported(guest, 1, 100, 30)
    guest.write("$PWM/pwm1/period", 101 * tick - 1)
    guest.write("$PWM/pwm1/duty_cycle", 31 * tick - 1)
    guest.write("$PWM/pwm1/polarity", "inversed")
    assert shape(guest, "pwm1_p") == (100, 70)
    with guest.tracing("pwm1_p", then=300) as trace:
        guest.write("$PWM/unexport", 1)
        Pulse(guest, 0).set(mode="manual")
        guest.write("$PWM/export", 1)
        state = exported_state(guest, 1)
        guest.write("$PWM/pwm1/period", state[0])
    assert state == [str(100 * tick), str(30 * tick), "inversed", "1"]
    assert shape_of(trace["pwm1_p"]) == (100, 70)


def test_an_export_heeds_the_dead_time_and_no_setting_of_a_sequence(guest):
    pulse = Pulse(guest)
    pulse.set(dead_time=5, polarity="inversed", min_pulse=40, delay=10**7)
    pulse.set(trigger="io0", gate="io1", software_gate=0, starts="on-command")
    run_exported(guest, 0, 100, 30)
    assert shapes(guest, pulse.p, pulse.d) == [(100, 25), (100, 65)]


def test_parameters_and_an_export_exclude_each_other(guest):
    exported, with_mode, with_pin, _ = pulse_channels(guest)
    run_exported(guest, 0, 100, 30)
    with_mode.set(mode="pwm", period=50, high_time=10, enable=1)
    with_pin.set(pin_p="high")
    with guest.tracing(exported.p, with_mode.p, with_pin.p, then=300) as trace:
        assert exported.write_errno("mode", "manual") == EBUSY
        assert exported.write_errno("pin_p", "high") == EBUSY
        assert [guest.write_errno("$PWM/export", index) for index in (1, 2)] == [EBUSY] * 2
    assert [shape_of(waveform) for waveform in trace.values()] == [(100, 30), (50, 10), 1]

    guest.write("$PWM/unexport", 0)
    exported.set(mode="manual", level=1)
    assert shape(guest, exported.p) == 1
    exported.set(mode="unused")
    guest.write("$PWM/export", 0)
    assert (exported_state(guest, 0)[-1], shape(guest, exported.p)) == ("0", 0)


def test_a_gpio_output_and_an_export_exclude_each_other(guest):
    gpio = GpioTools(guest)
    holder = gpio.hold(pwm0_p=1)
    run_exported(guest, 1, 100, 30)
    assert guest.write_errno("$PWM/export", 0) == EBUSY
    assert BUSY in gpio.refusal(pwm1_p=1)
    gpio.set(pwm1_d=1)
    assert shapes(guest, "pwm0_p", "pwm1_p", "pwm1_d") == [1, (100, 30), 1]

    holder.stop()
    guest.write("$PWM/export", 0)
    guest.write("$PWM/unexport", 1)
    gpio.set(pwm1_p=1)
    assert shapes(guest, "pwm0_p", "pwm1_p") == [0, 1]

    guest.write("$PWM/export", 1)
    assert (exported_state(guest, 1)[-1], shape(guest, "pwm1_p")) == ("0", 0)


def test_a_gpio_output_and_the_parameters_exclude_each_other(guest, counters):
    gpio = GpioTools(guest)
    pulse, stepper = pulse_channels(guest)[:2]
    uses = [
        ("cnt0_do0", counters[0], "output0_level", 1, 0),
        ("cnt1_do1", counters[1], "pin_do1", "high", "none"),
        ("pwm0_p", pulse, "mode", "manual", "unused"),
        ("pwm0_d", pulse, "dead_time", 1, "none"),
        ("pwm1_d", stepper, "mode", "steps", "unused"),
        ("io5", Io(guest, 5), "output", "low", "none"),
    ]
    pins = [pin for pin, *_ in uses]

    holder = gpio.hold(**dict.fromkeys(pins, 1))
    for pin, channel, name, taken, _ in uses:
        assert channel.write_errno(name, taken) == EBUSY, pin
    holder.stop()
    assert shapes(guest, *pins) == [1] * len(pins)

    for pin, channel, name, taken, free in uses:
        channel.set(**{name: taken})
        assert BUSY in gpio.refusal(**{pin: 0})
        channel.set(**{name: free})
    assert shapes(guest, *pins) == [0] * len(pins)


def test_an_open_drain_line_needs_its_pin_even_while_it_does_not_pull(guest):
    Io(guest).set(output="low")
    assert BUSY in GpioTools(guest).refusal("open-drain", io0=1)
