# SPDX-License-Identifier: MIT

.PHONY: planted-faults

# FAULTS names some of them. Each is in the sources while its tests run.
planted-faults: setup
	$(Q)+$(submake) all
	$(Q)+MAKEFLAGS=-j$(JOBS) $(VENV)/bin/python -m scripts.plant_faults $(FAULTS)
