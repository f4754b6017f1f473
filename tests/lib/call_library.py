# SPDX-License-Identifier: MIT
"""Runs in the guest. Each argument is a call of libtally, or a tally-bench command.

Prints a line for each: the result or the errno's name, and any problem that the call added.
"""

import ctypes
import errno
import os
import select
import subprocess
import sys
from ctypes import byref, c_bool, c_int64, c_uint64, c_void_p

USES = ["read", "edges", "push-pull", "push", "pull"]


class Edge(ctypes.Structure):
    _fields_ = (("rising", c_bool), ("timestamp", c_int64), ("sequence", c_uint64))


class PwmState(ctypes.Structure):
    _fields_ = (
        ("period", c_uint64),
        ("high_time", c_uint64),
        ("inversed", c_bool),
        ("enabled", c_bool),
    )


# A test may have put another build in the working directory.
tally = ctypes.CDLL("./libtally.so.0" if os.path.exists("libtally.so.0") else "libtally.so.0")
tally.tally_problems_new.restype = c_void_p
tally.tally_problems_message.restype = ctypes.c_char_p
card, gpio, pwm = c_void_p(), c_void_p(), c_void_p()


def read_edges(count):
    edges = []
    while len(edges) < count:
        select.select([tally.tally_gpio_fd(gpio)], [], [])
        while tally.tally_gpio_next_edge(gpio, byref(edge := Edge())) == 1:
            assert edge.timestamp > (edges[-1].timestamp if edges else 0)
            edges.append(edge)
    return " ".join(f"{edge.sequence}:{edge.rising:d}" for edge in edges)


def perform(words, problems):
    match words:
        case ["open", pin, use, level]:
            tally.tally_gpio_close(gpio)
            gpio.value = None
            request = pin.encode(), USES.index(use), c_bool(int(level))
            return tally.tally_gpio_open(card, *request, byref(gpio), problems)
        case ["get"]:
            return tally.tally_gpio_get(gpio)
        case ["set", level]:
            return tally.tally_gpio_set(gpio, c_bool(int(level)))
        case ["next-edge"]:
            return tally.tally_gpio_next_edge(gpio, byref(Edge()))
        case ["edges", count]:
            return read_edges(int(count))
        case ["pwm-open", index, wait_ms]:
            return tally.tally_pwm_open(card, int(index), int(wait_ms), byref(pwm), problems)
        case ["pwm-apply", *state]:
            return tally.tally_pwm_apply(pwm, byref(PwmState(*map(int, state))), problems)
        case ["bench", *arguments]:
            return subprocess.check_output(["tally-bench", *arguments], text=True).strip()
    raise ValueError(words)


assert tally.tally_card_open(None, byref(card), None) == 0
for step in sys.argv[1:]:
    problems = c_void_p(tally.tally_problems_new())
    result = perform(step.split(), problems)
    if isinstance(result, int) and result < 0:
        result = errno.errorcode[-result]
    if tally.tally_problems_count(problems):
        result += " " + tally.tally_problems_message(problems, 0).decode()
    print(result, flush=True)
tally.tally_gpio_close(gpio)
tally.tally_pwm_close(pwm)
