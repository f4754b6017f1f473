# SPDX-License-Identifier: MIT
"""Runs the examples of the README and of docs/, as they stand there."""

import os
import re
import struct
import subprocess

import pytest

from tests.docs.examples import EXAMPLES, PAGES, find, session_script
from tests.dts.test_device_tree import BOARD, CARD, preprocessed, run
from tests.fieldbus.canopen.can_bus import NEW_INTERFACE
from tests.harness import TOP
from tests.kernel.motion import SLOW_COAST, Axis
from tests.kernel.ptp import SECOND, PtpClock

SETS = "/usr/share/tallycard/examples"
ENDAT = "encoder enc0 endat22 --bits 25 --position 1000"
AXIS = "--forward-switch 4500 --backward-switch -1500 --mark -1000"

# These change the host, start the tests themselves, or need Vivado.
NOT_RUN = [
    find("README.md", "make demo"),
    find("install.md", "make deb"),
    find("install.md", "make install"),
    find("install.md", "modprobe"),
    find("hardware.md", "make axau15"),
]
TS2PHC = find("time.md", "[global]")
PARAMETER_SETS = [each for each in EXAMPLES if each.language == "ini" and each != TS2PHC]
taken = [*NOT_RUN, *PARAMETER_SETS, TS2PHC]


def runs(page, **words):
    """Gives a test, under each name, the text of the page's example that has those words."""
    examples = [find(page, each) for each in words.values()]
    taken.extend(examples)
    return pytest.mark.parametrize(list(words), [[each.text for each in examples]], ids=[page])


def transcript(guest, session, before=()):
    return guest.sh(session_script(session, dict(before)), check=False).stdout


def rounded(text):
    return re.sub(r"\d+(\.\d+)?", lambda number: f"{float(number[0]):.2f}", text)


def get(guest, name):
    return guest.run(["tallyctl", "get", name]).stdout.strip()


def on_the_host(script, folder, **environment):
    options = {"cwd": folder, "env": os.environ | environment, "text": True}
    return subprocess.run(["sh", "-ec", script], capture_output=True, **options)


def test_no_example_is_left_out():
    # tests/hdl/test_diagrams.py runs the timing diagrams.
    code = {example for example in EXAMPLES if example.language not in ("timing", "text")}
    assert code == set(taken)


def test_each_link_leads_to_a_file_and_a_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
        return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}

    for page in PAGES:
        for path, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), page
            assert not anchor or anchor in anchors(target), page


def test_the_card_takes_each_parameter_set(guest):
    for example in PARAMETER_SETS:
        result = guest.sh("tallyctl apply --dry-run -", stdin=example.text, check=False)
        assert result.status == 0, f"{example}: {result.stderr}"


@runs("README.md", session="iio_readdev")
def test_the_first_session(guest, session):
    assert transcript(guest, session) == session


@runs("tallyctl.md", setting="filtre", safe_state="make-safe")
def test_setting_and_the_safe_state(guest, setting, safe_state):
    assert transcript(guest, setting + safe_state) == setting + safe_state


@runs("encoders.md", session="encoder0.ident")
def test_an_endat_encoder(guest, session):
    guest.bench(ENDAT)
    identified = "until tallyctl get encoder0.valid | grep -qx yes; do :; done"
    assert transcript(guest, session, {"ident": identified}) == session


@runs("tallyctl.md", memory="read-memory", calibration="calibrate")
def test_an_encoders_memory_and_calibration(guest, encoder, memory, calibration):
    encoder.start("endat22 --bits 25", protocol="endat")
    assert transcript(guest, memory) == memory
    assert int(encoder.model("word 0xa900"), 0) == 0x1234

    encoder.stop()
    flaws = "--sin-phase 8 --sin-gain 1.1 --sin-offset 819 --cos-offset -400"
    encoder.connect(f"sincos {flaws} --speed 1000003")
    guest.sh("tallyctl set encoder0.sincos=yes")
    assert rounded(transcript(guest, calibration)) == rounded(calibration)


@runs("tallyctl.md", session="move acknowledge")
def test_a_move_into_a_limit_switch(guest, session):
    Axis(guest, "--forward-switch 3900 --backward-switch -1500 --mark -1000")
    before = {"--wait 1": f"tallyctl apply {SETS}/homing.ini"}
    before["--wait 0"] = f"tallyctl apply {SETS}/positioning.ini"
    assert transcript(guest, session, before) == session


