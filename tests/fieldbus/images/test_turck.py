# SPDX-License-Identifier: MIT
"""The Turck image against the HDL. At 100 kHz, 240 of the module's ticks are one of the card's."""

import random
import struct

from tests.fieldbus.images.images import (
    CNT1,
    CNT2,
    ENABLE,
    GENERAL_DISABLE,
    LEVELS,
    LOGMSG,
    PWM1,
    PWM2,
    SFKT_DISABLE,
    SINGLE,
    SW_LR,
    Image,
    Turck,
)

ZERO = "00 00 00 00"
NO_DATA = " ".join([ZERO] * 4)


def pulses(guest, pin, count):
    guest.bench(f"pulses {pin} --count {count} --high 5ticks --low 5ticks")


def test_getting_started_with_the_counter(guest, controller):
    def cycle(control, data=ZERO):
        answer = module.exchange(f"{control} {data} {ZERO} {ZERO} {ZERO}")
        # What the counter's frequency comes to depends on where its windows fall.
        return answer[:47], answer[60:]

    def expected(status, data, count):
        return f"{status} {data} {count}", ZERO

    module = Image(controller, "turck")
    assert module.exchange(f"{ZERO} {ZERO} {NO_DATA}") == f"15 00 15 00 50 50 20 00 {NO_DATA}"
    # The manual's examples of a write access and a read access, around a load of the count.
    assert cycle("00 00 00 00 00 80 24 24") == expected("15 00 15 00 50 50 c0 24", ZERO, ZERO)
    assert cycle("00 00 00 00 00 00 24 44")[0].startswith("15 00 15 00 50 50 00 44 00 00 00 80")
    assert cycle("00 00 00 00 00 80 20 20", "27 10 00 00") == expected(
        "15 00 15 00 50 50 c0 20", "27 10 00 00", "27 10 00 00"
    )
    # A read-only register takes no write.
    cycle("00 00 00 00 00 00 00 20")
    assert cycle("00 00 00 00 00 80 01 01")[0].startswith("15 00 15 00 50 50 40 01 33 cc 55 aa")
    cycle("00 00 00 00 00 00 00 20")

    # The load value, by the write handshake, and then a latch retrigger.
    assert cycle("00 00 00 00 00 80 23 23", "e8 03 00 00") == expected(
        "15 00 15 00 50 50 c0 23", "e8 03 00 00", "27 10 00 00"
    )
    assert cycle("20 00 00 00 00 00 00 20") == expected(
        "15 80 15 00 50 50 00 20", "e8 03 00 00", "e8 03 00 00"
    )
    # Nothing counts until a gate is open. First Z, and then the software gate.
    pulses(guest, "cnt0_a", 3)
    guest.bench("set cnt0_z 1")
    pulses(guest, "cnt0_a", 24)
    assert cycle("00 00 00 00 00 00 00 20") == expected(
        "37 c0 15 00 50 50 00 20", "00 04 00 00", "00 04 00 00"
    )
    guest.bench("set cnt0_z 0")
    assert cycle("02 00 00 00 00 00 00 01")[0].startswith("17 c0 15 00 50 50 00 01 33 cc 55 aa")
    guest.bench("set cnt0_b 1")
    pulses(guest, "cnt0_a", 25)
    assert cycle("03 00 00 00 00 00 00 20") == expected(
        "44 c0 15 00 50 50 00 20", "e7 03 00 00", "e7 03 00 00"
    )


def test_getting_started_with_the_pwm_in_the_order_of_profibus(guest, controller):
    def cycle(control, data=ZERO, aux=f"{ZERO} {ZERO} {ZERO}"):
        answer = module.exchange(f"{control} {data} {aux}")
        assert answer.endswith(f"{ZERO} {ZERO} {ZERO}")
        return answer[:35]

    module = Image(controller, "turck-profibus")
    assert cycle("00 00 02 00 00 00 00 60") == "15 00 15 00 70 50 00 60 00 00 5d c0"
    wave = guest.trace("10ms", "pwm0_p")["pwm0_p"]
    assert (set(wave.periods), set(wave.high_times)) == ({100}, {50})

    # The manual's 100 Hz at 50 %, on PWM2, with 25 of its 25000 pulses.
    aux = f"{ZERO} {ZERO} 00 03 a9 80"
    assert cycle("00 00 01 40 00 84 74 70", "00 00 00 19", aux).endswith("c0 70 00 03 a9 80")
    assert cycle("00 00 01 60 00 00 00 75")[15:] == "51 00 75 00 00 00 19"
    with guest.tracing("pwm0_p", "pwm1_p") as trace:
        cycle("00 00 01 42 00 00 00 75")
        guest.bench("wait 300ms")
    assert cycle("00 00 01 42 00 00 00 75")[15:] == "53 00 75 00 00 00 00"
    assert (trace["pwm1_p"].high_times, set(trace["pwm1_p"].periods)) == ([500] * 25, {1000})
    assert (trace["pwm0_p"].initial, trace["pwm0_p"].edges) == (0, [])


