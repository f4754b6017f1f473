# SPDX-License-Identifier: MIT
"""A vcan interface in the guest, as can-utils see it. The node on it has the node-ID 1."""

NEW_INTERFACE = "ip link del vcan0 2>/dev/null || true; ip link add vcan0 up mtu 72 type vcan"
# At the default, looking at the simulated card would take all of the guest's time.
CYCLE = "--cycle-ms=300"
TRIES = 100


def download_frame(index, sub, value):
    address = index.to_bytes(2, "little") + bytes([sub])
    return f"601#22{(address + (value % 2**32).to_bytes(4, 'little')).hex().upper()}"


class CanBus:
    def __init__(self, guest):
        self._guest = guest
        guest.sh(NEW_INTERFACE)
        self.listen()

    def listen(self):
        self._dump = self._guest.start(["candump", "-L", "vcan0"])
        self._since = 0
        self._guest.wait_until(
            lambda: (
                self._guest.exists("/proc/net/can/rcvlist_all")
                and "vcan0  " in self._guest.read("/proc/net/can/rcvlist_all")
            )
        )

    def stop_listening(self):
        self._dump.stop()

    def command(self, modules):
        options = ["--interface=vcan0", "--node-id=1", "--state=state", CYCLE]
        return ["tally-canopen", *options, *modules.split()]

    def start_node(self, modules):
        self.forget()
        node = self._guest.start(self.command(modules))
        self._guest.wait_until(lambda: "701#00" in self.frames() or not node.is_running)
        assert node.is_running, node.stderr
        return node

    def frames(self, prefix=""):
        """Those on the bus since the last that was sent, which is one of them."""
        every = [line.split()[2] for line in self._dump.stdout.split("\n")[:-1]]
        return [frame for frame in every[self._since :] if frame.startswith(prefix)]

    def forget(self):
        self._since += len(self.frames())

    def expect(self, frame):
        __tracebackhide__ = True
        try:
            self._guest.wait_until(lambda: frame in self.frames(), timeout=60)
        except AssertionError:
            raise AssertionError(f"{frame} is not among {self.frames()}") from None

    def send(self, frame):
        self.forget()
        self._guest.run(["cansend", "vcan0", frame])

    def ask_at_once(self, frames):
        """Gives the answer to each SDO request. One program sends all, so no transfer times out."""
        self.forget()
        log = "".join(f"(0.000000) vcan0 {frame}\n" for frame in frames)
        self._guest.run(["canplayer", "-t"], stdin=log)
        self._guest.wait_until(lambda: len(self.frames("581")) >= len(frames))
        return self.frames("581")

    def ask(self, frame, answer_id="581"):
        self.send(frame)
        return self._guest.wait_until(
            lambda: [seen for seen in self.frames(answer_id) if "#R" not in seen]
        )[0]

    def download(self, *frames):
        """Sends each of these writes, and demands that it succeeds."""
        __tracebackhide__ = True
        for frame in frames:
            assert self.ask(frame) == f"581#60{frame[6:12]}00000000"

    def write(self, index, sub, value):
        __tracebackhide__ = True
        self.download(download_frame(index, sub, value))

    def upload(self, index, sub):
        return self.ask(f"601#40{index.to_bytes(2, 'little').hex()}{sub:02X}00000000")

    def read(self, index, sub):
        answer = bytes.fromhex(self.upload(index, sub)[4:])
        assert answer[0] & 0xF3 == 0x43, answer.hex()
        return int.from_bytes(answer[4:], "little")

    def await_value(self, index, sub, value):
        __tracebackhide__ = True
        for _ in range(TRIES):
            if (seen := self.read(index, sub)) == value:
                return
            self._guest.bench("wait 50ms")
        raise AssertionError(f"{index:04X}:{sub:02X} is {seen:#x}, not {value:#x}")

    def state(self):
        return int(self.ask("701#R1", "701")[4:], 16) & 0x7F
