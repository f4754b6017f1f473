# SPDX-License-Identifier: MIT
# tests/sim/NAME_test.c tests the one NAME.c under sim/.

SIM_UNIT_TESTS := $(patsubst tests/sim/%_test.c,$(BUILD)/unit/sim_%,$(wildcard tests/sim/*_test.c))

UNIT_TESTS += $(SIM_UNIT_TESTS)
LINT_C_SOURCES += $(wildcard tests/sim/*.[ch])

.SECONDEXPANSION:
$(SIM_UNIT_TESTS): $(BUILD)/unit/sim_%: tests/sim/%_test.c $$(wildcard sim/*/$$*.c) \
		sim/common/util.c sim/common/buffer.c tests/sim/unit.h $(SIM_HEADERS)
	$(call say,CC,$@)
	$(Q)mkdir -p $(@D) && $(CC) $(SIM_FLAGS) $(SANITIZE) $(filter %.c,$^) -lcmocka -o $@

$(BUILD)/unit/sim_dma: sim/card/port.c
