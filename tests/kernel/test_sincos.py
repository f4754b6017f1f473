# SPDX-License-Identifier: MIT
"""A sin/cos track, alone and referenced to an absolute position."""

import pytest

from tests.kernel.encoder import MS
from tests.kernel.streams import EventStream

PERIOD = 65536


def near(position, steps=4):
    return pytest.approx(position, abs=steps, rel=0)


def walk(encoder, *targets):
    """Each step must be under a quarter of a period."""
    script = [f"tally-bench encoder enc0 --position {target}" for target in targets]
    encoder.guest.sh("\n".join(script))
    return encoder.fresh()


def test_periods_are_counted_above_the_fraction(encoder):
    assert encoder.start("sincos --position 12345", sincos=1) == near(12345)
    assert encoder["amplitude_uv"] == near(10**6, 500)
    assert walk(encoder, *range(0, -80_001, -16_000)) == near(-80_000)
    encoder.set(load=0)
    assert walk(encoder, -79_000) == near(1000)
    encoder.set(offset=0, reverse=1)
    start = encoder.fresh()
    assert walk(encoder, -78_000) == near(start - 1000)


def test_a_skewed_track_is_corrected_to_half_a_degree(encoder):
    def worst_error():
        errors = []
        for target in range(0, PERIOD + 1, PERIOD // 8):
            errors.append((encoder.move(target) - target + PERIOD / 2) % PERIOD - PERIOD / 2)
        return max(map(abs, errors)) * 360 / PERIOD

    flaws = "--sin-phase 8 --sin-gain 1.1 --sin-offset 819 --cos-offset -819"
    encoder.start(f"sincos {flaws}", amplitude_high_uv=1_400_000, sincos=1)
    assert worst_error() > 8
    encoder.set(sin_phase=8, sin_gain=1.1, sin_offset=819, cos_offset=-819)
    assert worst_error() < 0.05


def test_a_bad_track_holds_the_position_until_it_has_been_quiet(guest, encoder):
    encoder.start("sincos --position 1000", sincos=1)
    encoder.set(events=encoder.mask("amplitude", "implausible", "valid"))
    events = EventStream(guest)
    position = 1000
    for fault, cure in [
        ("--amplitude 13000", "--amplitude 13200"),
        ("--amplitude 19800", "--amplitude 19600"),
        ("--every 0ticks", "--every 1tick"),
    ]:
        encoder.model(f"{fault} --position {position + 500}")
        encoder.await_status("amplitude", without=["valid"])
        assert encoder.position == near(position)
        cured = guest.card_time()
        encoder.model(cure)
        position += 500
        assert encoder.fresh() == near(position)
        assert encoder.events(events)[-1].time - cured >= guest.clock // 10

    encoder.model(f"--position {position + PERIOD // 2}")
    guest.wait_until(lambda: len(encoder.events(events)) == 8)
    assert encoder.event_names(events) == ["amplitude", "valid"] * 3 + ["implausible", "valid"]


@pytest.mark.parametrize("protocol", ["ssi", "endat"])
def test_the_track_is_referenced_and_a_drift_is_noticed(encoder, protocol):
    scale = PERIOD // 16
    model = f"{protocol.replace('endat', 'endat21')} --bits 13 --steps-per-period 16"
    settings = {"bits": 13, "steps_per_period": 16, "quiet_time_ns": 10 * MS, "sincos": 1}
    encoder.set(**settings, protocol=protocol)
    encoder.connect(f"{model} --position 5003")
    encoder.await_status("valid", "referenced")
    assert encoder.position == near(5003 * scale)

    for slip in (3, 6, 9, 12):
        encoder.model(f"--slip {slip}")
    encoder.await_status("valid", "reference")
    encoder.act("reference")
    encoder.await_status("valid", without=["reference"])
    assert encoder.fresh() == near((5003 + 12 - 16) * scale)

    encoder.model("--amplitude 0 --slip 0 --position 3077")
    encoder.await_status("amplitude", without=["valid", "referenced"])
    encoder.model("--amplitude 16384")
    encoder.await_status("valid")
    assert encoder.position == near(3077 * scale)

    encoder.model("--stuck high")
    encoder.await_status("link")
    assert (encoder.move(3079), encoder["valid"]) == (near(3079 * scale), 1)
