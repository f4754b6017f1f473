// SPDX-License-Identifier: MIT
/* A load on a pulse channel's P pin, and the ADC that reports its current to the card. */
#include <stdlib.h>
#include <string.h>

#include "bench/commands.h"
#include "card/port.h"
#include "common/quantity.h"

#define SAMPLE_BITS 16

struct load {
	struct job job;
	const struct pin *pin;
	uint8_t *sample;
	struct bit valid;
	uint16_t high, low;
	uint64_t interval;
};

static void present(const struct load *load, uint16_t value, bool is_valid)
{
	memcpy(load->sample, &value, sizeof(value));
	*load->valid.byte &= ~load->valid.mask;
	if (is_valid)
		*load->valid.byte |= load->valid.mask;
}

static bool load_tick(struct job *job, uint64_t elapsed)
{
	const struct load *load = (struct load *)job;

	present(load, pin_level(load->pin) ? load->high : load->low, elapsed % load->interval == 0);
	return true;
}

/* The card keeps its latest sample even through a reset, so the ADC goes on to report zero. */
static void load_release(struct job *job)
{
	present((struct load *)job, 0, true);
}

static const struct job_type load_type = { "load", STAGE_CONNECT, load_tick, load_release };

static const struct pin *find_p_pin(struct request *request)
{
	return pins_find_of(&request->bench->pins, request->words[0], "p", &request->why);
}

/* A pin's place in the port pwm_p_o is its channel's place in the ADC's ports. */
static void connect_adc(struct load *load, const struct model *model)
{
	const struct model_port *pins = model_ports(model);
	uint8_t *samples;
	size_t channel;

	while (strcmp(pins->name, "pwm_p_o") != 0)
		pins++;
	samples = port_storage(model, "adc_current_i", pins->width * SAMPLE_BITS);
	channel = __builtin_ctz(load->pin->output.mask);

	load->sample = samples + channel * sizeof(uint16_t);
	load->valid.byte = port_storage(model, "adc_current_valid_i", pins->width);
	load->valid.mask = load->pin->output.mask;
}

static void remove_load(struct bench *bench, const struct pin *pin)
{
	for (const struct job *job = bench->jobs; job; job = job->next) {
		if (job->type == &load_type && ((const struct load *)job)->pin == pin) {
			bench_end_job(bench, job, NULL);
			return;
		}
	}
}

bool command_load(struct request *request)
{
	const char *high_text = NULL, *low_text = "0", *interval_text = "1tick";
	const struct request_option options[] = {
		{ "--high", &high_text, false },
		{ "--low", &low_text, false },
		{ "--every", &interval_text, false },
		{ 0 },
	};
	struct bench *bench = request->bench;
	const struct pin *pin;
	struct load *load;
	uint64_t interval;
	int64_t high, low;

	if (!request_parse(request, options, 1, 1))
		return false;
	if (!high_text)
		return refuse_with_usage(request);
	pin = find_p_pin(request);
	if (!pin || !parse_integer(high_text, 0, UINT16_MAX, &high, &request->why) ||
	    !parse_integer(low_text, 0, UINT16_MAX, &low, &request->why) ||
	    !parse_width(request, interval_text, &interval))
		return false;

	remove_load(bench, pin);
	load = allocate(sizeof(*load));
	*load = (struct load){ .pin = pin, .high = high, .low = low, .interval = interval };
	connect_adc(load, bench->cards[pin->card].model);
	bench_start_job(bench, &load->job, &load_type, NULL);
	finish_after(request, SETTLE_TICKS);
	return true;
}
