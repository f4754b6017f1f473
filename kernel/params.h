/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The card's settings cannot be read back, so the driver keeps them. A change is an edit: it
 * alters a draft, each channel's type checks the draft and turns it into register values, and
 * only then is anything written.
 */
#ifndef TALLY_PARAMS_H
#define TALLY_PARAMS_H

#include <linux/bitops.h>
#include <linux/types.h>

#define TALLY_MAX_PARAM_IDS	80
#define TALLY_BLOCK_REGISTERS	64

struct tally_card;
struct tally_channel;

/**
 * struct tally_param_rule - what one parameter may be
 * @min: the lowest value
 * @max: the highest value
 * @initial: the default, unless it is optional
 * @optional: it may be none, which is then the default
 * @excludes: a parameter that becomes none when this one is given a value
 */
struct tally_param_rule {
	s64 min;
	s64 max;
	s64 initial;
	bool optional;
	u16 excludes;
};

#define TALLY_RULE_BOOL			.max = 1
#define TALLY_RULE_POSITION		.min = S64_MIN, .max = S64_MAX
#define TALLY_RULE_SIGNAL		.max = 2 * TALLY_SIGNAL_INVERT - 1, .optional = true

/**
 * struct tally_channel_type - one kind of channel
 * @rules: a rule for each parameter id, from 1
 * @num_rules: the highest id, plus one
 * @encode: checks the draft as a whole, rounds it to what the card can do, and stages it
 * @committed: optional; called once a draft is in force
 */
struct tally_channel_type {
	const struct tally_param_rule *rules;
	unsigned int num_rules;
	void (*encode)(struct tally_channel *channel);
	void (*committed)(struct tally_channel *channel);
};

struct tally_settings {
	s64 value[TALLY_MAX_PARAM_IDS];
	DECLARE_BITMAP(none, TALLY_MAX_PARAM_IDS);
	u64 reg[TALLY_BLOCK_REGISTERS];
	DECLARE_BITMAP(staged, TALLY_BLOCK_REGISTERS);
};

/* The first thing that was wrong with an edit. */
struct tally_refusal {
	int error;
	u8 kind;
	u8 channel;
	u16 id;
	const char *reason;
};

extern const struct tally_channel_type tally_counter_type;
extern const struct tally_channel_type tally_pulse_type;
extern const struct tally_channel_type tally_io_type;

/* An edit runs under the card's edit_lock. */
void tally_edit_begin(struct tally_card *card);
void tally_edit_defaults(struct tally_channel *channel);
void tally_edit_set(struct tally_channel *channel, unsigned int id, s64 value);
void tally_edit_set_none(struct tally_channel *channel, unsigned int id);
int tally_edit_check(struct tally_card *card);
int tally_edit_commit(struct tally_card *card);
void tally_refuse(struct tally_channel *channel, unsigned int id, int error, const char *reason);

/* For &tally_channel_type.encode. */
s64 tally_draft(const struct tally_channel *channel, unsigned int id);
bool tally_draft_has(const struct tally_channel *channel, unsigned int id);
u64 tally_draft_ticks(struct tally_channel *channel, unsigned int id, u64 max_ticks);
u32 tally_draft_signal(struct tally_channel *channel, unsigned int id);
void tally_stage(struct tally_channel *channel, u32 offset, u64 value);

/* One parameter in force. Reading never sleeps. */
s64 tally_param_get(struct tally_channel *channel, unsigned int id);
bool tally_param_has(struct tally_channel *channel, unsigned int id);
int tally_param_set(struct tally_channel *channel, unsigned int id, s64 value);
int tally_param_enable(struct tally_channel *channel, unsigned int id, bool enable);

int tally_params_init(struct tally_card *card);

#endif /* TALLY_PARAMS_H */
