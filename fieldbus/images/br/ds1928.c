// SPDX-License-Identifier: MIT
/* The B&R X20DS1928's EnDat messages. Each reply repeats its request, less any value written. */
#include <errno.h>
#include <time.h>

#include "fieldbus/images/module.h"

#define INFOS 4
#define FIRST_INFO_CODE 0x40
#define LAST_INFO_CODE 0x5e
/* Selects no information, as does the code after the last. */
#define INFO_OFF_CODE 0x4f
/* Every EnDat encoder has this word. */
#define ERROR_WORD 0xb900

/* In card time, and longer than the driver waits before it tries an encoder again. */
#define PATIENCE_S 2
#define NAP_NS 2000000

enum code {
	RESET,
	ACKNOWLEDGE,
	READ = 0x04,
	WRITE,
	READ_IN_BLOCK,
	WRITE_IN_BLOCK,
	READ_INFO, /* one word; the next three codes read two, three and four */
	CODES = READ_INFO + INFOS,
};

static const uint8_t request_sizes[CODES] = {
	[RESET] = 1,
	[ACKNOWLEDGE] = 1,
	[READ] = 3,
	[WRITE] = 5,
	[READ_IN_BLOCK] = 4,
	[WRITE_IN_BLOCK] = 6,
	[READ_INFO... CODES - 1] = 2,
};

static const char *const info_settings[INFOS] = { "info0", "info1", "info2", "info3" };
static const char *const info_values[INFOS] = { "info0-value", "info1-value", "info2-value",
						"info3-value" };

struct ds1928 {
	struct port *port;
	struct tally_channel encoder;
	int64_t clock; /* hertz */
};

/* Naps, and says whether to look again. The deadline starts as 0. */
static bool has_patience(struct ds1928 *module, int64_t *deadline)
{
	int64_t now = port_number(module->port, whole_card(), "time");

	if (!*deadline)
		*deadline = now + PATIENCE_S * module->clock;
	nanosleep(&(struct timespec){ .tv_nsec = NAP_NS }, NULL);
	return !module->port->error && now < *deadline;
}

static uint16_t read_word(struct ds1928 *module, uint32_t address)
{
	struct port *port = module->port;
	uint16_t word = 0;

	if (!port->error)
		port->error = client_read_memory(port->client, module->encoder, address, &word, 1,
						 port->problems);
	return word;
}

/* No read succeeds from the request for a rescan until the encoder has been identified. */
static void await_encoder(struct ds1928 *module)
{
	int64_t deadline = 0;
	uint16_t word;

	while (!module->port->error && client_read_memory(module->port->client, module->encoder,
							  ERROR_WORD, &word, 1, NULL) < 0) {
		if (!has_patience(module, &deadline)) {
			read_word(module, ERROR_WORD);
			return;
		}
	}
}

static void require_encoder(struct ds1928 *module)
{
	if (port_value(module->port, module->encoder, "type").none)
		await_encoder(module);
}

/* An error whose cause lasts comes back, which is no failure of the command. */
static void acknowledge(struct ds1928 *module)
{
	int64_t deadline = 0;

	require_encoder(module);
	port_act(module->port, module->encoder, "acknowledge", 0);
	while (port_number(module->port, module->encoder, "errors") ||
	       port_number(module->port, module->encoder, "warnings"))
		if (!has_patience(module, &deadline))
			break;
	await_encoder(module);
}

static void put_word(uint8_t *bytes, uint16_t word)
{
	bytes[0] = word;
	bytes[1] = word >> 8;
}

static size_t access_memory(struct ds1928 *module, const uint8_t *request, uint8_t *reply)
{
	bool has_block = request[0] >= READ_IN_BLOCK;
	size_t head = has_block ? 4 : 3;
	uint32_t address = (has_block ? request[2] << 16 : 0) | request[1] << 8 | request[head - 1];
	struct port *port = module->port;

	require_encoder(module);
	if (request[0] == READ || request[0] == READ_IN_BLOCK) {
		put_word(reply + head, read_word(module, address));
		return head + 2;
	}
	/* The message is the confirmation, as it is for the module. */
	if (!port->error)
		port->error = client_call(port->client, module->encoder, "WriteMemory", NULL,
					  port->problems, "uqb", address,
					  request[head] | request[head + 1] << 8, true);
	return head;
}

