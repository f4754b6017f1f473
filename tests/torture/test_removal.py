# SPDX-License-Identifier: MIT
"""The driver and the card come and go, while an encoder turns."""

import time

import pytest

from tests.torture.rounds import CLOCK, ROUNDS

pytestmark = [pytest.mark.no_services, pytest.mark.clock(CLOCK)]


def unbind(guest):
    guest.unbind()


def remove_and_rescan(guest):
    guest.write("$CARD/remove", 1)
    guest.write("/sys/bus/pci/rescan", 1)


@pytest.mark.parametrize("take_away", [unbind, remove_and_rescan])
def test_a_card_that_is_in_use_can_be_taken_away(guest, users, shaft, chance, take_away):
    # Linux 6.1 says this of any chip that goes while its lines are held.
    guest.allow_kernel_warning("REMOVING GPIOCHIP WITH GPIOS STILL REQUESTED")
    for _ in range(ROUNDS):
        users.arrive()
        time.sleep(chance.uniform(0, 0.1))
        take_away(guest)
        users.assert_the_readers_were_told()
        # Their files may be closed before the card is back, or after.
        steps = [users.leave, guest.bind]
        for step in chance.sample(steps, len(steps)):
            step()
    shaft.assert_every_edge_was_counted()


def test_the_module_can_be_reloaded(guest, users, shaft):
    for _ in range(ROUNDS):
        users.arrive()
        users.leave()
        guest.sh("echo 0 >$PWM/unexport; rmmod tally; modprobe tally")
        guest.bind()
    shaft.assert_every_edge_was_counted()
