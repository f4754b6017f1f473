# SPDX-License-Identifier: MIT
"""The card's registers, block table, commit, routing and flags, through AXI4-Lite."""

from itertools import pairwise

import pytest

from bench.rig.card import SERIAL
from bench.rig.lite_master import OKAY, SLAVE_ERROR
from bench.rig.model import CLOCK_HZ
from bench.rig.registers import bit_mask, constants
from bench.rig.settings import Output
from tests.hdl.watch import Watch

BLOCK_BYTES = 512


def test_identity(card):
    assert card.system.read_beside("magic") == constants("identity")
    assert (card.system.read("serial"), card.system.read("clock_hz")) == (SERIAL, CLOCK_HZ)


def test_card_time_counts_ticks_since_reset(card):
    for _ in range(3):
        before = card.model.tick
        assert before < card.system.read("card_time") < card.model.tick
        card.model.run(500)


def test_the_table_lists_each_block_once_and_apart(card):
    sizes = {"counter": 4, "pulse": 4, "io": 8, "sampler": 1, "sample_ring": 1, "event_ring": 1}
    sizes |= {"watchdog": 1, "bank": 2, "clock": 1, "timer": 2, "encoder": 2, "motion": 1}
    assert {(kind, n) for kind, size in sizes.items() for n in range(size)} == card.table.keys()
    assert len(card.table) == len(card.entries)

    offsets = [0, card.system.read("table_offset"), *(entry["offset"] for entry in card.entries)]
    assert len(set(offsets)) == len(offsets)
    assert {offset % BLOCK_BYTES for offset in offsets} == {0}
    assert card.table["pulse", 0]["lines"] + card.table["pulse", 0]["flags"] == 10
    signals = sorted(
        (e["first_signal"], e["lines"] + e["flags"]) for e in card.entries if e["lines"]
    )
    assert signals[0][0] > constants("signal_number")["low"]
    assert all(first + size <= after for (first, size), (after, _) in pairwise(signals))


@pytest.mark.parametrize("carry", [2**32, 0])
def test_a_count_that_dithers_on_a_carry_never_tears(card, carry):
    counter = card.counters[1]
    counter.load(carry - 1)

    def dither():
        if card.model.tick % 7 in (0, 3):
            card.model["cnt_a_i"] ^= 2

    card.model.each_tick.append(dither)
    seen = set()
    for pause in range(100):
        card.model.run(pause % 5)
        seen.add(counter.position)
    assert seen == {carry - 1, carry}


def test_a_partial_write_is_refused_and_changes_nothing(card):
    registers = card.counters[0].parts["counter"]
    registers.write(load_value=77)
    for strobes in range(0xF):
        write = registers.address("load_value"), 0xFFFF_FFFF, strobes
        assert card.bus.exchange(write=write) == {"b": SLAVE_ERROR}
    registers.write(load=1)
    assert card.counters[0].position == 77


def test_unused_addresses_read_zero_and_ignore_writes(card):
    end = max(entry["offset"] for entry in card.entries) + BLOCK_BYTES
    for base in [*range(end, 2**16, 8 * BLOCK_BYTES), 2**15 + card.table["counter", 0]["offset"]]:
        for name in ("position", "load_value", "load"):
            address = base + card.counters[0].parts["counter"].address(name) % BLOCK_BYTES
            card.bus.write_word(address, 1)
            assert card.bus.read(address) == 0
    assert card.bus.read(BLOCK_BYTES - 8) == 0
    assert [counter.position for counter in card.counters] == [0] * 4


def test_a_read_and_a_write_at_once_are_both_served(card):
    counter = card.counters[2]
    registers = counter.parts["counter"]
    for value in range(1, 20):
        write = registers.address("load_value"), value, 0xF
        answers = card.bus.exchange(write=write, read=card.system.address("serial"))
        assert answers == {"b": OKAY, "r": SERIAL % 2**32}
        registers.write(load=1)
        assert counter.position == value


def test_a_read_sees_the_write_before_it(card):
    counter = card.counters[3]
    counter.set(low_limit=0, high_limit=90)
    counter.parts["counter"].write(load_value=1000, load=1)
    assert counter.position == 90
    counter.parts["counter"].set(high_limit=40)
    assert counter.position == 40


