# SPDX-License-Identifier: MIT
"""The whole card between its two AXI partners, found through its block table as a driver would."""

from itertools import count, takewhile
from typing import NamedTuple

from bench.rig.counter import Counter
from bench.rig.model import CLOCK_HZ, Model, signed
from bench.rig.registers import Block, bit_mask, bit_names, constants
from tests.hdl.axi import LiteMaster, Memory

SERIAL = 0x0123_4567_89AB_CDEF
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


class Ring:
    def __init__(self, card, kind):
        self._card, self.blocks = card, BLOCKS[kind]
        self.registers = Block(card.bus, "ring", card.table[kind, 0]["offset"])

    def start(self, block_words=512, batch=1, patience=0):
        self._block_words, self._tail = block_words, 0
        self.capacity = block_words * len(self.blocks)
        for index, address in enumerate(self.blocks):
            self.registers.write(page=address >> 12, block_index=index, block_store=1)
        self.registers.write(
            capacity=self.capacity,
            block_words=block_words,
            last_block=len(self.blocks) - 1,
            batch=batch,
            patience=patience,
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


class Card:
    def __init__(self, stall):
        self.model = Model("tally_card", clock_hz_i=CLOCK_HZ, serial_i=SERIAL)
        self.bus = LiteMaster(self.model, stall)
        self.system = Block(self.bus, "system")

        kinds = {number: name for name, number in constants("block_kind").items()}
        offsets = count(self.system.read("table_offset"), 8)
        entries = (Block(self.bus, "table", offset).read_beside("kind") for offset in offsets)
        self.entries = list(takewhile(lambda entry: entry["kind"], entries))
        self.table = {(kinds[entry["kind"]], entry["channel"]): entry for entry in self.entries}

        self.memory = Memory(self.model, stall)
        self.counters = [
            Counter(self.model, self.bus, entry["offset"], channel, "cnt_")
            for (kind, channel), entry in self.table.items()
            if kind == "counter"
        ]
        self.sampler = Block(self.bus, "sampler", self.table["sampler", 0]["offset"])
        self.event_ring, self.sample_ring = Ring(self, "event_ring"), Ring(self, "sample_ring")

    def line(self, channel, name):
        entry = self.table["counter", channel]
        return str(entry["first_signal"] + constants("counter_line")[name])

    def flag(self, channel, name):
        entry = self.table["counter", channel]
        return str(entry["first_signal"] + entry["lines"] + constants("counter_flag")[name])

    def events(self):
        events = []
        for record in self.event_ring.drain(4):
            word = {name: record[index] for name, index in constants("event_word").items()}
            assert word["source"] >> 8 == constants("block_kind")["counter"]
            sequence, flags = divmod(word["flags"], 2**32)
            flags, channel = bit_names("counter_flag", flags), word["source"] & 0xFF
            events.append(
                Event(word["card_time"], signed(word["position"]), flags, sequence, channel)
            )
        return events

    def start_sampler(self, period, slots=None):
        """By default, a sample is the card time and the sequence number."""
        self.sampler.set(period=period)
        slots = slots or bit_mask("sample_slot", "card_time", "sequence")
        self.sampler.write(slots=slots)
        self.sampler.write(enable=1)
