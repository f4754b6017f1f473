# SPDX-License-Identifier: MIT

DAEMON := $(BUILD)/tallyd
UNIT_DIR ?= $(PREFIX)/lib/systemd/system
# The bus reads policies from /usr and /etc only.
DBUS_POLICY_DIR ?= $(if $(filter /usr,$(PREFIX)),/usr/share,/etc)/dbus-1/system.d

$(DAEMON): $(call user_objects,$(filter-out daemon/requests.c,$(wildcard daemon/*.c))) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(LIB_PACKAGES) libsystemd) -pthread

.PHONY: install-daemon
all: $(DAEMON)
install: install-daemon
install-daemon: $(DAEMON)
	$(call say,INSTALL,tallyd)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/libexec/tallycard $(DAEMON)
	$(Q)$(call install_template,daemon/tallyd.service.in,$(DESTDIR)$(UNIT_DIR)/tallyd.service)
	$(Q)mkdir -p $(DESTDIR)$(UNIT_DIR)/multi-user.target.wants
	$(Q)ln -sf ../tallyd.service $(DESTDIR)$(UNIT_DIR)/multi-user.target.wants/
	$(Q)install -D -m 644 -t $(DESTDIR)$(DBUS_POLICY_DIR) daemon/org.tallycard.Tally1.conf
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/dbus-1/interfaces \
		daemon/org.tallycard.Tally1.xml

$(eval $(call unit_test,tests/daemon/throttle_test.c,daemon/throttle.c))
$(eval $(call unit_test,tests/daemon/store_test.c,daemon/folder.c daemon/set-name.c daemon/store.c))

LINT_C_SOURCES += $(wildcard daemon/*.[ch] tests/daemon/*.c)
