# SPDX-License-Identifier: MIT
"""All of a counter is within reach of parameter sets and the bus, and sysfs shows the same."""

import json
import re
import shlex

from tests.daemon.bus import NAME, Bus, Monitor
from tests.harness import TOP

HEADER = (TOP / "kernel/uapi/tally.h").read_text()


def enum(prefix):
    found = re.findall(rf"\t{prefix}_(?!FLAG_|STATUS_)(\w+)\s+= (\d+)", HEADER)
    return {name.lower().replace("_", "-"): int(number) for name, number in found}


def names_in(mask, prefix):
    return [name for name, bit in enum(prefix).items() if int(mask) >> bit & 1]


# A setting's value in a file, on the bus and in sysfs.
def word(text, sysfs=None):
    return text, f"s {text}", sysfs or text


def number(value, signature="x"):
    return str(value), f"{signature} {value}", str(value % 2**64)


def optional(value):
    return number(value, "ax 1")


def milliseconds(value, signature="x"):
    return f"{value}ms", *number(value * 10**6, signature)[1:]


YES, NO = ("yes", "b true", "1"), ("no", "b false", "0")

# None is at its default. In this order, each is valid beside those before it.
SETTINGS = {
    "function": word("increase"),
    "edges": word("both", "both edges"),
    "count-mode": word("non-recycle"),
    "enable": NO,
    "filter": milliseconds(1),
    "filter-b": milliseconds(2, "ax 1"),
    "filter-control": milliseconds(3, "ax 1"),
    "input-a": word("!io1"),
    "input-b": word("counter1.at-zero"),
    "low-limit": optional(-50),
    "high-limit": optional(90),
    "preset": optional(-7),
    "main-direction": word("down"),
    "limit-rule": word("reached"),
    "load-rule": word("clamp"),
    "load-restarts": NO,
    "software-gate": NO,
    "gate": word("counter1.running"),
    "gate-logic": word("or"),
    "gate-action": word("cancel"),
    "latch": word("counter2.timeout"),
    "latch-edges": word("falling"),
    "latch-once": YES,
    "latch-reloads": YES,
    "latch-gated": YES,
    "latch-starts": YES,
    "sync-enable": YES,
    "sync": word("counter3.train"),
    "sync-edges": word("index"),
    "sync-once": YES,
    "sync-gate": word("counter1.outside"),
    "compare0": optional(-3),
    "compare1": optional(40),
    "hysteresis": number(4),
    "output-update": word("next-count"),
    "manual-override": NO,
    "output0": word("between"),
    "output0-compare": number(1),
    "output0-source": word("counter0.event"),
    "output0-width": milliseconds(4),
    "output0-level": YES,
    "output0-enable": NO,
    "output1": word("at-or-below"),
    "output1-compare": number(0),
    "output1-source": word("counter0.below"),
    "output1-width": milliseconds(5),
    "output1-level": YES,
    "output1-enable": NO,
    "pin-do0": word("counter0.output1"),
    "pin-do1": word("!counter0.alarm"),
    "do0-reaction": word("substitute"),
    "do0-substitute": YES,
    "do1-reaction": word("continue"),
    "do1-substitute": YES,
    "train-enable": YES,
    "train-start": number(-20),
    "train-step": ("-9", "x -9", "-9"),
    "train-width": number(2),
    "train-pulses": number(6),
    "measure": word("duty"),
    "measure-input": word("cnt2_z"),
    "measure-method": word("continuous"),
    "measure-window": milliseconds(30),
    "multiplier": number(11),
    "divisor": number(13),
    "pulses-per-turn": number(17),
    "measure-low": ("0.1", "ad 1 0.1", "0.100000000"),
    "measure-high": ("30000000.7", "ad 1 30000000.7", "30000000.700000000"),
    "timeout": milliseconds(700, "ax 1"),
    "capture-edges": YES,
    "check-transitions": NO,
    "check-cable": YES,
    "check-index-cable": YES,
    "check-outputs": YES,
    "sensor": word("sinking"),
    "threshold": word("low"),
    "pull-up": YES,
    "events": ("all except zero", "as 1 'all except zero'", str(0xFFFFEF)),
    "edge-events": ("a-fall,di-rise", "as 2 a-fall di-rise", str(0x42)),
    "alarm": ("compare1,overheat", "as 2 compare1 overheat", str(0x800002)),
}
OTHER_ATTRIBUTES = {
    "edges": "signal0_action",
    "filter": "spike_filter_ns",
    "low-limit": "floor",
    "high-limit": "ceiling",
    "sync-enable": "preset_enable",
    "check-cable": "../signal0/cable_fault_enable",
    "check-index-cable": "../signal2/cable_fault_enable",
}
TEXT = "[counter0]\n" + "".join(f"{name} = {value[0]}\n" for name, value in SETTINGS.items())


