# SPDX-License-Identifier: MIT
"""The pins as a GPIO chip, through libgpiod's tools, and the io pins' own parameters."""

import pytest

from tests.kernel.channels import Io, Pulse
from tests.kernel.gpio_tools import GpioTools, edges_seen
from tests.kernel.probes import IO_PINS, OUTPUT_PINS, drives, shape, shapes, stimulate

INPUT_PINS = tuple(f"cnt{index}_{pin}" for index in range(4) for pin in ("a", "b", "z", "di"))


def patterns(pins):
    """Levels in which no two pins agree throughout, and each is both low and high."""
    bits = range((len(pins) + 1).bit_length())
    return [{pin: number >> bit & 1 for number, pin in enumerate(pins, 1)} for bit in bits]


def test_every_pin_is_a_named_line_and_each_input_reads_its_own(guest):
    gpio = GpioTools(guest)
    assert f"{gpio.chip} [tally-{guest.expand('$SERIAL')}]" in guest.run(["gpiodetect"]).stdout
    inputs = INPUT_PINS + IO_PINS
    assert gpio.directions() == dict.fromkeys(inputs, "input") | dict.fromkeys(
        OUTPUT_PINS, "output"
    )

    header = "".join(f"$var wire 1 {pin} {pin} $end\n" for pin in inputs)
    connections = " ".join(f"{pin}={pin}" for pin in inputs)
    for levels in patterns(inputs):
        changes = " ".join(f"{level}{pin}" for pin, level in levels.items())
        recording = f"$timescale 1 ms $end\n{header}$enddefinitions $end\n#0 {changes}\n"
        guest.bench(f"play - --initial {connections}", stdin=recording)
        assert gpio.get(*levels) == list(levels.values())
    assert "Invalid argument" in gpio.refusal(cnt0_a=1)


def test_each_output_takes_its_own_level_and_keeps_it_after_gpioset_and_gpioget(guest):
    gpio = GpioTools(guest)
    for levels in patterns(OUTPUT_PINS + IO_PINS):
        gpio.set(**levels)
        assert gpio.get(*OUTPUT_PINS) == [levels[pin] for pin in OUTPUT_PINS]
        assert shapes(guest, *levels) == list(levels.values())
    assert gpio.directions()["io0"] == "output"


def test_an_io_line_pushes_pulls_or_does_both(guest):
    gpio = GpioTools(guest)
    assert drives(guest, *IO_PINS) == ["open"] * 8
    gpio.set(io0=0, io1=1, io2=1, io3=0, io4=1, io5=0, io6=1)
    gpio.set("open-drain", io2=0, io3=1)
    gpio.set("open-source", io4=0, io5=1)
    assert gpio.get("io6") == [0]
    assert drives(guest, *IO_PINS) == ["low", "high", "low", "open", "open", "high", "open", "open"]


def test_an_io_pin_shows_a_signal_with_the_drive_asked_for_and_can_still_be_read(guest):
    ios = [Io(guest, index) for index in range(3)]
    for io, drive in zip(ios, ("both", "push", "pull"), strict=True):
        io.set(drive=drive, output="cnt0_di")
    assert drives(guest, *IO_PINS[:4]) == ["low", "open", "low", "open"]
    guest.bench("set cnt0_di 1")
    Pulse(guest).set(mode="manual", level=1)
    assert GpioTools(guest).get("io0", "io1", "io2", "pwm0_p") == [1, 1, 0, 1]
    assert drives(guest, *IO_PINS[:4]) == ["high", "high", "open", "open"]
    assert shape(guest, "pwm0_p") == 1
    ios[0].set(output="none")
    assert drives(guest, "io0") == ["open"]


def test_pulses_of_one_tick_give_both_edges_in_order(guest):
    gpio = GpioTools(guest)
    # The kernel queues 16 events for each, which is enough however late gpiomon reads them.
    pulses = [(0, 1), (2, 3), (4, 5), (50, 51), (100, 150), (151, 152)]
    wanted = {"cnt0_a": "both", "io7": "both", "cnt3_di": "rising", "io0": "falling"}
    monitors = [
        gpio.monitor(pin, len(pulses) * (2 if edges == "both" else 1), edges)
        for pin, edges in wanted.items()
    ]
    stimulate(guest, **dict.fromkeys(wanted, pulses))
    assert [edges_seen(monitor) for monitor in monitors] == [
        *[["rising", "falling"] * len(pulses)] * 2,
        ["rising"] * len(pulses),
        ["falling"] * len(pulses),
    ]

    # Neither an edge from before it listened nor a neighbour's is reported.
    guest.bench("set io7 1")
    monitor = gpio.monitor("io7", 1)
    stimulate(guest, io6=pulses)
    guest.bench("set io7 0")
    assert edges_seen(monitor) == ["falling"]


def test_the_driver_can_be_unbound_while_lines_are_requested(guest):
    gpio = GpioTools(guest)
    users = [gpio.hold(io0=1, cnt0_do0=1), gpio.monitor("io1", 1)]
    if guest.read("/proc/sys/kernel/osrelease").startswith("6.1."):
        guest.allow_kernel_warning("REMOVING GPIOCHIP WITH GPIOS STILL REQUESTED")
        # Its gpiolib cannot take back an interrupt that is in use.
        users.pop().stop()
    guest.unbind()
    assert not guest.exists(f"/dev/{gpio.chip}")
    assert shapes(guest, "io0", "cnt0_do0") == [0, 0]
    for user in users:
        user.stop()

    guest.bind()
    gpio = GpioTools(guest)
    monitor = gpio.monitor("io1", 1)
    gpio.set(io0=1)
    guest.bench("set io1 1")
    assert (edges_seen(monitor), shapes(guest, "io0", "cnt0_do0")) == (["rising"], [1, 0])


@pytest.mark.cards(2)
def test_two_cards_have_a_chip_each_with_the_same_names(guest):
    first, second = GpioTools(guest), GpioTools(guest, "$CARD1")
    assert first.directions() == second.directions() != {}
    chips = guest.run(["gpiodetect"]).stdout
    assert f"{second.chip} [tally-{guest.expand('$SERIAL1')}]" in chips

    guest.bench("wire io0 card1.io1")
    monitor = second.monitor("io1", 2)
    first.set(io0=1)
    second.set(pwm0_p=1)
    assert shapes(guest, "card1.io0", "pwm0_p", "card1.pwm0_p") == [0, 0, 1]
    first.set(io0=0)
    assert edges_seen(monitor) == ["rising", "falling"]
    assert guest.kernel_warnings() == []
