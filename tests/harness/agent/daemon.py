# SPDX-License-Identifier: MIT
"""Asks tallyd which cards it has, on a connection that lasts: busctl takes too long to start."""

import ctypes
import glob
import os
import subprocess

NAME = b"org.tallycard.Tally1"
ROOT = b"/org/tallycard/Tally1"
BUS_ITSELF = b"org.freedesktop.DBus", b"/org/freedesktop/DBus", b"org.freedesktop.DBus"

is_installed = os.path.exists("/usr/lib/systemd/system/tallyd.service")
systemd = ctypes.CDLL("libsystemd.so.0")
bus = ctypes.c_void_p()


def call(*arguments, reply_type):
    """Calls (destination, path, interface, member, strings...). Gives None on any failure."""
    if systemd.sd_bus_is_ready(bus) <= 0:
        systemd.sd_bus_close_unref(bus)
        bus.value = None
        systemd.sd_bus_open_system(ctypes.byref(bus))
    method, strings = arguments[:4], arguments[4:]
    reply = ctypes.c_void_p()
    signature = b"s" * len(strings)
    if systemd.sd_bus_call_method(bus, *method, None, ctypes.byref(reply), signature, *strings) < 0:
        return None
    value = ctypes.c_char_p() if reply_type == b"s" else ctypes.c_int()
    systemd.sd_bus_message_read(reply, reply_type, ctypes.byref(value))
    result = value.value
    systemd.sd_bus_message_unref(reply)
    return result


def is_running():
    return bool(call(*BUS_ITSELF, b"NameHasOwner", NAME, reply_type=b"b"))


def has_card(serial):
    xml = call(NAME, ROOT, b"org.freedesktop.DBus.Introspectable", b"Introspect", reply_type=b"s")
    return serial.encode() in (xml or b"")


def forget_stored_sets():
    for path in glob.glob("/var/lib/tallyd/*", include_hidden=True):
        os.unlink(path)


def ensure_running():
    if is_installed and not is_running():
        subprocess.run(["systemctl", "reset-failed"], check=True)
        subprocess.run(["systemctl", "restart", "tallyd"], check=True)
