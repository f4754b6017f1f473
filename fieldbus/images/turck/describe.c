// SPDX-License-Identifier: MIT
/* Turns a parameter block into a parameter set, with no card. */
#include <errno.h>

#include "fieldbus/images/turck/turck.h"

#define MODULES_MAX 4

static int refuse_reserved(const struct turck *turck, struct tally_problems *problems)
{
	int r = 0;

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++)
		for (unsigned int unit = 0; unit < TURCK_UNITS; unit++)
			if (turck->channels[i].units[unit].reserved)
				r = REFUSE(NOWHERE(problems), -EINVAL,
					   "channel %u: \"%s\" has a reserved value", i + 1,
					   turck->channels[i].units[unit].reserved);
	return r;
}

/* What has no setting on the card. */
static void write_remarks(FILE *plan, const void *state)
{
	const struct turck *turck = state;

	fprintf(plan, "# Turck 2CNT-2PWM, with its default registers and an output of zeros.\n");
	for (unsigned int aux = 0; aux < TURCK_AUX_REGISTERS; aux++)
		fprintf(plan, "# AUX_REG%u reads register 0x%02x, and writes 0x%02x.\n", aux + 1,
			turck_aux_read_address(turck, aux), turck_aux_write_address(turck, aux));
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		const struct turck_channel *channel = &turck->channels[i];

		fprintf(plan, "# STS_DBP%u shows %s. Diagnostics: CNT%u %s, PWM%u %s.\n", i + 1,
			channel->parameters.dbp_mode == DBP_P ? "P" : "CMP0 <= count < CMP1", i + 1,
			channel->units[CNT].hides_diagnostics ? "off" : "on", i + 1,
			channel->units[PWM].hides_diagnostics ? "off" : "on");
	}
}

int turck_describe(unsigned int index, const uint8_t *parameters, char **text,
		   struct tally_problems *problems)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *normal_form = NULL;
	CLEANUP(free) char *remarks = NULL;
	CLEANUP(free) char *plan = NULL;
	struct turck turck = { 0 };
	int r;

	if (index >= MODULES_MAX)
		return REFUSE(NOWHERE(problems), -ENXIO, "no card has a module %u", index);
	turck_init(&turck, index);
	turck_set_parameters(&turck, parameters);
	turck_settle(&turck);
	r = refuse_reserved(&turck, problems);
	if (r < 0)
		return r;

	plan = plan_text(turck_plan, &turck);
	r = plan ? tally_set_parse(plan, &set, problems) : -ENOMEM;
	if (r < 0)
		return r;
	tally_set_drop_defaults(set);
	normal_form = tally_set_format(set);
	remarks = plan_text(write_remarks, &turck);
	if (!normal_form || !remarks || asprintf(text, "%s\n%s", remarks, normal_form) < 0)
		return -ENOMEM;
	return 0;
}
