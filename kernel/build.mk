# SPDX-License-Identifier: GPL-2.0-only
# Builds the driver for Debian's stock kernel, which is unpacked under $(BUILD). Kbuild writes
# beside its sources, so it is given a folder of links to them.

LINUX := $(BUILD)/linux
LINUX_RELEASE := $(LINUX)/release
COUNTER_MODULE := $(BUILD)/kernel/counter/counter.ko
TALLY_MODULE := $(BUILD)/kernel/tally/tally.ko
DRIVER_SOURCES := $(wildcard kernel/*.[ch] kernel/uapi/*.h)

# BTF would need pahole, and nothing here reads it.
kbuild = $(MAKE) -s -C $(LINUX)/headers M=$(abspath $(1)) CONFIG_DEBUG_INFO_BTF_MODULES=
kbuild_driver = $(call kbuild,$(1)) \
	KBUILD_EXTRA_SYMBOLS=$(abspath $(dir $(COUNTER_MODULE))Module.symvers)
link_driver_sources = mkdir -p $(1)/kernel/uapi && find $(1) -type l -delete && \
	for file in Kbuild $(DRIVER_SOURCES); do ln -s $(CURDIR)/$$file $(1)/$$file; done

.PHONY: module lint-kernel lint-checkpatch lint-sparse
module: $(TALLY_MODULE)

$(LINUX_RELEASE): scripts/fetch-kernel
	$(call say,FETCH,Debian kernel (280 MB))
	$(Q)scripts/fetch-kernel $(LINUX)

$(COUNTER_MODULE): $(LINUX_RELEASE)
	$(call say,KBUILD,$@)
	$(Q)rm -rf $(@D) && mkdir -p $(@D) && cp $(LINUX)/source/drivers/counter/* $(@D)
	$(Q)printf '%s\n' 'obj-m := counter.o' \
		'counter-y := counter-core.o counter-sysfs.o counter-chrdev.o' >$(@D)/Kbuild
	$(Q)+$(call kbuild,$(@D)) modules

$(TALLY_MODULE): Kbuild $(DRIVER_SOURCES) $(COUNTER_MODULE)
	$(call say,KBUILD,$@)
	$(Q)$(call link_driver_sources,$(@D))
	$(Q)+$(call kbuild_driver,$(@D)) modules
	$(Q)touch $@

LINT_TARGETS += lint-kernel
lint-kernel: lint-checkpatch lint-sparse

# Macros that fill tables or define callbacks must use an argument twice, and gpiolib tests for
# ENOTSUPP.
lint-checkpatch: $(LINUX_RELEASE)
	$(call say,LINT,checkpatch)
	$(Q)$(LINUX)/source/scripts/checkpatch.pl --no-tree --strict --quiet --terse --show-types \
		--no-summary --ignore MACRO_ARG_REUSE,ENOTSUPP \
		--file $(DRIVER_SOURCES)

# Neither sparse nor W=1 fails on a warning, and a clean build prints nothing.
lint-sparse: DIR := $(BUILD)/kernel/lint
lint-sparse: $(COUNTER_MODULE)
	$(call say,LINT,sparse and W=1)
	$(Q)rm -rf $(DIR) && $(call link_driver_sources,$(DIR))
	$(Q)+$(call kbuild_driver,$(DIR)) W=1 C=1 modules >$(DIR)/log 2>&1 || \
		{ cat $(DIR)/log; exit 1; }
	$(Q)! grep . $(DIR)/log
