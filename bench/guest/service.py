# SPDX-License-Identifier: MIT
"""The measurements of tallyd. They call sd-bus directly, so that the client adds little."""

import ctypes
import json
import re
import subprocess
import time
from pathlib import Path
from statistics import median

NAME = b"org.tallycard.Tally1"
CALLS = 500


def output(command: str) -> str:
    return subprocess.check_output(command.split(), text=True)


def status(key: str) -> int:
    """Summed over the daemon's threads, and over the keys that end like this."""
    tasks = Path("/proc", output("pidof tallyd").strip(), "task")
    text = "".join(path.read_text() for path in tasks.glob("*/status"))
    return sum(map(int, re.findall(rf"{key}:\s+(\d+)", text)))


def call_times() -> dict[str, float]:
    """Medians in nanoseconds. The calls take turns, so that the host's load hits all alike."""
    systemd, bus = ctypes.CDLL("libsystemd.so.0"), ctypes.c_void_p()
    assert systemd.sd_bus_open_system(ctypes.byref(bus)) >= 0
    path = f"/org/tallycard/Tally1/{output('tallyctl list').split()[0]}/counter0".encode()
    get = b"org.freedesktop.DBus.Properties", b"Get", None, None, b"ss", NAME + b".Counter"
    calls = {
        "ping": (b"org.freedesktop.DBus.Peer", b"Ping", None, None, None),
        "setting": (*get, b"Compare0"),
        "reading": (*get, b"Position"),
    }
    times: dict[str, list[int]] = {name: [] for name in calls}
    for _ in range(CALLS):
        for name, arguments in calls.items():
            start = time.perf_counter_ns()
            result = systemd.sd_bus_call_method(bus, NAME, path, *arguments)
            times[name].append(time.perf_counter_ns() - start)
            assert result >= 0
    systemd.sd_bus_flush_close_unref(bus)
    return {name: median(each) for name, each in times.items()}


def idle_wake_ups(seconds: str) -> int:
    output("udevadm settle")
    output("tallyctl reset settings")
    # The daemon has yet to finish with that request.
    time.sleep(2)
    before = status("ctxt_switches")
    time.sleep(int(seconds))
    return status("ctxt_switches") - before


def resident_kib(usual: str) -> list[int]:
    """After that many events, and after ten times as many. A subscriber hears them all."""
    output("tallyctl reset settings")
    output("tallyctl set counter0.high-limit=1 counter0.events=overflow")
    output("tallyctl do counter0.load=0")
    command, sizes = ["tallyctl", "monitor", "--json"], []
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True) as monitor:
        assert monitor.stdout
        assert monitor.stderr
        monitor.stderr.readline()
        for events in (int(usual), 9 * int(usual)):
            turn = f"tally-bench quadrature cnt0 --steps {2 * events} --rate 200000"
            with subprocess.Popen(turn.split()):
                while events:
                    events -= json.loads(monitor.stdout.readline())["count"]
            sizes.append(status("VmRSS"))
        monitor.terminate()
    output("tallyctl reset settings")
    return sizes
