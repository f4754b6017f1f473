# SPDX-License-Identifier: MIT
"""Samples at the edges of a signal, and streams that are slow or end."""

from tests.kernel.channels import Pulse
from tests.kernel.counter import TICKS_TO_COUNT, nanoseconds
from tests.kernel.probes import stimulate
from tests.kernel.ptp import PtpClock
from tests.kernel.streams import (
    CARD_TIME,
    SEQUENCE,
    SIGNAL_TO_PIN,
    SIGNAL_TO_SAMPLE,
    SampleStream,
    await_reader,
    device_node,
    rows,
)


def triggered_by(guest, signal, *channels):
    guest.write("$IIO/sampling_trigger", signal)
    return SampleStream(guest, *channels)


def test_a_pin_triggers_on_the_chosen_edges_that_pass_the_filter(guest):
    for edges, ticks, expected in [
        ("falling", 0, [3, 50, 101]),
        ("both", 0, [0, 3, 40, 50, 97, 101]),
        ("rising", 3, [43, 100]),
    ]:
        guest.write("$IIO/sampling_trigger_edges", edges)
        guest.write("$IIO/sampling_trigger_filter_ns", nanoseconds(guest, ticks))
        stream = triggered_by(guest, "cnt2_z", CARD_TIME)
        trace = stimulate(guest, cnt2_z=[(0, 3), (40, 50), (97, 101)])
        origin = trace.start + trace["cnt2_z"].rising[0] + TICKS_TO_COUNT
        assert [time - origin for (time,) in stream.finish()] == expected, edges


def test_each_pwm_period_triggers_a_sample(guest):
    pulse = Pulse(guest, 1)
    pulse.set(mode="pwm", period=333, high_time=100)
    stream = triggered_by(guest, "pulse1.period", CARD_TIME)
    with guest.tracing(pulse.p) as trace:
        pulse.set(enable=1)
        stream.at_least(10)
        samples = stream.finish()
    ticks = [time - trace.start - SIGNAL_TO_SAMPLE for (time,) in samples]
    assert ticks == trace[pulse.p].rising[: len(samples)]


def test_a_train_samples_at_even_distances_whatever_the_speed(guest, counter):
    counter.set(train_start=10, train_step=25, train_pulses=8, train_enable=1)
    stream = triggered_by(guest, "counter0.train", "count0")
    guest.bench("quadrature cnt0 --steps 100 --rate 3000")
    guest.bench("quadrature cnt0 --steps 200 --rate 10000")
    assert stream.finish() == [(position,) for position in range(10, 210, 25)]


def test_the_clocks_pulses_trigger_samples(guest):
    clock = PtpClock(guest)
    stream = triggered_by(guest, "clock0.pulse", CARD_TIME)
    with guest.tracing("io4") as trace:
        clock.start_pulses(7_777_777, pin="io4")
        stream.at_least(10)
        samples = stream.finish()
    ticks = [time - trace.start - SIGNAL_TO_SAMPLE + SIGNAL_TO_PIN for (time,) in samples]
    assert ticks == trace["io4"].rising[: len(samples)]


def test_iio_readdev_gets_each_sample_of_a_slow_stream_before_the_next(guest):
    guest.write("$IIO/sampling_trigger", "io0")
    reader = guest.start(f"stdbuf -o0 iio_readdev -T 0 -b 1 -s 3 tally {SEQUENCE}")
    await_reader(guest, "$IIO")
    for sent in (1, 2, 3):
        guest.bench("pulses io0 --count 1 --high 5ticks --low 5ticks")
        guest.wait_until(lambda sent=sent: len(reader.stdout_bytes) == 8 * sent)
    assert rows(reader.wait().stdout_bytes, 1) == [(0,), (1,), (2,)]


def test_the_last_samples_reach_a_reader_that_asks_for_less_than_the_watermark(guest):
    triggered_by(guest, "io0", SEQUENCE)
    guest.write("$IIO/buffer/enable", 0)
    guest.write("$IIO/buffer/watermark", 1000)
    guest.write("$IIO/buffer/enable", 1)
    reader = guest.start(["dd", f"if={device_node(guest, '$IIO')}", "bs=56", "count=1"])
    guest.bench("pulses io0 --count 7 --high 5ticks --low 5ticks")
    assert rows(reader.wait().stdout_bytes, 1) == [(number,) for number in range(7)]
