# SPDX-License-Identifier: MIT
# $(BUILD)/model/NAME/libmodel.so is the HDL module NAME behind model.h.

VERILATOR_ROOT_DIR = $(shell verilator --getenv VERILATOR_ROOT)
CARD_MODEL := $(BUILD)/model/tally_card/libmodel.so

$(BUILD)/model/%/libmodel.so: $(HDL_SOURCES) $(addprefix sim/model/,model.cpp model.h build.mk shared.vlt)
	$(call say,VERILATE,$*)
	$(Q)rm -rf $(@D) && mkdir -p $(@D)
	$(Q)verilator --cc --exe -O3 --x-assign fast --x-initial fast --prefix Vtop --top-module $* \
		--Mdir $(@D) -CFLAGS '-fPIC -fno-semantic-interposition -ftls-model=local-dynamic' \
		-LDFLAGS '-shared -Wl,-Bsymbolic' -o $(@F) \
		$(if $(filter tally_card,$*),sim/model/shared.vlt) $(HDL_SOURCES) $(abspath sim/model/model.cpp)
	$(Q)sed -nE 's/^ *VL_(IN|OUT)[0-9W]*\(&?([a-z0-9_]+),([0-9]+),.*/PORT(\2, \3)/p' \
		$(@D)/Vtop.h >$(@D)/ports.inc
	$(Q)$(MAKE) -s -C $(@D) -f Vtop.mk OPT_FAST=-O2 OPT_GLOBAL=-O1 >$(@D)/build.log
