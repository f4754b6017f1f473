# SPDX-License-Identifier: MIT
"""Runs in the guest: calls METHODs of a channel, prints each outcome, and stays on the bus.

usage: claimant.py PATH INTERFACE METHOD...
"""

import ctypes
import sys


class BusError(ctypes.Structure):
    _fields_ = (("name", ctypes.c_char_p), ("message", ctypes.c_char_p), ("owned", ctypes.c_int))


systemd = ctypes.CDLL("libsystemd.so.0")
bus = ctypes.c_void_p()
assert systemd.sd_bus_open_system(ctypes.byref(bus)) >= 0
path, interface, *methods = (argument.encode() for argument in sys.argv[1:])
for method in methods:
    error = BusError()
    call = b"org.tallycard.Tally1", path, interface, method
    systemd.sd_bus_call_method(bus, *call, ctypes.byref(error), None, None)
    print((error.name or b"ok").decode().split(".")[-1], flush=True)
sys.stdin.read()
