// SPDX-License-Identifier: MIT
/* Places a design on an ECP5: "placer SEED <design >placement". See docs/hardware.md for why. */
#include "basics.h"
#include "placer.h"

int main(int argc, char **argv)
{
	struct placer placer = { 0 };
	char *end = NULL;

	if (argc == 2)
		placer.random = (2 * strtoull(argv[1], &end, 10) + 1) * 0x9e3779b97f4a7c15;
	if (!end || *end || end == argv[1])
		errx(2, "usage: placer SEED <design >placement");

	design_read(&placer.design, stdin);
	fabric_init(&placer.fabric, &placer.design);
	timing_init(&placer.timing, &placer.design);
	wires_init(&placer.wires, &placer.design);

	spread(&placer);
	anneal(&placer);
	design_write_placement(&placer.design, stdout);

	wires_free(&placer.wires);
	timing_free(&placer.timing);
	fabric_free(&placer.fabric);
	design_free(&placer.design);
	return EXIT_SUCCESS;
}
