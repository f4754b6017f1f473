# SPDX-License-Identifier: MIT
"""The sample stream, through stock iio_readdev."""

import errno
from bisect import bisect_right
from itertools import pairwise

import pytest

from tests.kernel.counter import TICKS_TO_COUNT
from tests.kernel.streams import CARD_TIME, SEQUENCE, read_samples, rows


def differences(values):
    return {later - earlier for earlier, later in pairwise(values)}


def check_against_the_stimulus(guest, counter, steps, rate):
    """Samples an encoder from before it starts until after it stops. Gives the samples' times."""
    channels = [f"count{counter.index}", CARD_TIME, SEQUENCE, "timestamp"]
    reader = guest.start(["iio_readdev", "-T", 0, "-b", 128, "tally", *channels])

    def samples():
        return rows(reader.stdout_bytes, len(channels))

    guest.wait_until(samples)
    pins = counter.pin("a"), counter.pin("b")
    move = f"tally-bench quadrature cnt{counter.index} --steps {steps} --rate {rate}"
    trace = guest.trace(1, *pins, during=move)
    guest.wait_until(lambda: samples()[-1][0] == steps)
    counts, times, sequence, stamps = zip(*samples(), strict=True)
    reader.stop()

    edges = sorted(trace.start + tick for pin in pins for tick, _ in trace[pin].edges)
    sign = steps // abs(steps)
    assert list(counts) == [sign * bisect_right(edges, time - TICKS_TO_COUNT) for time in times]
    assert list(sequence) == list(range(len(sequence)))
    assert min(differences(stamps)) > 0
    assert guest.read("$IIO/samples_lost") == "0"
    return times


def test_samples_match_the_stimulus_a_millisecond_apart(guest, counters):
    assert float(guest.read("$IIO/sampling_frequency")) == 1000
    times = check_against_the_stimulus(guest, counters[2], steps=-3000, rate=7700)
    assert differences(times) == {guest.clock // 1000}


@pytest.mark.clock(125_000_000)
def test_samples_match_the_stimulus_at_a_real_clock(guest, counter):
    guest.write("$IIO/sampling_frequency", 100_000)
    times = check_against_the_stimulus(guest, counter, steps=50_000, rate=31_000_000)
    assert differences(times) == {1250}


def test_any_subset_of_channels_is_read_right(guest, counters):
    counts = {"count0": 11, "count1": -22, "count2": 2**40, "count3": -(2**63)}
    for counter, count in zip(counters, counts.values(), strict=True):
        counter["count"] = count
    assert {name: int(guest.read(f"$IIO/in_{name}_raw")) for name in counts} == counts

    for names, others, buffer in [
        (["count3"], [], 100),
        (["count1", "count2"], ["timestamp"], 50),
        (["count0", "count3"], [SEQUENCE, "timestamp"], 7),
        ([], [CARD_TIME], 25),
        (list(counts), [CARD_TIME, SEQUENCE, "timestamp"], 50),
    ]:
        samples = read_samples(guest, 100, *names, *others, buffer=buffer)
        columns = dict(zip(names + others, zip(*samples, strict=True), strict=True))
        for name in names:
            assert set(columns[name]) == {counts[name]}
        if CARD_TIME in others:
            assert differences(columns[CARD_TIME]) == {guest.clock // 1000}
        if SEQUENCE in others:
            assert columns[SEQUENCE] == tuple(range(100))
        if "timestamp" in others:
            assert min(differences(columns["timestamp"])) > 0


def test_the_sampling_frequency_rounds_to_ticks_and_refuses_nonsense(guest):
    for asked, ticks in [("62.5", 1600), ("3000", 33), ("5000", 20)]:
        guest.write("$IIO/sampling_frequency", asked)
        assert guest.read("$IIO/sampling_frequency") == f"{guest.clock / ticks:.6f}"
        assert differences(time for (time,) in read_samples(guest, 10, CARD_TIME, buffer=10)) == {
            ticks
        }

    for bad in ("0", "-5", "-0.5", "fast", str(guest.clock)):
        assert guest.write_errno("$IIO/sampling_frequency", bad) in (errno.EINVAL, errno.ERANGE), (
            bad
        )
    assert float(guest.read("$IIO/sampling_frequency")) == 5000


def test_timestamps_are_on_the_chosen_clock(guest):
    def uptime():
        return float(guest.read("/proc/uptime").split()[0])

    def date():
        return float(guest.run(["date", "+%s.%N"]).stdout)

    for clock, now in [("realtime", date), ("boottime", uptime)]:
        guest.write("$IIO/current_timestamp_clock", f"{clock}\n")
        before = now()
        samples = read_samples(guest, 20, "count0", "timestamp", buffer=20)
        # The uptime is rounded down to hundredths.
        after = now() + 0.01
        assert all(before <= stamp / 1e9 <= after for _, stamp in samples), clock


def test_channels_are_labelled_and_all_64_bits_wide(guest):
    labels = [guest.read(f"$IIO/in_count{index}_label") for index in (0, 3, 16, 17)]
    assert labels == ["counter0", "counter3", "card-time", "sequence"]
    for device in ("$IIO", "$IIO_EVENTS"):
        types = {guest.read(path) for path in guest.glob(f"{device}/scan_elements/*_type")}
        assert types == {"le:s64/64>>0", "le:u64/64>>0"}
