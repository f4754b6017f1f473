// SPDX-License-Identifier: MIT
/* A libFuzzer target. Each step is a pause, an identifier with its flags, a length and the data. */
#include "lib/util.h"
#include "tests/fieldbus/canopen/properties.h"

#define STEP_SIZE 12

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	properties_begin();
	for (; size >= STEP_SIZE; data += STEP_SIZE, size -= STEP_SIZE) {
		struct can_frame frame = { .len = data[3] };

		/* The top three bits are the flags of SocketCAN. */
		frame.can_id = (uint32_t)(data[1] & 0xe0) << 24 | (data[1] & 0x1f) << 8 | data[2];
		memcpy(frame.data, data + 4, sizeof(frame.data));
		if (data[0])
			properties_wait(data[0] * (5 * MILLISECOND));
		properties_receive(&frame);
	}
	properties_end();
	return 0;
}
