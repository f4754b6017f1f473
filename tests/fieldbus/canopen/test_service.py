# SPDX-License-Identifier: MIT
"""What happens to the outputs when the master, the interface or the service goes."""

import signal

import pytest

from tests.fieldbus.canopen.can_bus import CYCLE, NEW_INTERFACE

STATION = "do=io4,io5,cnt2_do0,cnt2_do1 2cnt-2pwm=0"
PINS = ["io4", "io5", "cnt2_do0", "cnt2_do1", "pwm0_p", "pwm0_d"]
RUNNING = [0, 1, 1, 0, "pulses", 1]
ERROR_STATE = [1, 0, 1, 0, 1, 0]
SAVE = "601#2310100173617665"
UNIT = "tally-canopen@vcan0"


def levels(guest):
    trace = guest.trace("3ms", *PINS)
    return ["pulses" if trace[pin].edges else trace[pin].initial for pin in PINS]


def await_levels(guest, wanted):
    __tracebackhide__ = True
    try:
        guest.wait_until(lambda: levels(guest) == wanted, timeout=60)
    except AssertionError:
        assert levels(guest) == wanted


def choose_error_values(can):
    """The io pins and the PWM's get substitutes, and the counter's pins hold."""
    can.write(0x6206, 1, 0b0011)
    can.write(0x6207, 1, 0b1001)
    can.write(0x5901, 1, 0x6000203F)


def run(guest, can):
    can.send("000#0101")
    can.send("201#06")
    can.write(0x5908, 1, 0x102)
    await_levels(guest, RUNNING)


def test_losing_the_master_or_the_interface_gives_the_error_state(guest, can):
    node = can.start_node(STATION)
    choose_error_values(can)
    run(guest, can)
    can.write(0x1016, 1, 0x00050064)
    can.send("705#05")
    can.expect("081#3081110000000000")
    assert (levels(guest), can.state()) == (ERROR_STATE, 127)
    can.write(0x1016, 1, 0)

    for away, back in (("set vcan0 down", "ip link set vcan0 up"), ("del vcan0", NEW_INTERFACE)):
        run(guest, can)
        can.stop_listening()
        guest.sh(f"ip link {away}")
        await_levels(guest, ERROR_STATE)
        # Held, so that candump is back before the node speaks.
        node.send_signal(signal.SIGSTOP)
        guest.sh(back)
        can.listen()
        node.send_signal(signal.SIGCONT)
        can.expect("081#4081000000000000")
        assert can.state() == 127
    run(guest, can)

    assert node.stop().status == 0
    await_levels(guest, ERROR_STATE)


def test_noise_moves_no_output_and_an_abandoned_transfer_times_out(guest, can):
    can.start_node("do=io4,io5")
    can.send("000#0101")
    can.send("201#01")
    can.await_value(0x6200, 1, 1)
    noise = ["201#", "201#R1", "00000201#02", "000#02", "000#020100", "000#0202", "000#FF01"]
    noise += ["601#2F006201020000", "601#R8", "201##002", "7FF#FFFFFFFFFFFFFFFF"]
    with guest.tracing("io4", "io5") as trace:
        guest.sh("; ".join(f"cansend vcan0 {frame}" for frame in noise))
        can.send("601#2100620101000000")
        can.expect("581#8000620100000405")
        assert can.ask("601#0D02000000000000") == "581#8000000001000405"
    assert [(trace[pin].initial, len(trace[pin].edges)) for pin in ("io4", "io5")] == [
        (1, 0),
        (0, 0),
    ]
    assert can.state() == 5


def test_stored_values_outlive_the_program_and_a_failed_store_is_an_abort(guest, can):
    node = can.start_node("do=io4")
    can.write(0x100C, 0, 500)
    guest.sh("touch state")
    assert can.ask(SAVE) == "581#8010100100000606"
    guest.sh("rm state")
    can.download(SAVE)
    assert "cannot write state/parameters" in node.stop().stderr
    assert guest.read("state/parameters").splitlines() == [
        "# tallycard format 1",
        "modules = do=io4",
        "100C:00 = 000001F4",
        "# end",
    ]
    can.start_node("do=io4")
    assert can.read(0x100C, 0) == 500


@pytest.fixture
def unit(guest, can):
    guest.sh("mkdir -p /etc/tallycard")
    settings = f'NODE_ID=1\nMODULES="{STATION}"\nOPTIONS={CYCLE}\n'
    guest.put("/etc/tallycard/canopen-vcan0.conf", settings)
    yield
    guest.sh(f"systemctl stop {UNIT}; rm -rf /etc/tallycard /var/lib/tally-canopen")


@pytest.mark.usefixtures("unit")
def test_a_killed_service_leaves_the_error_state_until_the_master_starts_it(guest, can):
    guest.run(["systemctl", "start", UNIT])
    choose_error_values(can)
    can.download(SAVE)
    run(guest, can)

    can.forget()
    with guest.tracing(*PINS) as trace:
        guest.run(["systemctl", "kill", "--signal=KILL", UNIT])
        can.expect("701#00")
        can.expect("081#0990810000000000")
    assert [trace[pin].final for pin in PINS] == ERROR_STATE
    assert [len(trace[pin].edges) for pin in PINS if pin != "pwm0_p"] == [1, 1, 0, 0, 1]
    assert can.read(0x6207, 1) == 0b1001
    run(guest, can)
    can.await_value(0x1001, 0, 0)

    # A safe state that someone else has caused is not the master's to end.
    guest.run(["tallyctl", "do", "io4.make-safe"])
    can.expect("081#0990810000000000")
    can.send("000#8001")
    can.send("000#0101")
    assert (can.state(), levels(guest)[0]) == (5, 1)


def test_it_waits_for_its_interface_and_ends_with_the_daemon(guest, can):
    can.stop_listening()
    guest.sh("ip link set vcan0 down")
    node = guest.start(can.command("do=io4"))
    guest.wait_until(lambda: "Waiting for vcan0" in node.stderr)
    guest.sh("ip link set vcan0 up")
    guest.wait_until(lambda: "Node 1 is on vcan0" in node.stderr)
    can.listen()
    can.write(0x6200, 1, 1)
    assert guest.bench("get io4") == "1"

    guest.run(["systemctl", "restart", "tallyd"])
    assert (node.wait(check=False).status, guest.bench("get io4")) == (1, "0")


def test_a_bad_start_names_its_cause_and_touches_nothing(guest, can):
    def refusal(command):
        result = guest.run(command, check=False)
        assert result.status != 0
        return result.stderr

    assert "module 2 needs encoder2" in refusal(can.command("do=io4 ssi=2"))
    assert "no such CAN interface" in refusal([*can.command("do=io4"), "--interface=can9"])
    guest.sh("mkdir state")
    guest.put("state/parameters", "# tallycard format 1\nmodules = do=io5\n# end\n")
    assert "stored for other modules" in refusal(can.command("do=io4"))
    guest.put("state/parameters", "# tallycard format 2\n")
    assert "has format 2" in refusal(can.command("do=io4"))
    assert (guest.run(["tallyctl", "get", "watchdog0.status"]).stdout, can.frames()) == (
        "none\n",
        [],
    )

    guest.put("state/parameters", "# tallycard format 1\nmodules = do=io4\n# end\n")
    node = can.start_node("do=io4")
    assert "io4 is claimed already" in refusal([*can.command("do=io5,io4"), "--state=other"])
    assert guest.run(["tallyctl", "get", "watchdog0.status"]).stdout == "none\n"
    guest.unbind()
    assert "the card or tallyd has gone" in node.wait(check=False).stderr
