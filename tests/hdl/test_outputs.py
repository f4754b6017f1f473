# SPDX-License-Identifier: MIT
"""Compare values, the switching outputs and the train, case by case."""

from dataclasses import replace

import pytest

from bench.rig.counter import CounterCore, line_signal
from bench.rig.registers import bit_mask
from bench.rig.settings import Output
from tests.hdl.watch import Watch

MILLISECOND = 125_000


def levels(core, *moves, pin="do0"):
    """The pin after each edge, drawn."""
    drawing = ""
    for edges in moves:
        for _ in range(abs(edges)):
            core.move(1 if edges > 0 else -1)
            drawing += "_-"[core.pin(pin)]
    return drawing


def switch(core, level):
    core.set(output0=replace(core.settings.output0, level=level))
    return core.pin("do0")


def test_a_step_raises_a_compare_flag_and_a_load_does_not():
    core = CounterCore(compare0=3, compare1=-(2**40))
    core.load(3)
    assert core.take_flags() == set()
    core.move(-1)
    core.move(1)
    assert core.take_flags() == {"compare0"}
    core.load(1 - 2**40)
    core.move(-5)
    assert core.take_flags() == {"compare1"}


@pytest.mark.parametrize(
    ("mode", "values", "drawing"),
    [
        ("at-or-above", (3, 6), "__------"),
        ("at-or-below", (3, 6), "---_____"),
        ("pulse", (3, 6), "__-_____"),
        ("above", (3, 6), "___-----"),
        ("below", (3, 6), "--______"),
        ("between", (3, 6), "___--___"),
        ("outside", (3, 6), "--____--"),
        ("window", (3, 6), "__----__"),
        ("window", (3, 3), "__-_____"),
        ("window", (6, 3), "--____--"),
    ],
)
@pytest.mark.parametrize("number", [0, 1])
def test_where_an_output_is_on(mode, values, drawing, number):
    core = CounterCore(compare0=values[0], compare1=values[1], **{f"output{number}": Output(mode)})
    assert levels(core, 8, pin=f"do{number}") == drawing
    assert not core.pin(f"do{1 - number}")


@pytest.mark.parametrize(
    ("mode", "up", "down"),
    [
        ("above", "_____------", "-------____"),
        ("below", "--_________", "__________-"),
        ("between", "_____---___", "____---____"),
        ("outside", "--________-", "--________-"),
    ],
)
def test_a_margin_delays_turning_on_but_not_off(mode, up, down):
    core = CounterCore(compare0=3, compare1=8 + (mode == "between"), hysteresis=2)
    core.set(output0=Output(mode))
    assert levels(core, 11) == up
    assert levels(core, -11) == down


def test_a_band_holds_across_a_wrap():
    core = CounterCore(low_limit=0, high_limit=9, compare0=9, hysteresis=3)
    core.set(output0=Output("at-or-above"))
    core.load(7)
    assert levels(core, 7) == "_----__"


@pytest.mark.parametrize("width", [255, 65535])
def test_a_band_keeps_the_width_it_began_with(width):
    core = CounterCore(compare0=1, hysteresis=width, output0=Output("pulse"))
    core.move(1)
    core.set(hysteresis=1)
    core.move(width - 1)
    assert levels(core, 2) == "-_"


def test_reversing_on_the_value_drops_the_output():
    core = CounterCore(compare0=5, hysteresis=3, output0=Output("at-or-above"))
    core.load(4)
    assert levels(core, 1, -1, 5) == "-" + "_" + "____-"


@pytest.mark.parametrize(("way_out", "pulses"), [(10, 1), (-10, 2)])
def test_a_band_pulses_again_only_if_left_backwards(way_out, pulses):
    core = CounterCore(compare0=5, hysteresis=3, output0=Output("pulse", width=2))
    pin = Watch(core.model, lambda: core.pin("do0"))
    for edges in (6, -2, 2, way_out):
        core.move(edges, ticks=5)
    assert pin.high_times == [2] * pulses


@pytest.mark.parametrize("width", [1, 2, 3, 4, 2 * MILLISECOND])
def test_a_timed_pulse_is_exact(width):
    core = CounterCore(compare0=1, output0=Output("pulse", width=width))
    core.edge(1, 7)
    assert not core.pin("do0")
    core.model.run()
    assert core.pin("do0")
    core.model.run(width - 1)
    assert core.pin("do0")
    core.model.run()
    assert not core.pin("do0")


@pytest.mark.parametrize(
    ("direction", "drawing"), [("none", "_-_-_"), ("up", "_-___"), ("down", "___-_")]
)
def test_a_pulse_heeds_the_main_direction(direction, drawing):
    core = CounterCore(compare0=2, main_direction=direction, output0=Output("pulse"))
    assert levels(core, 3, -2) == drawing


def test_a_new_width_applies_from_the_next_pulse():
    core = CounterCore(compare0=1, output0=Output("pulse", width=90))
    pin = Watch(core.model, lambda: core.pin("do0"))
    core.move(1)
    core.set(output0=Output("pulse", width=20))
    core.move(-1, ticks=100)
    core.move(1, ticks=100)
    assert pin.high_times == [90, 20]


