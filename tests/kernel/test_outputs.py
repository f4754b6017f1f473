# SPDX-License-Identifier: MIT
"""Compare values, the two outputs and the train, seen at the pins."""

import pytest

from tests.kernel.counter import TICKS_TO_OUTPUT, mask, nanoseconds

# From 0 to 25 and back, with compare values of 10 and 20. A second text is output 1's.
PLAIN = {
    "at-or-above": ["off, on at 10, off at 9", "off, on at 20, off at 19"],
    "at-or-below": ["on, off at 11, on at 10", "on, off at 21, on at 20"],
    "above": ["off, on at 11, off at 10", "off, on at 21, off at 20"],
    "below": ["on, off at 10, on at 9", "on, off at 20, on at 19"],
    "window": ["off, on at 10, off at 21, on at 20, off at 9"],
    "between": ["off, on at 11, off at 20, on at 19, off at 10"],
    "outside": ["on, off at 10, on at 21, off at 20, on at 9"],
    "pulse": [
        "off, on at 10, off at 11, on at 10, off at 9",
        "off, on at 20, off at 21, on at 20, off at 19",
    ],
}
WITH_A_MARGIN_OF_3 = {
    "above": ["off, on at 14, off at 10", "off, on at 24, off at 20"],
    "below": ["on, off at 10, on at 6", "on, off at 20, on at 16"],
    "between": ["off, on at 14, off at 20, on at 16, off at 10"],
    "outside": ["on, off at 10, on at 24, off at 20, on at 6"],
}


@pytest.mark.parametrize(
    ("hysteresis", "modes"), [(0, PLAIN), (3, WITH_A_MARGIN_OF_3)], ids=["plain", "margin"]
)
def test_each_mode_switches_at_its_positions(counter, hysteresis, modes):
    counter.set(compare0=10, compare1=20, hysteresis=hysteresis)
    for mode, expected in modes.items():
        counter["output1"] = "manual"
        counter.set(output0=mode, output1=mode)
        walk = counter.walk(25, 0)
        assert [walk.switchings("do0"), walk.switchings("do1")] == [expected[0], expected[-1]], mode


def test_compare_values_can_be_swapped_and_changed_live(counter):
    counter.set(compare0=20, compare1=10, output0="window")
    counter.set(output1="at-or-above", output1_compare=0)
    walk = counter.walk(25)
    assert walk.switchings("do0") == "on, off at 10, on at 21"
    assert walk.switchings("do1") == "off, on at 20"
    assert walk.pins["do1"].rising == [walk.step_times[19] + TICKS_TO_OUTPUT]

    counter["compare0"] = 26
    assert counter.level("do1") == 0
    counter.set(output0_compare=1, output0="at-or-above")
    assert counter.walk(0).switchings() == "on, off at 9"


def test_steps_raise_compare_flags_and_loads_do_not(counter):
    counter.set(compare0=3, compare1=-2)
    for count in (3, -2, 0):
        counter["count"] = count
    assert counter.flags == set()
    assert (counter.turn(4), counter.take_flags()) == (4, {"compare0"})
    assert (counter.turn(-6), counter.take_flags()) == (-2, {"compare0", "zero", "compare1"})

    counter["compare0_enable"] = 0
    assert (counter.turn(6), counter.take_flags()) == (4, {"zero"})
    counter.set(compare0_enable=1, compare1_enable=0)
    assert (counter.turn(-8), counter.take_flags()) == (-4, {"compare0", "zero"})


def test_a_band_freezes_the_output_around_the_compare_value(guest, counter):
    counter.set(compare0=10, hysteresis=3, output0="at-or-above")
    assert counter.walk(12, 0).switchings() == "off, on at 10, off at 6"
    assert counter.walk(10, 0).switchings() == "off, on at 10, off at 9"
    counter["output0"] = "at-or-below"
    assert counter.walk(20, 0).switchings() == "on, off at 14, on at 10"
    counter["output0"] = "pulse"
    assert counter.walk(20, 0).switchings() == "off, on at 10, off at 14, on at 10, off at 6"

    counter["output0_width_ns"] = nanoseconds(guest, 1)
    # The second pulse is for leaving the band by the side where it was entered.
    assert counter.walk(12, 8, 12, 0).switchings() == "off, on at 10, off at 10, on at 6, off at 6"


def test_a_band_reaches_across_a_wrap_and_keeps_its_width(counter):
    counter.set(ceiling=11, compare0=10, hysteresis=3, output0="at-or-above")
    assert counter.walk(11).switchings() == "off, on at 10"
    counter["hysteresis"] = 1
    assert counter.walk(16).switchings() == "on, off at 14"


def test_a_timed_pulse_has_its_width_and_heeds_the_main_direction(guest, counter):
    counter.set(ceiling=100, compare0=10, compare1=10, output0="pulse", output1="pulse")
    counter.set(output0_width_ns=nanoseconds(guest, 37), output1_width_ns=nanoseconds(guest, 5))
    for direction, steps in [("none", (9, 29)), ("up", (9,)), ("down", (29,))]:
        counter["main_direction"] = direction
        walk = counter.walk(20, 0)
        assert walk.pins["do0"].rising == [walk.step_times[n] + TICKS_TO_OUTPUT for n in steps]
        assert walk.pins["do0"].high_times == [37] * len(steps)
        assert walk.pins["do1"].high_times == [5] * len(steps)


