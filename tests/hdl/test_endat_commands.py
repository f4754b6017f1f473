# SPDX-License-Identifier: MIT
"""EnDat's commands, its additional information and the measurement of its cable."""

from itertools import pairwise

import pytest

from bench.rig.encoder_settings import OWN_LAG

REFERENCED, BUSY = 0x40_0000, 0x20_0000
START_PERIOD = 626
LINKS = [(8, 0), (8, 37), (8, 150), (16, 100), (64, 10), (START_PERIOD, 0)]


@pytest.fixture(params=LINKS, ids=lambda link: "period{}-delay{}".format(*link))
def port(request, plug):
    period, delay = request.param
    port = plug("endat22", {"position": 99}, clock_period=period, delay=delay, patience=150_000)
    yield port
    assert (port.position, port.status, port.read("errors")) == (99, {"valid"}, 0)


def information(port, count=1):
    port.wait_for(lambda: None not in port.words()[:count])
    return port.words()[:count]


def test_exchanges_select_read_and_write(port):
    assert port.exchange("select", 0xA1) == 0xA1_0000
    assert port.exchange("read", 0x0D) == 0x0D_8019
    assert port.exchange("select", 0xA9) == 0xA9_0000
    assert port.exchange("write", 0x3F, 0xBEEF) == 0x3F_BEEF
    assert port.exchange("read", 0x3F) == 0x3F_BEEF


def test_both_additional_informations_come_and_go(port):
    port.device.change(temperature1=30.5, word="0x51=0xabcd")
    assert port.supplement("select", 0x4C, extras=1)
    assert information(port) == [REFERENCED | 0x0C_0000 | 3037]
    assert port.supplement("select", 0x51, extras=2)
    assert information(port, 2) == [REFERENCED | 0x11_ABCD, REFERENCED | 0x0C_0000 | 3037]
    assert port.supplement("select", 0x4F, extras=1)
    assert information(port) == [REFERENCED | 0x11_ABCD]
    assert port.supplement("select", 0x5F, extras=0)
    port.next_frame()
    assert port.words() == [None, None]


def test_supplements_write_and_read_a_block_of_section_2(port):
    port.device.change(write_time="300us", word="0x01bf07=0x1234")
    assert port.supplement("select", 0xBF, block=1, extras=0)
    assert port.supplement("select", 0x46, extras=1)
    assert port.supplement("write", 6, 0xC3A5, extras=1)
    if port.settings.clock_period < START_PERIOD:
        assert information(port)[0] & BUSY
    port.wait_for(lambda: port.words()[0] == REFERENCED | 0x06_06C3)
    assert port.supplement("select", 0x45, extras=1)
    assert port.supplement("read", 7, extras=1)
    port.wait_for(lambda: port.words()[0] == REFERENCED | 0x05_0734)


def test_a_stream_of_exchanges_leaves_every_other_frame_to_positions(plug):
    port = plug("endat21")
    port.exchange("select", 0xA3)
    before = port.read("positions")
    assert [port.exchange("read", 9) for _ in range(10)] == [0x09_0000 | 654321 % 2**16] * 10
    assert port.read("positions") - before >= 10


def test_supplements_cost_no_position_of_a_periodic_read(plug):
    port = plug("endat22", period=2500, delay=150)
    port.next_frame()
    port.raised.clear()
    for code in (0x4C, 0x4D) * 5:
        assert port.supplement("select", code, extras=1)
    stamps = [each.stamp for each in port.raised]
    assert [later - earlier for earlier, later in pairwise(stamps)] == [2500] * 9


def test_an_exchange_waits_for_a_slow_write(plug):
    port = plug("endat21", {"write_time": "1ms"}, running=False)
    port.exchange("select", 0xA9)
    assert port.exchange("write", 0, 7) == 7
    assert port.model.tick > 125_000


def test_a_reset_ends_the_additional_information(plug):
    port = plug("endat22", {"reset_time": 0})
    port.supplement("select", 0x4C, extras=1)
    assert port.exchange("reset", 0, extras=0) == 0
    assert (port.show(3), port.show(4), port.read("errors")) == (3, 4, 0)


def test_every_single_bit_error_in_a_reply_is_caught(plug):
    port = plug("endat21", running=False)
    for bit in range(29):
        port.device.change(flip=bit)
        assert port.exchange("select", 0xA1) is None, bit
        assert port.exchange("select", 0xA1) == 0xA1_0000


def test_every_single_bit_error_in_additional_information_is_caught(plug):
    port = plug("endat22", delay=90)
    port.supplement("select", 0x4C, extras=1)
    port.supplement("select", 0x59, extras=2)
    good = information(port, 2)
    port.set(period=4000)
    port.updates(2)
    for errors, (word, bit) in enumerate(((w, b) for w in range(2) for b in range(1, 30)), 1):
        port.model.run(100)
        port.device.change(flip=32 + 30 * word + bit, position=errors)
        (update,) = port.updates(1)
        assert port.words() == [None if n == word else good[n] for n in range(2)]
        assert (update.position, port.read("errors")) == (errors, errors)


def test_a_supplement_after_a_bad_position_still_counts(plug):
    port = plug("endat22")
    port.next_frame()
    port.device.change(flip=9)
    assert port.supplement("select", 0x4D, extras=1)
    assert information(port) == [REFERENCED | 0x0D_0000 | 2982]
    assert port.read("errors") == 1


@pytest.mark.parametrize("fault", [{"stall": True}, {"plugged": False}, {"stuck": "low"}])
def test_commands_to_a_dead_encoder_fail(plug, fault):
    port = plug("endat22", fault, patience=1500)
    assert not port.supplement("select", 0x4C, extras=1)
    assert port.exchange("select", 0xA1) is None
    assert not port.probe()


@pytest.mark.parametrize("delay", [0, 1, 25, 150, 300])
def test_a_probe_measures_the_cable_and_gives_no_position(plug, delay):
    port = plug(
        "endat21",
        {"delay": f"{delay}ticks"},
        bits=13,
        running=False,
        clock_period=START_PERIOD,
        patience=150_000,
    )
    assert port.probe()
    assert (port.link.read("lag"), port.read("positions")) == (OWN_LAG + delay, 0)


@pytest.mark.parametrize(
    ("word", "crc"),
    [(0, 0x18), (0xA10000, 0x1C), (0xB90000, 0x13), (0x0D8025, 0x08), (0x47BD00, 0x06)],
)
def test_replies_whose_crc_texas_instruments_driver_computed(plug, word, crc):
    port = plug("endat21", {"reply": f"{word:024b}{crc:05b}"}, running=False)
    assert port.exchange("select", 0xA1) == word
