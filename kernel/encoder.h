/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver that serve an absolute-encoder port share. */
#ifndef TALLY_ENCODER_H
#define TALLY_ENCODER_H

#include <linux/workqueue.h>

#include "tally.h"

#define TALLY_TEMPERATURES	2
#define TALLY_NO_WORD		-1

/* The ticks of a lag that pass inside the card. */
#define TALLY_LINK_OWN_LAG	3

/* Where a word of the manufacturer's is in the mirror, by its memory range and address. */
#define TALLY_MIRROR_A1(address)	(TALLY_MIRROR_MAKER + (address) - 4)
#define TALLY_MIRROR_A3(address)	TALLY_MIRROR_A1(16 + (address))
#define TALLY_MIRROR_A5(address)	TALLY_MIRROR_A1(32 + (address))

/**
 * struct tally_endat_identity - what an EnDat encoder has said of itself
 * @mirror: its parameters
 * @bits: of its position, or 0 before any encoder has been found
 * @is_22: it knows the commands of EnDat 2.2
 * @max_hz: its fastest clock
 * @lag: ticks from a clock edge to its answer, or 0 until that is measured
 * @old_errors: its error word before it was first cleared
 */
struct tally_endat_identity {
	u16 mirror[TALLY_MIRROR_WORDS];
	u8 bits;
	bool is_22;
	u32 max_hz;
	u32 lag;
	u16 old_errors;
};

/* What is asked of it now and then. Each is a 16-bit word, or TALLY_NO_WORD. */
struct tally_endat_news {
	s32 errors;
	s32 warnings;
	s32 temperatures[TALLY_TEMPERATURES];
	s32 infos[TALLY_ENCODER_INFOS];
};

/**
 * struct tally_encoder_state - what a port's registers depend on, beside its parameters
 * @identity: of the EnDat encoder that was found last
 * @news: from it
 * @identified: it is still there, and its positions are being read
 * @absent: no encoder answers
 * @inconsistent: one answers, but its parameters make no sense
 * @reference: what brings the sin/cos track to the absolute position
 * @drifted: the two have since come apart
 */
struct tally_encoder_state {
	struct tally_endat_identity identity;
	struct tally_endat_news news;
	bool identified;
	bool absent;
	bool inconsistent;
	s64 reference;
	bool drifted;
};

enum tally_encoder_wish {
	TALLY_WISH_RESCAN,
	TALLY_WISH_ACKNOWLEDGE,
	TALLY_WISH_REFERENCE,
	TALLY_WISH_POLL,
};

/**
 * struct tally_encoder - an absolute-encoder port
 * @channel: its parameters
 * @state: changed under both @link_lock and the card's edit_lock
 * @wishes: a bit for each enum tally_encoder_wish, for @work
 * @stopping: the driver is being unbound
 * @protocol: in force, as @work was last told; under the card's edit_lock
 * @recovery: likewise
 * @work: the supervisor
 * @link_lock: guards the link's requests and what follows; taken before the card's edit_lock
 * @selected: a bit for each additional information that the encoder sends
 * @cleared: the errors that attempts to find an encoder have cleared, until one succeeds
 * @tried: card time of the last attempt to find an encoder
 * @polled: the same for the last poll
 * @counts: the register of that name at the last look
 * @status: likewise
 */
struct tally_encoder {
	struct tally_channel *channel;
	struct tally_encoder_state state;
	unsigned long wishes;
	bool stopping;
	u8 protocol;
	u8 recovery;
	struct delayed_work work;
	struct mutex link_lock; /* see above */
	u8 selected;
	u16 cleared;
	u64 tried;
	u64 polled;
	u64 counts;
	u64 status;
};

/* Half the steps of a position that goes up to @top, if it is signed. */
static inline u64 tally_negative_steps(u64 top, bool is_signed)
{
	return is_signed || top == U64_MAX ? top / 2 + top % 2 : 0;
}

/* params-encoder.c */
int tally_encoder_preset(struct tally_channel *channel, s64 position);

/* encoder-link.c */
u64 tally_link_ticks(const struct tally_card *card, u64 ns);
unsigned int tally_link_encode(struct tally_channel *channel);
int tally_read_link_clock(struct tally_channel *channel, u32 offset, s64 *nanohertz);
int tally_read_cable_delay(struct tally_channel *channel, u32 offset, s64 *ns);

/* sincos.c */
void tally_sincos_encode(struct tally_channel *channel);
int tally_read_amplitude(struct tally_channel *channel, u32 offset, s64 *microvolts);
int tally_sincos_look(struct tally_encoder *encoder, u64 status);

/* encoder.c */
void tally_encoder_committed(struct tally_channel *channel, bool changed);
int tally_encoder_wish(struct tally_channel *channel, const struct tally_action *action);
int tally_encoder_publish(struct tally_encoder *encoder, const struct tally_encoder_state *state);

/* encoder-attrs.c */
extern const struct tally_reading tally_encoder_readings[];
int tally_read_temperature(struct tally_channel *channel, u32 which, s64 *millicelsius);
int tally_endat_state(struct tally_channel *channel, struct tally_encoder_state *state);

/* encoder-memory.c */
int tally_encoder_add_files(struct tally_channel *channel, struct attribute_group *group);

/* endat.c, endat-identify.c; all under &tally_encoder.link_lock */
int tally_endat_reset(struct tally_encoder *encoder);
int tally_endat_probe(struct tally_encoder *encoder, u32 *lag);
int tally_endat_read(struct tally_encoder *encoder, u32 word, u16 *values, unsigned int count);
int tally_endat_write(struct tally_encoder *encoder, u32 word, u16 value);
int tally_endat_fetch(struct tally_encoder *encoder, u8 code, bool *warns);
int tally_endat_deselect(struct tally_encoder *encoder);
int tally_endat_identify(struct tally_encoder *encoder, bool acknowledged);
int tally_endat_poll(struct tally_encoder *encoder, bool has_error);

#define TALLY_ENDAT_ERRORS	TALLY_MEMORY_WORD(0, 0xb9, 0)
#define TALLY_ENDAT_WARNINGS	TALLY_MEMORY_WORD(0, 0xb9, 1)

#endif /* TALLY_ENCODER_H */
