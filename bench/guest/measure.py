# SPDX-License-Identifier: MIT
"""Runs in the guest. Each line of input names a measurement, and gets its result in JSON."""

import importlib
import json
import sys

for line in sys.stdin:
    name, *arguments = line.split()
    module, _, function = name.rpartition(".")
    result = getattr(importlib.import_module(module), function)(*arguments)
    print(json.dumps(result), flush=True)
