# SPDX-License-Identifier: MIT
"""The IIO streams, read with stock tools."""

import struct
from typing import NamedTuple

from tests.kernel.counter import FLAGS

CARD_TIME, SEQUENCE = "count16", "count17"
LOSS = 255
COUNTER_KIND = 1


def rows(data, columns):
    """The whole scans in some bytes."""
    scan = struct.Struct(f"<{columns}q")
    return list(scan.iter_unpack(data[: len(data) - len(data) % scan.size]))


def read_samples(guest, count, *channels, buffer=50):
    command = ["iio_readdev", "-T", 0, "-b", buffer, "-s", count, "tally", *channels]
    samples = rows(guest.run(command).stdout_bytes, len(channels))
    assert len(samples) == count
    return samples


def device_node(guest, folder):
    return "/dev/" + guest.expand(folder).rsplit("/", 1)[1]


def enable_buffer(guest, folder, length):
    """With all its channels."""
    for switch in guest.glob(f"{folder}/scan_elements/*_en"):
        guest.write(switch, 1)
    guest.write(f"{folder}/buffer/length", length)
    guest.write(f"{folder}/buffer/enable", 1)


class Event(NamedTuple):
    time: int
    sequence: int
    source: int
    type: int
    position: int
    lost: int
    timestamp: int

    @property
    def name(self):
        return "loss" if self.type == LOSS else FLAGS[self.type]


class EventStream:
    """The device "tally-events", which collects from now on, and is read from the first look."""

    def __init__(self, guest, length=1024):
        self._guest = guest
        self._reader = None
        enable_buffer(guest, "$IIO_EVENTS", length)

    def so_far(self):
        if not self._reader:
            self._reader = self._guest.start(["cat", device_node(self._guest, "$IIO_EVENTS")])
        return [Event(*row) for row in rows(self._reader.stdout_bytes, len(Event._fields))]

    def of(self, counter):
        """All of its events up to now. One from the last counter marks where they end."""
        marks = len(self._from(3))
        self._guest.write("$COUNTER/count3/action", "latch")
        self._guest.wait_until(lambda: len(self._from(3)) > marks)
        return self._from(counter.index)

    def _from(self, index):
        return [event for event in self.so_far() if event.source == COUNTER_KIND << 8 | index]
