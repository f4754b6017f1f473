# SPDX-License-Identifier: MIT
"""libtally's GPIO lines and PWM channels, checked at the pins."""

import re
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.harness import TOP

PATIENT_MS = 100_000


@pytest.fixture(params=["debian", "libgpiod2"])
def libgpiod(request, guest):
    """Has call_library.py use each build of libtally, and gives its libgpiod's major version."""
    if request.param == "debian":
        return int(re.search(r"v(\d)\.", guest.run(["gpiodetect", "--version"]).stdout)[1])
    guest.put("libtally.so.0", TOP / "build/gpiod2/libtally.so.0")
    return 2


def start_calls(guest, steps, user="member"):
    program = guest.put("call_library.py", Path(__file__).with_name("call_library.py"))
    return guest.start(["python3", "-IS", program, *steps], user=user)


def check_calls(guest, *steps, user="member"):
    """A step is a call and a pattern for its outcome."""
    outcomes = start_calls(guest, [call for call, _ in steps], user).wait().stdout.splitlines()
    for (call, pattern), outcome in zip(steps, outcomes, strict=True):
        assert re.fullmatch(pattern, outcome), (call, outcomes)


@pytest.mark.usefixtures("libgpiod")
def test_lines_are_read_and_driven_with_push_pull_or_both(guest):
    guest.sh("for pin in cnt1_z io2; do tally-bench set $pin 1; done")
    check_calls(
        guest,
        *(("open cnt1_z read 0", "0"), ("get", "1"), ("set 0", "EPERM"), ("next-edge", "EPERM")),
        *(("open pwm2_d push-pull 1", "0"), ("bench get pwm2_d", "1")),
        *(("set 0", "0"), ("bench get pwm2_d", "0")),
        # The bench holds io1 low and io2 high, for as long as the card lets them float.
        *(("open io1 push-pull 1", "0"), ("open io1 read 0", "0"), ("get", "1")),
        *(("open io1 pull 1", "0"), ("bench get io1", "0")),
        *(("open io1 push 1", "0"), ("bench get io1", "1")),
        *(("open io2 push 0", "0"), ("bench get io2", "1")),
        *(("open io2 pull 0", "0"), ("bench get io2", "0"), ("set 1", "0"), ("get", "1")),
    )


def test_edges_wait_behind_a_descriptor_and_libgpiod_2_numbers_them(guest, libgpiod):
    edges = " ".join(f"{number if libgpiod == 2 else 0}:{number % 2}" for number in range(1, 7))
    check_calls(
        guest,
        ("open cnt2_di edges 0", "0"),
        ("next-edge", "0"),
        ("bench pulses cnt2_di --count 3 --high 1ms --low 1ms", ""),
        ("edges 6", edges),
        ("next-edge", "0"),
    )


@pytest.mark.usefixtures("libgpiod")
def test_a_refused_line_or_channel_comes_with_its_reason(guest):
    guest.sh("tallyctl set pulse0.mode=manual")
    check_calls(
        guest,
        ("open io9 read 0", 'ENOENT the card has no pin "io9".*'),
        ("open cnt0_a push-pull 0", "EINVAL cnt0_a is an input.*"),
        ("open cnt0_do1 edges 0", "EINVAL cnt0_do1 is an output.*"),
        ("open pwm1_p pull 0", "EINVAL .*only an io pin can float"),
        ("open pwm0_p push-pull 1", "EBUSY pwm0_p is in use.*"),
        ("bench get pwm0_p", "0"),
        ("pwm-open 0 0", "EBUSY pulse0: is in use by a parameter set.*"),
        ("pwm-open 4 0", "ENXIO pulse4: the card has no such channel"),
    )
    denied = guest.run(["tally-follow-pin", "io0", "io1"], user="stranger", check=False).stderr
    assert re.search(r"cannot open /dev/gpiochip\d+: Permission denied", denied)


def test_the_example_makes_one_pin_follow_another(guest):
    follower = guest.start(["tally-follow-pin", "io0", "cnt0_do1"], user="member")
    guest.wait_until(lambda: follower.stdout)
    for level, word in [("1", "rising\n"), ("0", "falling\n")]:
        guest.bench(f"set io0 {level}")
        guest.wait_until(lambda word=word: follower.stdout.endswith(word))
        assert guest.bench("get cnt0_do1") == level


def assert_waveform(guest, period_us, high_us):
    guest.bench("wait 25ms")
    pin = guest.trace(f"{3 * period_us}us", "pwm1_p")["pwm1_p"]
    ticks = [{time * guest.clock // 10**6} for time in (period_us, high_us)]
    assert [set(pin.periods), set(pin.high_times)] == ticks


@pytest.mark.parametrize("stays_exported", [False, True])
def test_a_waveform_is_reached_from_a_fresh_channel_and_from_any_other(guest, stays_exported):
    if stays_exported:
        guest.write("$PWM/export", 1)
    for period, high in [(100, 50), (20_000, 10_000), (100, 50)]:
        guest.run(["tally-run-pwm", "pulse1", f"{period}us", f"{high}us"])
        assert_waveform(guest, period, high)
    assert guest.exists("$PWM/pwm1") == stays_exported


def test_an_impossible_state_changes_nothing_and_a_disabled_channel_rests(guest):
    check_calls(
        guest,
        (f"pwm-open 1 {PATIENT_MS}", "0"),
        ("pwm-apply 1000000 300000 1 0", "0"),
        ("bench get pwm1_p", "1"),
        ("pwm-apply 1000000 1000000 0 1", "0"),
        ("pwm-apply 1000000 1000000 0 0", "0"),
        ("bench get pwm1_p", "0"),
        ("pwm-apply 1000000 300000 0 1", "0"),
        ("pwm-apply 100000 100001 0 1", "EINVAL .*longer than the period"),
        ("pwm-apply 19999 10000 0 1", "ERANGE .*at least 20000ns"),
    )
    assert_waveform(guest, 1000, 300)


@contextmanager
def udev_paused(guest):
    guest.sh("udevadm control --stop-exec-queue")
    try:
        yield
    finally:
        guest.sh("udevadm control --start-exec-queue")


def test_late_permissions_are_awaited_and_missing_ones_named(guest):
    with udev_paused(guest):
        check_calls(guest, ("pwm-open 2 200", r"EACCES .*cannot open /sys/\S+/pwm2/period: .*"))
        assert not guest.exists("$PWM/pwm2")

        calls = start_calls(guest, [f"pwm-open 1 {PATIENT_MS}", "pwm-apply 100000 50000 0 1"])
        guest.wait_until(lambda: guest.exists("$PWM/pwm1"))
        guest.bench("wait 200ms")
        assert calls.stdout == ""
    assert calls.wait().stdout == "0\n0\n"
    assert_waveform(guest, 100, 50)
