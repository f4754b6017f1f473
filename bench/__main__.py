# SPDX-License-Identifier: MIT
"""Prints each figure beside its target, and fails if one is missed.

Arguments choose figures by module or function, such as "stream" or "host_stall".
"""

import sys

from bench import bridge, canopen, counter, daemon, driver, encoder, motion, pulse, stream, watchdog

BENCHMARKS = (
    counter.count_rate,
    counter.compare_delay,
    counter.frequency_error,
    pulse.shortest_period,
    pulse.longest_period,
    pulse.trigger_delay,
    pulse.mean_frequency_error,
    watchdog.safe_delay,
    encoder.endat_clock,
    encoder.endat_rate,
    encoder.track_error,
    encoder.ssi_clock,
    encoder.biss_clock,
    motion.target_delay,
    motion.trigger_delay,
    motion.limit_switch_delay,
    motion.count_rate,
    stream.card_to_memory,
    stream.event_time,
    bridge.pcie_rate,
    driver.host_stall,
    driver.bus_traffic,
    driver.plain_cost,
    driver.timestamped_cost,
    driver.all_channels_cost,
    driver.timestamp_error,
    driver.memory_growth,
    daemon.setting_read,
    daemon.reading_read,
    daemon.idle_wake_ups,
    daemon.resident_memory,
    canopen.engine_rate,
    canopen.sync_to_tpdo,
)
ROW = "{:<38} {:<30} {:<30} {}"


def main(wanted: set[str]) -> int:
    names = {each: {each.__module__.removeprefix("bench."), each.__name__} for each in BENCHMARKS}
    known = set().union(*names.values())
    if unknown := wanted - known:
        print(f"no figure is named {min(unknown)}; there are:", *sorted(known), file=sys.stderr)
        return 2

    print(ROW.format("Figure", "Measured", "Target", "").rstrip())
    all_met = True
    for benchmark in (each for each in BENCHMARKS if not wanted or wanted & names[each]):
        name, measured, target, is_met = benchmark()
        verdict = "" if is_met is None else "met" if is_met else "MISSED"
        print(ROW.format(name, measured, target, verdict).rstrip(), flush=True)
        all_met &= verdict != "MISSED"
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main(set(sys.argv[1:])))
