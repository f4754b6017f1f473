# SPDX-License-Identifier: MIT
"""tallyd as stock busctl sees it."""

import json
from typing import NamedTuple

NAME = "org.tallycard.Tally1"
ROOT = "/org/tallycard/Tally1"


class Event(NamedTuple):
    channel: str
    name: str
    card_time: int
    position: int
    timestamp: int
    sequence: int
    count: int


class Bus:
    def __init__(self, guest, user=None):
        self._guest = guest
        self._user = user
        self.card = f"{ROOT}/{guest.expand('$SERIAL')}"

    def busctl(self, verb, channel, *arguments, check=True):
        path = {"store": ROOT, "card": self.card}.get(channel, f"{self.card}/{channel}")
        interface = f"{NAME}.{channel.split('/')[-1].rstrip('0123456789').title()}"
        command = ["busctl", "--json=short", "--", verb, NAME, path, interface, *arguments]
        return self._guest.run(command, user=self._user, check=check)

    def get(self, channel, name):
        return json.loads(self.busctl("get-property", channel, name).stdout)["data"]

    def set(self, channel, name, *value):
        self.busctl("set-property", channel, name, *value)

    def call(self, channel, method, *arguments):
        reply = self.busctl("call", channel, method, *arguments).stdout
        return json.loads(reply)["data"][0] if reply else None

    def refusal(self, verb, channel, *arguments):
        result = self.busctl(verb, channel, *arguments, check=False)
        assert result.status == 1
        return result.stderr


class Monitor:
    """A running `busctl monitor`."""

    def __init__(self, guest):
        self._guest = guest
        self._process = guest.start(["busctl", "--json=short", "monitor", NAME])
        guest.wait_until(lambda: self._ping() and self.messages())

    def _ping(self):
        return self._guest.run(["busctl", "call", NAME, ROOT, "org.freedesktop.DBus.Peer", "Ping"])

    def messages(self, member=None):
        every = [json.loads(line) for line in self._process.stdout.split("\n")[:-1]]
        return [message for message in every if member in (None, message.get("member"))]

    def signals(self, member):
        """Gives the last part of the path, and the arguments."""
        return [(m["path"].split("/")[-1], m["payload"]["data"]) for m in self.messages(member)]

    def events(self):
        return [Event(channel, *data) for channel, data in self.signals("Event")]

    def errors(self):
        return [m["error_name"] for m in self.messages() if m["type"] == "error"]
