# SPDX-License-Identifier: MIT
# A program links CLIENT_SOURCES and LIB_STATIC, with CLIENT_PACKAGES.

CLIENT_SOURCES := $(wildcard fieldbus/client/*.c) daemon/protocol.c daemon/requests.c
CLIENT_PACKAGES := inih libsystemd libudev

LINT_C_SOURCES += $(wildcard fieldbus/client/*.[ch])
