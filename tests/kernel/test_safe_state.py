# SPDX-License-Identifier: MIT
"""The output watchdog: what makes the pins safe, what they show then, and what ends it."""

from errno import EBUSY, EPERM
from typing import NamedTuple

import pytest

from tests.kernel.channels import Io, Pulse, Watchdog, pulse_channels, run_exported
from tests.kernel.gpio_tools import GpioTools
from tests.kernel.probes import IO_PINS, OUTPUT_PINS, drives, shape, shapes, stimulate
from tests.kernel.streams import EventStream

REACTIONS = ("off", "substitute", "hold", "continue")
SOURCE, STOP = "cnt0_z", "cnt0_di"
TICKS_FROM_STOP = 9
PWM = {"mode": "pwm", "period": 50, "high_time": 20}


class Plan(NamedTuple):
    """A pin that follows SOURCE, and so rests at `level`. Its substitute is the other level."""

    level: int
    reaction: str

    def settings(self, signal, prefix):
        return {
            signal: "!" * self.level + SOURCE,
            f"{prefix}reaction": self.reaction,
            f"{prefix}substitute": 1 - self.level,
        }

    @property
    def when_safe(self):
        levels = {"off": 0, "substitute": 1 - self.level, "hold": self.level}
        return levels.get(self.reaction, "follows")


def plan_every_pin(guest, counters):
    """Each kind of pin gets each reaction at each level, and a channel's two pins differ."""
    plans = {}
    for index, (counter, pulse) in enumerate(zip(counters, pulse_channels(guest), strict=True)):
        for level, (do, letter) in enumerate([("do0", "p"), ("do1", "d")]):
            plan, io = Plan(level, REACTIONS[(index + level) % 4]), Io(guest, 4 * level + index)
            counter.set(**plan.settings(f"pin_{do}", f"{do}_"))
            pulse.set(**plan.settings(f"pin_{letter}", f"{letter}_"))
            io.set(**plan.settings("output", ""))
            plans |= dict.fromkeys([counter.pin(do), f"pwm{index}_{letter}", io.name], plan)
    return plans


def behaviour(guest, pins):
    trace = stimulate(guest, *pins, then=0, **{SOURCE: [(0, 10)]})
    return {pin: "follows" if trace[pin].edges else trace[pin].initial for pin in pins}


def starve(guest, watchdog):
    # No feeder could keep up with this.
    watchdog.set(timeout=2)
    guest.wait_until(lambda: "starved" in watchdog.flags)
    watchdog.set(timeout=400 * guest.clock)


def pulse_the_stop_input(guest, watchdog):
    watchdog.set(stop=STOP)
    stimulate(guest, **{STOP: [(0, 1)]})


def make_safe(_guest, watchdog):
    watchdog.act("make-safe")


def test_each_cause_gives_each_pin_its_reaction_until_it_is_acknowledged(guest, counters):
    watchdog, events = Watchdog(guest), EventStream(guest)
    plans = plan_every_pin(guest, counters)
    working = dict.fromkeys(plans, "follows")
    safe = {pin: plan.when_safe for pin, plan in plans.items()}
    assert behaviour(guest, plans) == working

    causes = {"starved": starve, "stopped": pulse_the_stop_input, "tripped": make_safe}
    for flag, cause in causes.items():
        cause(guest, watchdog)
        watchdog.act("feed")
        counters[2]["compare0"] = counters[1].count
        assert behaviour(guest, plans) == safe, flag
        assert {flag, "counter3", "pulse0", "io7"} <= watchdog.status
        assert watchdog.take_flags() == watchdog.flags == {flag}
        assert counters[1].count + 10 == counters[1].turn(10)

        watchdog.act("acknowledge")
        assert behaviour(guest, plans) == working, flag
        assert (watchdog.status, watchdog.take_flags()) == (set(), {flag, "acknowledged"})

    assert [event.type for event in watchdog.events(events)] == [
        name for flag in causes for name in (flag, "acknowledged")
    ]


