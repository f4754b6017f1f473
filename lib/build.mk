# SPDX-License-Identifier: MIT
# libtally, and the rules that all programs built with it share. They link it statically.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
PKG_CONFIG ?= pkg-config

LIB_SOURCES := $(wildcard lib/*.c)
LIB_SONAME := libtally.so.0
LIB_SHARED := $(BUILD)/libtally.so.$(VERSION)
LIB_STATIC := $(BUILD)/libtally.a
LIB_PACKAGES := inih libgpiod libiio libudev

USER_FLAGS := -I. -Ilib -DTALLY_VERSION=$(VERSION)
user_objects = $(patsubst %.c,$(BUILD)/user/%.o,$(1))
user_compile = $(CC) $(C_STANDARD) $(C_WARNINGS) $(USER_FLAGS) $(CPPFLAGS) -MMD -MP -c -o $@ $<
# The argument is a list of pkg-config names.
user_link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) \
	-Wl,--as-needed $$($(PKG_CONFIG) --libs $(1))
# Installs a template as the second argument.
install_template = mkdir -p $(dir $(2)) && sed -e 's|@PREFIX@|$(PREFIX)|g' \
	-e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@VERSION@|$(VERSION)|g' $(1) >$(2) && chmod 644 $(2)

$(BUILD)/user/%.o: %.c
	$(call say,CC,$<)
	$(Q)mkdir -p $(@D)
	$(Q)$(user_compile) $(CFLAGS) -fPIC -fvisibility=hidden

$(LIB_STATIC): $(call user_objects,$(LIB_SOURCES))
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

$(LIB_SHARED): $(call user_objects,$(LIB_SOURCES)) lib/libtally.map
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(LIB_PACKAGES)) -shared \
		-Wl,-soname,$(LIB_SONAME),--version-script,lib/libtally.map,--no-undefined

.PHONY: install-lib
all: $(LIB_SHARED)
install: install-lib
install-lib: $(LIB_SHARED)
	$(call say,INSTALL,libtally)
	$(Q)install -D -m 644 -t $(DESTDIR)$(LIBDIR) $(LIB_SHARED)
	$(Q)ln -sf $(notdir $(LIB_SHARED)) $(DESTDIR)$(LIBDIR)/$(LIB_SONAME)
	$(Q)ln -sf $(LIB_SONAME) $(DESTDIR)$(LIBDIR)/libtally.so
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/include lib/libtally.h
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/include/tally kernel/uapi/*.h
	$(Q)$(call install_template,lib/libtally.pc.in,$(DESTDIR)$(LIBDIR)/pkgconfig/libtally.pc)

# The examples link to the shared library, as a user's program would.
EXAMPLES := $(patsubst examples/%.c,$(BUILD)/examples/tally-%,$(wildcard examples/*.c))
$(EXAMPLES): $(BUILD)/examples/tally-%: $(BUILD)/user/examples/%.o $(LIB_SHARED)
	$(call say,LINK,$@)
	$(Q)mkdir -p $(@D)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

SANITIZE := -Og -g -fsanitize=address,undefined -fno-sanitize-recover=all
sanitized_objects = $(patsubst %.c,$(BUILD)/sanitized/%.o,$(1))

$(BUILD)/sanitized/%.o: %.c
	$(call say,CC,$< (sanitized))
	$(Q)mkdir -p $(@D)
	$(Q)$(user_compile) $(SANITIZE)

# tests/FOLDER/NAME_test.c becomes $(BUILD)/unit/NAME.
define unit_test
UNIT_TESTS += $(BUILD)/unit/$(notdir $(1:_test.c=))
$(BUILD)/unit/$(notdir $(1:_test.c=)): $(call sanitized_objects,$(1) $(2) $(LIB_SOURCES))
	$$(call say,LINK,$$@)
	$$(Q)mkdir -p $$(@D)
	$$(Q)$$(call user_link,$(LIB_PACKAGES) cmocka) -lm $(SANITIZE)
endef
$(foreach test,$(wildcard tests/lib/*_test.c),$(eval $(call unit_test,$(test))))

GUEST_TEST_PROGRAMS += $(EXAMPLES)
TEST_PREREQUISITES += $(LIB_SHARED)
LINT_C_SOURCES += $(wildcard lib/*.[ch] examples/*.c tests/lib/*.[ch])
LINT_C_FLAGS += $(USER_FLAGS)

-include $(wildcard $(foreach kind,user sanitized,$(BUILD)/$(kind)/*/*.d $(BUILD)/$(kind)/*/*/*.d))
