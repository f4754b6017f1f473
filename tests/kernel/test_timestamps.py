# SPDX-License-Identifier: MIT
"""The IIO channel `timestamp`."""

import pytest

from tests.kernel.programs import start_program


@pytest.mark.parametrize("stream", ["$IIO", "$IIO_EVENTS"])
def test_timestamps_follow_each_host_clock_as_it_is_steered(guest, stream):
    guest.write("$IIO/sampling_frequency", 200)
    for channel in ("count16", "timestamp"):
        guest.write(f"{stream}/scan_elements/in_{channel}_en", 1)
    guest.write(f"{stream}/buffer/length", 64)
    lines = start_program(guest, "follow_clocks.py", "$CARD", stream).wait().stdout.splitlines()

    assert len(lines[1:]) == 7
    for clock, *numbers in map(str.split, lines[1:]):
        least_step, before, stamp, after = map(int, numbers)
        assert least_step > 0, clock
        assert before <= stamp <= after, clock
