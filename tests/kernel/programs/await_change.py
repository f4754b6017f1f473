# SPDX-License-Identifier: MIT
"""Runs in the guest: prints "ready", and ends when poll() says that the attribute has changed."""

import os
import select
import sys

attribute = os.open(sys.argv[1], os.O_RDONLY)
os.read(attribute, 16)
poller = select.poll()
poller.register(attribute, select.POLLPRI)
print("changed already" if poller.poll(0) else "ready", flush=True)
poller.poll()
