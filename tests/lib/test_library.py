# SPDX-License-Identifier: MIT
"""libtally as a user's program meets it."""

import os
import re
import subprocess

from tests.harness import TOP
from tests.kernel.streams import await_reader


def output(*command, **environment):
    return subprocess.run(
        command, cwd=TOP, env=os.environ | environment, check=True, text=True, capture_output=True
    ).stdout


def test_exactly_the_headers_functions_are_exported_and_versioned():
    (library,) = (TOP / "build").glob("libtally.so.*")
    exported = re.findall(r" T (\S+)", output("nm", "-D", "--defined-only", library))
    declared = re.findall(r"\b(tally_\w+)\(", (TOP / "lib/libtally.h").read_text())
    assert set(exported) == {f"{name}@@TALLY_1" for name in declared}


def test_a_program_builds_from_the_installed_files_with_pkg_config(tmp_path):
    output("make", "install-lib", f"PREFIX={tmp_path}", MAKEFLAGS="")
    flags = output(
        "pkg-config", "--cflags", "--libs", "libtally", PKG_CONFIG_PATH=f"{tmp_path}/lib/pkgconfig"
    )
    program = tmp_path / "example"
    output(
        "cc", "-Wpedantic", "-Werror", "examples/wait-for-position.c", *flags.split(), "-o", program
    )
    result = subprocess.run(
        [program, "1,000"],
        env={"LD_LIBRARY_PATH": f"{tmp_path}/lib"},
        text=True,
        capture_output=True,
    )
    assert (result.returncode, "ambiguous" in result.stderr) == (1, True)


def test_a_member_gets_events_without_the_daemon_and_keeps_them_from_a_second_reader(guest):
    guest.sh("systemctl stop tallyd")
    guest.bench("quadrature cnt0 --steps -3")
    program = guest.start(["tally-wait-for-position", "-20"], user="member")
    guest.wait_until(lambda: program.stdout or not program.is_running)

    second = guest.run(["tally-wait-for-position", "7"], user="member", check=False)
    assert "has a reader already" in second.stderr

    guest.bench("quadrature cnt0 --steps -30")
    printed = program.wait().stdout
    tick = guest.read("$COUNTER/count0/event_time")
    assert printed == f"starting at -3\nreached -20 at tick {tick}\n"


def test_a_stranger_reads_a_position_without_the_daemon(guest):
    guest.sh("systemctl stop tallyd; tally-bench quadrature cnt0 --steps -3")
    assert guest.run(["tally-read-position"], user="stranger").stdout == "-3\n"


def test_a_stranger_is_told_which_file_is_closed(guest):
    result = guest.run(["tally-wait-for-position", "5"], user="stranger", check=False)
    assert result.status == 1
    assert re.search(
        r"cannot open /dev/iio:device\d+: Permission denied .*group tally", result.stderr
    )


def test_a_member_gets_the_last_samples_and_keeps_them_from_a_second_reader(guest):
    guest.sh("tallyctl set sampler0.trigger=cnt0_a; systemctl stop tallyd")
    program = guest.start(["tally-top-speed", 100], user="member")
    await_reader(guest, "$IIO")

    second = guest.run(["tally-top-speed", 1], user="member", check=False)
    assert "has a reader already" in second.stderr

    guest.bench("quadrature cnt0 --steps -400 --rate 1000")
    assert re.fullmatch(
        r"-1000 counts a second at -\d+\n100 received, 0 lost\n", program.wait().stdout
    )
