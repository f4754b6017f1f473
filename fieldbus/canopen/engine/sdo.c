// SPDX-License-Identifier: MIT
/* The SDO servers, for expedited and segmented transfers. */
#include <sys/param.h>

#include "fieldbus/canopen/engine/parts.h"

#define TIMEOUT (1000 * MILLISECOND)
#define EXPEDITED_MAX 4U
#define SEGMENT_MAX 7U

/* The top three bits of the first byte. */
#define COMMAND_MASK 0xe0
enum request {
	DOWNLOAD_SEGMENT = 0x00,
	BEGIN_DOWNLOAD = 0x20,
	BEGIN_UPLOAD = 0x40,
	UPLOAD_SEGMENT = 0x60,
	ABORT = 0x80,
};

enum response {
	SEGMENT_UPLOADED = 0x00,
	SEGMENT_DOWNLOADED = 0x20,
	UPLOAD_BEGUN = 0x40,
	DOWNLOAD_BEGUN = 0x60,
};

/* The other bits, when a transfer begins and in a segment. */
#define HAS_SIZE 0x01U
#define IS_EXPEDITED 0x02U
#define UNUSED_OF_FOUR(command) ((command) >> 2 & 3)
#define IS_LAST 0x01U
#define TOGGLE 0x10U
#define UNUSED_OF_SEVEN(command) ((command) >> 1 & 7)

struct server {
	struct node *node;
	struct transfer *transfer;
	uint32_t request_id;
	uint32_t response_id;
};

static struct server server_at(struct node *node, unsigned int number)
{
	const struct communication_values *values = &node->values.communication;
	struct server server = { node, &node->transfers[number], ID_SDO_REQUEST + node->setup.id,
				 ID_SDO_RESPONSE + node->setup.id };

	if (number > 0) {
		server.response_id = values->sdo_response_id[number - 1];
		server.request_id =
			values->sdo_request_id[number - 1] | (server.response_id & COB_DISABLED);
	}
	return server;
}

static void respond(struct server server, uint64_t data)
{
	node_send(server.node, server.response_id & CAN_SFF_MASK, CAN_MAX_DLEN, data);
}

static void respond_about_entry(struct server server, unsigned int command, uint32_t value)
{
	struct entry entry = server.transfer->entry;

	respond(server,
		command | entry.index << 8 | (uint32_t)entry.sub << 24 | (uint64_t)value << 32);
}

static void give_up(struct server server, abort_code code)
{
	server.transfer->kind = TRANSFER_NONE;
	respond_about_entry(server, ABORT, code);
}

static uint64_t text_bytes(const char *text, unsigned int count)
{
	uint64_t bytes = 0;

	while (count--)
		bytes = bytes << 8 | (uint8_t)text[count];
	return bytes;
}

static abort_code begin_upload(struct server server)
{
	struct entry entry = server.transfer->entry;
	unsigned int size = entry_size(server.node, entry);
	abort_code code = 0;
	uint32_t value;

	if (size == 0 || size > EXPEDITED_MAX) {
		server.transfer->kind = TRANSFER_UPLOAD;
		respond_about_entry(server, UPLOAD_BEGUN | HAS_SIZE, size);
		return 0;
	}
	if (entry.member->text)
		value = text_bytes(entry.member->text(server.node), size);
	else
		code = entry_read(server.node, entry, &value);
	if (!code && entry.member->uploaded)
		code = entry.member->uploaded(server.node, entry, value);
	if (!code)
		respond_about_entry(server,
				    UPLOAD_BEGUN | (EXPEDITED_MAX - size) << 2 | IS_EXPEDITED |
					    HAS_SIZE,
				    value);
	return code;
}

/* Only a text is long enough for this. */
static abort_code upload_segment(struct server server)
{
	struct transfer *transfer = server.transfer;
	const char *rest = transfer->entry.member->text(server.node) + transfer->done;
	unsigned int size = MIN(strlen(rest), SEGMENT_MAX);

	transfer->done += size;
	if (!rest[size])
		transfer->kind = TRANSFER_NONE;
	respond(server, SEGMENT_UPLOADED | transfer->toggle | (SEGMENT_MAX - size) << 1 |
				(rest[size] ? 0 : IS_LAST) | text_bytes(rest, size) << 8);
	return 0;
}

static abort_code check_size(uint32_t given, unsigned int size)
{
	if (given == size)
		return 0;
	return given > size ? ABORT_TOO_LONG : ABORT_TOO_SHORT;
}

