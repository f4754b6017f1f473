# SPDX-License-Identifier: MIT
"""tallyctl doctor. Files of another system are mounted over the guest's, for the doctor alone."""

import json

MODULES = "/lib/modules/$(uname -r)"


def problems(guest, mounts="", prefix="", user=None):
    script = f"{mounts}\n{prefix} tallyctl doctor --json"
    command = ["unshare", "--mount", "sh", "-ec", script] if mounts else script
    result = guest.run(command, user=user, check=False)
    found = {
        finding["check"]: f"{finding['message']} {finding['remedy']}"
        for finding in json.loads(result.stdout)
        if not finding["ok"]
    }
    assert result.status == (3 if found else 0)
    return found


def assert_only(found, **expected):
    assert set(found) == set(expected)
    for check, words in expected.items():
        assert words in found[check]


def test_users_and_the_daemon(guest):
    assert problems(guest, user="member") == {}
    assert_only(problems(guest, user="stranger"), group="usermod -aG tally")
    just_joined = "setpriv --reuid=member --regid=nogroup --clear-groups"
    assert_only(problems(guest, prefix=just_joined), group="after this session began")
    no_bus = "DBUS_SYSTEM_BUS_ADDRESS=unix:path=$PWD/no-bus"
    assert_only(problems(guest, prefix=no_bus), bus="no system bus")

    guest.sh("tallyctl do pulse1.make-safe")
    assert "shows tripped,pulse1" in problems(guest)["safe-state"]
    guest.sh("chgrp root $CARD/tally/parameters; systemctl stop tallyd")
    assert_only(problems(guest), daemon="systemctl start tallyd", udev="udevadm trigger")
    text = guest.sh("tallyctl doctor", check=False).stdout
    assert "PROBLEM  tallyd is not running.\n         Remedy: " in text


def test_a_card_that_is_dead_refused_or_missing(guest):
    guest.allow_kernel_warning(r"does not answer|error -E|probe .*failed with error")
    guest.bench("fault all-ones")
    assert_only(problems(guest), answer="cannot be used")
    guest.unbind()
    assert guest.write_errno(
        "/sys/bus/pci/drivers/tally/bind", guest.expand("$CARD").split("/")[-1]
    )
    assert_only(problems(guest), card="does not answer")
    assert_only(problems(guest, "mount -t tmpfs none /sys/bus/pci/devices"), card="no Tallycard")


def test_each_reason_for_a_driver_that_is_not_loaded(guest):
    guest.unbind()
    guest.sh("rmmod tally")
    assert_only(problems(guest), driver="modprobe tally", card="has no driver")

    for mounts in (
        "echo Y >yes; mount --bind yes /sys/module/module/parameters/sig_enforce",
        """mount -t tmpfs none /sys/kernel/security
        echo 'none [integrity] confidentiality' >/sys/kernel/security/lockdown""",
    ):
        assert_only(problems(guest, mounts), signature="mokutil", card="has no driver")

    def without(module):
        listing = f"{MODULES}/modules.dep"
        return f"grep -v '^[^:]*/{module}.ko' {listing} >dep; mount --bind dep {listing}"

    release = guest.sh("uname -r").stdout.strip()
    assert_only(
        problems(guest, without("tally")),
        driver="not installed",
        headers=f"apt install linux-headers-{release}",
        card="has no driver",
    )
    guest.sh("rmmod counter")
    assert "counter" not in problems(guest)
    assert "CONFIG_COUNTER" in problems(guest, without("counter"))["counter"]