def test_the_count_wraps_at_32_bits_and_no_message_is_lost(guest, controller):
    module = Turck(controller, index=1)
    module.parameters({5: 0xF4, 8: 0x0B})  # CNT2 counts AB x4, and D2 shows its MSG_OFLW
    module.write({0x40: 0x7FFFFFFE, 0x46: 0x7FFFFFFF})
    module.cycle({CNT2: ENABLE})
    with guest.tracing("pwm3_d", "cnt3_do0", "cnt3_a") as trace:
        guest.bench("quadrature cnt3 --steps 3")
        assert module.cycle()[20:] == bytes.fromhex("01 00 00 80")
        assert module.cycle({CNT2: ENABLE | LOGMSG})[2:7:4] == bytes([0x5F, 0x24])
        guest.bench("quadrature cnt3 --steps -2")
        assert (module.cycle()[3], module.read(0x4E, 0x40)) == (0x09, [0x05, 2**31 - 1])
        assert guest.bench("get pwm3_d") == "1"
        assert module.cycle({CNT2: ENABLE})[3] == 0x05
    assert [level for _, level in trace["pwm3_d"].edges] == [1, 0]
    assert trace["cnt3_do0"].edges == []
    assert (module.take_messages(CNT2), module.take_messages(CNT2)) == (0x05, 0)


def test_single_counting_limits_and_the_latch(guest, controller):
    module = Turck(controller)
    module.parameters({0: 0x02, 2: 0x30, 6: 0x23})  # up; Z retriggers; D pulses at MSG_OFLW
    module.output[CNT1] = ENABLE
    assert module.write({0x23: 3, 0x24: 0, 0x25: 9, 0x30: 2, 0x20: 50})[12] == 9
    pulses(guest, "cnt0_z", 1)
    assert (module.read(0x28, 0x20), module.take_messages(CNT1)) == ([9, 3], 0x40)

    module.cycle({CNT1: ENABLE | SINGLE | SFKT_DISABLE})
    pulses(guest, "cnt0_z", 1)
    with guest.tracing("pwm0_d", then="30ms") as trace:
        pulses(guest, "cnt0_a", 10)
    assert trace["pwm0_d"].high_times == [2000]
    answer = module.cycle()
    assert (answer[0], answer[1], answer[12]) == (0x11, 0x08, 3)
    module.cycle({CNT1: ENABLE | SINGLE | GENERAL_DISABLE})
    assert module.cycle({CNT1: ENABLE | SINGLE})[0] == 0x17


def test_each_main_direction_at_both_limits(guest, controller):
    module = Turck(controller)
    module.parameters({2: 0xF4, 5: 0xF4, 11: 0x40})
    module.output[CNT1] = module.output[CNT2] = ENABLE
    module.write({0x23: 4, 0x24: 1, 0x25: 9, 0x43: 4, 0x44: 1, 0x45: 9})
    for direction, counts in enumerate([(1, 9), (4, 4), (4, 9), (1, 4)]):
        module.parameters({0: direction, 3: direction})
        module.write({0x20: 9, 0x40: 1})
        guest.sh("tally-bench quadrature cnt0 --steps 1; tally-bench quadrature cnt1 --steps -1")
        assert tuple(module.cycle()[12:17:4]) == counts, direction


def test_counting_modes_and_a_retrigger_that_the_other_z_gates(guest, controller):
    module = Turck(controller)
    module.cycle({CNT1: ENABLE})
    counts = []
    # Pulses on both edges; AB x1, x2 and x4; x4 with B inverted; plain inputs.
    for inverted, mode in [(0, 1), (0, 2), (0, 3), (0, 4), (0x40, 4), (0, 15)]:
        module.parameters({0: inverted, 2: 0xF0 | mode})
        if mode == 1:
            pulses(guest, "cnt0_a", 3)
        else:
            guest.bench("quadrature cnt0 --steps 8")
        counts.append(module.cycle()[12])
    assert counts == [6, 8, 12, 20, 12, 12]

    module.cycle({CNT1: 0})
    module.parameters({2: 0x44})  # once, and with Z2 as the gate
    guest.sh("tally-bench quadrature cnt0 --steps 4; tally-bench set cnt1_z 1")
    for _ in range(2):
        guest.bench("quadrature cnt0 --steps 4")
        pulses(guest, "cnt0_z", 1)
    assert module.read(0x28, 0x20) == [16, 4]


