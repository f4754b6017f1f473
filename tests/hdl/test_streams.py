# SPDX-License-Identifier: MIT
"""The sampler and the DMA rings."""

import pytest

from bench.rig.registers import bit_mask
from tests.hdl.watch import Watch

TIME_AND_SEQUENCE = bit_mask("sample_slot", "card_time", "sequence")
SAMPLES = bit_mask("interrupt", "samples")


def assert_on_the_grid(samples, period):
    """Whatever was dropped, each (time, sequence) is whole and in its place."""
    start, numbers = samples[0][0], [number for _, number in samples]
    assert numbers == sorted(set(numbers))
    assert [time for time, _ in samples] == [start + number * period for number in numbers]


def assert_unbroken(samples, period):
    assert_on_the_grid(samples, period)
    assert samples[-1][1] == len(samples) - 1


def test_a_sample_holds_every_position_of_one_tick(card):
    for number, counter in enumerate(card.counters):
        counter.load(number << 40)
    card.sample_ring.start()
    start = card.model.tick
    card.model.each_tick += [lambda c=counter: c.edge(1, 0) for counter in card.counters]
    card.start_sampler(37, slots=0b1111 | TIME_AND_SEQUENCE)
    card.model.run(1500)
    samples = card.sample_ring.take(6)
    assert len(samples) > 35
    assert_unbroken([sample[4:] for sample in samples], 37)
    for *positions, time, _ in samples:
        # The first edge shows in the count after 5 ticks.
        assert positions == [(number << 40) + time - start - 4 for number in range(4)]


@pytest.mark.parametrize("slots", [0b0001, 0b1000, 0b0110, 0b1101])
def test_the_chosen_slots_come_in_rising_order_at_the_shortest_period(card, slots):
    for number, counter in enumerate(card.counters):
        counter.load(10 + number)
    card.sample_ring.start()
    sample = tuple(10 + number for number in range(4) if slots >> number & 1)
    card.start_sampler(len(sample) + 1, slots)
    card.model.run(300)
    samples = card.sample_ring.take(len(sample))
    assert len(samples) > 15
    assert set(samples) == {sample}
    assert card.sampler.read("lost") == 0


@pytest.mark.parametrize("block_words", [512, 1024])
def test_a_stream_goes_round_the_list_of_blocks(card, block_words):
    ring = card.sample_ring.start(block_words)
    card.start_sampler(8)
    samples = []
    while len(samples) < 0.7 * ring.capacity:
        card.model.run(700)
        samples += ring.take(2)
    assert_unbroken(samples, 8)
    written = [address + 8 * n for address, words in card.memory.bursts for n in range(words)]
    assert written == [ring.address(word) for word in range(len(written))]


def test_a_full_ring_overwrites_nothing_and_counts_what_it_drops(card):
    ring = card.sample_ring.start()
    card.start_sampler(6, slots=1 | TIME_AND_SEQUENCE)
    card.model.run(6000)
    assert ring.capacity - 32 <= ring.registers.read("head") <= ring.capacity
    assert sum(words for _, words in card.memory.bursts) == ring.registers.read("head")

    # A slower stream lets the host catch up, and its samples show how many were produced.
    card.sampler.set(period=100)
    samples = []
    for _ in range(8):
        samples += [sample[1:] for sample in ring.take(3)]
        card.model.run(400)
    assert_on_the_grid(samples[:600], 6)
    assert card.sampler.read("lost") > 100
    assert len(samples) + card.sampler.read("lost") == samples[-1][1] + 1


def test_a_stalled_bus_drops_whole_samples_and_counts_them(card):
    ring, stall = card.sample_ring.start(), card.memory.stall
    card.start_sampler(8)
    card.model.run(200)
    card.memory.stall = 1
    card.model.run(3000)
    card.memory.stall = stall
    card.model.run(3000)
    samples = ring.take(2)
    assert_on_the_grid(samples, 8)
    assert 0 < card.sampler.read("lost") == samples[-1][1] + 1 - len(samples)


def test_a_failed_write_halts_the_ring_until_it_is_restarted(card):
    ring = card.sample_ring.start(batch=10_000)
    card.system.write(irq_enable=SAMPLES)
    card.memory.fails = lambda address: address == ring.blocks[1]
    card.start_sampler(8)
    card.model.run_until(lambda: card.model["irq_o"])
    card.model.run(300)
    assert ring.registers.read_beside("fault") == {"fault": 1, "busy": 0}
    assert ring.registers.read("head") == 512
    assert_unbroken(ring.take(2), 8)

    card.sampler.write(enable=0)
    ring.stop()
    ring.start()
    card.start_sampler(8)
    card.model.run(300)
    assert not ring.registers.read("fault")
    assert_unbroken(ring.take(2), 8)


@pytest.mark.parametrize("ticks", [0, 1, 2, 3, 50, 333])
def test_a_ring_stops_in_mid_stream_and_starts_afresh(card, ticks):
    ring = card.sample_ring.start()
    card.start_sampler(3)
    card.model.run(200 + ticks)
    ring.stop()
    assert card.memory.is_idle
    bursts = len(card.memory.bursts)
    card.model.run(100)
    assert (len(card.memory.bursts), ring.registers.read("head")) == (bursts, 0)

    card.sampler.write(enable=0)
    card.memory.words.clear()
    ring.start()
    card.start_sampler(9)
    card.model.run(400)
    assert_unbroken(ring.take(2), 9)
    assert card.sampler.read("lost") == 0


def test_a_ring_is_busy_until_its_last_write_is_answered(card):
    ring, stall = card.sample_ring.start(), card.memory.stall
    card.memory.stall = 1
    card.start_sampler(3)
    card.model.run(200)
    ring.registers.write(enable=0)
    card.model.run(200)
    assert ring.registers.read("busy")
    card.memory.stall = stall
    ring.stop()
    assert card.memory.is_idle
    assert card.memory.bursts


def test_both_rings_share_the_bus_and_a_fault_stays_with_one(card):
    counter = card.counters[0]
    counter.set(latch="di", latch_edges="both")
    card.event_ring.start()
    ring = card.sample_ring.start()
    card.memory.fails = lambda address: address == ring.blocks[1]
    card.start_sampler(8)
    for _ in range(100):
        counter.pulse("di", 15)
    assert [event.sequence for event in card.events()] == list(range(200))
    assert (ring.registers.read("fault"), card.event_ring.registers.read("fault")) == (1, 0)
    assert_unbroken(ring.take(2), 8)


def test_news_comes_once_a_batch_waits_and_not_again_until_the_host_reads(card):
    ring, model = card.sample_ring.start(batch=20), card.model
    card.system.write(irq_enable=SAMPLES)
    card.start_sampler(200)
    model.run_until(lambda: model["irq_o"])
    assert (ring.registers.read("head"), card.system.read("irq_status")) == (20, SAMPLES)
    model.run(2500)
    assert not model["irq_o"]

    # What is left is still a batch, and then it is not.
    for tail, head in [(2, ring.registers.read("head")), (40, 60)]:
        ring.registers.write(tail=tail)
        model.run_until(lambda: model["irq_o"])
        assert ring.registers.read("head") == head
        assert card.system.read("irq_status") == SAMPLES


def test_news_rests_however_quick_the_host(card):
    ring, model = card.sample_ring.start(batch=2, rest=400), card.model
    card.system.write(irq_enable=SAMPLES)
    line = Watch(model, lambda: model["irq_o"])
    card.start_sampler(20)
    for _ in range(6):
        model.run_until(lambda: model["irq_o"])
        card.system.read("irq_status")
        ring.take(2)
    assert line.periods == [402] * 5
