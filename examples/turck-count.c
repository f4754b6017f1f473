// SPDX-License-Identifier: MIT
/*
 * Counts on cnt0 as a program for a Turck 2CNT-2PWM would: it loads a start value, opens the gate,
 * and prints the count whenever it changes, until it has reached the end value.
 *
 *     cc turck-count.c $(pkg-config --cflags --libs libtally-images) -o turck-count
 *     ./turck-count 1000 1100
 */
#include <stdio.h>
#include <stdlib.h>
#include <tally-images.h>
#include <unistd.h>

#define CYCLE_US 10000
#define REG_CNT1_LOADVAL 0x23

/* Bytes of the output, and their bits. */
enum {
	CNT1_CONTROL = 0,
	ACCESS = 5,
	REG_WR_ADR = 6,
	REG_WR_DATA = 8
};
enum {
	CNT1_ENABLE = 0x02,
	CNT1_SW_LR = 0x20,
	REG_WR = 0x80
};
/* By default, the input has REG_CNT1_CNT there. */
enum {
	AUX_REG1_RD_DATA = 12
};

static int count_between(struct tally_image *image, int32_t start, int32_t end, char *message)
{
	uint8_t output[TALLY_IMAGE_TURCK_SIZE] = { 0 };
	uint8_t input[TALLY_IMAGE_SIZE_MAX];
	int64_t shown = INT64_MIN;

	output[CNT1_CONTROL] = CNT1_SW_LR | CNT1_ENABLE;
	output[ACCESS] = REG_WR;
	output[REG_WR_ADR] = REG_CNT1_LOADVAL;
	for (int i = 0; i < 4; i++)
		output[REG_WR_DATA + i] = (uint32_t)start >> 8 * i;

	while (shown < end) {
		int r = tally_image_exchange(image, output, sizeof(output), input, message);
		uint32_t count = 0;

		if (r < 0)
			return r;
		for (int i = 0; i < 4; i++)
			count |= (uint32_t)input[AUX_REG1_RD_DATA + i] << 8 * i;
		if (shown != (int32_t)count)
			printf("%d\n", (int32_t)count);
		shown = (int32_t)count;
		fflush(stdout);
		usleep(CYCLE_US);
	}
	return 0;
}

static int parse(const char *text, int32_t *number)
{
	char *end;
	long long value = strtoll(text, &end, 0);

	*number = (int32_t)value;
	return end > text && !*end && *number == value;
}

int main(int argc, char **argv)
{
	char message[TALLY_IMAGE_MESSAGE_SIZE];
	struct tally_image *image = NULL;
	int32_t start;
	int32_t end;
	int r;

	if (argc != 3 || !parse(argv[1], &start) || !parse(argv[2], &end)) {
		fprintf(stderr, "Usage: %s START END, which are 32-bit counts\n", argv[0]);
		return 2;
	}
	r = tally_image_open(TALLY_IMAGE_TURCK, NULL, 0, NULL, &image, message);
	if (r == 0)
		r = count_between(image, start, end, message);
	if (r < 0)
		fprintf(stderr, "%s\n", message);
	tally_image_close(image);
	return r < 0;
}
