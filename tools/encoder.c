// SPDX-License-Identifier: MIT
/* An encoder's position with its health, and the commands read-memory, write-memory and mirror. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "daemon/requests.h"
#include "lib/number.h"
#include "tools/tallyctl.h"

/* A call has 25 s, which a whole range can exceed on a slow link. */
#define WORDS_A_CALL 16

enum status parse_encoder(struct client *client, const char *name, struct tally_channel *channel)
{
	if (tally_channel_parse(name, channel, NULL) < 0 || !bus_is_encoder(channel->schema))
		return fail(client, STATUS_REFUSED,
			    "\"%s\" is not an encoder port, such as encoder0", name);
	return STATUS_OK;
}

enum status remote_position(struct client *client, struct tally_channel channel,
			    struct tally_position *position)
{
	CLEANUP(sd_bus_message_unref)
	sd_bus_message *call = remote_new_call(client, channel, "GetPosition");
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = remote_call(client, call, 0, &reply);
	int r = status ? 0 : bus_read_position(reply, channel, position);

	return r < 0 ? fail_bus(client, r, NULL) : status;
}

static enum status parse_within(struct client *client, const char *what, const char *text,
				uint32_t least, uint32_t most, uint32_t *number)
{
	int64_t parsed = 0;

	if (number_parse(NULL, text, &parsed, NOWHERE(NULL)) < 0 || parsed < least || parsed > most)
		return fail(client, STATUS_REFUSED,
			    "%s is a number from %" PRIu32 " to %" PRIu32 " (%#" PRIx32
			    "), not \"%s\"",
			    what, least, most, most, text);
	*number = (uint32_t)parsed;
	return STATUS_OK;
}

static enum status parse_place(struct client *client, char **arguments,
			       struct tally_channel *channel, uint32_t *address)
{
	enum status status = parse_encoder(client, arguments[0], channel);

	return status ? status
		      : parse_within(client, "ADDRESS", arguments[1], 0, 0xffffff, address);
}

static enum status receive_words(struct client *client, sd_bus_message *call, int built,
				 uint16_t *words, size_t count)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = remote_call(client, call, built, &reply);
	int r = status ? 0 : bus_read_words(reply, words, count);

	return r < 0 ? fail_bus(client, r, NULL) : status;
}

static void show_word(const struct client *client, json_object *object, uint32_t address,
		      uint16_t word)
{
	char key[sizeof("0xffffffff")];

	snprintf(key, sizeof(key), "0x%04" PRIx32, address);
	if (client->json)
		json_object_object_add(object, key, must(json_object_new_int(word)));
	else
		printf("%s 0x%04x\n", key, word);
}

enum status command_read_memory(struct client *client, char **arguments)
{
	CLEANUP(json_object_put) json_object *object = must(json_object_new_object());
	uint16_t words[TALLY_ENCODER_RANGE_WORDS] = { 0 };
	struct tally_channel channel;
	uint32_t address = 0;
	uint32_t count = 1;
	enum status status = parse_place(client, arguments, &channel, &address);

	if (!status && arguments[2])
		status = parse_within(client, "COUNT, up to the end of the range,", arguments[2], 1,
				      ARRAY_SIZE(words) - address % ARRAY_SIZE(words), &count);
	if (!status)
		status = remote_choose_card(client);
	for (uint32_t done = 0; !status && done < count; done += WORDS_A_CALL) {
		CLEANUP(sd_bus_message_unref)
		sd_bus_message *call = remote_new_call(client, channel, "ReadMemory");
		uint32_t part = count - done < WORDS_A_CALL ? count - done : WORDS_A_CALL;

		status = receive_words(client, call,
				       sd_bus_message_append(call, "uu", address + done, part),
				       words + done, part);
	}
	for (uint32_t i = 0; !status && i < count; i++)
		show_word(client, object, address + i, words[i]);
	if (!status && client->json)
		print_json(TAKE(object));
	return status;
}

enum status command_write_memory(struct client *client, char **arguments)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	struct tally_channel channel;
	uint32_t address = 0;
	uint32_t word = 0;
	enum status status = parse_place(client, arguments, &channel, &address);

	if (!status)
		status = parse_within(client, "WORD", arguments[2], 0, UINT16_MAX, &word);
	if (!status && !client->confirmed)
		return fail(
			client, STATUS_USAGE,
			"a wrong write can ruin the encoder: add --confirm to write 0x%04" PRIx32
			" to 0x%04" PRIx32,
			word, address);
	if (!status)
		status = remote_choose_card(client);
	if (status)
		return status;
	call = remote_new_call(client, channel, "WriteMemory");
	return remote_call(client, call, sd_bus_message_append(call, "uqb", address, word, true),
			   NULL);
}

enum status command_mirror(struct client *client, char **arguments)
{
	CLEANUP(json_object_put) json_object *object = must(json_object_new_object());
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	uint16_t words[TALLY_ENCODER_MIRROR_WORDS] = { 0 };
	struct tally_channel channel;
	enum status status = parse_encoder(client, arguments[0], &channel);

	if (!status)
		status = remote_choose_card(client);
	if (status)
		return status;
	call = remote_new_call(client, channel, "ReadMirror");
	status = receive_words(client, call, 0, words, ARRAY_SIZE(words));
	for (size_t i = 0; !status && i < ARRAY_SIZE(words); i++)
		show_word(client, object, tally_encoder_get_mirror_address(i), words[i]);
	if (!status && client->json)
		print_json(TAKE(object));
	return status;
}
