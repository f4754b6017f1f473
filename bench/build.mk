# SPDX-License-Identifier: MIT

.PHONY: bench

ENCODER_RIG := $(BUILD)/model/libencoders.so

TEST_PREREQUISITES += $(ENCODER_RIG)
LINT_C_SOURCES += bench/rig/encoder_loop.c

# FIGURES names some of them: FIGURES='stream host_stall'.
bench: setup
	$(Q)+$(locked) $(submake) $(ENCODER_RIG) \
		$(patsubst %,$(BUILD)/model/tally_%/libmodel.so,card counter encoder pulse)
	$(Q)$(VENV)/bin/python -m bench $(FIGURES)

$(ENCODER_RIG): bench/rig/encoder_loop.c $(wildcard sim/encoders/*.c) sim/common/quantity.c \
		sim/common/util.c $(SIM_HEADERS)
	$(call say,CC,$@)
	$(Q)mkdir -p $(@D) && $(CC) $(SIM_FLAGS) $(CFLAGS) -fPIC -shared -Wl,-Bsymbolic \
		$(filter %.c,$^) -lm -o $@
