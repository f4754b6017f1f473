// SPDX-License-Identifier: MIT
/* Commands about an axis that is on the bench. */
#include <inttypes.h>
#include <string.h>

#include "bench/axis.h"
#include "bench/commands.h"
#include "common/quantity.h"

/* An axis stays until "reset", which ends this job first. */
struct push {
	struct job job;
	struct carriage *carriage;
	uint64_t last_moved;
};

bool command_axis_report(struct request *request)
{
	const struct axis *axis = request_parse(request, NULL, 1, 1) ? find_axis(request) : NULL;
	const struct abuse *abuse;

	if (!axis)
		return false;
	abuse = &axis->carriage.abuse;
	request_print(request, "position %" PRId64 "\n", axis->carriage.position);
	request_print(request, "speed %g\n", axis->carriage.speed * request->bench->clock_hz);
	request_print(request, "both-on %" PRIu64 "\n", abuse->both_on);
	request_print(request, "into-switch %" PRIu64 "\n", abuse->into_switch);
	if (abuse->reversal_gap == NO_REVERSAL)
		request_print(request, "reversal-gap none\n");
	else
		request_print(request, "reversal-gap %" PRIu64 "\n", abuse->reversal_gap);
	return true;
}

bool command_axis_fault(struct request *request)
{
	struct axis *axis = request_parse(request, NULL, 2, 2) ? find_axis(request) : NULL;

	if (!axis)
		return false;
	if (strcmp(request->words[1], "jammed") == 0)
		axis->carriage.is_jammed = true;
	else if (strcmp(request->words[1], "backwards") == 0)
		axis->carriage.is_wired_backwards = true;
	else if (strcmp(request->words[1], "clear") == 0)
		axis->carriage.is_jammed = axis->carriage.is_wired_backwards = false;
	else
		return refuse_with_usage(request);
	return true;
}

static bool push_tick(struct job *job, uint64_t elapsed)
{
	struct push *push = (struct push *)job;

	if (push->carriage->push_left)
		push->last_moved = elapsed;
	return elapsed - push->last_moved <= SETTLE_TICKS;
}

static void push_release(struct job *job)
{
	((struct push *)job)->carriage->push_left = 0;
}

static const struct job_type push_type = { "axis-push", STAGE_OBSERVE, push_tick, push_release };

bool command_axis_push(struct request *request)
{
	const char *steps_text = NULL;
	const struct request_option options[] = { { "--steps", &steps_text, false }, { 0 } };
	struct axis *axis = request_parse(request, options, 1, 1) ? find_axis(request) : NULL;
	struct push *push;
	int64_t steps;

	if (!axis)
		return false;
	if (!steps_text)
		return refuse_with_usage(request);
	if (!parse_integer(steps_text, INT32_MIN, INT32_MAX, &steps, &request->why))
		return false;
	if (axis->carriage.is_jammed)
		return refuse(&request->why, "the axis is jammed");
	if (axis->carriage.speed != 0 || axis->carriage.push_left)
		return refuse(&request->why, "the axis is not at rest");

	push = allocate(sizeof(*push));
	push->carriage = &axis->carriage;
	push->carriage->push_left = steps;
	bench_start_job(request->bench, &push->job, &push_type, request);
	return true;
}
