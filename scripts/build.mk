# SPDX-License-Identifier: MIT
# Set-up, the tour, the tests and lint. This is read last, so that it sees what the others add to
# TEST_PREREQUISITES, UNIT_TESTS, LINT_TARGETS, LINT_C_SOURCES and LINT_C_FLAGS.
#
# Each goal sets up first and then runs make again, which only then finds the tools and libraries.

.PHONY: setup demo test test-prerequisites lint lint-all lint-format lint-shell lint-python

submake = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
# sim/run builds under the same lock.
locked = mkdir -p $(BUILD) && flock $(BUILD)/lock

setup:
	$(Q)scripts/setup build check deb sim
	$(Q)$(locked) scripts/setup-venv $(VENV)

demo:
	$(Q)scripts/setup build sim
	$(Q)+$(locked) $(submake) sim
	$(call say,BOOT,the virtual card)
	$(Q)sim/run -- tally-tour </dev/null

test-prerequisites: all $(TEST_PREREQUISITES) $(UNIT_TESTS)
	@:

# Each has a guest, which takes a gigabyte.
TEST_JOBS ?= $(shell echo $$(($(JOBS) < 6 ? $(JOBS) : 6)))

# TESTS holds pytest's arguments: TESTS=tests/sim, or TESTS='-k pwm'.
test: setup
	$(Q)+$(locked) $(submake) test-prerequisites
	$(Q)UNIT_TESTS='$(UNIT_TESTS)' $(VENV)/bin/python -m pytest --numprocesses=$(TEST_JOBS) $(TESTS)

lint: setup
	$(Q)+$(submake) --keep-going --output-sync=target lint-all

PROJECT_FILES = $(shell find . \( -path ./$(BUILD) -o -name .git -o -name __pycache__ \) -prune \
	-o -type f -printf '%P\n')
SHELL_SCRIPTS = $(shell grep -lIE '^(\#!.*\<(ba)?sh$$|\# shellcheck shell=)' \
	$(filter-out %.md %.py %.c,$(PROJECT_FILES)))
PYTHON_SOURCES = $(filter-out tests/%,$(filter %.py,$(PROJECT_FILES)))
LINT_C_STAMPS := $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(sort $(LINT_C_SOURCES))))

lint-all: lint-format lint-shell lint-python $(LINT_C_STAMPS) $(LINT_TARGETS)

lint-format:
	$(call say,LINT,clang-format)
	$(Q)clang-format --dry-run --Werror $(sort $(LINT_C_SOURCES))

# Some of the compiler's warnings need the optimiser.
$(BUILD)/lint/%.c.ok: %.c $(filter %.h,$(LINT_C_SOURCES)) .clang-tidy
	$(call say,LINT,$<)
	$(Q)mkdir -p $(@D)
	$(Q)$(CC) $(C_STANDARD) $(C_WARNINGS) $(LINT_C_FLAGS) -O2 -Werror -S $< -o /dev/null
	$(Q)clang-tidy --quiet $< -- $(C_STANDARD) $(LINT_C_FLAGS) >$@ 2>&1 || { cat $@; exit 1; }

lint-shell:
	$(call say,LINT,shellcheck)
	$(Q)shellcheck --external-sources $(SHELL_SCRIPTS)

lint-python:
	$(call say,LINT,ruff and mypy)
	$(Q)$(VENV)/bin/ruff check --quiet .
	$(Q)$(VENV)/bin/ruff format --quiet --diff .
	$(Q)$(VENV)/bin/mypy --no-error-summary $(PYTHON_SOURCES)
