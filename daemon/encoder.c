// SPDX-License-Identifier: MIT
/*
 * The methods that only an encoder port has. Its memory can take seconds, so each access runs in
 * a thread, with a card of its own, while the event loop goes on feeding and answering.
 */
#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>

#include "daemon/tallyd.h"

#define ACCESSES_MAX 8

struct access {
	struct access *next;
	struct daemon *daemon;
	sd_bus_message *call;
	sd_event_source *source;
	pthread_t thread;
	int done_fd;
	uint32_t uid;

	/* These are the thread's until it has been joined. */
	struct bus_name serial;
	unsigned int index;
	bool writes;
	uint32_t address;
	uint32_t count;
	uint16_t words[TALLY_ENCODER_RANGE_WORDS];
	struct tally_problems *problems;
	int result;
};

static void access_free(struct access *access)
{
	struct access **link = &access->daemon->accesses;

	while (*link != access)
		link = &(*link)->next;
	*link = access->next;
	sd_event_source_disable_unref(access->source);
	close_at_exit(&access->done_fd);
	sd_bus_message_unref(access->call);
	tally_problems_free(access->problems);
	free(access);
}

DEFINE_CLEANUP(struct access *, access_free)

static int reply_words(sd_bus_message *call, const uint16_t *words, size_t count)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	int r = sd_bus_message_new_method_return(call, &reply);

	if (r >= 0)
		r = sd_bus_message_append_array(reply, 'q', words, count * sizeof(*words));
	return r < 0 ? r : sd_bus_send(NULL, reply, NULL);
}

static void *run_access(void *data)
{
	CLEANUP(tally_card_close) struct tally_card *card = NULL;
	struct access *access = data;
	int r = tally_card_open(access->serial.text, &card, access->problems);

	if (r == 0 && access->writes)
		r = tally_encoder_write_memory(card, access->index, access->address,
					       access->words[0], access->problems);
	else if (r == 0) /* It refuses more than a range. */
		r = tally_encoder_read_memory(card, access->index, access->address, access->words,
					      access->count, access->problems);
	access->result = r;
	eventfd_write(access->done_fd, 1);
	return NULL;
}

static void access_finish(struct access *finished)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(access_free) struct access *access = finished;
	int r;

	pthread_join(access->thread, NULL);
	if (access->writes)
		log_line(SD_NOTICE,
			 "Card %s: user %" PRIu32 " %s 0x%04x to 0x%04" PRIx32 " of encoder%u",
			 access->serial.text, access->uid,
			 access->result < 0 ? "failed to write" : "wrote", access->words[0],
			 access->address, access->index);
	if (access->result < 0) {
		refuse(access->result, access->problems, &error);
		r = sd_bus_reply_method_error(access->call, &error);
	} else if (access->writes) {
		r = sd_bus_reply_method_return(access->call, NULL);
	} else {
		r = reply_words(access->call, access->words, access->count);
	}
	if (r < 0)
		log_line(SD_WARNING, "Cannot answer a memory access: %s", strerror(-r));
}

static int on_done(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t revents,
		   void *userdata)
{
	access_finish(userdata);
	return 0;
}

void memory_drain(struct daemon *daemon)
{
	for (struct access *access = daemon->accesses, *next; access; access = next) {
		next = access->next;
		access_finish(access);
	}
}

static unsigned int count_accesses(const struct daemon *daemon)
{
	unsigned int count = 0;

	for (const struct access *access = daemon->accesses; access; access = access->next)
		count++;
	return count;
}

static int access_new(sd_bus_message *call, const struct object *object, struct access **made,
		      sd_bus_error *error)
{
	struct daemon *daemon = object->card->daemon;
	struct access *access;
	uint32_t uid;
	/* Also for a read, which takes time from the link. */
	int r = access_check(daemon->bus, &uid, error);

	if (r < 0)
		return r;
	access = *made = calloc(1, sizeof(*access));
	if (!access)
		return -ENOMEM;
	*access = (struct access){ .next = daemon->accesses,
				   .daemon = daemon,
				   .call = sd_bus_message_ref(call),
				   .done_fd = -1,
				   .uid = uid,
				   .index = object->channel.index,
				   .problems = tally_problems_new() };
	snprintf(access->serial.text, sizeof(access->serial.text), "%s",
		 tally_card_serial(object->card->device));
	daemon->accesses = access;
	if (count_accesses(daemon) > ACCESSES_MAX)
		return sd_bus_error_setf(error, BUS_ERROR_BUSY,
					 "%d memory accesses are under way already", ACCESSES_MAX);
	return access->problems ? 0 : -ENOMEM;
}

/* Takes the access, unless it fails. A positive result tells sd-bus that the reply will follow. */
static int access_start(struct access **started)
{
	struct access *access = *started;
	int r;

	access->done_fd = eventfd(0, EFD_CLOEXEC);
	if (access->done_fd < 0)
		return -errno;
	r = sd_event_add_io(access->daemon->loop, &access->source, access->done_fd, EPOLLIN,
			    on_done, access);
	if (r >= 0)
		r = -pthread_create(&access->thread, NULL, run_access, access);
	if (r < 0)
		return r;
	*started = NULL;
	return 1;
}

int method_read_memory(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(access_free) struct access *access = NULL;
	int r = access_new(call, userdata, &access, error);

	if (r < 0 || !access)
		return r;
	r = sd_bus_message_read(call, "uu", &access->address, &access->count);
	return r < 0 ? r : access_start(&access);
}

int method_write_memory(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(access_free) struct access *access = NULL;
	int confirmed = false;
	int r = access_new(call, userdata, &access, error);

	if (r < 0 || !access)
		return r;
	r = sd_bus_message_read(call, "uqb", &access->address, &access->words[0], &confirmed);
	if (r < 0)
		return r;
	if (!confirmed)
		return sd_bus_error_set(
			error, BUS_ERROR_NOT_CONFIRMED,
			"a wrong write can ruin the encoder, so confirmed must be true");
	access->writes = true;
	return access_start(&access);
}

int method_read_mirror(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	const struct object *object = userdata;
	uint16_t words[TALLY_ENCODER_MIRROR_WORDS];
	int r = tally_encoder_read_mirror(object->card->device, object->channel.index, words,
					  problems);

	return r < 0 ? refuse(r, problems, error) : reply_words(call, words, ARRAY_SIZE(words));
}

int method_get_position(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	const struct object *object = userdata;
	struct tally_position position;
	int r = tally_encoder_read_position(object->card->device, object->channel.index, &position,
					    problems);

	if (r < 0)
		return refuse(r, problems, error);
	r = sd_bus_message_new_method_return(call, &reply);
	if (r >= 0)
		r = sd_bus_message_append(reply, "xb", position.value, (int)position.valid);
	if (r >= 0)
		r = bus_append_value(reply,
				     tally_schema_find_field(object->channel.schema, "status"),
				     (struct tally_value){ .number = position.status });
	return r < 0 ? r : sd_bus_send(NULL, reply, NULL);
}
