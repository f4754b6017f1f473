# SPDX-License-Identifier: MIT
"""Runs the cmocka programs: those that make names in UNIT_TESTS, or else all in build/unit."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.harness import TOP


def unit_programs():
    if "UNIT_TESTS" in os.environ:
        return [TOP / name for name in os.environ["UNIT_TESTS"].split()]
    built = sorted(Path(TOP, "build/unit").glob("*"))
    return [path for path in built if path.is_file() and os.access(path, os.X_OK)]


@pytest.mark.parametrize("program", unit_programs(), ids=lambda path: path.name)
def test_unit(program):
    environment = {**os.environ, "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"}
    assert subprocess.run([program], cwd=TOP, env=environment, timeout=600).returncode == 0
