# SPDX-License-Identifier: MIT

.PHONY: bench

ENCODER_RIG := $(BUILD)/model/libencoders.so
ENGINE_RATE := $(BUILD)/can/engine-rate
CAN_ECHO := $(BUILD)/can/tally-can-echo

TEST_PREREQUISITES += $(ENCODER_RIG)
GUEST_TEST_PROGRAMS += $(CAN_ECHO)
LINT_C_SOURCES += bench/rig/encoder_loop.c $(wildcard bench/can/*.c)

# FIGURES names some of them: FIGURES='stream host_stall'.
bench: setup
	$(Q)+$(locked) $(submake) $(ENCODER_RIG) $(ENGINE_RATE) \
		$(patsubst %,$(BUILD)/model/tally_%/libmodel.so,card counter encoder pulse)
	$(Q)$(VENV)/bin/python -m bench $(FIGURES)

$(ENCODER_RIG): bench/rig/encoder_loop.c $(wildcard sim/encoders/*.c) sim/common/quantity.c \
		sim/common/util.c $(SIM_HEADERS)
	$(call say,CC,$@)
	$(Q)mkdir -p $(@D) && $(CC) $(SIM_FLAGS) $(CFLAGS) -fPIC -shared -Wl,-Bsymbolic \
		$(filter %.c,$^) -lm -o $@

$(ENGINE_RATE): $(call user_objects,bench/can/engine_rate.c $(CANOPEN_ENGINE))
$(CAN_ECHO): $(call user_objects,bench/can/echo.c)
$(ENGINE_RATE) $(CAN_ECHO):
	$(call say,LINK,$@)
	$(Q)mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^
