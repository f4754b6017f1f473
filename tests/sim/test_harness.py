# SPDX-License-Identifier: MIT
"""The harness that the system tests trust."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.harness import TOP


def test_users_differ_in_the_group_tally(guest):
    assert guest.sh("id -Gn", user="member").stdout.split() == ["member", "tally"]
    assert guest.sh("id -Gn", user="stranger").stdout.split() == ["stranger"]


def test_files_give_their_bytes_and_errors(guest):
    guest.put("secret", b"\0\xff", mode=0o600)
    assert guest.get("secret") == b"\0\xff"
    assert guest.write_errno("secret", 1, user="member") == errno.EACCES
    assert guest.write_errno("missing", 1) == errno.ENOENT
    assert guest.write_errno("secret", 1) == 0
    assert guest.read("secret") == "1"


def test_a_failing_or_endless_command_fails_the_test(guest):
    with pytest.raises(AssertionError, match="gave status 1"):
        guest.sh("false; true")
    with pytest.raises(AssertionError, match="still runs"):
        guest.sh("sleep infinity", timeout=0)


def test_tests_are_kept_apart_and_a_kernel_warning_fails_one():
    session = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", Path(__file__).with_name("sample_session.py")],
        cwd=TOP,
        env={name: value for name, value in os.environ.items() if name != "CAPTURES"},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert session.stdout.splitlines()[-1] == "2 passed, 1 failed, 1 skipped", session.stdout
    assert "the kernel warned:\ntmpfs: Unknown parameter" in session.stdout
    assert session.returncode == 1
