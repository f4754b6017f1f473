# SPDX-License-Identifier: MIT
"""Sticky flags, wiring faults and the analog front end."""

from tests.kernel.counter import mask


def test_clearing_flags_keeps_those_raised_since_the_read(counter):
    counter.set(compare0=2, compare1=4)
    counter.turn(5)
    assert counter.flags == counter.flags == {"compare0", "compare1"}
    counter.guest.bench("quadrature cnt0 --steps -2")
    counter["flags"] = mask("compare0", "compare1")
    assert counter.take_flags() == {"compare1"}
    assert counter.flags == set()


def test_an_illegal_transition_marks_its_own_channel_only_while_checked(counters):
    counter = counters[1]
    counter["check_transitions"] = 0
    counter.play(a=[0, 1], b=[0, 1])
    counter["check_transitions"] = 1
    assert (counter.count, counter.flags) == (0, set())

    counter.play(a=[1, 0], b=[1, 0])
    assert [each.flags for each in counters] == [set(), {"illegal"}, set(), set()]
    assert counter.count == 0


def raised_by(counter, fault):
    """The flags of a fault that comes and goes. Status shows it only if it is heeded."""
    pin = fault if fault == "undervoltage" else counter.pin(fault)
    counter.guest.bench(f"set {pin} 1")
    flags = counter.take_flags()
    assert (fault in counter.status) == bool(flags)
    assert counter.flags == flags, "a flag was cleared while its cause lasted"
    counter.guest.bench(f"set {pin} 0")
    assert fault not in counter.status
    assert counter.take_flags() == flags
    assert counter.flags == set()
    return flags


def test_cable_faults_are_heeded_on_request(counter):
    assert raised_by(counter, "cable_a") == set()
    counter[f"{counter.a}/cable_fault_enable"] = 1
    assert counter[f"{counter.b}/cable_fault_enable"] == "1"
    flags = [raised_by(counter, fault) for fault in ("cable_a", "cable_b", "cable_z")]
    assert flags == [{"cable"}, {"cable"}, set()]
    counter[f"{counter.z}/cable_fault_enable"] = 1
    assert raised_by(counter, "cable_z") == {"cable"}

    counter.hold("cable_b", 1)
    signals = (counter.a, counter.b, counter.z)
    assert [counter[f"{signal}/cable_fault"] for signal in signals] == ["0", "1", "0"]


def test_supply_faults_are_always_heeded_and_output_faults_on_request(counter):
    assert raised_by(counter, "supply_short") == {"supply-short"}
    assert raised_by(counter, "undervoltage") == {"undervoltage"}

    faults = {
        "do0_short": "output-short",
        "do1_short": "output-short",
        "do0_open": "output-open",
        "do1_open": "output-open",
        "overheat": "overheat",
    }
    counter.play(**{fault: [0, 1, 0] for fault in faults})
    assert counter.flags == set()
    counter["check_outputs"] = 1
    for fault, flag in faults.items():
        assert raised_by(counter, fault) == {flag}


def test_front_end_settings_reach_their_own_pins(guest, counters):
    counter = counters[2]
    pins = [each.pin(pin) for each in counters for pin in ("sink", "threshold", "pull_up")]
    for name, on, off, pin in [
        ("sensor", "sinking", "sourcing", "cnt2_sink"),
        ("threshold", "low", "high", "cnt2_threshold"),
        ("pull_up", 1, 0, "cnt2_pull_up"),
    ]:
        counter[name] = on
        assert [pin for pin, wave in guest.trace(5, *pins).items() if wave.final] == [pin]
        counter[name] = off
