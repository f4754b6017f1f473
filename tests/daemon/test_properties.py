# SPDX-License-Identifier: MIT
"""Properties, methods and access, on the real bus."""

import json
from xml.etree import ElementTree

import pytest

from tests.daemon.bus import NAME, ROOT, Bus, Monitor
from tests.harness import TOP


def members(interface):
    def shape(element):
        return element.tag, element.attrib, [shape(child) for child in element]

    return {member.get("name"): shape(member) for member in interface}


def test_the_interface_file_is_what_the_daemon_serves(guest):
    for documented in ElementTree.parse(TOP / f"daemon/{NAME}.xml").getroot():
        name = documented.get("name")
        kind = name.split(".")[-1].lower()
        below = {"card": "", "step": "/motion0/move0/step0"}.get(kind, f"/{kind}0")
        path = Bus(guest).card + below
        path = ROOT if kind == "store" else path
        served = guest.run(["busctl", "introspect", "--xml-interface", NAME, path]).stdout
        interface = ElementTree.fromstring(served).find(f"interface[@name='{name}']")
        assert members(interface) == members(documented)


def test_a_fresh_card_has_every_setting_at_the_schemas_default(guest):
    schema = json.loads(guest.sh("tallyctl names --json").stdout)
    dump = json.loads(guest.sh("tallyctl dump --all --json").stdout)
    defaults = {name: row["default"] for name, row in schema.items() if row["role"] == "setting"}
    dumped = {f"{channel}.{key}": dump[channel][key] for channel in dump for key in dump[channel]}
    assert {name: dumped[name] for name in defaults} == defaults


def test_the_object_manager_lists_every_channel_with_its_position(guest):
    guest.bench("quadrature cnt1 --steps -67")
    manager = ["org.freedesktop.DBus.ObjectManager", "GetManagedObjects"]
    reply = guest.run(["busctl", "--json=short", "call", NAME, ROOT, *manager], user="stranger")
    objects = json.loads(reply.stdout)["data"][0]
    card = Bus(guest).card
    counts = {"counter": 4, "pulse": 4, "io": 8, "watchdog": 1, "sampler": 1, "timer": 2}
    counts["encoder"] = 2
    counts["motion"] = 1
    channels = [f"{kind}{index}" for kind, count in counts.items() for index in range(count)]
    assert set(objects) == {card, *(f"{card}/{channel}" for channel in channels)}
    assert objects[card][f"{NAME}.Card"]["Channels"]["data"] == channels
    assert objects[f"{card}/counter1"][f"{NAME}.Counter"]["Position"] == {"type": "x", "data": -67}


def test_each_type_of_property_is_set_and_signalled(guest):
    bus, monitor = Bus(guest, "member"), Monitor(guest)
    changes = [
        ("Compare0", ["ax", 1, -5], [-5]),
        ("Compare0", ["ax", 0], []),
        ("Filter", ["x", 1_000_000], 1_000_000),
        ("Enable", ["b", "false"], False),
        ("Function", ["s", "increase"], "increase"),
        ("InputA", ["s", "!io3"], "!io3"),
    ]
    for name, arguments, _ in changes:
        bus.set("counter2", name, *arguments)
    guest.wait_until(lambda: len(monitor.signals("PropertiesChanged")) >= len(changes))
    heard = [
        (channel, {name: value["data"] for name, value in changed.items()})
        for channel, (_, changed, _) in monitor.signals("PropertiesChanged")
    ]
    assert heard == [("counter2", {name: value}) for name, _, value in changes]
    assert guest.read("$COUNTER/count2/function") == "increase"


def test_a_change_through_sysfs_is_signalled_without_being_asked_for(guest):
    monitor = Monitor(guest)
    for count, (attribute, value) in enumerate([("gate", "!io2"), ("measure_low", 0.25)], 1):
        guest.write(f"$COUNTER/count1/{attribute}", value)
        guest.wait_until(lambda count=count: len(monitor.signals("PropertiesChanged")) == count)
    assert [(channel, data[1]) for channel, data in monitor.signals("PropertiesChanged")] == [
        ("counter1", {"Gate": {"type": "s", "data": "!io2"}}),
        ("counter1", {"MeasureLow": {"type": "ad", "data": [0.25]}}),
    ]


