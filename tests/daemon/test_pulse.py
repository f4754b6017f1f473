# SPDX-License-Identifier: MIT
"""Pulse channels, io pins and the watchdog are within reach of the bus."""

import re

from tests.daemon.bus import NAME, Bus, Monitor
from tests.daemon.test_counter import HEADER, NO, YES, member, milliseconds, number, word

# None is at its default. In this order, each is valid beside those before it.
SETTINGS = {
    "pulse1": {
        "frequency": ("250Hz", "ax 1 250000000000", "250.000000000"),
        "duty": ("25%", "ax 1 250000000", "0.250000000"),
        "high-time": milliseconds(3, "ax 1"),
        "low-time": milliseconds(7, "ax 1"),
        "period": milliseconds(20, "ax 1"),
        "cycle": milliseconds(10, "ax 1"),
        "mode": word("train"),
        "enable": YES,
        "min-pulse": milliseconds(2),
        "polarity": word("inversed"),
        "dead-time": milliseconds(1, "ax 1"),
        "level": YES,
        "delay": milliseconds(8),
        "off-delay": milliseconds(9),
        "pulses": number(11),
        "repeat": YES,
        "update": word("next-sequence"),
        "direction": word("backward"),
        "setup-time": milliseconds(3),
        "hold-time": milliseconds(4),
        "starts": word("on-command"),
        "trigger": word("pulse0.done"),
        "trigger-edges": word("both"),
        "trigger-once": YES,
        "when-busy": word("reload"),
        "input": word("pulse2.error"),
        "software-gate": NO,
        "gate": word("!watchdog0.safe"),
        "gate-logic": word("or"),
        "filter": milliseconds(5),
        "pin-p": word("pulse3.complement"),
        "pin-d": word("pulse0.direction"),
        "p-reaction": word("hold"),
        "p-substitute": YES,
        "d-reaction": word("continue"),
        "d-substitute": YES,
        "check-outputs": YES,
        "current-step": ("0.001", "d 0.001", "0.001000000"),
        "events": ("period", "as 1 period", "2"),
        "alarm": ("error,undervoltage", "as 2 error undervoltage", "136"),
    },
    "io3": {
        "output": word("pulse0.running"),
        "drive": word("pull"),
        "reaction": word("substitute"),
        "substitute": YES,
        "edge-events": ("fall", "as 1 fall", "2"),
    },
    "timer1": {
        "on-at": ("7", "ax 1 7", "7"),
        "off-at": ("9", "ax 1 9", "9"),
    },
    "watchdog0": {
        "timeout": ("400s", "ax 1 400000000000", "400000000000"),
        "stop": word("pulse2.alarm"),
        "filter": milliseconds(2),
        "events": ("stopped,io-short", "as 2 stopped io-short", "18"),
    },
}


def enum(name):
    (body,) = re.findall(rf"enum tally_{name} {{(.*?)}};", HEADER, re.S)
    prefix = f"TALLY_{name.upper().removesuffix('_PARAM')}_"
    return [word.lower().replace("_", "-") for word in re.findall(rf"\t{prefix}(\w+)", body)]


def names_heard(monitor, channel):
    return {event.name for event in monitor.events() if event.channel == channel}


def test_every_setting_is_reached_as_a_property(guest):
    for channel, settings in SETTINGS.items():
        kind = channel[:-1]
        assert set(settings) == set(enum(f"{kind}_param"))
        command = f"busctl -- set-property {NAME} {Bus(guest).card}/{channel} {NAME}.{kind.title()}"
        script = []
        for name, (text, argument, _) in settings.items():
            attribute = name.replace("-", "_") + ("_ns" if re.fullmatch(r"\d+m?s", text) else "")
            script.append(f"{command} {member(name)} {argument}")
            script.append(f"read -r value <$CARD/{channel}/{attribute}; echo $value")
        shown = guest.sh("\n".join(script), user="member").stdout.split()
        assert shown == [sysfs for _, _, sysfs in settings.values()]

    before = guest.get("$CARD/tally/parameters")
    guest.sh("tallyctl dump | tallyctl apply -; tallyctl dump --all | tallyctl apply -")
    assert guest.get("$CARD/tally/parameters")[16:] == before[16:]


