# SPDX-License-Identifier: MIT
"""Samples that do not fit, readers that die, and drivers and cards that go in mid-stream."""

import signal

from tests.kernel.streams import CARD_TIME, SEQUENCE, SampleStream, differences, read_samples, rows

SMALLEST_RING = 16384


def pulses(guest, count, high, low):
    guest.bench(f"pulses io0 --count {count} --high {high}ticks --low {low}ticks")


def dma_words_in(guest, time):
    before = guest.traffic()["dma-words"]
    guest.bench(f"wait {time}")
    return guest.traffic()["dma-words"] - before


def assert_the_next_start_works(guest):
    assert read_samples(guest, 50, SEQUENCE) == [(number,) for number in range(50)]
    assert guest.read("$IIO/samples_lost") == "0"


def test_a_stalled_reader_loses_only_what_the_ring_cannot_hold(guest, counter):
    counter["count"] = 5
    guest.write("$IIO/ring_size", SMALLEST_RING)
    guest.write("$IIO/sampling_trigger", "io0")
    # Three words, so that samples straddle the ring's end.
    stream = SampleStream(guest, "count0", CARD_TIME, SEQUENCE)
    pulses(guest, 2000, high=5, low=5)
    kept = 2000 - stream.lost
    assert SMALLEST_RING // 24 <= kept < 1000
    stream.at_least(kept)
    pulses(guest, 600, high=5, low=5)

    counts, times, sequence = zip(*stream.finish(), strict=True)
    assert sequence == (*range(kept), *range(2000, 2600))
    assert (set(counts), differences(times[:kept]), differences(times[kept:])) == ({5}, {10}, {10})
    assert (stream.due, stream.lost) == (2600, 2000 - kept)
    guest.write("$IIO/buffer/enable", 0)
    assert (stream.due, stream.lost) == (2600, 2000 - kept)


def test_a_trigger_that_comes_too_soon_is_counted(guest):
    guest.write("$IIO/sampling_trigger", "io0")
    stream = SampleStream(guest, "count0", CARD_TIME, SEQUENCE, "timestamp")
    pulses(guest, 100, high=2, low=3)
    pulses(guest, 100, high=2, low=2)
    assert [sample[2] for sample in stream.finish()] == [*range(100), *range(100, 200, 2)]
    assert (stream.due, stream.lost) == (200, 50)


def test_what_the_bus_cannot_carry_is_counted(guest):
    channels = [f"count{first + n}" for first in (0, 32, 48, 64) for n in range(4)]
    channels.insert(4, SEQUENCE)
    guest.write("$IIO/sampling_trigger", "io0")
    stream = SampleStream(guest, *channels)
    # 21 words in 22 ticks: the sampler can, but the bus has to address each burst too.
    pulses(guest, 1500, high=11, low=11)

    sequence = [sample[4] for sample in stream.finish()]
    assert sequence == sorted(set(sequence))
    assert 0 < stream.lost == len(set(range(1500)) - set(sequence)) < 300
    assert stream.due == 1500


def test_a_reader_that_waits_for_more_than_the_ring_holds_is_served(guest):
    guest.write("$IIO/ring_size", SMALLEST_RING)
    guest.write("$IIO/sampling_frequency", 5000)
    sequence = [number for (number,) in read_samples(guest, 3000, SEQUENCE, buffer=3000)]
    assert sequence == sorted(set(sequence))
    assert sequence[-1] + 1 - len(sequence) <= int(guest.read("$IIO/samples_lost"))


def test_a_killed_reader_leaves_no_dma_running(guest):
    reader = guest.start(["iio_readdev", "-T", 0, "-b", 16, "tally", SEQUENCE, "timestamp"])
    guest.wait_until(lambda: reader.stdout_bytes)
    assert dma_words_in(guest, "10ms")
    reader.stop(signal.SIGKILL)
    guest.wait_until(lambda: guest.read("$IIO/samples_lost") != "0")
    assert dma_words_in(guest, "50ms") == 0
    assert_the_next_start_works(guest)
    assert dma_words_in(guest, "50ms") == 0


def test_an_abandoned_stream_goes_on_when_it_is_opened_again(guest):
    stream = SampleStream(guest, SEQUENCE)
    stream.at_least(1)
    stream.reader.stop(signal.SIGKILL)
    guest.wait_until(lambda: stream.lost)

    stream.reader = None
    guest.wait_until(lambda: len(differences(number for (number,) in stream.so_far())) > 1)
    assert differences(number for (number,) in stream.so_far()) == {1, stream.lost + 1}


def test_unbinding_in_mid_stream_ends_the_reader_and_the_dma(guest):
    stream = SampleStream(guest, SEQUENCE, "timestamp")
    stream.at_least(1)
    guest.unbind()
    result = stream.reader.wait(check=False)
    assert "No such device" in result.stderr
    sequence = [number for number, _ in rows(result.stdout_bytes, 2)]
    assert sequence == list(range(len(sequence)))
    assert dma_words_in(guest, "50ms") == 0
    guest.bind()
    assert_the_next_start_works(guest)


def test_a_card_that_stops_answering_ends_the_reader(guest):
    guest.allow_kernel_warning("a DMA ring has stopped: the card does not answer")
    stream = SampleStream(guest, SEQUENCE, "timestamp")
    stream.at_least(1)
    guest.bench("fault all-ones")
    assert "No such device" in stream.reader.wait(check=False).stderr
    guest.bench("fault clear")
    assert_the_next_start_works(guest)
