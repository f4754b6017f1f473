# SPDX-License-Identifier: MIT
"""The modules' objects, against the HDL."""

QUADRATURE_X4 = 0x20040000
Z_RETRIGGERS = 0x00300000


def test_a_counter(guest, can):
    """The second channel of the card's second pair."""
    can.start_node("di=cnt3_z,io1 2cnt-2pwm=1")
    can.write(0x5801, 2, QUADRATURE_X4 | Z_RETRIGGERS)
    for index, value in ((0x6C02, 99), (0x6C01, 0), (0x6B10, 20), (0x6B20, 60), (0x6B01, 1)):
        can.write(index, 2, value)
    can.write(0x5808, 2, 0x02)
    can.write(0x6810, 2, 90)
    guest.bench("quadrature cnt3 --steps 40")
    seen = [can.read(index, 2) for index in (0x6820, 0x5802, 0x5803, 0x6B00, 0x6C00)]
    assert seen == [30, 0x75, 0xA8, 1, 0x02]
    can.write(0x5803, 2, 0)
    assert can.read(0x5803, 2) == 0

    can.write(0x5810, 2, 70)
    guest.bench("set cnt3_z 1")
    seen = [can.read(index, 2) for index in (0x5831, 0x6820, 0x5803)]
    assert (seen, can.read(0x6000, 1)) == ([30, 70, 0x02], 0b01)
    can.write(0x6C02, 2, 65)
    assert can.read(0x6820, 2) == 65
    can.write(0x6C01, 2, 80)
    assert (can.read(0x6C01, 2), can.read(0x5804, 2)) == (80, 0x08)

    can.write(0x5808, 1, 0x02)
    can.write(0x5824, 1, 1000)
    guest.start("tally-bench pulses cnt2_a --count 1000000 --high 1ms --low 1ms")
    can.await_value(0x5830, 1, 500)

    can.download("601#2310200168727374")
    assert can.ask("000#8101", "701") == "701#00"
    assert (can.read(0x6820, 2), can.read(0x5801, 2)) == (0, QUADRATURE_X4 | Z_RETRIGGERS)


def test_times_and_factors_reach_the_card_in_its_units(guest, can):
    can.start_node("2cnt-2pwm=0")
    values = {0x5811: 254, 0x5820: 17800, 0x5825: 60, 0x5827: 30, 0x6B30: 7}
    for index, value in values.items():
        can.write(index, 1, value)
        can.write(index, 2, value)
    # One D gives a pulse at a cam, and the other switches below one.
    can.write(0x5901, 1, 0x2C)
    can.write(0x5901, 2, 0x30)
    settings = guest.run(["tallyctl", "dump"]).stdout.splitlines()
    wanted = ["output0-width = 250ms", "measure-window = 178s", "multiplier = 60"]
    wanted += ["timeout = 300ms", "hysteresis = 7"]
    assert [line for line in wanted if line not in settings] == []


def test_a_sync_reads_the_inputs_and_switches_the_outputs(guest, can):
    can.start_node("di=io0,io1 do=io4")
    can.write(0x1800, 2, 1)
    can.write(0x1400, 2, 1)
    can.send("000#0101")
    can.send("201#01")
    guest.bench("set io1 1")
    assert (can.state(), guest.bench("get io4")) == (5, "0")
    assert can.ask("080#", "181") == "181#02"
    assert (can.state(), guest.bench("get io4")) == (5, "1")


def test_a_train_of_pulses(guest, can):
    can.start_node("2cnt-2pwm=0")
    can.write(0x5910, 2, 7)
    with guest.tracing("pwm1_p", "pwm1_d", then="20ms") as trace:
        can.write(0x5908, 2, 0x162)
    assert (len(trace["pwm1_p"].rising), trace["pwm1_d"].final) == (7, 1)
    assert [can.read(0x5902, 2), can.read(0x5903, 2), can.read(0x5903, 2)] == [0x15, 0x03, 0]


def test_an_ssi_frame_and_its_comparisons(guest, can):
    frame = "--bits 10 --code gray --leading-bits 2 --trailing-bits 1 --side-bits 5"
    guest.bench(f"encoder enc1 ssi {frame} --position 100")
    can.start_node("ssi=1")
    can.write(0x5801, 1, 0x8D012100)
    can.write(0x6810, 1, 1000)
    can.write(0x5840, 1, 0x808B8C)
    can.await_value(0x6820, 1, 1100)
    assert can.read(0x5806, 1) == 0b101

    can.write(0x6B10, 1, 1150)
    can.write(0x5803, 1, 0)
    guest.bench("encoder enc1 --position 200")
    can.await_value(0x6820, 1, 1200)
    assert can.read(0x5803, 1) == 0x10
    can.write(0x5805, 1, 0)
    assert can.read(0x5803, 1) == 0

    can.write(0x5808, 1, 0x80)
    guest.sh("tally-bench wait 20ms; tally-bench encoder enc1 --position 300")
    guest.bench("wait 50ms")
    assert (can.read(0x6820, 1), can.read(0x5805, 1) & 0xFF) == (1200, 0x80)
    can.write(0x5808, 1, 0)
    can.await_value(0x6820, 1, 1300)


def test_biss_and_endat_look_like_ssi(guest, can):
    guest.bench("encoder enc0 biss --bits 36 --position 5000000000")
    guest.bench("encoder enc1 endat22 --bits 25 --position 7654321")
    can.start_node("biss=0 endat=1")
    can.write(0x5801, 1, 0x24010000)
    can.await_value(0x6820, 1, 5000000000 % 2**32)
    can.await_value(0x6820, 2, 7654321)
    can.write(0x6810, 2, 21)
    can.write(0x6B20, 2, 2**31 - 1)
    assert can.read(0x6820, 2) == 7654342
    can.await_value(0x1001, 0, 0)
