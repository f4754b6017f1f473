# SPDX-License-Identifier: MIT
"""What tallyctl record writes."""

import json
import signal
import subprocess
from decimal import Decimal

from tests.tools.recorder import changes, column, rows, start, summary


def test_a_member_records_exact_values_without_the_daemon_and_settings_return(guest):
    guest.sh(f"""
        tallyctl set sampler0.trigger=io5 sampler0.frequency=50Hz counter2.measure=frequency
        tallyctl do counter1.load={-(2**63)}
        tally-bench set io3 1
        systemctl stop tallyd""")
    before = guest.get("$CARD/tally/parameters")[16:]
    guest.start("tally-bench pulses cnt2_a --count 1000000 --high 150ticks --low 150ticks")
    guest.wait_until("grep -q ^333.333 $COUNTER/count2/measurement")

    names = "time Counter_1 counter2.measurement io3 io2 inputs sequence"
    result = guest.sh(f"tallyctl record --rate 2kHz --duration 50.1ms {names}", user="member")
    assert result.stderr == "101 samples received, 0 lost\n"
    assert result.stdout.startswith("time,counter1,counter2.measurement,io3,io2,inputs,sequence\n")
    measurement = Decimal(guest.read("$COUNTER/count2/measurement"))
    for index, row in enumerate(rows(result.stdout)):
        assert Decimal(row["time"]) == Decimal(index) / 2000
        assert Decimal(row["counter2.measurement"]) == measurement
        assert (row["counter1"], row["io3"], row["io2"]) == (str(-(2**63)), "1", "0")
        assert int(row["inputs"]) >> 32 == 8
    assert column(result.stdout, "sequence") == list(range(101))
    assert guest.get("$CARD/tally/parameters")[16:] == before


def test_rare_triggers_reach_the_file_while_it_runs_and_a_signal_ends_it(guest):
    for ending in (signal.SIGINT, signal.SIGTERM):
        recorder = start(guest, "--trigger io0 --json card-time")
        guest.bench("pulses io0 --count 3 --high 1ms --low 2ms")
        guest.wait_until(lambda: guest.get("run.csv").count(b"\n") == 4)
        result = recorder.stop(ending)
        assert result.status == 0
        assert json.loads(result.stdout) == {"received": 3, "lost": 0, "written": 3}
        first, *later = column(guest.get("run.csv").decode(), "card-time")
        assert later == [first + 300, first + 600]
        assert guest.read("$IIO/sampling_trigger") == "none"


def test_a_duration_ends_a_run_that_has_no_triggers_or_no_events(guest):
    result = guest.sh("tallyctl record --trigger io0 --duration 10ms counter0")
    assert (result.stdout, summary(result)) == ("counter0\n", (0, 0))
    result = guest.sh("tallyctl record --events --duration 10ms")
    assert result.stdout == "time,card-time,timestamp,channel,name,position,sequence,count\n"


def test_sigrok_reads_the_pins_of_a_vcd_beside_its_numbers(guest, tmp_path):
    guest.sh("""
        tallyctl set pulse1.mode=pwm pulse1.period=10ms pulse1.duty=30% pulse1.enable=yes
        tallyctl do counter0.load=-5
        tally-bench set cnt3_di 1
        tallyctl record --rate 1kHz --samples 100 -o 'a, "b".VCD' counter0 timestamp inputs outputs
    """)
    recording = tmp_path / "run.vcd"
    recording.write_bytes(guest.get('a, "b".VCD'))
    found = changes(recording.read_text())
    pins = {line.split()[0] for line in guest.bench("pins").splitlines()}
    assert set(found) - pins == {"counter0", "timestamp", "lost"}
    assert (found["counter0"], found["lost"]) == ([(0, "-5")], [(0, "0")])
    high = {pin for pin in pins & set(found) if "1" in dict(found[pin]).values()}
    assert high - {"pwm1_d"} == {"cnt3_di", "pwm1_p"}

    command = ["sigrok-cli", "-I", "vcd", "-i", recording, "-P", "pwm:data=pwm1_p"]
    decoded = subprocess.run(command, check=True, text=True, capture_output=True).stdout
    assert set(decoded.splitlines()) == {"pwm-1: 30.000000%", "pwm-1: 10.0 ms"}


def test_events_of_chosen_channels_as_csv_and_as_vcd(guest):
    guest.sh("""tallyctl set io2.edge-events=all io3.edge-events=rise counter1.compare0=-4 \
        counter1.events=compare0 counter1.edge-events=z-fall""")
    stimulus = """
        tally-bench pulses io3 --count 1 --high 1ms --low 1ms
        tally-bench pulses io2 --count 1 --high 3ms --low 1ms
        tally-bench quadrature cnt1 --steps -6
        tally-bench pulses cnt1_z --count 1 --high 1ms --low 1ms"""

    recorder = start(guest, "--events --count 4 io2 counter1", user="member")
    guest.sh(stimulus)
    assert summary(recorder.wait()) == (4, 0)
    events = rows(guest.get("run.csv").decode())
    assert [(row["channel"], row["name"]) for row in events] == [
        ("io2", "rise"),
        ("io2", "fall"),
        ("counter1", "compare0"),
        ("counter1", "z-fall"),
    ]
    assert [row["position"] for row in events[2:]] == ["-4", "-6"]
    assert Decimal(events[1]["time"]) - Decimal(events[0]["time"]) == Decimal("0.003")

    guest.write("$COUNTER/count1/count", 0)
    recorder = start(guest, "--events", file="run.vcd")
    guest.sh(stimulus)
    assert summary(recorder.stop()) == (5, 0)
    found = changes(guest.read("run.vcd"))
    for name, values, ticks in [("io2", "x10", 300), ("counter1.compare0", "010", 1)]:
        times, levels = zip(*found[name], strict=True)
        assert ("".join(levels), times[2] - times[1]) == (values, ticks)
    assert [value for _, value in found["counter1.position"]] == ["0", "-4", "-6"]


def test_progress_shows_on_a_terminal(guest):
    script = "import pty, sys; pty.spawn(sys.argv[1:])"
    command = ["tallyctl", "record", "--trigger", "io0", "--samples", 3, "-o", "run.csv", "io1"]
    terminal = guest.start(["python3", "-c", script, *command])
    guest.wait_until(lambda: "0 samples so far" in terminal.stdout)
    guest.bench("pulses io0 --count 2 --high 1ms --low 1ms")
    guest.wait_until(lambda: "2 samples so far" in terminal.stdout)
    guest.bench("set io0 1")
    assert terminal.wait().stdout.endswith("so far, 0 lost\r\x1b[K3 samples received, 0 lost\r\n")
