// SPDX-License-Identifier: MIT
/* Prints the D-Bus interface description. A system test compares it with the running daemon. */
#include <stdio.h>

#include "tools/reference/reference.h"

#define EMITS_CHANGED \
	"      <annotation name=\"org.freedesktop.DBus.Property.EmitsChangedSignal\" value=\"%s\"/>\n"

static const char card_methods[] =
	"    <!-- Applies the text of a parameter set, whole or not at all. A dry run only checks. -->\n"
	"    <method name=\"Apply\">\n"
	"      <arg name=\"text\" type=\"s\" direction=\"in\"/>\n"
	"      <arg name=\"dry_run\" type=\"b\" direction=\"in\"/>\n"
	"    </method>\n"
	"    <!-- Changes only these settings, on one tick. For example, \"pulse0.duty\": \"25%\". -->\n"
	"    <method name=\"Change\">\n"
	"      <arg name=\"settings\" type=\"a{ss}\" direction=\"in\"/>\n"
	"    </method>\n"
	"    <!-- Gives every setting as a parameter set. -->\n"
	"    <method name=\"Dump\">\n"
	"      <arg name=\"text\" type=\"s\" direction=\"out\"/>\n"
	"    </method>\n"
	"    <!-- Why the start-up set was not applied, or empty. -->\n"
	"    <property name=\"StartupProblem\" type=\"s\" access=\"read\"/>\n"
	"    <!-- Applies a stored set. Channels that it leaves out return to their defaults. -->\n"
	"    <method name=\"Switch\">\n"
	"      <arg name=\"name\" type=\"s\" direction=\"in\"/>\n"
	"      <arg name=\"dry_run\" type=\"b\" direction=\"in\"/>\n"
	"    </method>\n"
	"    <!-- \"settings\" returns every setting to its default, \"startup\" leaves the card\n"
	"         without a start-up set, and \"all\" does both. -->\n"
	"    <method name=\"FactoryReset\">\n"
	"      <arg name=\"scope\" type=\"s\" direction=\"in\"/>\n"
	"    </method>\n";

static const char store_interface[] =
	"  <!-- The stored parameter sets, at " BUS_ROOT ". -->\n"
	"  <interface name=\"" BUS_STORE_INTERFACE "\">\n"
	"    <!-- Each set's name, with the serials of the cards that start with it. -->\n"
	"    <property name=\"Sets\" type=\"a{sas}\" access=\"read\"/>\n"
	"    <!-- Gives a set as it was stored, with its comments. -->\n"
	"    <method name=\"GetSet\">\n"
	"      <arg name=\"name\" type=\"s\" direction=\"in\"/>\n"
	"      <arg name=\"text\" type=\"s\" direction=\"out\"/>\n"
	"    </method>\n"
	"    <!-- Checks a set and stores it, in place of any with that name. No card changes. -->\n"
	"    <method name=\"StoreSet\">\n"
	"      <arg name=\"name\" type=\"s\" direction=\"in\"/>\n"
	"      <arg name=\"text\" type=\"s\" direction=\"in\"/>\n"
	"    </method>\n"
	"    <!-- Deletes a set, unless a card starts with it. -->\n"
	"    <method name=\"DeleteSet\">\n"
	"      <arg name=\"name\" type=\"s\" direction=\"in\"/>\n"
	"    </method>\n"
	"    <!-- Names the set that a card gets at boot and on hot-plug, once the card has checked\n"
	"         it. An empty name means none, and also works for a card that is absent. -->\n"
	"    <method name=\"ChooseStartupSet\">\n"
	"      <arg name=\"serial\" type=\"s\" direction=\"in\"/>\n"
	"      <arg name=\"name\" type=\"s\" direction=\"in\"/>\n"
	"    </method>\n"
	"  </interface>\n";

static const char claim_members[] =
	"    <!-- The unique bus name of the client that has claimed the channel, or empty. -->\n"
	"    <property name=\"Claimant\" type=\"s\" access=\"read\"/>\n"
	"    <!-- From now on, MakeSafe follows if the caller leaves the bus or the daemon stops. -->\n"
	"    <method name=\"Claim\"/>\n"
	"    <!-- Ends the caller's claim, and leaves the outputs as they are. -->\n"
	"    <method name=\"Release\"/>\n";

