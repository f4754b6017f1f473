# SPDX-License-Identifier: MIT
"""The host's memory on the card's AXI4 port. It stalls at random on a share of the ticks."""

import random
from collections import deque

from bench.rig.lite_master import OKAY, SLAVE_ERROR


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