static abort_code begin_download(struct server server, uint8_t command, uint32_t data)
{
	struct entry entry = server.transfer->entry;
	unsigned int size = entry_size(server.node, entry);
	bool is_expedited = command & IS_EXPEDITED;
	abort_code code = 0;

	if (!(entry.member->access & WRITABLE))
		return ABORT_READ_ONLY;
	if (command & HAS_SIZE)
		code = check_size(is_expedited ? EXPEDITED_MAX - UNUSED_OF_FOUR(command) : data,
				  size);
	if (!code && is_expedited)
		code = entry_write(server.node, entry, data & low_bits(8 * size));
	if (code)
		return code;
	server.transfer->kind = is_expedited ? TRANSFER_NONE : TRANSFER_DOWNLOAD;
	respond_about_entry(server, DOWNLOAD_BEGUN, 0);
	return 0;
}

static abort_code download_segment(struct server server, uint8_t command, uint64_t bytes)
{
	struct transfer *transfer = server.transfer;
	unsigned int size = entry_size(server.node, transfer->entry);
	unsigned int count = SEGMENT_MAX - UNUSED_OF_SEVEN(command);
	abort_code code = 0;

	if (transfer->done + count > size)
		return ABORT_TOO_LONG;
	if (count)
		transfer->value |= (bytes & low_bits(8 * count)) << 8 * transfer->done;
	transfer->done += count;
	if (command & IS_LAST) {
		transfer->kind = TRANSFER_NONE;
		code = check_size(transfer->done, size);
		if (!code)
			code = entry_write(server.node, transfer->entry, transfer->value);
	}
	if (!code)
		respond(server, SEGMENT_DOWNLOADED | transfer->toggle);
	return code;
}

static abort_code serve_segment(struct server server, uint8_t command, uint64_t bytes)
{
	struct transfer *transfer = server.transfer;
	bool uploads = (command & COMMAND_MASK) == UPLOAD_SEGMENT;
	abort_code code;

	if (transfer->kind == TRANSFER_NONE)
		transfer->entry = (struct entry){ 0 };
	if (transfer->kind != (uploads ? TRANSFER_UPLOAD : TRANSFER_DOWNLOAD))
		return ABORT_COMMAND;
	if ((command & TOGGLE) != transfer->toggle)
		return ABORT_TOGGLE;
	code = uploads ? upload_segment(server) : download_segment(server, command, bytes);
	transfer->toggle ^= TOGGLE;
	return code;
}

static abort_code serve(struct server server, uint64_t data)
{
	uint8_t command = data;
	enum request request = command & COMMAND_MASK;
	struct entry entry;
	abort_code code;

	if (request == DOWNLOAD_SEGMENT || request == UPLOAD_SEGMENT)
		return serve_segment(server, command, data >> 8);

	/* Anything else ends the transfer that is under way. */
	code = dictionary_find(server.node, data >> 8, data >> 24, &entry);
	*server.transfer = (struct transfer){ .entry = entry };
	switch (request) {
	case BEGIN_UPLOAD:
		return code ? code : begin_upload(server);
	case BEGIN_DOWNLOAD:
		return code ? code : begin_download(server, command, data >> 32);
	case ABORT:
		return 0;
	default:
		return ABORT_COMMAND;
	}
}

void sdo_receive(struct node *node, uint32_t id, uint64_t data)
{
	for (unsigned int number = 0; number < SDO_SERVERS; number++) {
		struct server server = server_at(node, number);
		abort_code code;

		if (!cob_matches(server.request_id, id))
			continue;
		code = serve(server, data);
		if (code)
			give_up(server, code);
		server.transfer->deadline = node->now + TIMEOUT;
		return;
	}
}

uint64_t sdo_tick(struct node *node)
{
	uint64_t next = NEVER;

	for (unsigned int number = 0; number < SDO_SERVERS; number++) {
		const struct transfer *transfer = &node->transfers[number];

		if (transfer->kind == TRANSFER_NONE)
			continue;
		if (node->now >= transfer->deadline)
			give_up(server_at(node, number), ABORT_TIMEOUT);
		else
			next = earlier(next, transfer->deadline);
	}
	return next;
}

void sdo_reset(struct node *node)
{
	memset(node->transfers, 0, sizeof(node->transfers));
}

abort_code set_sdo_id(struct node *node, struct entry entry, uint32_t value)
{
	abort_code code = check_id_change(node, entry_load(&node->values, entry), value);

	if (!code)
		node->transfers[entry.slot + 1].kind = TRANSFER_NONE;
	return code;
}
