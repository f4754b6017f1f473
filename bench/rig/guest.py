# SPDX-License-Identifier: MIT
"""Asks bench/guest/measure.py for measurements. All of them share one boot of the virtual card."""

import json
import subprocess
from functools import cache
from typing import Any

from bench.rig.model import ROOT

CLOCK = "1MHz"


@cache
def _guest() -> subprocess.Popen[str]:
    """It ends with its input, and so with this program."""
    command = [f"{ROOT}/sim/run", f"--clock={CLOCK}", f"--share={ROOT}/bench/guest", "--"]
    command += ["python3", "-B", "-S", "/mnt/share/measure.py"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def measure(*words: str) -> Any:
    guest = _guest()
    assert guest.stdin
    assert guest.stdout
    print(*words, file=guest.stdin, flush=True)
    if answer := guest.stdout.readline():
        return json.loads(answer)
    raise RuntimeError(f"the guest ended with status {guest.wait()}")
