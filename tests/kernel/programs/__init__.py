# SPDX-License-Identifier: MIT
"""Small programs for the system calls that no stock tool makes."""

from pathlib import Path


def start_program(guest, name, *arguments):
    """Returns once it has said that it is ready."""
    script = guest.put(name, Path(__file__).with_name(name))
    process = guest.start(["python3", "-S", script, *arguments])
    guest.wait_until(lambda: "\n" in process.stdout or not process.is_running)
    assert process.stdout.startswith("ready\n"), process.stdout + process.stderr
    return process
