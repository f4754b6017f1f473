# SPDX-License-Identifier: MIT
"""Records a level while a model runs."""

from tests.harness.trace import Waveform


class Watch(Waveform):
    def __init__(self, model, level):
        super().__init__(initial=level())

        def note():
            if level() != self.final:
                self.edges.append((model.tick, level()))

        model.each_tick.append(note)
