# SPDX-License-Identifier: MIT
"""Event signals, and the daemon's life as a service."""

import re
import signal

from tests.daemon.bus import Bus, Monitor


def daemon_pid(guest):
    return int(guest.sh("pidof tallyd").stdout)


def wall_clock(guest):
    return int(guest.sh("date +%s%N").stdout)


def events_up_to_marker(guest, monitor):
    """Events keep their order, so all earlier ones are in when counter3's arrives."""
    guest.sh("tallyctl set counter3.compare0=1; tally-bench quadrature cnt3 --steps 1")
    guest.wait_until(lambda: "counter3" in [event.channel for event in monitor.events()])
    return monitor.events()[:-1]


def test_crossing_compare0_once_sends_exactly_one_event(guest):
    guest.sh("tallyctl apply /usr/share/tallycard/examples/encoder-and-pwm.ini", user="member")
    guest.sh("tallyctl set counter0.filter=0")
    monitor = Monitor(guest)
    before = wall_clock(guest)
    with guest.tracing("cnt0_a", "cnt0_b") as trace:
        guest.bench(f"quadrature cnt0 --steps 600 --rate {guest.clock // 100}")
    (event,) = events_up_to_marker(guest, monitor)

    steps = sorted(trace.start + tick for pin in trace.values() for tick, _ in pin.edges)
    assert (event.channel, event.name, event.position) == ("counter0", "compare0", 500)
    assert (event.sequence, event.count) == (0, 1)
    assert 0 <= event.card_time - steps[499] <= 8
    assert event.card_time == int(guest.read("$COUNTER/count0/event_time"))
    assert before < event.timestamp < wall_clock(guest)


def test_a_storm_is_merged_and_its_losses_are_counted(guest):
    """The daemon is stopped while more events come than the kernel queues for it."""
    produced = 6000
    guest.sh("tallyctl set counter0.high-limit=1 counter0.events=overflow")
    monitor, pid = Monitor(guest), daemon_pid(guest)
    guest.run(["kill", f"-{signal.SIGSTOP.value}", pid])
    try:
        guest.bench(f"quadrature cnt0 --steps {2 * produced} --rate {guest.clock // 10}")
        guest.wait_until(lambda: guest.read("$COUNTER/count0/event_sequence") == str(produced - 1))
    finally:
        guest.run(["kill", f"-{signal.SIGCONT.value}", pid])
    guest.wait_until(lambda: sum(event.count for event in monitor.events()) >= produced)

    events = events_up_to_marker(guest, monitor)
    assert sum(event.count for event in events) == produced
    assert {event.name for event in events} == {"overflow", "lost"}
    assert max(event.count for event in events if event.name == "overflow") > 1
    assert [event.sequence for event in events] == sorted({event.sequence for event in events})
    assert events[-1].sequence == produced - 1


def test_objects_and_events_follow_unbind_and_bind(guest):
    monitor, pid = Monitor(guest), daemon_pid(guest)
    guest.unbind()
    assert guest.sh("tallyctl list").stdout == ""
    guest.bind()
    # Unbinding makes the outputs safe, and the daemon may hear of that before the stream ends.
    heard = [event[:2] for event in events_up_to_marker(guest, monitor)]
    assert heard in ([], [("watchdog0", "tripped")])

    removed, added = (
        [data[0] for _, data in monitor.signals(member)]
        for member in ("InterfacesRemoved", "InterfacesAdded")
    )
    assert removed == added
    assert f"{Bus(guest).card}/counter0" in added
    assert daemon_pid(guest) == pid


def test_a_restart_disturbs_neither_counts_nor_outputs(guest):
    guest.sh("tallyctl set pulse0.mode=pwm pulse0.period=10ms pulse0.duty=30% pulse0.enable=yes")
    guest.bench("quadrature cnt0 --steps 12")
    with guest.tracing("pwm0_p", then="30ms") as trace:
        guest.sh("systemctl restart tallyd")
    assert set(trace["pwm0_p"].periods) == {guest.clock // 100}
    assert set(trace["pwm0_p"].high_times) == {guest.clock * 3 // 1000}
    assert Bus(guest).get("counter0", "Position") == 12


def test_a_second_daemon_leaves_the_first_alone(guest):
    result = guest.sh("/usr/libexec/tallycard/tallyd", check=False)
    assert (result.status, "running already" in result.stderr) == (1, True)
    assert events_up_to_marker(guest, Monitor(guest)) == []


def test_the_daemon_sleeps_while_nothing_happens(guest):
    status = f"/proc/{daemon_pid(guest)}/status"

    def switches():
        return re.findall(r"ctxt_switches:\s+(\d+)", guest.read(status))

    guest.sh("udevadm settle; tallyctl get counter0.position")
    guest.bench("wait 500ms")
    guest.wait_until(lambda: "sleeping" in guest.read(status))
    before = switches()
    guest.bench("quadrature cnt0 --steps 2000 --rate 1000")
    assert switches() == before


def test_the_daemon_is_unprivileged_and_sandboxed(guest):
    pid = daemon_pid(guest)
    assert guest.sh(f"ps -o user= -p {pid}").stdout.strip() == "tallyd"
    assert "CapEff:\t0000000000000000" in guest.read(f"/proc/{pid}/status")
    assert "/dev/counter" not in guest.sh(f"ls -l /proc/{pid}/fd").stdout
    report = guest.sh("systemd-analyze security tallyd").stdout
    assert float(re.search(r"exposure level for tallyd.service: ([\d.]+)", report)[1]) <= 2.0
