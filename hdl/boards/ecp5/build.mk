# SPDX-License-Identifier: MIT

PLACER := $(BUILD)/fpga/placer
PLACER_SOURCES := $(wildcard hdl/boards/ecp5/placer/*.[ch])
DEBIAN_NEXTPNR := $(BUILD)/nextpnr/nextpnr-ecp5

LINT_C_SOURCES += $(PLACER_SOURCES)
TEST_PREREQUISITES += $(PLACER) $(DEBIAN_NEXTPNR)
.PHONY: fpga

$(PLACER): $(PLACER_SOURCES)
	$(call say,CC,$@)
	$(Q)mkdir -p $(@D) && $(CC) $(C_STANDARD) $(C_WARNINGS) -O3 -ffast-math \
		$(filter %.c,$^) -lm -o $@

$(DEBIAN_NEXTPNR): scripts/fetch-nextpnr
	$(call say,FETCH,nextpnr-ecp5 from Debian 13)
	$(Q)scripts/fetch-nextpnr $(@D)

# "make fpga CORE=counter" places and routes one core, and CHANNELS=1 the smallest card.
CORE ?= card
ifeq ($(CORE),card)
CARD_TOOLS := $(PLACER) $(if $(NEXTPNR),,$(DEBIAN_NEXTPNR))
fpga: export NEXTPNR := $(or $(NEXTPNR),$(DEBIAN_NEXTPNR))
endif

fpga: setup
	$(if $(CARD_TOOLS),$(Q)+$(locked) $(submake) -s $(CARD_TOOLS))
	$(Q)PATH="$(abspath $(VENV))/bin:$$PATH" $(VENV)/bin/python -m scripts.fpga \
		--output $(BUILD)/fpga --core '$(CORE)' --kinds '$(CHANNEL_KINDS)' \
		$(if $(CARD_TOOLS),--placer $(PLACER)) $(addprefix --channels=,$(CHANNELS)) \
		$(addprefix --minutes=,$(MINUTES)) $(addprefix --seed=,$(SEED)) $(HDL_SOURCES)
