# SPDX-License-Identifier: MIT
"""The PTP hardware clock, its pins, and linuxptp's tools."""

import errno
import re
from fractions import Fraction

import pytest

from tests.kernel.counter import MS, nanoseconds
from tests.kernel.gpio_tools import GpioTools
from tests.kernel.probes import drives, stimulate
from tests.kernel.ptp import NO_FUNCTION, PULSES, SECOND, STAMPS, PtpClock
from tests.kernel.streams import CARD_TIME, SampleStream, differences

ENABLE, RISING, FALLING = 1, 2, 4
ONE_SHOT, DUTY_CYCLE, PHASE = 1, 2, 4

TS2PHC_CONFIGURATION = """\
[global]
ts2phc.pulsewidth 500000000
[{}]
ts2phc.master 1
ts2phc.pin_index 0
[{}]
ts2phc.pin_index 0
ts2phc.extts_polarity rising
"""


@pytest.fixture
def clock(guest):
    return PtpClock(guest)


def errors_in_ticks(clock, trace, ticks, period, phase=0):
    """How far each tick of a trace is from a whole period of the clock, as that now runs."""
    origin = clock.time_at(trace.start)
    tick_ns = Fraction(clock.time_at(trace.start + 10**6) - origin, 10**6)
    times = (origin + tick * tick_ns - phase for tick in ticks)
    return [abs(time - round(time / period) * period) / tick_ns for time in times]


def locked_offsets(servo):
    return [int(offset) for offset in re.findall(r"offset +(-?\d+) s2", servo.stdout)]


