# SPDX-License-Identifier: MIT
"""The driver's measurements, which run in the guest."""

import os
import re
import struct
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median

DEVICES = {
    (path / "name").read_text().strip(): path for path in Path("/sys/bus/iio/devices").iterdir()
}
SAMPLES, EVENTS = DEVICES["tally"], DEVICES["tally-events"]
CARD = SAMPLES.resolve().parent
# The counter device lists the counters first, and then the absolute encoders.
ALL_COUNTS = sorted(CARD.glob("counter[0-9]*/count[0-9]"))
COUNTS = [count for count in ALL_COUNTS if (count / "measure").exists()]
CLOCK_HZ = int((CARD / "tally/clock_frequency").read_text())
DEFAULT_RING = int((SAMPLES / "ring_size").read_text())
# The simulation fills an eighth of the ring. The card's own queue does not grow with that.
RING_SCALE, CARD_QUEUE_WORDS = 8, 512

POSITIONS = [f"count{index}" for index in range(len(COUNTS))]
CHANNELS = {
    "plain": [*POSITIONS, "count16"],
    "timestamped": [*POSITIONS, "timestamp"],
    "all": [path.name.split("_")[1] for path in SAMPLES.glob("scan_elements/*_en")],
}


def write(path: Path, value: object) -> None:
    path.write_text(f"{value}\n")


def bench(arguments: str) -> str:
    return subprocess.check_output(["tally-bench", *arguments.split()], text=True)


def words_on_the_bus(channels: list[str]) -> int:
    return len(channels) + sum(f"count{48 + index}" in channels for index in range(8))


@contextmanager
def streaming(device: Path, channels: list[str], watermark: int = 1) -> Iterator[int]:
    for switch in device.glob("scan_elements/*_en"):
        write(switch, int(switch.name.split("_")[1] in channels))
    write(device / "buffer/length", 65536)
    write(device / "buffer/watermark", watermark)
    with open(f"/dev/{device.name}", "rb", buffering=0) as node:
        write(device / "buffer/enable", 1)
        yield node.fileno()
        write(device / "buffer/enable", 0)


@contextmanager
def stimulus(*commands: str) -> Iterator[None]:
    sources = [subprocess.Popen(["tally-bench", *command.split()]) for command in commands]
    yield
    for source in sources:
        source.terminate()
        source.wait()


def sample_every(ticks: int) -> None:
    write(SAMPLES / "sampling_frequency", f"{CLOCK_HZ / ticks:.6f}")


def await_samples(attribute: str, count: int) -> None:
    while int((SAMPLES / attribute).read_text()) < count:
        time.sleep(0.2)


def samples_before_a_loss() -> int:
    """How many come unbroken to a reader that has stalled until the card dropped one."""
    channels = CHANNELS["all"]
    write(SAMPLES / "ring_size", DEFAULT_RING // RING_SCALE)
    words = words_on_the_bus(channels)
    sample_every(words * 5 // 4)
    with streaming(SAMPLES, channels) as node:
        await_samples("samples_lost", 1)
        write(SAMPLES / "ring_size", DEFAULT_RING)
        count = 0
        while True:
            scans = memoryview(os.read(node, 2**20)).cast("q")
            for number in scans[len(ALL_COUNTS) + 1 :: len(channels)]:
                if number != count:
                    return (count - CARD_QUEUE_WORDS // words) * RING_SCALE
                count += 1


def traffic_per_block() -> tuple[float, float, int]:
    def totals() -> list[int]:
        return [int(word) for word in bench("traffic").split()[1::2]]

    block, channels = 4096, CHANNELS["timestamped"]
    sample_every(7)
    before = totals()
    command = ["iio_readdev", "-T0", f"-b{block}", f"-s{12 * block}", "tally", *channels]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    reads, interrupts, words = (now - then for now, then in zip(totals(), before, strict=True))
    blocks = words / len(channels) / block
    return reads / blocks, interrupts / blocks, block


def duration(call: Callable[[], int], expected: int) -> int:
    start = time.perf_counter_ns()
    size = call()
    took = time.perf_counter_ns() - start
    assert size == expected
    return took


def cost_beside_a_copy(kind: str) -> float:
    """The quickest read of waiting samples, over the quickest of as many bytes of a file in RAM."""
    channels, reads = CHANNELS[kind], 10
    samples = 2**18 // 8 // len(channels)
    buffer = bytearray(samples * len(channels) * 8)
    file = os.memfd_create("copy")
    os.write(file, bytes(buffer) * reads)
    os.lseek(file, 0, os.SEEK_SET)

    for count in COUNTS:
        write(count / "events", 0)
        write(count / "measure", "frequency")
    sample_every(words_on_the_bus(channels) * 3 // 2)
    # As for 1 M samples/s on a board, a velocity lasts for many samples.
    turning = (f"quadrature cnt{n} --steps 1000000000 --rate 3001" for n in range(len(COUNTS)))
    with stimulus(*turning), streaming(SAMPLES, channels) as node:
        await_samples("samples_due", (reads + 1) * samples)
        write(SAMPLES / "sampling_trigger", "low")
        pairs = [
            [duration(partial(os.readv, each, [buffer]), len(buffer)) for each in (node, file)]
            for _ in range(reads)
        ]
    write(SAMPLES / "sampling_trigger", "none")
    os.close(file)
    return min(driver for driver, _ in pairs) / min(copy for _, copy in pairs)


def timestamp_error() -> tuple[float, float, float]:
    """Medians in nanoseconds: from the middle of the write that causes an event to its timestamp,
    half of that write's duration, and the duration of a read of card time."""
    write(COUNTS[0] / "events", 1 << 8)
    write(EVENTS / "current_timestamp_clock", "monotonic")
    action = os.open(COUNTS[0] / "action", os.O_WRONLY)
    card_time = os.open(CARD / "tally/card_time", os.O_RDONLY)
    errors, doubts, reads = [], [], []
    with streaming(EVENTS, ["count16", "timestamp"]) as node:
        for _ in range(100):
            start = time.monotonic_ns()
            os.pread(card_time, 32, 0)
            before = time.monotonic_ns()
            os.write(action, b"latch")
            after = time.monotonic_ns()
            _, stamp = struct.unpack("2q", os.read(node, 16))
            errors.append(abs(stamp - (before + after) / 2))
            doubts.append((after - before) / 2)
            reads.append(before - start)
    os.close(action)
    os.close(card_time)
    return median(errors), median(doubts), median(reads)


def kernel_kib() -> int:
    """All that is not free, a process's own, or the content of a file."""
    info = dict(re.findall(r"(\w+): +(\d+)", Path("/proc/meminfo").read_text()))
    free_lists = re.findall(r"count: +(\d+)", Path("/proc/zoneinfo").read_text())
    others = sum(int(info[name]) for name in ("MemFree", "AnonPages", "Cached", "Buffers"))
    return int(info["MemTotal"]) - others - 4 * sum(map(int, free_lists))


def kernel_memory_growth() -> int:
    channels, block = CHANNELS["timestamped"], 1000
    sample_every(10)
    write(CARD / "io0/edge_events", 3)
    with (
        stimulus("pulses io0 --count 100000000 --high 10ms --low 10ms"),
        streaming(EVENTS, ["count16", "timestamp"]) as events,
        streaming(SAMPLES, channels, block) as samples,
    ):
        used = []
        for blocks in (10, 90):
            for _ in range(blocks):
                os.read(samples, block * len(channels) * 8)
                os.read(events, 4096)
            used.append(kernel_kib())
    write(CARD / "io0/edge_events", 0)
    return used[1] - used[0]
