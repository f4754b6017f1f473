# SPDX-License-Identifier: MIT
"""The event queue, from a pin to host memory, and its interrupt."""

import random

import pytest

from bench.rig.registers import bit_mask
from tests.hdl.watch import Watch

TO_EVENT = 5
EVENTS, SAMPLES = bit_mask("interrupt", "events"), bit_mask("interrupt", "samples")


def latch_on_both_edges(card):
    for counter in card.counters:
        counter.stage(latch="di", latch_edges="both")
    card.counters[0].set()


def toggle(card, channels, ticks=1):
    """Makes an event on a mask of channels, and returns the time that it should have."""
    time = card.model.tick + TO_EVENT
    card.model["cnt_di_i"] ^= channels
    card.model.run(ticks)
    return time


def test_an_event_has_the_time_and_position_of_its_step(card):
    counter = card.counters[2]
    counter.set(compare0=-(2**40), latch="z", latch_reloads=True, preset=500)
    counter.load(3 - 2**40)
    card.event_ring.start()
    start = card.model.tick
    for edge in range(8):
        counter.drive(0, z=edge == 5)
        counter.edge(-1)
    assert card.events() == [
        (start + 2 + TO_EVENT, -(2**40), {"compare0"}, 0, 2, "counter"),
        (start + 5 + TO_EVENT, -(2**40) - 3, {"latch"}, 1, 2, "counter"),
    ]


def test_captured_edges_have_their_times(card):
    counter = card.counters[1]
    counter.set(capture_edges=True)
    card.event_ring.start()
    expected = []
    for ticks in (1, 1, 2, 40, 3, 1):
        expected.append((card.model.tick + TO_EVENT, {"fall" if counter.pin("a") else "rise"}))
        counter.drive(ticks, a=1 - counter.pin("a"))
    assert [(event.time, event.flags - {"zero"}) for event in card.events()] == expected


def test_the_flags_of_one_tick_share_a_record_and_each_has_a_number(card):
    counter = card.counters[0]
    counter.set(low_limit=0, high_limit=3, compare0=0, compare1=1)
    counter.load(3)
    card.event_ring.start()
    counter.move(2)
    assert [(event.flags, event.sequence) for event in card.events()] == [
        ({"overflow", "zero", "compare0"}, 0),
        ({"compare1"}, 3),
    ]


def test_only_the_chosen_flags_are_queued(card):
    counter = card.counters[0]
    counter.parts["flags"].write(queued=bit_mask("counter_flag", "compare1"))
    counter.set(compare0=1, compare1=2)
    card.event_ring.start()
    counter.move(3)
    assert [(event.flags, event.sequence) for event in card.events()] == [({"compare1"}, 0)]
    assert counter.take_flags() == {"compare0", "compare1"}


def test_events_come_in_the_order_of_time_and_then_of_channel(card):
    rng, expected = random.Random(1), []
    latch_on_both_edges(card)
    for number, counter in enumerate(card.counters):
        counter.load(100 + number)
    card.event_ring.start()
    for _ in range(200):
        channels = rng.randint(1, 15)
        time = toggle(card, channels, rng.choice([1, 1, 2, 9, 30]))
        expected += [(time, n, 100 + n) for n in range(4) if channels >> n & 1]
    assert [(event.time, event.channel, event.position) for event in card.events()] == expected


@pytest.mark.parametrize("channels", [0b0010, 0b1111])
def test_an_overflow_shows_as_gaps_and_ends_with_a_record_of_the_loss(card, channels):
    latch_on_both_edges(card)
    card.event_ring.start()
    times = [toggle(card, channels) for _ in range(1500)]
    events = card.events()
    for channel in (n for n in range(4) if channels >> n & 1):
        *received, last = (event for event in events if event.channel == channel)
        numbers = [event.sequence for event in received]
        assert numbers == sorted(set(numbers))
        assert 128 <= len(received) < len(times)
        assert all(event.time == times[event.sequence] for event in received if event.flags)
        assert (last.flags, last.sequence) == (set(), len(times))


