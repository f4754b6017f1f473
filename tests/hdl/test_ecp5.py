# SPDX-License-Identifier: MIT
"""What `make fpga` builds from the ECP5's own cells is proved equal to what the tests simulate."""

import subprocess

import pytest

from scripts import yosys

ECP5 = "hdl/boards/ecp5"
CELLS = "logger -nowarn tri-state; read_verilog -defer -D NO_INCLUDES +/ecp5/cells_sim.v"
SCRATCH = "build/ecp5"


def prove_equal(plain, special, top, ticks=1, conditions=""):
    """Both scripts leave a module named `top`."""
    yosys.run(f"""
        {plain}; proc; flatten; rename {top} plain; design -stash plain
        {special}; {CELLS}; hierarchy -top {top}; proc; flatten -wb; rename {top} special
        design -copy-from plain plain
        miter -equiv -flatten -make_outputs plain special miter; hierarchy -top miter
        sat -verify -seq {ticks} -prove-skip {ticks - 1} -prove trigger 0 {conditions}
    """)


def module(path, top, **parameters):
    choices = " ".join(f"-set {key} {value}" for key, value in parameters.items())
    return f"read_verilog -sv {path}; chparam {choices} {top}"


@pytest.mark.parametrize("width", [5, 16, 20, 36, 40])
def test_countdown(width):
    # A load can bring any count about, so one further tick covers every step.
    top = "tally_countdown"
    prove_equal(
        module(f"hdl/common/{top}.sv", top, Width=width),
        module(f"{ECP5}/{top}.sv", top, Width=width),
        top,
        ticks=3,
        conditions="-set-at 1 in_load_i 1",
    )


def prove_pick(groups, conditions):
    top = "tally_pick"
    prove_equal(
        module(f"hdl/signal/{top}.sv", top, Groups=groups),
        module(f"{ECP5}/{top}.sv", top, Groups=groups),
        top,
        conditions=conditions,
    )


@pytest.mark.parametrize("groups", [16, 64, 128])
def test_pick(groups):
    prove_pick(groups, "")


def test_pick_with_a_last_eight_that_is_not_full():
    for index in (0, 47, 48, 49):
        prove_pick(50, f"-set in_index_i {index}")


def test_the_proof_sees_a_difference():
    with pytest.raises(subprocess.CalledProcessError):
        prove_pick(50, "-set in_index_i 50")


@pytest.mark.parametrize("sign", ["", "signed"])
@pytest.mark.parametrize("widths", [(64, 64), (36, 36), (17, 40)])
def test_comparisons(sign, widths):
    (yosys.ROOT / SCRATCH).mkdir(parents=True, exist_ok=True)
    (yosys.ROOT / SCRATCH / "compare.v").write_text(f"""
        module compare (input {sign} [{widths[0] - 1}:0] a, input {sign} [{widths[1] - 1}:0] b,
                        output [4:0] y);
          assign y = {{a < b, a <= b, a > b, a >= b, a == b}};
        endmodule
    """)
    plain = f"read_verilog {SCRATCH}/compare.v"
    mapped = f"{plain}; techmap -map {ECP5}/compare_map.v; select -assert-none t:$lt t:$ge"
    prove_equal(plain, mapped, "compare")
