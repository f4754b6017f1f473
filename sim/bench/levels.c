// SPDX-License-Identifier: MIT
/* Commands that read pins, hold them at a level, or wire them together. */
#include "bench/commands.h"
#include "common/quantity.h"

struct wire {
	struct job job;
	const struct pin *from;
	struct pin *to;
};

bool command_pins(struct request *request)
{
	const struct pins *pins = &request->bench->pins;

	if (!request_parse(request, NULL, 0, 0))
		return false;
	for (const struct pin *pin = pins->all; pin < pins->all + pins->count; pin++)
		request_print(request, "%s %s%s\n", pin->name, pin->input.byte ? "in" : "",
			      pin->output.byte ? "out" : "");
	return true;
}

bool command_get(struct request *request)
{
	const struct pin *pin;

	if (!request_parse(request, NULL, 1, 1))
		return false;
	pin = pins_find(&request->bench->pins, request->words[0], &request->why);
	if (!pin)
		return false;
	request_print(request, "%d\n", pin_level(pin));
	return true;
}

bool command_set(struct request *request)
{
	struct pin *pin;
	int64_t level;

	if (!request_parse(request, NULL, 2, 2))
		return false;
	pin = pins_find_free_input(&request->bench->pins, request->words[0], &request->why);
	if (!pin || !parse_integer(request->words[1], 0, 1, &level, &request->why))
		return false;
	pin_apply(pin, level);
	finish_after(request, SETTLE_TICKS);
	return true;
}

static bool wire_tick(struct job *job, uint64_t elapsed)
{
	struct wire *wire = (struct wire *)job;

	(void)elapsed;
	pin_apply(wire->to, pin_level(wire->from));
	return true;
}

static const struct job_type wire_type = { "wire", STAGE_CONNECT, wire_tick, NULL };

bool command_wire(struct request *request)
{
	struct bench *bench = request->bench;
	struct pin *from, *to;
	struct wire *wire;

	if (!request_parse(request, NULL, 2, 2))
		return false;
	from = pins_find(&bench->pins, request->words[0], &request->why);
	to = from ? pins_find_free_input(&bench->pins, request->words[1], &request->why) : NULL;
	if (!to)
		return false;
	if (from == to)
		return refuse(&request->why, "a wire needs two different pins");

	wire = allocate(sizeof(*wire));
	wire->from = from;
	wire->to = to;
	to->driver = &wire->job;
	bench_start_job(bench, &wire->job, &wire_type, NULL);
	finish_after(request, SETTLE_TICKS);
	return true;
}

bool command_unwire(struct request *request)
{
	struct pin *pin;

	if (!request_parse(request, NULL, 1, 1))
		return false;
	pin = pins_find(&request->bench->pins, request->words[0], &request->why);
	if (!pin)
		return false;
	if (!pin->driver || pin->driver->type != &wire_type)
		return refuse(&request->why, "no wire leads to %s", pin->name);
	bench_end_job(request->bench, pin->driver, NULL);
	return true;
}