static void choose_infos(struct ds1928 *module, const struct tally_value *codes, size_t count)
{
	CLEANUP(tally_set_free) struct tally_set *set = tally_set_new();
	struct port *port = module->port;

	if (!set)
		port->error = -ENOMEM;
	for (size_t i = 0; i < count && !port->error; i++)
		port->error = tally_set_put(
			set, module->encoder,
			tally_schema_find_field(module->encoder.schema, info_settings[i]), codes[i],
			port->problems);
	if (!port->error)
		port->error = client_change(port->client, set, port->problems);
}

/* Chooses the codes, and waits until each has a value or, if it is none, has none. */
static void poll_infos(struct ds1928 *module, const struct tally_value *codes, size_t count,
		       uint8_t *words)
{
	int64_t deadline = 0;

	choose_infos(module, codes, count);
	for (size_t i = 0; i < count && !module->port->error;) {
		struct tally_value value =
			port_value(module->port, module->encoder, info_values[i]);

		if (value.none == codes[i].none)
			put_word(words + 2 * i++, value.number);
		else if (!has_patience(module, &deadline))
			PORT_FAIL(module->port, codes[i].none ? -ETIMEDOUT : -ENODATA,
				  "the encoder does not give word %zu of that information", i + 1);
	}
}

/* The card reads additional information only by its polls, so this borrows their settings. */
static size_t read_infos(struct ds1928 *module, uint8_t first, size_t count, uint8_t *words)
{
	struct tally_value borrowed[INFOS] = { 0 };
	struct tally_value nothing[INFOS] = { 0 };
	struct tally_value codes[INFOS] = { 0 };
	struct port *port = module->port;
	int error;

	for (size_t i = 0; i < count; i++) {
		unsigned int code = first + i;

		if (code < FIRST_INFO_CODE || code > LAST_INFO_CODE || code == INFO_OFF_CODE)
			PORT_FAIL(port, -EINVAL, "0x%02x selects no additional information", code);
		codes[i].number = code;
		nothing[i].none = true;
	}
	for (size_t i = 0; i < count; i++)
		borrowed[i] = port_value(port, module->encoder, info_settings[i]);
	require_encoder(module);
	if (port->error)
		return 0;
	/* First without any, so that no value of an earlier code passes for the answer. */
	poll_infos(module, nothing, count, words);
	poll_infos(module, codes, count, words);

	error = port->error;
	port->error = 0;
	choose_infos(module, borrowed, count);
	port->error = error ?: port->error;
	return 2 * count;
}

static size_t exchange(void *state, const uint8_t *request, size_t size, uint8_t *reply)
{
	struct ds1928 *module = state;
	struct port *port = module->port;

	if (size == 0)
		PORT_FAIL(port, -EMSGSIZE, "the message is empty");
	else if (request[0] >= CODES || !request_sizes[request[0]])
		PORT_FAIL(port, -EINVAL, "there is no command 0x%02x", request[0]);
	else if (size != request_sizes[request[0]])
		PORT_FAIL(port, -EMSGSIZE,
			  "a message with the command 0x%02x has the size %u, not %zu", request[0],
			  request_sizes[request[0]], size);
	if (port->error)
		return 0;

	memcpy(reply, request, size);
	if (request[0] >= READ_INFO)
		return size +
		       read_infos(module, request[1], request[0] - READ_INFO + 1, reply + size);
	if (request[0] >= READ)
		return access_memory(module, request, reply);
	if (request[0] == ACKNOWLEDGE) {
		acknowledge(module);
	} else {
		port_act(port, module->encoder, "rescan", 0);
		await_encoder(module);
	}
	return size;
}

/* The messages are a side channel, so the port's other settings stay as they are. */
static void power_on(void *state, struct port *port, unsigned int index, UNUSED const char *folder)
{
	struct ds1928 *module = state;
	const struct tally_field *field;
	struct tally_value endat = { 0 };
	struct tally_value protocol;

	module->port = port;
	module->encoder = client_channel("encoder", index);
	field = tally_schema_find_field(module->encoder.schema, "protocol");
	tally_field_parse(field, "endat", &endat, NULL);

	port_require(port, module->encoder);
	module->clock = port_number(port, whole_card(), "ticks-per-second");
	protocol = port_value(port, module->encoder, "protocol");
	if (port->error || same_value(protocol, endat))
		return;
	if (same_value(protocol, tally_field_default(field)))
		port->error = client_set(port->client, module->encoder, "protocol", endat,
					 port->problems);
	else
		PORT_FAIL(port, -EBUSY, "encoder%u is set to another protocol than EnDat", index);
}

const struct module_type ds1928_type = {
	.kind = TALLY_IMAGE_X20DS1928,
	.state_size = sizeof(struct ds1928),
	.open = power_on,
	.exchange = exchange,
};
