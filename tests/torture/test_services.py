# SPDX-License-Identifier: MIT
"""The daemon and the bus die, the disk fills, and clients crowd in, while an encoder turns."""

import pytest

from tests.torture.rounds import CLOCK, SLOW_ROUNDS

pytestmark = pytest.mark.clock(CLOCK)

STATE = "/var/lib/tallyd"
SHOW_VALUES = "tallyctl get counter0.compare0 counter1.compare0 counter2.compare1"
# It waits for the daemon's first look at the request, and then for so many microseconds.
KILLER = """
import os, sys, time
pid = int(sys.argv[1])
def looks():
    return open(f"/proc/{pid}/status").read().rsplit("\\nvoluntary", 1)[1].split()[1]
resting = looks()
print("ready", flush=True)
while looks() == resting:
    time.sleep(0.001)
time.sleep(int(sys.argv[2]) / 1e6)
os.kill(pid, 9)
"""


def numbered_set(number):
    settings = [("counter0", "compare0"), ("counter1", "compare0"), ("counter2", "compare1")]
    return "".join(f"[{channel}]\n{name} = {number}\n" for channel, name in settings)


def await_daemon(guest):
    # systemd gives up on a service that dies this often.
    guest.sh("systemctl reset-failed; systemctl start tallyd")
    guest.wait_until("tallyctl --card $SERIAL get counter3.position")


def kill_during(guest, chance, command, text):
    """Gives whether the command reported success."""
    pid = guest.sh("pidof tallyd").stdout.strip()
    delay = int(10 ** chance.uniform(2, 5.5))
    killer = guest.start(["python3", "-S", "-c", KILLER, pid, delay])
    guest.wait_until(lambda: killer.stdout)
    result = guest.sh(command, stdin=text, check=False)
    killer.wait()
    await_daemon(guest)
    return result.status == 0


def test_a_daemon_that_is_killed_applies_a_set_whole_or_not_at_all(guest, shaft, chance):
    before = "none"
    for number in map(str, range(1, SLOW_ROUNDS + 1)):
        succeeded = kill_during(guest, chance, "tallyctl apply -", numbered_set(number))
        (value,) = set(guest.sh(SHOW_VALUES).stdout.split())
        assert value in ({number} if succeeded else {number, before})
        before = value
    shaft.assert_every_edge_was_counted()


def test_a_daemon_that_is_killed_stores_a_set_whole_or_not_at_all(guest, shaft, chance):
    before = numbered_set(0)
    guest.sh("tallyctl store line -", stdin=before)
    for number in range(1, SLOW_ROUNDS + 1):
        text = numbered_set(number) + "# padding\n" * 2000
        succeeded = kill_during(guest, chance, "tallyctl store line -", text)
        stored = guest.sh("tallyctl show line").stdout
        assert stored in ({text} if succeeded else {text, before})
        assert guest.sh("tallyctl sets").stdout == "line\n"
        before = stored
    shaft.assert_every_edge_was_counted()


def test_the_daemon_comes_back_after_the_bus_and_outputs_never_falter(guest, shaft):
    guest.sh("tallyctl set pulse0.mode=pwm pulse0.period=10ms pulse0.duty=30% pulse0.enable=yes")
    for number in range(SLOW_ROUNDS):
        with guest.tracing("pwm0_p", then="30ms") as trace:
            guest.sh("systemctl reset-failed; systemctl restart dbus")
            guest.wait_until(f"tallyctl set counter0.compare0={number}")
        assert set(trace["pwm0_p"].periods) == {guest.clock // 100}
        assert guest.read("$COUNTER/count0/compare0") == str(number)
    shaft.assert_every_edge_was_counted()


def test_a_disk_that_fills_at_any_point_leaves_the_old_set(guest, shaft, chance):
    before = numbered_set(0)
    guest.sh(f"mount -t tmpfs -o size=32k tmpfs {STATE}; systemctl restart tallyd")
    try:
        guest.sh("tallyctl store line -", stdin=before)
        for number in range(1, SLOW_ROUNDS + 1):
            # The longest of these never fits.
            text = numbered_set(number) + "# padding\n" * (
                chance.randrange(2500) if number > 1 else 3300
            )
            result = guest.sh("tallyctl store line -", stdin=text, check=False)
            if result.status:
                assert "No space left on device" in result.stderr
            else:
                before = text
            assert guest.sh(f"ls -A {STATE}; tallyctl show line").stdout == f"line.ini\n{before}"
    finally:
        guest.sh(f"systemctl stop tallyd; umount {STATE}")
    shaft.assert_every_edge_was_counted()


@pytest.mark.cards(2)
def test_many_clients_of_two_cards_never_see_half_a_set(guest, shaft):
    clients = []
    for client in range(8):
        tallyctl = f"tallyctl --card {('$SERIAL', '$SERIAL1')[client % 2]}"
        guest.put(f"{client}.ini", numbered_set(client))
        turn = f"{tallyctl} apply {client}.ini >&2; {tallyctl} dump | grep ^compare | xargs"
        clients.append(
            guest.start(f"for i in $(seq {SLOW_ROUNDS}); do {turn}; done", user="member")
        )

    for client, process in enumerate(clients):
        dumps = process.wait(timeout=120 * SLOW_ROUNDS).stdout.splitlines()
        assert len(dumps) == SLOW_ROUNDS
        for dump in dumps:
            values = [int(word) for word in dump.split() if word.isdigit()]
            assert values == [values[0]] * 3
            assert values[0] % 2 == client % 2, "it has the other card's set"
    shaft.assert_every_edge_was_counted()
