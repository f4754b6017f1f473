/* SPDX-License-Identifier: MIT */
/* A conversation with the rig's node, whose node-ID is 1, in the notation of cansend. */
#ifndef TALLY_TESTS_CANOPEN_FRAMES_H
#define TALLY_TESTS_CANOPEN_FRAMES_H

#include <stdio.h>

#include "tests/fieldbus/canopen/rig.h"
#include "tests/lib/unit.h"

#define NODE_TEST(name) cmocka_unit_test_setup(name, power_on)

#define EXCHANGE(frame, answers) assert_string_equal(exchange(frame), answers)
#define AFTER(milliseconds, frames) assert_string_equal(after(milliseconds), frames)
#define READ(index, sub, value) assert_int_equal(upload(index, sub), value)
#define WRITE(index, sub, value) assert_int_equal(download(index, sub, value), 0)
#define REFUSED(index, sub, value, code) assert_int_equal(download(index, sub, value), code)

#define SAVE 0x65766173
#define LOAD 0x64616f6c

static inline int power_on(UNUSED void **state)
{
	rig_init(1);
	return node_power_on(&rig.node, 0);
}

/* With spaces between the frames. */
static inline const char *sent_text(void)
{
	static char text[RIG_FRAMES * sizeof("000#0011223344556677")];
	char *end = text;

	*end = '\0';
	for (unsigned int i = 0; i < rig.sent_count; i++) {
		const struct can_frame *frame = &rig.sent[i];
		bool is_request = frame->can_id & CAN_RTR_FLAG;

		end += sprintf(end, "%s%03X#%s", i ? " " : "", frame->can_id & CAN_SFF_MASK,
			       is_request ? "R" : "");
		for (unsigned int byte = 0; !is_request && byte < frame->len; byte++)
			end += sprintf(end, "%02X", frame->data[byte]);
	}
	return text;
}

static inline const char *exchange(const char *text)
{
	char *data;
	struct can_frame frame = { .can_id = strtoul(text, &data, 16) };

	if (*++data == 'R')
		frame.can_id |= CAN_RTR_FLAG;
	for (; *data && *data != 'R'; data += 2)
		frame.data[frame.len++] = strtoul((char[]){ data[0], data[1], 0 }, NULL, 16);
	rig_receive(&frame);
	return sent_text();
}

static inline const char *after(unsigned int milliseconds)
{
	rig_wait(milliseconds * MILLISECOND);
	return sent_text();
}

/* Gives the response's command. */
static inline uint8_t request(uint8_t command, uint16_t index, uint8_t sub, uint32_t *value)
{
	struct can_frame frame = { .can_id = 0x601,
				   .len = 8,
				   .data = { command, index, index >> 8, sub } };
	const struct can_frame *response;

	for (unsigned int byte = 0; byte < 4; byte++)
		frame.data[4 + byte] = *value >> 8 * byte;
	rig_receive(&frame);
	response = rig.sent;
	while (response < rig.sent + rig.sent_count && response->can_id != 0x581)
		response++;
	assert_true(response < rig.sent + rig.sent_count);
	assert_memory_equal(response->data + 1, frame.data + 1, 3);
	*value = 0;
	for (unsigned int byte = 0; byte < 4; byte++)
		*value |= (uint32_t)response->data[4 + byte] << 8 * byte;
	return response->data[0];
}

static inline uint32_t upload(uint16_t index, uint8_t sub)
{
	uint32_t value = 0;

	assert_int_equal(request(0x40, index, sub, &value) & 0xf3, 0x43);
	return value;
}

/* Without a size. Gives the abort code, or 0. */
static inline uint32_t download(uint16_t index, uint8_t sub, uint32_t value)
{
	uint8_t command = request(0x22, index, sub, &value);

	assert_int_equal(command, value ? 0x80 : 0x60);
	return value;
}

#define MAP(index, ...) \
	map(index, (uint32_t[]){ __VA_ARGS__ }, sizeof((uint32_t[]){ __VA_ARGS__ }) / 4)

static inline void map(uint16_t index, const uint32_t *words, unsigned int count)
{
	WRITE(index, 0, 0);
	for (unsigned int i = 0; i < count; i++)
		WRITE(index, i + 1, words[i]);
	WRITE(index, 0, count);
}

static inline uint32_t *reading(unsigned int module, enum reading which)
{
	return &rig.readings[module][0][which];
}

static inline uint32_t outputs(void)
{
	return rig.told[RIG_OUTPUTS].process.outputs;
}

#endif
