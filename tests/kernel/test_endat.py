# SPDX-License-Identifier: MIT
"""EnDat: finding an encoder, asking how it is, and its memory."""

import errno
import struct

import pytest

from tests.kernel.encoder import MS
from tests.kernel.streams import EventStream

BOTH = pytest.mark.parametrize("version", ["endat21", "endat22"])
MEMORY = "$CARD/encoder0/memory"
IDENTITY = ("type", "found_bits", "turns", "resolution", "ident", "serial")


def identity(encoder):
    return [encoder[name] for name in IDENTITY]


def mirror(guest):
    return struct.unpack("=128H", guest.get("$CARD/encoder0/mirror"))


def reading(word, count=1):
    return f"dd status=none if={MEMORY} iflag=skip_bytes skip={2 * word} bs={2 * count} count=1"


def read_memory(guest, word, count=1):
    data = guest.sh(reading(word, count)).stdout_bytes
    return list(struct.unpack(f"={len(data) // 2}H", data))


def write_memory(guest, word, *values):
    """Gives dd's complaint."""
    size = 2 * len(values)
    command = f"dd status=none of={MEMORY} conv=notrunc oflag=seek_bytes seek={2 * word} bs={size}"
    return guest.sh(command, stdin=struct.pack(f"={len(values)}H", *values), check=False).stderr


def rescan(encoder, action="rescan"):
    resets = encoder.report()["resets"]
    encoder.act(action)
    encoder.guest.wait_until(lambda: encoder.report()["resets"] > resets)
    encoder.fresh()


def test_an_encoder_says_what_it_is_and_a_rescan_asks_again(guest, encoder):
    words = "--word 0xa703=0x1111 --word 0xa50f=0x2222 --word 0xbd3f=0x3333"
    model = f"endat22 --bits 37 --position 0x7500684ef --delay 1.5us {words}"
    assert encoder.start(model, protocol="endat") == 0x7500684EF
    assert identity(encoder) == ["endat22", 37, 4096, 2**25, "654321-01", "X87654321A"]
    assert encoder["cable_delay_ns"] == 3 * encoder.tick
    found = mirror(guest)
    assert [found[n] for n in (3, 19, 29, 63, 127)] == [0x1111, 2, 0x8025, 0x2222, 0x3333]

    encoder.model("--word 0xa703=0x4444 --word 0xa308=0x220a --linear 5")
    assert mirror(guest)[3] == 0x1111
    rescan(encoder)
    assert mirror(guest)[3] == 0x4444
    assert identity(encoder)[2:5] == ["none", 5, "654321-"]
    assert encoder["bad_frames"] == 0


def test_an_encoder_may_come_late_be_replugged_and_be_replaced(guest, encoder):
    events = EventStream(guest)
    encoder.set(unwind=1, protocol="endat")
    encoder.await_status("link")
    assert identity(encoder) == ["none"] * len(IDENTITY)
    assert "No data" in guest.sh(reading(0xA10D), check=False).stderr
    encoder.connect("endat21 --bits 13 --position 10")
    encoder.await_status("valid")
    assert (encoder["type"], encoder.position, encoder.move(8190)) == ("endat21", 10, -2)

    encoder.model("--plugged no")
    encoder.await_reading("type", "none")
    assert (encoder.position, encoder["valid"]) == (-2, 0)
    encoder.model("--plugged yes --position 8000")
    encoder.await_status("valid", without=["link"])
    assert encoder.position == -192

    encoder.connect("endat22 --bits 25 --position 123456")
    encoder.await_reading("type", "endat22")
    assert encoder.fresh() == 123456
    assert encoder.event_names(events) == ["link"] * 3


def test_parameters_that_do_not_fit_give_no_position(encoder):
    encoder.connect("endat21 --bits 13 --position 9")
    encoder.set(bits=14, protocol="endat")
    encoder.await_status("parameters")
    assert (encoder["found_bits"], encoder["number"]) == (13, 0)
    encoder.set(bits="none")
    assert (encoder.fresh(), encoder.faults) == (9, set())

    encoder.model("--word 0xa304=0x4000")
    encoder.act("rescan")
    encoder.await_status("parameters", without=["valid"])
    encoder.model("--word 0xa304=0x2000")
    encoder.await_status("valid", without=["parameters"])


