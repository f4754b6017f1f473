// SPDX-License-Identifier: GPL-2.0-only
/*
 * The supervisor of an absolute-encoder port. The card reads positions by itself. This finds an
 * EnDat encoder, finds it again after a replug, and references a sin/cos track. SSI and BiSS alone
 * need none of it.
 */
#include <linux/bitfield.h>
#include <linux/cleanup.h>

#include "encoder.h"

#define TALLY_LOOK_INTERVAL	msecs_to_jiffies(100)
/* An encoder that has just been plugged in must be left alone for this long. */
#define TALLY_POWER_UP_NS	(1300 * NSEC_PER_MSEC)
#define TALLY_LOST_FRAMES	3

/* Puts a new state in force, unless the parameters have overtaken it. */
int tally_encoder_publish(struct tally_encoder *encoder, const struct tally_encoder_state *state)
{
	struct tally_card *card = encoder->channel->card;
	struct tally_encoder_state before = encoder->state;
	int ret;

	lockdep_assert_held(&encoder->link_lock);
	guard(mutex)(&card->edit_lock);

	if (test_bit(TALLY_WISH_RESCAN, &encoder->wishes))
		return -ECANCELED;
	if (!memcmp(&encoder->state, state, sizeof(*state)))
		return 0;

	encoder->state = *state;
	tally_edit_begin(card);
	ret = tally_edit_commit(card);
	/* A state that is refused would have every later edit of the card refused too. */
	if (ret)
		encoder->state = before;

	return ret;
}

/* What was found stays, so that an unwound position outlasts a replug. */
static int tally_encoder_let_go(struct tally_encoder *encoder, int why)
{
	struct tally_encoder_state state = encoder->state;

	state.identified = false;
	state.inconsistent = why == -EBADMSG;
	state.absent = why && !state.inconsistent;
	memset(&state.news, TALLY_NO_WORD, sizeof(state.news));

	return tally_encoder_publish(encoder, &state);
}

static bool tally_has_passed(struct tally_encoder *encoder, u64 since, u64 now, u64 ns)
{
	return now - since >= tally_ns_to_ticks(encoder->channel->card, ns);
}

static int tally_endat_find(struct tally_encoder *encoder, bool acknowledged)
{
	int ret = tally_endat_identify(encoder, acknowledged);

	encoder->tried = tally_read64(encoder->channel->card, REG_SYSTEM_CARD_TIME);
	encoder->status = 0;
	set_bit(TALLY_WISH_POLL, &encoder->wishes);

	return !ret || ret == -ECANCELED ? ret : tally_encoder_let_go(encoder, ret);
}

/* Whether all the frames since an earlier look have failed, and not just a few. */
static bool tally_is_lost(struct tally_encoder *encoder, u64 status, u64 counts)
{
	u32 errors = FIELD_GET(REG_ENCODER_COUNTS_ERRORS, counts) -
		     FIELD_GET(REG_ENCODER_COUNTS_ERRORS, encoder->counts);

	if (status & encoder->status & BIT(TALLY_ENCODER_STATUS_LINK))
		return errors >= TALLY_LOST_FRAMES;

	encoder->counts = counts;

	return false;
}

/* An error needs a reset, and that a new start. A warning needs neither. */
static int tally_endat_acknowledge(struct tally_encoder *encoder, bool has_error)
{
	struct tally_encoder_state state = encoder->state;
	int ret = 0;

	if (has_error)
		return tally_encoder_let_go(encoder, 0) ?: tally_endat_find(encoder, true);

	state.identity.old_errors = 0;
	set_bit(TALLY_WISH_POLL, &encoder->wishes);

	/* First, so that a warning that comes after the status has cleared is not wiped. */
	if (state.news.warnings)
		ret = tally_endat_write(encoder, TALLY_ENDAT_WARNINGS, 0);

	return tally_encoder_publish(encoder, &state) ?: ret;
}

static int tally_endat_look(struct tally_encoder *encoder, u64 status)
{
	struct tally_channel *ch = encoder->channel;
	bool has_error = status & BIT(TALLY_ENCODER_STATUS_ERROR);
	bool is_new = (status ^ encoder->status) & BIT(TALLY_ENCODER_STATUS_ERROR);
	u64 interval = tally_param_get(ch, TALLY_ENCODER_POLL);
	u64 now, counts;
	bool lost;
	int ret;

	ret = tally_read(ch->card, REG_SYSTEM_CARD_TIME, &now) ?:
	      tally_read(ch->card, ch->base + REG_ENCODER_COUNTS, &counts);
	if (ret)
		return ret;

	if (!encoder->state.identified) {
		bool failed = encoder->state.absent || encoder->state.inconsistent;

		if (failed && !tally_has_passed(encoder, encoder->tried, now, TALLY_POWER_UP_NS))
			return 0;

		return tally_endat_find(encoder, false);
	}

	lost = tally_is_lost(encoder, status, counts);
	encoder->status = status;
	if (lost)
		return tally_encoder_let_go(encoder, -EIO);
	if (status & BIT(TALLY_ENCODER_STATUS_LINK))
		return 0;

	if (test_and_clear_bit(TALLY_WISH_ACKNOWLEDGE, &encoder->wishes))
		return tally_endat_acknowledge(encoder, has_error);

	if (!test_and_clear_bit(TALLY_WISH_POLL, &encoder->wishes) && !is_new &&
	    !(interval && tally_has_passed(encoder, encoder->polled, now, interval)))
		return 0;

	encoder->polled = now;

	return tally_endat_poll(encoder, has_error);
}

