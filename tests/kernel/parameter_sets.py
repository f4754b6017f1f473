# SPDX-License-Identifier: MIT
"""The format of the binary attribute "parameters"."""

import struct
from typing import NamedTuple

PARAMETERS = "$CARD/tally/parameters"
HEADER = struct.Struct("IHHII")
RECORD = struct.Struct("BBHIq")
MAGIC = int.from_bytes(b"TPRM", "little")
DRY_RUN = NONE = 1
COUNTER, IO = 1, 3


class Record(NamedTuple):
    kind: int
    channel: int
    id: int
    flags: int
    value: int


def setting(channel, id_, value):
    """Of a counter."""
    return Record(COUNTER, channel, id_, NONE if value is None else 0, value or 0)


def defaults(channel):
    return setting(channel, 0, 0)


def pack(every, *, magic=MAGIC, version=1, flags=0, count=None):
    header = HEADER.pack(magic, version, flags, len(every) if count is None else count, 0)
    return header + b"".join(RECORD.pack(*record) for record in every)


def records(data):
    magic, version, _, count, _ = HEADER.unpack_from(data)
    every = [Record(*fields) for fields in RECORD.iter_unpack(data[HEADER.size :])]
    assert (magic, version, count) == (MAGIC, 1, len(every))
    return every


def generation(data):
    return HEADER.unpack_from(data)[-1]


def write_set(guest, every, **header):
    """One that fits in a page."""
    data = pack(every, **header)
    assert guest.write(PARAMETERS, data) == len(data)
