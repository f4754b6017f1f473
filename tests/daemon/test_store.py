# SPDX-License-Identifier: MIT
"""Stored sets, start-up sets and factory resets."""

import json

import pytest

from tests.daemon.bus import NAME, Bus, Monitor
from tests.harness import TOP

STATE = "/var/lib/tallyd"
PWM = "[pulse0]\nmode = pwm\nperiod = 10ms\nduty = 30%\nenable = yes\n"
BOTTLES = f"# Größe\n[counter0]\ncompare0 = 5\n{PWM}"
CANS = f"[counter1]\ncompare0 = 6\n{PWM}"


def store(guest, name, text):
    guest.run(["tallyctl", "store", name, "-"], stdin=text, user="member")


def compare_values(guest):
    return guest.sh("tallyctl get counter0.compare0 counter1.compare0").stdout.split()


def refusal(guest, arguments, **options):
    result = guest.run(["tallyctl", *arguments.split()], check=False, **options)
    return result.status, result.stderr


def test_sets_are_stored_listed_shown_and_deleted(guest):
    store(guest, "bottles", BOTTLES.replace("\n", "\r\n").encode("utf-16"))
    guest.sh(
        "tallyctl set counter1.compare0=9; tallyctl store as-it.runs; tallyctl startup bottles"
    )
    assert compare_values(guest) == ["none", "9"]
    seen = guest.sh("tallyctl sets; tallyctl startup; tallyctl show bottles", user="stranger")
    listing = guest.expand("as-it.runs\nbottles  start-up set of $SERIAL\n")
    assert seen.stdout == f"{listing}bottles\n{BOTTLES}"
    assert "[counter1]\ncompare0 = 9\n" in Bus(guest).call("store", "GetSet", "s", "as-it.runs")
    assert guest.sh("tallyctl --complete switch bo").stdout == "bottles\n"

    guest.sh("tallyctl delete as-it.runs", user="member")
    assert Bus(guest).get("store", "Sets") == {"bottles": [guest.expand("$SERIAL")]}


def test_refusals_have_names_and_change_nothing(guest):
    store(guest, "bottles", BOTTLES)
    store(guest, "wide", "[counter0]\ncompare0 = 1\n[counter7]\n")
    guest.sh("tallyctl startup bottles")
    guest.put(f"{STATE}/newer.ini", "# tallycard format 2\n[counter0]\n")
    bus, monitor, serial = Bus(guest, "member"), Monitor(guest), guest.expand("$SERIAL")
    cases = [
        ("InvalidParameters", "cannot name a set", "store", "StoreSet", "ss", "../up", CANS),
        ("InvalidParameters", "line 1: ", "store", "StoreSet", "ss", "bottles", "cans"),
        ("NoSuchSet", 'the nearest is "bottles"', "card", "Switch", "sb", "botles", 0),
        ("InvalidParameters", "line 3: counter7", "card", "Switch", "sb", "wide", 0),
        ("InvalidParameters", "counter7", "store", "ChooseStartupSet", "ss", serial, "wide"),
        ("InvalidParameters", "no card has", "store", "ChooseStartupSet", "ss", "0" * 16, ""),
        ("StoreFailure", "has format 2", "card", "Switch", "sb", "newer", 0),
        ("Busy", f"{serial} starts with", "store", "DeleteSet", "s", "bottles"),
        ("InvalidParameters", '"settings"', "card", "FactoryReset", "s", "everything"),
    ]
    for _, words, *request in cases:
        assert words in bus.refusal("call", *request)
    guest.wait_until(lambda: len(monitor.errors()) == len(cases))
    assert monitor.errors() == [f"{NAME}.Error.{case[0]}" for case in cases]

    for change in ("store x", "switch bottles", "delete wide", "startup bottles", "reset all"):
        assert refusal(guest, change, user="stranger")[0] == 4
    assert bus.get("store", "Sets") == {"bottles": [serial], "newer": [], "wide": []}
    assert bus.call("store", "GetSet", "s", "bottles") == BOTTLES
    assert compare_values(guest) == ["none", "none"]


