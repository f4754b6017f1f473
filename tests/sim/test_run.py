# SPDX-License-Identifier: MIT
"""What sim/run promises. Boots are dear, so several tests look at each."""

import os
import pty
import select
import signal
import subprocess
import termios
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.harness import TOP

RUN = TOP / "sim/run"
TIMEOUT = 600
OWN_FAILURE = 125

INPUT = bytes(range(256)) * 4096
ODD_ARGUMENTS = ["two words", "", "$HOME", "line\nbreak", "--clock"]
SCRIPT = """
cd /mnt/share
printf '%s\\0' "$@" > arguments
id -u > user
systemctl is-active tallyd > daemon
tallyctl list > cards
cp from-host to-host
sleep infinity &
cat
echo complaint > /dev/stderr
exit 42
"""


def start(folder, *arguments, environment=(), **options):
    options.setdefault("stdin", subprocess.DEVNULL)
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    variables = {**os.environ, "SIM_LOG": str(folder / "log"), **dict(environment)}
    return subprocess.Popen([RUN, *arguments], cwd=folder, env=variables, **options)


def finish(process, data=None):
    try:
        stdout, stderr = process.communicate(data, timeout=TIMEOUT)
    finally:
        process.kill()
    return SimpleNamespace(status=process.returncode, stdout=stdout, stderr=stderr.decode())


def wait_for(condition):
    deadline = time.monotonic() + TIMEOUT
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return value


def process_table():
    """The name, state and parent of every process, by its id."""
    table = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            head, _, tail = path.read_text().rpartition(") ")
        except OSError:
            continue
        state, parent = tail.split()[:2]
        table[int(path.parent.name)] = head.partition("(")[2], state, int(parent)
    return table


def helpers_of(process):
    """Waits for QEMU to start, and gives its id and that of the card process."""

    def both():
        assert process.poll() is None
        found = {name: pid for pid, (name, _, up) in process_table().items() if up == process.pid}
        return "qemu-system-x86" in found and (found["qemu-system-x86"], found["tally-sim"])

    return wait_for(both)


def have_ended(pids):
    return all(state == "Z" for pid, (_, state, _) in process_table().items() if pid in pids)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Two runs at once: one of SCRIPT, and one in slow motion of a command that does not exist."""
    folder, slow_folder = tmp_path_factory.mktemp("run"), tmp_path_factory.mktemp("slow")
    share = folder / "a, b"
    share.mkdir()
    (share / "from-host").write_text("hello")

    command = ["sh", "-c", SCRIPT, "sh", *ODD_ARGUMENTS]
    first = start(folder, "--share", share.name, "--", *command, stdin=subprocess.PIPE)
    second = start(slow_folder, "--clock", "125MHz", "--", "no-such-program")
    helpers = helpers_of(first)
    return SimpleNamespace(
        script=finish(first, INPUT),
        slow=finish(second),
        share=share,
        helpers=helpers,
        slow_log=(slow_folder / "log").read_text(),
    )


def test_only_the_commands_streams_and_status_come_out(runs):
    assert runs.script.stderr == "complaint\n"
    assert runs.script.stdout == INPUT
    assert runs.script.status == 42


def test_arguments_arrive_untouched(runs):
    assert (runs.share / "arguments").read_text().split("\0")[:-1] == ODD_ARGUMENTS


def test_the_command_runs_as_root_with_the_daemon_up(runs):
    assert (runs.share / "user").read_text() == "0\n"
    assert (runs.share / "daemon").read_text() == "active\n"
    assert (runs.share / "cards").read_text().startswith("7a11ca4d00000001 ")


def test_the_share_works_both_ways(runs):
    assert (runs.share / "to-host").read_text() == "hello"


def test_nothing_is_left_running(runs):
    assert have_ended(runs.helpers)


def test_a_missing_command_gives_127(runs):
    assert runs.slow.status == 127
    assert runs.slow.stderr == "sim/run: no-such-program: No such file or directory\n"


def test_the_log_says_when_the_card_falls_behind(runs):
    assert "card: behind the wall clock" in runs.slow_log


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM], ids=["SIGKILL", "SIGTERM"])
def test_qemu_and_the_card_die_with_it(tmp_path, number):
    process = start(tmp_path, "--", "sleep", "infinity")
    helpers = helpers_of(process)
    process.send_signal(number)
    assert finish(process).status == -number
    wait_for(lambda: have_ended(helpers))


def test_a_card_that_dies_ends_the_run(tmp_path):
    process = start(tmp_path, "--", "sleep", "infinity")
    qemu, card = helpers_of(process)
    os.kill(card, signal.SIGTERM)
    result = finish(process)
    assert result.status == OWN_FAILURE
    assert f"the card process died of signal {signal.SIGTERM:d}" in result.stderr
    assert have_ended([qemu])


def test_a_failed_boot_shows_the_console(tmp_path):
    for name in ("vmlinux", "initramfs.cpio", "debian.squashfs"):
        (tmp_path / name).symlink_to(TOP / "build/guest" / name)
    (tmp_path / "project.squashfs").write_bytes(bytes(4096))
    result = finish(start(tmp_path, "--", "true", environment={"SIM_GUEST": str(tmp_path)}))
    assert (result.status, result.stdout) == (OWN_FAILURE, b"")
    assert "on /project failed" in result.stderr
    assert "the guest did not boot" in result.stderr


def test_without_a_command_a_terminal_gets_a_shell(tmp_path):
    keyboard, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (31, 97))
    settings = termios.tcgetattr(terminal)
    process = start(tmp_path, stdin=terminal, stdout=terminal)
    screen = bytearray()

    def shows(text):
        if select.select([keyboard], [], [], 0)[0]:
            screen.extend(os.read(keyboard, 4096))
        assert process.poll() is None
        return text in screen

    try:
        wait_for(lambda: shows(b"root@tallycard"))
        os.write(keyboard, b"stty size\r")
        wait_for(lambda: shows(b"31 97"))
        os.write(keyboard, b"exit 3\r")
        assert finish(process).status == 3
        assert termios.tcgetattr(terminal) == settings
    finally:
        process.kill()
        os.close(keyboard)
        os.close(terminal)


@pytest.mark.parametrize(
    ("arguments", "explanation"),
    [
        ("--clock fast", "'fast' is not a frequency"),
        ("--clock 10", "from 2000 to"),
        ("--cards 0", "0 is out of range"),
        ("--share missing", "missing: No such file"),
        ("--share /dev/null", "not a folder"),
        ("--turbo", "unrecognized option"),
    ],
)
def test_bad_options_are_explained(tmp_path, arguments, explanation):
    result = finish(start(tmp_path, *arguments.split(), "--", "true", environment={"LC_ALL": "C"}))
    assert (result.status, result.stdout) == (OWN_FAILURE, b"")
    assert explanation in result.stderr
