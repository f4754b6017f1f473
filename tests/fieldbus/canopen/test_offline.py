# SPDX-License-Identifier: MIT
"""What needs no card: the arguments, the EDS file, and a short, seeded run of the fuzzer."""

import configparser
import io
import subprocess

import canopen
import pytest

from tests.fieldbus.canopen import corpus
from tests.harness import TOP

RUNS = 3000
SERVICE = "--interface=none --node-id=1 --state=."


def tally_canopen(arguments):
    command = [TOP / "build/tally-canopen", *arguments.split()]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--eds", "at least one module"),
        ("--eds ai=0", "ai=0: a module is"),
        ("--eds di=", '"" is no input pin'),
        ("--eds di=io0,io8", '"io8" is no input pin'),
        ("--eds do=cnt0_a", '"cnt0_a" is no output pin'),
        ("--eds do=io4 do=io5,io4", "io4 is listed twice"),
        ("--eds ssi=0 endat=0", "module 1 has those channels"),
        ("--eds 2cnt-2pwm=1 do=cnt3_do0", "module 1 has the counter of cnt3_do0"),
        ("--eds do=cnt1_do1 2cnt-2pwm=0", "a DO pin of counter1"),
        ("--eds 2cnt-2pwm=4", "from 0 to 3"),
        ("--node-id=1 --state=. ssi=0", "--interface is missing"),
        (f"{SERVICE} --node-id=128 ssi=0", '"128" is no number from 1 to 127'),
        (f"{SERVICE} --cycle-ms=5ms ssi=0", '"5ms" is no number'),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    result = tally_canopen(arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert words in result.stderr


def test_the_eds_lists_just_what_it_describes():
    sheet = configparser.ConfigParser()
    sheet.read_string(tally_canopen("--eds 2cnt-2pwm=0 di=io0 do=io4").stdout)
    listed = []
    for title in ("MandatoryObjects", "OptionalObjects", "ManufacturerObjects"):
        count, *indices = sheet[title].values()
        assert int(count) == len(indices)
        listed += [index.removeprefix("0x") for index in indices]
    assert sorted(listed) == sorted(name for name in sheet if len(name) == 4)
    for index in listed:
        parts = [name for name in sheet if name.startswith(f"{index}sub")]
        assert len(parts) == sheet[index].getint("SubNumber", 0)


def test_the_eds_follows_the_station_and_the_node_id():
    file = io.StringIO(tally_canopen("--eds ssi=1 di=io0").stdout)
    file.name = "station.eds"
    objects = canopen.import_od(file, 9)
    assert (objects[0x1800][1].default, objects[0x1400][1].default) == (0x189, 0x80000209)
    assert objects[0x6C01][1].default == -(2**31)
    assert [index in objects for index in (0x6000, 0x6200, 0x5901)] == [True, False, False]


def test_the_fuzzer_finds_no_fault_near_the_usual_conversations(tmp_path):
    corpus.write(tmp_path)
    command = [TOP / "build/fuzz/canopen", "-seed=1", f"-runs={RUNS}", "-max_len=240", tmp_path]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=600)
    log = result.stderr.decode(errors="replace")
    assert (result.returncode, f"Done {RUNS} runs" in log) == (0, True), log[-4000:]
