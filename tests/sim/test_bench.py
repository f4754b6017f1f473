# SPDX-License-Identifier: MIT
"""tally-bench, checked at the pins."""

import signal
from itertools import pairwise

import pytest

from tests.harness import Trace

RECORDING = """\
$timescale 1 ms $end
$var wire 1 a first $end
$var wire 1 b second $end
$enddefinitions $end
#0 1a 0b
#1 0a
#3 1b
#7 1a
#9
"""


def traced(guest, pins, command):
    return Trace().load(guest.bench(f"trace 0 {pins} -- tally-bench {command}"))


def gaps(ticks):
    return [later - earlier for earlier, later in pairwise(ticks)]


def edges_in_order(trace):
    return sorted((tick, pin, level) for pin in trace for tick, level in trace[pin].edges)


def refusal(guest, arguments):
    result = guest.sh(f"tally-bench {arguments}", check=False)
    assert (result.status, result.stdout) == (1, ""), arguments
    return result.stderr


def test_pins_have_their_fixed_names(guest):
    directions = dict(line.split() for line in guest.bench("pins").splitlines())
    for channel in range(4):
        assert {directions[f"cnt{channel}_{pin}"] for pin in ("a", "b", "z", "di")} == {"in"}
        assert {directions[f"cnt{channel}_{pin}"] for pin in ("do0", "do1")} == {"out"}
        assert {directions[f"pwm{channel}_{pin}"] for pin in ("p", "d")} == {"out"}
    assert {directions[f"io{line}"] for line in range(8)} == {"inout"}
    assert not [name for name in directions if "axi" in name or name in ("clk", "rst", "irq")]


def test_set_changes_one_pin(guest):
    guest.bench("set io3 1", user="stranger")
    assert [guest.bench(f"get io{line}") for line in (2, 3, 4)] == ["0", "1", "0"]


def test_quadrature_has_a_leading_forward_and_retraces_its_steps(guest):
    forward = edges_in_order(traced(guest, "cnt1_a cnt1_b", "quadrature cnt1 --steps 5"))
    back = edges_in_order(traced(guest, "cnt1_a cnt1_b", "quadrature cnt1 --steps -2"))
    assert [f"{pin[-1]}{level}" for _, pin, level in forward] == ["a1", "b1", "a0", "b0", "a1"]
    assert [f"{pin[-1]}{level}" for _, pin, level in back] == ["a0", "b1"]


