# SPDX-License-Identifier: MIT
"""The figure of the output watchdog."""

from collections.abc import Iterator

from bench.figure import Figure
from bench.rig.card import BareCard
from bench.rig.encoding import select
from bench.rig.settings import Output

LONGEST_DELAY = 8


def _delays(timeout: int) -> Iterator[int]:
    """For each output pin, the ticks from the end of the time-out to its fall."""
    card = BareCard()
    for counter in card.counters:
        counter.stage(output0=Output(level=True), output1=Output(level=True))
    for channel in card.pulses:
        channel.stage(mode="pwm", period=2, width=2)
        channel.parts["pin_d"].write(source=select("!low"))
    for pin in card.ios:
        pin.write(source=select("!low"), pushes=1)
    card.watchdog.set(timeout=timeout, enable=1)
    expiry = card.feed() + timeout

    sizes = dict.fromkeys(("cnt_do0_o", "cnt_do1_o"), len(card.counters))
    sizes |= dict.fromkeys(("pwm_p_o", "pwm_d_o"), len(card.pulses)) | {"io_oe_o": len(card.ios)}
    active = {(port, bit) for port, size in sizes.items() for bit in range(size)}
    while active and card.model.tick < expiry + 100:
        safe = {(port, bit) for port, bit in active if not card.model[port] >> bit & 1}
        yield from [card.model.tick - expiry] * len(safe)
        active -= safe
        card.model.run()
    if active:
        raise TimeoutError(f"{sorted(active)} stay active")


def safe_delay() -> Figure:
    delays = [delay for timeout in (100, 257, 4096) for delay in _delays(timeout)]
    return Figure(
        "Watchdog expiry to safe outputs",
        f"{min(delays)} to {max(delays)} clocks, {len(delays)} cases",
        f"{LONGEST_DELAY} clocks",
        0 <= min(delays) <= max(delays) <= LONGEST_DELAY,
    )
