# SPDX-License-Identifier: MIT
"""The sample stream, through stock iio_readdev."""

import errno
from bisect import bisect_right
from decimal import Decimal

import pytest

from tests.kernel.channels import Pulse
from tests.kernel.counter import MS, TICKS_TO_COUNT
from tests.kernel.probes import stimulate
from tests.kernel.streams import (
    CARD_TIME,
    INPUTS,
    OUTPUTS,
    SEQUENCE,
    SampleStream,
    await_reader,
    device_node,
    differences,
    read_samples,
    rows,
)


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


def level_at(trace, pin, time):
    """As a sample of that card time should show it."""
    waveform = trace[pin]
    changes = bisect_right(
        [tick for tick, _ in waveform.edges], time - TICKS_TO_COUNT - trace.start
    )
    return waveform.initial ^ changes % 2


def test_pins_counts_and_latches_are_of_one_tick(guest, counters):
    counters[1].set(latch="cnt1_di", events=0, pin_do1="cnt1_z")
    Pulse(guest, 2).set(mode="pwm", period=23, high_time=9, enable=1)
    guest.write("$IIO/sampling_trigger", "io7")
    stream = SampleStream(guest, "count1", CARD_TIME, INPUTS, OUTPUTS, "count33")

    def wave(period, high, phase=0):
        return [(start, start + high) for start in range(phase, 2000, period)]

    # These periods have no common factor, so a sample falls on each side of each kind of edge.
    waves = {"cnt1_a": wave(8, 4), "cnt1_b": wave(8, 4, 2), "cnt1_z": wave(5, 2)}
    waves |= {"cnt1_di": wave(17, 3), "cnt3_di": wave(7, 1), "io2": wave(3, 1), "io7": wave(11, 5)}
    trace = stimulate(guest, "cnt1_do1", "pwm2_p", **waves)
    inputs = {"cnt1_a": 4, "cnt1_b": 5, "cnt1_z": 6, "cnt1_di": 7, "cnt3_di": 15}
    inputs |= {"io2": 34, "io7": 39}
    steps = sorted(tick for pin in ("cnt1_a", "cnt1_b") for tick, _ in trace[pin].edges)

    def expected(tick):
        time = trace.start + tick + TICKS_TO_COUNT
        latches = [edge for edge in trace["cnt1_di"].rising if edge <= tick]
        return (
            bisect_right(steps, tick),
            time,
            sum(level_at(trace, pin, time) << bit for pin, bit in inputs.items()),
            level_at(trace, "cnt1_do1", time) << 3 | level_at(trace, "pwm2_p", time) << 20,
            bisect_right(steps, latches[-1]),
        )

    assert stream.finish() == [expected(tick) for tick in trace["io7"].rising]


