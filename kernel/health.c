// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notices a card that has reset itself, and lets go of it. Its counts and settings are lost, so
 * nothing that the driver holds is true any more. Binding it again is left to a person, since a
 * start-up set would set outputs going.
 */
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "tally.h"

#define TALLY_HEALTH_INTERVAL	HZ

struct tally_health {
	struct tally_card *card;
	struct delayed_work look;
};

/* It has memory of its own, as it frees the card's. */
struct tally_release {
	struct device *dev;
	struct work_struct work;
};

static struct workqueue_struct *tally_releases;

static void tally_release(struct work_struct *work)
{
	struct tally_release *release = container_of(work, struct tally_release, work);

	device_release_driver(release->dev);
	put_device(release->dev);
	kfree(release);
}

static bool tally_queue_release(struct device *dev)
{
	struct tally_release *release = kzalloc(sizeof(*release), GFP_KERNEL);

	if (!release)
		return false;

	dev_err(dev, "the card has reset itself, and its counts are lost: bind it again\n");
	release->dev = get_device(dev);
	INIT_WORK(&release->work, tally_release);

	return queue_work(tally_releases, &release->work);
}

/* A card that reads all ones is kept, as it may come back with nothing lost. */
static void tally_health_look(struct work_struct *work)
{
	struct tally_health *health = container_of(work, struct tally_health, look.work);
	struct tally_card *card = health->card;

	tally_events_look(card);

	if (tally_read32(card, REG_SYSTEM_ATTACHED) || !tally_queue_release(card->dev))
		schedule_delayed_work(&health->look, round_jiffies_relative(TALLY_HEALTH_INTERVAL));
}

static void tally_health_stop(void *look)
{
	cancel_delayed_work_sync(look);
}

int tally_health_start(struct tally_card *card)
{
	struct tally_health *health = devm_kzalloc(card->dev, sizeof(*health), GFP_KERNEL);

	if (!health)
		return -ENOMEM;

	health->card = card;
	INIT_DELAYED_WORK(&health->look, tally_health_look);
	schedule_delayed_work(&health->look, TALLY_HEALTH_INTERVAL);

	return devm_add_action_or_reset(card->dev, tally_health_stop, &health->look);
}

int tally_health_init(void)
{
	tally_releases = alloc_workqueue("tally-release", 0, 0);

	return tally_releases ? 0 : -ENOMEM;
}

void tally_health_exit(void)
{
	destroy_workqueue(tally_releases);
}
