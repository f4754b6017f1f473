# SPDX-License-Identifier: MIT
# The driver is installed as sources, which DKMS builds for each kernel.

DKMS_DIR = $(DESTDIR)$(PREFIX)/src/tallycard-$(VERSION)

.PHONY: install-dkms
install: install-dkms
install-dkms:
	$(call say,INSTALL,sources of the driver)
	$(Q)$(call install_template,dkms/dkms.conf.in,$(DKMS_DIR)/dkms.conf)
	$(Q)install -t $(DKMS_DIR) dkms/add-counter
	$(Q)install -m 644 -t $(DKMS_DIR) dkms/counter.Kbuild
	$(Q)for file in Kbuild $(DRIVER_SOURCES); do \
		install -D -m 644 $$file $(DKMS_DIR)/tally/$$file || exit; done
