# SPDX-License-Identifier: MIT
"""A root complex and the UltraScale+ hard block, on a Gen3 x4 link, around the bridge."""

import logging
import random
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.queue import Queue
from cocotb.triggers import FallingEdge, RisingEdge, Timer
from cocotbext.axi import AxiStreamBus, MemoryRegion
from cocotbext.pcie.core import RootComplex
from cocotbext.pcie.core.tlp import TlpType
from cocotbext.pcie.xilinx.us import UltraScalePlusPcieDevice

BAR_BYTES = 1 << 16
MEMORY_BYTES = 1 << 17
HIGH_MEMORY = 0x12_3400_0000


def pauses(share: float) -> Iterator[bool]:
    while True:
        yield from [random.random() < share] * random.randint(1, 6)


def ports(dut: Any, prefix: str) -> Any:
    """The ports of one bus, without the suffixes that cocotb's bus classes do not expect."""
    found = {port._name[:-2]: port for port in dut if port._name.endswith(("_i", "_o"))}
    chosen = {name: port for name, port in found.items() if name.startswith(prefix)}
    return SimpleNamespace(_name=dut._name, _log=dut._log, **chosen)


class Host:
    def __init__(self, dut: Any) -> None:
        logging.getLogger("cocotb.pcie").setLevel(logging.ERROR)
        dut._log.setLevel(logging.ERROR)
        self.dut = dut
        self.writes: list[Any] = []
        self.interrupts: Queue[bytes] = Queue()  # the memory as each MSI found it
        self.hold_ns = 0
        self.complex = RootComplex()
        self.block = UltraScalePlusPcieDevice(
            pcie_generation=3,
            pcie_link_width=4,
            user_clk_frequency=250e6,
            max_payload_size=1024,
            pf0_msi_enable=True,
            pf0_msi_count=1,
            user_clk=dut.pcie_clk_i,
            user_reset=dut.pcie_rst_i,
            **{
                f"{name}_bus": AxiStreamBus.from_prefix(ports(dut, name), name)
                for name in ("cq", "cc", "rq")
            },
            pcie_rq_seq_num0=dut.rq_seq_num_i,
            pcie_rq_seq_num_vld0=dut.rq_seq_num_valid_i,
            cfg_max_payload=dut.cfg_max_payload_i,
            cfg_function_status=dut.cfg_function_status_i,
            cfg_interrupt_msi_enable=dut.cfg_msi_enable_i,
            cfg_interrupt_msi_int=dut.cfg_msi_int_o,
            cfg_interrupt_msi_sent=dut.cfg_msi_sent_i,
            cfg_interrupt_msi_fail=dut.cfg_msi_fail_i,
        )
        # Until the reset, the design may be in the middle of a packet from the case before.
        self.block.rq_sink.pause = True
        self.block.functions[0].configure_bar(0, BAR_BYTES)
        self.complex.make_port().connect(self.block)
        self.memory = MemoryRegion(MEMORY_BYTES)
        self.complex.mem_address_space.register_region(self.memory, HIGH_MEMORY)
        self.complex.register_rx_tlp_handler(TlpType.MEM_WRITE_64, self._write)
        self._next_request = self.block.rq_sink.recv
        self.block.rq_sink.recv = self._held_request

    async def start(self, payload: int = 256) -> None:
        """Does what the firmware and the driver's probe do."""
        period = int(cocotb.plusargs["period_ps"])
        cocotb.start_soon(Clock(self.dut.clk_i, period, "ps").start())
        await FallingEdge(self.dut.pcie_rst_i)
        await FallingEdge(self.dut.rst_o)
        self.block.rq_sink.pause = False
        if int(cocotb.plusargs["stalls"]):
            for stream in (self.block.cq_source, self.block.cc_sink, self.block.rq_sink):
                stream.set_pause_generator(pauses(0.4))

        self.complex.max_payload_size = (payload // 128).bit_length() - 1
        await self.complex.enumerate()
        self.function = self.complex.find_device(self.block.functions[0].pcie_id)
        await self.function.enable_device()
        await self.function.set_master()
        await self.function.alloc_irq_vectors(1, 1)
        self.function.request_irq(0, self._interrupt)
        self.bar = self.function.bar_window[0]
        cocotb.start_soon(self._forbid_gaps())

    async def _held_request(self) -> Any:
        """The real block queues writes apart from completions and MSIs, which can pass them."""
        request = await self._next_request()
        if self.hold_ns:
            await Timer(self.hold_ns, "ns")
        return request

    async def _write(self, packet: Any) -> None:
        self.writes.append(packet)
        assert len(packet.data) == 4 * packet.length
        await self.complex.handle_mem_write_tlp(packet)

    async def _interrupt(self) -> None:
        self.interrupts.put_nowait(bytes(self.memory.mem))

    async def _forbid_gaps(self) -> None:
        """The real block nullifies a packet that pauses, but the model does not mind."""
        dut, inside = self.dut, False
        while True:
            if not inside and not dut.rq_tvalid_o.value:
                await RisingEdge(dut.rq_tvalid_o)
            await RisingEdge(dut.pcie_clk_i)
            assert dut.rq_tvalid_o.value or not inside, "a gap in a packet"
            if dut.rq_tvalid_o.value and dut.rq_tready_i.value:
                inside = not dut.rq_tlast_o.value
