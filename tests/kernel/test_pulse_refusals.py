# SPDX-License-Identifier: MIT
"""An impossible waveform is refused with its reason, and the running one does not notice."""

from errno import EINVAL, ENODEV, ERANGE

from tests.kernel.channels import PULSE_PARAMETERS, Io, Pulse, Watchdog, pulse_channels
from tests.kernel.parameter_sets import PARAMETERS, pack
from tests.kernel.probes import shape_of

IO0, NO_SUCH_IO, NO_SUCH_LINE = 0x03_00_00, 0x03_09_00, 0x02_00_70
RESTART = 1


def blame(guest, records):
    """The errno, and the channel and parameter that parameters_error gives a reason for."""
    error = guest.write_errno(PARAMETERS, pack(records))
    if not error:
        return "accepted"
    kind, channel, id_, _reason = guest.read("$CARD/tally/parameters_error").split(maxsplit=3)
    assert int(kind) == Pulse.KIND
    return error, int(channel), PULSE_PARAMETERS[int(id_)]


def test_an_impossible_set_names_its_fault_and_harms_nothing(guest):
    first, pulse, third, fourth = pulse_channels(guest)
    pulse.set(mode="pwm", period=100, high_time=30, enable=1)
    before = guest.get(PARAMETERS)
    with guest.tracing(pulse.p, pulse.d, then=300) as trace:
        for settings, error, at_fault in [
            ({"period": 1, "high_time": 1}, ERANGE, "period"),
            ({"period": 501 * guest.clock}, ERANGE, "period"),
            ({"period": 29}, EINVAL, "high_time"),
            ({"period": None}, EINVAL, "enable"),
            ({"high_time": None}, EINVAL, "enable"),
            ({"frequency": guest.clock / 2 + 1, "duty": 0.5}, ERANGE, "frequency"),
            ({"frequency": 0}, ERANGE, "frequency"),
            ({"mode": "frequency", "frequency": 1e-9}, ERANGE, "frequency"),
            ({"duty": 1.000000001}, ERANGE, "duty"),
            ({"low_time": 10, "duty": 0.5}, EINVAL, "low_time"),
            ({"low_time": 0, "high_time": 1}, ERANGE, "low_time"),
            ({"min_pulse": 51}, EINVAL, "min_pulse"),
            ({"cycle": 0.1}, ERANGE, "cycle"),
            ({"cycle": 100, "frequency": 100}, EINVAL, "cycle"),
            ({"mode": "unused"}, EINVAL, "enable"),
            ({"mode": "pulse", "duty": 0.5}, EINVAL, "enable"),
            ({"mode": "train", "pulses": 0}, ERANGE, "pulses"),
            ({"mode": "train", "pulses": 2**32}, ERANGE, "pulses"),
            ({"mode": "train", "high_time": 0}, EINVAL, "high_time"),
            ({"mode": "train", "min_pulse": 31}, EINVAL, "high_time"),
            ({"mode": "steps", "duty": 1}, EINVAL, "duty"),
            ({"mode": "steps", "when_busy": RESTART}, EINVAL, "when_busy"),
            ({"mode": "steps", "setup_time": guest.clock}, ERANGE, "setup_time"),
            ({"mode": "delay"}, EINVAL, "enable"),
            ({"mode": "delay", "input": IO0, "trigger": IO0}, EINVAL, "trigger"),
            ({"mode": "delay", "input": IO0, "gate": IO0}, EINVAL, "gate"),
            ({"mode": "delay", "input": IO0, "software_gate": 0}, EINVAL, "software_gate"),
            ({"trigger": NO_SUCH_IO}, ENODEV, "trigger"),
            ({"pin_d": NO_SUCH_LINE}, EINVAL, "pin_d"),
            ({"mode": "steps", "dead_time": 1}, EINVAL, "dead_time"),
            ({"dead_time": 50}, EINVAL, "dead_time"),
            ({"mode": "frequency", "duty": 0, "dead_time": 50}, EINVAL, "dead_time"),
            ({"mode": "train", "dead_time": 30}, EINVAL, "dead_time"),
            ({"period": 2, "high_time": 1, "dead_time": 5}, EINVAL, "dead_time"),
        ]:
            outcome = blame(guest, pulse.records(**settings))
            assert outcome == (error, pulse.index, at_fault), settings

        stop = pulse.records(enable=0)
        assert blame(guest, stop + first.records(mode="parallel")) == (EINVAL, 0, "mode")
        both = third.records(mode="parallel") + fourth.records(mode="parallel")
        assert blame(guest, stop + both) == (EINVAL, 3, "mode")
        for member in (third, fourth):
            pair = member.records(pin_p=IO0) + fourth.records(mode="parallel")
            assert blame(guest, stop + pair) == (EINVAL, 3, "mode")

    assert [shape_of(waveform) for waveform in trace.values()] == [(100, 30), 0]
    assert guest.get(PARAMETERS) == before


def test_bad_text_and_actions_that_cannot_act_harm_nothing(guest):
    pulse, unused, manual, delay = pulse_channels(guest)
    io, watchdog = Io(guest), Watchdog(guest)
    pulse.set(mode="pwm", period=100, high_time=30, enable=1)
    manual.set(mode="manual", enable=1)
    delay.set(mode="delay", input="io0", enable=1)
    before = guest.get(PARAMETERS)
    with guest.tracing(pulse.p, then=300) as trace:
        for channel, name, value, error in [
            (pulse, "mode", "sine", EINVAL),
            (pulse, "mode", "none", EINVAL),
            (pulse, "enable", 2, ERANGE),
            (pulse, "period", "1ms", EINVAL),
            (pulse, "period", -100, ERANGE),
            (pulse, "high_time", 101, EINVAL),
            (pulse, "frequency", "1e3", EINVAL),
            (pulse, "frequency", "-1", ERANGE),
            (pulse, "frequency", "1.0000000001", EINVAL),
            (pulse, "frequency", 10**10, ERANGE),
            (pulse, "duty", 25, ERANGE),
            (pulse, "trigger", "io8", EINVAL),
            (pulse, "current_step", 0, ERANGE),
            (pulse, "events", 256, ERANGE),
            (pulse, "flags", 256, EINVAL),
            (pulse, "action", "feed", EINVAL),
            (unused, "action", "start", EINVAL),
            (manual, "action", "start", EINVAL),
            (delay, "action", "retrigger", EINVAL),
            (io, "drive", "sideways", EINVAL),
            (io, "reaction", "none", EINVAL),
            (watchdog, "timeout", 1, ERANGE),
            (watchdog, "timeout", 501 * guest.clock, ERANGE),
            (watchdog, "stop", "pulse4.out", EINVAL),
        ]:
            assert channel.write_errno(name, value) == error, (channel.name, name, value)
    assert shape_of(trace[pulse.p]) == (100, 30)
    assert guest.get(PARAMETERS) == before
