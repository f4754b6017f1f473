# SPDX-License-Identifier: MIT
"""Output pins, and the banks that show every pin's level and edges."""

import random

import pytest

from bench.rig.encoding import select
from bench.rig.model import RESET_TICKS, Model
from bench.rig.settings import Output
from tests.hdl.card import Card
from tests.hdl.watch import Watch

OUTPUTS = ("cnt_do0_o", "cnt_do1_o", "pwm_p_o", "pwm_d_o", "io_o", "io_oe_o")
# In the order of the banks.
INPUTS = [(f"cnt_{pin}_i", n) for n in range(4) for pin in ("a", "b", "z", "di")]
INPUTS += [("io_i", n) for n in range(8)]
IO_TO_IO, TO_EVENT = 4, 5


def outputs(model):
    return [model[port] for port in OUTPUTS]


def test_outputs_are_inactive_from_reset_whatever_the_inputs_do():
    model, rng = Model("tally_card"), random.Random(0)
    for _ in range(300):
        assert outputs(model) == [0] * 6
        model.set_bit(*rng.choice(INPUTS), rng.getrandbits(1))
        model.run()


def test_a_reset_ends_every_output_on_its_first_tick_and_for_good():
    card = Card()
    model = card.model
    for counter in card.counters:
        counter.stage(output0=Output(level=True), output1=Output(level=True))
    for pin in card.ios:
        pin.write(source=select("!low"), pushes=1)
    for channel in card.pulses:
        channel.set(mode="pwm", width=0, dead_time=0, inversed=True)
        channel.parts["pin_d"].set(source=select("!low"))
    model.run(10)
    assert outputs(model) == [0xF] * 4 + [0xFF] * 2
    for tick in range(100):
        model["rst_i"] = tick < RESET_TICKS
        model.run()
        assert outputs(model) == [0] * 6, tick


@pytest.mark.parametrize("pushes", [0, 1])
@pytest.mark.parametrize("pulls", [0, 1])
def test_an_io_pin_drives_only_the_levels_that_it_should(pushes, pulls):
    card = Card()
    card.ios[6].set(source=card.signal("io", 1), pushes=pushes, pulls=pulls)
    for level, is_driven in ((1, pushes), (0, pulls)):
        card.model["io_i"] = level << 1
        card.model.run(IO_TO_IO)
        assert (card.model["io_o"], card.model["io_oe_o"]) == (level << 6, is_driven << 6)


@pytest.mark.parametrize("inverted", [False, True])
def test_an_io_pin_repeats_a_pulse_of_one_tick(inverted):
    card = Card()
    card.ios[0].set(source=select("!" * inverted + str(card.signal("io", 7))))
    card.model.run(5)
    watch, start = Watch(card.model, lambda: card.model["io_o"]), card.model.tick + IO_TO_IO
    card.model["io_i"] = 0x80
    card.model.run()
    card.model["io_i"] = 0
    card.model.run(10)
    assert watch.edges == [(start, not inverted), (start + 1, inverted)]


def test_a_new_level_and_drive_come_together():
    card = Card()
    card.ios[0].set(source=select("!low"), pushes=1)
    card.model.run(5)
    watch = Watch(card.model, lambda: (card.model["io_o"], card.model["io_oe_o"]))
    card.ios[0].set(source=select("low"), pushes=0, pulls=1)
    card.ios[0].set(source=select("!low"), pushes=0, pulls=1)
    card.model.run(5)
    assert [state for _, state in watch.edges] == [(0, 1), (1, 0)]


def test_each_input_has_its_bit_in_a_bank():
    card = Card()
    for number, pin in enumerate(INPUTS):
        card.model.set_bit(*pin, 1)
        assert card.banks[0].read("inputs") | card.banks[1].read("inputs") << 16 == 1 << number
        card.model.set_bit(*pin, 0)


def test_each_output_has_its_bit_in_a_bank():
    card = Card()
    pins = [counter.parts[pin] for counter in card.counters for pin in ("pin_do0", "pin_do1")]
    pins += [channel.parts[pin] for channel in card.pulses for pin in ("pin_p", "pin_d")]
    for number, pin in enumerate(pins):
        pin.set(source=select("!low"))
        assert [bank.read("outputs") for bank in card.banks] == [1 << number, 0]
        pin.set(source=select("low"))


def test_only_the_chosen_edges_are_events(card):
    card.banks[1].write(rising=0b011, falling=0b110)
    card.event_ring.start()
    start = card.model.tick + TO_EVENT
    card.model["io_i"] = 0b1111
    card.model.run(9)
    card.model["io_i"] = 0b1000
    assert card.events() == [
        (start, 0, {"rising0", "rising1"}, 0, 1, "bank"),
        (start + 9, 0, {"falling1", "falling2"}, 2, 1, "bank"),
    ]


def test_a_pulse_of_one_tick_on_any_input_gives_both_edges():
    card, expected = Card(), []
    for bank in card.banks:
        bank.write(rising=0xFFFF, falling=0xFFFF)
    for counter in card.counters:
        counter.parts["flags"].set(queued=0)
    card.event_ring.start()
    for number, pin in enumerate(INPUTS):
        bank, line = divmod(number, 16)
        for level, edge, ticks in ((1, "rising", 1), (0, "falling", 20)):
            expected.append((card.model.tick + TO_EVENT, {f"{edge}{line}"}, bank))
            card.model.set_bit(*pin, level)
            card.model.run(ticks)
    assert [(e.time, e.flags, e.channel) for e in card.events()] == expected


def test_an_edge_has_the_time_of_the_count_that_it_causes():
    card = Card()
    card.banks[0].write(rising=1)
    card.counters[0].set(compare0=1)
    card.event_ring.start()
    card.counters[0].move(1)
    times = {event.kind: event.time for event in card.events()}
    assert times["bank"] == times["counter"]
