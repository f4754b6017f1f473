# SPDX-License-Identifier: MIT
"""tallyctl without a card."""

import json
import os
import subprocess

import pytest

from tests.harness import TOP

CLEAN = "[counter0]\nfilter = 2.5us\nlow-limit = -1000\n\n[pulse0]\nduty = 25%\n"
TYPED = "# Größe\n[Counter0]\n\tFILTER = 2,5 µs ; input\n Low_Limit='-1000'\n[pulse0]\nduty: 25 %"


def tallyctl(*arguments, stdin=b"", stdout=subprocess.PIPE):
    command = [TOP / "build/tallyctl", *arguments]
    return subprocess.run(command, input=stdin, stdout=stdout, stderr=subprocess.PIPE, timeout=60)


@pytest.mark.parametrize(
    ("encoding", "mark", "line_end"),
    [
        ("utf-8", "", "\n"),
        ("utf-8", "\ufeff", "\r\n"),
        ("latin-1", "", "\r"),
        ("utf-16-le", "\ufeff", "\r\n"),
        ("utf-16-be", "\ufeff", "\n"),
        ("utf-16-le", "", "\n"),
        ("utf-32-le", "\ufeff", "\n"),
    ],
)
def test_a_file_as_saved_and_typed_equals_the_clean_one(encoding, mark, line_end):
    result = tallyctl("check", "-", stdin=(mark + TYPED).replace("\n", line_end).encode(encoding))
    assert (result.returncode, result.stdout.decode(), result.stderr) == (0, CLEAN, b"")


def test_the_shipped_sets_are_valid():
    statuses = {tallyctl("check", path).returncode for path in TOP.glob("examples/*.ini")}
    assert statuses == {0}


def test_defaults_are_left_out_unless_asked_for():
    text = b"[counter0]\nenable = yes\nevents = all\ngate = none\nalarm = zero, sync\n"
    short = tallyctl("check", "-", stdin=text).stdout
    full = tallyctl("check", "--all", "-", stdin=text).stdout
    assert short == b"[counter0]\nalarm = zero,sync\n"
    assert {b"events = all", b"measure-window = 100ms", b"sync = none"} < set(full.splitlines())
    assert tallyctl("check", "-", stdin=full).stdout == short


def test_json_keeps_every_decimal():
    result = tallyctl("check", "--json", "-", stdin=b"[counter0]\nmeasure-low=123456789.123456789")
    assert result.stdout == b'{"counter0":{"measure-low":123456789.123456789}}\n'


def test_json_has_numbers_in_base_units():
    result = tallyctl("check", "--json", "-", stdin=CLEAN.encode())
    assert json.loads(result.stdout) == {
        "counter0": {"filter": 2500, "low-limit": -1000},
        "pulse0": {"duty": 250_000_000},
    }


def test_problems_keep_odd_names_and_values_as_text(tmp_path):
    path = tmp_path / os.fsdecode(b'a"\n\xff%s.ini')
    path.write_text('[counter0]\nfunction = "}\\%n\x9b\nfilter = 3\n')
    result = tallyctl("check", "--json", path)
    problems = json.loads(result.stdout)["problems"]
    shown = f'{tmp_path}/a"\\x0a\\xff%s.ini'
    assert result.returncode == 1
    assert [(problem["file"], problem["line"]) for problem in problems] == [(shown, 2), (shown, 3)]
    assert '"}\\%n\\xc2\\x9b' in problems[0]["message"]
    assert result.stderr.decode().splitlines() == [
        f"{shown}:{problem['line']}: {problem['message']}" for problem in problems
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "<stdin>: the set is empty"),
        (b"[counter0]\ncompare0 = 1\x005\n", "<stdin>:2: this is not text"),
        (CLEAN.encode("utf-16")[:-1], "<stdin>:6: the text starts as UTF-16LE"),
    ],
    ids=["empty", "binary", "cut"],
)
def test_what_is_no_parameter_set_is_refused(content, words):
    result = tallyctl("check", "-", stdin=content)
    assert (result.returncode, result.stdout) == (1, b"")
    assert words in result.stderr.decode()


def test_the_size_limit_is_one_mebibyte():
    largest = b"[io0]\n#".ljust(2**20, b"x")
    assert tallyctl("check", "-", stdin=largest).returncode == 0
    assert b"at most 1 MiB" in tallyctl("check", "-", stdin=largest + b"x").stderr


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("", 2, "a command is missing"),
        ("stats", 2, 'the nearest is "status"'),
        ("store ../up", 1, "cannot name a set"),
        ("reset everything", 2, "settings, startup or all"),
        ("top --interval 5", 2, "needs a unit"),
        ("help stor", 2, 'the nearest is "store"'),
        ("check", 2, "check takes FILE"),
        ("set --dry-run counter0.enable=no", 2, "--dry-run goes with apply and switch only"),
        ("set counter0.enable", 2, "not NAME=VALUE"),
        ("monitor --count -1", 2, "a number from 1"),
        ("check /", 1, "/: cannot read: Is a directory"),
        ("check no-such.ini", 1, "no-such.ini: No such file"),
        ("get counter0.positon", 1, 'the nearest is "position"'),
        ("set counter0.position=1", 1, "read-only"),
        ("do counter0.latch=1", 1, "takes no value"),
        ("do counter0.gate", 1, "not an action"),
        ("take counter0.status", 1, "no sticky flags"),
        ("status --all", 2, "--all goes with check and dump only"),
        ("do counter0.load", 1, "the value is missing"),
    ],
)
def test_mistakes_have_a_status_and_a_reason(arguments, status, words):
    result = tallyctl(*arguments.split())
    assert (result.returncode, result.stdout) == (status, b"")
    assert words in result.stderr.decode()


def test_a_full_disk_is_a_failure():
    with open("/dev/full", "wb") as full:
        result = tallyctl("check", "-", stdin=CLEAN.encode(), stdout=full)
    assert (result.returncode, b"No space left" in result.stderr) == (3, True)
