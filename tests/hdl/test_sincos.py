# SPDX-License-Identifier: MIT
"""The sin/cos interpolator: accuracy, corrections, health and pairing."""

import pytest

from bench.encoder import track_errors
from bench.rig.encoder_settings import CORDIC_GAIN
from bench.rig.model import CLOCK_HZ, signed

PERIOD = 2**16
PIPELINE_TICKS = 40


def worst(errors):
    return max(map(abs, errors))


@pytest.mark.parametrize(
    ("hertz", "device", "settings"),
    [
        (499_979, {"amplitude": 32767}, {}),
        (-499_979, {"amplitude": 32767}, {}),
        (30_011, {"amplitude": 13000}, {}),
        (123_457, {"every": "7ticks"}, {}),
        (123_457, {}, {"reverse": True}),
        (30_000_001, {}, {}),
    ],
)
def test_the_position_is_the_shafts_at_its_stamp(hertz, device, settings):
    assert worst(track_errors(hertz, 8000, device, **settings)) <= 2**-14


@pytest.mark.parametrize("sign", [-1, 1])
@pytest.mark.parametrize("reverse", [False, True])
def test_corrections_undo_skew_gain_and_offsets(sign, reverse):
    flaws = {"sin_phase": 8 * sign, "sin_gain": 1 + 0.1 * sign}
    flaws |= {"sin_offset": 819 * sign, "cos_offset": -819}
    assert 360 * worst(track_errors(100_003, 2500, flaws, reverse=reverse)) > 5
    assert 360 * worst(track_errors(100_003, 2500, flaws, reverse=reverse, **flaws)) < 0.02


def settled(port, ticks=PIPELINE_TICKS, **changes):
    port.device.change(**changes)
    port.model.run(ticks)
    return port.position, port.status


def test_the_registers_show_the_samples_and_the_amplitude(plug):
    port = plug("sincos", {"position": PERIOD * 5 // 8, "amplitude": 20000})
    port.model.run(PIPELINE_TICKS)
    track = port.parts["sincos"].read_beside("sine")
    assert signed(track["sine"], 16) == signed(track["cosine"], 16) == -14142
    assert track["amplitude"] == pytest.approx(20000 * CORDIC_GAIN, abs=4)


@pytest.mark.parametrize(("good", "bad"), [(13010, 12990), (19990, 20010), (16384, 0)])
def test_outside_the_window_it_holds_until_the_quiet_time_is_over(plug, good, bad):
    port = plug("sincos", amplitude_low=13000, amplitude_high=20000, quiet=1000)
    held, status = settled(port, amplitude=good, position=5000)
    assert (held, status) == (pytest.approx(5000, abs=2), {"valid"})
    assert settled(port, amplitude=bad, position=6000) == (held, {"amplitude"})
    assert settled(port, 900, amplitude=good) == (held, {"amplitude"})
    settled(port, 1, amplitude=bad)
    assert settled(port, 990, amplitude=good) == (held, {"amplitude"})
    assert settled(port, 50) == (pytest.approx(6000, abs=2), {"valid"})
    assert port.take_raised() == ["valid", "amplitude", "valid"]


def test_a_silent_adc_is_no_shaft_at_rest(plug):
    port = plug("sincos", {"position": 9000})
    assert settled(port)[1] == {"valid"}
    assert settled(port, 65_500, every=0)[1] == {"valid"}
    assert settled(port, 100)[1] == {"amplitude"}
    assert settled(port, 200, every="3ticks")[1] == {"valid"}


def test_a_skipped_quadrant_is_implausible(plug):
    port = plug("sincos", {"position": 9000})
    held, _ = settled(port)
    assert settled(port, position=9000 + PERIOD // 2) == (held, {"implausible"})
    assert settled(port, 120)[1] == {"valid"}
    assert port.take_raised() == ["valid", "implausible", "valid"]


@pytest.mark.parametrize("direction", [-1, 1])
def test_compare_fires_once_as_a_fast_track_passes(plug, direction):
    port = plug("sincos", {"position": 100}, compare0=direction * 200_001)
    port.model.run(PIPELINE_TICKS)
    port.raised.clear()
    settled(port, 2000, speed=direction * 500_000 * PERIOD)
    (hit,) = port.raised
    assert hit.flags - {"update"} == {"compare0"}
    assert 0 <= direction * hit.position - 200_001 < 4 * 263


def test_compare_fires_for_a_value_passed_while_the_track_was_weak(plug):
    port = plug("sincos", {"position": 1000}, compare0=2000)
    settled(port)
    settled(port, amplitude=5000, position=3000)
    settled(port, 200, amplitude=16384)
    assert port.take_raised() == ["valid", "amplitude", "compare0", "valid"]


def paired(port):
    track = port.parts["sincos"]
    track.write(pair=1)
    port.model.run(4)
    port.wait_for(lambda: track.read("paired"))
    return track.read("pair_absolute"), signed(track.read("pair_fine"))


@pytest.mark.parametrize("protocol", ["ssi", "biss", "endat22"])
def test_a_pair_is_taken_at_one_instant(plug, protocol):
    """The shaft moves a step a tick, which is 64 units of the track."""
    port = plug(protocol, {"steps_per_period": 1024, "speed": CLOCK_HZ}, sincos=True, delay=20)
    pairs = [paired(port) for _ in range(5)]
    (periods,) = {round((64 * absolute - fine) / PERIOD) for absolute, fine in pairs}
    assert worst(64 * absolute - fine - periods * PERIOD for absolute, fine in pairs) <= 2


def test_a_track_is_valid_from_its_referencing_to_its_next_fault(plug):
    port = plug("biss", {"steps_per_period": 1024, "position": 5 * 1024 + 256}, sincos=True)

    def accepted():
        port.parts["sincos"].write(accept=1)
        return settled(port)[1]

    assert accepted() == set()
    paired(port)
    port.set(offset=5 * PERIOD)
    assert accepted() == {"valid", "referenced"}
    assert port.position == pytest.approx(5.25 * PERIOD, abs=2)
    assert {"valid", "link"} <= settled(port, 8000, stall=True)[1]
    assert "valid" not in settled(port, 8000, stall=False, error=True)[1]
    assert settled(port, 8000, error=False)[1] == {"valid", "referenced"}

    paired(port)
    settled(port, amplitude=100)
    assert settled(port, 200, amplitude=16384)[1] == set()
    assert accepted() == set()
    paired(port)
    assert accepted() == {"valid", "referenced"}
