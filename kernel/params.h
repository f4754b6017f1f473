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

#define TALLY_MAX_PARAM_IDS	96
#define TALLY_BLOCK_REGISTERS	64

struct attribute_group;
struct tally_card;
struct tally_channel;

/* How a parameter's own attribute shows it. */
enum tally_text {
	TALLY_TEXT_NUMBER,
	TALLY_TEXT_POSITION,
	TALLY_TEXT_BILLIONTHS,
	TALLY_TEXT_SIGNAL,
};

/**
 * struct tally_param_rule - what one parameter may be
 * @name: of its attribute, unless a subsystem has one for it
 * @text: how that shows it
 * @choices: a word for each value, if it has words
 * @min: the lowest value
 * @max: the highest value
 * @initial: the default, unless it is optional
 * @optional: it may be none, which is then the default
 * @excludes: parameters that become none when this one is given a value
 */
struct tally_param_rule {
	const char *name;
	enum tally_text text;
	const char *const *choices;
	s64 min;
	s64 max;
	s64 initial;
	bool optional;
	u8 excludes[2];
};

#define TALLY_RULE_BOOL		.max = 1
#define TALLY_RULE_SIGNED	.min = S64_MIN, .max = S64_MAX
#define TALLY_RULE_POSITION	.text = TALLY_TEXT_POSITION, TALLY_RULE_SIGNED
#define TALLY_RULE_SIGNAL	.text = TALLY_TEXT_SIGNAL, .max = 2 * TALLY_SIGNAL_INVERT - 1, \
				.optional = true
#define TALLY_RULE_WORDS(...)	.choices = (const char *const[]){ __VA_ARGS__ }, \
				.max = sizeof((const char *[]){ __VA_ARGS__ }) / sizeof(char *) - 1

/**
 * struct tally_reading - an attribute of a channel that is no parameter
 * @name: of the attribute
 * @text: how it shows the value
 * @read: gets the value, or returns -ENODATA while there is none
 * @offset: for @read, usually a register
 * @show: instead of @read, for a reading that is no number
 * @write: instead of both, for an action that takes a number; under the card's edit_lock
 */
struct tally_reading {
	const char *name;
	enum tally_text text;
	int (*read)(struct tally_channel *channel, u32 offset, s64 *value);
	u32 offset;
	int (*show)(struct tally_channel *channel, u32 offset, char *buf);
	int (*write)(struct tally_channel *channel, s64 value);
};

/**
 * struct tally_action - a word that the attribute "action" takes
 * @name: the word
 * @offset: the register to write
 * @value: what to write
 * @run: optional; does the work instead, under the card's edit_lock
 */
struct tally_action {
	const char *name;
	u32 offset;
	u32 value;
	int (*run)(struct tally_channel *channel, const struct tally_action *action);
};

/**
 * struct tally_channel_type - one kind of channel
 * @name: of the folder of its attributes, unless a subsystem has one for it
 * @rules: a rule for each parameter id, from 1
 * @num_rules: the highest id, plus one
 * @encode: optional; checks the draft as a whole, rounds it to ticks, and stages it
 * @committed: optional; called once a draft is in force, with whether it changed anything
 * @signals: for each line and then each flag that is a signal, the parts of its name before and
 *           after the channel's number
 * @num_lines: how many of those are lines
 * @num_signals: how many there are
 * @readings: optional; ends with an empty one
 * @actions: likewise
 * @load: optional; sets its position, for the attribute "load"
 * @add_files: optional; gives its folder binary attributes
 * @flags_part: where its sticky flags are among its registers
 * @all_flags: which flags it has
 * @is_row: it shares its registers with others, so all are written if any changes
 */
struct tally_channel_type {
	const char *name;
	const struct tally_param_rule *rules;
	unsigned int num_rules;
	void (*encode)(struct tally_channel *channel);
	void (*committed)(struct tally_channel *channel, bool changed);
	const char *const (*signals)[2];
	unsigned int num_lines;
	unsigned int num_signals;
	const struct tally_reading *readings;
	const struct tally_action *actions;
	int (*load)(struct tally_channel *channel, s64 position);
	int (*add_files)(struct tally_channel *channel, struct attribute_group *group);
	u32 flags_part;
	u32 all_flags;
	bool is_row;
};

