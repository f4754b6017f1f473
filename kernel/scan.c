// SPDX-License-Identifier: GPL-2.0-only
/* A channel's index is its slot in the card's sample, so its column is converted in place. */
#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/cleanup.h>

#include "iio.h"
#include "scan.h"

static_assert(HW_SAMPLE_SLOT_COUNTER == TALLY_IIO_POSITION);
static_assert(HW_SAMPLE_SLOT_CARD_TIME == TALLY_IIO_CARD_TIME);
static_assert(HW_SAMPLE_SLOT_SEQUENCE == TALLY_IIO_SEQUENCE);
static_assert(HW_SAMPLE_SLOT_INPUTS == TALLY_IIO_INPUTS);
static_assert(HW_SAMPLE_SLOT_OUTPUTS == TALLY_IIO_OUTPUTS);
static_assert(HW_SAMPLE_SLOT_LATCHED == TALLY_IIO_LATCHED);
static_assert(HW_SAMPLE_SLOT_TRAVEL == TALLY_IIO_VELOCITY);
static_assert(HW_SAMPLE_SLOT_READING == TALLY_IIO_MEASUREMENT);
static_assert(HW_SAMPLE_SLOT_ENCODER == TALLY_IIO_ENCODER);
static_assert(HW_SAMPLE_SLOT_ENCODER_LATCHED == TALLY_IIO_ENCODER_LATCHED);
static_assert(HW_SAMPLE_SLOT_ENCODER_STATE == TALLY_IIO_ENCODER_STATUS);
static_assert(HW_SAMPLE_SLOT_ENCODER_STAMP == TALLY_IIO_ENCODER_TIME);
static_assert(HW_SAMPLE_SLOT_ENCODER_NUMBER == TALLY_IIO_ENCODER_NUMBER);

static bool tally_scan_has(const struct tally_scan *scan, unsigned int slot)
{
	return test_bit(slot, scan->slots);
}

static u32 tally_word_of(const struct tally_scan *scan, unsigned int slot)
{
	return bitmap_weight(scan->slots, slot);
}

static void tally_choose_slots(struct tally_scan *scan, struct iio_dev *indio_dev, bool stamped)
{
	bitmap_zero(scan->slots, TALLY_SAMPLE_SLOTS);
	bitmap_copy_clear_tail(scan->slots, indio_dev->active_scan_mask, HW_SAMPLE_SLOT_STAMP);
	__assign_bit(HW_SAMPLE_SLOT_STAMP, scan->slots, stamped);
	scan->columns = tally_word_of(scan, TALLY_SAMPLE_SLOTS);
	scan->converts = stamped;

	for (unsigned int i = 0; i < TALLY_MAX_CHANNELS; i++) {
		bool velocity = tally_scan_has(scan, HW_SAMPLE_SLOT_TRAVEL + i);

		__assign_bit(HW_SAMPLE_SLOT_AGE + i, scan->slots, velocity);
		scan->converts |= velocity || tally_scan_has(scan, HW_SAMPLE_SLOT_READING + i);
	}
	scan->words = tally_word_of(scan, TALLY_SAMPLE_SLOTS);
}

/* Until tally_scan_end(), the parameters refuse whatever would spoil the stream. */
int tally_scan_begin(struct tally_scan *scan, struct iio_dev *indio_dev, bool stamped)
{
	struct tally_card *card = iio_device_get_drvdata(indio_dev);
	u64 mode;

	scan->card = card;
	tally_choose_slots(scan, indio_dev, stamped);
	tally_timeline_start(&scan->timeline, card, iio_device_get_clock(indio_dev));

	guard(mutex)(&card->edit_lock);

	mode = tally_staged(tally_sole(card, TALLY_KIND_SAMPLER), REG_SAMPLER_MODE);
	if (mode & REG_SAMPLER_MODE_PERIODIC &&
	    FIELD_GET(REG_SAMPLER_MODE_PERIOD, mode) <= scan->words)
		return -ERANGE;

	card->sample_words = scan->words;
	for (unsigned int i = 0; i < card->num_of_kind[TALLY_KIND_COUNTER]; i++) {
		struct tally_channel *counter = card->by_kind[TALLY_KIND_COUNTER][i];

		counter->streamed = tally_scan_has(scan, HW_SAMPLE_SLOT_READING + i);
		scan->scales[i] = tally_meter_scale(counter);
	}

	return 0;
}

