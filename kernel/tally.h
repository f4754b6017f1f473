/* SPDX-License-Identifier: GPL-2.0-only */
/* A Tallycard, as the parts of the driver share it. */
#ifndef TALLY_H
#define TALLY_H

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "params.h"
#include "regs.h"
#include "uapi/tally.h"

#define TALLY_REGS_SIZE		0x10000
#define TALLY_BLOCK_SIZE	0x200
#define TALLY_TABLE_ENTRIES	64
#define TALLY_KINDS		(TALLY_KIND_MOTION + 1)	/* of blocks */
#define TALLY_MAX_STEPS		(TALLY_MAX_CHANNELS * TALLY_MOTION_STEPS)
#define TALLY_CHANNEL_PINS	2

struct counter_device;
struct iio_buffer;
struct tally_encoder;
struct tally_events;
struct tally_gpio;
struct tally_params_file;
struct tally_ptp;

/* An event, with the time and position that the card recorded. */
struct tally_event {
	u64 time;
	s64 position;
	u64 sequence;
	u64 type;
};

/* What the PWM subsystem has asked of a pulse channel, in ticks. */
struct tally_pwm_request {
	u64 period;
	u64 width;
	bool enabled;
	bool inversed;
};

/**
 * struct tally_gpio_request - what the GPIO subsystem has asked of an output pin
 * @claimed: a user has the line, and has made it an output
 * @driven: the pin shows @level, which outlasts the claim
 * @level: the level
 * @drive: enum tally_drive
 */
struct tally_gpio_request {
	bool claimed;
	bool driven;
	bool level;
	u8 drive;
};

/**
 * struct tally_channel - a block of the card that has parameters
 * @card: the card
 * @type: what its parameters are
 * @kind: enum tally_kind
 * @index: its number among those of its kind
 * @slot: its place in &tally_card.channels, unless it is a step
 * @base: offset of its registers
 * @first_signal: the card's number for its first line
 * @lines: how many lines it has
 * @flags: how many of its flags are signals
 * @live: what is in force; written under both of the card's locks
 * @draft: what the edit under way would put in force
 * @latest: its latest event, under &tally_card.lock
 * @exported: the PWM subsystem has it
 * @pwm: what the PWM subsystem has asked for, under &tally_card.edit_lock
 * @gpio: the same for the GPIO subsystem and each output pin
 * @shows_clock: the PTP clock's periodic output has this io pin; under that lock too
 * @streamed: its measurement is in the sample stream; under that lock too
 * @encoder: the rest of an absolute-encoder port
 * @origin: a sequencer's home, as a position of its source; written under both locks
 * @homed_source: the source for which that was set, or 0; written under &tally_card.edit_lock
 */
struct tally_channel {
	struct tally_card *card;
	const struct tally_channel_type *type;
	u8 kind;
	u8 index;
	u8 slot;
	u32 base;
	u16 first_signal;
	u8 lines;
	u8 flags;
	struct tally_settings live;
	struct tally_settings draft;
	struct tally_event latest;
	bool exported;
	struct tally_pwm_request pwm;
	struct tally_gpio_request gpio[TALLY_CHANNEL_PINS];
	bool shows_clock;
	bool streamed;
	struct tally_encoder *encoder;
	s64 origin;
	u8 homed_source;
};

struct tally_card {
	struct device *dev;
	void __iomem *regs;
	void (*allow_dma)(struct device *dev, bool allow);	/* if the bus can bar it */
	u64 serial;
	u32 clock_hz;
	u16 major;
	u16 minor;

	struct tally_channel *channels[TALLY_KINDS * TALLY_MAX_CHANNELS + TALLY_MAX_STEPS];
	unsigned int num_channels;
	struct tally_channel *by_kind[TALLY_KINDS][TALLY_MAX_CHANNELS];
	unsigned int num_of_kind[TALLY_KINDS];
	struct tally_channel **steps;	/* the last of the channels */
	u32 sample_ring_base;
	u32 event_ring_base;

	/* Pairs the halves of 64-bit reads, and guards what is read in atomic context. */
	spinlock_t lock;
	u32 irq_enable;
	int irq;

