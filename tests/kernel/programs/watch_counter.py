# SPDX-License-Identifier: MIT
"""Runs in the guest: watch_counter.py DEVICE EVENT:CHANNEL:COMPONENT...

Prints "ready", then a line of event, channel, component, value and status for each record.
"""

import fcntl
import os
import struct
import sys

ADD_WATCH, ENABLE_EVENTS = 0x40063E00, 0x3E01
EXTENSION, COUNT_SCOPE = 5, 2
RECORD = struct.Struct("QQ7Bx")

device = os.open(sys.argv[1], os.O_RDONLY)
for watch in sys.argv[2:]:
    event, channel, component = map(int, watch.split(":"))
    fcntl.ioctl(
        device, ADD_WATCH, bytes([EXTENSION, COUNT_SCOPE, channel, component, event, channel])
    )
fcntl.ioctl(device, ENABLE_EVENTS)
print("ready", flush=True)

while True:
    _, value, _, _, _, component, event, channel, status = RECORD.unpack(
        os.read(device, RECORD.size)
    )
    print(event, channel, component, value, status, flush=True)
