# SPDX-License-Identifier: MIT
# Each folder's build.mk adds its targets. "make V=1" shows the commands.

BUILD := build
VENV := $(BUILD)/venv
VERSION := 0.1.0
JOBS ?= $(shell nproc)

CFLAGS ?= -O2 -g
C_STANDARD := -std=c11 -D_GNU_SOURCE
C_WARNINGS := -Wall -Wextra -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes -Wvla

Q := $(if $(V),,@)
say = @printf '  %-9s %s\n' '$(1)' '$(2)'

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: all install clean

# All that "make" and "make install" need, and so all that a package is built from.
include lib/build.mk daemon/build.mk tools/build.mk fieldbus/build.mk udev/build.mk \
	kernel/build.mk dkms/build.mk debian/build.mk

ifneq ($(wildcard hdl),)
include hdl/build.mk hdl/boards/build.mk hdl/boards/ecp5/build.mk sim/model/build.mk \
	sim/build.mk tests/build.mk bench/build.mk scripts/build.mk
endif

clean:
	rm -rf $(BUILD)