def test_staged_settings_wait_for_the_commit_and_come_on_one_tick(card):
    pins = Watch(card.model, lambda: card.model["cnt_do0_o"] << 4 | card.model["cnt_do1_o"])
    for counter in card.counters:
        counter.stage(output0=Output(level=True), output1=Output("below"), compare0=5)
    card.model.run(50)
    assert pins.edges == []
    card.bus.commit()
    card.model.run(20)
    assert [levels for _, levels in pins.edges] == [0xFF]


def test_at_power_on_each_counter_has_its_own_pins(card):
    for number, counter in enumerate(card.counters):
        counter.move(3 + number)
    assert [counter.position for counter in card.counters] == [3, 4, 5, 6]


def test_an_illegal_transition_marks_one_channel(card):
    card.counters[2].drive(a=1, b=1)
    assert [counter.take_flags() for counter in card.counters] == [set(), set(), {"illegal"}, set()]


@pytest.mark.parametrize("fault", constants("counter_fault"))
def test_each_fault_pin_reaches_its_status_bit(card, fault):
    registers = card.counters[1].parts["counter"]
    registers.set(checked=0x3FF)
    card.model["undervoltage_i" if fault == "undervoltage" else f"cnt_{fault}_i"] = (
        1 if fault == "undervoltage" else 2
    )
    card.model.run(8)
    faults = registers.read("state") >> constants("counter_state")["faults"]
    assert faults == bit_mask("counter_fault", fault)


def test_a_counter_takes_the_pins_of_another(card):
    source, copy, mirror = card.counters[3], card.counters[0], card.counters[1]
    copy.set(input_a=card.line(3, "pin_a"), input_b=card.line(3, "pin_b"))
    mirror.set(input_a="!" + card.line(3, "pin_a"), input_b=card.line(3, "pin_b"))
    source.move(25)
    assert [source.position, copy.position, mirror.position] == [25, 25, -25]


def test_a_counter_counts_the_overflows_of_another(card):
    card.counters[0].set(low_limit=0, high_limit=9)
    card.counters[2].set(function="increase", input_a=card.flag(0, "overflow"))
    card.counters[0].move(73)
    assert (card.counters[2].position, card.counters[0].position) == (7, 3)


def test_a_retrigger_is_gated_by_the_index_of_another(card):
    counter = card.counters[0]
    counter.set(latch="z", latch_reloads=True, latch_gated=True, gate=card.line(1, "pin_z"))
    counter.load(7)
    counter.pulse("z")
    assert counter.position == 7
    card.counters[1].drive(z=1)
    counter.pulse("z")
    assert (counter.position, counter.latched) == (0, 7)


def test_an_output_takes_a_tick_more_to_the_pin_of_another(card):
    own, other = card.counters[0], card.counters[3]
    own.set(compare0=1, output0=Output("at-or-above"))
    other.set(pin_do1="!" + card.line(0, "output0"))
    own.edge(1, 0)
    assert card.model.run_until(lambda: own.pin("do0")) == 8
    assert card.model.run_until(lambda: not other.pin("do1")) == 1


def test_no_flag_is_lost_at_any_phase_of_reading_and_clearing(card):
    """A flag that comes at any time must show in a read that ends after it."""
    counter, latch = card.counters[0], bit_mask("counter_flag", "latch")
    flags = counter.parts["flags"]
    counter.set(latch="di", latch_edges="both")
    due, raised_at, outcomes = [0], [], set()

    def make_edge():
        card.model["cnt_di_i"] ^= card.model.tick == due[0]

    # The line `event` shows at a pin just after the flag is raised.
    flags.set(alarming=latch)
    counter.set(pin_do0=card.line(0, "event"))
    card.model.each_tick.append(make_edge)
    card.model.each_tick.append(lambda: counter.pin("do0") and raised_at.append(card.model.tick))
    for phase in range(60):
        card.model["cnt_di_i"] ^= 1
        card.model.run(20)
        due[0] = card.model.tick + phase
        card.model.run(12)
        assert flags.read("flags") == latch
        read_until = card.model.tick
        flags.write(clear=latch)
        card.model.run(70)
        is_kept = counter.take_flags() == {"latch"}
        assert is_kept or raised_at[-1] < read_until
        outcomes.add(is_kept)
    assert outcomes == {False, True}


def test_clearing_takes_only_the_flags_named(card):
    counter = card.counters[0]
    counter.set(compare0=1, compare1=2)
    counter.move(2)
    counter.parts["flags"].read("flags")
    counter.parts["flags"].write(clear=bit_mask("counter_flag", "compare1"))
    assert counter.take_flags() == {"compare0"}
