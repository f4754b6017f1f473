# SPDX-License-Identifier: MIT
"""The binding, and the overlay on Linux's own tree for the ZedBoard."""

import re
import subprocess
import sys
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from tests.harness import TOP

BINDING = TOP / "dts/tallycard,tally.yaml"
OVERLAY = TOP / "dts/zynq-tally.dtso"
LINUX = TOP / "build/linux/source"
BOARD = LINUX / "arch/arm/boot/dts/xilinx/zynq-zed.dts"
MODULE = TOP / "build/kernel/tally/tally.ko"
DT_SCHEMA = Path(sys.executable).parent
CARD, LAMP = "/axi/counter@43c00000", "/led-controller/led-0"


def run(*command, stdin=b""):
    result = subprocess.run(command, input=stdin, capture_output=True)
    assert result.returncode == 0, result.stderr.decode()
    return result.stdout


def complaints(*command, stdin=b""):
    """These tools give status 0 after most of them."""
    result = subprocess.run(command, input=stdin, capture_output=True)
    text = (result.stdout + result.stderr).decode()
    assert text or result.returncode == 0
    return text


def changed(path, old, new):
    text = path.read_text()
    assert old in text
    return text.replace(old, new)


def preprocessed(path):
    return run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", path)


def check_binding(folder, text):
    """Its place must agree with its $id, as in the kernel's tree."""
    (folder / "counter").mkdir()
    (folder / "counter" / BINDING.name).write_text(text)
    return complaints(DT_SCHEMA / "dt-doc-validate", "-u", folder, folder)


def findings(schema, tree):
    """What dtc and dt-validate have against a tree, a line each, without the file's name."""
    text = complaints("dtc", "-I", "dtb", "-O", "dtb", "-o", "/dev/null", tree)
    text += complaints(DT_SCHEMA / "dt-validate", "-s", schema, tree)
    return set(text.replace(str(tree), "").splitlines())


class Board:
    def __init__(self, folder, schema):
        self._schema = schema
        self._base, self._overlay, self.tree = (
            folder / name for name in ("base.dtb", "overlay.dtbo", "tree.dtb")
        )
        run("dtc", "-@", "-o", self._base, stdin=preprocessed(BOARD))
        self._its_own = findings(schema, self._base)

    def apply(self, overlay):
        """Gives what is wrong with the result and was not wrong before."""
        text = complaints("dtc", "-@", "-o", self._overlay, stdin=overlay.encode())
        run("fdtoverlay", "-i", self._base, "-o", self.tree, self._overlay)
        return text + "\n".join(sorted(findings(self._schema, self.tree) - self._its_own))

    def text(self, node, name):
        return run("fdtget", "-t", "s", self.tree, node, name).decode().strip()

    def cells(self, node, name):
        return [int(cell) for cell in run("fdtget", "-t", "u", self.tree, node, name).split()]

    def phandle(self, label):
        return self.cells(self.text("/__symbols__", label), "phandle")[0]


@pytest.fixture(scope="module")
def schema(tmp_path_factory):
    path = tmp_path_factory.mktemp("schema") / "schema.json"
    consumers = LINUX / "Documentation/devicetree/bindings"
    assert complaints(DT_SCHEMA / "dt-mk-schema", "-j", "-o", path, BINDING, consumers) == ""
    return path


@pytest.fixture(scope="module")
def board(tmp_path_factory, schema):
    return Board(tmp_path_factory.mktemp("board"), schema)


def test_the_binding_keeps_the_rules_for_bindings(tmp_path):
    assert check_binding(tmp_path, BINDING.read_text()) == ""


def test_a_binding_that_breaks_them_is_noticed(tmp_path):
    text = changed(BINDING, "additionalProperties: false", "")
    assert "'additionalProperties' is a required property" in check_binding(tmp_path, text)


def test_the_bindings_example_is_valid(tmp_path, schema):
    example = tmp_path / "example.dts"
    example.write_bytes(run(DT_SCHEMA / "dt-extract-example", BINDING))
    tree = example.with_suffix(".dtb")
    run("dtc", "-o", tree, stdin=preprocessed(example))
    assert b"tallycard,tally" in tree.read_bytes()
    assert complaints(DT_SCHEMA / "dt-validate", "-s", schema, tree) == ""


def test_the_overlay_applies_and_is_valid(board):
    assert board.apply(OVERLAY.read_text()) == ""

    assert board.cells(LAMP, "pwms")[0] == board.phandle("tally")
    assert board.cells(CARD, "interrupt-parent") == [board.phandle("intc")]
    provider, clock = board.cells(CARD, "clocks")
    assert provider == board.phandle("clkc")
    clocks = board.text(board.text("/__symbols__", "clkc"), "clock-output-names").split()
    assert clocks[clock] == "fclk0"


def test_the_overlay_asks_for_the_driver(board):
    board.apply(OVERLAY.read_text())
    alias = f"of:NcounterT(null)C{board.text(CARD, 'compatible')}"
    patterns = re.findall(rb"\0alias=([^\0]+)", MODULE.read_bytes())
    assert any(fnmatchcase(alias, pattern.decode()) for pattern in patterns)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("interrupts = <0 29 4>;", "", "'interrupts' is a required property"),
        ("\tclocks = <&clkc 15>;", "clocks = <&clkc 15>, <&clkc 16>;", "is too long"),
        ("#pwm-cells = <3>", "#pwm-cells = <2>", "3 was expected"),
        ("#pwm-cells", "counters = <4>; #pwm-cells", "'counters' does not match"),
        ("3 1000000 0>", "3>", "pwms_property"),
        ("max-brightness = <255>;", "", "'max-brightness' is a required property"),
    ],
)
def test_a_mistake_in_the_overlay_is_noticed(board, old, new, complaint):
    assert complaint in board.apply(changed(OVERLAY, old, new))
