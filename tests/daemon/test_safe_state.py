# SPDX-License-Identifier: MIT
"""The daemon feeds the watchdog and watches over claims, and pins go safe when it cannot."""

import re
import signal
from pathlib import Path

import pytest

from tests.daemon.bus import NAME, Bus, Monitor

# Long enough that a busy host does not starve the watchdog.
TIMEOUT_S = 6

OUTPUTS = """
[counter0]
output0-level = yes
[pulse0]
mode = pwm
period = 1ms
duty = 100%
enable = yes
[pulse1]
mode = manual
p-reaction = substitute
p-substitute = yes
[io0]
output = high
"""
PINS = "cnt0_do0", "pwm0_p", "pwm1_p", "io0"
WORKING, SAFE = "1101", "0010"


def levels(guest):
    return "".join(guest.bench(f"get {pin}") for pin in PINS)


def daemon_pid(guest):
    return int(guest.sh("systemctl show --property MainPID --value tallyd").stdout)


def causes(guest):
    return int(guest.read("$CARD/watchdog0/status")) & 0xFF


def test_a_stopped_daemon_makes_the_pins_safe_until_that_is_acknowledged(guest):
    bus, monitor, pid = Bus(guest, "member"), Monitor(guest), daemon_pid(guest)
    guest.sh("tallyctl apply -", stdin=OUTPUTS)
    guest.write("$CARD/watchdog0/timeout_ns", TIMEOUT_S * 10**9)
    guest.bench(f"wait {TIMEOUT_S + 1}s")
    assert levels(guest) == WORKING

    guest.sh(f"kill -STOP {pid}")
    try:
        guest.wait_until(lambda: causes(guest))
        assert levels(guest) == SAFE
    finally:
        guest.sh(f"kill -CONT {pid}")
    guest.wait_until(
        lambda: [event[:2] for event in monitor.events()].count(("watchdog0", "starved"))
    )
    bus.call("watchdog0", "Feed")
    status = guest.sh("tallyctl status", user="stranger").stdout
    assert re.search(r"  watchdog0 status=starved,counter0,.*pulse0,.*io7\s", status)
    assert re.search(r"  pulse0    status=\S*safe.*\n +mode=pwm enable=yes period=1ms", status)
    assert "safe" in bus.get("counter0", "Status")
    assert levels(guest) == SAFE

    bus.call("watchdog0", "Acknowledge")
    bus.call("pulse0", "Start")
    assert levels(guest) == WORKING


def test_a_new_daemon_feeds_a_watchdog_that_was_set_before_it(guest):
    guest.sh("systemctl stop tallyd")
    guest.write("$CARD/watchdog0/timeout_ns", TIMEOUT_S * 10**9)
    guest.sh("systemctl start tallyd")
    # However long the start took.
    guest.write("$CARD/watchdog0/action", "acknowledge")
    guest.bench(f"wait {TIMEOUT_S + 1}s")
    assert causes(guest) == 0


def test_the_daemons_only_timer_is_a_quarter_of_the_timeout(guest):
    def seconds_to_wake_up():
        timers = guest.sh(f"cat /proc/{daemon_pid(guest)}/fdinfo/*").stdout
        return [int(s) for s, ns in re.findall(r"it_value: \((\d+), (\d+)", timers) if int(s + ns)]

    guest.wait_until(lambda: seconds_to_wake_up() == [])
    guest.sh("tallyctl set watchdog0.timeout=500s")
    # The first sight of it is later than its start, by however long the host takes.
    (seconds,) = guest.wait_until(seconds_to_wake_up)
    assert 500 / 8 < seconds <= 500 / 4
    guest.sh("tallyctl set watchdog0.timeout=none")
    guest.wait_until(lambda: seconds_to_wake_up() == [], timeout=60)


def test_a_timeout_too_short_to_feed_can_still_be_corrected(guest):
    guest.sh("tallyctl set watchdog0.timeout=20us")
    guest.wait_until(lambda: causes(guest))
    guest.sh("tallyctl set watchdog0.timeout=none; tallyctl do watchdog0.acknowledge")
    assert causes(guest) == 0


def client(guest, channel, *methods):
    """Gives a client that has called the methods and is still on the bus, and their outcomes."""
    program = guest.put("claimant.py", Path(__file__).with_name("claimant.py"))
    target = f"{Bus(guest).card}/{channel}", f"{NAME}.{channel[:-1].title()}"
    process = guest.start(["python3", "-IS", program, *target, *methods], user="member", stdin=None)
    guest.wait_until(lambda: len(process.stdout.split()) == len(methods) or process.stderr)
    return process, process.stdout.split()


def test_a_killed_claimant_makes_only_its_channel_safe(guest):
    bus = Bus(guest, "member")
    guest.sh("tallyctl apply -", stdin=OUTPUTS, user="member")
    claimant, outcomes = client(guest, "pulse0", "Claim", "Claim")
    assert outcomes == ["ok", "Claimed"]
    name = bus.get("pulse0", "Claimant")
    assert f"claimed already, by {name}" in bus.refusal("call", "pulse0", "Claim")
    assert "no claim on pulse0" in bus.refusal("call", "pulse0", "Release")
    assert levels(guest) == WORKING

    claimant.stop(signal.SIGKILL)
    guest.wait_until(lambda: bus.get("pulse0", "Claimant") == "")
    assert levels(guest) == "1001"
    assert bus.get("watchdog0", "Status") == ["tripped", "pulse0"]

    # busctl leaves as soon as it has claimed.
    bus.call("counter0", "Claim")
    guest.wait_until(lambda: levels(guest) == "0001")


@pytest.mark.parametrize("ending", ["TERM", "KILL"])
def test_a_restart_makes_claimed_channels_safe_and_leaves_released_ones(guest, ending):
    bus = Bus(guest)
    guest.sh("tallyctl apply -", stdin=OUTPUTS)
    released, outcomes = client(guest, "counter0", "Claim", "Release", "Release")
    assert outcomes == ["ok", "ok", "NotClaimed"]
    released.stop(signal.SIGKILL)
    assert client(guest, "io0", "Claim")[1] == ["ok"]
    assert levels(guest) == WORKING

    guest.sh(f"kill -{ending} {daemon_pid(guest)}")
    if ending == "TERM":
        guest.wait_until(lambda: levels(guest) == "1100")
    guest.sh("systemctl restart tallyd")
    assert (levels(guest), bus.get("io0", "Claimant")) == ("1100", "")
    assert [path for path in guest.glob("/run/tallyd/*") if "/started-" not in path] == []
