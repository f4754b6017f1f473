# SPDX-License-Identifier: MIT

.PHONY: formal

# PROOFS names some of them: PROOFS='ring flags'.
formal: setup
	$(Q)$(VENV)/bin/python -m scripts.formal $(PROOFS)
