# SPDX-License-Identifier: MIT
"""Each shipped set for a pulse channel does at the pin what its comment says."""

import pytest

from tests.harness import TOP

pytestmark = pytest.mark.clock(10_000)

PIN = "pwm0_p"


def apply(guest, name):
    """With a longer watchdog timeout, which a busy host cannot miss."""
    text = (TOP / f"examples/{name}.ini").read_text()
    assert "\ntimeout = 2s\n" in text
    guest.sh(
        "tallyctl apply -", stdin=text.replace("timeout = 2s", "timeout = 2min"), user="member"
    )


def ticks(guest, milliseconds):
    return guest.clock * milliseconds // 1000


def test_filling_opens_the_valve_for_five_seconds_on_command(guest):
    apply(guest, "filling")
    assert guest.bench(f"get {PIN}") == "0"
    trace = guest.trace("5050ms", PIN, during="tallyctl do pulse0.start")
    assert (trace[PIN].high_times, len(trace[PIN].edges)) == ([ticks(guest, 5000)], 2)
    assert "done" in guest.sh("tallyctl take pulse0.flags").stdout


def test_heating_spares_the_contactor_short_pulses_and_gaps(guest):
    apply(guest, "heating")
    restart = "tallyctl set pulse0.enable=no; tallyctl set pulse0.enable=yes pulse0.duty=1.7%"
    assert guest.trace("600ms", PIN, during=restart)[PIN].high_times[0] == ticks(guest, 510)

    # From here on a hundred times as fast, so as not to wait for periods of 30 s.
    assert guest.sh("tallyctl get pulse0.period pulse0.min-pulse").stdout == "30s\n500ms\n"
    guest.sh("tallyctl set pulse0.enable=no pulse0.period=300ms pulse0.min-pulse=5ms")
    for per_mille, steady_level in [(16, 0), (17, None), (983, None), (984, 1)]:
        guest.sh(f"tallyctl set pulse0.enable=yes pulse0.duty={per_mille / 10}%")
        guest.bench("wait 300ms")
        pin = guest.trace("650ms", PIN)[PIN]
        if steady_level is None:
            assert set(pin.periods) == {ticks(guest, 300)}
            assert set(pin.high_times) == {ticks(guest, 300) * per_mille // 1000}
        else:
            assert (pin.initial, pin.edges) == (steady_level, [])


def test_packing_pushes_five_times_for_a_box_whatever_the_sensor_does_meanwhile(guest):
    apply(guest, "packing")
    sensor = "tally-bench pulses io0 --count 2 --high 600ms --low 600ms"
    trace = guest.trace("2700ms", PIN, "io0", during=sensor)
    assert trace[PIN].high_times == [ticks(guest, 500)] * 5
    assert trace[PIN].periods == [ticks(guest, 1000)] * 4
    assert 0 < trace[PIN].rising[0] - trace["io0"].rising[0] <= 8
    assert guest.sh("tallyctl get pulse0.sequences").stdout == "1\n"


def test_coating_follows_the_sensor_with_both_delays(guest):
    apply(guest, "coating")
    part = "tally-bench pulses io0 --count 1 --high 200ms --low 600ms"
    trace = guest.trace(0, PIN, "io0", during=part)
    edges = zip(trace["io0"].edges, trace[PIN].edges, strict=True)
    delays = [valve - sensor for (sensor, _), (valve, _) in edges]
    assert delays == [ticks(guest, 500) + 8, ticks(guest, 450) + 8]


def test_the_valve_gets_200_hertz_and_its_current_follows_the_duty(guest):
    apply(guest, "valve")
    assert guest.trace("10ms", PIN)[PIN].edges == []
    guest.bench("load pwm0 --high 27648")
    for percent in (2, 60):
        guest.sh(f"tallyctl set pulse0.duty={percent}%; tally-bench wait 5ms")
        pin = guest.trace("20ms", PIN)[PIN]
        assert set(pin.periods) == {guest.clock // 200}
        assert set(pin.high_times) == {guest.clock // 200 * percent // 100}
        amperes = float(guest.sh("tallyctl get pulse0.current").stdout)
        assert amperes == pytest.approx(2 * percent / 100, abs=1e-4)