def test_the_clock_is_named_and_starts_at_the_real_time(guest):
    def date():
        return int(guest.run(["date", "+%s%N"]).stdout)

    guest.unbind()
    earliest = date(), guest.card_time()
    guest.bind()
    latest = guest.card_time(), date()
    clock = PtpClock(guest)
    assert clock.time_at(latest[0]) >= earliest[0]
    assert clock.time_at(earliest[1]) <= latest[1]
    assert guest.read("$PTP/clock_name") == guest.expand("tally-$SERIAL")
    assert guest.read("$PTP/max_adjustment") == str(SECOND // 10)


def test_setting_stepping_and_steering_leave_card_time_and_streams_alone(guest, clock):
    stream = SampleStream(guest, CARD_TIME, "timestamp")
    start, second = guest.card_time(), guest.clock
    with clock.held_at(start):
        clock.control("set 1000 adj -2.5")
    assert clock.time_at(start + second) == 998.5 * SECOND
    with clock.held_at(start + second):
        clock.control("freq -62500000")
    assert clock.time_at(start + 17 * second) == 1013.5 * SECOND

    before = int(guest.read("$CARD/tally/card_time"))
    assert start < before < guest.card_time()
    times, stamps = zip(*stream.finish(), strict=True)
    assert differences(times) == {guest.clock // 1000}
    assert min(differences(stamps)) > 0


def test_external_timestamps_are_of_the_chosen_edges_to_the_tick(guest, clock):
    guest.write("$PTP/extts_enable", "0 1")
    assert clock.request("stamps", 3, ENABLE | FALLING) == 0
    clock.assign("io6", STAMPS, channel=5)
    assert clock.request("stamps", 5, ENABLE | RISING | FALLING) == 0
    pins = dict.fromkeys(("io0", "io1", "io3", "io5", "io6"), ((0, 7),))
    trace = stimulate(guest, **pins)
    stamps = clock.stamps(4)

    rise = clock.time_at(trace.start + trace["io0"].rising[0])
    fall = rise + nanoseconds(guest, 7)
    assert stamps == [(0, rise), (5, rise), (3, fall), (5, fall)]

    guest.write("$PTP/extts_enable", "0 0")
    clock.assign("io6", NO_FUNCTION, channel=1)
    guest.write("$CARD/io3/output", "io0")
    stimulate(guest, io0=[(0, 7)], io6=[(0, 7)])
    assert [channel for channel, _ in clock.stamps(1)] == [3]


def test_each_pulse_falls_on_the_nearest_tick_of_a_steered_clock(guest, clock):
    period, phase = 1_234_567, 400_000
    clock.control("freq 31415926")
    clock.assign("io2", PULSES)
    assert clock.request("pulses", PHASE | DUTY_CYCLE, phase, period, 310_000) == 0
    guest.bench("wait 20ms")
    trace = guest.trace("300ms", "io2")

    assert set(trace["io2"].periods) == {119, 120}
    assert set(trace["io2"].high_times) == {30}
    assert max(errors_in_ticks(clock, trace, trace["io2"].rising, period, phase)) < 0.501
    clock.stop_pulses()
    assert drives(guest, "io2") == ["open"]


def test_pulses_wait_for_their_start_and_follow_a_step(guest, clock):
    clock.control("set 1000")
    with guest.tracing("io0", then="20ms") as trace:
        clock.start_pulses(10 * MS, start=5000 * SECOND, pin="io0")
    assert not trace["io0"].edges

    with guest.tracing("io0", then="600ms") as trace:
        clock.control("set 4999.5")
    first = trace.start + trace["io0"].rising[0]
    assert abs(clock.time_at(first) - 5000 * SECOND) <= nanoseconds(guest, 1) / 2
    assert (set(trace["io0"].periods), set(trace["io0"].high_times)) == ({1000}, {500})


def test_steering_neither_drops_nor_doubles_a_pulse(guest, clock):
    period = 4 * MS
    clock.start_pulses(period, pin="io0")
    rates = [(-1) ** n * 1_000_000 * (n % 7) for n in range(40)]
    with guest.tracing("io0", then="50ms") as trace:
        clock.control(" ".join(f"freq {rate} wait 0.013" for rate in rates))
        clock.control("adj 0.0003 wait 0.03")
        guest.bench("wait 20ms")
        clock.control("adj -0.0004")

    periods = trace["io0"].periods
    assert len(set(periods)) > 4
    assert 300 < min(periods) <= max(periods) < 500
    assert max(errors_in_ticks(clock, trace, trace["io0"].rising[-5:], period)) < 0.501


def test_a_pin_has_one_driver(guest, clock):
    gpio = GpioTools(guest)
    guest.write("$CARD/io1/output", "high")
    holder = gpio.hold(io2=1)
    for pin in ("io1", "io2"):
        with pytest.raises(OSError, match="busy"):
            clock.start_pulses(MS, pin=pin)
        assert drives(guest, pin) == ["high"]
    holder.stop()

    clock.start_pulses(MS, pin="io3")
    assert guest.write_errno("$CARD/io3/output", "high") == errno.EBUSY
    assert "busy" in gpio.refusal(io3=1)
    assert set(guest.trace("30ms", "io3")["io3"].periods) == {100}
    guest.write("$CARD/io3/action", "make-safe")
    assert not guest.trace("3ms", "io3")["io3"].edges

    clock.assign("io3", NO_FUNCTION, channel=1)
    guest.write("$CARD/io3/output", "high")


def test_pulses_that_the_card_cannot_make_are_refused(guest, clock):
    tick = nanoseconds(guest, 1)
    clock.start_pulses(40 * tick, pin="io0")
    for period in (39 * tick, 2**39 * tick + tick):
        with pytest.raises(OSError, match="out of range"):
            clock.start_pulses(period)
    assert clock.request("pulses", DUTY_CYCLE, 0, MS, MS) == errno.ERANGE
    assert clock.request("pulses", ONE_SHOT, 0, MS, 0) == errno.EOPNOTSUPP
    assert set(guest.trace("20ms", "io0")["io0"].periods) == {40}


def test_phc2sys_brings_the_clock_to_the_hosts(guest, clock):
    clock.control("set 1000")
    servo = guest.start(f"phc2sys -s CLOCK_REALTIME -c {clock.node} -O 0 -R 10 -m -q")
    # How close it then stays depends on whether the simulation keeps up with the wall.
    guest.wait_until(lambda: any(abs(offset) < SECOND for offset in locked_offsets(servo)))
    assert int(re.search(r"offset +(-?\d+) s0", servo.stdout)[1]) < -1e9 * SECOND


@pytest.mark.cards(2)
def test_ts2phc_aligns_two_cards_which_then_sample_together(guest, clock):
    other = PtpClock(guest, "$PTP1")
    clock.control("freq 2000000")
    other.control("set 1000.3")
    guest.bench("wire io0 card1.io0")
    guest.put("ts2phc.cfg", TS2PHC_CONFIGURATION.format(clock.node, other.node))
    servo = guest.start("ts2phc -f ts2phc.cfg -m -q -l 7")
    tick = nanoseconds(guest, 1)

    def is_locked():
        offsets = locked_offsets(servo)[-2:]
        return len(offsets) == 2 and max(map(abs, offsets)) <= 2 * tick

    guest.wait_until(is_locked)
    other.start_pulses(10 * MS)
    guest.bench("wait 20ms")
    for folder in ("$IIO", "$IIO1"):
        guest.write(f"{folder}/sampling_trigger", "clock0.pulse")
    # The bench resets both cards on one tick, so their card times can be compared.
    fast = SampleStream(guest, CARD_TIME, folder="$IIO1")
    seconds = SampleStream(guest, CARD_TIME).at_least(2)
    guest.bench("wait 20ms")
    hundredths = [time for (time,) in fast.finish()]

    for (second,) in seconds:
        assert min(abs(time - second) for time in hundredths) <= 3
    assert differences(time for (time,) in seconds) <= {99_800, 99_801}
