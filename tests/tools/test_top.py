# SPDX-License-Identifier: MIT
"""tallyctl top, on a terminal and without one. view_test.c has the layout."""

import json
import re
from pathlib import Path

LEAVE_SCREEN = "\x1b[?1049l"
PAGE_DOWN = "\x1b[6~"


def start_top(guest, terminal, *options):
    guest.sh("rm -f steps; mkfifo -m 666 steps")
    program = guest.put("on_a_terminal.py", Path(__file__).with_name("on_a_terminal.py"))
    command = ["env", f"TERM={terminal}", "LC_ALL=C.UTF-8", "tallyctl", "top", *options]
    top = guest.start(["python3", "-S", program, "steps", *command], user="stranger")
    guest.wait_until(lambda: "timer1" in top.stdout or not top.is_running)
    return top


def drawn_after(guest, top, step, awaited):
    before = len(top.stdout)
    guest.write("steps", step)
    guest.wait_until(lambda: awaited in top.stdout[before:] or not top.is_running)
    return top.stdout[before:]


def test_without_a_terminal_frames_are_plain_text_or_json(guest):
    guest.sh("tally-bench quadrature cnt1 --steps -3; tally-bench set io5 1")
    guest.sh("tallyctl set counter2.check-cable=yes; tally-bench set cnt2_cable_a 1")
    text = guest.sh("LC_ALL=C tallyctl top", user="stranger").stdout
    assert re.search(r"^counter1 +-3 +\S+ +_  a .*running", text, re.M)
    assert re.search(r"^counter2 .* FAULT: cable-a;", text, re.M)
    assert "io4=0 io5=1 io6=0" in text
    assert (text.count("CHANNEL"), "\x1b" in text) == (1, False)

    frames = guest.sh("tallyctl top --json --count 2 --interval 10ms").stdout.splitlines()
    assert [json.loads(frame)["counter1"]["position"] for frame in frames] == [-3, -3]


def test_it_follows_the_size_of_the_terminal_and_gives_it_back(guest):
    top = start_top(guest, "xterm", "--interval=30min")
    small = drawn_after(guest, top, "size 5 30", "counter2")
    assert ("counter2" in small, "pulse0" in small, "HISTORY" in small) == (True, False, False)
    assert "pulse0" in drawn_after(guest, top, PAGE_DOWN, "pulse0")
    drawn_after(guest, top, "size 1 1", ">")
    assert "HISTORY" in drawn_after(guest, top, "size 40 120", "timer1")
    guest.write("steps", "q")
    assert LEAVE_SCREEN in top.wait().stdout


def test_it_plots_a_move_and_leaves_the_reason_when_the_card_goes(guest):
    top = start_top(guest, "xterm")
    guest.sh("tallyctl do counter0.load=4711")
    guest.wait_until(lambda: "4711" in top.stdout and "█" in top.stdout)
    guest.unbind()
    result = top.wait(check=False)
    assert result.status == 3
    assert "tallyctl: " in result.stdout.split(LEAVE_SCREEN)[-1]
