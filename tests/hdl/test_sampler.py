# SPDX-License-Identifier: MIT
"""When the sampler takes a sample, and what that holds."""

import random

import pytest

from bench.rig.registers import bit_mask
from tests.hdl.card import Card

TO_SAMPLE = 5


@pytest.fixture
def card():
    card = Card()
    card.sample_ring.start(block_words=4096)
    return card


@pytest.mark.parametrize(("on_rise", "on_fall"), [(1, 0), (0, 1), (1, 1)])
def test_random_triggers_give_the_pins_of_their_tick_or_are_counted(card, on_rise, on_fall):
    model, rng = card.model, random.Random(on_rise + 2 * on_fall)
    card.sampler.write(input_trigger=card.signal("io", 5), on_rise=on_rise, on_fall=on_fall)
    card.start_sampler(None, bit_mask("sample_slot", "card_time", "sequence", "inputs"))
    expected, due, last = [], 0, 0
    for _ in range(1500):
        was = model["io_i"] >> 5 & 1
        inputs = rng.getrandbits(16) | rng.getrandbits(8) << 32
        for index in range(16):
            model.set_bit(
                f"cnt_{('a', 'b', 'z', 'di')[index % 4]}_i", index // 4, inputs >> index & 1
            )
        model["io_i"] = inputs >> 32
        if was != inputs >> 37 & 1 and (on_fall if was else on_rise):
            if model.tick - last > 3:
                expected.append((model.tick + TO_SAMPLE, due, inputs))
                last = model.tick
            due += 1
        model.run()

    assert card.sample_ring.drain(3) == expected
    assert (card.sampler.read("triggers"), card.sampler.read("lost")) == (due, due - len(expected))
    assert due > len(expected)


def test_every_slot_comes_in_its_place(card):
    for number, counter in enumerate(card.counters):
        counter.set(measure="period", measure_window=200)
        counter.load(1000 * number)
        counter.act("latch")
        counter.move(300, ticks=number + 1)
        counter.set(enable=False)
    card.sampler.write(input_trigger=card.signal("io", 0), on_rise=1)
    card.start_sampler(None, 2**128 - 1)
    card.model.run(500)
    card.model["io_i"], time = 1, card.model.tick + TO_SAMPLE
    (whole,) = card.sample_ring.drain(35)
    encoders = {4, 5, 14, 15, *range(24, 30)}
    assert {whole[index] for index in encoders} == {0}
    sample = tuple(word for index, word in enumerate(whole) if index not in encoders)

    def each(part, name):
        return tuple(card.bus.read(counter.parts[part].address(name)) for counter in card.counters)

    assert sample[:12] == (300, 1300, 2300, 3300, time, 0, 1 << 32, 0, 0, 1000, 2000, 3000)
    assert sample[12:21] == (*each("velocity", "ticks"), *each("meter", "reading"), time)
    assert sorted(sample[21:], reverse=True) == list(sample[21:])


def test_a_new_period_starts_at_once(card):
    card.start_sampler(2**39)
    card.model.run(100)
    changed = card.model.tick
    card.sampler.set(period=50)
    card.model.run(400)
    first, *times = (time for time, _ in card.sample_ring.take(2))
    assert first < changed < times[0] - 50 < changed + 50
    assert times == list(range(times[0], times[0] + 50 * len(times), 50))


def test_discarding_counts_each_sample_and_leaves_the_bus_alone(card):
    card.start_sampler(10)
    card.sampler.write(discard=1)
    samples = card.sample_ring.drain(2)
    card.model.run(1000)
    assert card.sample_ring.registers.read("head") == 2 * len(samples)
    card.sampler.write(discard=0)
    card.model.run(200)
    later = card.sample_ring.take(2)
    assert later[0][1] - len(samples) == card.sampler.read("lost") > 100


def test_a_sample_holds_the_latch_of_the_edge_that_triggered_it(card):
    counter = card.counters[2]
    counter.set(latch="di", latch_edges="both")
    card.sampler.write(input_trigger=int(card.line(2, "pin_di")), on_rise=1, on_fall=1)
    card.start_sampler(None, bit_mask("sample_slot", "counter", "latched") << 2)
    for step in range(30):
        counter.drive(0, di=step // 10 % 2)
        counter.edge(1)
    assert card.sample_ring.drain(2) == [(11, 11), (21, 21)]