void tally_scan_end(struct tally_scan *scan)
{
	struct tally_channel *channel;

	guard(mutex)(&scan->card->edit_lock);

	scan->card->sample_words = 0;
	tally_for_each_channel(scan->card, channel)
		channel->streamed = false;
}

/* A travel lasts for a millisecond or more, and costs a division. */
static void tally_convert_velocity(struct tally_scan *scan, unsigned int counter, __le64 *samples,
				   u32 count)
{
	u64 standstill = tally_standstill_ticks(scan->card->by_kind[TALLY_KIND_COUNTER][counter]);
	__le64 *word = samples + tally_word_of(scan, HW_SAMPLE_SLOT_TRAVEL + counter);
	__le64 *age = samples + tally_word_of(scan, HW_SAMPLE_SLOT_AGE + counter);
	u32 words = scan->words, clock_hz = scan->card->clock_hz;
	u64 travel = 0, lifetime = U64_MAX;
	s64 fresh = 0;

	for (; count; count--, word += words, age += words) {
		u64 ticks = le64_to_cpu(*age);

		if (le64_to_cpu(*word) != travel) {
			travel = le64_to_cpu(*word);
			fresh = tally_velocity(clock_hz, travel, 0, standstill);
			lifetime = tally_velocity_lifetime(travel, standstill);
		}
		*word = cpu_to_le64(ticks < lifetime ? fresh :
				    tally_velocity(clock_hz, travel, ticks, standstill));
	}
}

/* A reading lasts for a whole window, and is costly to scale. */
static void tally_convert_measurement(struct tally_scan *scan, unsigned int counter,
				      __le64 *samples, u32 count)
{
	__le64 *word = samples + tally_word_of(scan, HW_SAMPLE_SLOT_READING + counter);
	__le64 reading = 0, value = 0;
	u32 words = scan->words;

	for (; count; count--, word += words) {
		if (*word != reading) {
			reading = *word;
			value = cpu_to_le64(tally_measurement(&scan->scales[counter],
							      le64_to_cpu(reading)));
		}
		*word = value;
	}
}

/* The timestamp alone is in the host's byte order. */
static void tally_convert_stamp(struct tally_scan *scan, __le64 *samples, u32 count)
{
	__le64 *word = samples + scan->columns - 1;
	/* A copy stays in registers, as no store can change it. */
	struct tally_timeline line = scan->timeline;
	u32 words = scan->words;

	for (; count; count--, word += words) {
		u64 ticks = le64_to_cpu(*word);

		if (unlikely(ticks > line.ticks)) {
			tally_timeline_extend(&scan->timeline);
			line = scan->timeline;
			ticks = min(ticks, line.ticks);
		}
		*word = (__force __le64)tally_timeline_at(&line, ticks);
	}
}

/* Leaves @count scans where the samples were. */
void tally_scan_convert(struct tally_scan *scan, __le64 *samples, u32 count)
{
	for (unsigned int i = 0; i < TALLY_MAX_CHANNELS; i++) {
		if (tally_scan_has(scan, HW_SAMPLE_SLOT_TRAVEL + i))
			tally_convert_velocity(scan, i, samples, count);
		if (tally_scan_has(scan, HW_SAMPLE_SLOT_READING + i))
			tally_convert_measurement(scan, i, samples, count);
	}
	if (tally_scan_has(scan, HW_SAMPLE_SLOT_STAMP))
		tally_convert_stamp(scan, samples, count);

	for (u32 i = 1; i < count && scan->columns < scan->words; i++)
		memmove(samples + i * scan->columns, samples + i * scan->words,
			scan->columns * sizeof(*samples));
}
