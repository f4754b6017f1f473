# SPDX-License-Identifier: MIT
"""The card as a device: probing it, losing it and unbinding it."""

import errno
import re
from pathlib import PurePath

import pytest

from tests.kernel.parameter_sets import PARAMETERS, pack
from tests.kernel.programs import start_program
from tests.kernel.streams import EventStream, device_node, enable_buffer, read_samples

pytestmark = pytest.mark.services

MAGIC, VERSION, CLOCK, TABLE = 0x00, 0x04, 0x10, 0x18


def try_to_bind(guest):
    return guest.write_errno(
        "/sys/bus/pci/drivers/tally/bind", PurePath(guest.expand("$CARD")).name
    )


def test_the_card_says_what_it_is(guest):
    assert re.fullmatch("[0-9a-f]{16}", guest.read("$CARD/tally/serial"))
    assert re.fullmatch(r"1\.\d+", guest.read("$CARD/tally/version"))
    before = guest.card_time()
    assert before < int(guest.read("$CARD/tally/card_time")) < guest.card_time()
    assert [guest.read(f"$COUNTER/{name}") for name in ("name", "num_counts")] == ["tally", "6"]


def test_a_card_that_is_not_understood_is_refused_with_a_message(guest):
    guest.allow_kernel_warning(r"^tally \S+: error -E|^tally.* probe .*failed with error")
    guest.unbind()
    for fault, message in [
        (f"read {MAGIC} 0x12345678", "magic number is 0x12345678"),
        (f"read {VERSION} 0x00020000", "version is 2.0"),
        (f"read {CLOCK} 0", "a clock of 0 Hz"),
        (f"read {TABLE} 0x123", "bad block table"),
        ("all-ones", "does not answer"),
    ]:
        guest.bench(f"fault {fault}")
        assert try_to_bind(guest) != 0, fault
        assert any(message in line for line in guest.kernel_log()), fault
        for child in ("driver", "tally", "counter*", "pwm", "iio:*"):
            assert not guest.exists(f"$CARD/{child}")
        guest.bench("fault clear")

    guest.bench(f"fault read {VERSION} 0x00010063")
    guest.bind()
    assert guest.read("$CARD/tally/version") == "1.99"


def test_a_card_that_reads_all_ones_gives_errors_and_no_position(guest, counter):
    guest.allow_kernel_warning("the card does not answer")
    assert counter.turn(-1) == -1
    counter["measure"] = "frequency"
    guest.write("$PWM/export", 0)
    reader = guest.start(["iio_readdev", "-T", 0, "-b", 128, "tally", "count1"])
    guest.wait_until(lambda: reader.stdout_bytes)
    guest.bench("fault all-ones")

    readings = ["count", "capture", "direction", "flags", "status", "velocity", "measurement"]
    readings += ["window_pulses", "pulse_width_ns", "train_left", "../signal0/signal"]
    paths = [f"{counter.folder}/{name}" for name in readings]
    for path in [*paths, "$IIO/in_count0_raw", "$IIO/samples_lost", "$CARD/tally/card_time"]:
        with pytest.raises(OSError, match=rf"\[Errno {errno.ENODEV}\]"):
            guest.read(path)
    for name, value in [("count", 1), ("ceiling", 9), ("flags", 1), ("action", "latch")]:
        assert counter.write_errno(name, value) == errno.ENODEV, name
    assert guest.write_errno(PARAMETERS, pack([])) == errno.ENODEV
    assert guest.write_errno("$PWM/pwm0/period", 10**6) == errno.ENODEV

    ended = reader.wait(check=False)
    assert "No such device" in ended.stderr
    assert set(ended.stdout_bytes) == {0}

    guest.unbind()
    guest.bench("fault clear")
    guest.bind()
    assert counter.turn(3) == 2
    assert read_samples(guest, 2, "count0", buffer=2) == [(2,), (2,)]


def test_unbinding_wakes_every_reader(guest, counter):
    counter["compare0"] = 5
    watcher = start_program(guest, "watch_counter.py", device_node(guest, "$COUNTER"), "3:0:0")
    enable_buffer(guest, "$IIO", 128)
    enable_buffer(guest, "$IIO_EVENTS", 128)
    readers = [guest.start(["cat", device_node(guest, each)]) for each in ("$IIO", "$IIO_EVENTS")]
    guest.sh("echo 0 >$PWM/export; echo 1000000 >$PWM/pwm0/period; echo 1 >$PWM/pwm0/enable")
    counter.turn(7)
    guest.wait_until(lambda: all(reader.stdout_bytes for reader in readers))

    guest.unbind()
    for reader in (watcher, *readers):
        assert "No such device" in reader.wait(check=False).stderr

    guest.bench("quadrature cnt0 --steps 3")
    guest.bind()
    assert (counter.count, counter["compare0_enable"]) == (10, "0")
    events = EventStream(guest)
    counter["action"] = "latch"
    assert [(event.sequence, event.lost) for event in events.of(counter)] == [(0, 0)]


def test_unbinding_is_safe_for_a_reader_that_never_rests(guest):
    enable_buffer(guest, "$IIO", 128)
    reader = start_program(guest, "read_without_rest.py", device_node(guest, "$IIO"))
    guest.unbind()
    assert "No such device" in reader.wait(check=False).stderr


def test_the_module_can_be_removed_and_loaded_again(guest, counter):
    counter.turn(12)
    guest.unbind()
    guest.run(["rmmod", "tally"])
    assert not guest.exists("/sys/module/tally")
    guest.run(["modprobe", "tally"])
    guest.bind()
    assert counter.turn(1) == 13