def test_a_manual_edge_holds_until_the_condition_changes():
    core = CounterCore(compare0=3, output0=Output("at-or-above"))
    assert switch(core, True)
    assert levels(core, 4, -3) == "----" + "-__"
    core.move(2)
    assert not switch(core, False)
    assert levels(core, 1, -2, 1) == "_" + "__" + "-"


@pytest.mark.parametrize(
    "settings",
    [{"output0": Output("window")}, {"output0": Output("above"), "manual_override": False}],
)
def test_no_manual_control(settings):
    assert not switch(CounterCore(compare0=3, compare1=6, **settings), True)


@pytest.mark.parametrize(("edges", "works"), [(1, False), (3, True), (5, True), (6, False)])
def test_a_pulse_without_width_is_set_by_hand_only_in_its_band(edges, works):
    core = CounterCore(compare0=3, hysteresis=2, output0=Output("pulse", level=True))
    core.move(edges)
    assert not switch(core, False)
    assert switch(core, True) == works


@pytest.mark.parametrize(("update", "at_once"), [("at-once", 1), ("next-count", 0)])
def test_a_change_of_mode(update, at_once):
    core = CounterCore(compare0=9, compare1=-9, output_update=update)
    core.set(output0=Output("at-or-below"))
    assert core.pin("do0") == at_once
    assert levels(core, 1) == "-"


def test_a_mode_and_its_value_change_without_a_glitch():
    core = CounterCore(compare0=5, output0=Output("at-or-above"))
    pin = Watch(core.model, lambda: core.pin("do0"))
    core.set(compare0=-5, output0=Output("at-or-below"))
    assert pin.edges == []
    core.set(compare0=5)
    assert len(pin.edges) == 1


def test_a_disabled_output_keeps_its_flag_up_and_its_pin_down():
    core = CounterCore(output0=Output(enable=False))
    assert not switch(core, True)
    assert core.take_flags() == core.take_flags() == {"output0"}
    switch(core, False)
    assert (core.take_flags(), core.take_flags()) == ({"output0"}, set())


@pytest.mark.parametrize(
    ("line", "drawing"), [("backward", "__---"), ("at_zero", "___-_"), ("pin_b", "_-__-")]
)
def test_an_output_follows_a_status(line, drawing):
    core = CounterCore(output0=Output("signal", source=line_signal(line)))
    core.loop_back()
    assert levels(core, 2, -3) == drawing


def test_a_pin_follows_a_flag_and_an_output_pulses_on_it():
    pulse = Output("signal-pulse", source=line_signal("event"), width=30)
    core = CounterCore(compare0=2, compare1=4, pin_do0="alarm", output1=pulse)
    core.loop_back()
    core.parts["flags"].set(alarming=bit_mask("counter_flag", "compare1"))
    pin = Watch(core.model, lambda: core.pin("do1"))
    assert levels(core, 8) == "___-----"
    assert pin.high_times == [30]
    core.take_flags()
    core.settle()
    assert not core.pin("do0")


def train(**settings):
    return CounterCore(train_enable=True, pin_do0="train", **settings)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_train_ends_after_its_pulses_and_can_be_armed_again(sign):
    core = train(train_start=2 * sign, train_step=3 * sign, train_width=2, train_pulses=2)
    for _ in range(2):
        assert (core.parts["train"].read("left"), "train_armed" in core.status) == (2, True)
        assert (levels(core, 6 * sign), core.take_flags()) == ("_--_--", set())
        assert (levels(core, 4 * sign), core.take_flags()) == ("____", {"train_done"})
        assert (core.parts["train"].read("left"), "train_armed" in core.status) == (0, False)
        core.load(0)
        core.act("arm-train")


def test_dither_repeats_no_pulse():
    core = train(train_start=2, train_step=5)
    pin = Watch(core.model, lambda: core.pin("do0"))
    for _ in range(20):
        core.move(4)
        core.move(-3)
    assert pin.high_times == [1] * len(range(2, 19 + 4 + 1, 5))


def test_a_train_can_pulse_on_every_tick():
    core = train(train_start=1, train_pulses=50)
    pin = Watch(core.model, lambda: core.pin("do0"))
    core.move(80)
    assert pin.high_times == [50]


def test_wraps_and_syncs_do_not_disturb_a_train():
    core = train(train_start=1, train_step=4, low_limit=0, high_limit=4, sync_enable=True)
    pin = Watch(core.model, lambda: core.pin("do0"))
    for edge in range(81):
        core.drive(0, z=edge % 7 == 6)
        core.edge(1)
    core.settle()
    assert pin.periods == [4] * 20


def test_a_band_that_begins_as_the_hysteresis_ends_is_no_wider_for_it():
    for wait in range(6):
        core = CounterCore(compare0=1, hysteresis=2, output0=Output("at-or-above"))
        core.stage(hysteresis=0)
        core.edge(1, 0)
        core.model.run(wait)
        core.bus.commit()
        core.move(1)
        core.move(-4)
        assert not core.pin("do0"), wait
