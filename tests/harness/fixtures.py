# SPDX-License-Identifier: MIT
"""The fixtures `guest` and `captures`, and the order of tests that lets them share boots."""

import os
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.harness.guest import Guest
from tests.harness.machine import Machine


class Hardware(NamedTuple):
    cards: int
    clock: int  # 0 for the default of sim/run
    channels: int  # of each kind, or 0 for the default card


USUAL_HARDWARE = Hardware(cards=1, clock=0, channels=0)


def hardware_for(item):
    def marked(name, default):
        marker = item.get_closest_marker(name)
        return int(marker.args[0]) if marker else default

    return Hardware(marked("cards", 1), marked("clock", 0), marked("channels", 0))


def needs_services(item):
    """Finding a card again is most of the cost of a fresh one, so the driver's tests go without."""
    if item.path.parent.name == "kernel":
        return bool(item.get_closest_marker("services"))
    return not item.get_closest_marker("no_services")


def is_in_guest(item):
    return "guest" in getattr(item, "fixturenames", ())


def pytest_itemcollected(item):
    """One worker runs all that shares a rare machine, or a file's fixtures and build folders."""
    if not is_in_guest(item):
        item.add_marker(pytest.mark.xdist_group(f"{item.path.parent.name}.{item.path.stem}"))
    elif (hardware := hardware_for(item)) != USUAL_HARDWARE:
        item.add_marker(pytest.mark.xdist_group("-".join(map(str, hardware))))


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The usual machine comes last: its many short tests let the workers end together."""

    def boot_order(item):
        if not is_in_guest(item):
            return (0,)
        hardware = hardware_for(item)
        return 1, hardware == USUAL_HARDWARE, hardware, not needs_services(item)

    items.sort(key=boot_order)


class MachineKeeper:
    """Keeps one machine at a time, for as long as the tests want its hardware and it is sound."""

    def __init__(self, folders):
        self._folders = folders
        self._machine = None
        self._hardware = None

    def prepare(self, hardware, with_services):
        try:
            if self._machine and self._machine.is_alive and hardware == self._hardware:
                self._machine.call("cards.restore", hardware.cards, with_services)
            else:
                self._boot(hardware)
                self._machine.call("cards.set_services", with_services)
            self._machine.call("files.renew_working_directory")
        except BaseException:
            self.discard()
            raise
        return self._machine

    def discard(self):
        if self._machine:
            self._machine.stop()
        self._machine = None

    def _boot(self, hardware):
        self.discard()
        self._machine = Machine(self._folders.mktemp("guest"), **hardware._asdict())
        self._hardware = hardware
        self._machine.call("cards.bind")


@pytest.fixture(scope="session")
def machine_keeper(tmp_path_factory):
    keeper = MachineKeeper(tmp_path_factory)
    yield keeper
    keeper.discard()


@pytest.fixture
def guest(request, machine_keeper):
    machine = machine_keeper.prepare(hardware_for(request.node), needs_services(request.node))
    log_start = machine.log.stat().st_size
    guest = Guest(machine)
    yield guest

    is_sound = False
    try:
        if machine.is_alive:
            machine.call("processes.kill_all")
            guest.unbind()
            if warnings := guest.kernel_warnings():
                pytest.fail("the kernel warned:\n" + "\n".join(warnings), pytrace=False)
            # Linux 6.1 then never lets go of the chip's number, or of the module.
            is_sound = not any("GPIOS STILL REQUESTED" in line for line in guest.kernel_log())
            machine.call("kernel_log.forget")
    finally:
        # pytest shows this if the test has failed.
        print(machine.log.read_bytes()[log_start:].decode(errors="replace"), end="")
        if not is_sound:
            machine_keeper.discard()


@pytest.fixture(scope="session")
def captures():
    """The folder of recordings of real devices."""
    folder = os.environ.get("CAPTURES")
    if not folder:
        pytest.skip("CAPTURES does not name a folder of recordings")
    assert Path(folder).is_dir(), f"CAPTURES={folder} is not a folder"
    return Path(folder).resolve()
