# SPDX-License-Identifier: MIT
"""Load current, and the fault inputs of the pulse channels and io pins."""

from decimal import Decimal

from tests.kernel.channels import Pulse, Watchdog, pulse_channels, run_exported
from tests.kernel.probes import LONGEST_PERIOD, shape, stimulate
from tests.kernel.streams import EventStream


def raw_currents(guest):
    """Once a whole period has passed."""
    guest.bench(f"wait {2 * LONGEST_PERIOD}ticks")
    return [int(guest.read(f"$IIO/in_current{index}_raw")) for index in range(4)]


def test_the_current_is_the_mean_over_a_period_of_a_running_pwm_or_train(guest):
    pwm, train, square, _ = pulse_channels(guest)
    for index in range(4):
        guest.bench(f"load pwm{index} --high 4000 --low 400")
    pwm.set(mode="pwm", period=100, duty=0.25)
    train.set(mode="train", period=100, duty=0.5, pulses=10**9, gate="io1", enable=1)
    stimulate(guest, io1=[(0, 60)])
    assert raw_currents(guest) == [0, 0, 0, 0]

    pwm.set(enable=1)
    train.set(gate="none")
    square.set(mode="frequency", period=100, enable=1)
    run_exported(guest, 3, 100, 75)
    assert raw_currents(guest) == [1300, 2200, 0, 3100]

    train.set(mode="steps", duty=0.1)
    pwm.act("stop")
    guest.write("$PWM/pwm3/enable", 0)
    assert raw_currents(guest) == [0, 760, 0, 0]


def test_the_current_is_scaled_and_a_leader_reads_the_sum_of_its_pair(guest):
    _, leader, follower, _ = pulse_channels(guest)
    guest.bench("load pwm1 --high 27648 --every 4ticks")
    guest.bench("load pwm2 --high 60000")
    leader.set(mode="pwm", period=100, duty=1, enable=1)
    assert raw_currents(guest) == [0, 27648, 0, 0]
    assert round(Decimal(leader["current"]), 4) == 2
    assert (
        Decimal(guest.read("$IIO/in_current1_scale")) * 27648 == Decimal(leader["current"]) * 1000
    )
    assert guest.read("$IIO/in_current1_label") == f"{leader.name}.current"

    follower.set(mode="parallel")
    leader.set(current_step="0.0001")
    assert raw_currents(guest) == [0, 87648, 60000, 0]
    assert Decimal(leader["current"]) == Decimal("8.7648")
    scale = guest.run(["iio_attr", "-c", "tally", "current1", "scale"]).stdout
    assert Decimal(scale) == Decimal("0.1")


def raised_by(pulse, pin):
    """The flags of a fault that comes and goes."""
    pulse.guest.bench(f"set {pin} 1")
    flags = pulse.take_flags()
    assert pulse.flags == flags, "a flag was cleared while its cause lasted"
    assert (pin.removeprefix(f"pwm{pulse.index}_") in pulse.status) == bool(flags)
    pulse.guest.bench(f"set {pin} 0")
    assert (pulse.take_flags(), pulse.flags) == (flags, set())
    return flags


def test_supply_faults_reach_every_channel_and_shorts_their_own_on_request(guest):
    channels, events = pulse_channels(guest), EventStream(guest)
    pulse = channels[2]
    assert raised_by(pulse, "pwm2_p_short") == set()
    pulse.set(check_outputs=1)
    pins = ("pwm2_p_short", "pwm2_d_short", "pwm1_p_short", "supply_short", "undervoltage")
    assert [raised_by(pulse, pin) for pin in pins] == [
        {"output-short"},
        {"output-short"},
        set(),
        {"supply-short"},
        {"undervoltage"},
    ]
    assert [event.type for event in pulse.events(events)] == [
        *["output-short"] * 2,
        *("supply-short", "undervoltage"),
    ]
    for other in (*channels[:2], channels[3]):
        assert other.flags == {"supply-short", "undervoltage"}


def test_masks_choose_alarms_and_events_and_an_io_short_is_the_watchdogs(guest):
    pulse, watchdog, events = Pulse(guest), Watchdog(guest), EventStream(guest)
    pulse.set(alarm=pulse.mask("undervoltage"), events=0, pin_d="pulse0.alarm")
    stimulate(guest, supply_short=[(0, 10)])
    assert shape(guest, pulse.d) == 0
    stimulate(guest, undervoltage=[(0, 10)])
    assert shape(guest, pulse.d) == 1
    pulse.take_flags()
    assert (shape(guest, pulse.d), pulse.events(events)) == (0, [])

    guest.bench("set gpio_short 1")
    assert watchdog.status == watchdog.flags == {"io-short"}
    guest.bench("set gpio_short 0")
    watchdog.set(events=watchdog.mask("starved"))
    stimulate(guest, gpio_short=[(0, 10)])
    assert watchdog.status == set()
    assert [event.type for event in watchdog.events(events)] == ["io-short"]
