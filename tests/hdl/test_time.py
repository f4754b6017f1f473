# SPDX-License-Identifier: MIT
"""The timers and the clock's pulses, seen at an io pin."""

import random

import pytest

from tests.hdl.card import Card
from tests.hdl.watch import Watch

TO_PIN = 5
NEVER = 2**64 - 1
ONE = 2**32  # tick, in the units of a fraction


@pytest.fixture
def card():
    return Card()


def shown(card, kind, channel=0):
    card.ios[0].set(source=card.signal(kind, channel), pushes=1, pulls=1)
    card.model.run(10)
    return Watch(card.model, lambda: card.model["io_o"] & 1)


def arm(card, start, period, width, handover=0):
    """The start and the period are in fractions of a tick."""
    card.clock.write(disarm=1)
    card.clock.write(
        handover=handover,
        start=start // ONE,
        start_fraction=start % ONE,
        period=period // ONE,
        period_fraction=period % ONE,
        width=width,
    )
    card.clock.write(arm=1)


def series(start, period, end):
    """The ticks of its rising edges at the pin."""
    return [time // ONE + TO_PIN for time in range(start, (end - TO_PIN) * ONE, period)]


@pytest.mark.parametrize("starts_high", [0, 1])
@pytest.mark.parametrize("gap", [1, 2, -1, -30])
def test_a_timer_changes_at_each_of_its_times(card, starts_high, gap):
    first = card.model.tick + 300
    card.timers[1].write(first=first, second=first + gap, starts_high=starts_high)
    pin = shown(card, "timer", 1)
    card.model.run(400)
    earlier, later = sorted((first + TO_PIN, first + gap + TO_PIN))
    assert pin.initial == starts_high
    assert pin.edges == [(earlier, 1 - starts_high), (later, starts_high)]


def test_a_timer_compares_all_64_bits_and_a_change_makes_no_glitch(card):
    pin, timer = shown(card, "timer"), card.timers[0]
    for first, second, starts_high in [(2**32, NEVER, 0), (0, 2**63, 1), (1, 2, 0), (NEVER, 3, 1)]:
        timer.set(first=first, second=second, starts_high=starts_high)
        card.model.run(20)
    assert not pin.edges
    timer.set(second=2**32 + 3)
    card.model.run(20)
    assert (len(pin.edges), pin.final, timer.read("line")) == (1, 1, 1)


@pytest.mark.parametrize(("period", "width"), [(32, 1), (32, 30), (32.5, 2), (77.123, 40)])
def test_pulses_keep_their_fractions(card, period, width):
    pin, period = shown(card, "clock"), int(period * ONE)
    start = (card.model.tick + 300) * ONE + ONE * 9 // 10
    arm(card, start, period, width)
    card.model.run(3000)
    assert pin.rising == series(start, period, card.model.tick)
    assert set(pin.high_times) == {width}


@pytest.mark.parametrize("late", range(500, 540, 3))
def test_overdue_pulses_are_left_out_and_the_rest_are_on_time(card, late):
    card.model.run(600)
    pin, start = shown(card, "clock"), (card.model.tick - late) * ONE
    arm(card, start, 40 * ONE, 5)
    card.model.run(400)
    assert len(pin.rising) >= 7
    assert pin.rising == series(start, 40 * ONE, card.model.tick)[-len(pin.rising) :]


@pytest.mark.parametrize("seed", range(4))
def test_each_series_takes_over_with_no_pulse_dropped_or_doubled(card, seed):
    pin, rng = shown(card, "clock"), random.Random(seed)
    start, period, expected = (card.model.tick + 200) * ONE, 40 * ONE, []
    arm(card, start, period, 18)
    for _ in range(30):
        pulses = ((card.model.tick + 250) * ONE - start) // period
        expected += [(start + n * period) // ONE + TO_PIN for n in range(pulses)]
        start += pulses * period + rng.randrange(-9 * ONE, 9 * ONE)
        period = rng.randrange(36 * ONE, 44 * ONE)
        arm(card, start, period, 18, handover=(start - period // 2) // ONE)
        card.model.run(start // ONE - card.model.tick + rng.randrange(40))
    assert pin.rising == expected + series(start, period, card.model.tick)
    assert set(pin.high_times) == {18}


def test_disarming_keeps_the_old_series_and_halting_ends_it(card):
    pin, start = shown(card, "clock"), (card.model.tick + 200) * ONE
    arm(card, start, 50 * ONE, 48)
    card.model.run(200)
    arm(card, start + 777 * ONE, 33 * ONE, 1, handover=start // ONE + 760)
    card.clock.write(disarm=1)
    card.model.run(1000)
    assert pin.rising == series(start, 50 * ONE, card.model.tick)

    card.clock.write(halt=1)
    halted = card.model.tick
    card.model.run(200)
    assert not pin.final
    assert pin.edges[-1][0] <= halted + TO_PIN
