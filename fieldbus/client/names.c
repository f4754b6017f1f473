// SPDX-License-Identifier: MIT
/* Channels and flags by name. These need no connection. */
#include "fieldbus/client/client.h"

#define FLAG_BITS 64

struct tally_channel client_channel(const char *kind, unsigned int index)
{
	const struct tally_schema *schema;

	for (size_t i = 0; (schema = tally_schema_at(i)); i++)
		if (strcmp(tally_schema_name(schema), kind) == 0)
			break;
	return (struct tally_channel){ schema, index };
}

uint64_t client_flag(struct tally_channel channel, const char *field, const char *word)
{
	const struct tally_field *flags = tally_schema_find_field(channel.schema, field);

	for (unsigned int bit = 0; flags && bit < FLAG_BITS; bit++) {
		const char *name = tally_field_word(flags, bit);

		if (name && strcmp(name, word) == 0)
			return UINT64_C(1) << bit;
	}
	return 0;
}
