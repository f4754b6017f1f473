# SPDX-License-Identifier: MIT
"""Position frames of each protocol: formats, clocks, cables, faults and recorded frames."""

import random
from itertools import pairwise

import pytest

from bench.rig.core_bus import CoreBus
from bench.rig.encoder import EncoderPort
from bench.rig.encoder_settings import OWN_LAG, frame_length
from bench.rig.model import Model
from tests.hdl.encoders import PROTOCOLS


def shows_random_positions(port, count=4):
    bits, rng = port.settings.bits, random.Random(port.settings.bits)
    port.next_frame()
    for value in (2**bits - 1, 0, *(rng.getrandbits(bits) for _ in range(count))):
        assert port.show(value) % 2**64 == value
    assert (port.status, port.read("errors")) == ({"valid"}, 0)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_every_width(plug, protocol):
    for bits in range(1, 49 if "endat" in protocol else 65):
        shows_random_positions(plug(protocol, bits=bits), count=1)


@pytest.mark.parametrize("protocol", ["ssi", "biss"])
@pytest.mark.parametrize("seed", range(12))
def test_random_formats(plug, protocol, seed):
    rng = random.Random(seed)
    leading, trailing = (rng.choice([0, 1, rng.randrange(32), 31]) for _ in range(2))
    side_bits = rng.getrandbits(leading + trailing)
    parity = {"parity": ("none", "odd", "even")[seed % 3]} if protocol == "ssi" else {}
    port = plug(
        protocol,
        {"side_bits": side_bits},
        bits=rng.choice([1, 13, 25, 64]),
        code=("binary", "gray")[seed % 2],
        leading_bits=leading,
        trailing_bits=trailing,
        **parity,
    )
    shows_random_positions(port)
    assert port.link.read("side_bits") == side_bits % 2**16


@pytest.mark.parametrize(
    ("protocol", "period"),
    [
        *(("ssi", period) for period in (13, 63, 1250)),
        *(("biss", period) for period in (13, 125, 1250)),
        *(("endat21", period) for period in (64, 626, 1250)),
        *(("endat22", period) for period in (8, 10, 16, 62, 626)),
    ],
)
def test_clocks_with_a_real_encoders_recovery(plug, protocol, period):
    port = plug(protocol, quick=False, bits=13, clock_period=period, patience=150_000)
    shows_random_positions(port, count=1)


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("bits", [8, 25])
def test_cables_of_up_to_many_periods(plug, protocol, bits):
    for delay in (*range(1, 18), 31, 64, 100, 149, 150):
        port = plug(protocol, bits=bits, delay=delay, gap=1600)
        shows_random_positions(port, count=1)
        if protocol == "biss":
            assert port.link.read("lag") == OWN_LAG + delay


@pytest.mark.parametrize("error", [-3, 3])
def test_endat_samples_in_the_middle_of_a_bit(plug, error):
    shows_random_positions(plug("endat22", {"delay": f"{100 + error}ticks"}, delay=100))


@pytest.mark.parametrize("protocol", ["biss", "endat21", "endat22"])
def test_the_start_bit_may_come_on_any_clock(plug, protocol):
    port = plug(protocol, delay=40)
    port.next_frame()
    for ticks in range(0, 1500, 37):
        port.device.change(calculation=f"{ticks}ticks")
        assert port.show(ticks) == ticks
    assert port.read("errors") == 0


@pytest.mark.parametrize(
    ("protocol", "settings"),
    [
        ("ssi", {"parity": "odd", "code": "gray", "leading_bits": 2, "trailing_bits": 3}),
        ("ssi", {"parity": "even", "bits": 64}),
        ("biss", {"bits": 26, "leading_bits": 1, "trailing_bits": 2}),
        ("biss", {"bits": 64, "delay": 70}),
        ("endat21", {"bits": 13}),
        ("endat22", {"bits": 48, "delay": 150}),
    ],
)
def test_every_single_bit_error_is_caught(plug, protocol, settings):
    port, rng = plug(protocol, **settings), random.Random(1)
    port.next_frame()
    # BiSS's first bit belongs to its control channel, and no CRC covers it.
    covered = range(protocol == "biss", frame_length(port.settings))
    for errors, bit in enumerate(covered, 1):
        held = port.show(rng.getrandbits(port.settings.bits))
        port.take_raised()
        port.device.change(flip=bit)
        assert port.show(rng.getrandbits(port.settings.bits)) == held
        assert (port.status, port.read("errors")) == ({"link", "bad_check"}, errors), bit
        assert port.take_raised() == ["link"]


@pytest.mark.parametrize("protocol", ["biss", "endat21", "endat22"])
def test_a_lost_start_bit_gives_no_wrong_position(plug, protocol):
    port, rng = plug(protocol), random.Random(2)
    port.next_frame()
    for _ in range(40):
        value = port.show(rng.getrandbits(25))
        port.device.change(flip=-1)
        port.next_frame()
        assert (port.position, "valid" in port.status) == (value, False)
        port.wait_for(lambda: "valid" in port.status)
        assert port.position == value