	/* Held from the first staged write to the commit. */
	struct mutex edit_lock;
	struct tally_refusal refusal;
	u32 generation;
	u32 sample_words;	/* of the stream that runs, or 0 */

	struct tally_params_file *params_file;
	struct counter_device *counter;
	struct tally_gpio *gpio;
	struct tally_ptp *ptp;
	struct iio_buffer *samples;
	struct tally_events *events;
};

#define tally_for_each_channel(card, channel)						\
	for (unsigned int __i = 0;							\
	     __i < (card)->num_channels && ((channel) = (card)->channels[__i]); __i++)

/* For the kinds of which a card has exactly one. */
static inline struct tally_channel *tally_sole(const struct tally_card *card, enum tally_kind kind)
{
	return card->by_kind[kind][0];
}

/* Whole ticks, rounded to the nearest. */
static inline u64 tally_ns_to_ticks(const struct tally_card *card, u64 ns)
{
	return (mul_u64_u64_div_u64(ns, 2ULL * card->clock_hz, NSEC_PER_SEC) + 1) / 2;
}

static inline u64 tally_ticks_to_ns(const struct tally_card *card, u64 ticks)
{
	return (mul_u64_u64_div_u64(ticks, 2ULL * NSEC_PER_SEC, card->clock_hz) + 1) / 2;
}

/* pci.c, platform.c */
extern struct pci_driver tally_pci_driver;
extern struct platform_driver tally_platform_driver;

/* core.c */
int tally_probe(struct device *dev, void __iomem *regs, int irq,
		void (*allow_dma)(struct device *dev, bool allow));
void tally_shut_down(struct tally_card *card);
u32 tally_read32(struct tally_card *card, u32 offset);
u64 tally_read64(struct tally_card *card, u32 offset);
int tally_read(struct tally_card *card, u32 offset, u64 *value);
void tally_write32(struct tally_card *card, u32 offset, u32 value);
void tally_write64(struct tally_card *card, u32 offset, u64 value);
bool tally_answers(struct tally_card *card);
void tally_irq_allow(struct tally_card *card, unsigned int interrupt, bool allow);

/* blocks.c */
int tally_identify(struct tally_card *card);
int tally_read_block_table(struct tally_card *card);
int tally_add_steps(struct tally_card *card);
struct tally_channel *tally_find_channel(const struct tally_card *card, unsigned int kind,
					 unsigned int index);

/* sysfs.c, params-file.c */
extern const struct attribute_group *tally_groups[];
extern struct bin_attribute bin_attr_parameters;
extern struct device_attribute dev_attr_parameters_error;
int tally_params_file_init(struct tally_card *card);

/* counter.c */
int tally_counter_register(struct tally_card *card);
void tally_counter_push_event(struct tally_channel *channel, unsigned int flag);

/* pwm.c */
int tally_pwm_register(struct tally_card *card);

/* gpio.c */
int tally_gpio_register(struct tally_card *card);
int tally_gpio_read_level(struct tally_channel *channel, u32 unused, s64 *value);
void tally_gpio_push_edge(struct tally_channel *bank, unsigned int flag);

/* watchdog.c */
int tally_watchdog_guard(struct tally_card *card);
int tally_watchdog_start(struct tally_card *card);
void tally_make_all_safe(struct tally_card *card);

/* health.c */
int tally_health_init(void);
void tally_health_exit(void);
int tally_health_start(struct tally_card *card);

/* encoder.c */
int tally_encoders_init(struct tally_card *card);
int tally_encoders_stop_first(struct tally_card *card);

/* ptp.c */
int tally_ptp_register(struct tally_card *card);
void tally_ptp_push_edge(struct tally_card *card, unsigned int flag, u64 time);

/* events.c */
int tally_events_start(struct tally_card *card);
void tally_events_interrupt(struct tally_card *card);
void tally_events_look(struct tally_card *card);

/* iio-samples.c, sample-buffer.c */
int tally_samples_register(struct tally_card *card);
void tally_samples_interrupt(struct tally_card *card);

#endif /* TALLY_H */
