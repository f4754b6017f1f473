# SPDX-License-Identifier: MIT

CANOPEN := $(BUILD)/tally-canopen
CANOPEN_ENGINE := $(wildcard fieldbus/canopen/engine/*.c)

$(CANOPEN): $(call user_objects,$(wildcard fieldbus/canopen/*.c) $(CANOPEN_ENGINE) \
		fieldbus/images/port.c $(wildcard fieldbus/images/turck/*.c) \
		$(CLIENT_SOURCES) daemon/folder.c) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(LIB_PACKAGES) $(CLIENT_PACKAGES))

.PHONY: install-canopen
all: $(CANOPEN)
install: install-canopen
install-canopen: $(CANOPEN)
	$(call say,INSTALL,tally-canopen)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/bin $(CANOPEN)
	$(Q)$(call install_template,fieldbus/canopen/tally-canopen@.service.in,$\
		$(DESTDIR)$(UNIT_DIR)/tally-canopen@.service)
	$(Q)install -D -m 644 fieldbus/canopen/tally-canopen.sysusers \
		$(DESTDIR)$(PREFIX)/lib/sysusers.d/tally-canopen.conf

LINT_C_SOURCES += $(wildcard fieldbus/canopen/*.[ch] fieldbus/canopen/engine/*.[ch])

include $(wildcard tests/fieldbus/canopen/tests.mk)
-include $(wildcard $(addprefix $(BUILD)/,*/fieldbus/canopen/engine/*.d */tests/fieldbus/canopen/*.d))
