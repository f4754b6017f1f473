# SPDX-License-Identifier: MIT
"""Events, on /dev/counterN and in the IIO stream."""

from itertools import pairwise

from tests.kernel.counter import FLAGS, MS, TICKS_TO_COUNT, mask, signed
from tests.kernel.probes import stimulate
from tests.kernel.programs import start_program
from tests.kernel.streams import LOSS, EventStream, await_reader, device_node, rows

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
    await_reader(guest, "$IIO_EVENTS")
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


def accounted(events):
    return sum(event.lost + (event.type != LOSS) for event in events)


def all_accounted_for(guest, events, produced):
    guest.wait_until(lambda: accounted(events.so_far()) >= produced)
    every = events.so_far()
    assert accounted(every) == produced
    for earlier, later in pairwise(every):
        assert later.sequence == earlier.sequence + (earlier.type != LOSS) + later.lost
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


def edge(pin, level):
    return 128 + 2 * pin + (not level)


def test_chosen_edges_are_events_before_any_filter_and_one_tick_keeps_them_all(guest, counters):
    counters[2].set(edge_events=0b11_00_00_01, events=0, spike_filter_ns=MS, count=40)
    counters[1].set(edge_events=0b00_10_00_00, count=-3)
    guest.write("$CARD/io3/edge_events", 1)
    guest.write("$CARD/io7/edge_events", 3)
    events = EventStream(guest)
    pins = "cnt1_z", "cnt2_a", "cnt2_b", "cnt2_di", "io0", "io3", "io7"
    trace = stimulate(guest, **dict.fromkeys(pins, ((0, 1),)))
    time = trace.start + trace["io3"].rising[0] + TICKS_TO_COUNT

    events.of(counters[0])
    assert [event[:6] for event in events.so_far()[:-1]] == [
        (time, 0, 0x102, edge(0, 1), 40, 0),
        (time, 1, 0x102, edge(3, 1), 40, 0),
        (time, 0, 0x303, edge(0, 1), 0b1000_1001, 0),
        (time, 1, 0x307, edge(0, 1), 0b1000_1001, 0),
        (time + 1, 0, 0x101, edge(2, 0), -3, 0),
        (time + 1, 2, 0x102, edge(3, 0), 40, 0),
        (time + 1, 2, 0x307, edge(0, 0), 0, 0),
    ]


def test_a_storm_loses_only_its_own_events(guest, counters):
    stormy, quiet = counters[:2]
    quiet.set(latch="cnt1_di", events=mask("latch"))
    stormy.set(edge_events=0b11 << 6)
    guest.write("$CARD/io0/edge_events", 3)
    events = EventStream(guest, length=4096)
    storm = [(tick, tick + 1) for tick in range(0, 3000, 2)]
    calm = [(tick, tick + 5) for tick in range(500, 3000, 250)]
    trace = stimulate(guest, cnt0_di=storm, io0=storm, cnt1_di=calm)

    def of(source):
        return [event for event in events.so_far() if event.source == source]

    for source in (0x100, 0x300):
        guest.wait_until(lambda source=source: accounted(of(source)) >= 3000)
        assert accounted(of(source)) == 3000
        assert any(event.lost for event in of(source))
    assert [(event.time, event.lost) for event in events.of(quiet)] == [
        (trace.start + tick + TICKS_TO_COUNT, 0) for tick in trace["cnt1_di"].rising
    ]
    times = [event.time for event in events.so_far()]
    assert times == sorted(times)


def test_losses_in_the_card_and_in_the_kernel_add_up(guest, counter):
    counter["edge_events"] = 0b11 << 6
    events = EventStream(guest, length=16)
    counter.pulse("di", count=1000, high=1, low=1)
    assert len(all_accounted_for(guest, events, 2000)) < 1000


def test_the_host_goes_on_working_through_an_endless_storm(guest, counters):
    counters[0]["edge_events"] = 0b11 << 6
    counters[1]["compare0"] = 5
    with counters[0].pulsing("di", high=1, low=1):
        assert counters[1].turn(9) == 9
        guest.wait_until(lambda: counters[1]["event_position"] == "5")
        guest.unbind()
