# SPDX-License-Identifier: MIT
"""The card's partners on its two AXI ports. Each stalls at random on a share of the ticks."""

import random
from collections import deque

from bench.rig.registers import Block

OKAY, SLAVE_ERROR = 0, 2
PATIENCE = 1000


class LiteMaster:
    def __init__(self, model, stall=0.0, seed=0):
        self._model = model
        self._stall = stall
        self._random = random.Random(seed)

    def _willing(self):
        return self._random.random() >= self._stall

    def exchange(self, write=None, read=None):
        """A write (address, value, strobes), a read (address), or both at once.

        Returns the answers by channel: "b" is the write's response, and "r" the data read.
        """
        model = self._model
        requests, answers, awaited = {}, {}, {}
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

    def write_word(self, address, value):
        assert self.exchange(write=(address, value, 0xF))["b"] == OKAY

    def read_word(self, address):
        return self.exchange(read=address)["r"]

    def read(self, address):
        return self.read_word(address) | self.read_word(address + 4) << 32

    def commit(self):
        Block(self, "system").write(commit=1)


class Memory:
    """An AXI4 write slave that checks the protocol. A burst lands only as it is answered."""

    def __init__(self, model, stall=0.0, seed=0):
        self.stall = stall
        self.words = {}  # by address
        self.bursts = []  # (address, words)
        self.fails = lambda address: False
        self._model = model
        self._random = random.Random(seed)
        self._addresses, self._beats, self._complete = deque(), deque(), deque()
        self._held = {"aw": None, "w": None}
        self._answering = False
        model.each_tick.append(self._tick)

    @property
    def is_idle(self):
        offered = self._model["m_axi_awvalid_o"] or self._model["m_axi_wvalid_o"]
        return not (offered or self._addresses or self._beats or self._complete)

    def _willing(self):
        return self._random.random() >= self.stall

    def _receive(self, channel, names, queue):
        model = self._model
        model[f"m_axi_{channel}ready_i"] = ready = self._willing()
        offer = None
        if model[f"m_axi_{channel}valid_o"]:
            offer = tuple(model[f"m_axi_{channel}{name}_o"] for name in names)
        assert self._held[channel] in (None, offer), f"{channel} changed while it waited"
        self._held[channel] = None if ready else offer
        if offer and ready:
            queue.append(offer)

    def _answer(self):
        model = self._model
        self._answering = bool(self._complete) and (self._answering or self._willing())
        model["m_axi_bvalid_i"] = self._answering
        if not self._answering:
            return
        address, data = self._complete[0]
        failed = self.fails(address)
        model["m_axi_bresp_i"] = SLAVE_ERROR if failed else OKAY
        if model["m_axi_bready_o"]:
            self._complete.popleft()
            self._answering = False
            if not failed:
                self.words.update((address + 8 * i, word) for i, word in enumerate(data))

    def _tick(self):
        self._answer()
        self._receive("aw", ("addr", "len", "size", "burst"), self._addresses)
        self._receive("w", ("data", "strb", "last"), self._beats)
        if self._addresses and len(self._beats) > self._addresses[0][1]:
            address, last, size, kind = self._addresses.popleft()
            data, strobes, lasts = zip(
                *(self._beats.popleft() for _ in range(last + 1)), strict=True
            )
            assert (address % 8, size, kind, set(strobes)) == (0, 3, 1, {0xFF})
            assert lasts == (0,) * last + (1,)
            assert address // 4096 == (address + 8 * last) // 4096, "burst crosses 4 KiB"
            self.bursts.append((address, len(data)))
            self._complete.append((address, data))