def test_all_channels_at_once_agree_with_sysfs(guest, counters):
    guest.write("$IIO/sampling_frequency", 200)
    for counter, rate in zip(counters[:3], (2000, -5000, 1000), strict=True):
        counter.set(events=0, count=counter.index + 7, action="latch", multiplier=counter.index + 1)
        counter.set(measure_window_ns=20 * MS, measure="period" if rate < 0 else "frequency")
        steps = 10**8 * rate // abs(rate)
        guest.start(f"tally-bench quadrature cnt{counter.index} --steps {steps} --rate {abs(rate)}")
    counters[3].set(count=-9, action="latch")

    expected = {32: 7, 33: 8, 34: 9, 35: -9, 3: -9, 48: 2000, 49: -5000, 50: 1000, 51: 0}
    expected |= {64: 500, 65: Decimal("0.0016"), 66: 750}
    scales = {index: Decimal(guest.read(f"$IIO/in_count{index}_scale")) for index in (48, 64)}

    def in_units(index, raw):
        return raw * scales.get(index // 16 * 16, 1)

    def from_sysfs():
        return {n: in_units(n, int(guest.read(f"$IIO/in_count{n}_raw"))) for n in expected}

    guest.wait_until(lambda: all(counter["measurement"] != "none" for counter in counters[:3]))
    guest.wait_until(lambda: from_sysfs() == expected)
    indices = sorted({*range(4), 16, 17, 22, 23, *expected, 67})
    # More than the driver converts at a time.
    samples = read_samples(guest, 200, *(f"count{n}" for n in indices), "timestamp", buffer=200)
    columns = dict(zip([*indices, "timestamp"], zip(*samples, strict=True), strict=True))

    for index, value in {**expected, 67: 0}.items():
        assert {in_units(index, raw) for raw in columns[index]} == {value}, index
    assert [differences(columns[n]) for n in (0, 1, 2, 16, 17)] == [{10}, {-25}, {5}, {500}, {1}]
    assert min(differences(columns["timestamp"])) > 0


def test_a_streamed_velocity_falls_off_and_ends_at_a_standstill(guest, counter):
    counter.set(events=0, timeout_ns=30 * MS)
    guest.write("$IIO/sampling_frequency", guest.clock / 37)
    stream = SampleStream(guest, "count0", CARD_TIME, "count48")
    move = "tally-bench quadrature cnt0 --steps 40 --rate 500"
    trace = guest.trace("40ms", "cnt0_a", "cnt0_b", during=move)
    last = trace.start + max(trace[pin].edges[-1][0] for pin in trace) + TICKS_TO_COUNT
    samples = [(time - last, speed / 1e9) for count, time, speed in stream.finish() if count > 3]

    assert {speed for age, speed in samples if age < 195} == {500}
    falling = [(age, speed) for age, speed in samples if 205 < age < 2995]
    assert len(falling) > 70
    assert all(abs(guest.clock / speed - age) < 5 for age, speed in falling)
    assert {speed for age, speed in samples if age > 3005} == {0}


def test_only_enabled_channels_cross_the_bus(guest):
    guest.write("$IIO/sampling_trigger", "io0")
    for channels, words in [(["count2"], 1), (["count49"], 2), ([INPUTS, "timestamp"], 2)]:
        stream = SampleStream(guest, *channels)
        before = guest.traffic()["dma-words"]
        guest.bench("pulses io0 --count 20 --high 5ticks --low 5ticks")
        guest.bench("wait 100ticks")
        assert (guest.traffic()["dma-words"] - before, stream.due) == (20 * words, 20)


def test_what_would_spoil_a_stream_is_refused(guest, counter):
    guest.write("$IIO/scan_elements/in_timestamp_en", 1)
    assert guest.write_errno("$IIO/buffer/enable", 1) == errno.EINVAL

    three_words = "count0", "count1", "count64"
    guest.write("$IIO/sampling_frequency", guest.clock / 3)
    with pytest.raises(OSError, match="out of range"):
        SampleStream(guest, *three_words)
    guest.write("$IIO/sampling_frequency", guest.clock / 4)
    stream = SampleStream(guest, *three_words)
    assert guest.write_errno("$IIO/sampling_frequency", guest.clock // 3) == errno.ERANGE
    guest.write("$IIO/sampling_frequency", 100)
    changes = {"measure": "duty", "multiplier": 2, "divisor": 2, "pulses_per_turn": 2}
    assert {counter.write_errno(name, value) for name, value in changes.items()} == {errno.EBUSY}
    guest.write("$COUNTER/count1/multiplier", 2)

    stream.at_least(1)
    second = guest.run(["cat", device_node(guest, "$IIO")], check=False)
    assert "busy" in second.stderr
    guest.write("$IIO/buffer/enable", 0)
    counter.set(**changes)

    for name, value, error in [
        ("ring_size", 3 * 2**14, errno.EINVAL),
        ("ring_size", 2**13, errno.ERANGE),
        ("ring_size", 2**29, errno.ERANGE),
        ("sampling_trigger", "io8", errno.EINVAL),
        ("sampling_trigger_edges", "up", errno.EINVAL),
    ]:
        assert guest.write_errno(f"$IIO/{name}", value) == error, (name, value)


def test_iiod_serves_both_streams(guest, counter):
    counter.set(count=-77, compare0=-75)
    guest.run("busybox ip link set lo up")
    guest.start(["iiod"])
    remote = ["iio_readdev", "-u", "ip:127.0.0.1"]
    guest.wait_until("iio_attr -u ip:127.0.0.1 -d tally sampling_frequency")

    command = [*remote, "-T", 0, "-b", 100, "-s", 300, "tally", "count0", SEQUENCE, "timestamp"]
    counts, sequence, stamps = zip(*rows(guest.run(command).stdout_bytes, 3), strict=True)
    assert (set(counts), sequence) == ({-77}, tuple(range(300)))
    assert min(differences(stamps)) > 0

    reader = guest.start([*remote, "-T", 0, "-b", 1, "-s", 1, "tally-events", "count19", "count20"])
    await_reader(guest, "$IIO_EVENTS")
    counter.turn(3)
    assert rows(reader.wait().stdout_bytes, 2) == [(0, -75)]


@pytest.mark.services
def test_the_group_may_stream_and_use_the_clock_and_others_may_not(guest):
    for command in [
        "echo 500 >$IIO/sampling_frequency",
        "echo 65536 >$IIO/ring_size",
        "iio_readdev -T 0 -b 5 -s 5 tally count0 timestamp | wc -c | grep -qx 80",
        "echo 1 >$IIO_EVENTS/scan_elements/in_count16_en",
        "echo 5 >$CARD/timer1/on_at",
        "echo 0 1 >$PTP/extts_enable",
        f"/usr/sbin/phc_ctl {device_node(guest, '$PTP')} set 5 get | grep -q 'clock time is'",
    ]:
        assert guest.run(command, user="stranger", check=False).status, command
        guest.run(command, user="member")


def test_channels_are_labelled_and_all_64_bits_wide(guest):
    labels = {3: "counter3", 16: "card-time", 17: "sequence", 22: "inputs", 23: "outputs"}
    labels |= {33: "counter1.latched", 50: "counter2.velocity", 64: "counter0.measurement"}
    assert {index: guest.read(f"$IIO/in_count{index}_label") for index in labels} == labels
    labels = ["card-time", "sequence", "source", "type", "position", "lost"]
    assert [guest.read(f"$IIO_EVENTS/in_count{n}_label") for n in range(16, 22)] == labels
    assert guest.read("$IIO_EVENTS/label") == guest.expand("tally-events-$SERIAL")
    assert float(guest.read("$IIO/in_count16_scale")) == 1e9 / guest.clock
    for device in ("$IIO", "$IIO_EVENTS"):
        types = {guest.read(path) for path in guest.glob(f"{device}/scan_elements/*_type")}
        assert types == {"le:s64/64>>0", "le:u64/64>>0"}
