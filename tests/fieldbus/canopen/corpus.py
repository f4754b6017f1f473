# SPDX-License-Identifier: MIT
"""Writes conversations from which the fuzzer can start, into the folder that is named."""

import sys
from pathlib import Path

CONVERSATIONS = {
    "guarding": "601#2B0C100064000000 601#2F0D100003000000 000#0101 201#0F 701#R 701#R",
    "heartbeat": "601#2316100164000200 601#2B17100064000000 702#05 000#0201 000#8101",
    "segments": "601#4008100000000000 601#6000000000000000 601#2100620101000000"
    " 601#0D01000000000000",
    "mapping": "601#2F00160000000000 601#2300160110010859 601#2F00160001000000"
    " 601#2F00140201000000 601#2F00180201000000 000#0100 201#0200 080# 181#R",
    "master": "601#23801F0011000000 601#23811F020F026400 601#2310100173617665 000#8201 702#00"
    " 601#2F821F0204000000",
    "modules": "601#2340580380838B8C 601#4005580300000000 601#2301580300210D8D"
    " 601#2310200168727374 601#231110016C6F6164",
}
PAUSE = 20
RTR_FLAG = 0x4000


def step(frame):
    """As fuzzer.c reads it."""
    identifier, payload = frame.split("#")
    data = b"" if payload == "R" else bytes.fromhex(payload)
    flagged = int(identifier, 16) | (RTR_FLAG if payload == "R" else 0)
    return bytes([PAUSE, *flagged.to_bytes(2), len(data)]) + data.ljust(8, b"\0")


def write(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, frames in CONVERSATIONS.items():
        (folder / name).write_bytes(b"".join(map(step, frames.split())))


if __name__ == "__main__":
    write(Path(sys.argv[1]))