@BOTH
def test_errors_and_warnings_have_names_until_acknowledged(guest, encoder, version):
    model = f"{version} --bits 13 --position 5 --error-word 0x41"
    encoder.start(model, poll_ns=100 * MS, protocol="endat")
    rescan(encoder)
    assert (encoder["errors"], encoder.faults) == ("light battery", {"warning"})
    encoder.act("acknowledge")
    encoder.await_status(without=["warning"])
    events = EventStream(guest)

    encoder.model("--warning-word 0x8002")
    encoder.await_reading("warnings", "temperature bit15")
    assert (encoder.move(6), encoder.faults) == (6, {"warning"})
    encoder.act("acknowledge")
    encoder.await_reading("warnings", "none")
    assert encoder.model("word 0xb901") == "0x0000"

    encoder.model("--error-word 0x10 --position 7")
    encoder.await_reading("errors", "undervoltage")
    assert (encoder.position, encoder["valid"], encoder.faults) == (6, 0, {"error"})
    rescan(encoder, "acknowledge")
    assert (encoder.position, encoder["errors"], encoder.faults) == (7, "none", set())
    assert encoder.event_names(events) == ["warning", "error"]


def test_temperatures_and_infos_are_polled_between_positions(guest, encoder):
    model = "endat22 --bits 13 --temperature1 -12.5 --word 0x51=0x1234 --word 0x01bf05=0xbeef"
    infos = {"info0": 0x51, "info1": 0x01BF05, "info2": 0x52, "info3": 0xA10D}
    encoder.start(model, **infos, poll_ns=0, protocol="endat")
    encoder.await_reading("temperature1", "-12500")
    assert [encoder[f"info{n}_value"] for n in range(4)] == [0x1234, 0xBEEF, "none", 0x800D]

    encoder.model("--temperature2 81.3 --lacks 0x4c --word 0x51=7")
    guest.bench("wait 1200ms")
    assert guest.read("$IIO/in_temp0_input") == "25000"
    # Commands do not wait for a trigger, and give no position.
    encoder.set(trigger="io0")
    encoder.await_reading("temperature2", 81_300)
    number = encoder["number"]
    encoder.set(poll_ns=100 * MS)
    encoder.model("--word 0x51=8")
    encoder.await_reading("info0_value", 8)
    assert (encoder["temperature1"], encoder["number"]) == ("none", number)
    assert (encoder["bad_frames"], encoder.faults) == (0, set())


@BOTH
def test_memory_is_read_and_written_while_positions_go_on(guest, encoder, version):
    model = f"{version} --bits 13 --read-time 300us --write-time 2ms --word 0xa910=0xabcd"
    encoder.start(model.replace("--read-time 300us", ""), poll_ns=0, protocol="endat")
    encoder.model(model)
    encoder.take_flags()
    assert read_memory(guest, 0xA90F, 3) == [0, 0xABCD, 0]
    assert len(read_memory(guest, 0xA900, 40)) == 16
    assert write_memory(guest, 0xA903, 0x5AA5) == ""
    assert encoder.model("word 0xa903") == "0x5aa5"
    if version == "endat22":
        assert write_memory(guest, 0x01BF07, 0x1357) == ""
        assert read_memory(guest, 0x00BF07) + read_memory(guest, 0x01BF07) == [0, 0x1357]

    writes = encoder.report()["writes"]
    refusal = "No such device or address" if version == "endat21" else "Read-only"
    assert refusal in write_memory(guest, 0xA10D, 1)
    assert "No such device or address" in write_memory(guest, 0xAD00, 1)
    assert "No such device or address" in guest.sh(reading(0xA940), check=False).stderr
    assert "Invalid argument" in write_memory(guest, 0xA900, 1, 2)
    assert guest.write_errno(MEMORY, b"\0\0") == errno.EINVAL
    assert encoder.report()["writes"] == writes
    assert (encoder.move(3), encoder["bad_frames"], encoder.flags) == (3, 0, {"update"})


def test_unbinding_interrupts_a_search_and_a_memory_access(guest, encoder):
    encoder.connect("endat22 --bits 13 --position 21")
    encoder.set(protocol="endat")
    guest.wait_until(lambda: encoder.report()["resets"])
    guest.unbind()
    guest.bind()
    encoder.set(protocol="endat")
    assert encoder.fresh() == 21

    encoder.model("--read-time 10ms")
    reader = guest.start(f"while {reading(0xA900, 1)}; do :; done")
    guest.wait_until(lambda: reader.stdout_bytes)
    guest.unbind()
    assert "dd:" in reader.wait().stderr
    guest.bind()
    encoder.model("--read-time 10us --position 22")
    guest.bench("wait 200ms")
    encoder.set(protocol="endat")
    assert encoder.fresh() == 22


@pytest.mark.clock(32_000_000)
def test_the_clock_rises_to_what_the_encoder_allows(encoder):
    model = "endat22 --bits 25 --position 777 --delay 1us --max-clock 3MHz --reset-time 1ms"
    assert encoder.start(model, recovery="short", protocol="endat") == 777
    assert float(encoder["link_clock"]) == pytest.approx(32e6 / 12)
    assert (encoder["cable_delay_ns"], encoder.model("word 0xb903")) == (1000, "0x0001")
    encoder.set(clock=10**6)
    assert (encoder.move(778), float(encoder["link_clock"])) == (778, 10**6)
    assert encoder["bad_frames"] == 0
