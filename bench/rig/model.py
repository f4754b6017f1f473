# SPDX-License-Identifier: MIT
"""One Verilated module, through the interface of sim/model/model.h."""

import ctypes
import weakref
from collections.abc import Callable
from functools import cache, partial
from itertools import count, takewhile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLOCK_HZ = 125_000_000
RESET_TICKS = 16

Storage = ctypes.c_uint8 | ctypes.c_uint16 | ctypes.c_uint32 | ctypes.c_uint64


class _PortEntry(ctypes.Structure):
    _fields_ = (("name", ctypes.c_char_p), ("storage", ctypes.c_void_p), ("width", ctypes.c_uint))


class _WidePort:
    def __init__(self, address: int, width: int) -> None:
        self._bytes = (ctypes.c_char * ((width + 31) // 32 * 4)).from_address(address)

    @property
    def value(self) -> int:
        return int.from_bytes(self._bytes.raw, "little")

    @value.setter
    def value(self, value: int) -> None:
        self._bytes.raw = value.to_bytes(len(self._bytes), "little")


def _port(address: int, width: int) -> Storage | _WidePort:
    for kind in (ctypes.c_uint8, ctypes.c_uint16, ctypes.c_uint32, ctypes.c_uint64):
        if width <= 8 * ctypes.sizeof(kind):
            return kind.from_address(address)
    return _WidePort(address, width)


@cache
def _library(module: str) -> ctypes.CDLL:
    library = ctypes.CDLL(str(ROOT / "build" / "model" / module / "libmodel.so"))
    library.model_new.restype = ctypes.c_void_p
    library.model_free.argtypes = [ctypes.c_void_p]
    library.model_ports.argtypes = [ctypes.c_void_p]
    library.model_ports.restype = ctypes.POINTER(_PortEntry)
    library.model_run.argtypes = [ctypes.c_void_p, ctypes.c_uint64]
    return library


def signed(value: int, width: int = 64) -> int:
    return value - (value >> (width - 1) << width)


class Model:
    """A module just out of reset. `model["a_i"] = 1` sets a port, and `model["x_o"]` reads one.

    Each function in `each_tick` is called before every clock edge, when the outputs still show the
    edge before. That is how stimulus and bus partners go on while a test waits for something else.
    """

    def __init__(self, module: str, **inputs: int) -> None:
        library = _library(module)
        self.handle = library.model_new()
        self.run_address = ctypes.cast(library.model_run, ctypes.c_void_p)
        # A partner that is written in C replaces this with a loop of its own.
        self.step: Callable[[int], None] = partial(library.model_run, self.handle)
        weakref.finalize(self, library.model_free, self.handle)

        table = library.model_ports(self.handle)
        entries = list(takewhile(lambda entry: entry.name, (table[i] for i in count())))
        self.ports = {e.name.decode(): _port(e.storage, e.width) for e in entries}
        self.addresses = {e.name.decode(): e.storage for e in entries}
        self._masks = {e.name.decode(): (1 << e.width) - 1 for e in entries}
        self.each_tick: list[Callable[[], None]] = []
        self.tick = 0

        for name, value in inputs.items():
            self[name] = value
        if "rst_i" in self.ports:
            self["rst_i"] = 1
            self.step(RESET_TICKS)
            self["rst_i"] = 0

    def __getitem__(self, port: str) -> int:
        return self.ports[port].value

    def __setitem__(self, port: str, value: int) -> None:
        self.ports[port].value = value & self._masks[port]

    def set_bit(self, port: str, bit: int, level: int) -> None:
        self[port] = self[port] & ~(1 << bit) | level << bit

    def run(self, ticks: int = 1) -> None:
        assert ticks >= 0
        if not self.each_tick:
            self.step(ticks)
            self.tick += ticks
            return
        for _ in range(ticks):
            for act in self.each_tick:
                act()
            self.step(1)
            self.tick += 1

    def run_until(self, condition: Callable[[], object], limit: int = 10_000) -> int:
        """Returns how many ticks it took."""
        for ticks in range(limit + 1):
            if condition():
                return ticks
            self.run()
        raise TimeoutError(f"still waiting after {limit} ticks")