def test_channels_that_a_switch_or_an_apply_does_not_change_never_falter(guest):
    store(guest, "bottles", BOTTLES)
    store(guest, "cans", CANS)
    guest.sh("tallyctl switch bottles")
    guest.write("$PWM/export", 1)
    guest.sh("cd $PWM/pwm1; echo 2000000 >period; echo 500000 >duty_cycle; echo 1 >enable")
    turning = guest.start("tally-bench quadrature cnt3 --steps 3000 --rate 1000")
    with guest.tracing("pwm0_p", "pwm1_p", then="20ms") as trace:
        guest.sh("tallyctl switch --dry-run cans", user="member")
        assert compare_values(guest) == ["5", "none"]
        guest.sh("tallyctl switch cans", user="member")
        assert compare_values(guest) == ["none", "6"]
        guest.sh("tallyctl apply -", stdin=BOTTLES)
    turning.wait()
    assert guest.sh("tallyctl get counter3.position counter0.compare0").stdout == "3000\n5\n"
    assert set(trace["pwm0_p"].periods) == {guest.clock // 100}
    assert set(trace["pwm0_p"].high_times) == {guest.clock * 3 // 1000}
    assert set(trace["pwm1_p"].periods) == {guest.clock // 500}


def test_the_start_up_set_comes_with_each_probe_and_never_with_a_restart(guest):
    for fixture in (TOP / "tests/daemon/format-1").iterdir():
        guest.put(f"{STATE}/{fixture.name}", fixture)
    guest.sh("systemctl restart tallyd")
    assert compare_values(guest) == ["none", "none"]

    guest.unbind()
    guest.bind()
    assert compare_values(guest) == ["500", "none"]
    assert set(guest.trace("5ms", "pwm0_p")["pwm0_p"].high_times) == {guest.clock // 4000}
    guest.sh("tallyctl set counter0.compare0=7; systemctl restart tallyd")
    assert compare_values(guest) == ["7", "none"]

    # As at boot, the driver has the card before the daemon starts.
    guest.sh("systemctl stop tallyd")
    guest.unbind()
    guest.bind()
    guest.sh("systemctl start tallyd")
    assert compare_values(guest) == ["500", "none"]


def test_a_failing_start_up_set_applies_nothing_and_is_reported(guest):
    store(guest, "bottles", BOTTLES)
    guest.sh("tallyctl startup bottles")
    store(guest, "bottles", BOTTLES + "[counter7]\n")
    guest.unbind()
    guest.bind()
    assert guest.sh("tallyctl get counter0.compare0 pulse0.enable").stdout == "none\nno\n"
    cause = "line 9: counter7: the card has no such channel"
    problem = f'the start-up set "bottles" was not applied: {cause}'
    guest.wait_until(lambda: cause in guest.sh("journalctl -p err -n 5 -t tallyd").stdout)
    guest.sh("systemctl restart tallyd")
    assert Bus(guest, "stranger").get("card", "StartupProblem") == problem
    assert problem in guest.sh("tallyctl doctor", check=False).stdout

    store(guest, "bottles", BOTTLES)
    guest.sh("tallyctl switch --dry-run bottles")
    assert Bus(guest).get("card", "StartupProblem") == problem
    for command in ("tallyctl switch bottles", "systemctl restart tallyd"):
        guest.sh(command)
        assert Bus(guest).get("card", "StartupProblem") == ""


def test_each_factory_reset_takes_only_its_part(guest):
    store(guest, "bottles", BOTTLES)
    guest.sh("tallyctl do counter0.load=3")
    for scope, left in [("settings", "none bottles"), ("startup", "5"), ("all", "none")]:
        script = f"""tallyctl startup bottles; tallyctl switch bottles; tallyctl reset {scope}
            tallyctl get counter0.position counter0.compare0; tallyctl startup"""
        assert guest.sh(script, user="member").stdout.split() == ["3", *left.split()]


def test_a_full_disk_or_a_death_in_mid_save_leaves_the_old_set(guest):
    long_set = CANS + "# padding\n" * 1000
    guest.sh(f"mount -t tmpfs -o size=8k tmpfs {STATE}; systemctl restart tallyd")
    try:
        store(guest, "line", BOTTLES)
        status, message = refusal(guest, "store line -", stdin=long_set)
        assert (status, "line.ini: No space left on device" in message) == (3, True)
        assert guest.sh(f"ls -A {STATE}; tallyctl show line").stdout == f"line.ini\n{BOTTLES}"

        # The kernel kills a process that writes past this limit.
        guest.sh("prlimit --pid $(pidof tallyd) --core=0 --fsize=100")
        assert refusal(guest, "store line -", stdin=long_set)[0] == 3
        assert len(guest.get(f"{STATE}/.draft")) == 100
        guest.wait_until("tallyctl sets")
        assert guest.sh("tallyctl sets; tallyctl show line").stdout == f"line\n{BOTTLES}"
        store(guest, "line", CANS)
        assert guest.sh(f"ls -A {STATE}; tallyctl show line").stdout == f"line.ini\n{CANS}"
    finally:
        guest.sh(f"systemctl stop tallyd; systemctl reset-failed; umount {STATE}")


def test_a_stalled_disk_holds_up_only_the_store(guest):
    """Before it deletes a set, the daemon reads each card's choice, and this one is a FIFO."""
    store(guest, "bottles", BOTTLES)
    stall = f"{STATE}/{'0' * 16}.startup"
    guest.sh(f"mkfifo {stall}")
    disk = guest.start(f"exec 3>{stall}; echo stalled; rm {stall}; read -r _ || true", stdin=None)
    deletion = guest.start("tallyctl delete bottles")
    guest.wait_until(lambda: disk.stdout)
    guest.sh("tallyctl set counter0.compare0=4")
    assert (compare_values(guest), deletion.is_running) == (["4", "none"], True)
    disk.close_stdin()
    deletion.wait()
    assert guest.sh("tallyctl sets").stdout == ""


@pytest.mark.cards(2)
def test_a_start_up_set_follows_its_serial_whatever_the_order_of_probing(guest):
    store(guest, "bottles", BOTTLES)
    store(guest, "cans", CANS)
    guest.sh("tallyctl -c $SERIAL startup bottles; tallyctl -c $SERIAL1 startup cans")
    first_counter = guest.expand("$COUNTER")
    guest.unbind()
    guest.write("/sys/bus/pci/drivers/tally/bind", guest.expand("$CARD1").split("/")[-1])
    guest.bind()
    assert guest.expand("$COUNTER1") == first_counter
    for serial, values in [("$SERIAL", "5\nnone\n"), ("$SERIAL1", "none\n6\n")]:
        assert guest.sh(f"tallyctl -c {serial} get counter0.compare0 counter1.compare0").stdout == (
            values
        )

    guest.unbind()
    guest.sh("tallyctl reset startup --card $SERIAL1")
    users = json.loads(guest.sh("tallyctl sets --json").stdout)
    assert users == {"bottles": [guest.expand("$SERIAL")], "cans": []}


@pytest.mark.cards(2)
def test_a_serial_names_the_same_devices_whatever_the_order_of_probing(guest):
    guest.unbind()
    guest.write("/sys/bus/pci/drivers/tally/bind", guest.expand("$CARD1").split("/")[-1])
    guest.bind()
    guest.sh("tally-bench quadrature card1.cnt0 --steps 8; tally-bench set card1.io2 1")
    for serial, ptp, sample in [("$SERIAL", "$PTP", "0,0"), ("$SERIAL1", "$PTP1", "8,1")]:
        recorded = guest.sh(f"tallyctl -c {serial} record --samples 1 counter0 io2").stdout
        assert recorded.split() == ["counter0,io2", sample]
        assert guest.sh(f"tally-read-position counter0.position {serial}").stdout[0] == sample[0]
        listed = guest.sh(f"tallyctl -c {serial} list").stdout
        assert listed.split("/")[-1].strip() == guest.expand(ptp).split("/")[-1]
