# SPDX-License-Identifier: MIT
"""System tests run on the host and reach into the guest of sim/run through the `guest` fixture.

    @pytest.mark.clock(125_000_000)     # optional, as are the marks cards(2) and channels(8)
    def test_example(guest):
        guest.bench("quadrature cnt0 --steps 1000")
        assert guest.read("$COUNTER/count0/count") == "1000"
        assert guest.write_errno("$COUNTER/count0/ceiling", "many") == errno.EINVAL

        assert "counter0" in guest.run(["tallyctl", "status"], user="member").stdout
        assert guest.sh("echo 0 > $COUNTER/count0/count", user="stranger", check=False).status

        monitor = guest.start("busctl monitor org.tallycard.Tally1")
        guest.wait_until(lambda: "Monitoring" in monitor.stderr)

        with guest.tracing("pwm0_p", then="1ms") as trace:
            guest.write("$PWM/pwm0/enable", 1)
        assert set(trace["pwm0_p"].high_times) == {250}     # ticks

$CARD, $COUNTER, $PWM, $PTP, $IIO, $IIO_EVENTS and $SERIAL name the first card's sysfs folders and
serial number, in paths, in argument lists and in scripts. $CARD1, $COUNTER1... name the second's.

Each test starts with a card fresh from reset, a newly bound driver, the daemon up, no stored set
and an empty working directory. Whatever it started is killed when it ends. A kernel warning fails
it, unless it called `guest.allow_kernel_warning()`. Tests with the same markers share a boot.
Those in tests/kernel have neither udev nor the daemon, unless marked `services`.
"""

from tests.harness.guest import Guest, Process, Result
from tests.harness.machine import TOP, GuestError
from tests.harness.trace import Trace, Waveform

__all__ = [
    "TOP",
    "Guest",
    "GuestError",
    "Process",
    "Result",
    "Trace",
    "Waveform",
]
