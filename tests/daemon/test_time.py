# SPDX-License-Identifier: MIT
"""The sampler, timers, edge events and the PTP clock are within reach of the bus."""

import json

from tests.daemon.bus import Bus, Monitor


def test_the_samplers_settings_reach_the_driver_and_its_counts_come_back(guest):
    settings = (
        "[sampler0]\nfrequency = 2kHz\ntrigger = !clock0.pulse\ntrigger-edges = both\n"
        "filter = 20us\nring-size = 512KiB\n"
    )
    guest.sh("tallyctl apply -", stdin=settings.replace("512KiB", "0.5 mib"), user="member")
    assert settings in guest.sh("tallyctl dump").stdout
    names = "frequency", "trigger", "trigger_edges", "trigger_filter_ns"
    shown = [guest.read(f"$IIO/sampling_{name}") for name in names]
    assert shown == ["2000.000000", "!clock0.pulse", "both", "20000"]

    bus = Bus(guest, "member")
    assert bus.get("sampler0", "RingSize") == int(guest.read("$IIO/ring_size")) == 512 * 1024
    bus.set("sampler0", "Trigger", "s", "none")
    guest.sh("tallyctl record --samples 20 counter0")
    assert bus.get("sampler0", "Due") == int(guest.read("$IIO/samples_due")) >= 20
    assert bus.get("sampler0", "Lost") == 0


def test_a_timer_switches_a_pin_whose_edge_is_an_event(guest):
    bus, monitor = Bus(guest, "member"), Monitor(guest)
    guest.sh("tallyctl set io4.output=timer1.out io4.edge-events=rise")
    assert bus.get("timer1", "Level") is False
    bus.set("timer1", "OnAt", "ax", 1, guest.card_time())
    (event,) = guest.wait_until(monitor.events)
    assert (event.channel, event.name, bus.get("timer1", "Level")) == ("io4", "rise", True)


def test_monitor_names_every_edge(guest):
    guest.sh("tallyctl set counter2.edge-events=all counter2.events=none io7.edge-events=all")
    monitor = guest.start("tallyctl monitor --count 10")
    guest.wait_until(lambda: monitor.stderr)
    pins = "cnt2_a cnt2_b cnt2_z cnt2_di io7"
    guest.sh(f"for pin in {pins}; do tally-bench pulses $pin --count 1 --high 1ms --low 1ms; done")
    sources = ["counter2 a-", "counter2 b-", "counter2 z-", "counter2 di-", "io7 "]
    heard = [" ".join(line.split()[1:3]) for line in monitor.wait().stdout.splitlines()]
    assert heard == [source + edge for source in sources for edge in ("rise", "fall")]


def test_list_shows_the_ptp_device(guest):
    (card,) = json.loads(guest.sh("tallyctl list --json").stdout)
    name = card["ptp-device"].removeprefix("/dev/")
    assert guest.read(f"/sys/class/ptp/{name}/clock_name") == guest.expand("tally-$SERIAL")
    assert guest.sh("tallyctl list").stdout.split()[-1] == card["ptp-device"]
