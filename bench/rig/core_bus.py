# SPDX-License-Identifier: MIT
"""The register bus of a single core: its ports bus_i and read_data_o."""

from bench.rig.model import Model

# The layout of tally_pkg::bus_t. Slot and word together are the address in words.
ADDRESS_SHIFT = 32
READ, WRITE, COMMIT = 1 << 46, 1 << 47, 1 << 48


class CoreBus:
    """A write or a commit takes one tick here. The core acts on it some ticks later."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def _drive(self, value: int) -> None:
        self._model["bus_i"] = value
        self._model.run()
        self._model["bus_i"] = 0

    def write_word(self, address: int, value: int) -> None:
        self._drive(WRITE | address // 4 << ADDRESS_SHIFT | value)

    def read(self, address: int) -> int:
        self._drive(READ | address // 4 << ADDRESS_SHIFT)
        self._model.run()
        return self._model["read_data_o"]

    def commit(self) -> None:
        self._drive(COMMIT)
