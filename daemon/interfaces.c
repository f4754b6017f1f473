// SPDX-License-Identifier: MIT
/* Builds a D-Bus interface from each schema. */
#include <errno.h>

#include "daemon/tallyd.h"

static const sd_bus_vtable channel_members[] = {
	SD_BUS_VTABLE_START(0),
	SD_BUS_SIGNAL_WITH_NAMES("Event", BUS_EVENT_SIGNATURE,
				 "name\0card_time\0position\0timestamp\0sequence\0count\0", 0),
};

static const sd_bus_vtable card_members[] = {
	SD_BUS_PROPERTY("Serial", "s", get_identity, 0, SD_BUS_VTABLE_PROPERTY_CONST),
	SD_BUS_PROPERTY("Version", "s", get_identity, 0, SD_BUS_VTABLE_PROPERTY_CONST),
	SD_BUS_PROPERTY("SysfsPath", "s", get_identity, 0, SD_BUS_VTABLE_PROPERTY_CONST),
	SD_BUS_PROPERTY("PtpDevice", "s", get_identity, 0, SD_BUS_VTABLE_PROPERTY_CONST),
	SD_BUS_PROPERTY("Channels", "as", get_identity, 0, SD_BUS_VTABLE_PROPERTY_CONST),
	SD_BUS_METHOD_WITH_NAMES("Apply", "sb", "text\0dry_run\0", "", "", method_apply, OPEN),
	SD_BUS_METHOD_WITH_NAMES("Change", "a{ss}", "settings\0", "", "", method_change, OPEN),
	SD_BUS_METHOD_WITH_NAMES("Dump", "", "", "s", "text\0", method_dump, OPEN),
	SD_BUS_PROPERTY("StartupProblem", "s", get_startup_problem, 0,
			SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE),
	SD_BUS_METHOD_WITH_NAMES("Switch", "sb", "name\0dry_run\0", "", "", method_switch, OPEN),
	SD_BUS_METHOD_WITH_NAMES("FactoryReset", "s", "scope\0", "", "", method_factory_reset,
				 OPEN),
};

static const sd_bus_vtable claim_members[] = {
	SD_BUS_PROPERTY("Claimant", "s", get_claimant, 0, SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE),
	SD_BUS_METHOD("Claim", "", "", method_claim, OPEN),
	SD_BUS_METHOD("Release", "", "", method_release, OPEN),
};

static const sd_bus_vtable encoder_members[] = {
	SD_BUS_METHOD_WITH_NAMES("GetPosition", "", "", "xbas", "position\0valid\0status\0",
				 method_get_position, OPEN),
	SD_BUS_METHOD_WITH_NAMES("ReadMemory", "uu", "address\0count\0", "aq", "words\0",
				 method_read_memory, OPEN),
	SD_BUS_METHOD_WITH_NAMES("WriteMemory", "uqb", "address\0word\0confirmed\0", "", "",
				 method_write_memory, OPEN),
	SD_BUS_METHOD_WITH_NAMES("ReadMirror", "", "", "aq", "words\0", method_read_mirror, OPEN),
};

/* A sticky field has a method beside its property. */
#define MEMBERS_PER_FIELD 2

static sd_bus_vtable field_member(const struct tally_field *field, const char *name)
{
	const char *signature = bus_signature(field);

	if (tally_field_role(field) == TALLY_ROLE_SETTING)
		return (sd_bus_vtable)SD_BUS_WRITABLE_PROPERTY(
			name, signature, get_field, set_field, 0,
			SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE | OPEN);
	if (tally_field_role(field) == TALLY_ROLE_READING)
		return (sd_bus_vtable)SD_BUS_PROPERTY(name, signature, get_field, 0, 0);
	if (tally_field_type(field) == TALLY_TYPE_VOID)
		return (sd_bus_vtable)SD_BUS_METHOD(name, "", "", method_act, OPEN);
	return (sd_bus_vtable)SD_BUS_METHOD_WITH_NAMES(name, signature, "value\0", "", "",
						       method_act, OPEN);
}

static int fill(struct interface *interface)
{
	const struct tally_field *field;
	struct bus_name *name;
	sd_bus_vtable *member;
	size_t fields = 0;

	while (tally_schema_field_at(interface->schema, fields))
		fields++;
	name = interface->members = calloc(fields + 1, MEMBERS_PER_FIELD * sizeof(*name));
	member = interface->vtable = calloc(
		ARRAY_SIZE(channel_members) + ARRAY_SIZE(card_members) + ARRAY_SIZE(claim_members) +
			ARRAY_SIZE(encoder_members) + MEMBERS_PER_FIELD * fields + 1,
		sizeof(*member));
	if (!name || !member)
		return -ENOMEM;

	for (size_t i = 0; i < ARRAY_SIZE(channel_members); i++)
		*member++ = channel_members[i];
	for (size_t i = 0; interface->schema == whole_card().schema && i < ARRAY_SIZE(card_members);
	     i++)
		*member++ = card_members[i];
	for (size_t i = 0; bus_safe_action(interface->schema) && i < ARRAY_SIZE(claim_members); i++)
		*member++ = claim_members[i];
	for (size_t i = 0; bus_is_encoder(interface->schema) && i < ARRAY_SIZE(encoder_members);
	     i++)
		*member++ = encoder_members[i];
	for (size_t i = 0; (field = tally_schema_field_at(interface->schema, i)); i++) {
		*name = bus_member(field);
		*member++ = field_member(field, name++->text);
		if (!tally_field_is_sticky(field))
			continue;
		*name = bus_take_member(field);
		*member++ = (sd_bus_vtable)SD_BUS_METHOD_WITH_NAMES(
			name++->text, "", "", "as", "flags\0", method_take_flags, OPEN);
	}
	*member = (sd_bus_vtable)SD_BUS_VTABLE_END;
	return 0;
}

int interfaces_build(struct daemon *daemon)
{
	int r = 0;

	for (size_t i = 0; r == 0 && tally_schema_at(i); i++) {
		struct interface *interface = calloc(1, sizeof(*interface));

		if (!interface)
			return -ENOMEM;
		interface->schema = tally_schema_at(i);
		interface->next = daemon->interfaces;
		daemon->interfaces = interface;
		r = fill(interface);
	}
	return r;
}

void interfaces_free(struct daemon *daemon)
{
	while (daemon->interfaces) {
		struct interface *interface = daemon->interfaces;

		daemon->interfaces = interface->next;
		free(interface->vtable);
		free(interface->members);
		free(interface);
	}
}

const sd_bus_vtable *interfaces_vtable(const struct daemon *daemon,
				       const struct tally_schema *schema)
{
	const struct interface *interface = daemon->interfaces;

	while (interface->schema != schema)
		interface = interface->next;
	return interface->vtable;
}
