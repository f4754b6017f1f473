# SPDX-License-Identifier: MIT
"""The figures of the absolute-encoder ports."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from bench.figure import Figure
from bench.rig.encoder import EncoderCore, Raised
from bench.rig.encoder_settings import ENDAT_REST, OWN_LAG, SHORTEST_PERIOD, link_period
from bench.rig.model import CLOCK_HZ

TICKS_PER_US = CLOCK_HZ // 10**6
LONGEST_DELAY = 150
# A step on each tick, so that a position is right only if it equals its stamp.
STEP_A_TICK = {"speed": CLOCK_HZ}
TRACK_STEPS = 2**16
TRACK_HZ = (1_907, 10_007, 123_457, 499_979, 500_000, -499_979)


def _is_sound(port: EncoderCore, updates: list[Raised]) -> bool:
    are_right = all(each.position == each.stamp for each in updates)
    return are_right and not port.read("errors") and not port.device.violation


def _fast_endat(delay: int) -> EncoderCore:
    """With the short recovery time. The card measures the cable, as it does for the driver."""
    device = STEP_A_TICK | {"delay": f"{delay}ticks", "word": "0xb903=1"}
    port = EncoderCore("endat22", device, running=False, clock_period=626, patience=150_000)
    port.probe()
    port.set(delay=port.link.read("lag") - OWN_LAG, clock_period=SHORTEST_PERIOD, running=True)
    return port


def endat_clock() -> Figure:
    ports = [_fast_endat(delay) for delay in range(LONGEST_DELAY + 1)]
    good = [port for port in ports if _is_sound(port, port.updates(4))]
    hertz = CLOCK_HZ / max(link_period(port.settings) for port in ports)
    return Figure(
        "EnDat clock, 0 to 1.2 µs round trip",
        f"{hertz / 1e6:.3f} MHz, {len(good)} of {len(ports)} delays",
        "15.6 MHz",
        hertz >= 15.6e6 and good == ports,
    )


def _next_wait(port: EncoderCore) -> int:
    """The ticks from the end of the encoder's rest to the first edge of the next frame."""
    frames = port.device["frames"]
    port.model.run_until(lambda: port.device["frames"] > frames)
    return port.device["latched-at"] - port.device["idle-at"] - ENDAT_REST


def endat_rate() -> Figure:
    waits, rates, are_sound = [], [], True
    for delay in range(0, LONGEST_DELAY + 1, 5):
        port = _fast_endat(delay)
        updates = port.updates(4)
        waits.append(_next_wait(port))
        rates.append(CLOCK_HZ / max(b.stamp - a.stamp for a, b in pairwise(updates)))
        are_sound &= _is_sound(port, updates)
    return Figure(
        "EnDat's next frame, after the earliest",
        f"{max(waits) / TICKS_PER_US:.2f} µs; {min(rates) / 1e3:.0f} to {max(rates) / 1e3:.0f} k/s",
        "1 µs",
        are_sound and max(waits) <= TICKS_PER_US,
    )


def track_errors(
    hertz: int, ticks: int, device: dict[str, Any], **settings: Any
) -> Iterator[float]:
    """For each tick, the position less the shaft's at its stamp, in periods."""
    shaft = {"steps_per_period": TRACK_STEPS, "speed": hertz * TRACK_STEPS}
    port = EncoderCore("sincos", shaft | device, **settings)
    port.model.run(100)
    direction = -1 if port.settings.reverse else 1

    def error() -> float:
        position, stamp = port.sample()
        return position / 2**16 - direction * hertz * stamp / CLOCK_HZ

    # A track cannot know the period in which it starts.
    periods = round(error())
    for _ in range(ticks):
        port.model.run()
        yield error() - periods


def track_error() -> Figure:
    errors = (track_errors(hertz, 66_000, {"amplitude": 32767}) for hertz in TRACK_HZ)
    worst = max(abs(error) for each in errors for error in each)
    return Figure(
        "Sin/cos error, up to 500 kHz",
        f"at most 2^{math.log2(worst):.1f} periods",
        "2^-14 periods",
        worst <= 2**-14,
    )


def _working_clocks(protocol: str, periods: tuple[int, ...]) -> list[float]:
    def works(period: int, delay: int) -> bool:
        device = STEP_A_TICK | {"max_clock": "20MHz"}
        port = EncoderCore(protocol, device, clock_period=period, delay=delay, patience=150_000)
        return _is_sound(port, port.updates(3))

    delays = (0, 33, LONGEST_DELAY)
    return [CLOCK_HZ / period for period in periods if all(works(period, d) for d in delays)]


def _clock_range(name: str, protocol: str, target: str) -> Figure:
    periods = (1250, 625, 125, 63, 25, 13, 12, SHORTEST_PERIOD)
    clocks = _working_clocks(protocol, periods) or [0]
    measured = f"{min(clocks) / 1e3:.0f} kHz to {max(clocks) / 1e6:.3f} MHz"
    return Figure(name, measured, target, len(clocks) == len(periods))


def ssi_clock() -> Figure:
    return _clock_range("SSI clock", "ssi", "100 kHz to 10 MHz")


def biss_clock() -> Figure:
    return _clock_range("BiSS-C clock", "biss", "10 MHz")
