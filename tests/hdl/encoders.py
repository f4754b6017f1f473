# SPDX-License-Identifier: MIT
"""Encoder ports for tests. The encoders recover quickly unless a test is about their timing."""

import pytest

from bench.rig.encoder import EncoderCore

PROTOCOLS = ["ssi", "biss", "endat21", "endat22"]
FASTEST = {"ssi": 13, "biss": 13, "endat21": 64, "endat22": 8}


@pytest.fixture
def plug():
    """Makes ports, and afterwards fails the test if a master broke a rule of its protocol."""
    ports = []

    def make(protocol, device=None, *, quick=True, **settings):
        if protocol != "sincos":
            settings.setdefault("clock_period", FASTEST[protocol])
        if protocol != "sincos" and quick and settings["clock_period"] < 250:
            device = {"recovery": "2us", "rest": "500ns" if "endat" in protocol else 0} | (
                device or {}
            )
            settings.setdefault("gap", 400 if protocol == "ssi" else 1600)
        ports.append(EncoderCore(protocol, device, **settings))
        return ports[-1]

    yield make
    for port in ports:
        assert not port.device.violation, f"{port.device.violation}, with {port.settings}"
