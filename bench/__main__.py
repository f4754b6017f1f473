# SPDX-License-Identifier: MIT
"""Prints each figure beside its target, and fails if one is missed."""

import sys

from bench import counter, pulse, watchdog

BENCHMARKS = (
    counter.count_rate,
    counter.compare_delay,
    counter.frequency_error,
    pulse.shortest_period,
    pulse.longest_period,
    pulse.trigger_delay,
    pulse.mean_frequency_error,
    watchdog.safe_delay,
)
ROW = "{:<38} {:<30} {:<26} {}"


def main() -> int:
    print(ROW.format("Figure", "Measured", "Target", "").rstrip())
    all_met = True
    for benchmark in BENCHMARKS:
        name, measured, target, is_met = benchmark()
        print(ROW.format(name, measured, target, "met" if is_met else "MISSED"), flush=True)
        all_met &= is_met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
