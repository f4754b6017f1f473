# SPDX-License-Identifier: MIT
"""The images as a controller on the bus has them. Bytes are written as "00 ff"."""

import json
import struct

NAME = "org.tallycard.Images1"
ROOT = "/org/tallycard/Images1"


class RefusedError(Exception):
    """Its text is the last part of the error's name, a colon, and the message."""


class Controller:
    """Gives orders to controller.c."""

    def __init__(self, guest, user="member"):
        self.guest = guest
        self._pipe = f"requests-{id(self)}"
        self._lines = 0
        guest.run(["mkfifo", "-m", "666", self._pipe])
        self.process = guest.start(["image-controller", self._pipe], user=user)
        self._replies(1)

    def _replies(self, count):
        def new_lines():
            lines = self.process.stdout.split("\n")[self._lines : -1]
            assert len(lines) == count or self.process.is_running, self.process.stderr
            return len(lines) == count and lines

        lines = self.guest.wait_until(new_lines)
        self._lines += count
        for line in lines:
            if not line.startswith("ok "):
                raise RefusedError(line)
        return [line.removeprefix("ok ") for line in lines]

    def call_all(self, requests):
        self.guest.write(self._pipe, "".join(f"{request}\n" for request in requests))
        return self._replies(len(requests))

    def call(self, request):
        return self.call_all([request])[0]


class Image:
    def __init__(self, controller, kind, index=0):
        self.controller = controller
        self.guest = controller.guest
        self.path = controller.call(f"Open {kind} {index}")

    def exchange(self, output):
        return self.controller.call(f"Exchange {self.path} {output}")

    def exchange_all(self, outputs):
        return self.controller.call_all([f"Exchange {self.path} {output}" for output in outputs])

    def configure(self, parameters):
        self.controller.call(f"Configure {self.path} {parameters}")

    def diagnose(self):
        return self.controller.call(f"Diagnose {self.path}")

    def close(self):
        self.controller.call(f"Close {self.path}")

    @property
    def refusal(self):
        command = ["busctl", "--json=short", "get-property", NAME, self.path, f"{NAME}.Image"]
        return json.loads(self.guest.run([*command, "LastRefusal"]).stdout)["data"]


DEFAULT_PARAMETERS = "00 00 10 00 00 10 3f 00 3f 00 20 21 40 60 61 70"
CNT1, CNT2, PWM1, PWM2, LEVELS = range(5)
GENERAL_DISABLE, ENABLE, LOGMSG, SFKT_DISABLE, SW_LR, SINGLE = 0x01, 0x02, 0x04, 0x10, 0x20, 0x40


class Turck(Image):
    """Keeps its output from cycle to cycle, as a controller does."""

    def __init__(self, controller, index=0):
        super().__init__(controller, "turck", index)
        self.output = bytearray(24)
        self._block = bytes.fromhex(DEFAULT_PARAMETERS)

    def cycle(self, changes=None):
        for place, byte in (changes or {}).items():
            self.output[place] = byte
        return bytes.fromhex(self.exchange(self.output.hex(" ")))

    def parameters(self, changes):
        """Changes these bytes of the parameter block."""
        block = bytes(changes.get(place, byte) for place, byte in enumerate(self._block))
        if block != self._block:
            self.configure(block.hex(" "))
        self._block = block

    def write(self, registers):
        """Through the AUX registers, which take three in a cycle."""
        items = list(registers.items())
        for first in range(0, len(items), 3):
            addresses, values = zip(*items[first : first + 3], strict=True)
            self.parameters(dict(enumerate(addresses, 13)))
            struct.pack_into(f"<{len(values)}I", self.output, 12, *(v % 2**32 for v in values))
            answer = self.cycle({5: 2 ** len(values) - 1})
            self.output[5] = 0
        return answer

    def read(self, first, *others):
        """Gives one register, or a list of up to four from one cycle."""
        self.parameters(dict(enumerate(others, 10)))
        answer = self.cycle({7: first})
        assert (answer[6] & 0x20, answer[7]) == (0, first)
        values = list(struct.unpack_from(f"<{1 + len(others)}i", answer, 8))
        return values if others else values[0]

    def take_messages(self, unit):
        """The LOGMSG handshake."""
        answer = self.cycle({unit: self.output[unit] | LOGMSG})
        self.cycle({unit: self.output[unit] & ~LOGMSG})
        return answer[2 * unit + 1] if unit < PWM1 else answer[2 + unit] & 0x0F
