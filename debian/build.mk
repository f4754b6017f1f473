# SPDX-License-Identifier: MIT
# Debian's tools write into the tree and beside it, so they are given a copy.

DEBS := $(BUILD)/deb
DEB_CHANGES := $(DEBS)/tallycard.changes
DEB_SOURCES := Makefile Kbuild README.md $(shell find LICENSES daemon debian dkms docs examples \
	fieldbus kernel lib tools udev -type f -not -name '*.pyc')

.PHONY: deb lint-deb
deb:
	$(Q)scripts/setup build deb
	$(Q)+$(submake) $(DEB_CHANGES)
	$(Q)ls $(DEBS)/*.deb

$(DEB_CHANGES): $(DEB_SOURCES)
	$(call say,DEB,$(DEBS))
	$(Q)rm -rf $(DEBS) && mkdir -p $(DEBS)/tree && cp --parents $^ $(DEBS)/tree
	$(Q)cd $(DEBS)/tree && env -u MAKEFLAGS -u MAKELEVEL -u MFLAGS dpkg-buildpackage --no-sign \
		--build=binary --changes-file=../$(@F) >../log 2>&1 || { tail -n 30 ../log; exit 1; }
	$(Q)rm -r $(DEBS)/tree

LINT_TARGETS += lint-deb
lint-deb: $(DEB_CHANGES)
	$(call say,LINT,lintian)
	$(Q)lintian --allow-root --fail-on error,warning $<
