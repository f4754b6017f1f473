# SPDX-License-Identifier: MIT
"""tallyctl with the daemon and a card."""

import json
import re

import pytest

EXAMPLE = "/usr/share/tallycard/examples/encoder-and-pwm.ini"


def dump(guest):
    return guest.sh("tallyctl dump", user="stranger").stdout


def get(guest, names):
    return guest.sh(f"tallyctl get {names}", user="stranger").stdout.split()


def refusal(guest, arguments, user=None):
    result = guest.sh(f"tallyctl {arguments}", user=user, check=False)
    return result.status, result.stderr


def start_monitor(guest, *options):
    monitor = guest.start(["tallyctl", "monitor", *options], user="stranger")
    guest.wait_until(lambda: "Listening" in monitor.stderr)
    return monitor


@pytest.mark.clock(125_000_000)
def test_the_example_set_shows_in_sysfs_and_at_the_pin(guest):
    guest.sh(f"tallyctl apply {EXAMPLE}", user="member")
    expected = {
        "function": "quadrature x4",
        "floor": str(2**64 - 1000),
        "ceiling": "3999",
        "compare0": "500",
        "compare0_enable": "1",
    }
    assert {name: guest.read(f"$COUNTER/count0/{name}") for name in expected} == expected
    assert get(guest, "counter0.filter pulse0.frequency pulse0.duty") == ["2.504us", "1kHz", "25%"]
    pin = guest.trace("2.1ms", "pwm0_p")["pwm0_p"]
    assert (set(pin.periods), set(pin.high_times)) == ({125_000}, {31_250})


def test_a_bad_file_is_refused_whole(guest):
    before = dump(guest)
    good = "[counter0]\ncompare0 = 5\n"
    for rest, reasons in [
        (
            "filter = 3\nenabel = no\n",
            ['3: counter0.filter: "3" needs a unit', "4: counter0: unknown key"],
        ),
        ("[pulse0]\nmode = pwm\nfrequency = 500MHz\n", ["5: pulse0.frequency: is too high"]),
        ("[counter7]\n", ["3: counter7: the card has no such channel"]),
        ("input-a = cnt7_a\n", ["3: counter0.input-a: "]),
    ]:
        guest.put("bad.ini", good + rest)
        status, errors = refusal(guest, "apply bad.ini")
        assert status == 1
        for line, reason in zip(errors.splitlines(), reasons, strict=True):
            assert line.startswith(f"bad.ini:{reason}")
    assert dump(guest) == before


def test_a_dry_run_asks_the_card_and_changes_nothing(guest):
    before = dump(guest)
    guest.sh(f"tallyctl apply --dry-run {EXAMPLE}")
    guest.put("fast.ini", "[pulse0]\nfrequency = 500MHz\n")
    assert "too high for the card's clock" in refusal(guest, "apply --dry-run fast.ini")[1]
    assert dump(guest) == before


def test_a_section_replaces_its_channel_and_no_other(guest):
    guest.sh("tallyctl set counter0.compare1=1 counter1.compare1=2")
    guest.sh("tallyctl apply -", stdin="[counter0]\nhigh-limit = 9\n[counter2]\nlow-limit = -9")
    assert get(guest, "counter0.compare1 counter1.compare1") == ["none", "2"]
    assert get(guest, "counter0.low-limit counter2.high-limit") == ["0", str(2**63 - 1)]
    guest.sh("tallyctl set counter0.low-limit=none counter0.high-limit=none")
    assert guest.read("$COUNTER/count0/ceiling") == str(2**64 - 1)


