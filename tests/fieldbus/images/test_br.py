# SPDX-License-Identifier: MIT
"""The B&R manuals' examples and messages against the HDL."""

import struct

import pytest

from tests.fieldbus.images.images import Controller, Image, RefusedError
from tests.kernel.motion import Axis

REACHED, COMPLETED, REFUSED = 0x04, 0x08, 0x40
READY = 0x30

# Channel N is io(N - 1).
WIRING = (
    "--mark-pin io2 --fast-pin io3 --backward-switch-pin io4 --backward-pin io5 "
    "--forward-switch-pin io6 --forward-pin io7 "
    "--forward-switch 600 --backward-switch -600 --mark -200"
)
SET_UP = [
    (0x02, 0x00, 0),
    # The manual leaves the tolerances and the times to the application.
    *((0x03, 0x80 + n, value) for n, value in enumerate([-10, 10, -150, 150])),
    *((0x03, 0x88 + n, value) for n, value in enumerate([5000, 5000, 30000, 30000])),
    (0x03, 0x90, 0x0000CCC0),
    (0x03, 0x91, 0x00280080),
    (0x03, 0x92, 0x00200088),
    (0x03, 0x93, 0x000000A8),
    (0x03, 0x94, 0x000000A8),
    (0x03, 0x95, 0x000000A8),
    (0x03, 0x96, 0x00800028),
    (0x03, 0x97, 0x00880020),
    # The manual's masks have the reference input too, which would abort its own homing.
    (0x03, 0x98, 0x00000010),
    (0x03, 0x99, 0x00000040),
    (0x03, 0x9C, 0xC0000001),
    (0x03, 0x9D, 0x3FFFFFFF),
    (0x03, 0x9E, 0xC0000001),
    (0x03, 0x9F, 0x3FFFFFFF),
    (0x04, 0x00, 0),
]
HOMING = [
    (0x03, 0x00, 0x3FFFFFFF),
    (0x03, 0x01, 0x01C9C380),
    (0x03, 0x02, 0x00400000),
    (0x03, 0x04, 0xC0000001),
    (0x03, 0x05, 0x01C9C380),
    (0x03, 0x06, 0x00100000),
    (0x03, 0x08, 0x3FFFFFFF),
    (0x03, 0x09, 0x01C9C380),
    (0x03, 0x0A, 0x00040000),
]
LISTING_END = [
    *((0x03, block + n, 0) for block in (0x20, 0x40, 0x60) for n in (0, 1, 2, 3, 4, 6)),
    (0x00, 0x00, 0),
]


class Cm1201(Image):
    def __init__(self, controller):
        super().__init__(controller, "x20cm1201")
        self._toggle = 0
        self._output = bytes(8)

    def cycle(self):
        """Gives ReadIndex, ReadStatus without the toggle bit, and ReadData."""
        answer = bytes.fromhex(self.exchange(self._output.hex(" ")))
        index, status, data = struct.unpack("<BBxxi", answer)
        assert status & 0x80 == self._toggle
        return index, status & 0x7F, data

    def _prepare(self, code, parameter=0, data=0):
        self._toggle ^= 0x80
        self._output = struct.pack("<BBxxI", parameter, code | self._toggle, data % 2**32)
        return self._output

    def send(self, *command):
        self._prepare(*command)
        return self.cycle()[1]

    def send_all(self, commands):
        answers = self.exchange_all([self._prepare(*command).hex(" ") for command in commands])
        for command, answer in zip(commands, answers, strict=True):
            assert not bytes.fromhex(answer)[1] & REFUSED, (command, self.refusal)

    def move(self, *command):
        self.send_all([command])
        return self.guest.wait_until(lambda: (status := self.cycle()[1]) & COMPLETED and status)

    def show(self, address):
        self.send_all([(0x01, 0, address)])
        return self.cycle()[2]

    @property
    def registers(self):
        """The position, the target, ErrorInfo, the inputs and the supply."""
        return struct.unpack("<iiIBB", bytes.fromhex(self.diagnose()))


@pytest.fixture
def axis(guest):
    axis = Axis(guest, WIRING)
    guest.sh("tally-bench wire cnt0_a io0; tally-bench wire cnt0_b io1")
    return axis


def test_the_examples_for_set_up_homing_and_positioning(guest, controller, axis):
    module = Cm1201(controller)
    assert module.exchange("00 00 00 00 00 00 00 00") == "c0 08 00 00 00 00 00 00"
    module.send_all(SET_UP + HOMING + LISTING_END)

    assert module.move(0x08, 0x07, 0x00000466) == READY | COMPLETED | REACHED
    assert module.send(0x05, 0, 1000) == READY | COMPLETED | REACHED
    assert module.registers[:3] == (1000 + axis.rest() + 200, 1000, 0)
    # The steps' records outlast the positioning example's new targets.
    module.send_all([(0x03, 0x00, 1400), (0x03, 0x04, 1500), (0x0C, 2, 0)])
    assert [module.show(address) for address in (0x03, 0x07, 0x0B)] == [1800, 600, 1000]

    with guest.tracing("io3", "io5", "io7") as trace:
        assert module.move(0x08, 0x03, 0x00000011) == READY | COMPLETED | REACHED
    assert [len(wave.edges) for wave in trace.values()] == [0, 0, 2]
    position = int(axis.rest()) + 1200
    assert 1500 <= position <= 1510

    module.send_all([(0x01, 0x01, 0xC3C2C1C0)])
    levels = sum(int(guest.bench(f"get io{n}")) << n for n in (0, 1))
    shown = [module.cycle()[::2] for _ in range(4)]
    assert shown == [(0xC1, 1500), (0xC2, 0), (0xC3, levels), (0xC0, position)]
    assert (axis.report()["both-on"], module.registers[3:]) == (0, (levels, 0))


