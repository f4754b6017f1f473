# SPDX-License-Identifier: MIT
"""The smallest card and the largest. The last channel of a kind is where a wrong width shows."""

from itertools import pairwise

import pytest

from bench.rig.encoder import EncoderPort
from bench.rig.encoding import select
from bench.rig.motion_settings import FORWARD, Step
from bench.rig.registers import bit_mask
from tests.hdl.card import Card
from tests.hdl.watch import Watch

BANKS = {1: 1, 8: 3}


@pytest.fixture(params=BANKS)
def size(request):
    return request.param


@pytest.fixture
def card(size):
    return Card(module=f"tally_card-{size}")


def show_on_last_io(card, signal):
    card.ios[-1].set(source=select(str(signal)), pushes=1, pulls=1)
    card.model.run(10)
    return Watch(card.model, lambda: card.model["io_o"] >> len(card.ios) - 1)


def test_the_table_lists_each_block_once_and_apart(card, size):
    counts = dict.fromkeys(("counter", "pulse", "encoder", "motion", "io", "timer"), size)
    counts |= dict.fromkeys(("sampler", "sample_ring", "event_ring", "watchdog", "clock"), 1)
    counts["bank"] = BANKS[size]
    assert card.table.keys() == {(kind, n) for kind, count in counts.items() for n in range(count)}
    assert len({entry["offset"] for entry in card.entries}) == len(card.entries) == len(card.table)

    signals = sorted((e["first_signal"], e["lines"] + e["flags"]) for e in card.entries)
    assert all(first + count <= after for (first, count), (after, _) in pairwise(signals))


def test_the_last_counter_counts_and_its_event_arrives(card, size):
    card.event_ring.start()
    card.counters[-1].set(compare0=7)
    card.counters[-1].move(12)
    assert [counter.position for counter in card.counters] == [0] * (size - 1) + [12]
    (event,) = card.events()
    assert (event.kind, event.channel, event.position) == ("counter", size - 1, 7)
    assert event.flags == {"compare0"}


def test_the_last_pulse_channel_pulses_until_the_safe_state(card, size):
    card.pulses[-1].set(mode="pwm", period=20, width=5)
    pins = Watch(card.model, lambda: card.model["pwm_p_o"] >> size - 1)
    card.model.run(100)
    assert (set(pins.periods), set(pins.high_times)) == ({20}, {5})

    card.watchdog.write(trip=bit_mask("safe_bit", "pulse") << size - 1)
    card.model.run(10)
    pins = Watch(card.model, lambda: card.model["pwm_p_o"])
    card.model.run(50)
    assert (pins.initial, pins.edges) == (0, [])


def test_the_last_encoder_port_reads_a_frame(card, size):
    port = EncoderPort(card.model, card.bus, card.table["encoder", size - 1]["offset"])
    last = size - 1
    clock = Watch(card.model, lambda: card.model["enc_clock_o"] >> last)
    # An SSI encoder: high at rest, then a bit on each rising edge, then low.
    levels = [1, *map(int, f"{0xA6:08b}"), 0]
    card.model.each_tick.append(
        lambda: card.model.set_bit("enc_rx_i", last, levels[min(len(clock.rising), 9)])
    )
    port.set(protocol="ssi", bits=8, clock_period=16, gap=400)
    port.wait_for(lambda: "valid" in port.status, limit=3000)
    assert port.position == 0xA6


def test_the_last_sequencer_drives_the_last_counter_to_a_target(card, size):
    motion = card.motions[-1]
    motion.set(source=size - 1)
    running = show_on_last_io(card, card.line(size - 1, "running", "motion"))
    motion.start(Step(target=15))
    card.model.run_until(lambda: running.final and motion.read("outputs") & FORWARD, limit=100)
    card.counters[-1].move(15)
    card.model.run_until(lambda: not running.final, limit=100)
    assert (motion.record(0).position, motion.errors) == (15, set())


def test_the_last_timer_which_is_the_last_signal_reaches_the_last_io_pin(card, size):
    first = card.model.tick + 300
    card.timers[-1].write(first=first, second=first + 9)
    pin = show_on_last_io(card, card.signal("timer", size - 1))
    card.model.run(400)
    assert pin.high_times == [9]


def test_samples_arrive_by_dma(card, size):
    card.counters[-1].move(5)
    card.model.set_bit("io_i", size - 1, 1)
    card.sample_ring.start()
    slots = bit_mask("sample_slot", "counter") << size - 1
    card.start_sampler(50, slots | bit_mask("sample_slot", "sequence", "inputs"))
    card.model.run(400)
    samples = card.sample_ring.take(3)
    pins = 1 << 4 * (size - 1) | 1 << 32 + size - 1
    assert samples[:5] == [(5, number, pins) for number in range(5)]
