# SPDX-License-Identifier: MIT
# A libtally with libgpiod 2 linked in, since Debian 12 has only 1.6. libgpiod's sources come with
# those of its Python bindings.

GPIOD2_RELEASE := 2.5.0
GPIOD2 := $(BUILD)/gpiod2
GPIOD2_SOURCE := $(GPIOD2)/gpiod-$(GPIOD2_RELEASE)
GPIOD_USERS := lib/gpio.c lib/line.c

TEST_PREREQUISITES += $(GPIOD2)/$(LIB_SONAME)

$(GPIOD2_SOURCE)/gpiod.o:
	$(call say,FETCH,libgpiod 2)
	$(Q)$(VENV)/bin/python -m pip download --quiet --disable-pip-version-check --no-deps \
		--no-binary gpiod --dest $(GPIOD2) gpiod==$(GPIOD2_RELEASE)
	$(Q)tar -xf $(@D).tar.gz -C $(GPIOD2)
	$(Q)$(CC) -r -fPIC -D_GNU_SOURCE -DGPIOD_API_VERSION_STR='"2"' -I$(@D)/include \
		$(@D)/lib/*.c -o $@

$(GPIOD2)/$(LIB_SONAME): $(GPIOD2_SOURCE)/gpiod.o $(LIB_SHARED) \
		$(call user_objects,$(filter-out $(GPIOD_USERS),$(LIB_SOURCES)))
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(filter-out libgpiod,$(LIB_PACKAGES))) -shared -fPIC \
		$(C_STANDARD) $(C_WARNINGS) -Werror $(USER_FLAGS) -isystem $(GPIOD2_SOURCE)/include \
		$(GPIOD_USERS) -Wl,--version-script,lib/libtally.map,--no-undefined
