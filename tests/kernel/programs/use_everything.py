# SPDX-License-Identifier: MIT
"""At each SIGUSR1, forks a user of all of the card's devices, which SIGUSR2 kills.

The stock tools would each take seconds to start on the debugging kernel.
"""

import errno
import fcntl
import os
import signal
import struct
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

CARD = Path(sys.argv[1])
# Of <linux/gpio.h>. A request has no consumer's name, which gpiolib leaks when its chip goes.
LINE_REQUEST = struct.Struct("<I252x32xQ264xI24xi")
GET_LINE, SET_VALUES = 0xC250B407, 0xC010B40F
OUTPUT, BOTH_EDGES = 0x08, 0x34
IO0, CNT3_A = 32, 18
HIGH = struct.pack("<QQ", 1, 1)


def only(pattern):
    (path,) = CARD.glob(pattern)
    return path


def open_node(folder):
    return os.open(f"/dev/{folder.name}", os.O_RDWR)


def open_stream(folder, *channels):
    for channel in channels:
        (folder / f"scan_elements/in_{channel}_en").write_text("1")
    (folder / "buffer/length").write_text("128")
    (folder / "buffer/enable").write_text("1")
    return open_node(folder)


def request_line(chip, line, flags):
    request = bytearray(LINE_REQUEST.pack(line, flags, 1, 0))
    fcntl.ioctl(chip, GET_LINE, request)
    return LINE_REQUEST.unpack(request)[-1]


def run_pwm(chip):
    (chip / "export").write_text("0")
    for name, value in {"period": "2000000", "duty_cycle": "500000", "enable": "1"}.items():
        (chip / "pwm0" / name).write_text(value)
    return os.open(chip / "pwm0/enable", os.O_RDWR)


def read_until_refused(descriptor):
    try:
        while os.read(descriptor, 4096):
            pass
    except OSError as error:
        return errno.errorcode[error.errno]
    return "EOF"


def use_everything():
    iio = {(folder / "name").read_text().strip(): folder for folder in CARD.glob("iio:device*")}
    (iio["tally"] / "sampling_frequency").write_text("50")
    (iio["tally"] / "ring_size").write_text(str(512 * 1024))
    samples = open_stream(iio["tally"], "count3", "count51", "timestamp")
    events = open_stream(iio["tally-events"], "count19", "timestamp")
    counter = only("counter[0-9]*")
    chip = open_node(only("gpiochip*"))
    output = request_line(chip, IO0, OUTPUT)
    request_line(chip, CNT3_A, BOTH_EDGES)
    pwm = run_pwm(only("pwm/pwmchip*"))
    count = os.open(counter / "count3/count", os.O_RDONLY)
    clock = ~open_node(only("ptp/ptp*")) << 3 | 3

    os.read(samples, 4096)
    streams = [samples, events, open_node(counter)]
    threads = ThreadPoolExecutor(len(streams))
    readers = [threads.submit(read_until_refused, stream) for stream in streams]
    print("arrived", flush=True)

    # This goes on after the card has gone.
    while True:
        for call, *arguments in (
            (os.pread, count, 32, 0),
            (os.pwrite, pwm, b"1", 0),
            (fcntl.ioctl, output, SET_VALUES, HIGH),
            (time.clock_gettime, clock),
        ):
            with suppress(OSError):
                call(*arguments)
        if readers and all(reader.done() for reader in readers):
            print("told", *(reader.result() for reader in readers), flush=True)
            readers = []
        time.sleep(0.1)


signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGUSR1, signal.SIGUSR2})
print("ready", flush=True)
while True:
    signal.sigwait({signal.SIGUSR1})
    if not (user := os.fork()):
        use_everything()
    signal.sigwait({signal.SIGUSR2})
    os.kill(user, signal.SIGKILL)
    os.waitpid(user, 0)
    print("left", flush=True)
