# SPDX-License-Identifier: MIT

TALLYCTL := $(BUILD)/tallyctl
REFERENCE := $(BUILD)/reference
REFERENCE_FILES := docs/parameters.md daemon/org.tallycard.Tally1.xml

$(TALLYCTL): $(call user_objects,$(wildcard tools/*.c tools/record/*.c) daemon/protocol.c) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,inih json-c libiio libsystemd libudev) -lm

$(REFERENCE): $(call user_objects,$(wildcard tools/reference/*.c) daemon/protocol.c) $(LIB_STATIC)
	$(call say,LINK,$@)
	$(Q)$(call user_link,inih libsystemd)

.PHONY: install-tools reference lint-reference
all: $(TALLYCTL)
install: install-tools
install-tools: $(TALLYCTL)
	$(call say,INSTALL,tallyctl)
	$(Q)install -D -t $(DESTDIR)$(PREFIX)/bin $(TALLYCTL)
	$(Q)install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/tallycard/examples examples/*.ini

reference: $(REFERENCE)
	$(call say,GEN,$(REFERENCE_FILES))
	$(Q)for file in $(REFERENCE_FILES); do $(REFERENCE) $$file >$$file || exit; done

lint-reference: $(REFERENCE)
	$(call say,LINT,generated reference)
	$(Q)for file in $(REFERENCE_FILES); do $(REFERENCE) $$file | diff -u $$file - || \
		{ echo "$$file is stale: run \"make reference\"" >&2; exit 1; }; done

$(eval $(call unit_test,tests/tools/digits_test.c,tools/record/digits.c))
$(eval $(call unit_test,tests/tools/ellipse_test.c,tools/ellipse.c))

TEST_PREREQUISITES += $(TALLYCTL)
LINT_TARGETS += lint-reference
LINT_C_SOURCES += $(wildcard tools/*.[ch] tools/*/*.[ch] tests/tools/*.c)
