# SPDX-License-Identifier: MIT
"""Runs in the guest: prints "ready", makes a request of a PTP clock, and prints its errno or 0.

DEVICE stamps CHANNEL FLAGS, or DEVICE pulses FLAGS START PERIOD WIDTH in nanoseconds.
"""

import fcntl
import os
import struct
import sys

PTP_EXTTS_REQUEST2, PTP_PEROUT_REQUEST2 = 0x40103D0B, 0x40383D0C


def clock_time(nanoseconds):
    return struct.pack("qI4x", *divmod(nanoseconds, 10**9))


device, kind, *words = sys.argv[1:]
if kind == "stamps":
    request = PTP_EXTTS_REQUEST2, struct.pack("II8x", *map(int, words))
else:
    flags, start, period, width = map(int, words)
    fields = clock_time(start), clock_time(period), struct.pack("II", 0, flags), clock_time(width)
    request = PTP_PEROUT_REQUEST2, b"".join(fields)

print("ready", flush=True)
try:
    fcntl.ioctl(os.open(device, os.O_RDWR), *request)
    print(0)
except OSError as error:
    print(error.errno)
