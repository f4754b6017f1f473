# SPDX-License-Identifier: MIT
"""The Debian packages, in a guest that has nothing else of this project but the bench."""

import io
import os
import shutil
import struct
import subprocess
import tarfile

import pytest

from tests.harness import TOP
from tests.harness.machine import BOOT, KERNEL_SUFFIX

INSTALLED = TOP / f"build/installed{KERNEL_SUFFIX}.squashfs"
PACKAGES = "tallycard tallycard-canopen tallycard-dkms libtally0 libtally-dev"
# It asks for no service, so those that run are the ones that the packages enabled.
AGENT_UNIT = b"""[Unit]
Wants=systemd-udev-settle.service
After=systemd-udev-settle.service multi-user.target
[Service]
ExecStart=/usr/local/bin/tally-agent
"""
PRELUDE = """
as_member() { runuser -u member -- "$@"; }
for try in $(seq 300); do tallyctl get counter0.position >/dev/null 2>&1 && break; sleep 0.2; done
"""


class Computer:
    """Each run is a boot. /var/lib/tallyd lasts from one to the next, as it would on a disk."""

    def __init__(self, folder):
        self._folder = folder
        self.share = folder / "share"
        self.share.mkdir()
        (folder / "debian.squashfs").symlink_to(INSTALLED)
        for name in ("vmlinux", "initramfs.cpio"):
            (folder / name).symlink_to(BOOT / name)

    def boot(self, script):
        self._pack_layer()
        script = f"{PRELUDE}{script}\ntar -cf /mnt/share/disk.tar -C / var/lib/tallyd"
        result = subprocess.run(
            [TOP / "sim/run", f"--share={self.share}", "--", "sh", "-ec", script],
            env={**os.environ, "SIM_GUEST": str(self._folder), "SIM_CARD_YIELDS": "1"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=1200,
        )
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout.splitlines()

    def _pack_layer(self):
        layer = self._folder / "layer.tar"
        layer.unlink(missing_ok=True)
        if (self.share / "disk.tar").exists():
            shutil.copy(self.share / "disk.tar", layer)
        with tarfile.open(layer, "a") as archive:

            def add(name, data=b"", **fields):
                entry = tarfile.TarInfo(name)
                for field, value in {"size": len(data), "mode": 0o755, **fields}.items():
                    setattr(entry, field, value)
                archive.addfile(entry, io.BytesIO(data))

            add("mnt/share", type=tarfile.DIRTYPE)
            for name in ("tally-agent", "tally-bench"):
                add(f"usr/local/bin/{name}", (TOP / "build/guest" / name).read_bytes())
            units = "etc/systemd/system"
            add(f"{units}/tally-agent.service", AGENT_UNIT, mode=0o644)
            wanted = f"{units}/graphical.target.wants/tally-agent.service"
            add(wanted, type=tarfile.SYMTYPE, linkname="../tally-agent.service")
        pack = '. "$0"; pack_image "$1"'
        with layer.open() as source:
            image = self._folder / "project.squashfs"
            command = ["bash", "-ec", pack, TOP / "sim/guest/image.sh", image]
            subprocess.run(command, stdin=source, check=True)


def test_a_member_counts_streams_and_finds_the_stored_set_after_a_reboot(tmp_path):
    computer = Computer(tmp_path)
    first = computer.boot("""
        as_member tallyctl store bottles /usr/share/tallycard/examples/encoder-and-pwm.ini
        as_member tallyctl startup bottles
        as_member tallyctl get counter0.compare0
        for module in tally counter; do dirname "$(modinfo --filename $module)"; done
        uname -r""")
    assert first[-4:-1] == ["none", *[f"/lib/modules/{first[-1]}/updates/dkms"] * 2]

    second = computer.boot(f"""
        as_member tallyctl get counter0.compare0
        tally-bench quadrature cnt0 --steps 1000
        as_member cat /sys/bus/counter/devices/counter0/count0/count
        as_member iio_readdev -b 4 -s 4 tally count0 >/mnt/share/samples
        as_member busctl tree org.tallycard.Images1 >/dev/null
        dmesg --level=emerg,alert,crit,err,warn >/mnt/share/warnings

        dpkg --purge {PACKAGES} >&2
        systemctl is-active tallyd || true
        find /lib/modules/*/updates /usr/libexec/tallycard /usr/src/tallycard-* -type f || true
        grep compare0 /var/lib/tallyd/bottles.ini | tail -n 1""")
    assert second == ["500", "1000", "inactive", "compare0 = 500"]
    assert struct.unpack("<4q", (computer.share / "samples").read_bytes()) == (1000,) * 4
    warnings = (computer.share / "warnings").read_text()
    assert "Call Trace" not in warnings
    assert "tally 0000:" not in warnings


@pytest.fixture
def add_counter(tmp_path):
    """Runs what DKMS runs first, for a kernel with that line in its configuration."""
    shutil.copytree(TOP / "dkms", tmp_path, dirs_exist_ok=True)

    def run(configuration):
        (tmp_path / ".config").write_text(f"CONFIG_PWM=y\n{configuration}\n")
        command = ["./add-counter", "6.6.9-1-amd64", ".", "."]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    return run


def built_modules(folder):
    script = 'kernel_source_dir=.; . ./dkms.conf.in; echo "${BUILT_MODULE_NAME[*]}"'
    return subprocess.check_output(["bash", "-ec", script], cwd=folder, text=True).split()


@pytest.mark.parametrize("value", "ym")
def test_a_kernel_with_a_counter_subsystem_keeps_its_own(tmp_path, add_counter, value):
    assert add_counter(f"CONFIG_COUNTER={value}").returncode == 0
    assert (tmp_path / "Kbuild").read_text() == "obj-m := tally/\n"
    assert built_modules(tmp_path) == ["tally"]


def test_a_missing_kernel_source_is_named_with_its_remedy(tmp_path, add_counter):
    result = add_counter("# CONFIG_COUNTER is not set")
    assert result.returncode == 1
    assert "apt install linux-source-6.6 && dkms autoinstall -k 6.6.9-1-amd64" in result.stderr
    assert built_modules(tmp_path) == ["tally", "counter"]


def test_make_install_stays_under_its_destination_and_prefix(tmp_path):
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    command = ["make", "-s", "install", f"DESTDIR={tmp_path}", "PREFIX=/opt/t"]
    subprocess.run(command, cwd=TOP, env=environment, check=True, stdout=subprocess.DEVNULL)

    files = [path.relative_to(tmp_path) for path in tmp_path.rglob("*") if path.is_file()]
    elsewhere = {str(path.parent) for path in files if not path.is_relative_to("opt/t")}
    assert elsewhere == {"etc/dbus-1/system.d"}
    unit = (tmp_path / "opt/t/lib/systemd/system/tallyd.service").read_text()
    assert "ExecStart=/opt/t/libexec/tallycard/tallyd\n" in unit
    assert (tmp_path / "opt/t/libexec/tallycard/tallyd").exists()
