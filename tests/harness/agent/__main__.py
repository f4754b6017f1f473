# SPDX-License-Identifier: MIT
"""Runs in the guest, and answers the pickled calls that the harness sends to its standard input."""

import os
import pickle
import sys

import cards
import files
import kernel_log
import processes

MODULES = {module.__name__: module for module in (cards, files, kernel_log, processes)}


def answer(value):
    sys.stdout.buffer.write(pickle.dumps(value))
    sys.stdout.buffer.flush()


def main():
    os.umask(0o022)
    answer("ready")
    while sys.stdin.buffer.peek(1):
        name, arguments = pickle.load(sys.stdin.buffer)
        module, function = name.split(".")
        try:
            outcome = True, getattr(MODULES[module], function)(*arguments)
        except Exception as error:
            outcome = False, error
        answer(outcome)


main()
