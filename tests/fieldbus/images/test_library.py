# SPDX-License-Identifier: MIT
"""libtally-images and tally-turck-set, which need no card for this."""

import os
import re
import subprocess

import pytest

from tests.fieldbus.images.images import DEFAULT_PARAMETERS
from tests.harness import TOP


def run(*command, stdin=None, check=True, **environment):
    options = {"cwd": TOP, "env": os.environ | environment, "text": True, "capture_output": True}
    return subprocess.run(command, input=stdin, check=check, **options)


def test_exactly_the_headers_functions_are_exported_and_versioned():
    (library,) = (TOP / "build").glob("libtally-images.so.*")
    exported = re.findall(r" T (\S+)", run("nm", "-D", "--defined-only", library).stdout)
    declared = re.findall(r"\b(tally_\w+)\(", (TOP / "fieldbus/images/tally-images.h").read_text())
    assert set(exported) == {f"{name}@@TALLY_IMAGES_1" for name in declared}


def test_the_example_builds_from_the_installed_files_with_pkg_config(tmp_path):
    run("make", "install-images-lib", f"PREFIX={tmp_path}", MAKEFLAGS="")
    query = ["pkg-config", "--cflags", "--libs", "libtally-images"]
    flags = run(*query, PKG_CONFIG_PATH=f"{tmp_path}/lib/pkgconfig").stdout.split()
    program = tmp_path / "example"
    run("cc", "-Wpedantic", "-Werror", "examples/turck-count.c", *flags, "-o", program)
    result = run(
        *(program, "0", "1"),
        check=False,
        LD_LIBRARY_PATH=f"{tmp_path}/lib",
        DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={tmp_path}/no-bus",
    )
    assert (result.returncode, "cannot connect to the system bus" in result.stderr) == (1, True)


def test_a_parameter_block_becomes_a_set_in_normal_form():
    block = "a6 55 34 00 00 80 32 21 3f 0f 28 21 40 60 61 70"
    text = run("build/tally-turck-set", "--index", "1", *block.split()).stdout
    remarks, *sections = text.split("\n\n")
    assert "AUX_REG1 reads register 0x28" in remarks
    assert "\n\n".join(sections) == run("build/tallyctl", "check", "-", stdin=text).stdout

    counter2, _, pulse2, pulse3 = (set(section.splitlines()) for section in sections)
    assert counter2 >= {
        *("[counter2]", "input-a = !cnt2_a", "filter = 16us", "main-direction = up"),
        *("latch = !cnt2_z", "latch-reloads = yes", "measure = period", "output0 = above"),
        *("threshold = low", "pull-up = yes", "hysteresis = 10"),
    }
    assert pulse2 >= {"mode = train", "period = 1ms", "high-time = 500us", "p-substitute = yes"}
    assert "mode = manual" in pulse3


@pytest.mark.parametrize("separator", ["", ":", ", 0x", ";", "\r\n"])
def test_the_bytes_may_be_written_in_other_ways(separator):
    typed = run("build/tally-turck-set", DEFAULT_PARAMETERS.upper().replace(" ", separator))
    assert typed.stdout == run("build/tally-turck-set", DEFAULT_PARAMETERS).stdout


@pytest.mark.parametrize(
    ("arguments", "status", "reason"),
    [
        ([DEFAULT_PARAMETERS[3:]], 1, "has 16 bytes, not 15"),
        ([DEFAULT_PARAMETERS, "00"], 1, "has 16 bytes, not 17"),
        ([DEFAULT_PARAMETERS, "0"], 1, '"0" is not pairs of hexadecimal digits'),
        ([DEFAULT_PARAMETERS.replace("10 3f", "60 3f")], 1, 'channel 2: "mode Z" has a reserved'),
        (["--index", "4", DEFAULT_PARAMETERS], 1, "no card has a module 4"),
        (["--index", "one", DEFAULT_PARAMETERS], 2, "Usage"),
        ([], 2, "Usage"),
    ],
)
def test_a_bad_block_is_refused_with_its_cause(arguments, status, reason):
    result = run("build/tally-turck-set", *arguments, check=False)
    assert (result.returncode, result.stdout, reason in result.stderr) == (status, "", True)
