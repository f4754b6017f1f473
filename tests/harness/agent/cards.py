# SPDX-License-Identifier: MIT
"""Binds and unbinds the driver, and keeps the variables that name its devices."""

import glob
import os
import re
import subprocess
import time
from pathlib import Path

import daemon

DRIVER = Path("/sys/bus/pci/drivers/tally")
PCI_ID = "PCI_ID=1AF4:10F0"
IIO_VARIABLES = {"tally": "IIO", "tally-events": "IIO_EVENTS"}
UDEV_QUEUE = Path("/run/udev/queue")
UDEV_UNITS = ["systemd-udevd-kernel.socket", "systemd-udevd-control.socket", "systemd-udevd"]
TIMEOUT = 50

variables = {}
has_services = True


def expand(text):
    def value(match):
        return variables.get(match[1] or match[2], match[0])

    return re.sub(r"\$(?:(\w+)|\{(\w+)\})", value, text)


def devices():
    if moved := sorted(Path("/sys/bus/platform/devices").glob("tally.*")):
        return moved
    every = sorted(Path("/sys/bus/pci/devices").iterdir())
    return [device for device in every if PCI_ID in (device / "uevent").read_text()]


def is_bound(device):
    return (device / "driver").exists()


def serial_of(device):
    return (device / "tally/serial").read_text().strip()


def names_of(device):
    yield "CARD", str(device)
    if not is_bound(device):
        return
    yield "SERIAL", serial_of(device)
    for path in glob.glob(f"{device}/counter[0-9]*"):
        yield "COUNTER", f"/sys/bus/counter/devices/{os.path.basename(path)}"
    for path in glob.glob(f"{device}/pwm/pwmchip*"):
        yield "PWM", f"/sys/class/pwm/{os.path.basename(path)}"
    for path in device.glob("ptp/ptp*"):
        yield "PTP", f"/sys/class/ptp/{path.name}"
    for path in device.glob("iio:device*"):
        if name := IIO_VARIABLES.get((path / "name").read_text().strip()):
            yield name, f"/sys/bus/iio/devices/{path.name}"


def renew_variables():
    for index, device in enumerate(devices()):
        variables.update((f"{name}{index or ''}", value) for name, value in names_of(device))
    os.environ.update(variables)


def await_daemon(serials, present):
    deadline = time.monotonic() + TIMEOUT
    # The daemon hears from udev, and asking it any sooner would take the processor from udev.
    while UDEV_QUEUE.exists() or any(daemon.has_card(serial) != present for serial in serials):
        if time.monotonic() > deadline:
            raise TimeoutError(f"tallyd has not {'found' if present else 'let go of'} {serials}")
        time.sleep(0.02)


def unbind():
    bound = [device for device in devices() if is_bound(device)]
    serials = [serial_of(device) for device in bound]
    for device in bound:
        (device / "driver/unbind").write_text(device.name)
    if daemon.is_running():
        await_daemon(serials, present=False)


def bind():
    for device in devices():
        if not is_bound(device):
            (device / "subsystem/drivers/tally/bind").write_text(device.name)
    if daemon.is_running():
        # udev passes on a card's "bind" only after the events of its children.
        await_daemon([serial_of(device) for device in devices()], present=True)
    elif has_services:
        subprocess.run(["udevadm", "settle"], check=True)
    renew_variables()


def set_services(wanted):
    """Starts or stops udev and the daemon."""
    global has_services
    if wanted:
        if not has_services:
            subprocess.run(["systemctl", "start", *UDEV_UNITS], check=True)
        daemon.ensure_running()
    elif has_services:
        daemon_unit = ["tallyd"] if daemon.is_installed else []
        subprocess.run(["systemctl", "stop", *daemon_unit, *UDEV_UNITS], check=True)
    has_services = wanted


def restore(count, with_services):
    """Brings back cards that are unbound, even if a test removed them or their driver."""
    subprocess.run(["tally-bench", "reset", "--hold"], check=True)
    daemon.forget_stored_sets()
    set_services(with_services)
    if len(devices()) < count:
        Path("/sys/bus/pci/rescan").write_text("1")
    if not DRIVER.exists():
        subprocess.run(["modprobe", "tally"], check=True)
    bind()
    subprocess.run(["tally-bench", "time"], check=True, stdout=subprocess.DEVNULL)
