# SPDX-License-Identifier: GPL-2.0-only
# Builds the driver for Debian's stock kernel, which is unpacked under $(BUILD). Kbuild writes
# beside its sources, so it is given a folder of links to them.

# SIM_KERNEL=6.1 or debug chooses another kernel than 6.12, which gets folders of its own.
KERNEL_SUFFIX := $(addprefix -,$(SIM_KERNEL))
LINUX := $(BUILD)/linux$(KERNEL_SUFFIX)
MODULES := $(BUILD)/kernel$(KERNEL_SUFFIX)
LINUX_RELEASE := $(LINUX)/release
COUNTER_MODULE := $(MODULES)/counter/counter.ko
TALLY_MODULE := $(MODULES)/tally/tally.ko
DRIVER_SOURCES := $(wildcard kernel/*.[ch] kernel/uapi/*.h)
HEADERS := $(LINUX)/headers

LINUX_ARM := $(BUILD)/linux-arm
ARM_ARCHES := arm arm64
ARM_COUNTER_MODULES := $(ARM_ARCHES:%=$(BUILD)/kernel/%/counter/counter.ko)
ARM_TALLY_MODULES := $(ARM_ARCHES:%=$(BUILD)/kernel/%/tally/tally.ko)
ARM_MODPOST := $(BUILD)/kernel/arm/scripts/mod/modpost
$(BUILD)/kernel/arm/%: HEADERS := $(LINUX_ARM)/arm
$(BUILD)/kernel/arm64/%: HEADERS := $(LINUX_ARM)/arm64

# BTF would need pahole, and nothing here reads it.
kbuild = $(MAKE) -s -C $(HEADERS) M=$(abspath $(1)) CONFIG_DEBUG_INFO_BTF_MODULES=
kbuild_driver = $(call kbuild,$(1)) \
	KBUILD_EXTRA_SYMBOLS=$(abspath $(dir $(filter %/counter.ko,$^))Module.symvers)
link_driver_sources = mkdir -p $(1)/kernel/uapi && find $(1) -type l -delete && \
	for file in Kbuild $(DRIVER_SOURCES); do ln -s $(CURDIR)/$$file $(1)/$$file; done
# Neither sparse nor W=1 fails on a warning, and a clean build prints nothing.
silently = $(1) >$(2) 2>&1 && ! grep -q . $(2) || { cat $(2); exit 1; }

.PHONY: module lint-kernel lint-checkpatch lint-sparse lint-arm
module: $(TALLY_MODULE)

ifeq ($(SIM_KERNEL),debug)
$(LINUX_RELEASE): scripts/build-debug-kernel scripts/debug-kernel.config
	$(call say,KBUILD,a kernel with KASAN and lockdep (about 15 minutes))
	$(Q)scripts/setup torture && scripts/build-debug-kernel $(LINUX)
else
$(LINUX_RELEASE): scripts/fetch-kernel
	$(call say,FETCH,Debian kernel (280 MB))
	$(Q)scripts/fetch-kernel $(LINUX) $(or $(SIM_KERNEL),6.12)
endif

$(LINUX_ARM)/version: scripts/fetch-arm-headers
	$(call say,FETCH,Debian kernel headers for ARM)
	$(Q)scripts/fetch-arm-headers $(LINUX_ARM)

$(ARM_COUNTER_MODULES): $(LINUX_ARM)/version
$(COUNTER_MODULE) $(ARM_COUNTER_MODULES): $(LINUX_RELEASE) dkms/counter.Kbuild
	$(call say,KBUILD,$@)
	$(Q)rm -rf $(@D) && mkdir -p $(@D) && cp $(LINUX)/source/drivers/counter/* $(@D)
	$(Q)cp dkms/counter.Kbuild $(@D)/Kbuild
	$(Q)+$(call kbuild,$(@D)) modules

$(TALLY_MODULE): Kbuild $(DRIVER_SOURCES) $(COUNTER_MODULE)
	$(call say,KBUILD,$@)
	$(Q)$(call link_driver_sources,$(@D))
	$(Q)+$(call kbuild_driver,$(@D)) modules
	$(Q)touch $@

LINT_TARGETS += lint-kernel
lint-kernel: lint-checkpatch lint-sparse lint-arm

# Macros that fill tables or define callbacks must use an argument twice, and gpiolib tests for
# ENOTSUPP.
CHECKPATCH = $(LINUX)/source/scripts/checkpatch.pl --no-tree --strict --quiet --terse --show-types \
	--no-summary --ignore MACRO_ARG_REUSE,ENOTSUPP

# compat.h is what mainline would leave out: it tests versions, and imitates newer interfaces.
lint-checkpatch: $(LINUX_RELEASE)
	$(call say,LINT,checkpatch)
	$(Q)$(CHECKPATCH) --file $(filter-out kernel/compat.h,$(DRIVER_SOURCES)) $(TEST_MODULE_SOURCES)
	$(Q)$(CHECKPATCH) --ignore LINUX_VERSION_CODE,CONSTANT_COMPARISON,CONST_STRUCT,MACRO_ARG_UNUSED \
		--file kernel/compat.h

lint-sparse: DIR := $(MODULES)/lint
lint-sparse: $(COUNTER_MODULE)
	$(call say,LINT,sparse and W=1)
	$(Q)rm -rf $(DIR) && $(call link_driver_sources,$(DIR))
	$(Q)+$(call silently,$(call kbuild_driver,$(DIR)) W=1 C=1 modules,$(DIR)/log)

# Debian's modpost for amd64 takes the device tables of a 32-bit module for those of a 64-bit one.
# This one lies as deep as in the kernel's tree, where its sources look for ../../include.
$(ARM_MODPOST): $(LINUX_RELEASE) $(LINUX_ARM)/version
	$(call say,KBUILD,$@)
	$(Q)rm -rf $(@D) && mkdir -p $(@D) && cp $(LINUX)/source/scripts/mod/* $(@D)
	$(Q)ln -sfnr $(LINUX_ARM)/include $(@D)/../../include
	$(Q)+$(call kbuild,$(@D)) HOSTCFLAGS='-O0 -I$(abspath $(LINUX))/source/scripts/include'

# These go through modpost, which finds a 64-bit division that a 32-bit kernel cannot do. Nothing
# runs them, and debug information would only slow the build.
lint-arm: $(ARM_TALLY_MODULES)
$(BUILD)/kernel/arm/tally/tally.ko: $(ARM_MODPOST)
$(ARM_TALLY_MODULES): %/tally/tally.ko: Kbuild $(DRIVER_SOURCES) %/counter/counter.ko
	$(call say,KBUILD,$@)
	$(Q)$(call link_driver_sources,$(@D))
	$(Q)+$(call silently,$(call kbuild_driver,$(@D)) W=1 KCFLAGS='-Werror -g0' \
		$(addprefix MODPOST=,$(abspath $(filter %/modpost,$^))) modules,$(@D)/log)
	$(Q)touch $@
