# SPDX-License-Identifier: MIT
"""What the count does at its limits, and loading it."""

import errno

LIMIT_FLAGS = {"overflow", "underflow"}


def limit_flags(counter):
    return counter.take_flags() & LIMIT_FLAGS


def test_modulo_n_wraps_to_the_other_limit(counters):
    turn, around_zero, word, fast_mode = counters
    turn["ceiling"] = 3999
    assert (turn.turn(-5), limit_flags(turn)) == (3995, {"underflow"})
    assert (turn.turn(4), limit_flags(turn)) == (3999, set())
    assert (turn.turn(1), limit_flags(turn)) == (0, {"overflow"})

    around_zero.set(ceiling=5, floor=-3)
    assert around_zero.turn(6) == -3

    word.set(ceiling=2**31 - 1, floor=-(2**31), count=2**31 - 2)
    assert (word.turn(5), limit_flags(word)) == (-(2**31) + 3, {"overflow"})
    assert (word.turn(-5), limit_flags(word)) == (2**31 - 2, {"underflow"})

    fast_mode["ceiling"] = 33_554_431
    assert fast_mode.turn(-1) == 2**25 - 1


def test_range_limit_waits_and_normal_ignores_the_limits(counters):
    held, free = counters[:2]
    held.set(ceiling=10, count_mode="range limit")
    assert (held.turn(15), limit_flags(held)) == (10, {"overflow"})
    assert (held.turn(3), limit_flags(held)) == (10, set())
    assert held.turn(-2) == 8
    assert (held.turn(-20), limit_flags(held)) == (0, {"underflow"})

    free.set(ceiling=10, count_mode="normal")
    assert (free.turn(15), free.turn(-20), limit_flags(free)) == (15, -5, set())
    assert [held["count_mode"], free["count_mode"]] == ["range limit", "normal"]


def test_a_limit_in_the_main_direction_loads_the_preset(counter):
    counter.set(ceiling=10, preset=3)
    for direction, after_high, after_low in [
        ("none", 0, 10),
        ("up", 3, 10),
        ("down", 0, 3),
        ("both", 3, 3),
    ]:
        counter.set(main_direction=direction, count=10)
        assert (counter.turn(1), limit_flags(counter)) == (after_high, {"overflow"}), direction
        counter["count"] = 0
        assert (counter.turn(-1), limit_flags(counter)) == (after_low, {"underflow"}), direction


def test_a_limit_that_acts_when_reached_is_never_shown(counters):
    up, down = counters[:2]
    up.set(ceiling=10, preset=2, main_direction="up", limit_rule="reached")
    assert (up.turn(9), limit_flags(up)) == (9, set())
    assert (up.turn(1), limit_flags(up)) == (2, {"overflow"})
    assert up.turn(8 * 5 + 1) == 3

    down.set(ceiling=2**63 - 1, main_direction="down", limit_rule="reached", preset=7)
    down["action"] = "reload"
    assert (down.turn(-6), limit_flags(down)) == (1, set())
    assert (down.turn(-1), limit_flags(down)) == (7, {"underflow"})


def test_non_recycle_stops_until_a_load_or_the_gate_restarts_it(counter):
    counter.set(ceiling=10, count_mode="non-recycle")
    assert (counter.turn(15), limit_flags(counter)) == (0, {"overflow"})
    assert counter.status & {"running", "stopped"} == {"stopped"}
    counter["count"] = 4
    assert counter.turn(2) == 6
    assert counter.turn(-9) == 10

    counter.set(software_gate=0, load_restarts=0, preset=2, main_direction="up")
    counter.set(limit_rule="reached", count=5, software_gate=1)
    assert counter.turn(8) == 2
    counter["count"] = 4
    assert counter.turn(2) == 4
    counter["software_gate"] = 0
    counter["software_gate"] = 1
    assert counter.turn(2) == 6
    assert counter.status & {"running", "stopped"} == {"running"}


def test_loads_keep_within_the_limits(counter):
    counter.set(ceiling=100, floor=-50, count=70)
    for outside in (101, -51):
        assert (counter.write_errno("count", outside), counter.count) == (errno.ERANGE, 70)

    counter["load_rule"] = "clamp"
    for asked, loaded in [(101, 100), (-51, -50), (70, 70)]:
        counter["count"] = asked
        assert counter.count == loaded

    counter["ceiling"] = 80
    assert counter.count == 70
    counter["ceiling"] = 60
    assert counter.count == 60
    counter.set(count=-40, floor=-30)
    assert counter.count == -30
    assert limit_flags(counter) == set()


def test_the_preset_follows_the_limits_until_it_is_given(counter):
    def reloaded():
        counter["action"] = "reload"
        assert counter["preset"] == counter["count"]
        return counter.count

    counter.set(ceiling=100, count=50)
    assert reloaded() == 0
    counter["floor"] = 20
    assert reloaded() == 20
    counter["main_direction"] = "down"
    assert reloaded() == 100
    counter["preset"] = 33
    assert counter.count == 100
    assert reloaded() == 33


def test_the_preset_may_lie_on_either_limit(counter):
    counter.set(ceiling=20, floor=10)
    for limit in (10, 20):
        counter["preset"] = limit
        assert counter["preset"] == str(limit)
