// SPDX-License-Identifier: MIT
/* A simulated encoder on one of the card's ports. */
#include "encoders/encoder.h"

#include <stdlib.h>
#include <string.h>

#include "bench/commands.h"
#include "card/port.h"
#include "common/quantity.h"

#define SAMPLE_BITS 16

struct port {
	const struct pin *clock, *tx, *drive;
	struct pin *rx;
	uint8_t *sine, *cosine;
	struct bit has_sample;
};

struct plug {
	struct job job;
	struct port port;
	struct encoder *encoder;
};

static bool plug_tick(struct job *job, uint64_t elapsed)
{
	const struct plug *plug = (struct plug *)job;
	const struct port *port = &plug->port;
	struct encoder_pins pins = {
		.clock = pin_level(port->clock),
		.tx = pin_level(port->tx),
		.drive = pin_level(port->drive),
	};

	(void)elapsed;
	encoder_step(plug->encoder, &pins);
	pin_apply(port->rx, pins.rx);
	*port->has_sample.byte &= ~port->has_sample.mask;
	if (pins.has_sample) {
		*port->has_sample.byte |= port->has_sample.mask;
		memcpy(port->sine, &pins.sine, sizeof(pins.sine));
		memcpy(port->cosine, &pins.cosine, sizeof(pins.cosine));
	}
	return true;
}

static void plug_release(struct job *job)
{
	const struct plug *plug = (struct plug *)job;

	pin_apply(plug->port.rx, true);
	*plug->port.has_sample.byte &= ~plug->port.has_sample.mask;
	free(plug->encoder);
}

static const struct job_type plug_type = { "encoder", STAGE_CONNECT, plug_tick, plug_release };

struct shaft *shaft_on(const struct pin *rx)
{
	if (!rx->driver || rx->driver->type != &plug_type)
		return NULL;
	return &((const struct plug *)rx->driver)->encoder->shaft;
}

static struct pin *find_pin(struct request *request, const char *role)
{
	return pins_find_of(&request->bench->pins, request->arguments[1], role, &request->why);
}

/* A pin's place in the port enc_rx_i is its encoder's place in the ADC's ports. */
static void connect_adc(struct port *port, const struct model *model)
{
	const struct model_port *pins = model_ports(model);
	size_t offset = __builtin_ctz(port->rx->input.mask) * sizeof(int16_t);
	unsigned int width;

	while (strcmp(pins->name, "enc_rx_i") != 0)
		pins++;
	width = pins->width * SAMPLE_BITS;
	port->sine = (uint8_t *)port_storage(model, "adc_sine_i", width) + offset;
	port->cosine = (uint8_t *)port_storage(model, "adc_cosine_i", width) + offset;
	port->has_sample.byte = port_storage(model, "adc_track_valid_i", pins->width);
	port->has_sample.mask = port->rx->input.mask;
}

static bool find_port(struct request *request, struct port *port)
{
	port->rx = find_pin(request, "rx");
	if (!port->rx)
		return refuse(&request->why, "there is no encoder port '%s'",
			      request->arguments[1]);
	port->clock = find_pin(request, "clock");
	port->tx = find_pin(request, "tx");
	port->drive = find_pin(request, "drive");
	connect_adc(port, request->bench->cards[port->rx->card].model);
	return true;
}

static struct plug *find_plug(const struct bench *bench, const struct port *port)
{
	for (struct job *job = bench->jobs; job; job = job->next)
		if (job == port->rx->driver && job->type == &plug_type)
			return (struct plug *)job;
	return NULL;
}

static bool is_same_kind(const struct encoder *a, const struct encoder *b)
{
	return a->protocol == b->protocol && a->settings.bits == b->settings.bits;
}

static bool connect_encoder(struct request *request, const struct port *port, struct plug *plug)
{
	const char *const *options = (const char *const *)request->arguments + 3;
	struct bench *bench = request->bench;
	struct encoder *encoder;

	if (!plug && !pins_find_free_input(&bench->pins, port->rx->name, &request->why))
		return false;
	encoder = encoder_new(request->arguments[2], bench->clock_hz, options, &request->why);
	if (!encoder)
		return false;
	if (plug && is_same_kind(plug->encoder, encoder)) {
		free(encoder);
		return encoder_change(plug->encoder, options, &request->why);
	}

	if (plug) {
		encoder->is_stranger = encoder->protocol->is_endat;
		bench_end_job(bench, &plug->job, NULL);
	}
	encoder_set_time(encoder, bench->cards[port->rx->card].time);
	plug = allocate(sizeof(*plug));
	plug->port = *port;
	plug->encoder = encoder;
	port->rx->driver = &plug->job;
	bench_start_job(bench, &plug->job, &plug_type, NULL);
	return true;
}

static bool print_word(struct request *request, struct encoder *encoder, const char *place_text)
{
	const struct endat_word *word;
	int64_t place;

	if (!parse_integer(place_text, 0, 0xffffff, &place, &request->why))
		return false;
	word = endat_word_at(&encoder->memory, place);
	if (!word || !word->exists)
		return refuse(&request->why, "the encoder has no word %s", place_text);
	request_print(request, "0x%04x\n", word->value);
	return true;
}

static bool use_encoder(struct request *request, struct plug *plug)
{
	char **words = request->arguments + 2;

	if (strncmp(words[0], "--", 2) == 0)
		return encoder_change(plug->encoder, (const char *const *)words, &request->why);
	if (strcmp(words[0], "word") == 0 && words[1] && !words[2])
		return print_word(request, plug->encoder, words[1]);

	if (strcmp(words[0], "report") == 0 && !words[1]) {
		char *report = encoder_report(plug->encoder);

		request_print(request, "%s", report);
		free(report);
	} else if (strcmp(words[0], "remove") == 0 && !words[1]) {
		bench_end_job(request->bench, &plug->job, NULL);
	} else {
		return refuse_with_usage(request);
	}
	return true;
}

static bool needs_encoder(const char *word)
{
	return strncmp(word, "--", 2) == 0 || strcmp(word, "report") == 0 ||
	       strcmp(word, "word") == 0 || strcmp(word, "remove") == 0;
}

bool command_encoder(struct request *request)
{
	struct plug *plug;
	struct port port;
	bool is_done;

	if (!request->arguments[1] || !request->arguments[2])
		return refuse_with_usage(request);
	if (!find_port(request, &port))
		return false;
	plug = find_plug(request->bench, &port);

	if (!needs_encoder(request->arguments[2]))
		is_done = connect_encoder(request, &port, plug);
	else if (plug)
		is_done = use_encoder(request, plug);
	else
		is_done = refuse(&request->why, "there is no encoder on %s", request->arguments[1]);
	if (is_done)
		finish_after(request, SETTLE_TICKS);
	return is_done;
}
