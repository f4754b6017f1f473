# SPDX-License-Identifier: MIT
"""Encoder ports on the bus."""

import json

from tests.daemon.bus import NAME, Bus, Monitor
from tests.kernel.encoder import Encoder


def position_of(bus):
    return json.loads(bus.busctl("call", "encoder0", "GetPosition").stdout)["data"]


def test_a_position_comes_with_its_health_and_its_events(guest, encoder):
    bus, monitor = Bus(guest, "member"), Monitor(guest)
    assert "not valid" in bus.refusal("call", "encoder0", "Load", "x", 1)
    assert "needs the protocol endat" in bus.refusal("call", "encoder0", "Rescan")
    assert "needs sincos" in bus.refusal("call", "encoder0", "Reference")
    encoder.start("biss --bits 12 --position 100", bits=12, signed=1, protocol="biss")
    assert "outside the encoder's range" in bus.refusal("call", "encoder0", "Load", "x", 2048)
    bus.call("encoder0", "Load", "x", -7)
    bus.set("encoder0", "Compare0", "ax", 1, 0)
    encoder.fresh()
    assert position_of(Bus(guest, "stranger")) == [-7, True, ["valid"]]

    encoder.move(150)
    encoder.model("--error yes --position 160")
    guest.wait_until(lambda: len(monitor.events()) == 2)
    assert position_of(bus) == [43, False, ["error"]]
    heard = [(event.channel, event.name, event.position) for event in monitor.events()]
    assert heard == [("encoder0", "compare0", 43), ("encoder0", "error", 43)]
    assert bus.call("encoder0", "TakeFlags") == ["compare0", "update", "valid", "error"]
    errors = ["NotReady", "WrongMode", "WrongMode", "InvalidParameters"]
    assert monitor.errors() == [f"{NAME}.Error.{name}" for name in errors]


def test_the_names_of_flags_and_status_bits_are_the_drivers(guest):
    names = json.loads(guest.sh("tallyctl names --json").stdout)
    assert names["encoder0.flags"]["values"] == "any of " + ", ".join(Encoder.FLAGS)
    assert names["encoder0.status"]["values"] == "any of " + ", ".join(Encoder.STATUS)


def test_memory_needs_the_group_and_a_write_its_confirmation(guest, encoder):
    bus, stranger, monitor = Bus(guest, "member"), Bus(guest, "stranger"), Monitor(guest)
    assert "no EnDat encoder" in bus.refusal("call", "encoder0", "ReadMemory", "uu", 0xA900, 1)
    encoder.start("endat21 --bits 13", protocol="endat")
    write = ("encoder0", "WriteMemory", "uqb", 0xA901, 0xFEDC)
    assert "can ruin" in bus.refusal("call", *write, "false")
    assert "1 to 255" in bus.refusal("call", "encoder0", "ReadMemory", "uu", 0xA901, 2**32 - 1)
    assert "not a memory word" in bus.refusal("call", "encoder0", "ReadMemory", "uu", 0xA200, 1)
    stranger.refusal("call", *write, "true")
    stranger.refusal("call", "encoder0", "ReadMemory", "uu", 0xA901, 1)
    assert encoder.report()["writes"] == 0
    guest.wait_until(lambda: len(monitor.errors()) == 6)
    assert [name.rsplit(".", 1)[1] for name in monitor.errors()] == [
        *("NotReady", "NotConfirmed", "InvalidParameters", "InvalidParameters"),
        *("AccessDenied", "AccessDenied"),
    ]

    bus.call(*write, "true")
    assert bus.call("encoder0", "ReadMemory", "uu", 0xA900, 20) == [0, 0xFEDC] + [0] * 18
    assert stranger.call("encoder0", "ReadMirror")[29] == 0x800D
    guest.wait_until("journalctl -u tallyd | grep -q 'wrote 0xfedc to 0xa901 of encoder0'")


def test_slow_memory_holds_up_neither_clients_nor_the_watchdog(guest, encoder):
    bus = Bus(guest)
    encoder.start("endat22 --bits 13 --position 4", protocol="endat")
    encoder.model("--read-time 12ms")
    call = [NAME, f"{bus.card}/encoder0", f"{NAME}.Encoder", "ReadMemory", "uu", 0xBF00, 256]
    reader = guest.start(["busctl", "--timeout=600", "call", *call])
    guest.wait_until("test $(ls /proc/$(systemctl show -P MainPID tallyd)/task | wc -l) = 2")
    guest.write("$CARD/watchdog0/timeout_ns", 2 * 10**9)
    guest.bench("wait 2500ms")
    assert (bus.get("watchdog0", "Status"), bus.get("encoder0", "Position")) == ([], 4)
    assert reader.is_running

    guest.unbind()
    assert "encoder0: cannot read from 0xbf" in reader.wait(check=False).stderr
    guest.bind()
    assert bus.get("encoder0", "Protocol") == "none"