def test_d_follows_the_count(guest, controller):
    module = Turck(controller)
    module.output[CNT1] = module.output[CNT2] = ENABLE
    module.write({0x26: 4, 0x27: 12, 0x2F: 2, 0x46: 4, 0x47: 12, 0x4F: 2})
    guest.sh("tally-bench wire cnt0_a cnt1_a; tally-bench wire cnt0_b cnt1_b")
    path = [*range(1, 17), *range(15, -1, -1)]
    # The level at 0, and the counts at which it changes on the way to 16 and back.
    expected = {
        0x18: (1, [1, 0]),
        0x19: (0, [4, 13, 12, 3]),
        0x1A: (1, [5, 4]),
        0x1B: (0, [12, 11]),
        0x30: (1, [4, 1]),
        0x31: (0, [7, 12, 9, 4]),
        0x32: (0, [15, 12]),
        0x33: (1, [4, 15, 12, 1]),
    }
    modes = list(expected)
    for first, second in zip(modes[::2], modes[1::2], strict=True):
        module.parameters({2: 0xF4, 5: 0xF4, 6: first, 8: second})
        there_and_back = (
            "for n in 16 -16; do tally-bench quadrature cnt0 --steps $n --rate 4kHz; done"
        )
        trace = guest.trace(0, "cnt0_a", "cnt0_b", "pwm0_d", "pwm1_d", during=there_and_back)
        steps = [tick for pin in ("cnt0_a", "cnt0_b") for tick, _ in trace[pin].edges]
        for mode, wave in [(first, trace["pwm0_d"]), (second, trace["pwm1_d"])]:
            counts = [path[sum(step < tick for step in steps) - 1] for tick, _ in wave.edges]
            assert (wave.initial, counts) == expected[mode], hex(mode)


def test_the_card_takes_every_mode_of_d_among_extreme_registers(controller):
    module = Turck(controller)
    seeded = random.Random(1)
    extremes = [0, 1, 0x442, 2**31 - 1, 2**31, 2**32 - 2, 2**32 - 1]
    addresses = [0x23, 0x24, 0x25, 0x26, 0x27, 0x29, 0x2A, 0x2B, 0x2D, 0x2F, 0x30]
    addresses += [0x44, 0x46, 0x4D, 0x4F, 0x50, 0x60, 0x61, 0x64, 0x72, 0x73]
    modes = [mode for mode in range(0x2D) if mode not in (3, 0x13, 0x17, 0x2B, *range(0x1C, 0x20))]
    modes += [0x30, 0x31, 0x32, 0x33, 0x3E]
    for turn, (first, second) in enumerate(zip(modes[:21], modes[21:], strict=True)):
        if turn % 3 == 0:
            module.output[:5] = (seeded.randrange(256) & ~GENERAL_DISABLE for _ in range(5))
            module.write({address: seeded.choice(extremes) for address in addresses[turn:][:3]})
        z_mode = seeded.choice([0, 1, 2, 3, 4, 5, 7, 8, 9, 15]) << 4
        inputs = {0: seeded.randrange(256), 2: z_mode | turn % 5, 3: seeded.randrange(256)}
        module.parameters(inputs | {5: z_mode, 6: first, 8: second, 9: turn % 2})
    # Only the last mode is reserved.
    assert module.diagnose() == "00 00 00 40"


def test_a_continuous_pwm_reloads_and_takes_a_new_duty(guest, controller):
    module = Turck(controller)
    module.parameters({6: 0x11})  # D1 shows MSG_PWM1_NDDC
    module.write({0x64: 3})
    with guest.tracing("pwm0_p", "pwm0_d", then="5ms") as trace:
        module.cycle({PWM1: ENABLE})
        guest.bench("wait 10ms")
        assert module.write({0x61: 2**30})[4:7:2] == bytes([0x72, 0x21])
    wave = trace["pwm0_p"]
    assert (set(wave.periods), sorted(wave.high_times, reverse=True)) == ({100}, wave.high_times)
    assert set(wave.high_times) == {50, 25}
    assert [sum(fall <= tick for fall in wave.falling) for tick, _ in trace["pwm0_d"].edges] == [3]


