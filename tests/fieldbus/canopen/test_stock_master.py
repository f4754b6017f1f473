# SPDX-License-Identifier: MIT
"""The Python package canopen, which knows the node only from its EDS file."""

import io
import json
import tarfile
from itertools import pairwise
from pathlib import Path

import canopen

STATION = "2cnt-2pwm=0 ssi=0 di=io0,io1 do=io4"


def package():
    """Debian 12 lacks it, so the guest gets the host's, which is pure Python."""
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as tar:
        tar.add(Path(canopen.__file__).parent, "canopen")
    return archive.getvalue()


def test_it_uploads_every_object_remaps_a_pdo_and_follows_an_encoder(guest, can):
    guest.run(["tar", "-x"], stdin=package())
    guest.put("master.py", Path(__file__).with_name("stock_master.py"))
    sheet = guest.run(["tally-canopen", "--eds", *STATION.split()]).stdout
    guest.put("station.eds", sheet)
    guest.bench("encoder enc0 ssi --bits 25 --position 1000")
    can.start_node(STATION)
    can.stop_listening()

    result = guest.run(["python3", "master.py"], timeout=900)
    uploaded, wrong, positions = json.loads(result.stdout)
    assert (uploaded, wrong) == (sheet.count("AccessType=r"), [])
    up = positions[: positions.index(650) + 1]
    down = positions[len(up) - 1 :]
    assert (positions[0], 400 in up, positions[-1]) == (0, True, -350)
    assert all(a < b for a, b in pairwise(up))
    assert all(a > b for a, b in pairwise(down))
