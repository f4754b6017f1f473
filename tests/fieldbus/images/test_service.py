# SPDX-License-Identifier: MIT
"""Who may use the images, and what becomes of the outputs when someone goes away."""

import json
import signal

import pytest

from tests.fieldbus.images.images import (
    DEFAULT_PARAMETERS,
    ENABLE,
    LEVELS,
    NAME,
    PWM1,
    ROOT,
    Image,
    RefusedError,
    Turck,
)

MANAGER = [NAME, ROOT, f"{NAME}.Manager"]


def levels(guest):
    trace = guest.trace("3ms", "pwm0_p", "pwm0_d")
    return [wave.initial if not wave.edges else "pulses" for wave in trace.values()]


def running_module(controller):
    module = Turck(controller)
    module.parameters({7: 0x20})  # P1's substitute value is 1, and D1's is 0
    module.cycle({PWM1: ENABLE, LEVELS: 0x01})
    assert levels(controller.guest) == ["pulses", 1]
    return module


def test_a_stranger_may_only_describe(guest, controller):
    def busctl(*arguments):
        return guest.run(
            ["busctl", "--json=short", "call", *arguments], user="stranger", check=False
        )

    module = Turck(controller)
    image = [NAME, module.path, f"{NAME}.Image"]
    for call in (
        [*MANAGER, "Open", "ssub", "turck", "", 1, "false"],
        [*image, "Exchange", "ay", 24, *[0x11] * 24],
        [*image, "Close"],
    ):
        assert "Access denied" in busctl(*call).stderr
    assert levels(guest) == [0, 0]

    block = bytes.fromhex(DEFAULT_PARAMETERS)
    reply = busctl(*MANAGER, "Describe", "suay", "turck", 1, 16, *block)
    (text,) = json.loads(reply.stdout)["data"]
    opened = text.replace("software-gate = no", "software-gate = yes")
    guest.run(["tallyctl", "apply", "-"], stdin=opened.replace("on-command", "on-enable"))
    assert set(guest.trace("5ms", "pwm2_p")["pwm2_p"].periods) == {100}
    assert guest.sh("tallyctl get counter3.gate").stdout == "cnt3_z\n"


def test_what_cannot_be_opened_changes_nothing(guest, controller):
    Turck(controller)
    guest.write("$PWM/export", 3)
    guest.sh("tallyctl set encoder1.protocol=ssi encoder1.bits=13")
    before = guest.sh("tallyctl dump").stdout
    for kind, index, reason in [
        ("siemens", 0, 'Invalid: "siemens" is no kind of module'),
        ("turck", 2, "Invalid: the card has no counter4"),
        ("turck-profibus", 0, "Busy: counter0 is claimed already"),
        ("x20cm1201", 1, "Busy: counter1 is claimed already"),
        ("turck", 1, "Busy: .*pulse3.mode: is in use through the PWM subsystem"),
        ("x20ds1928", 1, "Busy: encoder1 is set to another protocol"),
    ]:
        with pytest.raises(RefusedError, match=reason):
            Image(controller, kind, index)
    assert guest.sh("tallyctl dump").stdout == before
    assert guest.sh("tallyctl get watchdog0.status").stdout == "none\n"


def test_a_controller_that_leaves_gets_the_substitute_values(guest, controller):
    running_module(controller)
    controller.process.stop(signal.SIGKILL)
    guest.wait_until(lambda: levels(guest) == [1, 0])
    assert guest.sh("tallyctl get watchdog0.status").stdout == "none\n"


def test_killing_the_service_or_stopping_the_daemon_gives_the_safe_state(guest, controller):
    running_module(controller)
    guest.sh("systemctl kill -s KILL tally-images")
    guest.wait_until(lambda: levels(guest) == [1, 0])
    guest.wait_until("! systemctl is-active tally-images")

    module = Turck(controller)
    assert module.cycle({PWM1: ENABLE, LEVELS: 0x01})[4:7] == bytes([0x50, 0x50, 0x30])
    assert (module.diagnose(), levels(guest)) == ("80 80 80 80", [1, 0])
    guest.sh("tallyctl do watchdog0.acknowledge")
    assert module.cycle()[4:7] == bytes([0x70, 0x50, 0x21])
    assert (module.diagnose(), levels(guest)) == ("00 00 00 00", ["pulses", 1])

    guest.sh("systemctl restart tallyd")
    with pytest.raises(RefusedError, match=r"Disconnected: .*open the image anew"):
        module.cycle()
    assert levels(guest) == [1, 0]


def test_the_example_counts_through_the_shared_library(guest):
    program = guest.start(["tally-turck-count", -2, 3], user="member")
    guest.wait_until(lambda: program.stdout or not program.is_running)
    guest.bench("pulses cnt0_a --count 5 --high 5ticks --low 5ticks")
    counts = program.wait().stdout.split()
    assert (counts[0], counts[-1]) == ("-2", "3")
    assert guest.sh("tallyctl get watchdog0.status").stdout == "none\n"
