# SPDX-License-Identifier: MIT
"""When the counter runs."""

from itertools import product


def test_enable_and_both_gates_decide_whether_steps_count(counter):
    def runs():
        counter["count"] = 0
        has_counted = counter.turn(1) == 1
        assert ("running" in counter.status) == has_counted
        return has_counted

    counter["software_gate"] = 0
    assert not runs()

    counter["gate"] = "cnt0_di"
    for hardware in (0, 1):
        counter.hold("di", hardware)
        for (logic, join), software in product([("and", all), ("or", any)], (0, 1)):
            counter.set(gate_logic=logic, software_gate=software)
            assert runs() == join([hardware, software]), (hardware, logic, software)

    counter["enable"] = 0
    assert not runs()
    counter.set(enable=1, gate_logic="and", gate="!cnt0_di")
    assert not runs()
    counter.hold("di", 0)
    assert runs()


def test_a_software_gate_interrupts_or_cancels(counter):
    counter["preset"] = 100
    for action, after_opening in [("interrupt", 5), ("cancel", 100)]:
        counter.set(gate_action=action, count=5, software_gate=0)
        assert counter.turn(3) == 5
        counter["software_gate"] = 1
        assert counter.turn(2) == after_opening + 2


def test_with_a_hardware_gate_only_its_edge_cancels(counter):
    counter.set(preset=100, gate="cnt0_di", gate_action="cancel")
    assert counter.turn(3) == 0
    counter.hold("di", 1)
    assert counter.turn(5) == 105

    counter["software_gate"] = 0
    counter["software_gate"] = 1
    assert counter.turn(1) == 106

    counter.hold("di", 0)
    assert counter.turn(3) == 106
    counter.hold("di", 1)
    assert counter.count == 100


def test_z_opens_the_gate_in_place_of_the_software(counter):
    counter.set(gate="cnt0_z", gate_logic="or", software_gate=0)
    assert counter.turn(3) == 0
    counter.hold("z", 1)
    assert counter.turn(4) == 4
