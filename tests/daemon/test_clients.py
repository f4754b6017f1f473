# SPDX-License-Identifier: MIT
"""Several clients at once, and the Python client in examples/."""

import json
import re
import signal
import time

import pytest

CLIENT = "/usr/share/tallycard/examples/tally_client.py"
SIGNALS_A_SECOND = 1000


def listen(guest, command):
    listener = guest.start(command, user="stranger")
    guest.wait_until(lambda: "Listening" in listener.stderr or not listener.is_running)
    return listener


def heard(listener):
    return [json.loads(line) for line in listener.stdout.split("\n")[:-1]]


def resident_kib(guest):
    return int(re.search(r"VmRSS:\s+(\d+)", guest.sh("cat /proc/$(pidof tallyd)/status").stdout)[1])


def test_clearing_flags_hides_no_event_from_another_client(guest):
    guest.sh("tallyctl set counter0.high-limit=9 counter0.events=overflow")
    listener = listen(guest, "exec tallyctl monitor --json")
    taker = guest.start("while :; do tallyctl take counter0.flags; done", user="member")
    rounds = 0
    while taker.stdout.count("overflow") < 3:
        guest.bench("quadrature cnt0 --steps 100 --rate 200")
        rounds += 1
    guest.wait_until(lambda: sum(event["count"] for event in heard(listener)) >= 10 * rounds)
    assert {event["name"] for event in heard(listener)} == {"overflow"}
    assert sum(event["count"] for event in heard(listener)) == 10 * rounds


@pytest.mark.clock(1_000_000)
def test_a_subscriber_that_stops_reading_in_a_storm_harms_nobody(guest):
    """100,000 events a second of card time, which a slow host stretches."""
    produced = 10_000
    guest.sh("tallyctl set counter0.high-limit=1 counter0.events=overflow")
    awake, asleep = (listen(guest, "exec tallyctl monitor --json") for _ in range(2))
    asleep.send_signal(signal.SIGSTOP)
    start, sizes = time.monotonic(), []

    # The first storm brings the code and the buffers for events into memory.
    for total in (produced, 2 * produced):
        storm = guest.start(f"tally-bench quadrature cnt0 --steps {2 * produced} --rate 200000")
        assert guest.sh("tallyctl get counter0.high-limit", user="stranger").stdout == "1\n"
        storm.wait()
        guest.wait_until(lambda total=total: sum(e["count"] for e in heard(awake)) >= total)
        sizes.append(resident_kib(guest))
    events = heard(awake)
    assert sum(event["count"] for event in events) == 2 * produced
    assert len(events) <= SIGNALS_A_SECOND * (time.monotonic() - start + 0.2)
    assert sizes[1] - sizes[0] < 512

    asleep.send_signal(signal.SIGCONT)
    guest.wait_until(lambda: len(heard(asleep)) >= len(events))
    assert heard(asleep) == events


def test_the_python_client_reaches_properties_methods_signals_and_errors(guest):
    script = """if True:
        import asyncio, json, tally_client
        async def main():
            for line in json.loads(input()):
                print(json.dumps(await tally_client.run(None, line[0], line[1:])))
        asyncio.run(main())"""
    steps = [
        (["list"], [guest.expand("$SERIAL")]),
        (["call", "store", "StoreSet", "a", "[counter0]\ncompare0 = 3"], None),
        (["call", "card", "Switch", "a", "false"], None),
        (["set", "counter1", "Compare1", "[-2]"], None),
        (["call", "counter0", "Load", "-1"], None),
        (["get", "counter0", "Position"], -1),
        (["call", "counter2", "TakeFlags"], []),
        (["get", "store", "Sets"], {"a": []}),
    ]
    watcher = listen(guest, [CLIENT, "watch", 4])
    command = ["env", f"PYTHONPATH={CLIENT.rsplit('/', 1)[0]}", "python3", "-c", script]
    result = guest.run(command, stdin=json.dumps([step for step, _ in steps]), user="member")
    assert [json.loads(line) for line in result.stdout.splitlines()] == [got for _, got in steps]

    guest.bench("quadrature cnt0 --steps 4")
    watcher.wait()
    *changes, zero, compare = heard(watcher)
    assert changes == [
        {"channel": "counter0", "settings": {"Compare0": [3]}},
        {"channel": "counter1", "settings": {"Compare1": [-2]}},
    ]
    assert (zero["name"], compare["name"], compare["position"]) == ("zero", "compare0", 3)
    denied = guest.run([CLIENT, "call", "counter0", "Latch"], user="stranger", check=False)
    assert (denied.status, "Error.AccessDenied: only root" in denied.stderr) == (1, True)
