# SPDX-License-Identifier: MIT
"""The figures of tallyd."""

from functools import cache

from bench.figure import Figure
from bench.rig.guest import measure

IDLE_SECONDS = 20
USUAL_EVENTS = 10_000
FLAT_KIB = 128


@cache
def _call_times() -> dict[str, float]:
    return dict(measure("service.call_times"))


def _read_cost(kind: str) -> Figure:
    ping, read = _call_times()["ping"], _call_times()[kind]
    measured = f"{read / ping:.2f} pings of {ping / 1e6:.1f} ms"
    return Figure(f"D-Bus read of a {kind}", measured, "2 pings", read <= 2 * ping)


def setting_read() -> Figure:
    return _read_cost("setting")


def reading_read() -> Figure:
    return _read_cost("reading")


def idle_wake_ups() -> Figure:
    count = measure("service.idle_wake_ups", str(IDLE_SECONDS))
    return Figure(f"Daemon's wake-ups in {IDLE_SECONDS} idle s", str(count), "0", count == 0)


def resident_memory() -> Figure:
    usual, tenfold = measure("service.resident_kib", str(USUAL_EVENTS))
    return Figure(
        "Daemon's memory, 10 times the events",
        f"{tenfold * 1024 / 1e6:.1f} MB, {tenfold - usual:+} KiB",
        f"10 MB, under {FLAT_KIB} KiB more",
        tenfold * 1024 < 10e6 and tenfold - usual < FLAT_KIB,
    )
