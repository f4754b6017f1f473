/* SPDX-License-Identifier: GPL-2.0-only */
/* How a sample, as the card sends it, becomes the scan that an IIO reader has asked for. */
#ifndef TALLY_SCAN_H
#define TALLY_SCAN_H

#include "measure.h"
#include "timeline.h"

#define TALLY_SAMPLE_SLOTS	128

struct iio_dev;

/**
 * struct tally_scan - the plan for a stream. A sample is the scan's columns, then extra words.
 * @card: the card
 * @slots: what the card sends
 * @words: how many that is
 * @columns: how many of them the reader gets
 * @converts: some column needs arithmetic
 * @timeline: gives the timestamps
 * @scales: of each counter's measurement
 */
struct tally_scan {
	struct tally_card *card;
	DECLARE_BITMAP(slots, TALLY_SAMPLE_SLOTS);
	u32 words;
	u32 columns;
	bool converts;
	struct tally_timeline timeline;
	struct tally_meter_scale scales[TALLY_MAX_CHANNELS];
};

int tally_scan_begin(struct tally_scan *scan, struct iio_dev *indio_dev, bool stamped);
void tally_scan_end(struct tally_scan *scan);
void tally_scan_convert(struct tally_scan *scan, __le64 *samples, u32 count);

#endif /* TALLY_SCAN_H */