def member(name):
    return name.title().replace("-", "")


def assert_all_settings_hold(guest):
    for name, (text, _, shown) in SETTINGS.items():
        attribute = name.replace("-", "_") + ("_ns" if text.endswith("ms") else "")
        assert guest.read(f"$COUNTER/count0/{OTHER_ATTRIBUTES.get(name, attribute)}") == shown, name
    assert guest.sh("tallyctl dump").stdout.startswith(TEXT + "\n[counter1]\n\n")


def test_every_setting_is_reached_from_a_parameter_set(guest):
    assert SETTINGS.keys() == enum("TALLY_COUNTER").keys()
    guest.sh("tallyctl apply -", stdin=TEXT)
    assert_all_settings_hold(guest)
    values = guest.run(["tallyctl", "get", *(f"counter0.{name}" for name in SETTINGS)]).stdout
    assert values.splitlines() == [text for text, _, _ in SETTINGS.values()]

    before = guest.get("$CARD/tally/parameters")
    guest.sh("tallyctl dump | tallyctl apply -; tallyctl dump --all | tallyctl apply -")
    assert guest.get("$CARD/tally/parameters") == before


def test_every_setting_is_reached_as_a_property(guest):
    command = f"busctl -- set-property {NAME} {Bus(guest).card}/counter0 {NAME}.Counter"
    lines = [f"{command} {member(name)} {value[1]}" for name, value in SETTINGS.items()]
    guest.sh("\n".join(lines), user="member")
    assert_all_settings_hold(guest)


def test_every_flag_has_the_drivers_number(guest):
    flags = enum("TALLY_COUNTER_FLAG")
    script = f"for flag in {shlex.join(flags)}; do tallyctl set counter0.alarm=$flag; "
    masks = guest.sh(script + "cat $COUNTER/count0/alarm; done").stdout.split()
    assert masks == [str(1 << bit) for bit in flags.values()]
    assert Bus(guest).get("counter0", "Events") == list(flags)


def test_every_reading_is_what_sysfs_shows(guest):
    def sysfs(attribute):
        return guest.read(f"$COUNTER/count0/{attribute}")

    bus = Bus(guest, "stranger")
    assert [bus.get("counter0", name) for name in ("Measurement", "PulseWidth")] == [[], []]
    guest.sh(
        "tallyctl apply -",
        stdin="[counter0]\nfunction = decrease\nmeasure = frequency\ndivisor = 3\n"
        "train-enable = yes\ntrain-start = 9\ntrain-pulses = 7",
    )
    guest.start("tally-bench pulses cnt0_a --count 1000000 --high 1ms --low 3ms")
    guest.wait_until(lambda: sysfs("measurement") == "83.333333333")
    guest.bench("wait 200ms")
    steady = {
        "Velocity": -250,
        "Measurement": [83.333333333],
        "WindowPulses": 25,
        "PulseWidth": [1_000_000],
        "PulsePeriod": [4_000_000],
        "TrainLeft": 7,
    }
    assert {name: bus.get("counter0", name) for name in steady} == steady
    assert [sysfs("velocity"), sysfs("pulse_width_ns")] == ["-250.000000000", "1000000"]

    guest.sh("tallyctl set counter0.enable=no; tallyctl do counter0.latch")
    for name, attribute in [("Position", "count"), ("Latched", "capture")]:
        assert bus.get("counter0", name) == int(sysfs(attribute)) - 2**64
    assert bus.get("counter0", "Flags") == names_in(sysfs("flags"), "TALLY_COUNTER_FLAG")

    # The reading saturates, and has to survive the bus's doubles.
    guest.sh("tallyctl set counter0.enable=yes counter0.multiplier=4000000000")
    guest.wait_until("tallyctl get counter0.measurement | grep -qx 9223372036.854775807")