@runs("motion.md", homing="home=0", moving="--wait 0")
def test_homing_and_moving(guest, homing, moving):
    axis = Axis(guest, AXIS)
    guest.sh(f"tallyctl apply {SETS}/homing.ini\n{homing}")
    guest.sh(f"tallyctl apply {SETS}/positioning.ini\n{moving}")
    assert axis.rest() == pytest.approx(-1000 + 5000 + SLOW_COAST, abs=1)


@runs("tallyctl.md", session="--samples 3", files="run.vcd")
def test_recording(guest, session, files):
    guest.write("$COUNTER/count0/count", 120)
    assert transcript(guest, session) == session

    guest.sh("tallyctl set counter0.edge-events=a-rise")
    guest.start("tally-bench quadrature cnt0 --steps 1000000 --rate 400")
    guest.sh(files)
    assert "$enddefinitions" in guest.read("run.vcd")
    assert guest.read("edges.csv").count("counter0") == 100


@runs("dbus.md", script="busctl")
def test_busctl(guest, script):
    guest.put("machine.ini", "[counter1]\ncompare1 = 7\n")
    guest.bench("quadrature cnt0 --steps 3")
    shell = guest.start(script)
    guest.wait_until(lambda: "Monitoring" in shell.stderr or not shell.is_running)
    assert shell.stdout.startswith("x 3\n"), shell.stderr
    assert (get(guest, "counter0.compare0"), get(guest, "counter1.compare1")) == ("500", "7")


@runs("stored-sets.md", script="startup")
def test_stored_sets(guest, script):
    guest.sh(f"cp {SETS}/encoder-and-pwm.ini bottles.ini\n{script}")
    assert get(guest, "counter0.compare0") == "500"
    guest.unbind()
    guest.bench("reset")
    guest.bind()
    assert get(guest, "counter0.compare0") == "500"


@runs("outputs.md", old="gpiofind", new="--toggle")
def test_the_gpio_tools(guest, old, new):
    guest.bench("set cnt0_z 1")
    shell = guest.start(old if guest.exists("/usr/bin/gpiofind") else new)
    guest.wait_until(lambda: "gpiomon" in guest.read("/proc/interrupts") or not shell.is_running)
    # gpiomon prints to a file only when its buffer is full.
    guest.start("tally-bench pulses io2 --count 100000 --high 5ms --low 5ms")
    guest.wait_until(lambda: "rising" in shell.stdout.lower() or not shell.is_running)
    assert (shell.stdout[:2], shell.stderr) == ("1\n", "")


@runs("streaming.md", local="run.bin", remote="iiod")
def test_streaming(guest, local, remote):
    guest.bench("quadrature cnt0 --steps 9")
    guest.sh(local)
    assert [row[0] for row in struct.iter_unpack("<3q", guest.get("run.bin"))] == [9] * 50000

    guest.run("busybox ip link set lo up")
    server, client = remote.replace("rig.example.org", "127.0.0.1").splitlines()
    guest.start(f"{server}\nwait")
    guest.wait_until("iio_attr -u ip:127.0.0.1 -d tally sampling_frequency")
    reader = guest.start(client)
    assert struct.unpack_from("<q", guest.wait_until(lambda: reader.stdout_bytes)) == (9,)


@runs("time.md", script="phc2sys")
def test_following_the_hosts_clock(guest, script):
    clock = PtpClock(guest)
    clock.control("set 1000")
    shell = guest.start(script)
    guest.wait_until(lambda: clock.now() > 10**6 * SECOND or not shell.is_running)
    assert shell.is_running
    assert re.search(r"clock time is 10\d\d\.", shell.stdout)


@pytest.mark.cards(2)
@runs("time.md", servo="ts2phc -f", pulses="ptp1/period")
def test_aligning_two_cards(guest, servo, pulses):
    guest.put("ts2phc.cfg", TS2PHC.text)
    guest.bench("wire io0 card1.io0")
    follower = PtpClock(guest, "$PTP1")
    follower.control("set 1000")
    shell = guest.start(servo)
    guest.wait_until(lambda: follower.now() > 10**6 * SECOND or not shell.is_running)
    assert shell.is_running, shell.stdout + shell.stderr
    shell.stop()

    guest.sh(pulses)
    record = "tallyctl --card $SERIAL1 record --trigger clock0.pulse --samples 2 time"
    assert float(guest.sh(record).stdout.split()[-1]) == pytest.approx(0.001, abs=0.0002)


@runs("images.md", script="busctl")
def test_an_image_over_the_bus(guest, encoder, script):
    encoder.connect("endat22 --bits 25")
    assert guest.sh(script, user="member").stdout == "ay 5 4 161 13 25 128\n"


