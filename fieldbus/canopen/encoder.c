// SPDX-License-Identifier: MIT
/* The module of an SSI, BiSS or EnDat encoder. Settings that it does not name stay the user's. */
#include <inttypes.h>

#include "fieldbus/canopen/kinds.h"

struct encoder {
	/* Taken from the card, and kept until the master clears them. */
	uint32_t flags;
};

static struct tally_channel port_of(const struct request *request)
{
	return client_channel("encoder", request->module->card_index);
}

static void put_frame(struct changes *changes, struct encoder_frame frame)
{
	static const unsigned int rates[] = { 1000000, 500000, 250000, 125000,
					      100000,  83000,  71000,  62500 };
	struct tally_channel port = port_of(changes->request);
	enum module_kind kind = changes->request->module->kind;

	if (!frame.is_valid || kind == MODULE_ENDAT) {
		changes_put(changes, port, "protocol", "%s", frame.is_valid ? "endat" : "none");
		return;
	}
	changes_put(changes, port, "protocol", "%s", kind == MODULE_SSI ? "ssi" : "biss");
	changes_put(changes, port, "bits", "%u", frame.length - frame.leading - frame.trailing);
	changes_put(changes, port, "leading-bits", "%u", frame.leading);
	changes_put(changes, port, "trailing-bits", "%u", frame.trailing);
	changes_put(changes, port, "code", "%s", frame.is_gray ? "gray" : "binary");
	changes_put(changes, port, "clock", "%uHz", rates[frame.rate]);
	changes_put(changes, port, "line-check", "%s", yes_no(frame.checks_line));
}

/* The card refuses a value that the encoder can never have. */
static void put_compare(struct changes *changes, const char *field, struct encoder_frame frame,
			uint32_t position)
{
	unsigned int bits = frame.length - frame.leading - frame.trailing;
	bool is_beyond = frame.length && (uint64_t)position >> bits;

	changes_put(changes, port_of(changes->request), field, is_beyond ? "none" : "%" PRIu32,
		    position);
}

static int configure(const struct request *request, const struct module_values *values)
{
	const struct application_values *application = &values->application;
	unsigned int axis = request->module->first;
	struct encoder_frame frame =
		encoder_frame(request->module->kind, application->axis_config[axis]);
	struct changes changes = changes_begin(request);

	put_frame(&changes, frame);
	if (frame.is_valid) {
		put_compare(&changes, "compare0", frame,
			    application->cam_low[axis] - application->preset[axis]);
		put_compare(&changes, "compare1", frame,
			    application->cam_high[axis] - application->preset[axis]);
	}
	/* A trigger that never comes stops the frames, and the position stays. */
	changes_put(&changes, port_of(request), "trigger", "%s",
		    values->process.axis_control[axis] & CONTROL_STOP ? "low" : "none");
	return changes_send(&changes);
}

static bool has(const struct request *request, uint64_t bits, const char *field, const char *word)
{
	return bits & client_flag(port_of(request), field, word);
}

static int take_flags(const struct request *request)
{
	struct encoder *encoder = request->state;
	uint64_t flags;
	int r = client_take_flags(request->client, port_of(request), &flags, request->problems);

	encoder->flags |= (has(request, flags, "flags", "compare0") ? FLAG_CAM_LOW : 0) |
			  (has(request, flags, "flags", "compare1") ? FLAG_CAM_HIGH : 0);
	return r;
}

static uint32_t status_of(const struct request *request, uint64_t status)
{
	static const char *const faults[] = { "link",	   "error",  "implausible",
					      "amplitude", "supply", "reference" };
	uint32_t bits = (has(request, status, "status", "backward") ? ENCODER_BACKWARD : 0) |
			(has(request, status, "status", "parameters") ? ENCODER_MISCONFIGURED : 0);

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (has(request, status, "status", faults[i]))
			bits |= ENCODER_FAULTY;
	return bits;
}

static int read_encoder(const struct request *request, enum reading reading, uint32_t *value)
{
	static const char *const fields[READING_COUNT] = {
		[READ_POSITION] = "position",
		[READ_STATUS] = "status",
		[READ_SIDE_BITS] = "side-bits",
	};
	const struct encoder *encoder = request->state;
	struct tally_value found = { 0 };
	int r;

	if (reading == READ_FLAGS) {
		r = take_flags(request);
		*value = encoder->flags;
		return r;
	}
	r = client_get(request->client, port_of(request), fields[reading], &found,
		       request->problems);
	*value = reading == READ_STATUS ? status_of(request, found.number) : (uint32_t)found.number;
	return r;
}

/* A restart, too, has only the flags to clear. */
static int act(const struct request *request, UNUSED enum action action, UNUSED uint32_t value)
{
	struct encoder *encoder = request->state;
	int r = take_flags(request);

	if (r == 0)
		encoder->flags = 0;
	return r;
}

const struct kind encoder_kind = {
	.state_size = sizeof(struct encoder),
	.configure = configure,
	.read = read_encoder,
	.act = act,
};
