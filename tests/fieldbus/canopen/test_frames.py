# SPDX-License-Identifier: MIT
"""The frames that the BL20's manuals work through, sent with can-utils."""

STATION = "2cnt-2pwm=0 di=io0 do=io4"


def test_texts_come_whole_or_in_segments(guest, can):
    can.start_node("di=io0")
    segments = ["601#6000000000000000", "601#7000000000000000"]
    assert can.ask_at_once(["601#4008100000000000", *segments]) == [
        "581#4108100009000000",
        f"581#00{b'Tallyca'.hex().upper()}",
        f"581#1B{b'rd'.hex().upper()}0000000000",
    ]

    hardware = guest.read("$CARD/tally/version").encode()
    answer = bytes.fromhex(can.upload(0x1009, 0)[4:])
    assert (answer[0], answer[4:]) == (0x53 - 4 * len(hardware), hardware.ljust(4, b"\0"))

    software = guest.run(["tallyctl", "--version"]).stdout.split()[-1].encode()
    answers = can.ask_at_once(["601#400A100000000000", segments[0]])
    size, text = (bytes.fromhex(answer[4:]) for answer in answers)
    assert (size[4], text[1:]) == (len(software), software.ljust(7, b"\0"))


def test_states_guarding_and_storing(guest, can):
    can.start_node("di=io0 do=io4")
    for command, answers in (("01", "05 85"), ("02", "04 84"), ("80", "7F FF")):
        can.send(f"000#{command}01")
        assert [can.ask("701#R1", "701")[4:] for _ in range(2)] == answers.split()

    can.download("601#2B0C100064000000", "601#2F0D100003000000")
    can.send("701#R1")
    can.expect("081#3081110000000000")

    can.download("601#2300140158020000", "601#2310100173617665")
    assert can.ask("000#8101", "701") == "701#00"
    assert can.upload(0x1400, 1) == "581#4300140158020000"
    can.download("601#231110016C6F6164")
    assert can.ask("000#8201", "701") == "701#00"
    assert can.read(0x1400, 1) == 0x201

    can.download("601#2310200168727374", "601#2310200173727374")
    can.download("601#2310200272736176", "601#2310200363736176")


def test_identity_and_defaults(guest, can):
    can.start_node(STATION)
    answers = [
        "581#430010009101FFFF",
        "581#43FF6F0096010A00",
        "581#43FF670091010300",
        "581#4F18100004000000",
        "581#4318100100000000",
        "581#431810024DCA117A",
        "581#4318100401000000",
        "581#4305100080000000",
        "581#4314100081000000",
        "581#4300120101060000",
        "581#4300120281050000",
        "581#4300140101020000",
        "581#4300180181010000",
        "581#4300160108010062",
        "581#43001A0108010060",
        "581#430C1801A1010080",
        "581#4F066201FF000000",
        "581#4F07620100000000",
        "581#4301580100001020",
        "581#4301580200001040",
        "581#430159013F000060",
        "581#430159023F000070",
        "581#4B11580164000000",
    ]
    assert can.ask_at_once([f"601#40{answer[6:12]}00000000" for answer in answers]) == answers


def test_a_counting_module(guest, can):
    can.start_node(STATION)
    can.download("601#23016C0100000080", "601#23026C01FFFFFF7F")
    can.download("601#2320590180A90300", "601#23135901FFFFFF7F", "601#23105901A8610000")
    can.write(0x5908, 1, 0x62)
    wave = guest.trace("50ms", "pwm0_p")["pwm0_p"]
    assert (set(wave.periods), set(wave.high_times)) == ({guest.clock / 100}, {guest.clock / 200})
    assert guest.run(["tallyctl", "get", "pulse0.pulses"]).stdout == "25000\n"

    can.forget()
    guest.bench("set pwm0_p_short 1")
    can.expect("081#1170810100000000")
    assert can.frames("081") == ["081#1070810000000000", "081#1170810100000000"]
    assert can.read(0x5904, 1) == 0x02


def test_an_ssi_module(guest, can):
    guest.bench("encoder enc0 ssi --bits 25 --position 1234567")
    can.start_node("ssi=0")
    assert can.upload(0x5801, 1) == "581#4301580100000119"
    can.await_value(0x6820, 1, 1234567)
    can.forget()
    guest.bench("encoder enc0 --plugged no")
    can.expect("081#0070810101020000")
    guest.bench("encoder enc0 --plugged yes")
    can.expect("081#0000000000000000")


def test_an_open_load_and_a_short_circuit(guest, can):
    can.start_node("do=cnt2_do0,cnt2_do1,io4")
    guest.bench("set cnt2_do0_open 1")
    can.expect("081#3023030101000000")
    guest.bench("set cnt2_do1_short 1")
    can.expect("081#1023030102000000")
    guest.bench("set gpio_short 1")
    can.expect("081#1023030103000000")
