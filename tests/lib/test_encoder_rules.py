# SPDX-License-Identifier: MIT
"""The library's rules and rows for an encoder port against the driver's."""

import json
import random

from tests.lib.test_rules import (
    SIGNAL,
    SWITCH,
    driver_blames,
    ids_of,
    library_blames,
    numbers,
    random_settings,
    words,
)

CAMS = words("off at-or-above at-or-below window outside reached-up reached-down reached")
GROUPS = [
    {
        "code": words("binary gray"),
        "parity": words("none odd"),
        "leading-bits": numbers(0, 1),
        "trailing-bits": numbers(0, 1),
        "clock": {"99kHz": 99 * 10**12, "100kHz": 10**14},
    },
    {
        "steps": numbers(5, 16, 17),
        "signed": SWITCH,
        "unwind": SWITCH,
        "compare0": numbers(-9, -8, -3, -2, 2, 3, 4, 5, 7, 8, 15, 16),
    },
    {"compare0": numbers(1), "compare1": numbers(2, 16), "output0": CAMS, "output1": CAMS},
    {
        "sincos": SWITCH,
        "steps-per-period": numbers(4),
        "amplitude-low": {"1V": 10**6, "1.2V": 1_200_000},
        "info2": numbers(0x40, 0x4F, 0x5E, 0x5F, 0xA100, 0xA200, 0x01A100, 0x01BF00),
        "period": {"0": 0, "1ms": 10**6},
    },
]


def test_the_library_and_the_driver_agree_on_random_encoder_sets(guest):
    rng = random.Random(1)
    verdicts = []
    for group in rng.choices(GROUPS, k=600):
        settings = (
            random_settings(rng, {"protocol": words("none ssi biss endat")}, share=1)
            | random_settings(rng, {"bits": numbers(4, 4, 64)}, share=0.9)
            | random_settings(rng, group, share=0.6)
        )
        library = library_blames("encoder", 1, settings)
        driver = driver_blames(guest, "encoder", 1, settings)
        assert driver in library if driver else not library, settings
        verdicts.append(driver)
    assert verdicts.count(None) > 75
    assert set(verdicts) - {None} == {
        *("protocol", "code", "parity", "leading-bits", "trailing-bits", "clock", "steps"),
        *("compare0", "compare1", "output0", "output1", "sincos", "amplitude-low", "info2"),
        "period",
    }
    both = {"period": ("1ms", 0), "trigger": (*SIGNAL, 0)}
    assert library_blames("encoder", 0, both) == {"trigger"}


def test_every_parameter_has_a_row_and_the_card_explains_what_only_it_knows(guest):
    dump = json.loads(guest.sh("tallyctl dump --all --json").stdout)
    assert list(dump["encoder1"]) == list(ids_of("encoder"))
    result = guest.sh("tallyctl apply -", stdin="[encoder0]\nbits=9\nperiod=20us", check=False)
    assert result.stderr == "<stdin>:3: encoder0.period: is shorter than 3 ticks\n"
    assert guest.read("$CARD/encoder0/bits") == "none"