FAULTS = {
    "low": ({"stuck": "low"}, {"stuck": "no"}),
    "high": ({"stuck": "high"}, {"stuck": "no"}),
    "stall": ({"stall": True}, {"stall": False}),
    "unplugged": ({"plugged": False}, {"plugged": True}),
}
CAUSES = {
    "ssi": dict.fromkeys(FAULTS, "bad_line"),
    "biss": dict.fromkeys(FAULTS, "no_answer") | {"low": "bad_line"},
    "endat": dict.fromkeys(FAULTS, "bad_line") | {"low": "no_answer", "stall": "no_answer"},
}


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("fault", FAULTS)
def test_a_dead_line_holds_the_position_and_raises_one_event(plug, protocol, fault):
    port = plug(protocol, {"position": 1234}, gap=1600)
    port.next_frame()
    assert port.take_raised() == ["valid"]
    port.device.change(**FAULTS[fault][0], position=777)
    for _ in range(4):
        port.next_frame()
        assert (port.position, "valid" in port.status) == (1234, False)
    assert port.status == {"link", CAUSES[protocol.rstrip("12")][fault]}
    assert (port.read("errors"), port.take_raised()) == (4, ["link"])

    port.device.change(**FAULTS[fault][1])
    port.wait_for(lambda: port.status == {"valid"})
    port.model.run(8)
    assert (port.position, port.take_raised()) == (777, ["valid"])


def test_ssi_without_its_line_check_believes_a_stuck_line(plug):
    port = plug("ssi", {"stuck": "high"}, bits=13, line_check=False)
    port.next_frame()
    assert (port.position, port.status) == (2**13 - 1, {"valid"})


@pytest.mark.parametrize(
    ("protocol", "bit"),
    [("biss", "error"), ("endat21", "error"), ("endat22", "error"), ("endat22", "error2")],
)
def test_an_encoders_error_holds_the_position(plug, protocol, bit):
    port = plug(protocol, {"position": 5})
    port.next_frame()
    port.device.change(**{bit: True})
    assert [port.show(6), port.show(7), port.status] == [5, 5, {"error"}]
    port.device.change(**{bit: False})
    assert [port.show(8), port.status, port.read("errors")] == [8, {"valid"}, 2]
    assert port.take_raised() == ["valid", "error", "valid"]


def test_a_biss_warning_lets_the_position_go_on(plug):
    port = plug("biss", {"warning": True})
    port.next_frame()
    assert [port.show(6), port.status, port.read("errors")] == [6, {"valid", "warning"}, 0]
    assert sorted(port.take_raised()) == ["valid", "warning"]


def decoded(port, reply):
    port.device.change(reply=reply)
    port.next_frame()
    return port.position, port.status


def test_a_recorded_endat_22_frame(plug):
    """From a logic analyser's screenshot in Texas Instruments' motor-control-sdk."""
    port = plug("endat22", bits=37, clock_period=16, delay=12)
    port.next_frame()
    reply = "01" + "1111011100100001011000000000101011100" + "11001"
    assert decoded(port, reply) == (0x7_5006_84EF, {"valid"})


def test_endat_21_frames_from_pandablocks(plug):
    """From endat_sniffer_tb.vhd in PandABlocks-FPGA. Their CRCs say that the error bit is set."""
    passing = {2319450: "01000", 2320025: "01010", 2317715: "10101", 2041629: "11110"}
    passing |= {1980310: "10010", 1224444: "01001", 828527: "10111", 503130: "10101"}
    passing |= {252118: "10010", 8264901: "01111", 7853940: "01011"}
    port = plug("endat21", bits=23)
    port.next_frame()
    for position, crc in passing.items():
        assert decoded(port, "1" + f"{position:023b}"[::-1] + crc) == (0, {"error"})
    for position, crc in {2319479: "00110", 230806: "01000"}.items():
        assert "bad_check" in decoded(port, "1" + f"{position:023b}"[::-1] + crc)[1]


@pytest.mark.parametrize(
    ("bits", "position", "status_bits", "crc"),
    [
        # Texas Instruments' motor-control-sdk
        (12, 0xC00, "01", 0x2D),
        (12, 0x57E, "11", 0x36),
        # PandABlocks-FPGA
        (32, 0x1CA, "11", 0x2E),
        (19, 0x7FC22, "01", 0x10),
        (19, 0x4D0, "01", 0x0A),
        # kmpeters/biss-calc
        (32, 0x85A17A7C, "11", 0x2F),
    ],
)
def test_recorded_biss_frames(plug, bits, position, status_bits, crc):
    port = plug("biss", bits=bits)
    port.next_frame()
    expected = (position, {"valid"}) if status_bits == "11" else (0, {"error"})
    assert decoded(port, f"0{position:0{bits}b}{status_bits}{crc:06b}") == expected


def test_a_biss_waveform_from_pandablocks(captures):
    """biss0.prn of PandABlocks-FPGA (Apache-2.0), sample by sample from its first clock edge."""
    lines = (captures / "biss-frame.prn").read_text().splitlines()
    clocks, data = zip(*(map(int, line.split()) for line in lines), strict=True)
    falls = [n for n, pair in enumerate(pairwise(clocks), 1) if pair == (1, 0)]
    model = Model("tally_encoder", rx_i=1)
    port = EncoderPort(model, CoreBus(model))
    port.set(protocol="biss", bits=32, clock_period=falls[1] - falls[0], running=False)
    port.parts["encoder"].set(running=1)
    model.run_until(lambda: not model["clock_o"])

    for level in data[falls[0] : falls[-1] + 500]:
        model["rx_i"] = level
        model.run()
    assert (port.position, port.status, port.read("positions")) == (0x1CA, {"valid"}, 1)
