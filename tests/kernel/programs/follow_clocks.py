# SPDX-License-Identifier: MIT
"""Runs in the guest: prints "ready", then timestamps beside the host clock that they should be on.

It takes the sysfs folders of a card and of one of its IIO streams, whose scan must be card time
and timestamp. Meanwhile it steers the host's clocks by 10%, and sets TAI apart from real time.
Each line has a clock, the least step between timestamps, and one timestamp between its bounds.
"""

import ctypes
import glob
import os
import struct
import sys
import time
from itertools import pairwise

ADJ_TAI, ADJ_TICK = 0x80, 0x4000
NOMINAL_TICK_US = 10_000
# A coarse clock only shows the time less often.
CLOCKS = {
    "realtime": time.CLOCK_REALTIME,
    "realtime_coarse": time.CLOCK_REALTIME,
    "monotonic": time.CLOCK_MONOTONIC,
    "monotonic_coarse": time.CLOCK_MONOTONIC,
    "monotonic_raw": time.CLOCK_MONOTONIC_RAW,
    "boottime": time.CLOCK_BOOTTIME,
    "tai": time.CLOCK_TAI,
}
card, stream = sys.argv[1:]
(latch,) = glob.glob(f"{card}/counter[0-9]*/count0/action")


def write(path, text):
    with open(path, "w") as attribute:
        attribute.write(f"{text}\n")


def steer(tick_us, tai_offset):
    timex = struct.pack("I44xq32xq112x", ADJ_TAI | ADJ_TICK, tai_offset, tick_us)
    assert ctypes.CDLL(None).adjtimex(ctypes.create_string_buffer(timex)) >= 0


def read_past_now(device, stamps):
    with open(f"{card}/tally/card_time") as attribute:
        now = int(attribute.read())
    write(latch, "latch")
    ticks = 0
    while ticks <= now:
        scans = list(struct.iter_unpack("2q", os.read(device, 2**20)))
        stamps += [stamp for _, stamp in scans]
        ticks = scans[-1][0]


def bracket(device, clock, stamps):
    """The bounds hold however unevenly the card runs: the first read makes the driver look."""
    before = time.clock_gettime_ns(clock)
    read_past_now(device, stamps)
    read_past_now(device, stamps)
    return before, stamps[-1], time.clock_gettime_ns(clock)


def follow(name, tick_us):
    write(f"{stream}/current_timestamp_clock", name)
    device, stamps = os.open(f"/dev/{os.path.basename(stream)}", os.O_RDONLY), []
    write(f"{stream}/buffer/enable", 1)
    first = last = bracket(device, CLOCKS[name], stamps)
    steer(tick_us, 37)
    # Until the steering has moved the clock by more than the bounds leave open.
    while last[0] - first[2] < (20 if name == "monotonic" else 0) * (last[2] - last[0]):
        last = bracket(device, CLOCKS[name], stamps)
    write(f"{stream}/buffer/enable", 0)
    os.close(device)
    print(name, min(b - a for a, b in pairwise(stamps)), *last)


print("ready", flush=True)
try:
    steer(NOMINAL_TICK_US, 37)
    for clock_name in CLOCKS:
        follow(clock_name, 9000 if clock_name.startswith("monotonic") else 11_000)
finally:
    steer(NOMINAL_TICK_US, 0)
