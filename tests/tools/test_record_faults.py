# SPDX-License-Identifier: MIT
"""tallyctl record when things go wrong."""

import re
import signal
import subprocess

import pytest

from tests.harness import TOP
from tests.tools.recorder import changes, column, rows, start, summary


def pause(guest, process):
    process.send_signal(signal.SIGSTOP)
    pid = guest.sh("pidof tallyctl").stdout.strip()
    guest.wait_until(lambda: "stopped" in guest.read(f"/proc/{pid}/status"))


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("record", 2, "takes --events, or channels"),
        ("record --rate 1kHz --trigger io0 counter0", 2, "not both"),
        ("record --events --samples 5", 2, "do not go with --events"),
        ("record --count 5 counter0", 2, "--count goes with"),
        ("record --samples -5 counter0", 2, "--samples needs a number"),
        ("record --format xls counter0", 2, '"xls"'),
        ("record --rate 1000 counter0", 2, "needs a unit"),
        ("record --duration 0 counter0", 2, '--duration: "0" is out of range'),
        ("record --trigger timer0.ot counter0", 2, 'the nearest is "timer0.out"'),
        ("dump", 2, "--output goes with record only"),
    ],
)
def test_bad_arguments_leave_the_file_alone(tmp_path, arguments, status, cause):
    file = tmp_path / "run.csv"
    file.write_text("precious")
    command = [TOP / "build/tallyctl", *arguments.split(), "-o", file]
    result = subprocess.run(command, text=True, capture_output=True)
    assert (result.returncode, file.read_text()) == (status, "precious")
    assert cause in result.stderr


def test_what_the_card_refuses_leaves_the_file_and_the_settings_alone(guest):
    guest.put("run.csv", "precious", mode=0o666)
    for arguments, user, status, cause in [
        ("--rate 2kHz counter0.velocty", None, 1, 'the nearest is "counter0.velocity"'),
        ("--rate 25kHz counter0 counter1 counter2", None, 1, "too high for these channels"),
        ("--trigger cnt7_a counter0", None, 1, "sampler0.trigger"),
        ("--events counter7", None, 1, "counter7: the card has no such channel"),
        ("--rate 2kHz counter0 -o missing/run.csv", None, 3, "missing/run.csv: No such file"),
        ("counter0", "stranger", 4, "group tally"),
    ]:
        result = guest.sh(f"tallyctl record -o run.csv {arguments}", user=user, check=False)
        assert (result.status, guest.read("run.csv")) == (status, "precious"), result.stderr
        assert cause in result.stderr
        assert float(guest.read("$IIO/sampling_frequency")) == 1000


def test_a_second_recorder_is_refused_and_the_first_goes_on(guest):
    first = start(guest, "--rate 100Hz sequence card-time")
    second = guest.sh("tallyctl record --rate 1kHz -o run.csv counter0", check=False)
    assert (second.status, "has a reader already" in second.stderr) == (1, True)
    due = int(guest.read("$IIO/samples_due"))
    guest.wait_until(lambda: guest.get("run.csv").count(b"\n") > due + 2)
    received, lost = summary(first.stop())
    times = column(guest.get("run.csv").decode(), "card-time")
    assert (times, lost) == ([times[0] + 1000 * n for n in range(received)], 0)


def test_a_stream_that_is_turned_off_or_unbound_ends_it_with_the_cause(guest):
    for arguments, device in [("--rate 10Hz counter0", "$IIO"), ("--events", "$IIO_EVENTS")]:
        recorder = start(guest, arguments)
        guest.write(f"{device}/buffer/enable", 0)
        assert recorder.wait(check=False).status == 3
        assert "another program has turned off" in recorder.stderr
    recorder = start(guest, "--rate 100Hz sequence")
    guest.unbind()
    result = recorder.wait(check=False)
    assert (result.status, "gone" in result.stderr) == (3, True), result.stderr
    assert column(guest.get("run.csv").decode(), "sequence") == list(range(summary(result)[0]))


def test_a_killed_recorder_does_not_hinder_a_faster_one(guest):
    start(guest, "counter0 counter1 counter2 counter3 inputs outputs").stop(signal.SIGKILL)
    assert summary(guest.sh("tallyctl record --rate 12.5kHz --samples 50 counter0")) == (50, 0)


