# SPDX-License-Identifier: MIT

AXAU15 := hdl/boards/axau15
AXAU15_SOURCES := $(HDL_SOURCES) $(sort $(wildcard $(AXAU15)/tally_*.sv))

# In hexadecimal. This ID is from QEMU's range for experiments, and is not for shipping.
PCI_VENDOR ?= 1af4
PCI_DEVICE ?= 10f0
SERIAL ?= 1

LINT_TARGETS += lint-board
.PHONY: axau15 lint-board

axau15:
	$(Q)mkdir -p $(BUILD)/axau15
	$(Q)vivado -mode batch -nojournal -log $(BUILD)/axau15/vivado.log -source $(AXAU15)/build.tcl \
		-tclargs $(BUILD)/axau15 '$(PCI_VENDOR)' '$(PCI_DEVICE)' '$(SERIAL)' $(AXAU15_SOURCES)

lint-board:
	$(call say,VERILATOR,the AXAU15 top level)
	$(Q)verilator --lint-only -Wall --top-module tally_axau15 $(AXAU15_SOURCES) \
		$(AXAU15)/black_boxes.sv
