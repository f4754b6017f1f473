/* SPDX-License-Identifier: MIT */
/*
 * libtally finds Tallycards, reads and changes their parameters, and receives their samples and
 * events. It talks to the driver and needs no daemon.
 *
 * A function that returns int gives a negative errno when it fails. One that takes "problems"
 * also adds the reasons there, in words, unless that is NULL. Every *_free() and *_close()
 * accepts NULL. An object belongs to one thread at a time.
 */
#ifndef LIBTALLY_H
#define LIBTALLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* Holds any name, value or description that the library formats. */
#define TALLY_TEXT_SIZE 1024

/* The largest parameter file, in bytes. */
#define TALLY_FILE_SIZE_MAX 1048576

/* Problems: why something was refused, in order of line. */

struct tally_problems;

struct tally_problems *tally_problems_new(void);
void tally_problems_free(struct tally_problems *problems);
size_t tally_problems_count(const struct tally_problems *problems);
/* The line at fault, from 1, or 0 if there is none. */
unsigned int tally_problems_line(const struct tally_problems *problems, size_t index);
/* One line of UTF-8 without control characters, such as "counter0.filter: ...". */
const char *tally_problems_message(const struct tally_problems *problems, size_t index);

/* The schema: one for each kind of channel. Schemas and fields live as long as the program. */

struct tally_schema;
struct tally_field;

enum tally_role {
	TALLY_ROLE_SETTING, /* part of a parameter set */
	TALLY_ROLE_READING, /* a read-only value */
	TALLY_ROLE_ACTION,  /* its type is that of its argument */
};

enum tally_type {
	TALLY_TYPE_NUMBER, /* in the field's unit */
	TALLY_TYPE_BOOLEAN,
	TALLY_TYPE_CHOICE, /* the number of one of the field's words */
	TALLY_TYPE_SIGNAL,
	TALLY_TYPE_FLAGS,   /* a bit for each of the field's words */
	TALLY_TYPE_VOID,    /* an action without an argument */
	TALLY_TYPE_DECIMAL, /* in billionths */
	TALLY_TYPE_TEXT,    /* a reading, in the value's text */
};

#define TALLY_VALUE_TEXT_SIZE 23

/* Only an optional field can be none. */
struct tally_value {
	int64_t number;
	bool none;
	char text[TALLY_VALUE_TEXT_SIZE]; /* printable ASCII */
};

/*
 * For example, counter2 is the schema "counter" and the index 2. The index of a step, such as
 * motion0.move1.step2, counts on through the moves and the sequencers.
 */
struct tally_channel {
	const struct tally_schema *schema;
	unsigned int index;
};

/* The *_at() functions count from 0, and return NULL or false past the end. */
const struct tally_schema *tally_schema_at(size_t index);
const char *tally_schema_name(const struct tally_schema *schema);
const char *tally_schema_meaning(const struct tally_schema *schema);
const struct tally_field *tally_schema_field_at(const struct tally_schema *schema, size_t index);
/* Names match whatever their case and their "-", "_" or spaces. NULL if there is none. */
const struct tally_field *tally_schema_find_field(const struct tally_schema *schema,
						  const char *name);
/* An action may share its name with a setting, as "latch" does. This finds the action. */
const struct tally_field *tally_schema_find_action(const struct tally_schema *schema,
						   const char *name);

const char *tally_field_name(const struct tally_field *field);
const char *tally_field_meaning(const struct tally_field *field);
enum tally_role tally_field_role(const struct tally_field *field);
enum tally_type tally_field_type(const struct tally_field *field);
bool tally_field_is_optional(const struct tally_field *field);
/* True for flags that stay raised until tally_card_take_flags(). */
bool tally_field_is_sticky(const struct tally_field *field);
struct tally_value tally_field_default(const struct tally_field *field);
/* What 1 stands for, such as "nanoseconds". NULL for a field without a unit. */
const char *tally_field_unit(const struct tally_field *field);
/* The name of a choice or a flag, or NULL if none has that number. */
const char *tally_field_word(const struct tally_field *field, unsigned int number);
/* Says what is allowed, such as "a time from 0ns to 8ms". Returns text. */
char *tally_field_describe(const struct tally_field *field, char text[TALLY_TEXT_SIZE]);
/* Reads a value as a parameter file writes it, such as "2.5us". */
int tally_field_parse(const struct tally_field *field, const char *text, struct tally_value *value,
		      struct tally_problems *problems);
/* Writes a value in normal form. Returns text. */
char *tally_field_format(const struct tally_field *field, struct tally_value value,
			 char text[TALLY_TEXT_SIZE]);

/* Reads a name such as "counter0". */
int tally_channel_parse(const char *name, struct tally_channel *channel,
			struct tally_problems *problems);