@pytest.mark.parametrize("ending", ["--samples 1500", "signal"])
def test_a_loss_that_no_sample_follows_is_counted(guest, ending):
    guest.sh("tallyctl set sampler0.ring-size=16KiB sampler0.trigger=io0")
    recorder = start(guest, f"{ending.removeprefix('signal')} sequence counter0")
    pause(guest, recorder)
    guest.bench("pulses io0 --count 1500 --high 10ticks --low 10ticks")
    if ending == "signal":
        recorder.send_signal(signal.SIGINT)
    recorder.send_signal(signal.SIGCONT)
    result = recorder.wait(check=False)
    received, lost = summary(result)
    assert (result.status, received + lost) == (5, 1500)
    assert lost == int(guest.read("$IIO/samples_lost")) > 0
    assert column(guest.get("run.csv").decode(), "sequence") == list(range(received))


def test_a_loss_in_the_middle_shows_in_the_vcd(guest):
    guest.sh("tallyctl set sampler0.ring-size=16KiB sampler0.trigger=io0")
    recorder = start(guest, "--samples 1501 sequence", file="run.vcd")
    pause(guest, recorder)
    guest.bench("pulses io0 --count 1500 --high 10ticks --low 10ticks")
    recorder.send_signal(signal.SIGCONT)
    guest.wait_until(lambda: guest.read("$IIO/buffer/data_available") == "0")
    guest.bench("set io0 1")
    received, lost = summary(recorder.wait(check=False))
    found = changes(guest.read("run.vcd"))
    assert (len(found["sequence"]), received + lost) == (received, 1501)
    assert found["lost"] == [(0, "0"), (found["sequence"][-1][0], str(lost))]


def test_lost_events_are_counted_up_to_the_end(guest):
    guest.sh("tallyctl set io0.edge-events=all; systemctl stop tallyd")
    recorder = start(guest, "--events")
    pause(guest, recorder)
    guest.bench("pulses io0 --count 2500 --high 20ticks --low 20ticks")
    recorder.send_signal(signal.SIGINT)
    recorder.send_signal(signal.SIGCONT)
    result = recorder.wait(check=False)
    received, lost = summary(result)
    assert (result.status, received + lost) == (5, 5000)
    events = rows(guest.get("run.csv").decode())
    assert sum(int(row["count"]) for row in events if row["name"] == "lost") == lost


def test_a_full_disk_leaves_whole_samples(guest):
    guest.sh("mkdir small; mount -t tmpfs -o size=16k tmpfs small")
    try:
        for file in ("small/run.csv", "small/run.vcd"):
            command = f"tallyctl record --rate 5kHz -o {file} sequence timestamp"
            result = guest.sh(command, check=False)
            written = int(re.search(r"after (\d+) samples: No space left", result.stderr)[1])
            text = guest.get(file).decode()
            guest.run(["rm", file])
            assert (result.status, text[-1]) == (3, "\n")
            assert 16384 - 50 < len(text) <= 16384
            if file.endswith("csv"):
                assert column(text, "sequence") == list(range(written))
            else:
                assert len(changes(text)["timestamp"]) == len(changes(text)["sequence"]) == written
    finally:
        guest.sh("umount small")


def test_a_closed_pipe_still_puts_the_settings_back(guest):
    result = guest.sh("tallyctl record --rate 5kHz counter0 | head -n 1")
    assert (result.stdout, "Broken pipe" in result.stderr) == ("counter0\n", True)
    assert float(guest.read("$IIO/sampling_frequency")) == 1000


def test_memory_is_flat_over_a_ten_times_longer_run(guest):
    recorder = start(guest, "--rate 20kHz counter0 timestamp")
    status = f"/proc/{guest.sh('pidof tallyctl').stdout.strip()}/status"

    def kibibytes_after(samples):
        guest.wait_until(f"sleep 0.1; test $(wc -l <run.csv) -gt {samples}")
        return int(re.search(r"VmData:\s+(\d+)", guest.read(status))[1])

    assert kibibytes_after(5_000) == kibibytes_after(50_000)
    assert recorder.stop().status == 0
