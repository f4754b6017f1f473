# SPDX-License-Identifier: MIT
"""Programs that have a card's devices open."""

from tests.kernel.gpio_tools import GpioTools
from tests.kernel.streams import device_node, enable_buffer

EXPORT_PWM = """cd $PWM; echo 0 >export; cd pwm0
echo 2000000 >period; echo 500000 >duty_cycle; echo 1 >enable"""


class Users:
    """Readers of every stream, an exported PWM, GPIO requests and an open attribute."""

    def __init__(self, guest):
        enable_buffer(guest, "$IIO", 128)
        enable_buffer(guest, "$IIO_EVENTS", 128)
        streams = [device_node(guest, each) for each in ("$IIO", "$IIO_EVENTS", "$COUNTER")]
        self._readers = [guest.start(["cat", node]) for node in streams]
        guest.sh(EXPORT_PWM)
        gpio = GpioTools(guest)
        self._holders = [
            gpio.hold(io0=1),
            gpio.monitor("cnt3_a", 10**9),
            guest.start(f"exec sleep infinity <{device_node(guest, '$PTP')} 3<$PWM/pwm0/period"),
            guest.start(["tail", "-f", "-s", "0.05", "$COUNTER/count3/count"]),
        ]
        guest.wait_until(lambda: self._readers[0].stdout_bytes)
        assert all(reader.is_running for reader in self._readers)

    def assert_the_readers_were_told(self):
        for reader in self._readers:
            assert "No such device" in reader.wait(check=False).stderr

    def leave(self):
        for user in (*self._readers, *self._holders):
            user.stop()
