# SPDX-License-Identifier: MIT
"""Whole sets, through the binary attribute "parameters"."""

from errno import EACCES, EINVAL, ENODEV, ERANGE

import pytest

from tests.kernel.counter import nanoseconds
from tests.kernel.parameter_sets import (
    COUNTER,
    DRY_RUN,
    IO,
    NONE,
    PARAMETERS,
    Record,
    defaults,
    generation,
    pack,
    records,
    setting,
    write_set,
)
from tests.kernel.programs import start_program

ERROR = "$CARD/tally/parameters_error"
FILTER, LOW_LIMIT, HIGH_LIMIT, COMPARE0, INPUT_A, OUTPUT0_LEVEL, DIVISOR = 4, 5, 6, 7, 9, 43, 61
IO_OUTPUT = 1
ALWAYS_HIGH = 0x1000000


def test_a_set_is_judged_whole_and_takes_effect_on_one_tick(guest, counters):
    # Neither limit could be written alone.
    limits = [setting(1, LOW_LIMIT, 500), setting(1, HIGH_LIMIT, 0), setting(1, HIGH_LIMIT, 600)]
    levels = [setting(channel, OUTPUT0_LEVEL, 1) for channel in range(4)]
    pins = [counter.pin("do0") for counter in counters]
    with guest.tracing(*pins, then=20) as trace:
        write_set(guest, [*levels, *limits, Record(IO, 6, IO_OUTPUT, 0, ALWAYS_HIGH)])

    (tick,) = trace[pins[0]].rising
    assert [trace[pin].edges for pin in pins] == [[(tick, 1)]] * 4
    assert [counters[1][name] for name in ("floor", "ceiling", "count")] == ["500", "600", "500"]
    assert (guest.bench("get io6"), guest.read(ERROR)) == ("1", "")

    write_set(guest, [defaults(1), setting(1, COMPARE0, 4)])
    assert [counters[1][name] for name in ("floor", "compare0", "count")] == ["0", "4", "500"]
    assert [counter.level("do0") for counter in counters[:2]] == [1, 0]


def test_a_read_gives_rounded_values_that_can_be_written_back(guest, counters):
    tick = nanoseconds(guest, 1)
    write_set(guest, [setting(2, FILTER, 3 * tick + 1)])
    counters[3].set(compare0=-9, input_a="!cnt1_z")
    saved = guest.get(PARAMETERS)
    expected = {
        setting(2, FILTER, 3 * tick),
        setting(2, COMPARE0, None),
        setting(3, COMPARE0, -9),
        setting(3, INPUT_A, 0x1_01_01_02),
    }
    assert expected <= set(records(saved))

    write_set(guest, [defaults(2), defaults(3)])
    guest.put("saved", saved)
    guest.sh(f"cat saved >{PARAMETERS}")
    assert records(guest.get(PARAMETERS)) == records(saved)


def test_a_dry_run_checks_and_only_a_change_is_announced(guest, counter):
    before = guest.get(PARAMETERS)
    poller = start_program(guest, "await_change.py", PARAMETERS)
    write_set(guest, [setting(0, HIGH_LIMIT, 9)], flags=DRY_RUN)
    assert guest.write_errno(PARAMETERS, pack([setting(0, LOW_LIMIT, 9)], flags=DRY_RUN)) == EINVAL
    write_set(guest, [])
    counter["enable"] = 1
    assert counter.turn(20) == 20
    assert guest.get(PARAMETERS) == before
    assert poller.is_running

    counter["ceiling"] = 9
    poller.wait()
    assert generation(guest.get(PARAMETERS)) != generation(before)


@pytest.mark.services
def test_a_bad_set_is_refused_whole_and_its_fault_is_named(guest, counter):
    good = [setting(0, HIGH_LIMIT, 9), setting(0, OUTPUT0_LEVEL, 1)]
    before = guest.get(PARAMETERS)
    for bad, error in [
        (setting(3, LOW_LIMIT, 7), EINVAL),
        (setting(2, DIVISOR, 0), ERANGE),
        (setting(1, FILTER, 10**9), ERANGE),
        (setting(1, DIVISOR, None), EINVAL),
        (setting(1, 999, 0), EINVAL),
        (setting(4, FILTER, 0), ENODEV),
        (setting(1, INPUT_A, 0x01_07_00), ENODEV),
        (setting(1, INPUT_A, 0x01_00_70), EINVAL),
        (Record(200, 0, 1, 0, 0), ENODEV),
        (Record(COUNTER, 1, COMPARE0, 2, 0), EINVAL),
        (Record(COUNTER, 1, COMPARE0, NONE, 5), EINVAL),
    ]:
        assert guest.write_errno(PARAMETERS, pack([*good, bad])) == error, bad
        *at_fault, reason = guest.read(ERROR).split(maxsplit=3)
        assert (tuple(map(int, at_fault)), bool(reason)) == (bad[:3], True)

    for malformed in [
        pack(good, magic=0),
        pack(good, version=2),
        pack(good, flags=2),
        pack(good, count=1),
        pack(good, count=4096),
        pack(good, count=2**32 - 1),
        pack(good) + b"\n",
        b"[counter0]\nhigh-limit = 9\n",
    ]:
        assert guest.write_errno(PARAMETERS, malformed) == EINVAL, malformed
        assert guest.read(ERROR).startswith("0 0 0 ")

    assert guest.write_errno(PARAMETERS, pack(good), user="stranger") == EACCES
    assert guest.get(PARAMETERS) == before
    assert (counter.turn(20), counter.level("do0")) == (20, 0)


def test_a_set_in_pieces_counts_only_once_it_is_complete(guest, counter):
    def longest(last):
        return pack([setting(0, HIGH_LIMIT, last - 2046 + index) for index in range(2047)])

    for size, ceiling in [(4096, 5000), (1000, 6000)]:
        guest.put("set", longest(ceiling))
        guest.run(["dd", "if=set", f"of={PARAMETERS}", f"bs={size}"])
        assert int(counter["ceiling"]) == ceiling

    guest.put("set", longest(7000)[:-1])
    guest.sh(f"cat set >{PARAMETERS}")
    assert counter["ceiling"] == "6000"

    guest.put("first", pack([setting(0, HIGH_LIMIT, 11), setting(0, COMPARE0, 1)]))
    guest.put("second", pack([setting(0, HIGH_LIMIT, 22)]))
    interrupted = guest.sh(
        f"(head -c 32 first; cat second >{PARAMETERS}; tail -c 16 first) >{PARAMETERS}", check=False
    )
    assert "Stale file handle" in interrupted.stderr
    assert (counter["ceiling"], counter["compare0_enable"]) == ("22", "0")
