# SPDX-License-Identifier: MIT
"""Pulse channels on the card: with each other, with counters, and as sources of events."""

import pytest

from bench.rig.registers import bit_mask
from tests.hdl.card import Card
from tests.hdl.watch import Watch

TRIGGER_TO_PIN, EVENT_TO_PIN = 8, 2


def test_channels_of_one_commit_start_with_exact_phase_offsets(card):
    offsets, watches = (0, 1, 10, 33), [Watch(card.model, pulse.p) for pulse in card.pulses]
    for channel, offset in zip(card.pulses, offsets, strict=True):
        channel.stage(mode="pwm", period=40, width=10, delay=offset)
    card.bus.commit()
    card.model.run(250)
    first = watches[0].rising[0]
    for watch, offset in zip(watches, offsets, strict=True):
        assert watch.rising[:5] == list(range(first + offset, first + offset + 200, 40))


@pytest.mark.parametrize("number", range(4))
def test_a_trigger_at_a_pin_takes_eight_ticks_and_events_have_their_times(number):
    card = Card()
    channel = card.pulses[number]
    channel.parts["flags"].write(queued=bit_mask("pulse_flag", "trigger", "done"))
    channel.set(mode="train", period=6, width=2, pulses=3, trigger=str(card.signal("io", 5)))
    card.event_ring.start()
    watch, start = Watch(card.model, channel.p), card.model.tick + TRIGGER_TO_PIN
    card.model["io_i"] = 1 << 5
    assert card.events() == [
        (start - EVENT_TO_PIN, 0, {"trigger"}, 0, number, "pulse"),
        (start + 14 - EVENT_TO_PIN, 3, {"done"}, 1, number, "pulse"),
    ]
    assert (watch.rising, watch.high_times) == ([start, start + 6, start + 12], [2] * 3)


def test_a_channel_in_parallel_switches_on_the_same_tick_and_measures_the_same_periods():
    card = Card()
    leader, follower = card.pulses[1:3]
    watches = [Watch(card.model, channel.p) for channel in (leader, follower)]
    card.model["adc_current_i"] = 700 << 32 | 300 << 16
    card.model["adc_current_valid_i"] = 0b0110
    follower.stage(mode="parallel")
    leader.set(mode="pwm", period=25, width=9)
    card.model.run(100)
    assert set(watches[0].periods) == {25}
    assert watches[1].edges == watches[0].edges
    assert [channel.read("sum") for channel in card.pulses] == [0, 25 * 300, 25 * 700, 0]


def test_one_channel_starts_another_and_a_counter_follows_the_steps():
    card = Card()
    first, second = card.pulses[:2]
    step, direction = (card.line(1, name, "pulse") for name in ("out", "direction"))
    card.counters[0].set(function="pulse-direction", input_a=step, input_b=direction)
    second.set(mode="steps", pulses=37, backward=True, trigger=card.flag(0, "done", "pulse"))
    first.set(mode="pulse", width=40)
    assert card.counters[0].position == 0
    card.model.run(150)
    assert card.counters[0].position == -37


@pytest.mark.parametrize(
    ("port", "level", "fault", "channels"),
    [
        ("pwm_p_short_i", 0b0100, "p_short", [2]),
        ("pwm_d_short_i", 0b0010, "d_short", [1]),
        ("supply_short_i", 1, "supply_short", [0, 1, 2, 3]),
        ("undervoltage_i", 1, "undervoltage", [0, 1, 2, 3]),
    ],
)
def test_each_fault_pin_reaches_its_channels(port, level, fault, channels):
    card = Card()
    card.model[port] = level
    for channel in card.pulses:
        channel.set(check_outputs=True)
    assert [n for n, channel in enumerate(card.pulses) if fault in channel.status] == channels
