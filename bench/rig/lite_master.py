# SPDX-License-Identifier: MIT
"""The host on the card's AXI4-Lite port. It stalls at random on a share of the ticks."""

import random

from bench.rig.model import Model
from bench.rig.registers import Block

OKAY, SLAVE_ERROR = 0, 2
PATIENCE = 1000


class LiteMaster:
    def __init__(self, model: Model, stall: float = 0.0, seed: int = 0) -> None:
        self._model = model
        self._stall = stall
        self._random = random.Random(seed)

    def _willing(self) -> bool:
        return self._random.random() >= self._stall

    def exchange(
        self, write: tuple[int, int, int] | None = None, read: int | None = None
    ) -> dict[str, int]:
        """A write (address, value, strobes), a read (address), or both at once.

        Returns the answers by channel: "b" is the write's response, and "r" the data read.
        """
        model = self._model
        requests: dict[str, dict[str, int]] = {}
        answers: dict[str, int] = {}
        awaited: dict[str, str] = {}
        if write is not None:
            requests["aw"] = {"awaddr": write[0]}
            requests["w"] = {"wdata": write[1], "wstrb": write[2]}
            awaited["b"] = "s_axil_bresp_o"
        if read is not None:
            requests["ar"] = {"araddr": read}
            awaited["r"] = "s_axil_rdata_o"

        for _ in range(PATIENCE):
            taken = []
            for channel, payload in requests.items():
                if model[f"s_axil_{channel}valid_i"] or self._willing():
                    model[f"s_axil_{channel}valid_i"] = 1
                    for name, value in payload.items():
                        model[f"s_axil_{name}_i"] = value
                    if model[f"s_axil_{channel}ready_o"]:
                        taken.append(channel)
            for channel, port in list(awaited.items()):
                model[f"s_axil_{channel}ready_i"] = ready = self._willing()
                if model[f"s_axil_{channel}valid_o"]:
                    assert answers.setdefault(channel, model[port]) == model[port], "answer changed"
                    if ready:
                        del awaited[channel]
                else:
                    assert channel not in answers, "answer withdrawn"
            model.run()
            for channel in taken:
                model[f"s_axil_{channel}valid_i"] = 0
                # Nothing may depend on a payload after its handshake.
                for name in requests.pop(channel):
                    model[f"s_axil_{name}_i"] = self._random.getrandbits(32)
            if not awaited:
                assert not requests, "answered before it was asked"
                return answers
        raise TimeoutError("no answer on AXI4-Lite")

    def write_word(self, address: int, value: int) -> None:
        assert self.exchange(write=(address, value, 0xF))["b"] == OKAY

    def read_word(self, address: int) -> int:
        return self.exchange(read=address)["r"]

    def read(self, address: int) -> int:
        return self.read_word(address) | self.read_word(address + 4) << 32

    def commit(self) -> None:
        Block(self, "system").write(commit=1)
