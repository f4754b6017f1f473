# SPDX-License-Identifier: MIT
"""The whole card, with host memory for its rings of events and samples."""

from typing import NamedTuple

from bench.rig.card import KINDS, BareCard
from bench.rig.model import signed
from bench.rig.registers import Block, bit_mask, bit_names, constants
from tests.hdl.axi import Memory
from tests.hdl.motion_core import event_names

# The share of ticks on which each AXI channel stalls.
STALLS = [0.0, 0.6]
# Out of order, far apart, and on both sides of 4 GiB.
BLOCKS = {
    "event_ring": [0x7_0000_3000, 0x5000],
    "sample_ring": [0xFFFF_FFFF_FFFF_C000, 0xFFFF_F000, 0x2_0000],
}


class Event(NamedTuple):
    time: int
    position: int
    flags: frozenset
    sequence: int
    channel: int
    kind: str


def edge_names(flags):
    """A bank's flags, such as "rising3"."""
    names = [f"{edge}{line}" for edge in ("rising", "falling") for line in range(16)]
    return frozenset(name for bit, name in enumerate(names) if flags >> bit & 1)


def pin_edge_names(flags, pins):
    """Such as "di-rise"."""
    names = [f"{pin}-{edge}" for pin in pins for edge in ("rise", "fall")]
    return frozenset(name for bit, name in enumerate(names) if flags >> bit & 1)


def flag_names(kind, flags):
    if kind == "bank":
        return edge_names(flags)
    if kind == "motion":
        return event_names(flags)
    if kind in ("io", "clock"):
        return pin_edge_names(flags, [f"io{n}" for n in range(8)])
    edges = pin_edge_names(flags >> 24, ("a", "b", "z", "di")) if kind == "counter" else set()
    return bit_names(f"{kind}_flag", flags) | edges


class Ring:
    def __init__(self, card, kind):
        self._card, self.blocks = card, BLOCKS[kind]
        self.registers = Block(card.bus, "ring", card.table[kind, 0]["offset"])

    def start(self, block_words=512, batch=1, rest=0):
        self._block_words, self._tail = block_words, 0
        self.capacity = block_words * len(self.blocks)
        for index, address in enumerate(self.blocks):
            self.registers.write(page=address >> 12, block_index=index, block_store=1)
        self.registers.write(
            capacity=self.capacity,
            block_words=block_words,
            last_block=len(self.blocks) - 1,
            batch=batch,
            rest=rest,
            tail=0,
            enable=1,
        )
        return self

    def stop(self):
        self.registers.write(enable=0)
        self._card.model.run_until(lambda: not self.registers.read("busy"), limit=1000)

    def address(self, word):
        block, offset = divmod(word % self.capacity, self._block_words)
        return self.blocks[block] + 8 * offset

    def take(self, size):
        """The new records of `size` words. It empties the memory, so nothing is read twice."""
        first, records = self._tail, (self.registers.read("head") - self._tail) // size
        self._tail += records * size
        words = [self._card.memory.words.pop(self.address(n)) for n in range(first, self._tail)]
        self.registers.write(tail=self._tail)
        return [tuple(words[i : i + size]) for i in range(0, len(words), size)]

    def drain(self, size):
        records = []
        while True:
            self._card.model.run(300)
            if not (more := self.take(size)):
                return records
            records += more


class Card(BareCard):
    def __init__(self, stall=0.0, module="tally_card"):
        super().__init__(stall, module)
        self.memory = Memory(self.model, stall)
        self.sampler = Block(self.bus, "sampler", self.table["sampler", 0]["offset"])
        self.event_ring, self.sample_ring = Ring(self, "event_ring"), Ring(self, "sample_ring")

    def events(self):
        events = []
        for record in self.event_ring.drain(4):
            word = {name: record[index] for name, index in constants("event_word").items()}
            kind, channel = KINDS[word["source"] >> 8], word["source"] & 0xFF
            sequence, flags = divmod(word["flags"], 2**32)
            flags = flag_names(kind, flags)
            events.append(
                Event(word["card_time"], signed(word["position"]), flags, sequence, channel, kind)
            )
        return events

    def start_sampler(self, period, slots=None):
        """With no period it waits for triggers. By default, a sample is card time and sequence."""
        self.sampler.set(period=period or 2, periodic=period is not None)
        slots = slots or bit_mask("sample_slot", "card_time", "sequence")
        self.sampler.write(slots=slots % 2**64, high_slots=slots >> 64)
        self.sampler.write(enable=1)
