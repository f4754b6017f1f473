# SPDX-License-Identifier: MIT

.PHONY: bench

bench: setup
	$(Q)+$(locked) $(submake) $(patsubst %,$(BUILD)/model/tally_%/libmodel.so,card counter pulse)
	$(Q)$(VENV)/bin/python -m bench