def test_quadrature_keeps_a_rate_that_does_not_divide_the_clock(guest):
    trace = traced(guest, "cnt0_a cnt0_b", "quadrature cnt0 --steps 301 --rate 3kHz")
    ticks = [tick for tick, _, _ in edges_in_order(trace)]
    assert ticks[-1] - ticks[0] == guest.clock // 10
    assert set(gaps(ticks)) == {guest.clock // 3000, guest.clock // 3000 + 1}


def test_quadrature_reaches_one_edge_a_tick(guest):
    trace = traced(guest, "cnt0_a cnt0_b", f"quadrature cnt0 --steps 50 --rate {guest.clock}")
    assert gaps([tick for tick, _, _ in edges_in_order(trace)]) == [1] * 49


def test_pulses_take_units_and_ticks(guest):
    pin = traced(guest, "cnt0_z", "pulses cnt0_z --count 3 --high 2ms --low 7ticks")["cnt0_z"]
    assert pin.high_times == [guest.clock // 500] * 3
    assert pin.low_times == [7] * 2


def test_wait_lets_card_time_pass(guest):
    before = guest.card_time()
    guest.bench("wait 500ms")
    assert guest.card_time() - before >= guest.clock // 2


def test_time_is_the_cards_own(guest):
    before = int(guest.read("$CARD/tally/card_time"))
    assert before < guest.card_time() <= int(guest.read("$CARD/tally/card_time"))


def test_traffic_counts_reads_interrupts_and_dma(guest):
    def one_reading_is_counted():
        before = guest.traffic()
        guest.read("$CARD/tally/card_time")
        # Two words, and whether the card has reset itself.
        return guest.traffic() == before | {"reads": before["reads"] + 3}

    # The driver's own look at the card, once a second, may fall in between.
    guest.wait_until(one_reading_is_counted)

    before = guest.traffic()
    guest.write("$COUNTER/count0/action", "latch")
    guest.bench("wait 100ticks")
    after = guest.traffic()
    assert [after[name] - before[name] for name in ("interrupts", "dma-words")] == [1, 4]


def test_trace_lasts_its_time_and_says_when_it_began(guest):
    before = guest.card_time()
    trace = guest.trace("20ms", "io0")
    assert trace.length == guest.clock // 50
    assert before <= trace.start <= guest.card_time() - trace.length


def test_trace_passes_on_the_status_and_keeps_the_output_apart(guest):
    result = guest.sh("tally-bench trace 0 io0 -- sh -c 'echo hello; exit 7'", check=False)
    assert (result.status, result.stderr) == (7, "hello\n")
    assert Trace().load(result.stdout)["io0"].edges == []


def test_tracing_sees_all_that_a_block_does(guest):
    with guest.tracing("io0", "io1", then=100) as trace:
        guest.bench("set io0 1")
        guest.bench("set io0 0")
    assert [level for _, level in trace["io0"].edges] == [1, 0]
    assert trace["io1"].edges == []
    assert trace.length >= trace["io0"].falling[0] + 100


def test_play_keeps_the_recordings_times(guest):
    guest.put("in.vcd", RECORDING)
    edges = edges_in_order(traced(guest, "io0 io1", "play in.vcd first=io0 second=io1"))
    millisecond, start = guest.clock // 1000, edges[0][0]
    assert [((tick - start) / millisecond, pin, level) for tick, pin, level in edges] == [
        (0, "io0", 1),
        (1, "io0", 0),
        (3, "io1", 1),
        (7, "io0", 1),
    ]


def test_play_can_set_only_the_initial_levels(guest):
    guest.put("in.vcd", RECORDING)
    trace = traced(guest, "io0 io1", "play in.vcd --initial first=io0 second=io1")
    assert [(pin, level) for _, pin, level in edges_in_order(trace)] == [("io0", 1)]


def test_a_long_trace_plays_back_the_same(guest):
    pulses = "tally-bench pulses io0 --count 20000 --high 1tick --low 2ticks"
    guest.sh(f"tally-bench trace 0 io0 -- {pulses} > first.vcd")
    replayed = traced(guest, "io1", "play first.vcd io0=io1")["io1"]
    assert replayed.high_times == [1] * 20000
    assert replayed.low_times == [2] * 19999


def test_a_fault_late_in_a_recording_moves_no_pin(guest):
    guest.put("in.vcd", RECORDING + "#8 0a\n")
    with guest.tracing("io0") as trace:
        assert "in.vcd:10: time runs backwards" in refusal(guest, "play in.vcd first=io0")
    assert trace["io0"].edges == []


def test_a_wire_carries_a_pin_without_delay_until_it_is_taken_off(guest):
    pulses = "pulses io0 --count 2 --high 1tick --low 3ticks"
    guest.bench("wire io0 cnt2_z")
    trace = traced(guest, "io0 cnt2_z", pulses)
    assert len(trace["io0"].edges) == 4
    assert trace["cnt2_z"] == trace["io0"]
    assert 'already driven by "wire"' in refusal(guest, "set cnt2_z 1")

    guest.bench("unwire cnt2_z")
    assert traced(guest, "cnt2_z", pulses)["cnt2_z"].edges == []


def test_stimuli_run_at_once_and_end_with_their_programs(guest):
    endless = [guest.start(f"tally-bench quadrature cnt{n} --steps 1000000000") for n in (0, 1)]

    def moving():
        trace = guest.trace("2ms", "cnt0_a", "cnt1_a")
        return [bool(waveform.edges) for waveform in trace.values()]

    guest.wait_until(lambda: moving() == [True, True])
    assert 'already driven by "quadrature"' in refusal(guest, "set cnt0_b 1")
    endless[0].stop(signal.SIGKILL)
    guest.wait_until(lambda: moving() == [False, True])
    guest.bench("set cnt0_b 1")


def test_reset_clears_the_bench_and_the_card(guest):
    guest.bench("set io0 1")
    guest.bench("wire io0 io1")
    endless = guest.start("tally-bench quadrature cnt0 --steps 1000000000")
    guest.wait_until(lambda: guest.read("$COUNTER/count0/count") != "0")
    guest.unbind()
    guest.bench("fault all-ones")

    guest.bench("reset")
    guest.bind()
    assert "stopped by" in endless.wait(check=False).stderr
    assert guest.read("$COUNTER/count0/count") == "0"
    assert [guest.bench(f"get {pin}") for pin in ("io0", "io1")] == ["0", "0"]
    assert "no wire" in refusal(guest, "unwire io1")


def test_a_load_feeds_its_own_adc_until_it_is_replaced_or_reset(guest):
    def run_at_a_quarter_duty():
        tick = 10**9 // guest.clock
        for channel in range(4):
            guest.write("$PWM/export", channel)
            for name, value in [("period", 100 * tick), ("duty_cycle", 25 * tick), ("enable", 1)]:
                guest.write(f"$PWM/pwm{channel}/{name}", value)

    def currents():
        guest.bench("wait 300ticks")
        return [int(guest.read(f"$IIO/in_current{channel}_raw")) for channel in range(4)]

    run_at_a_quarter_duty()
    guest.bench("load pwm1 --high 4000 --low 400")
    guest.bench("load pwm3 --high 65535 --low 65535")
    assert currents() == [0, 1300, 0, 65535]

    # One sample a period always finds the pin at the same level.
    guest.bench("load pwm1 --high 800 --low 80 --every 100ticks")
    guest.bench("load pwm3 --high 1000")
    assert currents() in ([0, 800, 0, 250], [0, 80, 0, 250])

    guest.unbind()
    guest.bench("reset")
    guest.bind()
    run_at_a_quarter_duty()
    assert currents() == [0, 0, 0, 0]


READ_FIRST_WORDS = """
import mmap, sys
with open(sys.argv[1], "r+b") as bar:
    words = memoryview(mmap.mmap(bar.fileno(), 4096)).cast("I")
print(words[0], words[1])
"""


def test_faults_change_what_registers_read_until_cleared(guest):
    def first_words():
        command = ["python3", "-Sc", READ_FIRST_WORDS, "$CARD/resource0"]
        return [int(word) for word in guest.run(command).stdout.split()]

    guest.unbind()
    guest.write("$CARD/enable", 1)
    magic, version = first_words()
    guest.bench("fault read 0x4 0x12345678")
    assert first_words() == [magic, 0x12345678]
    guest.bench("fault all-ones")
    assert first_words() == [0xFFFFFFFF] * 2
    guest.bench("fault clear")
    assert first_words() == [magic, version] != [0xFFFFFFFF] * 2
    guest.write("$CARD/enable", 0)


def test_an_encoder_stays_changes_in_place_and_goes(guest):
    def position():
        lines = guest.bench("encoder enc1 report").splitlines()
        return dict(line.split(" ", 1) for line in lines)["position"]

    guest.bench("encoder enc1 endat22 --bits 25 --position -7 --word 0xa900=0x1234")
    assert (guest.bench("get enc1_rx"), position()) == ("0", "-7")
    assert "already driven" in refusal(guest, "set enc1_rx 1")
    guest.bench("encoder enc1 endat22 --bits 25 --position 8")
    assert "has no option" in refusal(guest, "encoder enc1 --position 9 --code gray")
    assert (guest.bench("encoder enc1 word 0xa900"), position()) == ("0x1234", "8")
    guest.bench("encoder enc1 --plugged no")
    assert guest.bench("get enc1_rx") == "1"

    guest.bench("encoder enc1 endat22 --bits 13")
    assert (guest.bench("encoder enc1 word 0xa900"), position()) == ("0x0000", "0")
    guest.bench("encoder enc1 remove")
    guest.bench("set enc1_rx 0")
    assert "no encoder on enc1" in refusal(guest, "encoder enc1 report")


def test_a_card_can_reset_itself_while_the_bench_goes_on(guest):
    guest.bench("quadrature cnt0 --steps 8")
    guest.bench("wire io0 io1")
    guest.unbind()
    guest.bench("fault reset")
    guest.bind()
    guest.bench("set io0 1")
    assert guest.read("$COUNTER/count0/count") == "0"
    assert guest.bench("get io1") == "1"


def test_bad_input_is_explained_and_moves_no_pin(guest):
    guest.put("in.vcd", RECORDING)
    explanations = {
        "": "give a command",
        "spin": "no command 'spin'",
        "get cnt9_a": "no pin 'cnt9_a'",
        "get card1.io0": "no pin 'card1.io0'",
        "set io0": "usage: tally-bench set PIN 0|1",
        "set io0 2": "2 is out of range (0 to 1)",
        "set pwm0_p 1": "pwm0_p is an output",
        "wait 10": "'10' is not a time",
        "time --card 1": "out of range",
        "quadrature cnt0": "usage:",
        "quadrature cnt0 --steps": "--steps needs a value",
        "quadrature cnt0 --steps 1.5": "not a whole number",
        "quadrature cnt0 --steps 4 --speed 1": "no option --speed",
        "quadrature cnt0 --steps 4 --rate 0": "not a frequency",
        "quadrature cnt0 --steps 4 --rate 1000MHz": "above the card's clock",
        "pulses io0 --count 1 --high 1ns --low 1ms": "1ns is less than a tick",
        "play missing.vcd first=io0": "missing.vcd: No such file",
        "play in.vcd first": "not SIGNAL=PIN",
        "play in.vcd first=io0 third=io1": "no signal 'third'; it has: first second",
        "play in.vcd first=io0 second=io0": "io0 is given two signals",
        "trace 1ms io0 -- no-such-program": "cannot run no-such-program",
        "wire io0 io0": "two different pins",
        "load pwm0 --low 1": "usage: tally-bench load",
        "load cnt0 --high 1": "no pin 'cnt0_p'",
        "load pwm0 --high 65536": "out of range (0 to 65535)",
        "load pwm0 --high 1 --low -1": "out of range (0 to 65535)",
        "load pwm0 --high 1 --every 1ns": "1ns is less than a tick",
        "fault read 2 0": "not a multiple of 4",
        "fault smoke": "usage:",
        "encoder enc9 ssi --bits 13": "no encoder port",
        "encoder enc0 ssi --position 5": "needs --bits",
        "encoder enc0 report": "no encoder on enc0",
    }
    with guest.tracing("io0", "io1", "cnt0_a", "cnt0_b") as trace:
        for arguments, explanation in explanations.items():
            assert explanation in refusal(guest, arguments)
    assert edges_in_order(trace) == []


@pytest.mark.clock(125_000_000)
def test_slow_motion_has_true_resolution(guest):
    assert guest.clock == 125_000_000
    vcd = guest.bench("trace 0 io0 -- tally-bench pulses io0 --count 2 --high 8ns --low 2.4us")
    assert "$timescale 1 ns $end" in vcd
    assert Trace().load(vcd)["io0"].high_times == [1, 1]
    assert Trace().load(vcd)["io0"].low_times == [300]


@pytest.mark.cards(2)
def test_two_cards_have_their_own_serials_and_pins_and_can_be_wired(guest):
    assert guest.expand("$SERIAL") != guest.expand("$SERIAL1")
    guest.bench("quadrature card1.cnt0 --steps 12")
    guest.bench("wire cnt1_a card1.cnt2_a")
    guest.bench("wire cnt1_b card1.cnt2_b")
    guest.bench("quadrature cnt1 --steps 7")
    assert [guest.read(f"$COUNTER/count{n}/count") for n in range(3)] == ["0", "7", "0"]
    assert [guest.read(f"$COUNTER1/count{n}/count") for n in range(3)] == ["12", "0", "7"]
