# SPDX-License-Identifier: MIT
"""How edges become steps: functions, inputs and filters."""

import errno

import pytest

from tests.kernel.counter import TICKS_TO_COUNT, nanoseconds
from tests.kernel.streams import EventStream, read_samples


def position_on_the_bus(guest, index):
    name = "org.tallycard.Tally1"
    path = f"/org/tallycard/Tally1/$SERIAL/counter{index}"
    reply = guest.run(["busctl", "get-property", name, path, f"{name}.Counter", "Position"])
    return int(reply.stdout.split()[1])


def test_a_fresh_counter_counts_every_edge_without_limits(guest, counters):
    counter = counters[0]
    settings = [counter[name] for name in ("function", "count_mode", "floor", "ceiling")]
    assert settings == ["quadrature x4", "modulo-n", "0", str(2**64 - 1)]

    counter.turn(1000)
    assert [each["count"] for each in counters] == ["1000", "0", "0", "0"]
    assert counter["direction"] == "forward"

    counter.turn(-1005)
    assert counter["count"] == str(2**64 - 5)
    assert guest.read("$IIO/in_count0_raw") == "-5"
    assert counter["direction"] == "backward"
    assert counter.flags == {"zero"}

    assert [each.turn(each.index) for each in counters[1:]] == [1, 2, 3]


