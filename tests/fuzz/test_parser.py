# SPDX-License-Identifier: MIT
"""A short, seeded run of what "make fuzz" does at length."""

import shutil
import subprocess

from tests.harness import TOP

RUNS = 1000


def test_the_fuzzer_finds_no_fault_near_the_example_sets(tmp_path):
    for example in TOP.glob("examples/*.ini"):
        shutil.copy(example, tmp_path)
    options = ["-seed=1", f"-runs={RUNS}", "-max_len=2048", f"-dict={TOP}/build/fuzz/words"]
    command = [TOP / "build/fuzz/parser", *options, tmp_path]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=600)
    log = result.stderr.decode(errors="replace")
    assert (result.returncode, f"Done {RUNS} runs" in log) == (0, True), log[-4000:]
