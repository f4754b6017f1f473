# SPDX-License-Identifier: MIT
"""The figures of the card's side of streaming."""

from collections.abc import Iterator

from bench.figure import Figure
from bench.rig.card import BareCard
from bench.rig.late_memory import LateMemory
from bench.rig.model import CLOCK_HZ
from bench.rig.registers import Block, constants

LATENCY_TICKS = 250
RUN_TICKS = 100_000
BLOCKS, BLOCK_WORDS = 4, 2048
SAMPLE_WORDS = 10
EVENT_WORDS = len(constants("event_word"))
EVENT_DELAY = 5


def _start_ring(card: BareCard, kind: str) -> Block:
    ring = Block(card.bus, "ring", card.table[kind, 0]["offset"])
    for index in range(BLOCKS):
        ring.write(page=16 * index, block_index=index, block_store=1)
    ring.write(capacity=BLOCKS * BLOCK_WORDS, block_words=BLOCK_WORDS, last_block=BLOCKS - 1)
    ring.write(enable=1)
    return ring


def _sustains(period: int) -> bool:
    card = BareCard()
    memory = LateMemory(card.model, LATENCY_TICKS)
    ring = _start_ring(card, "sample_ring")
    slot = constants("sample_slot")
    slots = 0xF << slot["counter"] | 1 << slot["card_time"] | 1 << slot["sequence"]
    sampler = Block(card.bus, "sampler", card.table["sampler", 0]["offset"])
    sampler.set(period=period, periodic=1)
    sampler.write(slots=slots | 0xF << slot["latched"], enable=1)

    for _ in range(RUN_TICKS // BLOCK_WORDS):
        card.model.run(BLOCK_WORDS)
        ring.write(tail=ring.read("head"))
        if sampler.read("lost"):
            return False
    sequence = memory.words[5::SAMPLE_WORDS]
    return sequence == list(range(len(sequence))) and len(sequence) > 0.95 * RUN_TICKS / period


def card_to_memory() -> Figure:
    period = next((ticks for ticks in range(SAMPLE_WORDS + 1, 20) if _sustains(ticks)), None)
    rate = CLOCK_HZ / period / 1e6 if period else 0
    megabytes = rate * SAMPLE_WORDS * 8
    return Figure(
        "Card to memory, with no loss",
        f"{megabytes:.0f} MB/s, {rate:.1f} M samples/s",
        "800 MB/s, 10 M samples/s",
        megabytes >= 800 and rate >= 10,
    )


def _event_delays() -> Iterator[int]:
    card = BareCard()
    model, memory = card.model, LateMemory(card.model, LATENCY_TICKS)
    _start_ring(card, "event_ring")
    for counter in card.counters:
        counter.set(capture_edges=True, latch="di", latch_edges="both")
        counter.parts["pin_edges"].write(chosen=0xFF)
    for edges in card.io_edges:
        edges.write(chosen=0b11)
    card.clock_edges.write(chosen=0xFFFF)

    pins = [(f"cnt_{name}_i", n) for name in ("a", "b", "z", "di") for n in range(4)]
    for index, (port, bit) in enumerate(2 * [*pins, *(("io_i", n) for n in range(8))]):
        model[port] ^= 1 << bit
        edge = model.tick
        model.run(100 + index)
        times = memory.words[constants("event_word")["card_time"] :: EVENT_WORDS]
        if not times:
            raise RuntimeError(f"bit {bit} of {port} makes no event")
        yield from (time - edge for time in times)
        memory.words.clear()


def event_time() -> Figure:
    delays = list(_event_delays())
    return Figure(
        "Input edge to an event's card time",
        f"{min(delays)} to {max(delays)} clocks, {len(delays)} cases",
        f"{EVENT_DELAY} clocks, constant",
        set(delays) == {EVENT_DELAY},
    )