/* Reads a name such as "counter0.position". */
int tally_channel_parse_field(const char *name, struct tally_channel *channel,
			      const struct tally_field **field, struct tally_problems *problems);
/* Returns text. */
char *tally_channel_format(struct tally_channel channel, char text[TALLY_TEXT_SIZE]);

/* Parameter sets */

struct tally_set;

/*
 * Reads a file, in any encoding that docs/parameters.md lists, as UTF-8 with plain line ends.
 * Free the text with free(). EFBIG above TALLY_FILE_SIZE_MAX, EILSEQ if it is not text.
 */
int tally_text_read(int fd, char **text, struct tally_problems *problems);

/*
 * Parses INI text, and reports every problem in it: EINVAL, or as above. When the set is applied,
 * each of its sections replaces all settings of that channel, and that of a step its whole move.
 */
int tally_set_parse(const char *text, struct tally_set **set, struct tally_problems *problems);
/* An empty set. When it is applied, only the settings that were put into it change. */
struct tally_set *tally_set_new(void);
void tally_set_free(struct tally_set *set);
/* Gives a setting its value. EINVAL or ERANGE for a bad one, EEXIST for a second one. */
int tally_set_put(struct tally_set *set, struct tally_channel channel,
		  const struct tally_field *field, struct tally_value value,
		  struct tally_problems *problems);
/* The same from text, such as "pulse0.duty" and "25%". */
int tally_set_put_text(struct tally_set *set, const char *name, const char *text,
		       struct tally_problems *problems);
/* False if the set does not give that setting. */
bool tally_set_get(const struct tally_set *set, struct tally_channel channel,
		   const struct tally_field *field, struct tally_value *value);
bool tally_set_channel_at(const struct tally_set *set, size_t index, struct tally_channel *channel);
/* These shorten or complete a parsed or dumped set. Neither changes what applying it does. */
void tally_set_drop_defaults(struct tally_set *set);
void tally_set_add_defaults(struct tally_set *set);
/*
 * The set as INI text in normal form, or NULL without memory. Free it with free(). Parsed again,
 * its sections replace, even if it came from tally_set_new().
 */
char *tally_set_format(const struct tally_set *set);

/* Cards */

struct tally_card;

/* Gives a sorted, NULL-terminated array of serials, and returns their number. */
int tally_card_list_serials(char ***serials);
void tally_serials_free(char **serials);

/* A NULL serial means the only card. ENODEV if there is none, ENOTUNIQ if there are several. */
int tally_card_open(const char *serial, struct tally_card **card, struct tally_problems *problems);
void tally_card_close(struct tally_card *card);
const char *tally_card_serial(const struct tally_card *card);
/* The register version, as major.minor. */
const char *tally_card_version(const struct tally_card *card);
const char *tally_card_syspath(const struct tally_card *card);
/* Such as "/dev/ptp0", or empty if the card has no PTP clock. */
const char *tally_card_ptp_device(const struct tally_card *card);
/* False once the driver has let go of the card. Open it anew if it returns. */
bool tally_card_is_present(const struct tally_card *card);
/* The first channel is "card", the card as a whole. A sequencer stands for its steps too. */
bool tally_card_channel_at(const struct tally_card *card, size_t index,
			   struct tally_channel *channel);

/*
 * Gives every setting of every channel, as rounded to the card's ticks. Empty steps are left out,
 * except the first of an empty move.
 */
int tally_card_dump(struct tally_card *card, struct tally_set **set,
		    struct tally_problems *problems);
/* Gives a number that changes whenever a setting does, at far less cost than a dump. */
int tally_card_read_generation(struct tally_card *card, uint32_t *generation,
			       struct tally_problems *problems);

/*
 * Has POLLPRI once a setting has changed, by whatever means, or the card has gone. Any call that
 * reads or applies settings ends that, tally_card_read_generation() among them.
 */
int tally_card_changes_fd(const struct tally_card *card);

/* Check the set against the card, and change nothing. */
#define TALLY_APPLY_DRY_RUN 0x1

/*
 * Applies the whole set on one tick, or nothing of it. EINVAL or ERANGE for a bad setting,
 * ENXIO for a channel that the card lacks, EBUSY for one that the PWM subsystem has.
 */
int tally_card_apply(struct tally_card *card, const struct tally_set *set, unsigned int flags,
		     struct tally_problems *problems);
/* Gives the present value of a reading or a setting. */
int tally_card_read(struct tally_card *card, struct tally_channel channel,
		    const struct tally_field *field, struct tally_value *value,
		    struct tally_problems *problems);
/* Performs an action. One of TALLY_TYPE_VOID ignores the argument. */
int tally_card_act(struct tally_card *card, struct tally_channel channel,
		   const struct tally_field *action, int64_t argument,
		   struct tally_problems *problems);
