# SPDX-License-Identifier: MIT

INSTALLED := $(BUILD)/installed$(KERNEL_SUFFIX).squashfs

# The debugging kernel is no Debian package.
ifneq ($(SIM_KERNEL),debug)
TEST_PREREQUISITES += $(INSTALLED)
endif

$(INSTALLED): tests/install/make-guest sim/guest/image.sh $(DEB_CHANGES) $(LINUX_RELEASE)
	$(call say,INSTALL,the packages into a new Debian (a few minutes))
	$(Q)env -u MAKEFLAGS -u MAKELEVEL -u MFLAGS tests/install/make-guest $@ $(LINUX) \
		$(DEBS)/*.deb >$(@:.squashfs=.log) 2>&1 || \
		{ tail -n 40 $(@:.squashfs=.log); exit 1; }
