# SPDX-License-Identifier: MIT
"""An encoder of sim/encoders/, plugged into a module."""

import ctypes
import weakref
from collections.abc import Callable
from functools import cache

from bench.rig.model import CLOCK_HZ, ROOT, Model

REASON_SIZE = 512
CORE_PORTS = ("clock_o", "tx_o", "drive_o", "rx_i", "track_valid_i", "sine_i", "cosine_i")
CARD_PORTS = tuple(("enc_" if n < 4 else "adc_") + name for n, name in enumerate(CORE_PORTS))


class _Loop(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_void_p) for name in ("encoder", "model", "run", *CORE_PORTS)),
        ("time", ctypes.c_void_p),
        ("raised", ctypes.c_void_p),
        ("watched", ctypes.c_uint16),
        ("port", ctypes.c_uint8),
    )


@cache
def _library() -> ctypes.CDLL:
    library = ctypes.CDLL(str(ROOT / "build" / "model" / "libencoders.so"))
    pointer = ctypes.c_void_p
    library.encoder_new.argtypes = [ctypes.c_char_p, ctypes.c_uint32, pointer, pointer]
    library.encoder_new.restype = pointer
    library.encoder_change.argtypes = [pointer] * 3
    library.encoder_change.restype = ctypes.c_bool
    library.encoder_set_time.argtypes = [pointer, ctypes.c_uint64]
    library.encoder_report.argtypes = [pointer]
    library.encoder_report.restype = pointer
    library.encoder_loop.argtypes = [pointer, ctypes.c_uint64]
    library.encoder_loop.restype = ctypes.c_uint64
    library.free.argtypes = [pointer]
    return library


def _words(options: dict[str, object]) -> ctypes.Array[ctypes.c_char_p]:
    def text(value: object) -> object:
        return ("no", "yes")[value] if isinstance(value, bool) else value

    words = [f"--{name.replace('_', '-')}={text(v)}".encode() for name, v in options.items()]
    return (ctypes.c_char_p * (len(words) + 1))(*words, None)


class SimulatedEncoder:
    """The options are those of `tally-bench encoder`."""

    def __init__(self, protocol: str, clock_hz: int = CLOCK_HZ, **options: object) -> None:
        why = ctypes.create_string_buffer(REASON_SIZE)
        self._handle = _library().encoder_new(protocol.encode(), clock_hz, _words(options), why)
        if not self._handle:
            raise ValueError(why.value.decode())
        weakref.finalize(self, _library().free, self._handle)
        self._loop = _Loop(encoder=self._handle)

    def change(self, **options: object) -> None:
        why = ctypes.create_string_buffer(REASON_SIZE)
        if not _library().encoder_change(self._handle, _words(options), why):
            raise ValueError(why.value.decode())

    def report(self) -> dict[str, str]:
        text = _library().encoder_report(self._handle)
        lines = ctypes.string_at(text).decode().splitlines()
        _library().free(text)
        return dict(line.split(" ", 1) for line in lines)

    def __getitem__(self, name: str) -> int:
        return int(self.report()[name])

    @property
    def violation(self) -> str | None:
        first = self.report()["first-violation"]
        return None if first == "none" else first

    def watch(self, flags: int) -> None:
        self._loop.watched = flags

    def plug_into(
        self, model: Model, port: int = 0, on_raise: Callable[[int], None] | None = None
    ) -> None:
        """The model is a core if `on_raise` is given, which gets the tick of each watched flag."""
        loop, run = self._loop, _library().encoder_loop
        loop.model, loop.run, loop.port = model.handle, model.run_address, port
        for field, name in zip(CORE_PORTS, CORE_PORTS if on_raise else CARD_PORTS, strict=True):
            setattr(loop, field, model.addresses[name])
        if on_raise:
            loop.time, loop.raised = model.addresses["time_i"], model.addresses["raise_o"]
        _library().encoder_set_time(self._handle, model.tick)

        def step(ticks: int) -> None:
            done = 0
            while done < ticks:
                done += run(ctypes.byref(self._loop), ticks - done)
                if on_raise and model["raise_o"] & loop.watched:
                    on_raise(model.tick + done)

        model.step = step
