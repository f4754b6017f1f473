# SPDX-License-Identifier: MIT
"""Encoders through tallyctl, and the shipped sets for them."""

import json

import pytest

from tests.daemon.bus import Bus
from tests.kernel.streams import read_samples
from tests.tools.test_check import tallyctl

POSITION = 0x1234567


def get(guest, *names):
    return guest.run(["tallyctl", "get", *(f"encoder0.{name}" for name in names)]).stdout.split()


def apply_example(guest, name):
    guest.sh(f"tallyctl apply /usr/share/tallycard/examples/{name}-encoder.ini", user="member")


def refusal(guest, arguments, status=1):
    result = guest.sh(f"tallyctl {arguments}", check=False)
    assert (result.status, result.stdout) == (status, "")
    return result.stderr


@pytest.mark.parametrize(
    ("model", "settings"),
    [
        ("ssi", "protocol = ssi\nbits = 25"),
        ("biss", "protocol = biss\nbits = 25"),
        ("endat21", "protocol = endat"),
        ("endat22", "protocol = endat"),
    ],
    ids=["ssi", "biss", "endat21", "endat22"],
)
def test_the_least_set_gives_the_position_on_every_interface(guest, encoder, model, settings):
    encoder.connect(f"{model} --bits 25 --position {POSITION}")
    guest.sh("tallyctl apply -", stdin=f"[encoder0]\n{settings}\n", user="member")
    encoder.await_status("valid")
    assert guest.read("$COUNTER/count4/count") == str(POSITION)
    assert guest.read("$IIO/in_count8_raw") == str(POSITION)
    assert read_samples(guest, 2, "count8", "count72", buffer=2) == [(POSITION, 1)] * 2
    assert Bus(guest).get("encoder0", "Position") == POSITION
    assert get(guest, "position", "valid", "bad-frames") == [str(POSITION), "yes", "0"]


def test_a_held_position_is_marked_wherever_it_shows(guest, encoder):
    def recorded():
        return guest.sh("tallyctl record --samples 1 encoder0").stdout.split()

    encoder.connect("ssi --bits 13 --code gray --position 3000")
    apply_example(guest, "ssi")
    encoder.await_status("valid")
    assert [guest.bench(f"get io{n}") for n in (0, 1)] == ["1", "1"]
    assert recorded() == ["encoder0,encoder0.valid", "3000,1"]
    assert guest.sh("tallyctl get encoder0.position").stderr == ""
    guest.sh("tallyctl do encoder0.load=4096")
    assert (encoder.fresh(), guest.bench("get io0")) == (4096, "0")

    encoder.model("--plugged no")
    encoder.await_status("link")
    assert recorded()[1] == "4096,0"
    result = guest.sh("tallyctl get encoder0.position")
    assert (result.stdout, "not valid; status: link,bad-line" in result.stderr) == ("4096\n", True)
    as_json = json.loads(guest.sh("tallyctl --json get encoder0.position").stdout)
    assert as_json == {"encoder0.position": 4096, "encoder0.valid": False}
    assert "encoder0  position=4096 valid=no status=link," in guest.sh("tallyctl status").stdout


def test_an_endat_encoder_is_described_and_its_memory_reached(guest, encoder):
    digits_only = "--word 0xa30b=0xb120 --word 0xa30d=0x2005"
    encoder.connect(f"endat22 --bits 25 --temperature2 41.5 --error-word 0x82 {digits_only}")
    apply_example(guest, "endat")
    encoder.await_reading("temperature2", 41_500)
    names = ("type", "ident", "serial", "errors", "temperature2", "link-clock")
    expected = ["endat22", "654321-01", "87654321", "amplitude,bit7", "41.5°C", "12.5kHz"]
    assert get(guest, *names) == expected
    status = json.loads(guest.sh("tallyctl status --json").stdout)[0]["channels"]["encoder0"]
    assert [status[name] for name in names[2:5]] == ["87654321", ["amplitude", "bit7"], 41_500]

    assert "add --confirm" in refusal(guest, "write-memory encoder0 0xa900 7", status=2)
    assert "WORD is a number" in refusal(guest, "write-memory --confirm encoder0 0xa900 0x10000")
    assert "no such word" in refusal(guest, "read-memory encoder0 0xad00")
    assert "no such channel" in refusal(guest, "mirror encoder5")
    assert encoder.model("word 0xa900") == "0x0000"
    guest.sh("tallyctl write-memory --confirm encoder0 0xa911 0xbeef", user="member")
    words = guest.sh("tallyctl read-memory encoder0 0xa900 18").stdout.splitlines()
    assert (len(words), words[-1]) == (18, "0xa911 0xbeef")
    mirror = json.loads(guest.sh("tallyctl --json mirror encoder0").stdout)
    assert len(mirror) == 128
    for address in ("0xb903", "0xa10d", "0xa30b", "0xa505", "0xbd19"):
        assert mirror[address] == int(encoder.model(f"word {address}"), 16) != 0

    encoder.model("--plugged no")
    guest.wait_until(lambda: guest.bench("get io0") == "1")


def test_calibration_finds_the_flaws_of_a_turning_track(guest, encoder):
    flaws = "--sin-phase 8 --sin-gain 1.1 --sin-offset 819 --cos-offset -400"
    encoder.connect(f"sincos {flaws} --position 5000")
    apply_example(guest, "sincos")
    assert "drew no ellipse" in refusal(guest, "calibrate --set --duration 100ms encoder0")
    assert get(guest, "sin-phase", "amplitude-high") == ["0.4deg", "1.25V"]

    encoder.model("--speed 1000003")
    found = json.loads(guest.sh("tallyctl calibrate --json --duration 60s encoder0").stdout)
    assert found == {
        "sin-offset": 819,
        "cos-offset": -400,
        "sin-gain": pytest.approx(1.1, abs=1e-4),
        "sin-phase": pytest.approx(8e9, abs=1e7),
    }
    assert encoder["sin_offset"] == 120
    guest.sh("tallyctl calibrate --set --duration 60s encoder0", user="member")
    encoder.model("--speed 0 --position 20000")
    assert encoder.fresh() % 65536 == pytest.approx(20000, abs=8)

    encoder.model("--speed 1000003 --amplitude 45000")
    assert "noisy or clipped" in refusal(guest, "calibrate --duration 60s encoder0")


def test_units_of_an_encoder_have_a_normal_form():
    typed = "[encoder1]\nadc-range=2500 mV\nsin-phase=-1,5°\ninfo0=41739\nclock=2000kHz\n"
    normal = "[encoder1]\nclock = 2MHz\nsin-phase = -1.5deg\nadc-range = 2.5V\ninfo0 = 0xa30b\n"
    assert tallyctl("check", "-", stdin=typed.encode()).stdout.decode() == normal
