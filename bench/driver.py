# SPDX-License-Identifier: MIT
"""The figures of the driver's side of streaming."""

from bench.figure import Figure
from bench.rig.guest import measure

FLAT_KIB = 256


def host_stall() -> Figure:
    milliseconds = measure("driver.samples_before_a_loss") / 1000
    return Figure(
        "Host stall, 1 M/s of all channels", f"{milliseconds:.0f} ms", "100 ms", milliseconds >= 100
    )


def bus_traffic() -> Figure:
    reads, interrupts, block = measure("driver.traffic_per_block")
    return Figure(
        f"Cost of a block of {block} samples",
        f"{reads:.1f} reads, {interrupts:.2f} interrupts",
        "no read a sample, 1 interrupt",
        reads < block / 20 and interrupts <= 1,
    )


def _driver_cost(channels: str) -> Figure:
    ratio = measure("driver.cost_beside_a_copy", channels)
    return Figure(f"Driver cost, {channels} channels", f"{ratio:.2f} plain copies", "", None)


def plain_cost() -> Figure:
    return _driver_cost("plain")


def timestamped_cost() -> Figure:
    return _driver_cost("timestamped")


def all_channels_cost() -> Figure:
    return _driver_cost("all")


def timestamp_error() -> Figure:
    error, doubt, read = (nanoseconds / 1000 for nanoseconds in measure("driver.timestamp_error"))
    measured = f"{error:.0f} ± {doubt:.0f} us; a read {read:.0f} us"
    return Figure("Host-clock error of a timestamp", measured, "", None)


def memory_growth() -> Figure:
    growth = measure("driver.kernel_memory_growth")
    return Figure(
        "Kernel memory, 10 times the run",
        f"{growth:+} KiB",
        f"under {FLAT_KIB} KiB more",
        growth < FLAT_KIB,
    )
