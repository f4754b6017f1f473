# SPDX-License-Identifier: MIT
"""The IIO streams, read with stock tools."""

import struct
from itertools import pairwise
from typing import NamedTuple

from tests.kernel.counter import FLAGS

CARD_TIME, SEQUENCE, INPUTS, OUTPUTS = "count16", "count17", "count22", "count23"
SIGNAL_TO_PIN, SIGNAL_TO_SAMPLE = 2, 3  # ticks
LOSS = 255
COUNTER_KIND = 1


def rows(data, columns):
    """The whole scans in some bytes."""
    scan = struct.Struct(f"<{columns}q")
    return list(scan.iter_unpack(data[: len(data) - len(data) % scan.size]))


def differences(values):
    return {later - earlier for earlier, later in pairwise(values)}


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


def await_reader(guest, folder):
    """Until another program has enabled the buffer."""
    guest.wait_until(lambda: guest.read(f"{folder}/buffer/enable") == "1")
    # That shows before the driver has started. A write waits for it.
    guest.write(f"{folder}/buffer/enable", 1)


class SampleStream:
    """Samples, which collect from now on and are read from the first look.

    Give the channels in the order of a scan.
    """

    def __init__(self, guest, *channels, folder="$IIO"):
        self._guest, self._folder, self._columns = guest, folder, len(channels)
        self.reader = None
        guest.write(f"{folder}/buffer/enable", 0)
        for switch in guest.glob(f"{folder}/scan_elements/*_en"):
            guest.write(switch, int(switch.split("_")[-2] in channels))
        guest.write(f"{folder}/buffer/watermark", 1)
        guest.write(f"{folder}/buffer/enable", 1)

    @property
    def due(self):
        return int(self._guest.read(f"{self._folder}/samples_due"))

    @property
    def lost(self):
        return int(self._guest.read(f"{self._folder}/samples_lost"))

    def so_far(self):
        if not self.reader:
            self.reader = self._guest.start(["cat", device_node(self._guest, self._folder)])
        return rows(self.reader.stdout_bytes, self._columns)

    def at_least(self, count):
        self._guest.wait_until(lambda: len(self.so_far()) >= count)
        return self.so_far()

    def finish(self):
        """Ends the triggers. Gives all the samples, which with the lost are those that were due."""
        self._guest.write(f"{self._folder}/sampling_trigger", "low")
        kept = self.due - self.lost
        samples = self.at_least(kept)
        assert len(samples) == kept
        self.reader.stop()
        return samples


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
