# SPDX-License-Identifier: MIT

.PHONY: bench

bench: setup
	$(Q)+$(locked) $(submake) $(BUILD)/model/tally_counter/libmodel.so
	$(Q)$(VENV)/bin/python -m bench
