# SPDX-License-Identifier: MIT
"""The safe state: its causes, each pin's reaction, and the acknowledgement."""

import pytest

from bench import watchdog as benchmarks
from bench.rig.encoding import select
from bench.rig.registers import bit_mask, bit_names, constants
from tests.hdl.card import Card
from tests.hdl.watch import Watch

EXPIRY_TO_PIN, STOP_TO_PIN = 8, 9
ALL = 2**24 - 1
STOP_PIN, SOURCE_PIN = 7, 6


@pytest.fixture
def card():
    """Its io0 is high, and driven until it goes safe."""
    card = Card()
    card.ios[0].set(source=select("!low"), pushes=1)
    card.model.run(5)
    return card


def watch_drive(card):
    return Watch(card.model, lambda: card.model["io_oe_o"] & 1)


def causes(card):
    return bit_names("watchdog_flag", card.watchdog.read("causes"))


def act(card, **actions):
    card.watchdog.write(**actions)
    card.model.run(5)


def set_io(card, pin, level, ticks=20):
    card.model.set_bit("io_i", pin, level)
    card.model.run(ticks)


def test_without_a_time_out_nothing_starves(card):
    watch = watch_drive(card)
    card.watchdog.set(timeout=20)
    card.model.run(200)
    assert (watch.initial, watch.edges, causes(card)) == (1, [], set())


@pytest.mark.parametrize("timeout", [40, 41, 1000])
def test_starvation_comes_a_time_out_after_the_last_feed(card, timeout):
    watch = watch_drive(card)
    card.watchdog.set(timeout=timeout, enable=1)
    fed = [card.feed() for _ in range(10)]
    card.model.run(timeout + 20)
    assert watch.edges == [(fed[-1] + timeout + EXPIRY_TO_PIN, 0)]
    assert (causes(card), card.watchdog.read("safe")) == ({"starved"}, ALL)


def test_every_output_goes_safe_in_time():
    assert benchmarks.safe_delay().is_met


@pytest.mark.parametrize(("interval", "expected"), [(100, set()), (101, {"starved"})])
def test_a_feed_on_the_last_tick_is_in_time(card, interval, expected):
    card.watchdog.set(timeout=100, enable=1)
    start = card.model.tick
    first = card.feed()
    card.model.run(start + interval - card.model.tick)
    assert card.feed() - first == interval
    assert causes(card) == expected


def test_the_safe_state_outlasts_feeds_and_settings(card):
    watch = watch_drive(card)
    card.watchdog.set(timeout=50, enable=1)
    card.model.run(80)
    card.feed()
    card.watchdog.set(enable=0)
    card.ios[0].set(pulls=1)
    card.model.run(80)
    assert [level for _, level in watch.edges] == [0]
    act(card, acknowledge=1)
    assert ([level for _, level in watch.edges], causes(card)) == ([0, 1], set())


def test_an_acknowledgement_feeds_once(card):
    card.watchdog.set(timeout=50, enable=1)
    card.model.run(80)
    watch = watch_drive(card)
    act(card, acknowledge=1)
    card.model.run(80)
    # The way back to the pin is a tick shorter.
    assert watch.high_times == [50 + 1]


@pytest.mark.parametrize("filter_ticks", [0, 1, 12])
def test_a_stop_that_outlasts_its_filter_acts_and_stays(card, filter_ticks):
    card.watchdog.set(input_stop=card.signal("io", STOP_PIN), filter=filter_ticks)
    watch = watch_drive(card)
    for length in (filter_ticks, filter_ticks + 1):
        start = card.model.tick
        set_io(card, STOP_PIN, 1, length)
        set_io(card, STOP_PIN, 0, 50)
    assert watch.edges == [(start + filter_ticks + STOP_TO_PIN, 0)]
    assert causes(card) == {"stopped"}


def test_a_stop_that_is_high_when_chosen_acts_and_cannot_be_acknowledged(card):
    watch = watch_drive(card)
    card.watchdog.set(input_stop=select(f"!{card.signal('io', STOP_PIN)}"))
    act(card, trip=1)
    act(card, acknowledge=1)
    assert (causes(card), card.watchdog.read("stop_high")) == ({"stopped", "tripped"}, 1)
    set_io(card, STOP_PIN, 1)
    assert [level for _, level in watch.edges] == [0]
    act(card, acknowledge=1)
    assert (watch.final, causes(card)) == (1, set())


def test_a_trip_makes_only_its_channel_safe(card):
    for counter in card.counters:
        counter.parts["pin_do0"].write(source=select("!low"))
    for pin in [*card.ios, *(channel.parts["pin_p"] for channel in card.pulses)]:
        pin.write(source=select("!low"))
    card.bus.commit()
    ports = {"counter": ("cnt_do0_o", 4), "pulse": ("pwm_p_o", 4), "io": ("io_o", 8)}
    for kind, (tripped_port, channels) in ports.items():
        for channel in range(channels):
            act(card, trip=1 << constants("safe_bit")[kind] + channel)
            low = {port: 2**size - 1 - card.model[port] for port, size in ports.values()}
            assert low == {**dict.fromkeys(low, 0), tripped_port: 1 << channel}
            act(card, acknowledge=1)


