# SPDX-License-Identifier: MIT
"""Host memory on the card's AXI4 port, as it looks across PCIe: wide enough, but far away."""

from collections import deque

from bench.rig.model import Model


class LateMemory:
    """Takes a word a tick, and answers each burst so many ticks after its last word."""

    def __init__(self, model: Model, latency: int) -> None:
        self.words: list[int] = []
        self._model = model
        self._latency = latency
        self._answers_due: deque[int] = deque()
        model["m_axi_awready_i"] = model["m_axi_wready_i"] = 1
        model.each_tick.append(self._tick)

    def _tick(self) -> None:
        model, due = self._model, self._answers_due
        model["m_axi_bvalid_i"] = answers = bool(due) and due[0] <= model.tick
        if answers and model["m_axi_bready_o"]:
            due.popleft()
        if model["m_axi_wvalid_o"]:
            self.words.append(model["m_axi_wdata_o"])
            if model["m_axi_wlast_o"]:
                due.append(model.tick + self._latency)
