# SPDX-License-Identifier: MIT
"""Help, the manual page and bash completion, as "make install" leaves them."""

import json
import os
import re
import shlex
import subprocess

import pytest

from tests.harness import TOP
from tests.tools.test_check import tallyctl

# As readline does, it passes the part of the last word that follows an "=".
COMPLETE = """
source "$1/share/bash-completion/completions/tallyctl"
COMP_LINE=$2 COMP_POINT=${#2}
read -r _ _ function _ < <(complete -p tallyctl)
"$function" "$1/bin/tallyctl" "${2##*[ =]}"
printf '%s\\n' "${COMPREPLY[@]}"
"""


def output(*command, **options):
    return subprocess.run(command, check=True, text=True, capture_output=True, **options)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    output("make", "install-tools", f"PREFIX={folder}", cwd=TOP, env=os.environ | {"MAKEFLAGS": ""})
    return folder


def complete(prefix, line):
    return output("bash", "-c", COMPLETE, "bash", prefix, f"tallyctl {line}").stdout.split()


def commands():
    listing = tallyctl("--help").stdout.decode().split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  ([\w-]+)", listing, re.M)


def examples(command):
    text = tallyctl(command, "--help").stdout.decode()
    assert text == tallyctl("help", command).stdout.decode()
    return [line.strip() for line in text.split("Examples:\n")[1].splitlines()]


def test_every_command_has_examples_that_it_understands(tmp_path):
    """Without a daemon or a card, a good command line gets as far as missing them."""
    (tmp_path / "machine.ini").write_text("[counter0]\n")
    environment = {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={tmp_path}/no-bus"}
    assert {"top", "doctor", "store", "record"} < set(commands())
    for command in commands():
        assert examples(command)
        for example in examples(command):
            _, *words = shlex.split(re.split("[|>]", example)[0])
            line = [TOP / "build/tallyctl", "--card=0000000000000000", *words]
            result = subprocess.run(line, cwd=tmp_path, env=environment, capture_output=True)
            assert (words[0], result.returncode in (0, 3)) == (command, True), result.stderr


def test_the_manual_page_is_sound_and_has_all_that_help_has(prefix):
    page = prefix / "share/man/man1/tallyctl.1"
    result = output("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n", page)
    assert result.stderr == ""
    for command in commands():
        options = re.findall(r"--[\w-]+", tallyctl("help", command).stdout.decode())
        assert [text for text in examples(command) + options if text not in result.stdout] == []


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("sta", "status startup"),
        ("--json -c 12 he", "help"),
        ("help do", "do doctor"),
        ("apply --d", "--dry-run"),
        ("dump --d", ""),
        ("record --format ", "csv vcd"),
        ("record --format=v", "vcd"),
        ("record --trigger cnt1_d", "cnt1_di"),
        ("reset s", "settings startup"),
        ("reset all ", ""),
        ("get watch", "watchdog0."),
        ("get counter0.position counter1.posi", "counter1.position"),
        ("set counter0.positi", ""),
        ("set pulse0.mod", "pulse0.mode="),
        ("set pulse0.mode=pw", "pwm"),
        ("set pulse0.enable=", "yes no"),
        ("set counter0.events=zero,ill", "zero,illegal"),
        ("set io0.output=!pulse1.do", "!pulse1.done"),
        ("do counter0.loa", "counter0.load="),
        ("take pulse0.", "pulse0.flags"),
        ("set motion0.move3", "motion0.move3."),
        ("set motion0.move3.step7", "motion0.move3.step7."),
        ("set motion0.move3.step7.speed=f", "fast"),
        ("move --wait motion0 ac", "acknowledge"),
        ("nonsense ", ""),
        ("get $(false)*", ""),
    ],
)
def test_completion(prefix, line, offers):
    assert complete(prefix, line) == offers.split()


def test_completion_offers_every_command_and_every_name(prefix):
    assert complete(prefix, "") == commands()
    names = json.loads(tallyctl("names", "--json").stdout)
    readable = [name for name, row in names.items() if row["role"] != "action"]
    channels = dict.fromkeys(name.rpartition(".")[0] for name in readable)
    offers = [name for each in channels for name in complete(prefix, f"get {each}.")]
    assert [name for name in offers if not name.endswith(".")] == readable