def test_measuring_and_standstill(guest, controller):
    module = Turck(controller)
    module.parameters({3: 0x04})  # CNT2 measures periods
    guest.sh("tally-bench wire pwm0_p cnt0_a; tally-bench wire pwm0_p cnt1_a")
    module.cycle({PWM1: ENABLE})
    module.cycle({CNT1: ENABLE, CNT2: ENABLE})
    guest.bench("wait 210ms")
    assert module.read(0x41, 0x2C, 0x21) == [1000, 100, 10**6]
    module.write({0x2A: 60, 0x2B: 500 * 1000, 0x2D: 5})
    answer = module.cycle()
    assert (answer[1], answer[16:20]) == (0, bytes([120, 0, 0, 0]))

    module.cycle({PWM1: 0})
    guest.bench("wait 60ms")
    answer = module.cycle()
    assert (answer[1], answer[16:20]) == (0x20, bytes(4))


def test_z_gates_and_retriggers_the_pwm(guest, controller):
    module = Turck(controller)
    module.parameters({2: 0x80, 5: 0x90, 9: 0x01})  # Z1 gates; Z2 retriggers high and low times
    module.write({0x74: 4, 0x72: 2400, 0x73: 4800})
    with guest.tracing("pwm0_p", "pwm1_p", then="3ms") as trace:
        module.cycle({PWM2: SINGLE | ENABLE})
        # Three periods and a fifth, in two parts.
        guest.bench("pulses cnt0_z --count 2 --high 160ticks --low 200ticks")
        pulses(guest, "cnt1_z", 1)
        guest.bench("wait 2ms")
        pulses(guest, "cnt1_z", 1)
    assert (trace["pwm0_p"].high_times, trace["pwm0_p"].final) == ([50, 50, 50], 1)
    assert (trace["pwm1_p"].high_times, set(trace["pwm1_p"].low_times)) == ([10] * 4, {20})
    assert (module.cycle()[1:6], module.read(0x65)) == (bytes.fromhex("00 15 00 54 56"), 9997)

    # What is left goes into the latch, also when the next train is to be shorter than that.
    module.output[PWM1] = SINGLE
    module.write({0x64: 2})
    module.cycle({PWM1: SINGLE | SW_LR})
    assert (module.read(0x66, 0x65), module.take_messages(PWM1)) == ([9997, 2], 0x05)


def test_steady_levels_and_values_that_are_stored_but_not_used(guest, controller):
    module = Turck(controller)
    module.parameters({7: 0xC0, 9: 0x0F})  # STS_DBP1 shows P1; P2 is a plain output
    module.write({0x61: 0xFFFFFFFE})
    assert module.cycle({PWM1: ENABLE, LEVELS: 0x30})[4:7] == bytes([0x70, 0x50, 0x26])
    trace = guest.trace("3ms", "pwm0_p", "pwm0_d", "pwm1_p", "pwm1_d")
    assert [(wave.initial, wave.edges) for wave in trace.values()] == [
        (1, []),
        (0, []),
        *[(1, [])] * 2,
    ]
    module.write({0x61: 0})
    assert (guest.bench("get pwm0_p"), module.read(0x65)) == ("0", 10000)

    module.write({0x61: 2**30})
    assert module.write({0x60: 0x400})[6] & 0x10
    assert module.read(0x0A, 0x60) == [1 << 16, 0x400]
    wave = guest.trace("5ms", "pwm0_p")["pwm0_p"]
    assert (set(wave.periods), set(wave.high_times)) == ({100}, {25})

    guest.bench("set pwm1_d_short 1")
    assert (module.diagnose(), module.take_messages(PWM2)) == ("00 00 00 01", 0x08)


def test_stored_registers_outlast_the_service_until_a_reset(guest, controller):
    def reset(word):
        module.output[8:12] = word.encode()[::-1]
        assert module.cycle({5: 0x80, 6: 0x04})[6] & 0xC0 == 0xC0
        return module.cycle({5: 0, 7: 0x1C})

    module = Turck(controller)
    module.parameters({2: 0x14, 10: 0x26, 11: 0x60, 12: 0x70})
    module.write({0x26: 5, 0x68: 48000, 0x70: 72000})
    guest.sh("systemctl stop tally-images")

    module = Turck(controller)
    assert struct.unpack("<3i", module.cycle()[12:]) == (5, 48000, 24000)
    assert struct.unpack("<4i", reset("ld48")[8:]) == (0x00140000, 0, 24000, 24000)
    reset("LD20")
    module.close()
    assert Turck(controller).read(0x1C) == 0x00100000