def test_a_storm_does_not_hide_another_source(card):
    latch_on_both_edges(card)
    card.event_ring.start()
    quiet = []
    for tick in range(3000):
        time = toggle(card, 0b1001 if tick % 30 == 0 else 0b0001)
        quiet += [time] * (tick % 30 == 0)
    events = card.events()
    assert [event.time for event in events if event.channel == 3] == quiet
    assert sum(event.channel == 0 for event in events) < 1000


@pytest.mark.parametrize("pause", range(0, 8, 3))
def test_a_restart_in_a_storm_begins_with_a_whole_record(card, pause):
    latch_on_both_edges(card)
    card.event_ring.start()
    for _ in range(200):
        toggle(card, 0b0111)
    card.model.run(pause)
    card.event_ring.stop()
    card.event_ring.start()
    time = toggle(card, 0b0100)
    assert card.events() == [(time, 0, {"latch"}, 0, 2, "counter")]


def test_an_interrupt_waits_until_it_is_enabled_and_ends_when_read(card):
    latch_on_both_edges(card)
    card.event_ring.start()
    card.system.write(irq_enable=SAMPLES)
    toggle(card, 1, 200)
    assert (card.model["irq_o"], card.system.read("irq_status")) == (0, 0)
    card.system.write(irq_enable=EVENTS | SAMPLES)
    assert (card.model["irq_o"], card.system.read("irq_status")) == (1, EVENTS)
    assert (card.model["irq_o"], card.system.read("irq_status")) == (0, 0)


def test_a_host_that_wakes_only_on_edges_misses_nothing(card):
    latch_on_both_edges(card)
    card.event_ring.start(batch=4)
    card.system.write(irq_enable=EVENTS)
    line, due = Watch(card.model, lambda: card.model["irq_o"]), set()
    card.model.each_tick.append(lambda: card.model.tick in due and toggle(card, 1, 0))
    served = 0
    for phase in range(1, 70):
        due.update((card.model.tick + 1, card.model.tick + 1 + phase))
        received, end = 0, card.model.tick + 250
        while card.model.tick < end or served < len(line.rising):
            card.model.run(2)
            if served < len(line.rising):
                served = len(line.rising)
                card.system.read("irq_status")
                received += len(card.event_ring.take(4))
        assert received == 2, phase


def test_random_edges_of_any_pins_are_events_where_they_are_chosen(card):
    rng, model = random.Random(0), card.model
    # Each source's pins, in the order of its flags.
    sources = {
        ("counter", n): [(f"cnt_{pin}_i", n, pin) for pin in ("a", "b", "z", "di")] for n in (0, 3)
    }
    sources["clock", 0] = sources["io", 0] = [("io_i", n, f"io{n}") for n in range(8)]
    chosen = {("counter", 0): 0x9D, ("counter", 3): 0x67, ("clock", 0): 0x9C36, ("io", 0): 0x63D9}
    for counter in card.counters:
        counter.set(enable=False, check_transitions=False)
    for n in (0, 3):
        card.counters[n].parts["pin_edges"].write(chosen=chosen["counter", n])
    card.clock_edges.write(chosen=chosen["clock", 0])
    for n, edges in enumerate(card.io_edges):
        edges.write(chosen=chosen["io", 0] >> 2 * n & 3)
    card.event_ring.start()

    expected, ports = [], sorted({port for pins in sources.values() for port, _, _ in pins})
    for _ in range(60):
        before = {port: model[port] for port in ports}
        for port in ports:
            model[port] = rng.getrandbits(8)
        for source, pins in sources.items():
            names = set()
            for index, (port, bit, name) in enumerate(pins):
                was, level = before[port] >> bit & 1, model[port] >> bit & 1
                if was != level and chosen[source] >> 2 * index + was & 1:
                    names.add(f"{name}-{'rise' if level else 'fall'}")
            position = model["io_i"] if source == ("io", 0) else 0
            expected += [(model.tick + TO_EVENT, *source, position, names)] * bool(names)
        model.run(rng.choice((1, 1, 2, 30)))

    assert [(e.time, e.kind, e.channel, e.position, e.flags) for e in card.events()] == expected
