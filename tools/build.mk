# SPDX-License-Identifier: MIT

TALLYCTL := $(BUILD)/tallyctl
REFERENCE := $(BUILD)/reference
REFERENCE_FILES := docs/parameters.md docs/tallyctl.1 daemon/org.tallycard.Tally1.xml
COMMAND_SOURCES := $(filter-out tools/main.c tools/reference/%,$(wildcard tools/*.c tools/*/*.c)) \
	$(addprefix daemon/,protocol.c requests.c set-name.c)
COMMAND_PACKAGES := inih json-c libiio libsystemd libudev ncursesw

$(TALLYCTL): $(call user_objects,tools/main.c $(COMMAND_SOURCES)) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(COMMAND_PACKAGES)) -lm

$(REFERENCE): $(call user_objects,$(wildcard tools/reference/*.c) $(COMMAND_SOURCES)) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,$(COMMAND_PACKAGES)) -lm

.PHONY: install-tools reference lint-reference
all: $(TALLYCTL)
install: install-tools
install-tools: $(TALLYCTL)
	$(call say,INSTALL,tallyctl)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/bin $(TALLYCTL)
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/tallycard/examples examples/*.ini
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/share/tallycard/examples examples/*.py
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/man/man1 docs/tallyctl.1
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/doc/tallycard docs/*.md docs/sysfs-driver-tally
	$(Q)install -D -m 644 tools/tallyctl.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/tallyctl

reference: $(REFERENCE)
	$(call say,GEN,$(REFERENCE_FILES))
	$(Q)for file in $(REFERENCE_FILES); do $(REFERENCE) $$file >$$file || exit; done

lint-reference: $(REFERENCE)
	$(call say,LINT,generated reference)
	$(Q)for file in $(REFERENCE_FILES); do $(REFERENCE) $$file | diff -u $$file - || \
		{ echo "$$file is stale: run \"make reference\"" >&2; exit 1; }; done

$(eval $(call unit_test,tests/tools/digits_test.c,tools/record/digits.c))
$(eval $(call unit_test,tests/tools/view_test.c,tools/top/view.c))
$(eval $(call unit_test,tests/tools/ellipse_test.c,tools/ellipse.c))

TEST_PREREQUISITES += $(TALLYCTL)
LINT_TARGETS += lint-reference
LINT_C_SOURCES += $(wildcard tools/*.[ch] tools/*/*.[ch] tests/tools/*.c)