struct tally_settings {
	s64 value[TALLY_MAX_PARAM_IDS];
	DECLARE_BITMAP(none, TALLY_MAX_PARAM_IDS);
	u64 reg[TALLY_BLOCK_REGISTERS];
	DECLARE_BITMAP(staged, TALLY_BLOCK_REGISTERS);
	u8 pins_used;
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
extern const struct tally_channel_type tally_watchdog_type;
extern const struct tally_channel_type tally_bank_type;
extern const struct tally_channel_type tally_sampler_type;
extern const struct tally_channel_type tally_clock_type;
extern const struct tally_channel_type tally_timer_type;
extern const struct tally_channel_type tally_encoder_type;
extern const struct tally_channel_type tally_motion_type;
extern const struct tally_channel_type tally_step_type;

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
bool tally_draft_changes(const struct tally_channel *channel, unsigned int id);
bool tally_draft_differs(const struct tally_channel *channel);
u64 tally_draft_ticks(struct tally_channel *channel, unsigned int id, u64 max_ticks);
u64 tally_draft_least_ticks(struct tally_channel *channel, unsigned int id, u64 max_ticks);
u64 tally_draft_period(struct tally_channel *channel, unsigned int id, u64 min_ticks,
		       u64 max_ticks);
void tally_stage(struct tally_channel *channel, u32 offset, u64 value);

/* One parameter in force. Reading never sleeps. */
s64 tally_param_get(struct tally_channel *channel, unsigned int id);
bool tally_param_has(struct tally_channel *channel, unsigned int id);
u64 tally_staged(struct tally_channel *channel, u32 offset);
int tally_param_set(struct tally_channel *channel, unsigned int id, s64 value);
int tally_param_enable(struct tally_channel *channel, unsigned int id, bool enable);

/* signals.c */
#define TALLY_SELECT_INVERT	BIT(9)
#define TALLY_SELECT_LOW	HW_SIGNAL_NUMBER_LOW
#define TALLY_SELECT_HIGH	(HW_SIGNAL_NUMBER_LOW | TALLY_SELECT_INVERT)
#define TALLY_SELECT_NEAR(n)	(HW_SIGNAL_NUMBER_NEAR + (n))
#define TALLY_NEAR_SIGNALS	4
#define TALLY_NO_LINE		0xff

u32 tally_draft_signal(struct tally_channel *channel, unsigned int id, const u8 *near_lines,
		       u32 otherwise);
int tally_signal_format(const struct tally_card *card, u32 signal, char *name, size_t size);
int tally_signal_parse(const struct tally_card *card, const char *name);

/* Columns of a switching output's truth table, for compare value 0 or 1. */
#define TALLY_UNDER(n)		((n) ? 0xf0f0 : 0xaaaa)
#define TALLY_AT(n)		((n) ? 0xff00 : 0xcccc)
#define TALLY_OVER(n)		(0xffff ^ (TALLY_UNDER(n) | TALLY_AT(n)))

/* pins.c */
#define TALLY_RULE_REACTION	TALLY_RULE_WORDS("off", "substitute", "hold", "continue")

/**
 * struct tally_pin_plan - what a channel's parameters ask of one of its output pins
 * @offset: the pin's register
 * @select: the signal that it shows
 * @user: the parameter that has a use for the pin, or 0 if it is free for GPIO
 * @reaction: enum tally_reaction
 * @substitute: the level for TALLY_REACTION_SUBSTITUTE
 * @idles_high: "off" is high, as the signal is active low
 * @drive: enum tally_drive, for an io pin
 */
struct tally_pin_plan {
	u32 offset;
	u32 select;
	u16 user;
	u8 reaction;
	bool substitute;
	bool idles_high;
	u8 drive;
};

void tally_pin_encode(struct tally_channel *channel, unsigned int pin,
		      const struct tally_pin_plan *plan);
void tally_pins_committed(struct tally_channel *channel);

/* watchdog.c */
int tally_make_safe(struct tally_channel *channel, const struct tally_action *action);

/* channel.c */
int tally_act(struct tally_channel *channel, const struct tally_action *action);
int tally_read_flags(struct tally_channel *channel, u64 *flags);
int tally_clear_flags(struct tally_channel *channel, u64 flags);
int tally_read_register(struct tally_channel *channel, u32 offset, s64 *value);
int tally_read_ticks(struct tally_channel *channel, u32 offset, s64 *ns);

/* params-text.c */
int tally_add_channel_folders(struct tally_card *card);
struct attribute_group *tally_channel_attributes(struct tally_channel *channel, const char *name);

int tally_params_init(struct tally_card *card);

#endif /* TALLY_PARAMS_H */
