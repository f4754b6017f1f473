# SPDX-License-Identifier: MIT

.PHONY: bench

# FIGURES names some of them: FIGURES='stream host_stall'.
bench: setup
	$(Q)+$(locked) $(submake) $(patsubst %,$(BUILD)/model/tally_%/libmodel.so,card counter pulse)
	$(Q)$(VENV)/bin/python -m bench $(FIGURES)
