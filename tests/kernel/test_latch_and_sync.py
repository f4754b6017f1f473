# SPDX-License-Identifier: MIT
"""Keeping and reloading the count on an edge."""

from tests.kernel.streams import EventStream

MARK = range(10, 14)


def cross_the_mark(counter, start, end):
    """Moves an encoder whose index is high for four counts."""
    step = 1 if end > start else -1
    path = range(start, end + step, step)
    counter.play(
        a=[position % 4 in (1, 2) for position in path],
        b=[position % 4 in (2, 3) for position in path],
        z=[position in MARK for position in path],
    )


def test_the_latch_keeps_the_count_at_the_chosen_edges(counter):
    counter["latch"] = "cnt0_di"
    for edges, after_rise, after_fall in [("rising", 1, 1), ("falling", 1, 4), ("both", 5, 6)]:
        counter["latch_edges"] = edges
        counter.turn(1)
        counter.hold("di", 1)
        assert counter.latched == after_rise, edges
        counter.turn(1)
        counter.hold("di", 0)
        assert counter.latched == after_fall, edges
        assert counter.take_flags() == {"latch"}

    counter["count"] = 50
    assert counter.latched == 6


def test_a_single_latch_needs_arming_again(counter):
    def latches(count):
        counter["count"] = count
        was_armed = "latch-armed" in counter.status
        counter.pulse("z")
        assert (counter.latched == count) == was_armed
        return was_armed

    counter.set(latch_once=1, latch="cnt0_z")
    assert [latches(1), latches(2)] == [True, False]
    counter["action"] = "arm-latch"
    assert [latches(3), latches(4)] == [True, False]
    counter["latch"] = "none"
    counter["latch"] = "cnt0_z"
    assert latches(5)


def test_a_retrigger_is_gated_by_the_other_z_only_on_request(counters):
    counter, other = counters[:2]
    counter.set(preset=100, count=7, latch="cnt0_z", latch_reloads=1, gate="cnt1_z")
    assert (counter.pulse("z"), counter.latched) == (100, 7)

    counter.set(count=8, latch_gated=1)
    assert (counter.pulse("z"), counter.latched) == (8, 7)
    other.hold("z", 1)
    assert (counter.pulse("z"), counter.latched) == (100, 8)


def test_retriggered_counting_starts_at_the_first_latch_and_loses_no_step(guest, counter):
    counter.set(latch="cnt0_di", latch_reloads=1, latch_starts=1)
    events = EventStream(guest)
    assert counter.turn(9) == 0
    counter.pulse("di")
    for steps in (5, 12):
        assert counter.turn(steps) == steps
        assert counter.pulse("di") == 0
    latches = [event.position for event in events.of(counter) if event.name == "latch"]
    assert latches == [0, 5, 12]

    counter["action"] = "arm-latch"
    assert counter.turn(3) == 0


def test_software_latches_and_retriggers_whatever_the_settings(counter):
    counter.set(preset=100, count=-7, software_gate=0, action="latch")
    assert (counter.count, counter.latched, counter.take_flags()) == (-7, -7, {"software-latch"})
    counter.set(count=9, action="retrigger")
    assert (counter.count, counter.latched, counter.take_flags()) == (100, 9, {"software-latch"})
    counter.set(count=3, action="reload")
    assert (counter.count, counter.latched, counter.take_flags()) == (100, 9, set())


def syncs(counter, pin="z"):
    counter["count"] = 5
    has_loaded = counter.pulse(pin) == int(counter["preset"])
    assert counter.take_flags() == ({"sync"} if has_loaded else set())
    return has_loaded


def test_sync_loads_the_preset_every_time_or_once(counter):
    counter["preset"] = 100
    assert not syncs(counter)
    counter["preset_enable"] = 1
    assert [syncs(counter), syncs(counter)] == [True, True]
    assert counter.latched == 0

    counter.set(sync_once=1, action="arm-sync")
    assert "sync-armed" in counter.status
    assert [syncs(counter), syncs(counter)] == [True, False]
    assert "sync-armed" not in counter.status
    counter["action"] = "arm-sync"
    assert syncs(counter)
    counter["preset_enable"] = 0
    counter["preset_enable"] = 1
    assert syncs(counter)


def test_sync_heeds_its_gates_input_and_edges(counter):
    counter.set(preset=100, preset_enable=1, sync_gate="cnt0_di")
    assert not syncs(counter)
    counter.hold("di", 1)
    assert syncs(counter)
    counter["software_gate"] = 0
    assert not syncs(counter)

    counter.hold("di", 0)
    counter.set(software_gate=1, sync_gate="none", sync="cnt0_di")
    assert [syncs(counter, "z"), syncs(counter, "di")] == [False, True]

    counter["sync"] = "none"
    for edges, polarity, expected in [
        ("falling", "positive", [5, 100]),
        ("both", "positive", [100, 100]),
        ("rising", "negative", [5, 100]),
    ]:
        counter["sync_edges"] = edges
        counter[f"{counter.z}/polarity"] = polarity
        counts = []
        for level in (1, 0):
            counter["count"] = 5
            counter.hold("z", level)
            counts.append(counter.count)
        assert counts == expected, edges


def test_a_wide_index_is_at_one_position_from_both_sides(counter):
    counter["latch"] = "cnt0_z"
    for edges, from_above in [("rising", MARK[-1]), ("index", MARK[0])]:
        counter["latch_edges"] = edges
        cross_the_mark(counter, 0, 20)
        assert (counter.latched, counter.count) == (MARK[0], 20)
        counter["action"] = "latch"
        cross_the_mark(counter, 20, 0)
        assert (counter.latched, counter.count) == (from_above, 0)

    counter.set(latch="none", preset=100, sync_edges="index", preset_enable=1)
    cross_the_mark(counter, 0, 20)
    assert counter.count == 100 + 20 - MARK[0]
    counter["count"] = 500
    cross_the_mark(counter, 20, 0)
    assert counter.count == 100 - MARK[0]
