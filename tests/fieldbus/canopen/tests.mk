# SPDX-License-Identifier: MIT
# "make fuzz-canopen" feeds the engine frames for FUZZ_SECONDS, as "make fuzz" does the parser.

CANOPEN_TESTS := tests/fieldbus/canopen
CANOPEN_RIG := $(CANOPEN_ENGINE) $(CANOPEN_TESTS)/rig.c $(CANOPEN_TESTS)/properties.c
CANOPEN_FUZZER := $(BUILD)/fuzz/canopen
CANOPEN_FUZZED := $(patsubst %.c,$(BUILD)/fuzz/%.o,$(CANOPEN_RIG) $(CANOPEN_TESTS)/fuzzer.c)

$(foreach test,$(wildcard $(CANOPEN_TESTS)/*_test.c),\
	$(eval $(call unit_test,$(test),$(CANOPEN_RIG) fieldbus/canopen/link.c)))

$(CANOPEN_FUZZED): $(wildcard fieldbus/canopen/engine/*.h $(CANOPEN_TESTS)/*.h)
$(CANOPEN_FUZZER): $(CANOPEN_FUZZED)
	$(call say,LINK,$@)
	$(Q)clang $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $^

.PHONY: fuzz-canopen
fuzz-canopen: setup
	$(Q)+$(locked) $(submake) $(CANOPEN_FUZZER)
	$(Q)$(VENV)/bin/python -m tests.fieldbus.canopen.corpus $(CANOPEN_FUZZER)-corpus
	$(Q)$(CANOPEN_FUZZER) -max_total_time=$(FUZZ_SECONDS) -max_len=600 -timeout=25 -verbosity=0 \
		-print_final_stats=1 -artifact_prefix=$(CANOPEN_FUZZER)- $(CANOPEN_FUZZER)-corpus

TEST_PREREQUISITES += $(CANOPEN_FUZZER)
LINT_C_SOURCES += $(wildcard $(CANOPEN_TESTS)/*.[ch])