@runs("turck.md", script="tally-turck-set")
def test_a_set_from_a_turck_block(guest, script):
    guest.sh(f"{script}\ntallyctl apply machine.ini")
    assert get(guest, "pulse0.mode") == "train"


@runs("canopen.md", session="cansend")
def test_a_canopen_node(guest, session):
    before = {
        "ip link add": "ip link del vcan0 2>/dev/null",
        "tally-canopen": "until grep -q 'vcan0  ' /proc/net/can/rcvlist_all; do :; done",
        "601#2F": "until grep -q 701#00 log; do sleep 0.1; done",
        "tally-bench": "until grep -q 581#60 log; do sleep 0.1; done",
    }
    guest.sh("touch log; rm -rf /tmp/node")
    guest.start(f"exec >log\n{session_script(session, before)}\nwait")
    answer = re.search(r"the answer is (\S+)", session)[1]
    guest.wait_until(lambda: f"vcan0 {answer}" in guest.read("log"))


@runs("canopen.md", settings="NODE_ID", script="systemctl")
def test_the_canopen_service(guest, settings, script):
    guest.sh(f"{NEW_INTERFACE.replace('vcan0', 'can0')}; mkdir -p /etc/tallycard")
    guest.put("/etc/tallycard/canopen-can0.conf", settings)
    dump = guest.start("candump -L -n 1 can0")
    guest.wait_until("grep -q ' can0  ' /proc/net/can/rcvlist_all")
    try:
        # A virtual interface has no bit rate.
        guest.sh(re.sub(" type can .*", "", script))
        assert dump.wait().stdout.endswith("701#00\n")
    finally:
        guest.sh("systemctl disable --now tally-canopen@can0; ip link del can0")
    assert "[DeviceInfo]" in guest.read("tallycard.eds")


@runs("virtual-card.md", load="load pwm0", shaft="--flip", trace="run.vcd", replay="mouse.vcd")
def test_the_bench(guest, load, shaft, trace, replay):
    guest.sh(load)
    assert "violations 0" in guest.sh(shaft).stdout
    guest.sh(trace)
    guest.sh("sed 's/cnt0_a/XA/; s/cnt0_do0/XB/' /mnt/share/run.vcd >mouse.vcd")
    guest.sh(f"tallyctl set counter0.function=increase\n{replay}")
    assert get(guest, "counter0.position") == "150"


@runs("virtual-card.md", session="$ sim/run")
def test_sim_run(session):
    assert on_the_host(session_script(session, {}), TOP).stdout == session


@runs("hardware.md", script="fdtoverlay")
def test_the_overlay(tmp_path, script):
    (tmp_path / "dts").symlink_to(TOP / "dts")
    run("dtc", "-@", "-o", tmp_path / "zynq-zed.dtb", stdin=preprocessed(BOARD))
    assert on_the_host(script, tmp_path).returncode == 0
    assert run("fdtget", tmp_path / "with-tally.dtb", CARD, "compatible") == b"tallycard,tally\n"


@pytest.fixture
def libraries(tmp_path):
    """The environment of a user who has installed them."""
    install = f"make install-lib install-images-lib PREFIX={tmp_path}"
    assert on_the_host(install, TOP, MAKEFLAGS="").returncode == 0
    (tmp_path / "examples").symlink_to(TOP / "examples")
    return {"PKG_CONFIG_PATH": f"{tmp_path}/lib/pkgconfig"}


@runs("library.md", script="pkg-config")
def test_a_program_with_libtally(guest, tmp_path, libraries, script):
    build, start = script.splitlines()
    assert on_the_host(build, tmp_path, **libraries).stderr == ""
    guest.put("wait-for-position", tmp_path / "wait-for-position", mode=0o755)
    program = guest.start(start)
    guest.wait_until(lambda: program.stdout or not program.is_running)
    guest.bench("quadrature cnt0 --steps 600")
    assert "reached 500" in program.wait().stdout


@runs("images.md", body="tally_image_open")
def test_a_program_with_libtally_images(guest, tmp_path, libraries, body):
    headers = "#include <stdio.h>\n#include <tally-images.h>\n"
    (tmp_path / "main.c").write_text(f"{headers}int main(void)\n{{\n{body}}}\n")
    build = "cc -Wall main.c $(pkg-config --cflags --libs libtally-images)"
    assert on_the_host(build, tmp_path, **libraries).stderr == ""
    guest.put("a.out", tmp_path / "a.out", mode=0o755)
    assert "/var/lib/rig" in guest.sh("rm -rf /var/lib/rig; ./a.out").stderr
    assert guest.sh("mkdir /var/lib/rig; ./a.out").stderr == ""
