# SPDX-License-Identifier: MIT
"""The card as a platform device, which module/on_platform.c makes of its BAR and interrupt."""

import errno
import json

import pytest

from tests.daemon.bus import Monitor
from tests.harness.machine import MODULES
from tests.kernel.counter import nanoseconds
from tests.kernel.probes import shape
from tests.kernel.streams import (
    CARD_TIME,
    SEQUENCE,
    EventStream,
    differences,
    enable_buffer,
    read_samples,
)

MODULE = MODULES / "on_platform/on_platform.ko"
DEVICE = "/sys/bus/platform/devices/tally.0"
MOVER = "/sys/bus/pci/drivers/on_platform/0000:*"


@pytest.fixture
def move_to_platform(guest):
    """Gives a function that takes the module's parameters. By default the clock is right."""
    defaults = {"clock_hz": guest.clock}
    # The driver never stops the clock.
    guest.allow_kernel_warning("unregistering prepared clock: fabric")
    guest.allow_kernel_warning("on_platform: (loading out-of-tree|module verification failed)")
    guest.unbind()

    def move(**parameters):
        arguments = [f"{name}={value}" for name, value in (defaults | parameters).items()]
        guest.run(["insmod", guest.put(MODULE.name, MODULE), *arguments])

    yield move
    guest.unbind()
    guest.run(["rmmod", "on_platform"])


@pytest.fixture
def on_platform(guest, move_to_platform):
    move_to_platform()
    guest.bind()
    assert guest.expand("$CARD") == DEVICE
    assert not guest.exists("/sys/bus/pci/drivers/tally/0000:*")


def run_pwm(guest, period, high):
    guest.write("$PWM/export", 0)
    guest.write("$PWM/pwm0/period", nanoseconds(guest, period))
    guest.write("$PWM/pwm0/duty_cycle", nanoseconds(guest, high))
    guest.write("$PWM/pwm0/enable", 1)


def interrupts(guest):
    (line,) = (line for line in guest.read("/proc/interrupts").split("\n") if "tally.0" in line)
    return int(line.split()[1])


def doctor_on_the_card(guest):
    findings = json.loads(guest.sh("tallyctl doctor --json", check=False).stdout)
    (finding,) = (each for each in findings if "tally.0" in each["message"])
    return finding


def test_it_counts_pulses_interrupts_and_streams(guest, on_platform, counter):
    events = EventStream(guest)
    counter["compare0"] = 500
    before = interrupts(guest)
    assert counter.turn(600) == 600
    (event,) = guest.wait_until(events.so_far)
    assert (event.name, event.position) == ("compare0", 500)
    assert interrupts(guest) > before

    assert counter.turn(-601) == -1
    run_pwm(guest, period=100, high=25)
    assert shape(guest, "pwm0_p") == (100, 25)

    counts, times, numbers = zip(
        *read_samples(guest, 200, "count0", CARD_TIME, SEQUENCE), strict=True
    )
    assert set(counts) == {-1}
    assert (differences(times), differences(numbers)) == ({guest.clock // 1000}, {1})


def test_shutting_down_makes_outputs_safe_and_ends_all_dma(guest, on_platform, counter):
    guest.allow_kernel_warning("a DMA ring has stopped")
    run_pwm(guest, period=100, high=25)
    counter["compare0"] = 5
    enable_buffer(guest, "$IIO", 128)
    before = guest.traffic()["dma-words"]
    assert shape(guest, "pwm0_p") == (100, 25)
    assert guest.traffic()["dma-words"] > before

    guest.sh(f"echo 1 | tee {MOVER}/shut_down")
    before = guest.traffic()["dma-words"]
    assert counter.turn(10) == 10
    assert shape(guest, "pwm0_p") == 0
    assert guest.traffic()["dma-words"] == before


def test_the_clock_is_started_and_outlasts_the_driver(guest, on_platform):
    guest.unbind()
    users = guest.sh(
        "mkdir debug; unshare --mount sh -ec "
        "'mount -t debugfs none debug; cat debug/clk/fabric/clk_enable_count'"
    )
    assert int(users.stdout) == 1


@pytest.mark.parametrize(("ratio", "complaints"), [(0, 0), (0.99999, 0), (0.8, 1), (1.001, 1)])
def test_only_a_clock_at_the_wrong_rate_draws_a_warning(guest, move_to_platform, ratio, complaints):
    rate = round(guest.clock * ratio)
    warning = f"tally.0: built for {guest.clock} Hz but clocked at {rate} Hz"
    guest.allow_kernel_warning(warning)
    move_to_platform(clock_hz=rate)
    assert guest.exists(f"{DEVICE}/tally/serial")
    assert sum(warning in line for line in guest.kernel_log()) == complaints


def test_a_small_window_is_refused_and_the_doctor_says_so(guest, move_to_platform):
    guest.allow_kernel_warning(r"tally.0: error -EINVAL|^tally.* probe .*failed with error")
    move_to_platform(window=0x8000)
    assert not guest.exists(f"{DEVICE}/driver")
    finding = doctor_on_the_card(guest)
    assert "is too small" in finding["message"]
    assert "write tally.0 to /sys/bus/platform/drivers/tally/bind" in finding["remedy"]


@pytest.mark.services
def test_udev_the_daemon_and_tallyctl_find_it(guest, on_platform):
    assert guest.expand("$SERIAL") in guest.sh("tallyctl list", user="member").stdout
    assert doctor_on_the_card(guest)["ok"]

    assert guest.write_errno("$COUNTER/count1/ceiling", 9, user="member") == 0
    assert guest.write_errno("$COUNTER/count1/ceiling", 9, user="stranger") == errno.EACCES
    assert guest.write_errno("$CARD/driver_override", "other", user="member") == errno.EACCES
    guest.run(["iio_readdev", "-T", 0, "-b", 2, "-s", 2, "tally", "count0"], user="member")

    guest.sh("tallyctl set counter0.compare0=50", user="member")
    monitor = Monitor(guest)
    guest.bench("quadrature cnt0 --steps 60")
    (event,) = guest.wait_until(monitor.events)
    assert (event.channel, event.name, event.position) == ("counter0", "compare0", 50)
    assert guest.sh("tallyctl get counter0.position").stdout == "60\n"


@pytest.mark.services
def test_udev_loads_the_driver_for_it(guest, move_to_platform):
    guest.run(["rmmod", "tally"])
    move_to_platform()
    guest.wait_until(lambda: guest.exists(f"{DEVICE}/tally/serial"))
    guest.bind()
    assert guest.sh("tallyctl get counter0.position").stdout == "0\n"