@pytest.mark.parametrize("before", [0, 1])
@pytest.mark.parametrize("reaction", constants("reaction"))
def test_each_kind_of_pin_shows_its_reaction(card, reaction, before):
    parts = {f"cnt_{pin}_o": card.counters[0].parts[f"pin_{pin}"] for pin in ("do0", "do1")}
    parts |= {f"pwm_{pin}_o": card.pulses[0].parts[f"pin_{pin}"] for pin in ("p", "d")}
    parts["io_o"] = card.ios[0]
    mode = {"reaction": constants("reaction")[reaction], "pushes": 1, "pulls": 1}
    for part in parts.values():
        part.set(source=card.signal("io", SOURCE_PIN), **mode)
    set_io(card, SOURCE_PIN, before)

    act(card, trip=ALL)
    for source in (before, 1 - before):
        set_io(card, SOURCE_PIN, source)
        level = {"release": 0, "low": 0, "high": 1, "hold": before, "proceed": source}[reaction]
        assert [card.model[port] for port in parts] == [level] * 5
        assert card.model["io_oe_o"] == (reaction != "release")
    act(card, acknowledge=1)
    assert [card.model[port] for port in [*parts, "io_oe_o"]] == [1 - before] * 5 + [1]


def test_a_substitute_leaves_an_input_undriven(card):
    card.ios[0].set(reaction=constants("reaction")["high"], pushes=0)
    act(card, trip=ALL)
    assert (card.model["io_o"], card.model["io_oe_o"]) == (1, 0)


def test_hold_keeps_the_level_of_a_pwm_at_any_phase(card):
    channel = card.pulses[0]
    channel.set(mode="pwm", period=6, width=3, p_reaction="hold", starts="on-command")
    card.watchdog.set(input_stop=card.signal("io", STOP_PIN))
    held = []
    for phase in range(6):
        channel.act("start")
        card.model.run_until(lambda: not channel.p())
        card.model.run_until(channel.p)
        card.model.run(phase)
        set_io(card, STOP_PIN, 1, STOP_TO_PIN - 1)
        held.append(channel.p())
        watch = Watch(card.model, channel.p)
        set_io(card, STOP_PIN, 0)
        assert watch.edges == []
        act(card, acknowledge=1)
    assert held == [1, 0, 0, 0, 1, 1]


def test_a_sequence_that_was_ended_needs_a_new_start(card):
    ended, going = card.pulses[:2]
    ended.set(mode="pwm", period=4, width=2)
    going.set(mode="pwm", period=4, width=2, p_reaction="proceed")
    unbroken = Watch(card.model, going.p)
    act(card, trip=ALL)
    watch = Watch(card.model, ended.p)
    assert ended.status & {"safe", "running"} == {"safe"}
    act(card, acknowledge=1)
    card.model.run(30)
    assert (watch.initial, watch.edges) == (0, [])
    ended.act("start")
    card.model.run(30)
    assert set(watch.periods) == set(unbroken.periods) == {4}
    assert len(unbroken.periods) > len(watch.periods) + 10


def test_counters_go_on_unless_the_safe_state_gates_them(card):
    free, gated = card.counters[:2]
    gated.set(gate=f"!{card.signal('watchdog')}")
    for action, positions in (({"trip": ALL}, [5, 0]), ({"acknowledge": 1}, [10, 5])):
        act(card, **action)
        free.move(5)
        gated.move(5)
        assert [free.position, gated.position] == positions


def test_each_cause_and_the_acknowledgement_is_one_event(card):
    card.event_ring.start()
    card.watchdog.set(timeout=50, enable=1, input_stop=card.signal("io", STOP_PIN))
    card.model.run(200)
    card.watchdog.set(enable=0)
    set_io(card, STOP_PIN, 1)
    act(card, trip=1)
    act(card, acknowledge=1)
    set_io(card, STOP_PIN, 0)
    for _ in range(2):
        act(card, acknowledge=1)
    card.model["gpio_short_i"] = 1
    flags = ("starved", "stopped", "tripped", "acknowledged", "io_short")
    assert [(e.kind, e.flags) for e in card.events()] == [("watchdog", {flag}) for flag in flags]


def test_a_flag_cannot_be_cleared_before_the_acknowledgement(card):
    def take():
        flags = card.watchdog_flags.read("flags")
        card.watchdog_flags.write(clear=flags)
        return flags

    act(card, trip=1)
    assert take() == take() == bit_mask("watchdog_flag", "tripped")
    act(card, acknowledge=1)
    assert [take(), take()] == [bit_mask("watchdog_flag", "tripped", "acknowledged"), 0]
