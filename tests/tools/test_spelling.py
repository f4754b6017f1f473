# SPDX-License-Identifier: MIT
"""Seeded properties of the parser: how a set is typed and saved never changes what it means."""

import random
import re
from decimal import Decimal

import pytest

from tests.harness import TOP
from tests.tools.test_check import tallyctl

SEEDS = range(40)
UNITS = [
    {"ns": 1, "us": 10**3, "µs": 10**3, "ms": 10**6, "s": 10**9},
    {"mHz": 1, "Hz": 10**3, "kHz": 10**6, "MHz": 10**9},
]
TRUTHS = {"yes": ["yes", "ON", "True", "1"], "no": ["no", "Off", "FALSE", "0"]}
ENCODINGS = ["utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-be", "utf-32"]


def clean_lines(chance):
    path = chance.choice(sorted(TOP.glob("examples/*.ini")))
    return tallyctl("check", "--all", path).stdout.decode().splitlines()


def retype_name(chance, name):
    name = name.replace("-", chance.choice("-_"))
    return "".join(chance.choice([letter, letter.upper()]) for letter in name)


def retype_quantity(chance, number, unit):
    sizes = next(sizes for sizes in UNITS if unit in sizes)
    other = chance.choice(sorted(sizes))
    digits = f"{(Decimal(number) * sizes[unit] / sizes[other]).normalize():f}"
    # Three decimals could be a group of thousands.
    digits += "0" if re.search(r"\.\d{3}$", digits) else ""
    return digits.replace(".", chance.choice(".,")) + chance.choice(["", " "]) + other


def retype_value(chance, value):
    if match := re.fullmatch(r"([\d.]+)([num]?s|[mkM]?Hz)", value):
        return retype_quantity(chance, *match.groups())
    if re.fullmatch(r"-?\d+", value):
        return chance.choice([value, hex(int(value))])
    if re.fullmatch(r"[a-z][a-z0-9-]*", value):
        return chance.choice(TRUTHS.get(value, [retype_name(chance, value)]))
    return value


def retype(chance, line):
    def space():
        return chance.choice(["", " ", "\t", "  "])

    if " = " in line:
        key, value = line.split(" = ")
        quote = chance.choice(["", '"', "'"])
        line = retype_name(chance, key) + space() + chance.choice("=:") + space()
        line += quote + retype_value(chance, value) + quote
    else:
        line = retype_name(chance, line)
    return space() + line + chance.choice([space(), " # Größe = 5", "\t; [pulse9]"])


@pytest.mark.parametrize("seed", SEEDS)
def test_every_spelling_gives_the_same_set(seed):
    chance = random.Random(seed)
    lines = clean_lines(chance)
    sections = [section.split("\n") for section in "\n".join(lines).split("\n\n")]
    chance.shuffle(sections)
    shuffled = [
        line for head, *keys in sections for line in (head, *chance.sample(keys, len(keys)))
    ]
    text = chance.choice(["\n", "\r\n", "\r"]).join(retype(chance, line) for line in shuffled)

    result = tallyctl("check", "--all", "-", stdin=text.encode(chance.choice(ENCODINGS)))
    assert (result.stderr, result.stdout.decode().splitlines()) == (b"", lines)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_spoilt_line_is_named(seed):
    chance = random.Random(seed)
    lines = clean_lines(chance)
    spoilt = chance.sample([index for index, line in enumerate(lines) if " = " in line], 4)
    for index in spoilt:
        key, value = lines[index].split(" = ")
        mistakes = [f"{key}q = {value}", f"{key} = 1,000", f"{key} =", f"{key} = 1e99", key]
        lines[index] = chance.choice(mistakes)

    result = tallyctl("check", "-", stdin="\n".join(lines).encode())
    named = {int(line) - 1 for line in re.findall(rb"^<stdin>:(\d+): ", result.stderr, re.M)}
    assert (result.returncode, result.stdout) == (1, b"")
    assert named >= set(spoilt)
