# SPDX-License-Identifier: MIT
# Each folder of tests that has something to build says so in a build.mk of its own.

include $(wildcard tests/*/build.mk)
