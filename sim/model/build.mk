# SPDX-License-Identifier: MIT
# $(BUILD)/model/NAME/libmodel.so is the HDL module NAME behind model.h.

VERILATOR_ROOT_DIR = $(shell verilator --getenv VERILATOR_ROOT)
CARD_MODEL := $(BUILD)/model/tally_card/libmodel.so
MODEL_SOURCES := $(HDL_SOURCES) $(addprefix sim/model/,model.cpp model.h build.mk shared.vlt)

define verilate
	$(call say,VERILATE,$(notdir $(@D)))
	$(Q)rm -rf $(@D) && mkdir -p $(@D)
	$(Q)verilator --cc --exe -O3 --x-assign fast --x-initial fast --prefix Vtop --top-module $(1) \
		--Mdir $(@D) -CFLAGS '-fPIC -fno-semantic-interposition -ftls-model=local-dynamic' \
		-LDFLAGS '-shared -Wl,-Bsymbolic' -o $(@F) $(2) $(HDL_SOURCES) \
		$(abspath sim/model/model.cpp)
	$(Q)sed -nE 's/^ *VL_(IN|OUT)[0-9W]*\(&?([a-z0-9_]+),([0-9]+),.*/PORT(\2, \3)/p' \
		$(@D)/Vtop.h >$(@D)/ports.inc
endef

compile_model = $(MAKE) -s -C $(@D) -f Vtop.mk OPT_GLOBAL=-O1 >>$(@D)/build.log

$(BUILD)/model/%/libmodel.so: $(MODEL_SOURCES)
	$(call verilate,$*)
	$(Q)+$(compile_model) OPT_FAST=-O2

# tally_card-N has N channels of each kind. It runs so few ticks that optimising would not pay.
$(BUILD)/model/tally_card-%/libmodel.so: $(MODEL_SOURCES)
	$(call verilate,tally_card,sim/model/shared.vlt $(CHANNEL_KINDS:%=-G%=$*))
	$(Q)+$(compile_model) OPT_FAST=-O0 VM_PARALLEL_BUILDS=0

# A tick of the card is more code than a processor's caches hold. Compiling it again with a profile
# moves the rare branches out of the way.
$(CARD_MODEL): $(MODEL_SOURCES) sim/model/train.c
	$(call verilate,tally_card,sim/model/shared.vlt)
	$(Q)+$(compile_model) OPT_FAST='-O2 -fprofile-generate' USER_LDFLAGS=-fprofile-generate
	$(Q)$(CC) $(C_STANDARD) sim/model/train.c -L$(@D) -lmodel -Wl,-rpath,'$$ORIGIN' -o $(@D)/train
	$(Q)$(@D)/train && cd $(@D) && for profile in *.gcda; do rm "$${profile%.gcda}.o"; done
	$(Q)+$(compile_model) OPT_FAST='-O2 -fprofile-use -fprofile-partial-training'
