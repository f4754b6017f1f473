# SPDX-License-Identifier: MIT
"""Plants each fault of tests/planted/faults.toml in turn, and expects its tests to fail."""

import argparse
import re
import signal
import subprocess
import sys
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[1]
LOGS = TOP / "build/planted"
TESTS_FAILED = 1  # pytest's status


@dataclass
class Fault:
    name: str
    effect: str
    file: str
    right: str
    wrong: str
    tests: Sequence[str]
    # What make must build for those tests.
    goals: Sequence[str] = ("sim",)

    def applied_to(self, source: str) -> str:
        if source.count(self.right) != 1:
            raise ValueError(f"{self.name}: {self.file} must have its right text exactly once")
        return source.replace(self.right, self.wrong)


def read_faults() -> list[Fault]:
    table = tomllib.loads((TOP / "tests/planted/faults.toml").read_text())
    return [Fault(**row) for row in table["fault"]]


@contextmanager
def planted(fault: Fault) -> Iterator[None]:
    path = TOP / fault.file
    source = path.read_text()
    faulty = fault.applied_to(source)
    try:
        path.write_text(faulty)
        yield
    finally:
        path.write_text(source)


def first_failure(fault: Fault) -> str | None:
    """A fault that does not build, or a test that does not start, proves nothing."""
    pytest = [sys.executable, "-m", "pytest", "--exitfirst", *fault.tests]
    path = LOGS / f"{fault.name}.log"
    with planted(fault), path.open("w") as log:
        if subprocess.run(["make", *fault.goals], cwd=TOP, stdout=log, stderr=log).returncode:
            sys.exit(f"{fault.name}: it does not build; see {path}")
        status = subprocess.run(pytest, cwd=TOP, stdout=log, stderr=log).returncode
    if status == 0:
        return None
    failure = re.search(r"^(?:FAILED|ERROR) (\S+)", path.read_text(), re.MULTILINE)
    if status != TESTS_FAILED or not failure or "ERROR at setup" in path.read_text():
        sys.exit(f"{fault.name}: its tests did not run; see {path}")
    return failure[1]


def main() -> int:
    faults = {fault.name: fault for fault in read_faults()}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="FAULT", help="by default, all")
    names = parser.parse_args().names or list(faults)
    if unknown := [name for name in names if name not in faults]:
        parser.error(f"there is no fault {unknown[0]!r}; there are {', '.join(faults)}")

    # The source is put back on the way out.
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    LOGS.mkdir(parents=True, exist_ok=True)
    missed = 0
    for name in names:
        failure = first_failure(faults[name])
        missed += failure is None
        outcome = f"caught by {failure}" if failure else f"MISSED: {faults[name].effect}"
        print(f"{name}: {outcome}", flush=True)
    print(f"{len(names) - missed} caught, {missed} missed")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
