# SPDX-License-Identifier: MIT
"""The kernel's messages."""

import os
import re

WARNING_PRIORITY = 4

# Of the boot's messages, only a splat or a complaint from the driver is ours.
OURS_AT_BOOT = re.compile(r"^(WARNING|BUG|Oops|tally \S+:)")

device = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)


def unread():
    while True:
        try:
            record = os.read(device, 8192).decode(errors="replace")
        except BlockingIOError:
            return
        except BrokenPipeError:
            yield True, "the kernel's log overflowed"
            continue
        fields, text = record.splitlines()[0].split(";", 1)
        # What user space writes here has a facility, and so a higher number.
        yield int(fields.split(",")[0]) <= WARNING_PRIORITY, text


kept = [message for message in unread() if OURS_AT_BOOT.match(message[1])]


def messages():
    """Pairs of whether it is a warning or worse, and its text."""
    kept.extend(unread())
    return kept


def forget():
    kept.clear()
