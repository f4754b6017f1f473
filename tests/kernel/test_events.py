# SPDX-License-Identifier: MIT
"""Events, on /dev/counterN and in the IIO stream."""

from itertools import pairwise

from tests.kernel.counter import FLAGS, TICKS_TO_COUNT, mask, signed
from tests.kernel.programs import start_program
from tests.kernel.streams import EventStream, device_node, rows

OVERFLOW, UNDERFLOW, OVERFLOW_UNDERFLOW, THRESHOLD, INDEX, CHANGE_OF_STATE, CAPTURE = range(7)
COMPONENTS = ("event_type", "event_position", "event_sequence", "event_time")


class Watcher:
    def __init__(self, counter, kinds):
        ids = [counter[f"{name}_component_id"] for name in COMPONENTS]
        watches = [f"{kind}:{counter.index}:{each}" for kind in kinds for each in ids]
        node = device_node(counter.guest, "$COUNTER")
        self._guest = counter.guest
        self._process = start_program(counter.guest, "watch_counter.py", node, *watches)

    def events(self, count):
        """Waits for that many. Each is its kind, flag, position, sequence and card time."""
        size = len(COMPONENTS)
        self._guest.wait_until(lambda: self._process.stdout.count("\n") > count * size)
        records = [[int(word) for word in line.split()] for line in self._lines()]
        assert {status for *_, status in records} == {0}
        events = []
        for first in range(0, len(records), size):
            flag, position, sequence, time = (record[3] for record in records[first : first + size])
            events.append((records[first][0], FLAGS[flag], signed(position), sequence, time))
        return events

    def _lines(self):
        return self._process.stdout.split("\n")[1:-1]


def test_watches_give_the_cards_time_position_and_sequence(counters):
    counter = counters[1]
    counter.set(compare0=-5, compare1=7)
    watcher = Watcher(counter, [THRESHOLD])
    counters[0]["compare0"] = 1
    counters[0].turn(2)

    walk = counter.walk(-8, 30)
    times = [walk.start + tick + TICKS_TO_COUNT for tick in walk.step_times]
    # The gap in the sequence is the step onto zero, which is not watched.
    assert watcher.events(3) == [
        (THRESHOLD, "compare0", -5, 0, times[4]),
        (THRESHOLD, "compare0", -5, 1, times[10]),
        (THRESHOLD, "compare1", 7, 3, times[22]),
    ]
    assert [counter[name] for name in COMPONENTS] == ["1", "7", "3", str(times[22])]


def test_each_flag_is_the_fitting_kind_of_counter_event(counter):
    counter.set(ceiling=9, floor=2, preset=5, latch="cnt0_di", preset_enable=1)
    watcher = Watcher(counter, range(7))
    counter.turn(-1)
    counter.turn(1)
    counter.pulse("di")
    counter.pulse("z")
    counter.set(action="latch", output1_level=1)

    assert [event[:3] for event in watcher.events(8)] == [
        (UNDERFLOW, "underflow", 9),
        (OVERFLOW_UNDERFLOW, "underflow", 9),
        (OVERFLOW, "overflow", 2),
        (OVERFLOW_UNDERFLOW, "overflow", 2),
        (CAPTURE, "latch", 2),
        (INDEX, "sync", 2),
        (CAPTURE, "software-latch", 5),
        (CHANGE_OF_STATE, "output1", 5),
    ]


def test_iio_readdev_streams_events_with_no_preparation(guest, counter):
    counter["compare0"] = -3
    channels = ["count16", "count19", "count20"]
    reader = guest.start(["iio_readdev", "-T", 0, "-b", 1, "-s", 2, "tally-events", *channels])
    guest.wait_until(lambda: guest.read("$IIO_EVENTS/buffer/enable") == "1")
    walk = counter.walk(-4)
    guest.wait_until(lambda: counter["event_position"] == counter["compare0"])
    counter["action"] = "latch"

    compare, latch = rows(reader.wait().stdout_bytes, len(channels))
    assert compare == (walk.start + walk.step_times[2] + TICKS_TO_COUNT, 0, -3)
    assert latch[1:] == (FLAGS.index("software-latch"), -4)


def test_the_mask_chooses_events_and_leaves_the_flags(guest, counters):
    counter, other = counters[:2]
    counter.set(compare0=2, compare1=2, count=-1)
    other["compare1"] = 1
    events = EventStream(guest)
    counter.turn(5)
    other.turn(1)
    counter.set(events=mask("compare1"))
    counter.take_flags()
    counter.turn(-5)

    assert counter.flags == {"zero", "compare0", "compare1"}
    mine = events.of(counter)
    assert [(event.name, event.position, event.sequence, event.lost) for event in mine] == [
        ("zero", 0, 0, 0),
        ("compare0", 2, 1, 0),
        ("compare1", 2, 2, 0),
        ("compare1", 2, 3, 0),
    ]
    assert mine[0].timestamp < mine[1].timestamp <= mine[2].timestamp < mine[3].timestamp
    assert [(event.name, event.sequence) for event in events.of(other)] == [("compare1", 0)]


def all_accounted_for(guest, events, produced):
    def received():
        return sum(event.lost + (event.name != "loss") for event in events.so_far())

    guest.wait_until(lambda: received() >= produced)
    assert received() == produced
    every = events.so_far()
    for earlier, later in pairwise(every):
        assert later.sequence == earlier.sequence + (earlier.name != "loss") + later.lost
    return every


def test_a_reader_that_stalls_is_told_how_many_it_lost(guest, counter):
    counter["capture_edges"] = 1
    counter["events"] = mask("rise")
    events = EventStream(guest, length=16)
    counter.pulse("a", count=100)
    guest.wait_until(lambda: counter["event_sequence"] == "99")

    every = all_accounted_for(guest, events, 100)
    assert [event.name for event in every] == ["rise"] * 16 + ["loss"]


def test_what_the_card_drops_in_a_storm_is_counted(guest, counter):
    counter.set(capture_edges=1, events=mask("rise", "fall"))
    events = EventStream(guest, length=4096)
    # An event on every tick is more than the card can send, and the reader has room for all.
    counter.pulse("a", count=1000, high=1, low=1)

    every = all_accounted_for(guest, events, 2000)
    assert any(event.lost for event in every)
