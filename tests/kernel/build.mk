# SPDX-License-Identifier: MIT
# The module that moves the virtual card to the platform bus. Building it is also its lint.

TEST_MODULE_SOURCES := tests/kernel/module/on_platform.c
TEST_MODULE := $(MODULES)/on_platform/on_platform.ko

TEST_PREREQUISITES += $(TEST_MODULE)
LINT_TARGETS += $(TEST_MODULE)

$(TEST_MODULE): $(TEST_MODULE_SOURCES) $(LINUX_RELEASE)
	$(call say,KBUILD,$@)
	$(Q)rm -rf $(@D) && mkdir -p $(@D) && ln -s $(CURDIR)/$< $(@D)
	$(Q)echo 'obj-m := on_platform.o' >$(@D)/Kbuild
	$(Q)+$(call silently,$(call kbuild,$(@D)) W=1 C=1 modules,$(@D)/log)
