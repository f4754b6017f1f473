# SPDX-License-Identifier: MIT
"""From a frame's value to a position, and what compare, cams, latch and pacing make of it."""

import random
from itertools import pairwise

import pytest

from bench.rig.encoder import LATCH, TRIGGER, EncoderPort
from bench.rig.model import signed
from bench.rig.registers import bit_mask, constants
from bench.rig.simulated_encoder import SimulatedEncoder
from tests.hdl.card import Card
from tests.hdl.encoders import PROTOCOLS

# From the tick on which a signal rises to the first on which the clock's pin is low.
TRIGGER_TO_CLOCK = 7


def in_range(value, steps, is_signed):
    lowest = -(steps // 2) if is_signed or steps == 2**64 else 0
    return (value - lowest) % steps + lowest


def random_move(rng, steps):
    """Less than half the range, so that the shorter way is the true one."""
    longest = (steps - 1) // 2
    return rng.choice([-1, 1]) * rng.choice([0, 1, longest, rng.randint(0, longest)])


@pytest.mark.parametrize("seed", range(48))
def test_range_reversal_offset_sign_and_unwinding(plug, seed):
    rng = random.Random(seed)
    reverse, is_signed, unwind = (bool(seed >> n & 1) for n in range(3))
    bits = (2, 13, 25, 37, 63, 64)[seed // 8]
    steps = rng.choice([2**bits, rng.randint(3, min(2**bits, 2**63 - 1))])
    offset = rng.choice([0, -1, rng.randint(-(2**63), 2**63 - 1), rng.randrange(steps) // 2])
    shaft = rng.randrange(steps)
    port = plug(
        "ssi",
        {"position": shaft},
        bits=bits,
        steps=steps if steps < 2**bits else None,
        reverse=reverse,
        signed=is_signed,
        unwind=unwind,
        offset=offset,
    )
    port.next_frame()
    first = steps - 1 - shaft if reverse else shaft
    travel = 0
    for _ in range(30):
        if unwind:
            expected = signed((in_range(first, steps, is_signed) + travel + offset) % 2**64)
        else:
            expected = in_range(first + travel + offset, steps, is_signed)
        assert port.position == expected
        move = random_move(rng, steps)
        shaft, travel = (shaft + move) % steps, travel + (-move if reverse else move)
        port.show(shaft)
        if move:
            assert port.model["lines_o"] >> 1 & 1 == ((move < 0) != reverse)


def test_a_value_beyond_the_range_is_implausible(plug):
    port = plug("ssi", {"steps": 0, "position": 3599}, bits=12, steps=3600, unwind=True)
    port.next_frame()
    assert [port.show(3600), port.show(4095), port.status] == [3599, 3599, {"implausible"}]
    assert [port.show(2), port.status, port.read("errors")] == [3602, {"valid"}, 2]
    assert port.take_raised() == ["valid", "implausible", "valid"]


def test_wraps_outlast_a_fault_and_an_offset_but_not_a_new_epoch(plug):
    port = plug("biss", bits=8, unwind=True)
    port.next_frame()
    assert [port.show(value) for value in (100, 200, 300)] == [100, 200, 300]
    port.device.change(flip=3)
    assert [port.show(400), port.show(400)] == [300, 400]
    port.set(offset=1000)
    assert (port.position, port.status) == (1400, {"valid"})
    port.set(epoch=1)
    assert port.status == set()
    assert port.show(400) == 1000 + 400 - 256


def test_a_new_epoch_drops_the_frame_under_way(plug):
    port = plug("ssi", {"position": 3}, bits=8)
    for epoch, ticks in enumerate(range(640), 1):
        port.next_frame()
        port.model.run(ticks)
        port.set(epoch=epoch, reverse=bool(epoch % 2))
        changed = port.model.tick
        (update,) = port.updates(1)
        assert update.position == (252 if epoch % 2 else 3)
        assert update.stamp > changed - 20


@pytest.mark.parametrize("unwind", [False, True])
@pytest.mark.parametrize("is_signed", [False, True])
def test_compare_fires_on_reaching_or_leaping_across(plug, unwind, is_signed):
    steps, rng = 21, random.Random(unwind + 2 * is_signed)
    port = plug("ssi", bits=5, steps=steps, unwind=unwind, signed=is_signed)
    port.next_frame()
    shaft, hits = 0, 0

    def shown(value):
        return value if unwind else in_range(value, steps, is_signed)

    for turn in range(400):
        if turn % 8 == 0:
            values = [shown(shaft + rng.randint(-12, 12)) for _ in range(2)]
            port.set(compare0=values[0], compare1=values[1])
            port.raised.clear()
        move = random_move(rng, steps)
        path = {shown(shaft + (n if move > 0 else -n)) for n in range(1, abs(move) + 1)}
        shaft += move
        assert port.show(shaft) == shown(shaft)
        expected = [f"compare{n}" for n in range(2) if values[n] in path]
        assert port.take_raised() == expected, (shaft - move, shaft, values)
        hits += len(expected)
    assert hits > 50


def test_the_first_position_crosses_nothing(plug):
    port = plug("ssi", {"position": 100}, compare0=50, compare1=100)
    port.updates(3)
    assert port.take_raised() == ["valid"]


def cam_level(mode, level, position, move, value, window):
    first, last = window
    inside = first <= position <= last if first <= last else not last < position < first
    steady = {
        "at-or-above": position >= value,
        "at-or-below": position <= value,
        "window": inside,
        "outside": not inside,
    }
    if mode in steady:
        return steady[mode]
    if move > 0 and mode != "reached-down":
        return position >= value
    if move < 0 and mode != "reached-up":
        return position <= value
    return level


@pytest.mark.parametrize("window", [(4, 9), (11, 3)])
@pytest.mark.parametrize(
    "modes",
    [
        ("at-or-above", "at-or-below"),
        ("window", "outside"),
        ("reached-up", "reached-down"),
        ("reached", "reached"),
    ],
)
def test_cams_follow_a_random_walk_and_hold_through_faults(plug, modes, window):
    rng = random.Random(1)
    cams = {"output0": modes[0], "output1": modes[1], "compare0": window[0], "compare1": window[1]}
    port = plug("ssi", bits=4, parity="odd", **cams)
    assert port.status == set()
    port.next_frame()
    position, levels = 0, [False, False]
    for _ in range(150):
        move = random_move(rng, 16)
        position = (position + move) % 16
        levels = [
            cam_level(modes[n], levels[n], position, move, window[n], window) for n in range(2)
        ]
        port.show(position)
        assert [f"output{n}" in port.status for n in range(2)] == levels
        if rng.random() < 0.2:
            port.device.change(flip=0)
            port.show(rng.randrange(16))
            assert [f"output{n}" in port.status for n in range(2)] == levels


def test_a_reached_cam_goes_low_when_its_value_changes(plug):
    port = plug("ssi", output0="reached-up", compare0=5)
    port.next_frame()
    port.show(9)
    assert "output0" in port.status
    port.parts["cam0"].write(epoch=1)
    port.set(compare0=6)
    port.show(9)
    assert "output0" not in port.status
    port.show(10)
    assert "output0" in port.status


@pytest.mark.parametrize(
    ("edges", "once", "expected"),
    [
        ("rising", False, [1, 1, 3, 3]),
        ("falling", False, [0, 2, 2, 4]),
        ("both", False, [1, 2, 3, 4]),
        ("both", True, [1, 1, 1, 1]),
    ],
)
def test_the_latch_copies_the_position(plug, edges, once, expected):
    port = plug("ssi", latch=LATCH, latch_edges=edges, latch_once=once)
    port.next_frame()
    latched = []
    for position in (1, 2, 3, 4):
        port.show(position)
        port.drive(LATCH, position % 2, 12)
        latched.append(port.read("latched"))
    assert latched == expected
    assert port.take_raised().count("latch") == len(set(expected) - {0})
    port.act("arm_latch")
    port.drive(LATCH, 1, 12)
    assert port.read("latched") == 4


def test_a_latched_position_keeps_its_health(plug):
    port = plug("biss", {"position": 7})
    for is_stalled in (False, True, False):
        port.device.change(stall=is_stalled)
        port.next_frame()
        port.next_frame()
        port.act("latch")
        port.model.run(8)
        assert (port.read("latched"), "latched_valid" in port.status) == (7, not is_stalled)
    assert port.take_raised().count("software_latch") == 3


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_stamp_is_the_tick_on_which_the_encoder_latched(plug, protocol):
    port = plug(protocol, {"speed": 125_000_000}, delay=5)
    for update in port.updates(5):
        assert update.position == update.stamp
    assert port.read("stamp") == port.device["latched-at"] > 0


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_period_is_kept_to_the_tick(plug, protocol):
    updates = plug(protocol, period=4321).updates(5)
    assert {b.stamp - a.stamp for a, b in pairwise(updates)} == {4321}


def test_a_shorter_period_does_not_wait_for_a_longer(plug):
    port = plug("ssi", period=10**9)
    port.updates(1)
    port.set(period=2000)
    assert len(port.updates(3)) == 3


def test_each_trigger_gives_a_frame_at_a_fixed_delay_or_an_overrun(plug):
    port, rng, triggers = plug("ssi", bits=8, trigger=TRIGGER), random.Random(1), []
    for _ in range(600):
        triggers.append(port.model.tick)
        port.drive(TRIGGER, 1, 1)
        port.drive(TRIGGER, 0, rng.choice([1, 3, rng.randrange(510, 560), 900]))
    port.model.run(1000)
    stamps = [each.stamp for each in port.raised if "update" in each.flags]
    assert {stamp - TRIGGER_TO_CLOCK for stamp in stamps} <= set(triggers)
    assert 100 < port.take_raised().count("overrun") == len(triggers) - len(stamps) < 500


def test_the_read_action_gives_one_frame(plug):
    port = plug("endat22", {"position": 9}, trigger=TRIGGER)
    port.model.run(3000)
    port.act("read")
    port.model.run(6000)
    assert (port.position, port.device["frames"]) == (9, 1)


@pytest.mark.parametrize(
    ("bit", "name"), [(0, "supply_short"), (1, "undervoltage"), (2, "overvoltage")]
)
def test_a_supply_fault_raises_one_event_and_the_position_goes_on(plug, bit, name):
    port = plug("ssi")
    port.next_frame()
    port.model["faults_i"] = 1 << bit
    assert [port.show(4), port.show(5), port.status] == [4, 5, {"valid", "supply", name}]
    assert port.take_raised() == ["valid", "supply"]
    port.set(check_supply=False)
    assert port.status == {"valid", name}


def test_the_sampler_and_the_events_have_a_ports_readings():
    card = Card()
    device = SimulatedEncoder("biss", bits=20, position=500)
    device.plug_into(card.model, port=1)
    port = EncoderPort(card.model, card.bus, card.table["encoder", 1]["offset"])
    card.sample_ring.start()
    card.event_ring.start()
    port.parts["flags"].write(queued=bit_mask("encoder_flag", "compare0"))
    port.set(protocol="biss", bits=20, compare0=600)
    port.wait_for(lambda: "valid" in port.status)
    port.act("latch")

    groups = ["", "_latched", "_state", "_stamp", "_number"]
    slots = sum(3 << constants("sample_slot")[f"encoder{group}"] for group in groups)
    update = card.flag(1, "update", "encoder")
    card.sampler.write(input_trigger=int(update), on_rise=1)
    card.start_sampler(None, slots)
    device.change(position=700)
    port.next_frame()
    state, number = port.read("state"), port.read("positions")
    assert card.sample_ring.drain(10) == [
        (0, 700, 0, 500, 0, state, 0, device["latched-at"], 0, number)
    ]
    (event,) = card.events()
    assert (event.kind, event.channel, event.position) == ("encoder", 1, 700)
    assert (event.flags, device.violation) == ({"compare0"}, None)
