# SPDX-License-Identifier: MIT
"""Tests that test_harness.py runs in this order, in a session of their own."""


def test_leaves_a_mess(guest):
    guest.bench("quadrature cnt0 --steps 5")
    guest.bench("wire cnt0_a io0")
    guest.start("sleep infinity")
    guest.put("litter", "")
    guest.put("/run/same-boot", "")
    guest.sh("systemctl stop tallyd; modprobe -r tally; echo 1 > $CARD/remove")
    assert not guest.exists("$CARD")


def test_finds_none_of_it(guest):
    assert guest.exists("/run/same-boot")
    assert guest.read("$COUNTER/count0/count") == "0"
    assert guest.bench("get io0") == "0"
    assert guest.sh("pgrep sleep", check=False).status == 1
    assert guest.glob("*") == []
    assert guest.expand("$SERIAL") in guest.sh("tallyctl list").stdout


def test_makes_the_kernel_warn(guest):
    guest.sh("busybox mount -t tmpfs -o no-such-option none /mnt", check=False)
    assert guest.kernel_log()


def test_needs_recordings(captures):
    assert captures.is_dir()