static void tally_encoder_look(struct work_struct *work)
{
	struct tally_encoder *encoder = container_of(work, struct tally_encoder, work.work);
	struct tally_channel *ch = encoder->channel;
	bool is_endat, has_track;
	s64 protocol, status;
	int ret = 0;

	guard(mutex)(&encoder->link_lock);

	if (test_and_clear_bit(TALLY_WISH_RESCAN, &encoder->wishes))
		ret = tally_encoder_let_go(encoder, 0);

	protocol = tally_param_get(ch, TALLY_ENCODER_PROTOCOL);
	is_endat = protocol == TALLY_PROTOCOL_ENDAT;
	has_track = protocol != TALLY_PROTOCOL_NONE && tally_param_get(ch, TALLY_ENCODER_SINCOS);

	ret = ret ?: tally_read_register(ch, REG_ENCODER_STATE, &status);
	if (!ret && has_track)
		ret = tally_sincos_look(encoder, status);
	if (!ret && is_endat)
		tally_endat_look(encoder, status);

	/* Whatever went wrong shows in the status, and is tried again. */
	if ((is_endat || has_track) && !READ_ONCE(encoder->stopping))
		queue_delayed_work(system_long_wq, &encoder->work, TALLY_LOOK_INTERVAL);
}

static void tally_encoder_wake(struct tally_encoder *encoder, enum tally_encoder_wish wish)
{
	set_bit(wish, &encoder->wishes);
	if (!READ_ONCE(encoder->stopping))
		mod_delayed_work(system_long_wq, &encoder->work, 0);
}

/* An action whose value is an enum tally_encoder_wish. It is carried out after this returns. */
int tally_encoder_wish(struct tally_channel *ch, const struct tally_action *action)
{
	s64 protocol = ch->live.value[TALLY_ENCODER_PROTOCOL];

	if (action->value == TALLY_WISH_REFERENCE ?
	    !protocol || !ch->live.value[TALLY_ENCODER_SINCOS] : protocol != TALLY_PROTOCOL_ENDAT)
		return -EINVAL;

	tally_encoder_wake(ch->encoder, action->value);

	return 0;
}

void tally_encoder_committed(struct tally_channel *ch, bool changed)
{
	struct tally_encoder *encoder = ch->encoder;
	u8 protocol = ch->live.value[TALLY_ENCODER_PROTOCOL];
	u8 recovery = ch->live.value[TALLY_ENCODER_RECOVERY];
	bool restarts = protocol != encoder->protocol || recovery != encoder->recovery;

	encoder->protocol = protocol;
	encoder->recovery = recovery;
	if (changed && (protocol || restarts))
		tally_encoder_wake(encoder, restarts ? TALLY_WISH_RESCAN : TALLY_WISH_POLL);
}

static void tally_encoder_stop(void *data)
{
	struct tally_encoder *encoder = data;

	/* Wakers hold that lock, so none is half-way. */
	scoped_guard(mutex, &encoder->channel->card->edit_lock)
		WRITE_ONCE(encoder->stopping, true);
	cancel_delayed_work_sync(&encoder->work);
}

int tally_encoders_init(struct tally_card *card)
{
	for (unsigned int i = 0; i < card->num_of_kind[TALLY_KIND_ENCODER]; i++) {
		struct tally_encoder *encoder;
		int ret;

		encoder = devm_kzalloc(card->dev, sizeof(*encoder), GFP_KERNEL);
		if (!encoder)
			return -ENOMEM;

		encoder->channel = card->by_kind[TALLY_KIND_ENCODER][i];
		encoder->channel->encoder = encoder;
		mutex_init(&encoder->link_lock);
		INIT_DELAYED_WORK(&encoder->work, tally_encoder_look);

		ret = devm_add_action_or_reset(card->dev, tally_encoder_stop, encoder);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * As the last step of probing, this is the first of unbinding. A supervisor's commit touches every
 * part of the driver, and a memory access would hold up the removal of its file.
 */
int tally_encoders_stop_first(struct tally_card *card)
{
	int ret = 0;

	for (unsigned int i = 0; i < card->num_of_kind[TALLY_KIND_ENCODER] && !ret; i++)
		ret = devm_add_action_or_reset(card->dev, tally_encoder_stop,
					       card->by_kind[TALLY_KIND_ENCODER][i]->encoder);

	return ret;
}
