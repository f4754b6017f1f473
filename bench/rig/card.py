# SPDX-License-Identifier: MIT
"""The card behind its AXI4-Lite port, found through its block table as a driver would."""

from itertools import count, takewhile

from bench.rig.counter import Counter
from bench.rig.lite_master import LiteMaster
from bench.rig.model import CLOCK_HZ, Model
from bench.rig.motion import Motion
from bench.rig.pulse import Pulse
from bench.rig.registers import Block, channel_parts, constants

SERIAL = 0x0123_4567_89AB_CDEF
KINDS = {number: name for name, number in constants("block_kind").items()}


class BareCard:
    """It has no host memory, and so no events or samples."""

    def __init__(self, stall: float = 0.0, module: str = "tally_card") -> None:
        model = self.model = Model(module, clock_hz_i=CLOCK_HZ, serial_i=SERIAL)
        bus = self.bus = LiteMaster(model, stall)
        self.system = Block(bus, "system")

        offsets = count(self.system.read("table_offset"), 8)
        entries = (Block(bus, "table", offset).read_beside("kind") for offset in offsets)
        self.entries = list(takewhile(lambda entry: entry["kind"], entries))
        self.table = {(KINDS[entry["kind"]], entry["channel"]): entry for entry in self.entries}

        self.counters = [Counter(model, bus, at, n, "cnt_") for n, at in self._places("counter")]
        self.pulses = [Pulse(model, bus, at, n, "pwm_") for n, at in self._places("pulse")]
        self.motions = [Motion(model, bus, at) for _, at in self._places("motion")]
        self.ios = [Block(bus, "pin", at) for _, at in self._places("io")]
        edges = constants("io_part")["pin_edges"]
        self.io_edges = [Block(bus, "pin_edges", at + edges) for _, at in self._places("io")]
        self.timers = [Block(bus, "timer", at) for _, at in self._places("timer")]
        clock = channel_parts(bus, "clock", self.table["clock", 0]["offset"])
        self.clock, self.clock_edges = clock["clock"], clock["pin_edges"]
        self.banks = [Block(bus, "bank", at) for _, at in self._places("bank")]
        watchdog = channel_parts(bus, "watchdog", self.table["watchdog", 0]["offset"])
        self.watchdog, self.watchdog_flags = watchdog["watchdog"], watchdog["flags"]

    def _places(self, wanted: str) -> list[tuple[int, int]]:
        return [(n, entry["offset"]) for (kind, n), entry in self.table.items() if kind == wanted]

    def signal(self, kind: str, channel: int = 0) -> int:
        """The first signal of a block. An io pin and the watchdog have no other."""
        return self.table[kind, channel]["first_signal"]

    def line(self, channel: int, name: str, kind: str = "counter") -> str:
        return str(self.signal(kind, channel) + constants(f"{kind}_line")[name])

    def flag(self, channel: int, name: str, kind: str = "counter") -> str:
        first_flag = self.signal(kind, channel) + self.table[kind, channel]["lines"]
        return str(first_flag + constants(f"{kind}_flag")[name])

    def feed(self) -> int:
        """Feeds the watchdog, and returns the tick on which the card accepted the write."""
        model, accepted = self.model, []

        def note() -> None:
            if model["s_axil_awvalid_i"] and model["s_axil_awready_o"]:
                accepted.append(model.tick)

        model.each_tick.append(note)
        self.watchdog.write(feed=1)
        model.each_tick.remove(note)
        return accepted[0]
