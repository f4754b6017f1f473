# SPDX-License-Identifier: MIT
# libtally-images, the service that puts it on the bus, and tally-turck-set.

IMAGES_SOURCES := $(addprefix fieldbus/images/,image.c port.c) daemon/folder.c \
	$(wildcard fieldbus/images/turck/*.c fieldbus/images/br/*.c)
IMAGES_OBJECTS := $(call user_objects,$(IMAGES_SOURCES) $(CLIENT_SOURCES))
IMAGES_SONAME := libtally-images.so.0
IMAGES_SHARED := $(BUILD)/libtally-images.so.$(VERSION)
IMAGES_SERVICE := $(BUILD)/tally-images
TURCK_SET := $(BUILD)/tally-turck-set

$(IMAGES_SHARED): $(IMAGES_OBJECTS) $(LIB_STATIC) fieldbus/images/libtally-images.map
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(CLIENT_PACKAGES)) -shared \
		-Wl,-soname,$(IMAGES_SONAME),--version-script,$(filter %.map,$^),--no-undefined

$(IMAGES_SERVICE): $(call user_objects,$(wildcard fieldbus/images/service/*.c) daemon/access.c) \
		$(IMAGES_OBJECTS) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(CLIENT_PACKAGES)) -pthread

$(TURCK_SET): $(call user_objects,fieldbus/images/turck-set.c) $(IMAGES_OBJECTS) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(CLIENT_PACKAGES))

$(BUILD)/user/examples/turck-count.o: USER_FLAGS += -Ifieldbus/images
$(BUILD)/examples/tally-turck-count: $(IMAGES_SHARED)

.PHONY: install-images-lib install-images
all: $(IMAGES_SHARED) $(IMAGES_SERVICE) $(TURCK_SET)
install: install-images
install-images-lib: $(IMAGES_SHARED)
	$(call say,INSTALL,libtally-images)
	$(Q)install -D -m 644 -t $(DESTDIR)$(LIBDIR) $(IMAGES_SHARED)
	$(Q)ln -sf $(notdir $(IMAGES_SHARED)) $(DESTDIR)$(LIBDIR)/$(IMAGES_SONAME)
	$(Q)ln -sf $(IMAGES_SONAME) $(DESTDIR)$(LIBDIR)/libtally-images.so
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/include fieldbus/images/tally-images.h
	$(Q)$(call install_template,fieldbus/images/libtally-images.pc.in,\
		$(DESTDIR)$(LIBDIR)/pkgconfig/libtally-images.pc)

install-images: install-images-lib $(IMAGES_SERVICE) $(TURCK_SET)
	$(call say,INSTALL,tally-images)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/bin $(TURCK_SET)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/libexec/tallycard $(IMAGES_SERVICE)
	$(Q)$(call install_template,fieldbus/images/service/tally-images.service.in,\
		$(DESTDIR)$(UNIT_DIR)/tally-images.service)
	$(Q)install -D -m 644 -t $(DESTDIR)$(DBUS_POLICY_DIR) \
		fieldbus/images/service/org.tallycard.Images1.conf
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/dbus-1/system-services \
		fieldbus/images/service/org.tallycard.Images1.service
	$(Q)install -D -m 644 fieldbus/images/service/tally-images.sysusers \
		$(DESTDIR)$(PREFIX)/lib/sysusers.d/tally-images.conf

# The unit test has a card of its own in place of the client's requests.
$(eval $(call unit_test,tests/fieldbus/images/images_test.c,\
	$(IMAGES_SOURCES) tests/fieldbus/images/fake_card.c fieldbus/client/names.c))

GUEST_TEST_PROGRAMS += $(BUILD)/tests/image-controller
$(BUILD)/tests/image-controller: $(call user_objects,tests/fieldbus/images/controller.c)
	$(call say,LINK,$@)
	$(Q)mkdir -p $(@D) && $(call user_link,libsystemd)

LINT_C_SOURCES += $(wildcard fieldbus/images/*.[ch] fieldbus/images/*/*.[ch] \
	tests/fieldbus/images/*.[ch])
LINT_C_FLAGS += -Ifieldbus/images

-include $(wildcard $(BUILD)/*/fieldbus/images/*/*.d $(BUILD)/*/tests/fieldbus/images/*.d)