@pytest.mark.services
def test_unloading_leaves_each_pin_in_its_reaction_and_loading_makes_all_inactive(guest, counters):
    plans = plan_every_pin(guest, counters)
    # Its open devices would keep the module in use.
    guest.run(["systemctl", "stop", "tallyd"])
    assert behaviour(guest, plans) == dict.fromkeys(plans, "follows")
    guest.run(["rmmod", "tally"])
    assert behaviour(guest, plans) == {pin: plan.when_safe for pin, plan in plans.items()}
    guest.bench("quadrature cnt1 --steps 10")

    guest.run(["modprobe", "tally"])
    guest.bind()
    assert behaviour(guest, plans) == dict.fromkeys(plans, 0)
    assert drives(guest, *IO_PINS) == ["open"] * 8
    assert (Watchdog(guest).status, counters[1].count) == (set(), 10)


def test_outputs_are_inactive_from_reset_and_while_the_driver_loads(guest):
    pulse = Pulse(guest)
    pulse.set(**PWM, p_reaction="continue", enable=1)
    Io(guest).set(output="high", reaction="hold")
    guest.unbind()
    assert shapes(guest, pulse.p, "io0") == [(50, 20), 1]

    guest.bench("reset")
    assert drives(guest, *IO_PINS) == ["open"] * 8
    with guest.tracing(*OUTPUT_PINS, *IO_PINS, then=100) as trace:
        guest.bind()
    assert [pin for pin, waveform in trace.items() if waveform.initial or waveform.edges] == []


@pytest.mark.services
def test_the_watchdog_starves_a_timeout_after_its_last_feed(guest):
    guest.run(["systemctl", "stop", "tallyd"])
    watchdog, timeout = Watchdog(guest), guest.clock // 4
    Io(guest).set(output="high")
    watchdog.set(timeout=timeout)

    def await_starvation():
        guest.wait_until(lambda: "starved" in watchdog.status)

    await_starvation()
    with guest.tracing("io0", then=20) as trace:
        watchdog.act("acknowledge")
        await_starvation()
    (alive,) = trace["io0"].high_times
    assert timeout <= alive <= timeout + 8

    def feed_in_time():
        """Gives nothing if a busy machine made the feed too late."""
        with guest.tracing("io0", then=20) as trace:
            watchdog.act("acknowledge")
            earliest = int(guest.read("$CARD/tally/card_time"))
            watchdog.act("feed")
            latest = int(guest.read("$CARD/tally/card_time"))
            await_starvation()
        expiry = trace.start + trace["io0"].falling[0]
        return expiry > latest + 8 and (earliest, expiry - timeout, latest)

    earliest, fed, latest = guest.wait_until(feed_in_time)
    assert earliest < fed <= latest + 8

    watchdog.set(timeout="none")
    watchdog.act("acknowledge")
    guest.bench(f"wait {timeout + 100}ticks")
    assert shape(guest, "io0") == 1


def test_the_stop_input_is_filtered_and_cannot_be_acknowledged_while_it_lasts(guest, counter):
    watchdog = Watchdog(guest)
    Io(guest).set(output="high")
    counter["gate"] = "!watchdog0.safe"
    watchdog.set(stop=STOP, filter=20)
    assert stimulate(guest, "io0", **{STOP: [(0, 18)]})["io0"].edges == []
    assert counter.turn(5) == 5

    with guest.tracing("io0", STOP) as trace:
        guest.bench(f"set {STOP} 1")
        assert watchdog.write_errno("action", "acknowledge") == EBUSY
    assert trace["io0"].falling[0] - trace[STOP].rising[0] == 20 + TICKS_FROM_STOP
    assert {"stopped", "stop-high"} <= watchdog.status
    assert (shape(guest, "io0"), counter.turn(5)) == (0, 5)

    guest.bench(f"set {STOP} 0")
    watchdog.act("acknowledge")
    assert (shape(guest, "io0"), counter.turn(5)) == (1, 10)