def test_errors_of_movements_and_of_commands(guest, controller, axis):
    module = Cm1201(controller)
    assert module.send(0x08, 1, 0) == COMPLETED | REFUSED
    assert module.refusal == "the interface is not active"
    module.send_all([*SET_UP, (0x03, 0x24, 5000), (0x03, 0x25, 2**31 - 1)])

    # The limit switch ends step 2 on its way forward.
    assert module.move(0x09, 0x02, 0x00000010) == READY | COMPLETED
    assert module.show(0xC2) == module.show(0x27) == 0x00160100
    assert module.send(0x09, 0x02, 0x00000010) == READY | COMPLETED | REFUSED
    position = axis.rest()
    assert module.send(0x07) == READY | COMPLETED
    assert module.registers[:3] == (position, position, 0)

    axis.push(-50)
    assert module.registers[2] == 0x00840001
    axis.fault("jammed")
    module.send_all([(0x07, 0, 0), (0x03, 0x24, -5000)])
    assert module.send(0x09, 0x02, 0x00000010) == READY
    guest.wait_until(lambda: guest.bench("get io5") == "1")
    assert module.send(0x03, 0x94, 0) == READY | REFUSED
    assert module.send(0x03, 0x24, -6000) == READY
    assert module.registers[1] == -6000
    # To reverse the step under way is an error of the movement.
    assert module.send(0x03, 0x24, 6000) == READY | COMPLETED
    assert (module.registers[2], guest.bench("get io5")) == (0x00120000, "0")

    module.send_all([(0x07, 0, 0), (0x03, 0x24, -5000), (0x09, 0x02, 0x00000010)])
    guest.wait_until(lambda: guest.bench("get io5") == "1")
    controller.process.stop()
    guest.wait_until(lambda: guest.bench("get io5") == "0")

    guest.wait_until(lambda: guest.read("$CARD/motion0/phase") == "stop")
    module = Cm1201(Controller(guest))
    module.send_all([(0x02, 0, 0), (0x04, 0, 0)])
    assert module.registers[:3] == (0, 0, 0)


def test_counter_modes_dwells_and_level_triggers(guest, controller):
    def count_pulses(pair, mode, pin):
        module.send_all([(0x04, pair, mode)])
        guest.bench(f"pulses {pin} --count 3 --high 5ticks --low 5ticks")
        return module.registers[0]

    module = Cm1201(controller)
    module.send_all([(0x02, 0, 0)])
    modes = [(1, 1, "io2"), (2, 2, "io4"), (3, 3, "io7"), (3, 7, "io7"), (1, 5, "io2")]
    assert [count_pulses(*mode) for mode in modes] == [3, 6, 9, 6, 3]

    # In block 4: two dwells, and step 8, which waits until channel 1 is high and 3 is low.
    times = [(0x03, 0x61, 1000), (0x03, 0x65, 20000), (0x03, 0x7D, 2**31 - 1)]
    module.send_all([*times, (0x03, 0x7E, 0x00010005), (0x0B, 0x83, 0x80000000)])
    guest.bench("wait 30ms")
    assert module.cycle()[1] == READY
    guest.bench("set io0 1")
    assert module.send(0x0C, 1) == READY | COMPLETED | REACHED
    assert module.show(0x67) - module.show(0x63) == pytest.approx(20000, abs=100)

    # The opposite trigger does not come.
    module.send_all([(0x03, 0x7D, 1000)])
    assert module.move(0x0B, 0x80, 0xC0000000) == READY | COMPLETED
    assert module.registers[2] == 0x00740004
    module.send_all([(0x07, 0, 0), (0x06, 0, 0), (0x01, 2, 0xC0C07DC2)])
    assert module.cycle() == module.cycle() == (0xC2, READY | COMPLETED, 0x00840000)
    module.send(0x00)
    assert module.cycle()[::2] == (0x7D, 1000)


def test_endat_messages(guest, controller, encoder):
    encoder.connect("endat22 --bits 25 --position 7 --temperature1 30 --word 0x01bf05=0x1234")
    module = Image(controller, "x20ds1928")
    assert module.exchange("04 a1 0d") == "04 a1 0d 19 80"
    assert module.exchange("05 a9 02 cd ab") == "05 a9 02"
    assert module.exchange("06 bf 01 05") == "06 bf 01 05 34 12"
    assert module.exchange("07 bf 01 06 78 56") == "07 bf 01 06"
    assert [int(encoder.model(f"word {at}"), 0) for at in ("0xa902", "0x01bf06")] == [
        0xABCD,
        0x5678,
    ]

    encoder.model("--word 0x51=0x1122 --word 0x52=0x3344 --word 0x53=0x5566 --word 0x54=0x7788")
    guest.sh("tallyctl set encoder0.info1=0xa902")
    assert module.exchange("0b 51") == "0b 51 22 11 44 33 66 55 88 77"
    assert module.exchange("09 53") == "09 53 66 55 88 77"
    assert guest.sh("tallyctl get encoder0.info0 encoder0.info1").stdout == "none\n0xa902\n"

    encoder.model("--warning-word 2")
    encoder.await_status("warning")
    assert module.exchange("04 b9 01") == "04 b9 01 02 00"
    assert module.exchange("01") == "01"
    assert module.exchange("04 b9 01") == "04 b9 01 00 00"
    resets = encoder.report()["resets"]
    assert module.exchange("00") == "00"
    assert encoder.report()["resets"] > resets

    with pytest.raises(RefusedError, match="cannot write 0xa10d"):
        module.exchange("05 a1 0d 00 00")
    with pytest.raises(RefusedError, match="does not give word 1"):
        module.exchange("08 5b")
