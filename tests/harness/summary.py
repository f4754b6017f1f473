# SPDX-License-Identifier: MIT
"""Ends a run with "N passed, N failed, N skipped", in which each test counts once."""

from collections import Counter

import pytest

outcomes = {}


def pytest_runtest_logreport(report):
    # A failure in set-up or tear-down is the test's own.
    if report.failed or (
        outcomes.get(report.nodeid) != "failed" and (report.skipped or report.when == "call")
    ):
        outcomes[report.nodeid] = report.outcome


def pytest_collectreport(report):
    if not report.passed:
        outcomes[report.nodeid] = report.outcome


@pytest.hookimpl(trylast=True)
def pytest_unconfigure():
    counts = Counter(outcomes.values())
    print(", ".join(f"{counts[outcome]} {outcome}" for outcome in ("passed", "failed", "skipped")))
