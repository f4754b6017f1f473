# SPDX-License-Identifier: MIT
"""The sequencer and its steps are within reach of the bus."""

import json

from tests.daemon.bus import NAME, ROOT, Bus, Monitor
from tests.kernel.motion import FAR, Axis, Motion, move_text


def listed_steps(guest):
    manager = ["org.freedesktop.DBus.ObjectManager", "GetManagedObjects"]
    reply = guest.run(["busctl", "--json=short", "call", NAME, ROOT, *manager]).stdout
    return {path.split("motion0/")[1] for path in json.loads(reply)["data"][0] if "/step" in path}


def test_every_setting_has_the_drivers_number(guest):
    settings = {
        "source": ("encoder1", "encoder1"),
        **{f"input{n}": (f"!io{n}", f"!io{n}") for n in range(8)},
        "filter_ns": ("1ms", 10**6),
        "forward_needs": ("input0, !input7", 0x8001),
        "backward_needs": ("!input1", 0x200),
        "stop_on": ("input6", 0x40),
        "stop_pattern": ("!output3", 0x80),
        "forward_setup": ("output0", 1),
        "forward_slow": ("output1", 2),
        "forward_fast": ("output2", 4),
        "backward_setup": ("output3", 8),
        "backward_slow": ("!output0", 0x10),
        "backward_fast": ("!output1", 0x20),
        "forward_setup_time_ns": ("2ms", 2 * 10**6),
        "forward_hold_time_ns": ("3ms", 3 * 10**6),
        "backward_setup_time_ns": ("4ms", 4 * 10**6),
        "backward_hold_time_ns": ("11us", 20_000),  # a least time is rounded up
        "jitter_low": (-1, -1),
        "jitter_high": (2, 2),
        "overshoot_low": (-3, -3),
        "overshoot_high": (4, 4),
        "forward_low": (-5, -5),
        "forward_high": (6, 6),
        "backward_low": (-7, -7),
        "backward_high": (8, 8),
        "events": ("done, step7, invalid", 0x80101),
    }
    lines = (f"{name.removesuffix('_ns')} = {text}\n" for name, (text, _) in settings.items())
    Bus(guest).call("card", "Apply", "sb", "[motion0]\n" + "".join(lines), "false")
    shown = guest.sh(f"cd $CARD/motion0; cat {' '.join(settings)}").stdout.split()
    assert shown == [str(sysfs) for _, sysfs in settings.values()]


def test_a_step_is_listed_while_it_is_in_use(guest):
    bus, monitor = Bus(guest, "member"), Monitor(guest)
    step = "motion0/move2/step5"
    assert bus.get(step, "Target") == []
    bus.set(step, "Target", "ax", 1, -40)
    bus.set(step, "Until", "as", 2, "!input1", "input0")
    assert guest.read("$CARD/motion0.move2.step5/until") == str(0x201)
    assert listed_steps(guest) == {"move2/step5"}
    bus.call("card", "Apply", "sb", "[motion0.move2.step0]", "false")

    path = f"{bus.card}/{step}"
    ((_, (removed, _)),) = guest.wait_until(lambda: monitor.signals("InterfacesRemoved"))
    ((_, (added, interfaces)),) = monitor.signals("InterfacesAdded")
    ((changed, (_, values, _)),) = monitor.signals("PropertiesChanged")
    assert (added, changed, removed) == (path, "step5", path)
    assert interfaces[f"{NAME}.Step"]["Target"] == {"type": "ax", "data": [-40]}
    assert values == {"Until": {"type": "as", "data": ["input0", "!input1"]}}


def test_each_end_and_error_is_an_event_with_its_time_and_position(guest):
    bus, motion, monitor = Bus(guest, "member"), Motion(guest), Monitor(guest)
    axis = Axis(guest, "--backward-switch -100")
    motion.apply({"distance": 70}, {"distance": -30}, more=move_text(3, {"distance": -FAR}))
    guest.write("$COUNTER/count0/events", 0)
    bus.call("motion0", "Home", "x", 1000)
    bus.call("motion0", "Start", "x", 0)
    motion.await_end()
    rest = axis.rest()
    bus.call("motion0", "Start", "x", 3)
    guest.wait_until(lambda: len(monitor.events()) == 4)
    events = monitor.events()
    assert [(event.channel, event.name, event.position) for event in events] == [
        ("motion0", "step0", 1070),
        ("motion0", "step1", 1040),
        ("motion0", "done", 1000 + rest),
        ("motion0", "limit-switch", 900),
    ]
    assert [events[1].card_time] == bus.get("motion0/move0/step1", "EndedTime")
    failure = [bus.get("motion0", name) for name in ("Errors", "ErrorPhase", "Move")]
    assert failure == [["limit-switch"], "backward", [3]]
    bus.call("motion0", "Acknowledge")
    assert bus.call("motion0", "TakeFlags") == ["done", "step0", "step1", "limit-switch"]
    assert bus.get("motion0", "Flags") == []


def test_refusals_have_names(guest):
    def refusal(method, argument):
        return bus.refusal("call", "motion0", method, "x", argument)

    bus, motion, monitor = Bus(guest), Motion(guest), Monitor(guest)
    assert "the sequencer has no source" in refusal("Home", 0)
    motion.apply({"distance": FAR}, source="encoder0")
    assert "position is not valid" in refusal("Start", 0)
    motion.set(source="counter0")
    assert "move2 has no steps" in refusal("Start", 2)
    assert "from 0 to 3" in refusal("Start", 4)
    bus.call("motion0", "Start", "x", 0)
    assert "under way" in refusal("Home", 0)
    bus.call("motion0", "Stop")
    assert "not been acknowledged" in refusal("Start", 0)
    names = ["WrongMode", "NotReady", "NoSteps", "InvalidParameters", "Busy", "Unacknowledged"]
    guest.wait_until(lambda: len(monitor.errors()) == len(names))
    assert monitor.errors() == [f"{NAME}.Error.{name}" for name in names]
