# SPDX-License-Identifier: MIT
"""The driver builds as any module outside the kernel's tree does."""

import os
import shutil
import subprocess

from tests.harness import TOP


def test_the_top_level_kbuild_needs_only_the_kernel_folder(tmp_path):
    shutil.copy(TOP / "Kbuild", tmp_path)
    shutil.copytree(TOP / "kernel", tmp_path / "kernel")
    # With the project's Makefile beside it, as in a checkout.
    shutil.copy(TOP / "Makefile", tmp_path)

    build = subprocess.run(
        [
            *("make", "-s", f"-j{os.cpu_count()}", "-C", TOP / "build/linux/headers"),
            f"M={tmp_path}",
            # Debian's kernel has no counter subsystem, and BTF would need pahole.
            f"KBUILD_EXTRA_SYMBOLS={TOP}/build/kernel/counter/Module.symvers",
            "CONFIG_DEBUG_INFO_BTF_MODULES=",
            "KCFLAGS=-g0",
            "modules",
        ],
        env={name: value for name, value in os.environ.items() if not name.startswith("MAKE")},
        capture_output=True,
        text=True,
    )
    assert (build.returncode, build.stderr) == (0, "")
    assert b"alias=pci:v00001AF4d000010F0" in (tmp_path / "tally.ko").read_bytes()
    uncompiled = [c.name for c in tmp_path.glob("kernel/*.c") if not c.with_suffix(".o").exists()]
    assert uncompiled == []
