# SPDX-License-Identifier: MIT
"""The simulated axis, driven by hand. tests/sim/carriage_test.c has its mechanics."""

from tests.sim.test_bench import refusal


def report(guest, counter="cnt0"):
    return dict(line.split() for line in guest.bench(f"axis-report {counter}").splitlines())


def count(guest, channel=0):
    unsigned = int(guest.read(f"$COUNTER/count{channel}/count"))
    return unsigned - (unsigned >> 63 << 64)


def drive(guest, *pins):
    for level, time in ((1, "30ms"), (0, "30ms")):
        settings = [f"tally-bench set {pin} {level}" for pin in pins]
        guest.sh(" && ".join([*settings, f"tally-bench wait {time}"]))


def test_the_counter_follows_the_axis(guest):
    guest.bench("axis cnt0 --position 500 --forward-switch 1000000 --backward-switch 510")
    guest.bench("set io4 1")
    guest.bench("wait 20ms")
    assert report(guest)["speed"] == "2000"
    guest.bench("set io6 1")
    guest.bench("wait 20ms")
    assert report(guest)["speed"] == "10000"
    drive(guest, "io4", "io6")
    furthest = count(guest)
    assert report(guest) == {
        "position": str(500 + furthest),
        "speed": "0",
        "both-on": "0",
        "into-switch": "0",
        "reversal-gap": "none",
    }

    guest.bench("axis-fault cnt0 backwards")
    drive(guest, "io4")
    assert int(report(guest)["position"]) - 500 == count(guest) < furthest
    assert int(report(guest)["reversal-gap"]) >= 3000


def test_a_jammed_axis_stays_and_reports_abuse(guest):
    guest.bench("axis cnt0 --position 20000")
    guest.bench("axis-fault cnt0 jammed")
    drive(guest, "io4", "io5")
    drive(guest, "io4")
    state = report(guest)
    assert (state["position"], count(guest)) == ("20000", 0)
    assert min(int(state["both-on"]), int(state["into-switch"])) >= 3000
    assert "jammed" in refusal(guest, "axis-push cnt0 --steps 1")

    guest.bench("axis-fault cnt0 clear")
    drive(guest, "io5")
    assert count(guest) < -50


def test_switches_and_mark_are_where_they_were_put(guest):
    guest.bench(
        "axis cnt1 --forward-switch 9 --backward-switch -3 --mark 4 --mark-width 2 "
        "--forward-switch-pin io2 --backward-switch-pin io3 --mark-pin cnt1_di"
    )
    for position, active in [(3, ""), (4, "cnt1_di"), (6, ""), (9, "io2"), (-2, ""), (-3, "io3")]:
        guest.bench(f"axis-push cnt1 --steps {position - count(guest, 1)}")
        assert count(guest, 1) == position
        for pin in ("cnt1_di", "io2", "io3"):
            assert int(guest.bench(f"get {pin}")) == (pin == active), (position, pin)


def test_it_turns_whichever_encoder_is_on_its_port(guest):
    def shaft():
        lines = guest.bench("encoder enc1 report").splitlines()
        return int(dict(line.split(maxsplit=1) for line in lines)["position"])

    guest.bench("encoder enc1 ssi --bits 13 --position 100")
    guest.bench("axis cnt0 --encoder enc1")
    guest.bench("axis-push cnt0 --steps -30")
    assert shaft() == 70
    guest.bench("encoder enc1 remove")
    guest.bench("axis-push cnt0 --steps 5")
    guest.bench("encoder enc1 biss --bits 20 --position 500")
    guest.bench("axis-push cnt0 --steps 9")
    assert (shaft(), count(guest)) == (509, -16)


def test_bad_axes_are_refused(guest):
    for arguments, reason in [
        ("axis", "usage"),
        ("axis cnt9", "no pin 'cnt9_a'"),
        ("axis cnt0 --fast 1MHz", "above the card's clock"),
        ("axis cnt0 --slow 20kHz", "above the fast speed"),
        ("axis cnt0 --backward-switch 20000", "not below the forward switch"),
        ("axis cnt0 --fast-pin io0", "io0 twice"),
        ("axis cnt0 --mark-pin pwm0_p", "output of the card"),
        ("axis cnt0 --encoder enc0", "no encoder on enc0"),
        ("axis-report cnt0", "no axis on cnt0"),
    ]:
        assert reason in refusal(guest, arguments)

    guest.bench("axis cnt0")
    guest.bench("set io4 1")
    for arguments, reason in [
        ("axis cnt1", 'io0 is already driven by "axis"'),
        ("axis-fault cnt0 rusty", "usage"),
        ("axis-push cnt0", "usage"),
        ("axis-push cnt0 --steps 5", "not at rest"),
    ]:
        assert reason in refusal(guest, arguments)


def test_a_push_that_is_killed_stops(guest):
    def position():
        return int(guest.bench("axis-report cnt0").split()[1])

    guest.bench("axis cnt0")
    push = guest.start("tally-bench axis-push cnt0 --steps 1000000000")
    guest.wait_until(position)
    push.stop()
    guest.wait_until("tally-bench axis-push cnt0 --steps 1")
    assert position() == position()
    assert "no option --" in guest.sh("tally-bench axis-report cnt0 -- x", check=False).stderr
