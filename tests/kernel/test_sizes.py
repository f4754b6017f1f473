# SPDX-License-Identifier: MIT
"""The driver on the smallest card and on the largest."""

import pytest

from tests.kernel.channels import run_exported
from tests.kernel.counter import Counter
from tests.kernel.gpio_tools import GpioTools
from tests.kernel.probes import shape
from tests.kernel.streams import EventStream, read_samples

# These models are not optimised.
pytestmark = [pytest.mark.services, pytest.mark.clock(20_000)]


@pytest.mark.parametrize("size", [pytest.param(n, marks=pytest.mark.channels(n)) for n in (1, 8)])
def test_every_channel_is_found_and_the_last_ones_work(guest, size):
    last = size - 1
    for kind in ("pulse", "encoder", "motion", "io", "timer"):
        assert len(guest.glob(f"$CARD/{kind}[0-9]")) == size, kind
    assert int(guest.read("$COUNTER/num_counts")) == 2 * size

    counter, events = Counter(guest, last), EventStream(guest)
    counter["compare0"] = 7
    assert counter.turn(12) == 12
    (event,) = guest.wait_until(events.so_far)
    assert (event.source & 0xFF, event.name, event.position) == (last, "compare0", 7)
    assert read_samples(guest, 2, f"count{last}", buffer=2) == [(12,), (12,)]
    assert guest.sh(f"tallyctl get counter{last}.position").stdout == "12\n"

    run_exported(guest, last, period=100, high=25)
    assert shape(guest, f"pwm{last}_p") == (100, 25)

    for level in (1, 0):
        guest.bench(f"set io{last} {level}")
        assert GpioTools(guest).get(f"io{last}") == [level]


@pytest.mark.channels(8)
def test_all_events_of_the_largest_card_fit_a_vcd(guest):
    guest.sh("tallyctl record --events --duration 1ms -o events.vcd")
    assert guest.read("events.vcd").count("$var") > 512
