#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A client of tallyd, to import or to run. It needs Debian's python3-dbus-fast.

It learns every type from introspection. A TARGET is "store", "card" or a channel, and
arguments are JSON unless the daemon wants a string.

    tally_client.py get counter0 Position
    tally_client.py set counter0 Compare0 '[500]'
    tally_client.py call store StoreSet bottles "$(cat machine.ini)"
    tally_client.py call card Switch bottles false
    tally_client.py watch 3
"""

import argparse
import asyncio
import json
import sys
from collections.abc import AsyncIterator
from typing import Any, NamedTuple

from dbus_fast import BusType, DBusError, Message, MessageType, Variant
from dbus_fast.aio import MessageBus
from dbus_fast.introspection import Interface

NAME = "org.tallycard.Tally1"
ROOT = "/org/tallycard/Tally1"
PROPERTIES = "org.freedesktop.DBus.Properties"
BUS_ITSELF = "org.freedesktop.DBus"


class Event(NamedTuple):
    channel: str
    name: str
    card_time: int
    position: int
    timestamp: int
    sequence: int
    times: int  # more than 1 where events were merged


class Change(NamedTuple):
    channel: str
    settings: dict[str, Any]


async def request(bus: MessageBus, message: Message) -> Any:
    reply = await bus.call(message)
    assert reply
    if reply.message_type == MessageType.ERROR:
        raise DBusError(reply.error_name or "", reply.body[0] if reply.body else "")
    return reply.body[0] if reply.body else None


class Target:
    """The store, a card or a channel."""

    def __init__(self, bus: MessageBus, path: str, interface: Interface) -> None:
        self._bus = bus
        self._path = path
        self._interface = interface.name
        self.properties = {each.name: each.signature for each in interface.properties}
        self.methods = {
            each.name: [str(argument.signature) for argument in each.in_args]
            for each in interface.methods
        }

    async def _call(self, interface: str, method: str, signature: str, *body: Any) -> Any:
        message = Message(NAME, self._path, interface, method, signature=signature, body=[*body])
        return await request(self._bus, message)

    async def get(self, name: str) -> Any:
        return (await self._call(PROPERTIES, "Get", "ss", self._interface, name)).value

    async def set(self, name: str, value: Any) -> None:
        variant = Variant(self.properties[name], value)
        await self._call(PROPERTIES, "Set", "ssv", self._interface, name, variant)

    async def call(self, method: str, *arguments: Any) -> Any:
        return await self._call(self._interface, method, "".join(self.methods[method]), *arguments)


class Tally:
    def __init__(self, bus: MessageBus, serial: str | None = None) -> None:
        self._bus = bus
        self._serial = serial

    async def serials(self) -> list[str]:
        return sorted(node.name or "" for node in (await self._bus.introspect(NAME, ROOT)).nodes)

    async def _card_path(self) -> str:
        serials = [each for each in await self.serials() if self._serial in (None, each)]
        if len(serials) != 1:
            raise ValueError(f"{len(serials)} cards fit: choose one by its serial")
        return f"{ROOT}/{serials[0]}"

    async def target(self, name: str) -> Target:
        path = ROOT if name == "store" else await self._card_path()
        if name not in ("store", "card"):
            path += f"/{name}"
        interfaces = (await self._bus.introspect(NAME, path)).interfaces
        return Target(self._bus, path, next(i for i in interfaces if i.name.startswith(NAME)))

    async def subscribe(self) -> AsyncIterator[Event | Change]:
        """Gives the card's events and changes of settings from now on."""
        signals: asyncio.Queue[Message] = asyncio.Queue()
        card = await self._card_path()

        def keep(message: Message) -> None:
            # Anyone can address a message to us. The bus vouches only for a broadcast's sender.
            if not message.destination and (message.path or "").startswith(card):
                signals.put_nowait(message)

        async def news() -> AsyncIterator[Event | Change]:
            while message := await signals.get():
                channel = (message.path or "").removeprefix(card).lstrip("/") or "card"
                if message.member == "Event":
                    yield Event(channel, *message.body)
                elif message.member == "PropertiesChanged":
                    yield Change(channel, {key: v.value for key, v in message.body[1].items()})

        self._bus.add_message_handler(keep)
        rule = f"type='signal',sender='{NAME}',path_namespace='{card}'"
        add_match = Message(
            BUS_ITSELF, "/org/freedesktop/DBus", BUS_ITSELF, "AddMatch", signature="s", body=[rule]
        )
        await request(self._bus, add_match)
        return news()


def parse(signature: str, word: str) -> Any:
    return word if signature == "s" else json.loads(word)


async def watch(tally: Tally, count: int) -> None:
    news = await tally.subscribe()
    print("Listening.", file=sys.stderr, flush=True)
    for _ in range(count):
        print(json.dumps((await anext(news))._asdict()), flush=True)


async def run(serial: str | None, command: str, words: list[str]) -> Any:
    tally = Tally(await MessageBus(bus_type=BusType.SYSTEM).connect(), serial)
    match command, words:
        case "list", []:
            return await tally.serials()
        case "watch", [count]:
            return await watch(tally, int(count))
        case "get", [name, member]:
            return await (await tally.target(name)).get(member)
        case "set", [name, member, word]:
            target = await tally.target(name)
            return await target.set(member, parse(target.properties[member], word))
        case "call", [name, member, *rest]:
            target = await tally.target(name)
            signatures = target.methods[member]
            if len(rest) != len(signatures):
                raise ValueError(f"{member} takes these arguments: {signatures}")
            return await target.call(member, *map(parse, signatures, rest))
    raise ValueError(f"{command} takes other arguments: see --help")


def main() -> str | None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--card", metavar="SERIAL")
    parser.add_argument("command", choices=["list", "get", "set", "call", "watch"])
    parser.add_argument("words", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    try:
        result = asyncio.run(run(options.card, options.command, options.words))
    except DBusError as error:
        return f"{error.type}: {error.text}"
    except KeyError as error:
        return f"that target has no member {error}"
    except (OSError, TypeError, ValueError) as error:
        return str(error)
    if result is not None:
        print(json.dumps(result))
    return None


if __name__ == "__main__":
    sys.exit(main())