static const char encoder_methods[] =
	"    <!-- Gives Position, Valid and Status, so that they belong together. -->\n"
	"    <method name=\"GetPosition\">\n"
	"      <arg name=\"position\" type=\"x\" direction=\"out\"/>\n"
	"      <arg name=\"valid\" type=\"b\" direction=\"out\"/>\n"
	"      <arg name=\"status\" type=\"as\" direction=\"out\"/>\n"
	"    </method>\n"
	"    <!-- Reads words of one range of an EnDat encoder's memory, such as from 0xa30b. -->\n"
	"    <method name=\"ReadMemory\">\n"
	"      <arg name=\"address\" type=\"u\" direction=\"in\"/>\n"
	"      <arg name=\"count\" type=\"u\" direction=\"in\"/>\n"
	"      <arg name=\"words\" type=\"aq\" direction=\"out\"/>\n"
	"    </method>\n"
	"    <!-- Writes a word and reads it back. That can ruin an encoder, so confirmed must be true. -->\n"
	"    <method name=\"WriteMemory\">\n"
	"      <arg name=\"address\" type=\"u\" direction=\"in\"/>\n"
	"      <arg name=\"word\" type=\"q\" direction=\"in\"/>\n"
	"      <arg name=\"confirmed\" type=\"b\" direction=\"in\"/>\n"
	"    </method>\n"
	"    <!-- Gives the parameters that were read when the encoder was found: 16 words from 0xa700,\n"
	"         4 from 0xb900, 12 from 0xa104, 16 from 0xa300, 16 from 0xa500 and 64 from 0xbd00. -->\n"
	"    <method name=\"ReadMirror\">\n"
	"      <arg name=\"words\" type=\"aq\" direction=\"out\"/>\n"
	"    </method>\n";

static const char event_signal[] =
	"    <!-- The flag or edge \"name\" came \"count\" times, and the other arguments tell of the last.\n"
	"         With the name \"lost\", that many events were dropped. card_time is in ticks, and\n"
	"         timestamp in nanoseconds since 1970. -->\n"
	"    <signal name=\"Event\">\n"
	"      <arg name=\"name\" type=\"s\"/>\n"
	"      <arg name=\"card_time\" type=\"t\"/>\n"
	"      <arg name=\"position\" type=\"x\"/>\n"
	"      <arg name=\"timestamp\" type=\"x\"/>\n"
	"      <arg name=\"sequence\" type=\"t\"/>\n"
	"      <arg name=\"count\" type=\"t\"/>\n"
	"    </signal>\n";

static void print_read_only(const char *name, const char *signature, const char *emits)
{
	printf("    <property name=\"%s\" type=\"%s\" access=\"read\">\n" EMITS_CHANGED
	       "    </property>\n",
	       name, signature, emits);
}

static void print_card_members(void)
{
	static const char *const constants[][3] = {
		{ "Serial", "s", "16 hexadecimal digits." },
		{ "Version", "s", "The register version, as major.minor." },
		{ "SysfsPath", "s", "The parent of the card's counter, PWM and IIO devices." },
		{ "PtpDevice", "s", "The node of its PTP clock, such as /dev/ptp0, or empty." },
		{ "Channels", "as", "The names of the objects below this one." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(constants); i++) {
		printf("    <!-- %s -->\n", constants[i][2]);
		print_read_only(constants[i][0], constants[i][1], "const");
	}
	fputs(card_methods, stdout);
}

static void print_field(const struct tally_field *field)
{
	const char *signature = bus_signature(field);
	struct bus_name member = bus_member(field);
	char text[TALLY_TEXT_SIZE];

	printf("    <!-- %s\n         Values: %s.", field->meaning,
	       tally_field_describe(field, text));
	if (field->quantity && field->type != TALLY_TYPE_DECIMAL)
		printf(" In %s.", field->quantity->base_unit);
	printf(" -->\n");

	if (field->role == TALLY_ROLE_SETTING)
		printf("    <property name=\"%s\" type=\"%s\" access=\"readwrite\"/>\n",
		       member.text, signature);
	else if (field->role == TALLY_ROLE_READING)
		print_read_only(member.text, signature, "false");
	else if (field->type == TALLY_TYPE_VOID)
		printf("    <method name=\"%s\"/>\n", member.text);
	else
		printf("    <method name=\"%s\">\n      <arg name=\"value\" type=\"%s\" direction=\"in\"/>\n    </method>\n",
		       member.text, signature);

	if (field->sticky)
		printf("    <!-- Gives %s and clears them. A flag raised meanwhile stays. -->\n"
		       "    <method name=\"%s\">\n      <arg name=\"flags\" type=\"as\" direction=\"out\"/>\n    </method>\n",
		       member.text, bus_take_member(field).text);
}

void print_interfaces(void)
{
	puts("<?xml version=\"1.0\"?>\n<!-- SPDX-License-Identifier: MIT -->\n" GENERATED_MARK
	     "\n<node>");
	fputs(store_interface, stdout);
	foreach (schema, schemas) {
		/* Such a kind only has signals, and gets no object. */
		if (!schema->fields)
			continue;
		printf("  <!-- %s -->\n  <interface name=\"%s\">\n", schema->meaning,
		       bus_interface(schema).text);
		if (schema->kind == TALLY_KIND_CARD)
			print_card_members();
		foreach (field, schema->fields)
			print_field(field);
		if (bus_is_encoder(schema))
			fputs(encoder_methods, stdout);
		if (bus_safe_action(schema))
			fputs(claim_members, stdout);
		printf("%s  </interface>\n", event_signal);
	}
	puts("</node>");
}
