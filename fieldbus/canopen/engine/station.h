/* SPDX-License-Identifier: MIT */
/* The modules that the node shows, and the parts of the card that each is made of. */
#ifndef TALLY_CANOPEN_STATION_H
#define TALLY_CANOPEN_STATION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MODULES_MAX 24
/* Counters and absolute encoders share the sub-indices of the encoder profile. */
#define AXES_MAX 16
#define PWMS_MAX 8
/* Of each direction. */
#define PINS_MAX 32
#define CHANNELS_PER_MODULE 2
#define STATION_TEXT_SIZE 1024
#define REASON_SIZE 200

/* Fills in the "reason" that is in scope, and is false. */
#define GIVE_REASON(...) (snprintf(reason, REASON_SIZE, __VA_ARGS__), false)

enum module_kind {
	MODULE_INPUTS,
	MODULE_OUTPUTS,
	MODULE_COUNTING,
	MODULE_SSI,
	MODULE_BISS,
	MODULE_ENDAT,
};

/* All but the first are a counter's. */
enum pin_kind {
	PIN_IO,
	PIN_A,
	PIN_B,
	PIN_Z,
	PIN_DI,
	PIN_DO0,
	PIN_DO1,
};

struct pin {
	enum pin_kind kind;
	unsigned int index;
};

struct module {
	enum module_kind kind;
	/* Its place in the station, from 1. */
	unsigned int number;
	/* The card's encoder port, or the first of its two counters and pulse channels. */
	unsigned int card_index;
	/* Its share of the station's inputs, outputs or axes. */
	unsigned int first;
	unsigned int count;
	unsigned int first_pwm;
};

struct channel {
	const struct module *module;
	/* 0 or 1, within the module. */
	unsigned int unit;
};

/* It points into itself, so it cannot be copied. */
struct station {
	struct module modules[MODULES_MAX];
	struct pin inputs[PINS_MAX];
	struct pin outputs[PINS_MAX];
	struct channel axes[AXES_MAX];
	struct channel pwms[PWMS_MAX];
	unsigned int module_count, input_count, output_count, axis_count, pwm_count;
	/* The words that made it, with spaces between them. */
	char text[STATION_TEXT_SIZE];
};

/* Adds a module such as "ssi=0" or "do=io4,io5" to a zeroed station, or leaves it as it was. */
bool station_add(struct station *station, const char *word, char reason[REASON_SIZE]);

static inline bool module_is_absolute(const struct module *module)
{
	return module->kind >= MODULE_SSI;
}

static inline bool module_has_outputs(const struct module *module)
{
	return module->kind == MODULE_OUTPUTS || module->kind == MODULE_COUNTING;
}

#endif
