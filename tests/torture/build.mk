# SPDX-License-Identifier: MIT
# "make test" runs the same tests for a few rounds, on the stock kernel.

TORTURE_ROUNDS ?= 200
TORTURE_SEED ?= 1

.PHONY: torture
torture:
	$(Q)TORTURE_ROUNDS='$(TORTURE_ROUNDS)' TORTURE_SEED='$(TORTURE_SEED)' $(MAKE) \
		--no-print-directory test SIM_KERNEL=debug \
		TESTS='--dist=load --maxschedchunk=1 $(or $(TESTS),tests/torture)'