/* Reads a sticky field and clears what it read. A flag raised meanwhile stays. */
int tally_card_take_flags(struct tally_card *card, struct tally_channel channel,
			  const struct tally_field *field, struct tally_value *flags,
			  struct tally_problems *problems);

/* Absolute encoders. The index is the N of encoderN, and one that the card lacks gets ENXIO. */

struct tally_position {
	int64_t value;	/* the last good one */
	bool valid;	/* it is the present one */
	int64_t status; /* as the reading "status", which says why not */
};

/* The readings "position", "valid" and "status", so that they belong together. */
int tally_encoder_read_position(struct tally_card *card, unsigned int index,
				struct tally_position *position, struct tally_problems *problems);
/* One sample of the sin/cos track, before any correction. */
int tally_encoder_read_track(struct tally_card *card, unsigned int index, int16_t *sine,
			     int16_t *cosine, struct tally_problems *problems);

#define TALLY_ENCODER_RANGE_WORDS 256
#define TALLY_ENCODER_MIRROR_WORDS 128

/*
 * Reads words of one range of an EnDat encoder's memory. An address such as 0xa30b is a range and
 * a place in it; in the range 0xbf, a block comes before those. This blocks for up to 12 ms a word,
 * and while the driver identifies the encoder. EINVAL for a bad address or count, ENODATA if no
 * encoder is identified, ENXIO if it refuses, EIO or ETIMEDOUT if the link fails.
 */
int tally_encoder_read_memory(struct tally_card *card, unsigned int index, uint32_t address,
			      uint16_t *words, size_t count, struct tally_problems *problems);
/* Likewise, and EROFS if the word reads back differently. A wrong write can ruin an encoder. */
int tally_encoder_write_memory(struct tally_card *card, unsigned int index, uint32_t address,
			       uint16_t word, struct tally_problems *problems);
/* The parameters that the driver read when it found the encoder. This does not use the link. */
int tally_encoder_read_mirror(struct tally_card *card, unsigned int index,
			      uint16_t words[TALLY_ENCODER_MIRROR_WORDS],
			      struct tally_problems *problems);
/* The memory address of the word at that place in the mirror. */
uint32_t tally_encoder_get_mirror_address(size_t place);

/* GPIO lines */

struct tally_gpio;

enum tally_gpio_use {
	TALLY_GPIO_READ,      /* any pin; one that is driven stays so */
	TALLY_GPIO_EDGES,     /* an input or an io pin, with events for both edges */
	TALLY_GPIO_PUSH_PULL, /* an output or an io pin */
	TALLY_GPIO_PUSH,      /* an io pin, which floats in place of low */
	TALLY_GPIO_PULL,      /* an io pin, which floats in place of high */
};

struct tally_edge {
	bool rising;
	int64_t timestamp; /* nanoseconds on CLOCK_MONOTONIC, when the driver handled the edge */
	uint64_t sequence; /* from 1, so a gap shows a loss; always 0 with libgpiod 1.6 */
};

/*
 * Takes the line of a pin, such as "io3". A driven one starts at the level. ENOENT for an unknown
 * name, EINVAL for a use that the pin does not allow, EBUSY if another user has it.
 */
int tally_gpio_open(struct tally_card *card, const char *pin, enum tally_gpio_use use, bool level,
		    struct tally_gpio **gpio, struct tally_problems *problems);
/* A driven pin keeps its level. */
void tally_gpio_close(struct tally_gpio *gpio);
/* Returns the level on the pin: 0 or 1. */
int tally_gpio_get(struct tally_gpio *gpio);
/* EPERM unless the line was opened to be driven. */
int tally_gpio_set(struct tally_gpio *gpio, bool level);
/* Readable while an edge waits. EPERM without TALLY_GPIO_EDGES, as for the next function. */
int tally_gpio_fd(const struct tally_gpio *gpio);
/* Returns 1 with an edge, or 0. Never blocks. */
int tally_gpio_next_edge(struct tally_gpio *gpio, struct tally_edge *edge);

/* Pulse channels through /sys/class/pwm */

struct tally_pwm;

struct tally_pwm_state {
	uint64_t period;    /* nanoseconds */
	uint64_t high_time; /* nanoseconds at the active level */
	bool inversed;
	bool enabled;
};

/* Ample for udev on a machine that is not overloaded. */
#define TALLY_PWM_WAIT_MS 2000

/*
 * Exports the channel, unless it is exported already, and gives udev up to wait_ms to open its
 * files. EACCES if it does not, ENXIO for a channel that the card lacks, EBUSY for one that a
 * parameter set or a GPIO user has.
 */
int tally_pwm_open(struct tally_card *card, unsigned int index, unsigned int wait_ms,
		   struct tally_pwm **pwm, struct tally_problems *problems);