def test_one_channel_goes_safe_alone_and_a_parallel_pair_together(guest, counters):
    watchdog, ios = Watchdog(guest), [Io(guest, 5), Io(guest, 6)]
    alone, leader, follower, _ = pulse_channels(guest)
    alone.set(mode="manual", level=1)
    leader.set(mode="manual", p_reaction="substitute", p_substitute=1)
    follower.set(mode="parallel")
    for counter in counters[:2]:
        counter["output0_level"] = 1
    for io in ios:
        io.set(output="high")
    pins = ["cnt0_do0", "cnt1_do0", "io5", "io6", alone.p, leader.p, follower.p]
    usual = dict(zip(pins, shapes(guest, *pins), strict=True))

    for channel, safe_channels, safe_pins in [
        (counters[1], {"counter1"}, {"cnt1_do0"}),
        (ios[1], {"io6"}, {"io6"}),
        (alone, {"pulse0"}, {alone.p}),
        (leader, {"pulse1", "pulse2"}, {leader.p, follower.p}),
        (follower, {"pulse1", "pulse2"}, {leader.p, follower.p}),
    ]:
        channel.set(action="make-safe")
        assert shapes(guest, *pins) == [usual[pin] ^ (pin in safe_pins) for pin in pins]
        assert watchdog.status == {"tripped", *safe_channels}
        watchdog.act("acknowledge")


def test_a_sequence_ends_in_the_safe_state_and_an_exported_waveform_resumes(guest):
    watchdog = Watchdog(guest)
    ended, inversed, continuing, _ = channels = pulse_channels(guest)
    ended.set(**PWM, trigger="io0", starts="on-enable", enable=1)
    inversed.set(**PWM, polarity="inversed", dead_time=2, enable=1)
    continuing.set(**PWM, p_reaction="continue", enable=1)
    run_exported(guest, 3, 50, 20)
    pins = [*(pulse.p for pulse in channels), inversed.d]

    watchdog.act("make-safe")
    assert shapes(guest, *pins) == [0, 1, (50, 20), 0, 1]
    assert ended.status & {"safe", "running"} == {"safe"}
    assert [ended.write_errno("action", name) for name in ("start", "retrigger")] == [EPERM] * 2
    stimulate(guest, io0=[(0, 5)])
    inversed.set(dead_time="none")
    assert shapes(guest, *pins) == [0, 1, (50, 20), 0, 0]

    watchdog.act("acknowledge")
    assert shapes(guest, *pins) == [0, 1, (50, 20), (50, 20), 0]
    ended.act("start")
    inversed.set(enable=0)
    inversed.set(enable=1)
    assert shapes(guest, ended.p, inversed.p) == [(50, 20), (50, 30)]


def test_new_parameters_end_a_continuing_waveform_before_they_reach_its_pin(guest):
    pulse = Pulse(guest)
    pulse.set(mode="pwm", period=4, high_time=1, p_reaction="continue", enable=1)
    pulse.act("make-safe")
    with guest.tracing(pulse.p, then=100) as trace:
        pulse.set(high_time=3)
    assert set(trace[pulse.p].high_times) == {1}
    assert shape(guest, pulse.p) == 0
    assert pulse.write_errno("action", "start") == EPERM

    Watchdog(guest).act("acknowledge")
    pulse.act("start")
    pulse.act("make-safe")
    assert shape(guest, pulse.p) == (4, 3)


@pytest.mark.parametrize("user", ["parameters", "gpio"])
def test_a_safe_io_pin_is_driven_only_in_ways_that_its_user_allows(guest, user):
    reactions = [("off", 0), ("hold", 1), *[("substitute", level) for level in (1, 1, 0, 0, 1)]]
    # The last stays an input.
    outputs = [("both", 0), ("both", 0), ("both", 0), ("pull", 0), ("pull", 1), ("push", 1)]
    ios = [Io(guest, index) for index in range(len(reactions))]
    for io, (reaction, substitute) in zip(ios, reactions, strict=True):
        io.set(reaction=reaction, substitute=substitute)

    gpio = GpioTools(guest)
    gpio_drives = {"both": "push-pull", "pull": "open-drain", "push": "open-source"}
    for io, (drive, level) in zip(ios, outputs, strict=False):
        if user == "gpio":
            gpio.set(gpio_drives[drive], **{io.name: level})
        else:
            io.set(drive=drive, output=("low", "high")[level])

    Watchdog(guest).act("make-safe")
    seen = drives(guest, *(io.name for io in ios))
    assert seen == ["open", "low", "high", "open", "low", "open", "open"]
