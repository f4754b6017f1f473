# SPDX-License-Identifier: MIT
"""Steps, filters, limits, gates, latch, sync and faults, case by case."""

import pytest

from bench.rig.counter import CounterCore, line_signal
from bench.rig.registers import constants
from bench.rig.settings import HIGHEST, LOWEST

MICROSECOND = 125


def walk(core, edges):
    """The count after each of so many edges."""
    counts = []
    for _ in range(abs(edges)):
        core.move(1 if edges > 0 else -1)
        counts.append(core.position)
    return counts


@pytest.mark.parametrize(
    ("function", "counts"), [("x4", 4), ("x2-a", 2), ("x2-b", 2), ("x1-a", 1), ("x1-b", 1)]
)
@pytest.mark.parametrize("hertz", [100_000, 500_000])
def test_counts_in_a_millisecond_of_quadrature(function, counts, hertz):
    core = CounterCore(function=f"quadrature-{function}")
    core.move(4 * hertz // 1000, ticks=125_000_000 // hertz // 4)
    assert core.position == counts * hertz // 1000
    assert "backward" not in core.status
    core.move(-4 * hertz // 1000)
    assert core.position == 0
    assert "backward" in core.status


@pytest.mark.parametrize(
    ("settings", "after_rise", "after_fall"),
    [
        ({"function": "pulse-direction"}, 1, 1),
        ({"function": "pulse-direction", "input_b": "!b"}, -1, -1),
        ({"function": "pulse-direction", "edges": "both"}, 1, 2),
        ({"function": "increase", "edges": "falling"}, 0, 1),
        ({"function": "increase", "input_a": "!a"}, 0, 1),
        ({"function": "decrease"}, -1, -1),
        ({"function": "quadrature-x1-a"}, 1, 0),
    ],
)
def test_one_pulse_on_a(settings, after_rise, after_fall):
    core = CounterCore(**settings)
    core.drive(a=1)
    assert core.position == after_rise
    core.drive(a=0)
    assert core.position == after_fall


def test_a_direction_that_changes_with_the_pulse_counts():
    core = CounterCore(function="pulse-direction")
    core.drive(a=1, b=1)
    assert core.position == -1


@pytest.mark.parametrize(
    ("settings", "ticks"),
    [
        ({}, 5),
        ({"filter": 9}, 14),
        ({"input_a": line_signal("pin_a")}, 6),
        ({"sync_enable": True, "sync_edges": "index"}, 6),
    ],
)
def test_ticks_from_an_edge_to_the_count(settings, ticks):
    core = CounterCore(**settings)
    core.loop_back()
    core.edge(1, 0)
    assert core.model.run_until(lambda: core.count) == ticks


@pytest.mark.parametrize("pin", ["a", "b", "z", "di"])
def test_the_pins_stay_readable(pin):
    core = CounterCore(enable=False, gate="di", latch="z")
    core.drive(**{pin: 1})
    assert core.status & {"a", "b", "pin_z", "pin_di"} == {pin if pin in "ab" else f"pin_{pin}"}
    assert core.line(f"pin_{pin}")


@pytest.mark.parametrize(
    ("longest", "ignored", "counted"),
    [
        (125, 100, 150),
        (125, 125, 126),
        (312, 312, 313),
        (3125, 3125, 3126),
        (1, 1, 2),
        (2**20 - 1, 2**20 - 1, 2**20),
    ],
)
def test_a_filter_ignores_short_pulses_only(longest, ignored, counted):
    core = CounterCore(function="increase", filter=longest)
    core.drive(ignored, a=1)
    core.drive(a=0)
    assert core.position == 0
    core.drive(counted, a=1)
    core.drive(a=0)
    assert core.position == 1


def test_each_kind_of_input_has_its_own_filter():
    core = CounterCore(filter=2 * MICROSECOND, filter_b=16 * MICROSECOND, filter_control=0)
    core.set(latch="di")
    core.drive(1, di=1)
    core.drive(3 * MICROSECOND, di=0, a=1, b=1)
    assert (core.position, core.take_flags()) == (1, {"latch"})
    core.model.run(14 * MICROSECOND)
    assert core.position == 2


def test_an_illegal_transition_is_not_remembered_while_unchecked():
    core = CounterCore(check_transitions=False)
    core.drive(a=1, b=1)
    core.set(check_transitions=True)
    assert core.take_flags() == set()
    core.drive(a=0, b=0)
    assert (core.position, core.take_flags()) == (0, {"illegal"})


@pytest.mark.parametrize("bits", [32, 64])
def test_endless_counting_wraps_without_loss(bits):
    low, high = -(2 ** (bits - 1)), 2 ** (bits - 1) - 1
    core = CounterCore(low_limit=low, high_limit=high)
    core.load(high - 1)
    assert (walk(core, 3), core.take_flags()) == ([high, low, low + 1], {"overflow"})
    assert (walk(core, -3), core.take_flags()) == ([low, high, high - 1], {"underflow"})


def test_without_limits_zero_is_no_limit():
    core = CounterCore()
    assert (walk(core, -2), core.take_flags()) == ([-1, -2], set())
    assert (walk(core, 3), core.take_flags()) == ([-1, 0, 1], {"zero"})


def test_a_25_bit_count_wraps_to_zero():
    core = CounterCore(low_limit=0, high_limit=2**25 - 1)
    assert walk(core, -1) + walk(core, 1) == [2**25 - 1, 0]


@pytest.mark.parametrize(
    ("mode", "direction", "rule", "up", "down"),
    [
        ("modulo-n", "none", "passed", [9, 10, 0, 1], [1, 0, 10, 9]),
        ("modulo-n", "up", "passed", [9, 10, 5, 6], [1, 0, 10, 9]),
        ("modulo-n", "down", "passed", [9, 10, 0, 1], [1, 0, 5, 4]),
        ("modulo-n", "both", "passed", [9, 10, 5, 6], [1, 0, 5, 4]),
        ("modulo-n", "up", "reached", [9, 5, 6, 7], [1, 0, 9, 8]),
        ("modulo-n", "down", "reached", [9, 10, 1, 2], [1, 5, 4, 3]),
        ("non-recycle", "none", "passed", [9, 10, 0, 0], [1, 0, 10, 10]),
        ("non-recycle", "both", "passed", [9, 10, 5, 5], [1, 0, 5, 5]),
        ("non-recycle", "both", "reached", [9, 5, 5, 5], [1, 5, 5, 5]),
        ("range-limit", "none", "passed", [9, 10, 10, 10], [1, 0, 0, 0]),
        ("normal", "both", "passed", [9, 10, 11, 12], [1, 0, -1, -2]),
    ],
)
def test_steps_past_a_limit(mode, direction, rule, up, down):
    core = CounterCore(low_limit=0, high_limit=10, preset=5)
    core.set(count_mode=mode, main_direction=direction, limit_rule=rule)
    for start, edges, counts, flag in ((8, 4, up, "overflow"), (2, -4, down, "underflow")):
        core.load(start)
        assert walk(core, edges) == counts
        assert core.take_flags() - {"zero"} == (set() if mode == "normal" else {flag})


def test_pressing_on_a_limit_is_one_overflow():
    core = CounterCore(count_mode="range-limit", low_limit=0, high_limit=3)
    core.move(4)
    assert core.take_flags() == {"overflow"}
    core.move(4)
    assert core.take_flags() == set()
    core.move(-1)
    core.move(2)
    assert core.take_flags() == {"overflow"}


@pytest.mark.parametrize("load_restarts", [False, True])
def test_counting_once_stops_until_the_gate_reopens(load_restarts):
    core = CounterCore(count_mode="non-recycle", low_limit=0, high_limit=9)
    core.set(load_restarts=load_restarts)
    core.move(15)
    assert core.status & {"stopped", "running"} == {"stopped"}
    core.load(3)
    assert walk(core, 1) == [4 if load_restarts else 3]
    core.load(3)
    core.set(software_gate=False)
    core.set(software_gate=True)
    assert walk(core, 1) == [4]


@pytest.mark.parametrize(("low", "high", "count"), [(LOWEST, 7, 7), (30, HIGHEST, 30), (0, 20, 20)])
def test_narrowing_a_limit_pulls_the_count_in(low, high, count):
    core = CounterCore()
    core.load(20)
    core.set(low_limit=low, high_limit=high)
    assert (core.position, core.take_flags()) == (count, set())


def test_a_preset_waits_for_its_cause_and_a_load_is_clamped():
    core = CounterCore(low_limit=-5, high_limit=50, preset=40)
    assert core.position == 0
    core.act("reload")
    assert core.position == 40
    core.load(-900)
    assert core.position == -5


@pytest.mark.parametrize("enable", [False, True])
@pytest.mark.parametrize("software", [False, True])
@pytest.mark.parametrize("level", [0, 1])
@pytest.mark.parametrize(("logic", "join"), [("and", all), ("or", any)])
@pytest.mark.parametrize("gate", ["di", "!z"])
def test_the_gates_are_joined(enable, software, level, logic, join, gate):
    core = CounterCore(enable=enable, software_gate=software, gate=gate, gate_logic=logic)
    core.drive(di=level, z=1 - level)
    runs = enable and join([software, level])
    core.move(3)
    assert (core.position, "running" in core.status, core.line("running")) == (3 * runs, runs, runs)


@pytest.mark.parametrize(("gate", "count"), [(None, 100), ("di", 103)])
def test_the_software_gate_cancels_only_if_it_is_alone(gate, count):
    core = CounterCore(gate=gate, gate_action="cancel", preset=100, software_gate=False)
    core.set(software_gate=True)
    core.drive(di=1)
    core.move(3)
    core.set(software_gate=False)
    assert core.position == 103
    core.set(software_gate=True)
    assert core.position == count


@pytest.mark.parametrize(
    "change",
    [
        {"gate": "di"},
        {"gate": "!z"},
        {"latch": "z", "latch_edges": "index"},
        {"compare0": 7, "hysteresis": 3, "preset": 9},
        {"low_limit": -1000, "high_limit": 1000},
        {"measure": "frequency"},
    ],
    ids=lambda change: " ".join(change),
)
def test_a_change_and_its_undoing_lose_no_step_at_full_rate(change):
    core = CounterCore()
    core.drive(di=1)
    before = {name: getattr(core.settings, name) for name in change}
    start = core.model.tick
    core.model.each_tick.append(lambda: core.edge(1, 0))
    core.set(**change)
    core.set(**before)
    core.model.each_tick.clear()
    steps = core.model.tick - start
    core.settle()
    assert core.position == steps


def test_a_latch_works_behind_a_shut_gate_and_outlasts_a_load():
    core = CounterCore(latch="di")
    core.move(7)
    core.set(software_gate=False)
    core.pulse("di")
    core.load(50)
    assert (core.latched, core.position, core.take_flags()) == (7, 50, {"latch"})


def test_a_gated_latch_needs_the_gate():
    core = CounterCore(latch="z", latch_reloads=True, latch_gated=True, gate="di")
    core.load(7)
    core.pulse("z")
    assert (core.latched, core.position) == (0, 7)
    core.drive(di=1)
    core.pulse("z")
    assert (core.latched, core.position) == (7, 0)


@pytest.mark.parametrize(
    ("name", "settings"),
    [("latch", {"latch": "z", "latch_reloads": True}), ("sync", {"sync_enable": True})],
)
@pytest.mark.parametrize("once", [False, True])
def test_once_needs_arming_again(name, settings, once):
    core = CounterCore(preset=100, **settings, **{f"{name}_once": once})
    for arm, acts in ((False, True), (False, not once), (True, True)):
        if arm:
            core.act(f"arm-{name}")
        core.load(5)
        assert (f"{name}_armed" in core.status) == acts
        core.pulse("z")
        assert (core.position, core.take_flags()) == ((100, {name}) if acts else (5, set()))


def test_the_latches_of_a_retriggered_counter_add_up_at_full_rate():
    core = CounterCore(latch="di", latch_reloads=True)
    total = 0
    for length in range(9, 30):
        for edge in range(length):
            core.drive(0, di=edge == 4)
            core.edge(1)
        core.settle()
        total += core.latched
    assert total + core.position == sum(range(9, 30))


def test_counting_waits_for_the_first_latch():
    core = CounterCore(latch="di", latch_reloads=True, latch_starts=True)
    for _ in range(2):
        start = core.position
        assert walk(core, 2) == [start, start]
        core.pulse("di")
        assert walk(core, 2) == [1, 2]
        core.act("arm-latch")


@pytest.mark.parametrize(("action", "count"), [("latch", 7), ("retrigger", 100)])
def test_a_latch_by_software(action, count):
    core = CounterCore(preset=100)
    core.move(7)
    core.act(action)
    assert (core.latched, core.position, core.take_flags()) == (7, count, {"software_latch"})


@pytest.mark.parametrize("is_open", [False, True])
@pytest.mark.parametrize("di", [0, 1])
def test_a_sync_needs_both_its_gates_and_latches_nothing(is_open, di):
    core = CounterCore(sync_enable=True, sync_gate="di", preset=100, software_gate=is_open)
    core.load(5)
    core.drive(di=di)
    core.pulse("z")
    assert (core.position, core.latched) == (100 if is_open and di else 5, 0)


def cross_mark(core, start, end, ticks):
    """Moves the shaft, whose index mark covers 10 to 13."""
    direction = 1 if end > start else -1
    for shaft in range(start + direction, end + direction, direction):
        core.drive(0, z=10 <= shaft <= 13)
        core.edge(direction, ticks)
    core.settle()


@pytest.mark.parametrize("ticks", [1, 2, 20])
@pytest.mark.parametrize(("edges", "going_down"), [("index", 10), ("rising", 13)])
def test_an_index_latches_the_same_position_both_ways(edges, going_down, ticks):
    core = CounterCore(latch="z", latch_edges=edges)
    cross_mark(core, 0, 20, ticks)
    assert (core.latched, core.take_flags()) == (10, {"latch"})
    cross_mark(core, 20, 1, ticks)
    assert (core.latched, core.take_flags()) == (going_down, {"latch"})


@pytest.mark.parametrize("ticks", [1, 20])
def test_an_index_syncs_to_the_same_count_both_ways(ticks):
    core = CounterCore(sync_enable=True, sync_edges="index", preset=1010)
    cross_mark(core, 0, 20, ticks)
    assert core.position == 1020
    core.load(-77)
    cross_mark(core, 20, 0, ticks)
    assert core.count == 1000


FAULT_FLAGS = {
    **dict.fromkeys(("cable_a", "cable_b", "cable_z"), "cable"),
    **dict.fromkeys(("do0_short", "do1_short"), "output_short"),
    **dict.fromkeys(("do0_open", "do1_open"), "output_open"),
    **{name: name for name in ("supply_short", "undervoltage", "overheat")},
}


@pytest.mark.parametrize(("fault", "flag"), FAULT_FLAGS.items())
def test_a_checked_fault_stays_flagged_until_it_is_gone_and_cleared(fault, flag):
    core, bit = CounterCore(), 1 << constants("counter_fault")[fault]

    def shown():
        return core.parts["counter"].read("state") >> constants("counter_state")["faults"]

    core.parts["counter"].set(checked=0x3FF ^ bit)
    core.settle()
    core.model["faults_i"] = bit
    core.settle()
    assert (shown(), core.take_flags()) == (0, set())

    core.parts["counter"].set(checked=bit)
    core.settle()
    assert (shown(), core.take_flags(), core.take_flags()) == (bit, {flag}, {flag})

    core.model["faults_i"] = 0
    core.settle()
    assert (shown(), core.take_flags(), core.take_flags()) == (0, {flag}, set())


@pytest.mark.parametrize("control", ["sink", "threshold", "pull_up"])
def test_each_front_end_control_has_its_pin(control):
    core = CounterCore()
    core.parts["counter"].set(**{control: 1})
    core.settle()
    assert [pin for pin in ("sink", "threshold", "pull_up") if core.pin(pin)] == [control]