/* Unexports the channel if tally_pwm_open() exported it. The waveform goes on. */
void tally_pwm_close(struct tally_pwm *pwm);
/*
 * Goes to the state from any other. EINVAL for a high time beyond the period, and ERANGE for a
 * period under two ticks; neither changes anything.
 */
int tally_pwm_apply(struct tally_pwm *pwm, const struct tally_pwm_state *state,
		    struct tally_problems *problems);

/* Hot-plug */

struct tally_hotplug;

int tally_hotplug_open(struct tally_hotplug **hotplug);
void tally_hotplug_close(struct tally_hotplug *hotplug);
/* Readable when a card may have come or gone, and udev has set its permissions. */
int tally_hotplug_fd(const struct tally_hotplug *hotplug);
/* Call this when the descriptor is readable, then list the serials again. */
void tally_hotplug_acknowledge(struct tally_hotplug *hotplug);

/* Samples */

struct tally_samples;

/*
 * Reserves the card's stream of samples, for the channels in a NULL-terminated array of labels such
 * as "counter0" and "card-time". ENOENT for an unknown label. EBUSY if the stream has a reader,
 * which is left undisturbed. The card must stay open for as long as the stream.
 */
int tally_samples_open(struct tally_card *card, const char *const *labels,
		       struct tally_samples **samples, struct tally_problems *problems);
void tally_samples_close(struct tally_samples *samples);
/* The label at that index as the card spells it. Labels match as other names do. */
const char *tally_samples_label(const struct tally_samples *samples, size_t index);
/* TALLY_TYPE_NUMBER or TALLY_TYPE_DECIMAL, for the label at that index. */
enum tally_type tally_samples_type(const struct tally_samples *samples, size_t index);
/*
 * Starts sampling as sampler0 says. ERANGE if its frequency is too high for the channels.
 * The functions below need a stream that has started.
 */
int tally_samples_start(struct tally_samples *samples, struct tally_problems *problems);
/* Readable as soon as one sample waits. Then call tally_samples_next() until it returns 0. */
int tally_samples_fd(const struct tally_samples *samples);
/* Returns 1 with a value for each label, valid until the next call, or 0. Never blocks. */
int tally_samples_next(struct tally_samples *samples, const int64_t **values);
/*
 * Call this when the descriptor has been quiet for a while. It counts a loss that no sample
 * follows. ECANCELED if another program has turned the stream off.
 */
int tally_samples_check(struct tally_samples *samples, struct tally_problems *problems);
/* Ends the stream once that many samples have been received or lost, or at an earlier end. */
void tally_samples_end_after(struct tally_samples *samples, uint64_t count);
/* Ends it after the samples that have been due so far. Those that wait are still given. */
int tally_samples_end_now(struct tally_samples *samples, struct tally_problems *problems);
/* True once every sample before the end has been received or counted as lost. */
bool tally_samples_has_ended(const struct tally_samples *samples);
uint64_t tally_samples_received(const struct tally_samples *samples);
/* Those missing before the last one received, and any that tally_samples_check() found. */
uint64_t tally_samples_lost(const struct tally_samples *samples);

/* Events */

struct tally_events;
struct tally_event;

/* Each queue carries every event, and has one reader at a time. */
enum tally_event_queue {
	TALLY_EVENT_QUEUE_USER,
	TALLY_EVENT_QUEUE_DAEMON, /* open to tallyd and root only */
};

/* EBUSY if the queue has a reader, which is left undisturbed. */
int tally_events_open(struct tally_card *card, enum tally_event_queue queue,
		      struct tally_events **events, struct tally_problems *problems);
void tally_events_close(struct tally_events *events);
/* When this is readable, call tally_events_next() until it returns 0. */
int tally_events_fd(const struct tally_events *events);
/* Returns 1 with an event that is valid until the next call, or 0. Never blocks. */
int tally_events_next(struct tally_events *events, const struct tally_event **event);
/* ECANCELED if another program has turned the stream off, ENODEV if the card has gone. */
int tally_events_check(const struct tally_events *events, struct tally_problems *problems);

struct tally_channel tally_event_channel(const struct tally_event *event);
/* A flag's or an edge's name, "lost", or "unknown" from a newer card. It is never freed. */
const char *tally_event_name(const struct tally_event *event);
/* 1, or for "lost", how many of the channel's events are missing here. */
uint64_t tally_event_count(const struct tally_event *event);
/* Numbers the channel's events. For "lost", the number of the last one missing. */
uint64_t tally_event_sequence(const struct tally_event *event);
/* In ticks. For "lost", this and the timestamp tell when the loss came to light. */
uint64_t tally_event_card_time(const struct tally_event *event);
/* Nanoseconds on the IIO device's current_timestamp_clock. */
int64_t tally_event_timestamp(const struct tally_event *event);
/* 0 for "lost". */
int64_t tally_event_position(const struct tally_event *event);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
