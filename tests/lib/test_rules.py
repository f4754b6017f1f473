# SPDX-License-Identifier: MIT
"""The library's rules against the driver's, which gets each set unchecked."""

import random
import re
import struct
import subprocess

from tests.harness import TOP

HEADER = (TOP / "kernel/uapi/tally.h").read_text()
KINDS = {"counter": 1, "pulse": 2}


def ids_of(kind):
    found = re.findall(rf"enum tally_{kind}_param {{(.*?)}};", HEADER, re.S)[0]
    pairs = re.findall(rf"TALLY_{kind.upper()}_(\w+)\s+= (\d+)", found)
    return {name.lower().replace("_", "-"): int(number) for name, number in pairs}


def numbers(*values):
    return {str(value): value for value in values}


def words(text):
    return {word: number for number, word in enumerate(text.split())}


SWITCH = words("no yes")
SIGNAL = {"cnt1_di": 0x010103}
TIME = {"0": 0, "10ms": 10**7}
DECIMAL = {"0": 0, "0.5": 5 * 10**8, "7": 7 * 10**9, "9223372036.854775807": 2**63 - 1}
MODES = words(
    "manual at-or-above at-or-below window pulse above below between outside signal signal-pulse"
)
OUTPUT = {"": MODES, "-compare": numbers(0, 1), "-source": SIGNAL, "-width": TIME}

# Settings that bear on each other, each with its values as text and as the driver's numbers.
GROUPS = [
    {
        "low-limit": numbers(-2, 0, 1),
        "high-limit": numbers(1, 2, 3),
        "preset": numbers(-2, 0, 1, 2, 3, 2**63 - 1),
        "count-mode": words("modulo-n normal range-limit non-recycle"),
        "main-direction": words("none up down both"),
        "limit-rule": words("passed reached"),
        "gate-action": words("interrupt cancel"),
        "latch-reloads": SWITCH,
        "sync-enable": SWITCH,
    },
    {
        "compare0": numbers(1, 5),
        "compare1": numbers(1, 5),
        "hysteresis": numbers(0, 65535, 65536),
        **{f"output{n}{end}": values for n in (0, 1) for end, values in OUTPUT.items()},
    },
    {
        "latch": SIGNAL,
        "latch-starts": SWITCH,
        "check-cable": SWITCH,
        "check-index-cable": SWITCH,
        "train-enable": SWITCH,
        "train-step": numbers(-3, 0, 1, 3),
        "train-width": numbers(0, 2, 3),
    },
    {
        "measure": words("none frequency period speed duty"),
        "measure-window": TIME,
        "measure-low": DECIMAL,
        "measure-high": DECIMAL,
        "timeout": TIME,
    },
]


def times(*milliseconds):
    return {f"{value}ms": value * 10**6 for value in milliseconds}


# All are whole ticks, since what hangs on rounding is for the driver alone to judge.
PULSE_MODES = words("unused pwm frequency pulse train steps delay manual parallel")
PERIODS = [
    {"period": times(4, 16)},
    {"period": times(8, 14, 500_000), "cycle": times(4, 8, 3)},
    {"frequency": {"0": 0, "250Hz": 250 * 10**9, "62.5Hz": 625 * 10**8}},
    {"low-time": times(0, 2, 12)},
]
WIDTHS = [{"high-time": times(0, 2, 4, 20)}, {"duty": {"0": 0, "50%": 5 * 10**8, "100%": 10**9}}]
PULSE_EXTRAS = {
    "min-pulse": times(1, 2, 3),
    "dead-time": times(0, 1, 2, 8),
    "when-busy": words("ignore restart reload"),
    "trigger": SIGNAL,
    "input": SIGNAL,
    "gate": SIGNAL,
    "software-gate": SWITCH,
    "pin-p": SIGNAL,
}


def random_settings(rng, group, share=0.7):
    return {
        name: rng.choice(list(values.items()))
        for name, values in group.items()
        if rng.random() < share
    }


def check(text):
    command = [TOP / "build/tallyctl", "check", "-"]
    return subprocess.run(command, input=text, text=True, capture_output=True, timeout=60)


def as_set(assignments):
    sections = {}
    for assignment in assignments.split():
        channel, setting = assignment.split(".", 1)
        sections.setdefault(channel, [f"[{channel}]"]).append(setting)
    return "\n".join(line for lines in sections.values() for line in lines)


def library_blames(kind, index, settings):
    text = f"[{kind}{index}]\n" + "".join(
        f"{name} = {text}\n" for name, (text, _) in settings.items()
    )
    result = check(text)
    names = set(re.findall(r"^<stdin>:\d+: \w+\.([\w-]+):", result.stderr, re.M))
    assert result.returncode == bool(names)
    return names