def test_a_change_through_sysfs_reads_back(guest):
    bus = Bus(guest)
    assert bus.get("counter0", "HighLimit") == []
    guest.write("$COUNTER/count0/ceiling", 3999)
    assert (bus.get("counter0", "LowLimit"), bus.get("counter0", "HighLimit")) == ([0], [3999])


def test_load_takes_a_signed_position_within_the_limits(guest):
    bus = Bus(guest, "member")
    bus.call("card", "Apply", "sb", "[counter0]\nlow-limit = -10\nhigh-limit = 10", "false")
    bus.call("counter0", "Load", "x", -7)
    assert "11 lies outside" in bus.refusal("call", "counter0", "Load", "x", 11)
    assert bus.get("counter0", "Position") == -7


def test_flags_are_taken_once(guest):
    bus = Bus(guest, "member")
    bus.call("card", "Apply", "sb", "[counter0]\nhigh-limit = 9\ncompare1 = 3", "false")
    guest.bench("quadrature cnt0 --steps 11")
    assert bus.get("counter0", "Flags") == ["compare1", "overflow", "zero"]
    assert bus.call("counter0", "TakeFlags") == ["compare1", "overflow", "zero"]
    assert bus.call("counter0", "TakeFlags") == []


def test_refusals_have_names_and_change_nothing(guest):
    bus, monitor = Bus(guest), Monitor(guest)
    before = bus.call("card", "Dump")
    guest.write("$PWM/export", 1)
    text = "[counter0]\ncompare0 = 1\n[pulse1]\nmode = pwm"
    assert "0ns to 8ms" in bus.refusal("set-property", "counter0", "Filter", "x", -1)
    assert "one number" in bus.refusal("set-property", "counter0", "Compare0", "ax", 2, 1, 2)
    assert 'line 1: "/etc/passwd"' in bus.refusal("call", "card", "Apply", "sb", "/etc/passwd", 0)
    assert "line 4: pulse1.mode: is in use" in bus.refusal("call", "card", "Apply", "sb", text, 0)
    guest.wait_until(lambda: len(monitor.errors()) == 4)
    assert monitor.errors() == [f"{NAME}.Error.InvalidParameters"] * 3 + [f"{NAME}.Error.Busy"]
    assert bus.call("card", "Dump") == before


def test_a_stranger_reads_and_cannot_change(guest):
    bus = Bus(guest, "stranger")
    before = bus.call("card", "Dump")
    for request in [
        ("set-property", "counter0", "Compare0", "ax", 1, 5),
        ("call", "counter0", "Load", "x", 5),
        ("call", "counter0", "Latch"),
        ("call", "counter0", "TakeFlags"),
        ("call", "pulse0", "Claim"),
        ("call", "watchdog0", "Acknowledge"),
        ("call", "card", "Apply", "sb", "[counter0]\ncompare0 = 5", "false"),
        ("call", "card", "Change", "a{ss}", 1, "counter0.compare0", 5),
    ]:
        refusal = bus.refusal(*request)
        assert "Access denied" in refusal or "only root and the group tally" in refusal
    assert bus.call("card", "Dump") == before
    assert bus.get("counter0", "Position") == 0


@pytest.mark.cards(2)
def test_a_serial_keeps_its_card_whatever_the_order_of_probing(guest):
    guest.unbind()
    guest.write("/sys/bus/pci/drivers/tally/bind", guest.expand("$CARD1").split("/")[-1])
    guest.bind()
    guest.sh("tallyctl --card $SERIAL1 do counter0.load=41")
    assert [guest.read(f"{card}/count0/count") for card in ("$COUNTER", "$COUNTER1")] == ["0", "41"]
    assert guest.sh("tallyctl get counter0.position", check=False).status == 2


def test_one_bad_entry_anywhere_spoils_a_change(guest):
    bus, good, bad = Bus(guest), ("counter0.compare0", "5"), ("counter0.filter", "soon")
    for entries in ((*good, *bad), (*bad, *good)):
        assert "counter0.filter" in bus.refusal("call", "card", "Change", "a{ss}", 2, *entries)
    assert guest.sh("tallyctl get counter0.compare0").stdout == "none\n"
