# SPDX-License-Identifier: MIT
# "make sim" builds all that sim/run needs. Each product is renamed into place, because another
# sim/run may be starting from the old one.

SIM := $(BUILD)/sim
GUEST := $(BUILD)/guest
# What differs with the kernel.
BOOT := $(GUEST)$(KERNEL_SUFFIX)
KMOD_ROOT := $(LINUX)/kmod
SIM_FLAGS := $(C_STANDARD) $(C_WARNINGS) -Isim
SIM_HEADERS := $(wildcard sim/*/*.h)
SIM_COMMON_SOURCES := $(wildcard sim/common/*.c)
SIM_HOST_SOURCES := $(wildcard sim/bench/*.c sim/card/*.c sim/encoders/*.c sim/launch/*.c)
GUEST_PROGRAMS := $(GUEST)/tally-agent $(GUEST)/tally-bench

sim_objects = $(patsubst sim/%.c,$(SIM)/%.o,$(1) $(SIM_COMMON_SOURCES))

LINT_C_SOURCES += $(wildcard sim/*/*.c sim/*/*.h sim/*/*.cpp)
LINT_C_FLAGS += -Isim
TEST_PREREQUISITES += sim

.PHONY: sim
sim: $(SIM)/tally-sim $(addprefix $(BOOT)/,vmlinux initramfs.cpio debian.squashfs project.squashfs)

$(SIM)/%.o: sim/%.c $(SIM_HEADERS)
	$(call say,CC,$<)
	$(Q)mkdir -p $(@D) && $(CC) $(SIM_FLAGS) $(CFLAGS) -c $< -o $@

$(SIM)/libmodel.so: $(CARD_MODEL)
	$(Q)mkdir -p $(@D) && cp $< $@.new && mv $@.new $@

$(SIM)/tally-sim: $(call sim_objects,$(SIM_HOST_SOURCES)) $(SIM)/libmodel.so
	$(call say,LD,$@)
	$(Q)$(CC) $(filter %.o,$^) -L$(SIM) -lmodel -lm -Wl,-rpath,'$$ORIGIN' -pthread -o $@.new
	$(Q)mv $@.new $@

$(GUEST)/tally-agent: $(call sim_objects,sim/guest/agent.c sim/guest/relay.c)
$(GUEST)/tally-bench: $(call sim_objects,sim/guest/tally-bench.c)

# Static, because dynamic linking is most of the cost of a short program in the guest.
$(GUEST_PROGRAMS):
	$(call say,LD,$@)
	$(Q)mkdir -p $(@D) && $(CC) -static -pthread $^ -o $@

$(GUEST)/debian.squashfs: $(addprefix sim/guest/,make-debian image.sh packages)
	$(call say,FETCH,Debian for the guest (about a minute))
	$(Q)mkdir -p $(@D) && sim/guest/make-debian $@ >$(GUEST)/debian.log 2>&1 || \
		{ tail -n 30 $(GUEST)/debian.log; exit 1; }

$(GUEST)-%/debian.squashfs: | $(GUEST)/debian.squashfs
	$(Q)mkdir -p $(@D) && ln -sfr $| $@

$(BOOT)/vmlinux: sim/guest/make-vmlinux $(LINUX_RELEASE)
	$(call say,UNPACK,$@)
	$(Q)mkdir -p $(@D) && sim/guest/make-vmlinux $@ $(LINUX)/vmlinuz

# A root in which kmod finds the modules, whether it looks under /lib or under /usr/lib.
$(KMOD_ROOT)/indexed: $(LINUX_RELEASE)
	$(call say,DEPMOD,$(LINUX))
	$(Q)rm -rf $(@D) && mkdir -p $(@D)/lib/modules && ln -s . $(@D)/usr
	$(Q)ln -sr $(LINUX)/modules "$(@D)/lib/modules/$$(cat $<)"
	$(Q)PATH=$$PATH:/usr/sbin:/sbin depmod --basedir $(abspath $(@D)) "$$(cat $<)" && touch $@

$(BOOT)/initramfs.cpio: $(addprefix sim/guest/,make-initramfs modules.sh init) \
		$(GUEST)/debian.squashfs $(KMOD_ROOT)/indexed
	$(call say,PACK,$@)
	$(Q)mkdir -p $(@D) && sim/guest/make-initramfs $@ $(GUEST)/debian.squashfs $(LINUX)

# The folders are listed too, so that a deleted file is noticed.
GUEST_LAYER_SOURCES := Makefile sim/build.mk \
	$(shell find sim/guest $(wildcard lib daemon tools fieldbus udev examples kernel/uapi))
GUEST_MODULES := $(COUNTER_MODULE) $(TALLY_MODULE)

# GUEST_TEST_PROGRAMS is complete only once every build.mk has been read.
.SECONDEXPANSION:
$(BOOT)/project.squashfs: $(GUEST_LAYER_SOURCES) $(GUEST_PROGRAMS) $$(GUEST_TEST_PROGRAMS) \
		$(GUEST_MODULES) $(GUEST)/debian.squashfs $(KMOD_ROOT)/indexed | all
	$(call say,PACK,$@)
	$(Q)rm -rf $@.tree && mkdir -p $@.tree/usr/local/bin
	$(Q)$(MAKE) -s install DESTDIR=$(abspath $@.tree) PREFIX=/usr >/dev/null
	$(Q)install $(GUEST_PROGRAMS) $(GUEST_TEST_PROGRAMS) $@.tree/usr/local/bin
	$(Q)sim/guest/make-project $@ $@.tree $(GUEST)/debian.squashfs $(LINUX) $(GUEST_MODULES)