def test_every_reading_action_and_flag_of_a_pulse_channel(guest):
    bus, monitor = Bus(guest, "member"), Monitor(guest)
    assert bus.get("pulse2", "Left") == []
    guest.sh(
        "tallyctl apply -",
        stdin="[pulse2]\nmode = train\nenable = yes\nperiod = 1ms\nduty = 50%\npulses = 7\n"
        "trigger = io1\ntrigger-once = yes\nevents = all\ncheck-outputs = yes",
    )
    guest.bench("pulses io1 --count 1 --high 1ms --low 10ms")
    readings = {"Emitted": 7, "Left": [0], "Sequences": 1, "Current": 0, "Status": ["gate-open"]}
    assert {name: bus.get("pulse2", name) for name in readings} == readings
    bus.call("pulse2", "Arm")
    assert "armed" in bus.get("pulse2", "Status")

    guest.sh("tallyctl set pulse2.pulses=4000000000 'pulse2.events=all except period'")
    bus.call("pulse2", "Start")
    bus.call("pulse2", "Retrigger")
    assert bus.get("pulse2", "LatchedLeft") == [int(guest.read("$CARD/pulse2/latched_left"))]
    assert "running" in bus.get("pulse2", "Status")
    bus.call("pulse2", "Stop")
    assert "running" not in bus.get("pulse2", "Status")
    bus.call("pulse2", "Start")
    guest.sh("tally-bench wait 5ms; tallyctl set pulse2.pulses=1")

    pins = "pwm2_p_short pwm2_d_short supply_short undervoltage"
    guest.sh(f"for pin in {pins}; do tally-bench set $pin 1; done")
    bus.call("pulse2", "MakeSafe")
    assert bus.get("pulse2", "Status")[-6:] == enum("pulse_status")[-6:]
    assert bus.call("pulse2", "TakeFlags") == enum("pulse_flag")
    guest.wait_until(lambda: names_heard(monitor, "pulse2") == set(enum("pulse_flag")))
    assert next(event.position for event in monitor.events() if event.name == "done") == 7


def test_every_reading_action_and_flag_of_the_watchdog(guest):
    bus, monitor = Bus(guest, "member"), Monitor(guest)
    for channel in ("counter1", "io6"):
        bus.call(channel, "MakeSafe")
    assert bus.get("watchdog0", "Status") == ["tripped", "counter1", "io6"]
    bus.call("watchdog0", "Acknowledge")
    assert bus.get("watchdog0", "Status") == []

    bus.call("watchdog0", "MakeSafe")
    guest.sh(
        "tally-bench set gpio_short 1; tallyctl set watchdog0.stop=high watchdog0.timeout=50us"
    )
    guest.wait_until(lambda: int(guest.read("$CARD/watchdog0/status")) & 1)
    guest.write("$CARD/watchdog0/timeout_ns", "none")
    assert bus.get("watchdog0", "Status")[:5] == enum("watchdog_status")
    assert bus.call("watchdog0", "TakeFlags") == enum("watchdog_flag")
    guest.wait_until(lambda: names_heard(monitor, "watchdog0") == set(enum("watchdog_flag")))


def test_an_action_that_cannot_act_has_a_named_error(guest):
    bus, monitor = Bus(guest), Monitor(guest)
    assert "pulse0.stop: needs the mode" in bus.refusal("call", "pulse0", "Stop")
    guest.sh("tallyctl set pulse0.mode=frequency pulse0.frequency=1kHz pulse0.enable=yes")
    assert "a sequence is running" in bus.refusal("call", "pulse0", "Start")
    guest.sh("tallyctl set watchdog0.stop=high")
    result = guest.sh("tallyctl do pulse0.start", check=False)
    assert (result.status, "is in its safe state" in result.stderr) == (1, True)
    assert "stop is still high" in bus.refusal("call", "watchdog0", "Acknowledge")
    guest.wait_until(lambda: len(monitor.errors()) == 4)
    names = ["WrongMode", "Busy", "SafeState", "Busy"]
    assert monitor.errors() == [f"{NAME}.Error.{name}" for name in names]


def test_an_impossible_waveform_is_refused_while_the_running_one_goes_on(guest):
    bus = Bus(guest, "member")
    running = "[pulse0]\nmode = pwm\nenable = yes\nperiod = 10ms\nhigh-time = 3ms\n"
    bus.call("card", "Apply", "sb", running, "false")
    with guest.tracing("pwm0_p", then="30ms") as trace:
        for settings, reason in [
            ({"pulse0.period": "2ms"}, "high-time: is longer than the period"),
            ({"pulse0.frequency": "1MHz"}, "frequency: is too high for the card's clock"),
            ({"pulse0.duty": "50%", "pulse0.dead-time": "5ms"}, "is half the period or more"),
            ({"pulse0.mode": "train", "pulse0.duty": "100%"}, "no pulse or no gap"),
        ]:
            pairs = [text for pair in settings.items() for text in pair]
            assert reason in bus.refusal("call", "card", "Change", "a{ss}", len(settings), *pairs)
        refusal = bus.refusal("call", "card", "Apply", "sb", running + "min-pulse = 6ms", "false")
        assert "line 6: pulse0.min-pulse: is more than half the period" in refusal
    pin, millisecond = trace["pwm0_p"], guest.clock // 1000
    assert (set(pin.periods), set(pin.high_times)) == ({10 * millisecond}, {3 * millisecond})
    assert len(pin.rising) >= trace.length // (10 * millisecond)
