// SPDX-License-Identifier: MIT
#include "fieldbus/canopen/eds.h"

#include <errno.h>
#include <inttypes.h>

#include "fieldbus/canopen/engine/dictionary.h"
#include "lib/util.h"

#define IDENTITY_INDEX 0x1018

enum list {
	MANDATORY,
	OPTIONAL,
	MANUFACTURER,
};

struct sheet {
	FILE *file;
	/* With the node-IDs 1 and 2. A default that differs between them follows the node-ID. */
	struct node node;
	struct node neighbour;
};

static enum list list_of(unsigned int index)
{
	if (index == 0x1000 || index == 0x1001 || index == IDENTITY_INDEX)
		return MANDATORY;
	return index >= 0x2000 && index < 0x6000 ? MANUFACTURER : OPTIONAL;
}

static struct entry entry_at(const struct sheet *sheet, uint16_t index, uint8_t sub)
{
	struct entry entry;

	dictionary_find(&sheet->node, index, sub, &entry);
	return entry;
}

static uint32_t identity(const struct sheet *sheet, uint8_t sub)
{
	return entry_default(&sheet->node, entry_at(sheet, IDENTITY_INDEX, sub));
}

static void write_device(const struct sheet *sheet)
{
	static const unsigned int rates[] = { 10, 20, 50, 125, 250, 500, 800, 1000 };
	const char *name = entry_at(sheet, 0x1008, 0).member->text(&sheet->node);

	/* The dates are fixed, so that one station always gives one file. */
	fprintf(sheet->file,
		"; Modules: %s\n\n"
		"[FileInfo]\nFileName=tallycard.eds\nFileVersion=1\nFileRevision=0\nEDSVersion=4.0\n"
		"Description=A Tallycard as a modular I/O station\n"
		"CreationTime=12:00AM\nCreationDate=01-01-2000\nCreatedBy=tally-canopen\n\n"
		"[DeviceInfo]\nVendorName=%s\nVendorNumber=0x%" PRIX32 "\nProductName=%s\n"
		"ProductNumber=0x%" PRIX32 "\nRevisionNumber=0x%" PRIX32 "\nOrderCode=%s\n",
		sheet->node.setup.station->text, name, identity(sheet, 1), name, identity(sheet, 2),
		identity(sheet, 3), name);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		fprintf(sheet->file, "BaudRate_%u=1\n", rates[i]);
	fprintf(sheet->file,
		"SimpleBootUpMaster=1\nSimpleBootUpSlave=1\nGranularity=1\n"
		"DynamicChannelsSupported=0\nGroupMessaging=0\nNrOfRXPDO=%d\nNrOfTXPDO=%d\n"
		"LSS_Supported=0\n\n[DummyUsage]\n",
		PDO_COUNT, PDO_COUNT);
	for (unsigned int type = BOOLEAN; type <= UNSIGNED32; type++)
		fprintf(sheet->file, "Dummy%04X=1\n", type);
}

static const char *access_name(unsigned int access)
{
	if (!(access & WRITABLE))
		return "ro";
	if (!(access & READABLE))
		return "wo";
	if ((access & (IN_RPDO | IN_TPDO)) == IN_RPDO)
		return "rww";
	return (access & (IN_RPDO | IN_TPDO)) == IN_TPDO ? "rwr" : "rw";
}

static void write_default(const struct sheet *sheet, struct entry entry)
{
	const struct member *member = entry.member;
	uint32_t value = entry_default(&sheet->node, entry);

	if (member->text && member->text(&sheet->node))
		fprintf(sheet->file, "DefaultValue=%s\n", member->text(&sheet->node));
	if (member->text || member->get || !(member->access & READABLE))
		return;
	if (value != entry_default(&sheet->neighbour, entry))
		fprintf(sheet->file, "DefaultValue=$NODEID+0x%" PRIX32 "\n", value - 1);
	else if (member->type == INTEGER32)
		fprintf(sheet->file, "DefaultValue=%" PRId32 "\n", (int32_t)value);
	else
		fprintf(sheet->file, "DefaultValue=0x%" PRIX32 "\n", value);
}

static void write_variable(const struct sheet *sheet, struct entry entry)
{
	const struct member *member = entry.member;

	fprintf(sheet->file, "\nObjectType=0x%X\nDataType=0x%04X\nAccessType=%s\n", OBJECT_VARIABLE,
		member->type, access_name(member->access));
	write_default(sheet, entry);
	fprintf(sheet->file, "PDOMapping=%d\n", !!(member->access & (IN_RPDO | IN_TPDO)));
}

static void write_object(const struct sheet *sheet, const struct object *object, uint16_t index)
{
	unsigned int count = 0;
	struct entry entry;

	fprintf(sheet->file, "\n[%04X]\nParameterName=%s", index, object->name);
	if (object->copies > 1)
		fprintf(sheet->file, " %d", index - object->index + 1);
	if (object->code == OBJECT_VARIABLE) {
		write_variable(sheet, entry_at(sheet, index, 0));
		return;
	}

	for (unsigned int sub = 0; sub <= UINT8_MAX; sub++)
		count += dictionary_find(&sheet->node, index, sub, &entry) == 0;
	fprintf(sheet->file, "\nObjectType=0x%X\nSubNumber=%u\n", object->code, count);
	for (unsigned int sub = 0; sub <= UINT8_MAX; sub++) {
		if (dictionary_find(&sheet->node, index, sub, &entry))
			continue;
		fprintf(sheet->file, "\n[%04Xsub%X]\nParameterName=%s", index, sub,
			entry.member->name);
		if (entry.member->count != 1)
			fprintf(sheet->file, " %u", sub);
		write_variable(sheet, entry);
	}
}

static const struct object *listed(const struct sheet *sheet, enum list list, unsigned int index)
{
	return list_of(index) == list ? dictionary_object(&sheet->node, index) : NULL;
}

static void write_list(const struct sheet *sheet, enum list list, const char *title)
{
	unsigned int count = 0;

	for (unsigned int index = 0; index <= UINT16_MAX; index++)
		count += listed(sheet, list, index) != NULL;
	fprintf(sheet->file, "\n[%s]\nSupportedObjects=%u\n", title, count);
	count = 0;
	for (unsigned int index = 0; index <= UINT16_MAX; index++)
		if (listed(sheet, list, index))
			fprintf(sheet->file, "%u=0x%04X\n", ++count, index);
	for (unsigned int index = 0; index <= UINT16_MAX; index++)
		if (listed(sheet, list, index))
			write_object(sheet, listed(sheet, list, index), index);
}

int eds_write(const struct station *station, FILE *file)
{
	CLEANUP(free) struct sheet *sheet = malloc(sizeof(*sheet));

	if (!sheet)
		return -ENOMEM;
	sheet->file = file;
	node_init(&sheet->node, &(struct node_setup){ .station = station, .id = 1 });
	node_init(&sheet->neighbour, &(struct node_setup){ .station = station, .id = 2 });
	write_device(sheet);
	write_list(sheet, MANDATORY, "MandatoryObjects");
	write_list(sheet, OPTIONAL, "OptionalObjects");
	write_list(sheet, MANUFACTURER, "ManufacturerObjects");
	if (fflush(file) != 0)
		return -errno;
	return ferror(file) ? -EIO : 0;
}