def test_quadrature_functions_count_their_own_edges(counters):
    functions = {
        "quadrature x2 a": (lambda edges: (edges + 1) // 2, ["both edges", "none"]),
        "quadrature x2 b": (lambda edges: edges // 2, ["none", "both edges"]),
        "quadrature x1 a": (lambda edges: (edges + 3) // 4, ["rising edge", "none"]),
        "quadrature x1 b": (lambda edges: (edges + 2) // 4, ["none", "rising edge"]),
    }
    for counter, (function, (_, actions)) in zip(counters, functions.items(), strict=True):
        counter.set(function=function, input_a="cnt0_a", input_b="cnt0_b")
        first = 3 * counter.index
        assert counter["function"] == function
        assert [counter[f"signal{signal}_action"] for signal in (first, first + 1)] == actions

    edges = 0
    for steps in (41, 1, 1, 1, -1, -50, -1, -1):
        counters[0].turn(steps)
        edges += steps
        expected = [count_at(edges) for count_at, _ in functions.values()]
        assert [counter.count for counter in counters] == expected, edges


def test_pulse_functions_count_the_chosen_edges(counters):
    source, rising, falling, both = counters
    followers = {rising: "rising edge", falling: "falling edge", both: "both edges"}
    for counter, edges in followers.items():
        counter.set(function="increase", input_a="cnt0_a", input_b="cnt0_b")
        counter[counter.edges] = edges
        assert counter[counter.edges] == edges

    for function, b, sign in [
        ("pulse-direction", 0, 1),
        ("pulse-direction", 1, -1),
        ("increase", 1, 1),
        ("decrease", 0, -1),
    ]:
        source.play(a=[0, 0], b=[b, b])
        for counter in followers:
            counter.set(function=function, count=0)
        source.play(a=[0, 1, 0, 1, 0, 1])
        assert [counter.count for counter in followers] == [3 * sign, 2 * sign, 5 * sign], function


def test_inputs_can_be_inverted_and_rerouted_without_a_step(guest, counter):
    counter[f"{counter.b}/polarity"] = "negative"
    assert (counter["input_b"], counter.count) == ("!cnt0_b", 0)
    assert counter.turn(8) == -8
    counter["input_a"] = "!cnt0_a"
    assert (counter[f"{counter.a}/polarity"], counter.count) == ("negative", -8)
    assert counter.turn(12) == 4

    counter.set(input_a="cnt0_b", input_b="cnt0_a")
    assert counter.turn(4) == 0
    counter.set(input_a="none", input_b="none")
    assert counter.turn(4) == 4

    counter.set(function="increase", input_a="io5")
    guest.bench("pulses io5 --count 7 --high 3ticks --low 3ticks")
    assert counter.count == 11


def test_pins_stay_readable_as_plain_inputs(counter):
    counter["enable"] = 0
    pins = ("a", "b", "z", "di")
    for high in pins:
        counter.play(**{pin: [pin == high] * 2 for pin in pins})
        assert counter.status & set(pins) == {high}
        levels = [counter[f"{signal}/signal"] for signal in (counter.a, counter.b, counter.z)]
        assert levels == ["high" if pin == high else "low" for pin in "abz"]

    # A and B show as they are counted, and Z as its pin is.
    counter.set(input_a="!cnt0_a", input_b="high", sync="!cnt0_z")
    assert counter.status & set(pins) == {"a", "b", "di"}


def test_each_filter_ignores_pulses_up_to_its_length(guest, counter):
    def shortest_seen(pin, flag, lengths):
        for length in lengths:
            counter.take_flags()
            counter.pulse(pin, high=length, low=20)
            if flag in counter.flags:
                return length
        return None

    counter.set(compare0=1, compare1=-1, latch="cnt0_di", spike_filter_ns=nanoseconds(guest, 5))
    assert shortest_seen("a", "compare0", (5, 6)) == 6
    assert shortest_seen("b", "compare1", (5, 6)) == 6
    assert shortest_seen("di", "latch", (5, 6)) == 6

    counter.set(filter_b_ns=nanoseconds(guest, 9), filter_control_ns=nanoseconds(guest, 2))
    assert shortest_seen("a", "compare0", (5, 6)) == 6
    assert shortest_seen("b", "compare1", (9, 10)) == 10
    assert shortest_seen("di", "latch", (2, 3)) == 3


def test_a_filter_rounds_to_ticks_and_delays_by_as_much(guest, counter):
    tick = nanoseconds(guest, 1)
    for asked, ticks in [(tick * 54 // 10, 5), (tick * 56 // 10, 6)]:
        counter["spike_filter_ns"] = asked
        assert int(counter["spike_filter_ns"]) == ticks * tick

    counter["compare0"] = 1
    events = EventStream(guest)
    trace = guest.trace(20, "cnt0_a", during="tally-bench set cnt0_a 1")
    edge = trace.start + trace["cnt0_a"].rising[0]
    assert [event.time - edge for event in events.of(counter)] == [TICKS_TO_COUNT + 6]


@pytest.mark.clock(125_000_000)
def test_microsecond_filters_and_a_step_on_every_tick(guest, counter):
    counter.set(function="increase", spike_filter_ns=1000)
    guest.bench("pulses cnt0_a --count 10 --high 0.8us --low 3us")
    assert counter.count == 0
    guest.bench("pulses cnt0_a --count 10 --high 1.2us --low 3us")
    assert counter.count == 10
    assert counter.write_errno("spike_filter_ns", 8_000_001) == errno.ERANGE
    assert counter["spike_filter_ns"] == "1000"
    counter["spike_filter_ns"] = 8_000_000
    assert counter["spike_filter_ns"] == "8000000"

    counter.set(spike_filter_ns=0, function="quadrature x4", count=0, ceiling=3999)
    guest.bench("quadrature cnt0 --steps 10001 --rate 125MHz")
    assert counter.count == 10001 % 4000


@pytest.mark.services
def test_dither_on_the_carry_between_the_words_never_tears(guest, counter):
    neighbours = {2**32 - 1, 2**32}
    counter["count"] = min(neighbours)
    with counter.pulsing("a", high=7, low=6):
        for path in ("$COUNTER/count0/count", "$IIO/in_count0_raw"):
            assert {int(guest.read(path)) for _ in range(100)} == neighbours
        assert {count for (count,) in read_samples(guest, 200, "count0")} == neighbours
        assert {position_on_the_bus(guest, 0) for _ in range(3)} <= neighbours


@pytest.mark.clock(1_000_000)
@pytest.mark.services
def test_a_recorded_mouse_ends_at_the_same_place_on_every_interface(guest, counters, captures):
    guest.put("mouse.vcd", captures / "mouse-fast.vcd")
    connections = "MODE/XA=cnt0_a RB/XB=cnt0_b LB/YA=cnt1_a MB/YB=cnt1_b"
    guest.bench(f"play mouse.vcd --initial {connections}")
    for counter in counters[:2]:
        counter["count"] = 0
        counter.take_flags()
    guest.bench(f"play mouse.vcd {connections}", timeout=600)

    for counter, position in zip(counters[:2], (-67, -47), strict=True):
        assert counter["count"] == str(2**64 + position)
        assert int(guest.read(f"$IIO/in_count{counter.index}_raw")) == position
        assert position_on_the_bus(guest, counter.index) == position
        assert "illegal" not in counter.flags
    assert read_samples(guest, 2, "count0", "count1", buffer=2) == [(-67, -47)] * 2


@pytest.mark.clock(1_000_000)
def test_a_recorded_stepper_goes_16000_steps_out_and_back(guest, counters, captures):
    guest.put("stepper.vcd", captures / "stepper.vcd")
    connections = "5=cnt0_a 6=cnt0_b 3=cnt1_a 4=cnt1_b"
    guest.bench(f"play stepper.vcd --initial {connections}")
    for counter in counters[:2]:
        counter.set(function="pulse-direction", count=0, compare0=16_000, compare1=16_001)
        counter.take_flags()
    guest.bench(f"play stepper.vcd {connections}", timeout=600)

    for counter in counters[:2]:
        assert counter.count == 0
        assert counter.flags == {"compare0", "zero"}
