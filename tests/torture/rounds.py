# SPDX-License-Identifier: MIT
"""How long the torture lasts, and what chance brings."""

import os

ROUNDS = int(os.environ.get("TORTURE_ROUNDS", "2"))
SEED = int(os.environ.get("TORTURE_SEED", "1"))
# For what takes a restart of a service each time.
SLOW_ROUNDS = max(2, ROUNDS // 20)
# Simulating the usual clock takes half a core, which the guest has more use for.
CLOCK = 20_000
