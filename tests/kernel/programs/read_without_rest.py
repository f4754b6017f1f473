# SPDX-License-Identifier: MIT
"""Runs in the guest: prints "ready", and reads a device without blocking until that fails."""

import os
import sys

device = os.open(sys.argv[1], os.O_RDONLY | os.O_NONBLOCK)
buffer = bytearray(1 << 16)
print("ready", flush=True)
with open(device, "rb", buffering=0) as stream:
    while True:
        stream.readinto(buffer)
