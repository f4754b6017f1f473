# SPDX-License-Identifier: MIT
"""The ring of stream_rig, used as the driver uses one."""

import struct

from bench.pcie.host import HIGH_MEMORY, Host
from bench.rig.registers import DESCRIPTION

BASES = {"system": 0, "ring": 512}
BLOCK_WORDS = 1024
# Where the blocks are in the host's memory: apart, and out of order.
BLOCKS = (0x9000, 0x1000, 0x13000, 0x5000)
CAPACITY = BLOCK_WORDS * len(BLOCKS)


def address(kind: str, register: str) -> int:
    (block,) = (block for block in DESCRIPTION.blocks if block.name == kind)
    return BASES[kind] + next(each.offset for each in block.registers if each.name == register)


def number_at(memory: bytes, index: int) -> int:
    block, word = divmod(index % CAPACITY, BLOCK_WORDS)
    return int(struct.unpack_from("<Q", memory, BLOCKS[block] + 8 * word)[0])


class Ring:
    def __init__(self, host: Host) -> None:
        self.host = host
        self.tail = 0

    async def read(self, register: str, kind: str = "ring") -> int:
        return int(await self.host.bar.read_qword(address(kind, register)))

    async def write(self, kind: str = "ring", **registers: int) -> None:
        for register, value in registers.items():
            await self.host.bar.write_dword(address(kind, register), value)

    async def start(self, batch: int) -> None:
        self.tail = 0
        self.host.memory.mem[:] = b"\xff" * self.host.memory.size
        for index, offset in enumerate(BLOCKS):
            await self.host.bar.write_qword(address("ring", "block_address"), HIGH_MEMORY + offset)
            await self.write(block_entry=index | 1 << 8)
        await self.write("system", irq_enable=1)
        await self.write(tail=0, capacity=CAPACITY, block_words=BLOCK_WORDS, batch=batch)
        await self.write(last_block=len(BLOCKS) - 1, enable=1)

    async def consume(self) -> None:
        """Checks that every word up to the head is in memory as the head's value arrives."""
        head = await self.read("head")
        memory = bytes(self.host.memory.mem)
        for index in range(self.tail, head):
            assert number_at(memory, index) == index, f"the head, {head}, passed word {index}"
        self.tail = head
        await self.write(tail=head)

    async def serve_interrupt(self) -> bytes:
        """Returns the memory as the MSI found it."""
        memory: bytes = await self.host.interrupts.get()
        await self.read("irq_status", "system")
        await self.consume()
        return memory
