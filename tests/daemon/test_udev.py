# SPDX-License-Identifier: MIT
"""What the udev rules open to the group tally, and what they do not."""

import errno

import pytest


def test_attributes_are_open_to_members_only(guest):
    for path, value in [
        ("$COUNTER/count0/ceiling", 99),
        ("$COUNTER/count0/measure", "duty"),
        ("$COUNTER/count3/action", "latch"),
        ("$COUNTER/signal2/polarity", "negative"),
        ("$IIO/sampling_frequency", 100),
        ("$IIO_EVENTS/buffer/length", 64),
        ("$PWM/export", 2),
    ]:
        assert guest.write_errno(path, value, user="stranger") == errno.EACCES, path
        assert guest.write_errno(path, value, user="member") == 0, path

    guest.sh("udevadm settle")
    assert guest.write_errno("$PWM/pwm2/period", 10**6, user="stranger") == errno.EACCES
    assert guest.write_errno("$PWM/pwm2/period", 10**6, user="member") == 0

    assert guest.read("$CARD/tally/parameters_error", user="member") == ""
    with pytest.raises(PermissionError):
        guest.read("$CARD/tally/parameters_error", user="stranger")


def test_no_writable_attribute_of_a_channel_or_a_signal_is_left_out(guest):
    others = "$CARD/pulse[0-9] $CARD/io[0-9] $CARD/watchdog0 $CARD/timer[0-9] $CARD/motion*"
    find = f"find $COUNTER/count[0-9] $COUNTER/signal[0-9]* {others} -type f"
    writable = guest.sh(f"{find} -perm -u=w").stdout
    assert "count0/action\n" in writable
    assert guest.sh(f"{find} -writable", user="member").stdout == writable
    assert guest.sh(f"{find} -writable", user="stranger").stdout == ""


def test_device_nodes_are_open_to_members_only(guest):
    for device in ("$COUNTER", "$IIO", "$IIO_EVENTS", "$CARD/gpiochip*"):
        opens = f'set -- {device}; true <>"/dev/${{1##*/}}"'
        guest.sh(opens, user="member")
        assert "Permission denied" in guest.sh(opens, user="stranger", check=False).stderr


def test_the_daemons_sandbox_keeps_it_from_the_gpio_chip(guest):
    as_daemon = (
        "echo $$ >/sys/fs/cgroup/system.slice/tallyd.service/cgroup.procs\n"
        'set -- $CARD/gpiochip*; true <"/dev/${1##*/}"'
    )
    assert "Operation not permitted" in guest.sh(as_daemon, check=False).stderr


def test_the_bus_and_the_daemons_stream_stay_closed_to_members(guest):
    private = guest.sh("dirname $(grep -l tallyd-events $CARD/iio:device*/name)").stdout.strip()
    node = "/dev/" + private.split("/")[-1]
    writable = guest.sh(
        f"find $CARD/ -maxdepth 1 -type f -writable; find {private}/ {node} ! -type l -writable",
        user="member",
    )
    assert writable.stdout == ""
