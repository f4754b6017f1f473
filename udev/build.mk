# SPDX-License-Identifier: MIT

UDEV_RULES_DIR ?= $(PREFIX)/lib/udev/rules.d

.PHONY: install-udev
install: install-udev
install-udev:
	$(call say,INSTALL,udev rules)
	$(Q)$(call install_template,udev/60-tally.rules.in,$(DESTDIR)$(UDEV_RULES_DIR)/60-tally.rules)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/libexec/tallycard udev/tally-grant
	$(Q)install -D -m 644 udev/tally.sysusers $(DESTDIR)$(PREFIX)/lib/sysusers.d/tally.conf