def test_faults_show_in_status_flags_and_events(guest):
    bus, monitor = Bus(guest), Monitor(guest)
    checks = ["check-cable", "check-index-cable", "check-outputs"]
    guest.run(["tallyctl", "set", *(f"counter0.{check}=yes" for check in checks)])
    faults = [name for name, bit in enum("TALLY_COUNTER_STATUS").items() if bit >= 22]
    for fault in faults:
        pin = fault if fault == "undervoltage" else f"cnt0_{fault.replace('-', '_')}"
        guest.bench(f"set {pin} 1")
    status = bus.get("counter0", "Status")
    assert status == names_in(guest.read("$COUNTER/count0/status"), "TALLY_COUNTER_STATUS")
    assert status[-len(faults) :] == faults

    flags = ["cable", "supply-short", "undervoltage", "output-short", "output-open", "overheat"]
    assert bus.get("counter0", "Flags") == flags
    guest.wait_until(lambda: {event.name for event in monitor.events()} == set(flags))
    shown = guest.sh("tallyctl status").stdout
    assert ",".join(faults) in shown
    assert f"flags={','.join(flags)}\n" in shown


def test_every_action_is_a_method_and_a_command(guest):
    bus = Bus(guest, "member")

    def by_method(action):
        bus.call("counter0", member(action))

    def by_command(action):
        guest.sh(f"tallyctl do counter0.{action}", user="member")

    def armed():
        status = names_in(guest.read("$COUNTER/count0/status"), "TALLY_COUNTER_STATUS")
        return {name.removesuffix("-armed") for name in status if name.endswith("-armed")}

    guest.sh(
        "tallyctl apply -",
        stdin="[counter0]\npreset = 3\nlatch = cnt0_z\nlatch-once = yes\nsync-enable = yes\n"
        "sync-once = yes\ntrain-enable = yes\ntrain-start = 5\ntrain-step = 2\ntrain-pulses = 1",
    )
    for perform in (by_method, by_command):
        for action, start, after in [
            ("latch", 20, ["20", "20"]),
            ("retrigger", 30, ["3", "30"]),
            ("reload", 40, ["3", "30"]),
        ]:
            guest.write("$COUNTER/count0/count", start)
            perform(action)
            assert [guest.read(f"$COUNTER/count0/{name}") for name in ("count", "capture")] == after

        guest.bench("pulses cnt0_z --count 1 --high 1ms --low 1ms")
        guest.bench("quadrature cnt0 --steps 8")
        parts = ["latch", "sync", "train"]
        for done, part in enumerate(parts):
            assert armed() == set(parts[:done])
            perform(f"arm-{part}")
        assert armed() == set(parts)


def test_contradictions_are_refused_by_name_while_counting_goes_on(guest):
    bus = Bus(guest)
    before = bus.call("card", "Dump")
    guest.bench("quadrature cnt0 --steps 10")
    encoder = guest.start("tally-bench quadrature cnt0 --steps 3000 --rate 1000")
    for settings, blamed in [
        ("low-limit=5 high-limit=5", "high-limit"),
        ("divisor=0", "divisor"),
        ("filter-b=9ms", "filter-b"),
        ("enable=no output1=pulse", "output1"),
        ("measure-low=2.5 measure-high=2.5", "measure-low"),
        ("measure=speed measure-window=1ms", "measure-window"),
    ]:
        assignments = [f"counter0.{setting}" for setting in settings.split()]
        result = guest.run(["tallyctl", "set", "--json", *assignments], check=False)
        (problem,) = json.loads(result.stdout)["problems"]
        assert (result.status, problem["message"].split(":")[0]) == (1, f"counter0.{blamed}")
    for request, words in [
        (("LatchStarts", "b", "true"), "counter0.latch-starts: needs"),
        (("Alarm", "as", 2, "zero", "zerro"), 'alarm: unknown flag "zerro"'),
        (("MeasureLow", "ad", 1, "nan"), 'measure-low: "nan" is not a number'),
    ]:
        assert words in bus.refusal("set-property", "counter0", *request)
    encoder.wait()
    assert bus.call("card", "Dump") == before
    assert bus.get("counter0", "Position") == 3010
