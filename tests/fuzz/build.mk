# SPDX-License-Identifier: MIT
# "make fuzz" feeds the parser for FUZZ_SECONDS. Its corpus, and any input that fails, stay in
# $(FUZZ).

FUZZ := $(BUILD)/fuzz
FUZZ_SECONDS ?= 60
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_SOURCES := tests/fuzz/parser.c $(wildcard lib/rules*.c lib/schema*.c lib/set*.c) \
	$(addprefix lib/,flags.c names.c number.c problems.c signal.c steps.c text.c value.c)

$(FUZZ)/%.o: %.c $(wildcard lib/*.h kernel/uapi/*.h)
	$(call say,CC,$< (fuzzed))
	$(Q)mkdir -p $(@D)
	$(Q)clang $(C_STANDARD) $(USER_FLAGS) $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link -c -o $@ $<

$(FUZZ)/parser: $(patsubst %.c,$(FUZZ)/%.o,$(FUZZ_SOURCES))
	$(call say,LINK,$@)
	$(Q)clang $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $^ $$($(PKG_CONFIG) --libs inih)

# Every name and word of the schema, from its reference page.
$(FUZZ)/words: docs/parameters.md
	$(Q)mkdir -p $(@D) && grep -o '`[^`]*`' $< | tr '`' '"' | \
		LC_ALL=C grep -x '"[!-~]\+"' | sort -u >$@

.PHONY: fuzz
fuzz: setup
	$(Q)+$(locked) $(submake) $(FUZZ)/parser $(FUZZ)/words
	$(Q)mkdir -p $(FUZZ)/corpus && cp examples/*.ini $(FUZZ)/corpus
	$(Q)$(FUZZ)/parser -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=25 -verbosity=0 \
		-print_final_stats=1 -dict=$(FUZZ)/words -artifact_prefix=$(FUZZ)/ $(FUZZ)/corpus

TEST_PREREQUISITES += $(FUZZ)/parser $(FUZZ)/words
LINT_C_SOURCES += tests/fuzz/parser.c
