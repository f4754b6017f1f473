# SPDX-License-Identifier: MIT
"""A counter channel as docs/counting.md and docs/measuring.md describe it.

It knows the user's settings and nothing of registers. Each part notes in `seen` the rules that it
has applied, so that a test can tell what its stimulus reached.
"""
