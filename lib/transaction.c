// SPDX-License-Identifier: MIT
/* Reads and writes the driver's "parameters" attribute. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>

#include "lib/card.h"
#include "lib/wire.h"

/* Each try is spoilt only by a commit in the middle of it. */
#define READ_TRIES 100

/* How a refusal starts when no one parameter is at fault. */
#define WHOLE_SET "0 0 0 "

/* sysfs moves at most a page in one call. */
static int transfer(int fd, void *data, size_t size, bool writing)
{
	for (size_t done = 0; done < size;) {
		char *at = (char *)data + done;
		ssize_t moved = writing ? pwrite(fd, at, size - done, (off_t)done)
					: pread(fd, at, size - done, (off_t)done);

		if (moved == 0)
			return -EPROTO;
		if (moved < 0 && errno != EINTR)
			return -errno;
		if (moved > 0)
			done += (size_t)moved;
	}
	return 0;
}

static int read_header(const struct tally_card *card, struct tally_params_header *header,
		       struct tally_problems *problems)
{
	int r = transfer(card->parameters_fd, header, sizeof(*header), false);

	if (r < 0)
		return file_problem(NOWHERE(problems), r, "read", PARAMETERS_ATTRIBUTE);
	if (header->magic != TALLY_PARAMS_MAGIC || header->version != TALLY_PARAMS_VERSION ||
	    header->count > TALLY_PARAMS_MAX)
		return REFUSE(NOWHERE(problems), -EPROTO,
			      "the driver's parameters are not in format %d, which libtally knows",
			      TALLY_PARAMS_VERSION);
	return 0;
}

int tally_card_read_generation(struct tally_card *card, uint32_t *generation,
			       struct tally_problems *problems)
{
	struct tally_params_header header;
	int r = read_header(card, &header, problems);

	if (r == 0)
		*generation = header.generation;
	return r;
}

int tally_card_changes_fd(const struct tally_card *card)
{
	return card->parameters_fd;
}

int tally_card_dump(struct tally_card *card, struct tally_set **set,
		    struct tally_problems *problems)
{
	CLEANUP(free) struct wire *wire = calloc(1, sizeof(*wire));
	struct tally_params_header latest;
	int r = wire ? read_header(card, &latest, problems) : -ENOMEM;

	for (int tries = 0; r == 0 && tries < READ_TRIES; tries++) {
		uint32_t generation = latest.generation;

		wire->header = latest;
		r = transfer(card->parameters_fd, wire, wire_size(wire), false);
		if (r < 0)
			return file_problem(NOWHERE(problems), r, "read", PARAMETERS_ATTRIBUTE);
		r = read_header(card, &latest, problems);
		if (r == 0 && latest.generation == generation)
			return wire_decode(wire, set);
	}
	return r < 0 ? r
		     : REFUSE(NOWHERE(problems), -EAGAIN,
			      "the settings change faster than they can be read");
}

/*
 * The driver names only the first fault, so dry runs of the other channels find the rest. Their
 * EINVAL is not reported, since leaving out a channel can itself make a contradiction.
 */
static void find_other_faults(int fd, struct wire *wire, int error_fd, const struct tally_set *set,
			      struct tally_problems *problems)
{
	char refusal[TALLY_TEXT_SIZE];
	int r;

	wire->header.flags = TALLY_PARAMS_DRY_RUN;
	while (wire->header.count && (r = transfer(fd, wire, wire_size(wire), true)) < 0 &&
	       attribute_read(error_fd, refusal) == 0 && wire_drop_refused(wire, refusal))
		if (r != -EINVAL)
			wire_explain(refusal, set, problems);
}

static int commit(int fd, struct wire *wire, int error_fd, const struct tally_set *set,
		  struct tally_problems *problems)
{
	char refusal[TALLY_TEXT_SIZE];
	int r = transfer(fd, wire, wire_size(wire), true);

	if (r == 0)
		return 0;
	if (attribute_read(error_fd, refusal) < 0 || !wire_explain(refusal, set, problems))
		return file_problem(NOWHERE(problems), r, "write", PARAMETERS_ATTRIBUTE);
	if (wire_drop_refused(wire, refusal))
		find_other_faults(fd, wire, error_fd, set, problems);
	/* The driver has one errno for a card that is dead and for a channel that it lacks. */
	return r == -ENODEV && strncmp(refusal, WHOLE_SET, strlen(WHOLE_SET)) != 0 ? -ENXIO : r;
}

int tally_card_apply(struct tally_card *card, const struct tally_set *set, unsigned int flags,
		     struct tally_problems *problems)
{
	CLEANUP(tally_set_free) struct tally_set *present = NULL;
	CLEANUP(free) struct wire *wire = calloc(1, sizeof(*wire));
	CLEANUP(close) int error_fd = -1;
	CLEANUP(close) int fd = -1;
	int r;

	if (flags & ~TALLY_APPLY_DRY_RUN)
		return REFUSE(NOWHERE(problems), -EINVAL, "unknown flags %#x", flags);
	if (!wire)
		return -ENOMEM;
	error_fd = card_lock(card, problems);
	r = error_fd < 0 ? error_fd : tally_card_dump(card, &present, problems);
	if (r == 0)
		r = fd = card_open_attribute(card, DEVICE_CARD, PARAMETERS_ATTRIBUTE, O_WRONLY,
					     NOWHERE(problems));
	if (r < 0)
		return r;
	r = wire_encode(set, present, wire, problems);
	if (r < 0 && r != -EFBIG)
		find_other_faults(fd, wire, error_fd, set, problems);
	if (r < 0)
		return r;
	wire->header.flags = flags & TALLY_APPLY_DRY_RUN ? TALLY_PARAMS_DRY_RUN : 0;
	return commit(fd, wire, error_fd, set, problems);
}
