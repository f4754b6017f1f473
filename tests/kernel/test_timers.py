# SPDX-License-Identifier: MIT
"""Outputs that switch at a card time."""

import errno

from tests.kernel.streams import CARD_TIME, SIGNAL_TO_PIN, SIGNAL_TO_SAMPLE, SampleStream


def set_in_time(guest, pins, **offsets):
    """Sets timer1 to times ahead, further each try until the host is quick enough.

    Gives the time that the offsets count from, and a trace of all that followed.
    """
    lead = guest.clock
    while True:
        with guest.tracing(*pins) as trace:
            origin = guest.card_time() + lead
            for name, offset in offsets.items():
                guest.write(f"$CARD/timer1/{name}", origin + offset)
            was_in_time = int(guest.read("$CARD/tally/card_time")) < origin
            guest.bench(f"wait {lead + max(offsets.values())}ticks")
        if was_in_time:
            return origin, trace
        lead *= 2


def test_pins_switch_on_the_very_tick(guest, counter):
    guest.write("$CARD/io2/output", "timer1.out")
    counter["pin_do1"] = "timer1.out"
    guest.write("$IIO/sampling_trigger", "timer1.out")
    stream = SampleStream(guest, CARD_TIME)
    origin, trace = set_in_time(guest, ["io2", "cnt0_do1"], on_at=0, off_at=1)

    start = origin - trace.start
    for pin in trace:
        assert trace[pin].edges[-2:] == [(start, 1), (start + 1, 0)], pin
    assert stream.finish()[-1] == (origin - SIGNAL_TO_PIN + SIGNAL_TO_SAMPLE,)


def test_the_level_follows_from_the_times_in_any_order(guest):
    guest.write("$CARD/io0/output", "timer0.out")
    never = 2**62
    for on, off, level in [
        ("none", "none", 0),
        (1, "none", 1),
        (1, 2, 0),
        (3, 2, 1),
        (never, 2, 0),
        (never, never + 1, 0),
        (never + 2, never + 1, 1),
        ("none", never, 1),
        (7, never, 1),
    ]:
        guest.write("$CARD/timer0/on_at", on)
        guest.write("$CARD/timer0/off_at", off)
        assert int(guest.read("$CARD/timer0/level")) == level, (on, off)
    assert guest.bench("get io0") == "1"
    assert guest.write_errno("$CARD/timer0/off_at", 7) == errno.EINVAL
    assert guest.write_errno("$CARD/timer0/on_at", -1) in (errno.EINVAL, errno.ERANGE)
    assert not guest.exists("$CARD/timer2")
