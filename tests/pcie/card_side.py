# SPDX-License-Identifier: MIT
"""What stands in for the card on the bare bridge: registers that keep a log, and any bursts."""

import random

import cocotb
from cocotb.queue import Queue
from cocotb.triggers import ClockCycles, RisingEdge

from bench.pcie.host import HIGH_MEMORY

OKAY, SLAVE_ERROR = 0, 2
FAILING_REGISTER = 0xBAD0


class CardSide:
    def __init__(self, dut):
        self.dut = dut
        self.registers = {}
        self.accesses = []
        self.answers = Queue()
        self.stalls = int(cocotb.plusargs["stalls"])
        for name in ("awready", "wready", "bvalid", "arready", "rvalid"):
            getattr(dut, f"m_axil_{name}_i").value = 0
        for port in (dut.irq_i, dut.s_axi_awvalid_i, dut.s_axi_wvalid_i, dut.s_axi_bready_i):
            port.value = 0

    def start(self):
        for task in (self._serve_writes(), self._serve_reads(), self._collect_answers()):
            cocotb.start_soon(task)

    async def _dawdle(self):
        if self.stalls and random.random() < 0.3:
            await ClockCycles(self.dut.clk_i, random.randint(1, 4))

    async def _shake(self, ours, theirs):
        ours.value = 1
        await RisingEdge(self.dut.clk_i)
        while not theirs.value:
            await RisingEdge(theirs)
            await RisingEdge(self.dut.clk_i)
        ours.value = 0

    async def _serve_writes(self):
        dut = self.dut
        while True:
            await self._shake(dut.m_axil_awready_i, dut.m_axil_awvalid_o)
            address = int(dut.m_axil_awaddr_o.value)
            await self._dawdle()
            await self._shake(dut.m_axil_wready_i, dut.m_axil_wvalid_o)
            data, strobes = int(dut.m_axil_wdata_o.value), int(dut.m_axil_wstrb_o.value)
            await self._dawdle()
            self.registers[address] = data
            self.accesses.append(("write", address, strobes))
            await self._shake(dut.m_axil_bvalid_i, dut.m_axil_bready_o)
            await self._dawdle()

    async def _serve_reads(self):
        dut = self.dut
        while True:
            await self._shake(dut.m_axil_arready_i, dut.m_axil_arvalid_o)
            address = int(dut.m_axil_araddr_o.value)
            self.accesses.append(("read", address))
            dut.m_axil_rdata_i.value = self.registers.get(address, 0)
            dut.m_axil_rresp_i.value = SLAVE_ERROR if address == FAILING_REGISTER else OKAY
            await self._dawdle()
            await self._shake(dut.m_axil_rvalid_i, dut.m_axil_rready_o)
            await self._dawdle()

    async def _collect_answers(self):
        while True:
            await self._shake(self.dut.s_axi_bready_i, self.dut.s_axi_bvalid_o)
            self.answers.put_nowait(int(self.dut.s_axi_bresp_o.value))
            await self._dawdle()

    async def burst(self, offset, words):
        """Writes random words to the host's memory and returns them, but awaits no answer."""
        dut, data = self.dut, random.randbytes(8 * words)
        await RisingEdge(dut.clk_i)
        dut.s_axi_awaddr_i.value = HIGH_MEMORY + offset
        await self._shake(dut.s_axi_awvalid_i, dut.s_axi_awready_o)
        for word in range(words):
            await self._dawdle()
            dut.s_axi_wdata_i.value = int.from_bytes(data[8 * word : 8 * word + 8], "little")
            dut.s_axi_wlast_i.value = word == words - 1
            await self._shake(dut.s_axi_wvalid_i, dut.s_axi_wready_o)
        return data

    async def answered(self, count):
        return [await self.answers.get() for _ in range(count)]

    async def interrupt(self):
        """The card's line may be low for one tick only."""
        for level in (0, 1):
            await RisingEdge(self.dut.clk_i)
            self.dut.irq_i.value = level