def driver_blames(guest, kind, index, settings):
    ids = ids_of(kind)
    values = {name: number for name, (_, number) in settings.items()}
    if values.keys() & {"low-limit", "high-limit"}:
        values = {"low-limit": 0, "high-limit": 2**63 - 1} | values
    dry_run = struct.pack("=4sHHII", b"TPRM", 1, 1, len(values), 0) + b"".join(
        struct.pack("=BBHIq", KINDS[kind], index, ids[name], 0, number)
        for name, number in values.items()
    )
    if guest.write_errno("$CARD/tally/parameters", dry_run) == 0:
        return None
    blamed = int(guest.read("$CARD/tally/parameters_error").split()[2])
    return next(name for name, number in ids.items() if number == blamed)


def test_the_library_and_the_driver_agree_on_random_sets(guest):
    # Of two limits that cross, the driver names the low one, and the library one that is given.
    partners = {"low-limit": "high-limit", "measure-low": "measure-high"}
    rng = random.Random(1)
    verdicts = []
    for group in rng.choices(GROUPS, weights=[3, 5, 1, 1], k=600):
        settings = random_settings(rng, group)
        library = library_blames("counter", 0, settings)
        driver = driver_blames(guest, "counter", 0, settings)
        assert library & {driver, partners.get(driver)} if driver else not library, settings
        verdicts.append(driver)
    assert verdicts.count(None) > 150
    assert set(verdicts) - {None} == {
        *("low-limit", "limit-rule", "preset", "output0", "output1", "latch-starts"),
        *("check-index-cable", "train-step", "train-width"),
        *("measure-window", "measure-low", "timeout"),
    }


def test_the_library_and_the_driver_agree_on_random_pulse_sets(guest):
    rng = random.Random(1)
    verdicts = []
    for _ in range(600):
        index = rng.randrange(2)
        settings = (
            random_settings(rng, {"mode": PULSE_MODES}, share=1)
            | random_settings(rng, {"enable": {"yes": 1}})
            | random_settings(rng, rng.choice(PERIODS) | rng.choice(WIDTHS), share=0.85)
            | random_settings(rng, PULSE_EXTRAS, share=0.3)
        )
        library = library_blames("pulse", index, settings)
        driver = driver_blames(guest, "pulse", index, settings)
        assert driver in library if driver else not library, settings
        verdicts.append(driver)
    assert verdicts.count(None) > 150
    assert set(verdicts) - {None} == {
        *("mode", "enable", "period", "frequency", "high-time", "duty", "low-time"),
        *("min-pulse", "cycle", "dead-time", "when-busy", "trigger", "gate", "software-gate"),
    }


def test_check_and_apply_agree_on_either_side_of_a_rule(guest):
    train = "pulse0.mode=train pulse0.period=16ms"
    pair = "pulse0.mode=manual pulse1.mode=parallel"
    for fine, last_straw, at_fault in [
        ("pulse0.mode=delay", "pulse0.software-gate=no", "pulse0.software-gate"),
        ("pulse0.mode=pwm pulse0.dead-time=2ms", "pulse0.period=4ms", "pulse0.dead-time"),
        (f"{train} pulse0.dead-time=2ms", "pulse0.high-time=2ms", "pulse0.dead-time"),
        (f"{train} pulse0.dead-time=2ms", "pulse0.duty=12.5%", "pulse0.dead-time"),
        (f"{train} pulse0.dead-time=1.99ms", "pulse0.duty=12.5%", None),
        (f"{train} pulse0.dead-time=2ms pulse0.min-pulse=3ms", "pulse0.high-time=2ms", None),
        ("pulse0.mode=pwm pulse0.period=16ms pulse0.dead-time=2ms", "pulse0.high-time=2ms", None),
        ("pulse0.mode=frequency pulse0.dead-time=2ms", "pulse0.frequency=0", None),
        (pair, "pulse0.pin-p=io0", "pulse1.mode"),
        (pair, "pulse1.pin-p=io0", "pulse1.mode"),
        (pair, "pulse2.pin-p=io0", None),
        (pair, "pulse1.pin-d=io0", None),
    ]:
        guest.sh("tallyctl apply -", stdin="[pulse0]\n[pulse1]\n[pulse2]\n")
        guest.sh(f"tallyctl set {fine}")
        # A change is not a whole set, so only the driver judges it.
        driver = guest.sh(f"tallyctl set {last_straw}", check=False).stderr
        library = check(as_set(f"{fine} {last_straw}")).stderr
        blamed = [re.findall(r"(pulse\d\.[\w-]+): ", text) for text in (library, driver)]
        assert blamed == [[at_fault] if at_fault else []] * 2, (fine, last_straw)
