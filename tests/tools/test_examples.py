# SPDX-License-Identifier: MIT
"""Each shipped parameter set does what its comment says."""


def apply(guest, name):
    guest.sh(f"tallyctl apply /usr/share/tallycard/examples/{name}.ini", user="member")


def get(guest, *names):
    return guest.run(["tallyctl", "get", *(f"counter0.{name}" for name in names)]).stdout.split()


def pulses(count, period):
    half = f"{period // 2}ticks"
    return f"pulses cnt0_a --count {count} --high {half} --low {half}"


def test_the_batch_counter_pulses_for_each_dozen_while_its_gate_is_open(guest):
    apply(guest, "batch-counter")
    with guest.tracing("cnt0_do0", then="10ms") as trace:
        guest.bench(pulses(20, 100))
        guest.bench("set cnt0_di 1")
        guest.bench(pulses(29, 100))
    assert trace["cnt0_do0"].periods == [12 * 100]
    assert trace["cnt0_do0"].high_times == [guest.clock // 200] * 2
    assert get(guest, "position") == ["5"]
    guest.sh("tally-bench set cnt0_di 0; tally-bench set cnt0_di 1")
    assert get(guest, "position") == ["0"]


def test_lengths_are_latched_and_a_long_one_holds_the_alarm(guest):
    def length(steps):
        guest.bench(f"quadrature cnt0 --steps {steps}")
        guest.bench("pulses cnt0_z --count 1 --high 1ms --low 1ms")
        return [*get(guest, "latched", "position"), guest.bench("get cnt0_do0")]

    apply(guest, "length-between-marks")
    guest.bench("set cnt1_z 1")
    assert length(120) == ["120", "0", "0"]
    assert length(510) == ["510", "0", "1"]
    assert guest.sh("tallyctl take counter0.flags").stdout == "compare0,latch\n"
    guest.bench("set cnt1_z 0")
    assert length(40) == ["510", "0", "0"]


def test_the_speed_monitor_switches_at_both_limits(guest):
    apply(guest, "speed-monitor")
    for speed, outputs in [(1000, ["0", "0"]), (5000, ["1", "0"]), (100, ["0", "1"])]:
        shaft = guest.start(f"tally-bench {pulses(10**6, guest.clock // speed)}")
        guest.wait_until(f"grep -qx {speed}.000000000 $COUNTER/count0/measurement")
        assert [guest.bench(f"get cnt0_do{n}") for n in (0, 1)] == outputs
        assert f"velocity={speed} measurement={speed} " in guest.sh("tallyctl status").stdout
        shaft.stop()
        guest.wait_until("tally-bench set cnt0_a 0")
    guest.wait_until(lambda: "no-signal" in get(guest, "status")[0])
    assert get(guest, "measurement", "velocity") == ["0", "0"]


def test_the_camera_is_triggered_five_times_a_run(guest):
    def run():
        with guest.tracing("cnt0_do0", then="2ms") as trace:
            guest.bench(f"quadrature cnt0 --steps 320 --rate {guest.clock // 10}")
            guest.bench("quadrature cnt0 --steps -320")
        return trace["cnt0_do0"].periods, trace["cnt0_do0"].high_times

    apply(guest, "camera-trigger")
    pictures = [40 * 10] * 4, [guest.clock // 1000] * 5
    assert get(guest, "train-left") == ["5"]
    assert run() == pictures
    assert run() == ([], [])
    guest.sh("tallyctl do counter0.arm-train")
    assert run() == pictures
