// SPDX-License-Identifier: MIT
/* The sin/cos track on the shaft, and the ADC that samples it. */
#include <math.h>

#include "encoders/wire.h"

static int16_t convert(double value)
{
	return (int16_t)lround(fmax(INT16_MIN, fmin(INT16_MAX, value)));
}

void track_sample(const struct encoder *encoder, struct encoder_pins *pins)
{
	const struct encoder_settings *settings = &encoder->settings;
	const struct shaft *shaft = &encoder->shaft;
	double amplitude = settings->is_plugged ? (double)settings->amplitude : 0;
	double steps, angle, sine;

	pins->has_sample = settings->steps_per_period && settings->sample_interval &&
			   encoder->now % settings->sample_interval == 0;
	if (!pins->has_sample)
		return;

	steps = (double)((int64_t)(shaft->position + settings->slip) % settings->steps_per_period) +
		(double)shaft->remainder / encoder->clock_hz;
	angle = 2 * M_PI * steps / (double)settings->steps_per_period;
	sine = settings->sin_gain * sin(angle + settings->sin_phase * M_PI / 180);
	pins->sine = convert(amplitude * sine + (double)settings->sin_offset);
	pins->cosine = convert(amplitude * cos(angle) + (double)settings->cos_offset);
}

const struct encoder_protocol sincos_protocol = {
	.name = "sincos",
	.defaults = (const char *const[]){ "--steps-per-period=65536", NULL },
};