def test_dump_then_apply_changes_nothing(guest):
    guest.sh(f"tallyctl apply {EXAMPLE}")
    guest.sh("tallyctl set pulse0.frequency=333Hz counter1.filter=123us 'io2.output=!pulse0.out'")
    guest.write("$PWM/export", 1)
    guest.sh("cd $PWM/pwm1; echo 2000000 >period; echo 500000 >duty_cycle; echo 1 >enable")
    guest.bench("quadrature cnt0 --steps -40")
    before = dump(guest)
    with guest.tracing("pwm0_p", "pwm1_p", then="10ms") as trace:
        guest.sh("tallyctl apply -", stdin=before, user="member")
    assert dump(guest) == before
    assert get(guest, "counter0.position io2.output") == ["-40", "!pulse0.out"]
    assert set(trace["pwm0_p"].periods) == {round(guest.clock / 333)}
    assert set(trace["pwm1_p"].periods) == {guest.clock // 500}


def test_list_and_status_show_the_card(guest):
    guest.sh("tallyctl set counter1.compare0=-2; tallyctl do counter1.load=-1", user="member")
    guest.bench("quadrature cnt1 --steps -4")
    assert guest.sh("tallyctl list", user="stranger").stdout.split()[0] == guest.expand("$SERIAL")
    status = guest.sh("tallyctl status", user="stranger").stdout
    assert re.search(r"  counter1  position=-5 .*\sflags=compare0\n +compare0=-2\n", status, re.S)
    assert re.search(r"  counter2  position=0 status=[\w,-]+\n  counter3", status)

    (card,) = json.loads(guest.sh("tallyctl status --json").stdout)
    assert card["channels"]["card"]["ticks-per-second"] == guest.clock
    assert card["channels"]["counter1"]["flags"] == ["compare0"]
    assert guest.sh("tallyctl take counter1.flags", user="member").stdout == "compare0\n"
    assert guest.sh("tallyctl get --json counter1.flags").stdout == '{"counter1.flags":[]}\n'


def test_monitor_prints_events_in_order(guest):
    guest.sh("tallyctl set counter2.compare0=3 counter2.compare1=-2")
    text, lines = start_monitor(guest, "--count=1"), start_monitor(guest, "--json", "--count=4")
    guest.sh("tally-bench quadrature cnt2 --steps 4; tally-bench quadrature cnt2 --steps -7")
    events = [json.loads(line) for line in lines.wait().stdout.splitlines()]
    assert [(event["name"], event["position"], event["sequence"]) for event in events] == [
        ("compare0", 3, 0),
        ("compare0", 3, 1),
        ("zero", 0, 2),
        ("compare1", -2, 3),
    ]
    assert (
        f" counter2 compare0 position=3 card-time={events[0]['card-time']} " in text.wait().stdout
    )


def test_monitor_outlasts_a_step_but_not_the_card(guest):
    monitor = start_monitor(guest)
    guest.sh("tallyctl set motion0.move0.step0.target=5 counter0.compare0=1")
    guest.sh("tallyctl apply -", stdin="[motion0.move0.step0]\n")
    guest.bench("quadrature cnt0 --steps 1")
    guest.wait_until(lambda: monitor.stdout or not monitor.is_running)
    assert "compare0" in monitor.stdout, monitor.stderr
    guest.unbind()
    assert "is gone" in monitor.wait(check=False).stderr


def test_a_stranger_who_locks_the_flags_holds_nobody_up(guest):
    holder = guest.start("flock $COUNTER/count0/flags sh -c 'echo; sleep 999'", user="stranger")
    guest.wait_until(lambda: holder.stdout)
    assert guest.sh("tallyctl take counter0.flags").stdout == "none\n"


def test_each_kind_of_failure_has_its_status(guest):
    assert refusal(guest, "set counter0.compare0=1", user="stranger") == (
        4,
        "tallyctl: only root and the group tally may change a card\n",
    )
    assert refusal(guest, "get counter7.position") == (
        1,
        "tallyctl: counter7: the card has no such channel\n",
    )
    assert refusal(guest, "--card 0123 dump")[0] == 3

    monitor = start_monitor(guest)
    guest.unbind()
    assert (monitor.wait(check=False).status, "is gone" in monitor.stderr) == (3, True)
    assert "has no card" in refusal(guest, "status")[1]

    monitor = start_monitor(guest)
    guest.sh("systemctl stop tallyd")
    assert (monitor.wait(check=False).status, "has stopped" in monitor.stderr) == (3, True)
    status, errors = refusal(guest, "list")
    assert (status, "tallyd is not running" in errors) == (3, True)


def test_a_card_that_stops_answering_gives_an_error_and_no_position(guest):
    guest.allow_kernel_warning("tally")
    guest.bench("fault all-ones")
    for request in ("get counter0.position", "set counter0.compare0=1"):
        result = guest.sh(f"tallyctl {request}", check=False)
        assert (result.status, result.stdout) == (3, "")
    assert "the card does not answer" in result.stderr


def test_the_card_finds_a_problem_in_each_channel_at_once(guest):
    guest.write("$PWM/export", 1)
    before = dump(guest)
    text = (
        "[counter0]\ncompare0 = 1\n[pulse0]\nfrequency = 10MHz\nmode = pwm\n[pulse1]\nmode = pwm\n"
    )
    for ending, lines in [("", ["4", "7"]), ("[counter7]\n", ["4", "7", "8"])]:
        result = guest.sh("tallyctl apply -", stdin=text + ending, check=False)
        assert (result.status, re.findall(r"<stdin>:(\d+)", result.stderr)) == (1, lines)
    assert dump(guest) == before
