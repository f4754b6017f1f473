# SPDX-License-Identifier: MIT
"""The measurements of tally-canopen."""

import socket
import struct
import subprocess
import tempfile
import time
from statistics import median

FRAME = struct.Struct("=IB3x8s")
ROUNDS = 100
# TPDO9 carries only the first counter's position, on every SYNC.
PREPARATION = ["2F081A0001000000", "2F08180201000000", "23081801E1010000"]


def await_frame(bus: socket.socket, wanted: int) -> None:
    while FRAME.unpack(bus.recv(FRAME.size))[0] != wanted:
        pass


def ask(bus: socket.socket, identifier: int, data: bytes, answer: int) -> int:
    frame = FRAME.pack(identifier, len(data), data)
    start = time.perf_counter_ns()
    bus.send(frame)
    await_frame(bus, answer)
    return time.perf_counter_ns() - start


def answer_times() -> dict[str, float]:
    """Medians in nanoseconds. The two take turns, so that the host's load hits all alike."""
    subprocess.run(["ip", "link", "add", "vcan0", "up", "type", "vcan"], check=True)
    with socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW) as bus:
        bus.bind(("vcan0",))
        bus.settimeout(60)
        echo = subprocess.Popen(["tally-can-echo", "vcan0"], stdout=subprocess.PIPE)
        assert echo.stdout
        echo.stdout.readline()
        options = ["--interface=vcan0", "--node-id=1", f"--state={tempfile.mkdtemp()}"]
        # The simulated card is so slow that the checks for faults would otherwise never pause.
        command = ["tally-canopen", *options, "--cycle-ms=10000", "2cnt-2pwm=0"]
        node = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        await_frame(bus, 0x701)
        for request in PREPARATION:
            ask(bus, 0x601, bytes.fromhex(request), 0x581)
        bus.send(FRAME.pack(0, 2, b"\x01\x01"))

        questions = {"echo": (0x100, b"", 0x101), "sync": (0x080, b"", 0x1E1)}
        times: dict[str, list[int]] = {name: [] for name in questions}
        for _ in range(ROUNDS):
            for name, question in questions.items():
                times[name].append(ask(bus, *question))
    for process in (echo, node):
        process.terminate()
        process.wait()
    subprocess.run(["ip", "link", "del", "vcan0"], check=True)
    return {name: median(each) for name, each in times.items()}