def test_manual_outputs_follow_their_level_while_enabled(counter):
    for output, pin, other in [("output0", "do0", "do1"), ("output1", "do1", "do0")]:
        counter[f"{output}_level"] = 1
        assert (counter.level(pin), counter.level(other)) == (1, 0)
        assert (
            counter.status & {"output0", "output1"} == counter.take_flags() & {output} == {output}
        )
        counter[f"{output}_level"] = 0
        counter.take_flags()
        assert (counter.level(pin), counter.flags) == (0, set())

        counter[f"{output}_enable"] = 0
        counter[f"{output}_level"] = 1
        assert (counter.level(pin), counter.flags) == (0, {output})
        counter[f"{output}_level"] = 0


def test_the_level_overrides_a_condition_until_that_changes(counter):
    counter.set(compare0=10, compare1=20, output0="at-or-above", output0_level=1)
    assert counter.walk(12, 0, 12).switchings() == "on, off at 9, on at 10"
    counter["output0_level"] = 0
    assert counter.walk(15, 0, 12, 0).switchings() == "off, on at 10, off at 9"

    counter.set(manual_override=0, output0_level=1)
    assert counter.level("do0") == 0
    counter.set(output0_level=0, manual_override=1, output0="window")
    counter["output0_level"] = 1
    assert counter.level("do0") == 0


def test_the_level_fires_a_pulse_output(guest, counter):
    counter.set(compare0=10, output0="pulse", output0_level=1)
    assert counter.level("do0") == 0
    counter.turn(10)
    counter["output0_level"] = 0
    assert counter.level("do0") == 0
    counter["output0_level"] = 1
    assert counter.walk(12).switchings() == "on, off at 11"

    counter.set(output0_level=0, output0_width_ns=nanoseconds(guest, 25))
    with guest.tracing("cnt0_do0", then=50) as trace:
        counter["output0_level"] = 1
    assert trace["cnt0_do0"].high_times == [25]


def test_a_new_mode_can_wait_for_the_next_count(counter):
    counter.set(compare0=10, count=15, output0="at-or-above")
    assert counter.level("do0") == 1
    counter.set(output_update="next-count", output0="above")
    assert counter.walk(17).switchings() == "off, on at 16"


def test_outputs_and_pins_follow_any_signal(guest, counter):
    counter.set(output0_source="counter0.backward", output0="signal", pin_do1="!counter0.at-zero")
    walk = counter.walk(3, 0, 2)
    assert len(walk.pins["do0"].high_times) == 1
    assert (walk.pins["do0"].initial, walk.pins["do1"].initial) == (0, 0)
    assert [level for _, level in walk.pins["do1"].edges] == [1, 0, 1]

    counter.set(output0_source="cnt2_di", pin_do1="none", output1_source="cnt2_di")
    counter.set(output1_width_ns=nanoseconds(guest, 12), output1="signal-pulse")
    pulses = "tally-bench pulses cnt2_di --count 3 --high 5ticks --low 20ticks"
    trace = guest.trace(20, "cnt0_do0", "cnt0_do1", during=pulses)
    assert trace["cnt0_do0"].high_times == [5] * 3
    assert trace["cnt0_do1"].high_times == [12] * 3


def test_the_alarm_holds_a_pin_until_its_flag_is_cleared(counter):
    counter.set(ceiling=10, compare0=5, alarm=mask("overflow"), pin_do0="counter0.alarm")
    assert counter.turn(8) == 8
    assert counter.level("do0") == 0
    assert counter.turn(5) == 2
    assert counter.flags >= {"compare0", "overflow"}
    counter["flags"] = mask("compare0")
    assert counter.level("do0") == 1
    counter.take_flags()
    assert counter.level("do0") == 0


def test_each_alarming_flag_can_fire_a_pulse(guest, counter):
    counter.set(compare0=5, compare1=15, alarm=mask("compare0", "compare1"))
    counter.set(output0_source="counter0.event", output0_width_ns=nanoseconds(guest, 30))
    counter.set(output0="signal-pulse", pin_do1="counter0.zero", count=-3)
    walk = counter.walk(25)
    assert (walk.pins["do0"].high_times, walk.pins["do1"].high_times) == ([30, 30], [1])
    assert walk.pins["do0"].periods == [walk.step_times[10] - walk.step_times[0]]


def test_a_train_gives_its_pulses_once_despite_dither(counter):
    counter.set(pin_do0="counter0.train", train_start=10, train_step=5, train_width=2)
    counter.set(train_pulses=3, train_enable=1)
    assert (counter["train_left"], "train-armed" in counter.status) == ("3", True)
    assert counter.walk(13, 8, 16).switchings() == "off, on at 10, off at 12, on at 15"
    assert (counter["train_left"], "train-done" in counter.flags) == ("1", False)
    assert counter.walk(30, 0).switchings() == "on, off at 17, on at 20, off at 22"
    assert (counter["train_left"], "train-done" in counter.flags) == ("0", True)

    assert counter.walk(13, 0).switchings() == "off"
    counter["action"] = "arm-train"
    assert counter.walk(13).switchings() == "off, on at 10, off at 12"


def test_an_endless_train_of_ticks_runs_downwards(counter):
    counter.set(pin_do1="counter0.train", train_start=-4, train_step=-3, train_enable=1)
    walk = counter.walk(-40)
    pulses = [walk.step_times[steps - 1] + TICKS_TO_OUTPUT for steps in range(4, 41, 3)]
    assert walk.pins["do1"].rising == pulses
    assert set(walk.pins["do1"].high_times) == {1}
    counter["train_enable"] = 0
    assert counter.walk(-50).switchings("do1") == "off"
