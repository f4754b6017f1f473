/* SPDX-License-Identifier: MIT */
#ifndef TALLYD_H
#define TALLYD_H

#include <pthread.h>
#include <systemd/sd-daemon.h>
#include <systemd/sd-event.h>

#include "daemon/access.h"
#include "daemon/protocol.h"
#include "daemon/throttle.h"

/* The unit's RuntimeDirectory and StateDirectory. */
#define RUNTIME_FOLDER "/run/tallyd"
#define STATE_FOLDER "/var/lib/tallyd"

/* access_check() decides who may change things, so sd-bus must let everyone through. */
#define OPEN SD_BUS_VTABLE_UNPRIVILEGED

/* A request that changes the stored files. */
struct job {
	struct job *next;
	struct daemon *daemon;
	sd_bus_message *call; /* the name and the text point into it */
	const char *name;
	const char *text;
	struct bus_name serial;
	uint32_t uid;
	bool resets_settings;

	int (*write)(struct job *job); /* runs in a thread, and so leaves bus and cards alone */
	void (*finish)(struct job *job);
	int result;
	struct tally_problems *problems;
};

struct writer {
	struct job *running;
	struct job *waiting;
	pthread_t thread;
	int done_fd;
};

struct daemon {
	sd_event *loop;
	sd_bus *bus;
	struct tally_hotplug *hotplug;
	struct interface *interfaces;
	struct card *cards;
	struct access *accesses; /* to encoders' memory, under way */
	struct writer writer;
};

/* One for each schema. */
struct interface {
	struct interface *next;
	const struct tally_schema *schema;
	sd_bus_vtable *vtable;
	struct bus_name *members; /* the vtable points into these */
};

/* A channel on the bus. */
struct object {
	struct card *card;
	struct tally_channel channel;
	struct bus_name path;
	sd_bus_slot *slot;
	sd_bus_track *claim; /* follows the client that has claimed it, or NULL */
};

struct feeder {
	struct tally_channel watchdog;
	const struct tally_field *timeout;
	const struct tally_field *action;
	sd_event_source *timer;
	uint64_t interval; /* in microseconds; 0 without a timeout */
	bool is_failing;   /* so that the log says so only once */
};

struct card {
	struct card *next;
	struct daemon *daemon;
	struct tally_card *device;
	struct object *objects;
	size_t object_count;
	struct move *moves;

	struct tally_set *settings;
	uint32_t generation;	     /* of the settings */
	struct tally_set *announced; /* what clients last heard, or NULL if that is the settings */
	sd_event_source *announcer;
	sd_event_source *changes_source;

	struct tally_events *reader;
	sd_event_source *reader_source;
	struct throttle throttle;
	sd_event_source *throttle_timer;

	struct feeder feeder;
	char startup_problem[TALLY_TEXT_SIZE];
};

/* log.c. A level is one of sd-daemon's SD_* prefixes. */
PRINTF_LIKE(2, 3) void log_line(const char *level, const char *format, ...);
void log_problems(const char *level, const char *serial, int error,
		  const struct tally_problems *problems);

/* refusal.c */
const char *card_error_name(int r);
const char *store_error_name(int r);
/* A line for each problem, or NULL without memory. */
char *problems_text(int r, const struct tally_problems *problems);
/* These return the errno that they set, so that handlers can end with them. */
int refuse_as(const char *name, int r, const struct tally_problems *problems, sd_bus_error *error);
int refuse(int r, const struct tally_problems *problems, sd_bus_error *error);

/* cards.c */
struct card *cards_find(const struct daemon *daemon, const char *serial);
void cards_rescan(struct daemon *daemon);
void cards_remove_all(struct daemon *daemon);

/* settings.c */
int settings_start(struct card *card, struct tally_problems *problems);
void settings_stop(struct card *card);
/* Brings card->settings up to date. Change signals follow from the event loop. */
int settings_refresh(struct card *card, struct tally_problems *problems);
/* The same where no request can fail for it, so a failure goes to the log. */
void settings_catch_up(struct card *card);
int settings_apply(struct card *card, const struct tally_set *set, unsigned int flags,
		   struct tally_problems *problems);
/* Sends PropertiesChanged for what differs from the earlier settings. */
int settings_announce(const struct object *object, const struct tally_set *before);

/* steps.c */
int steps_export(struct card *card);
void steps_free(struct card *card);
void steps_tell_clients(const struct card *card, int (*emit)(sd_bus *bus, const char *path));
void steps_announce(const struct card *card, const struct tally_set *before);

/* writer.c */
int writer_start(struct daemon *daemon);
/* Queues a copy of the job. A method's handler returns the result. */
int writer_submit(const struct job *request, sd_bus_error *error);
void writer_drain(struct daemon *daemon);

/* sets.c. The userdata is a struct object. */
int sets_export(struct daemon *daemon);
int method_switch(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_factory_reset(sd_bus_message *call, void *userdata, sd_bus_error *error);

/* startup.c */
void startup_run(struct card *card);
void startup_forget_problem(struct card *card);
int get_startup_problem(sd_bus *bus, const char *path, const char *interface, const char *property,
			sd_bus_message *reply, void *userdata, sd_bus_error *error);

/* events.c */
int events_start(struct card *card, struct tally_problems *problems);
void events_stop(struct card *card);

/* feeder.c */
int feeder_start(struct card *card);
void feeder_stop(struct card *card);
/* Call this whenever card->settings is new. */
int feeder_follow_settings(struct card *card);

/* claims.c. The userdata is a struct object. */
int method_claim(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_release(sd_bus_message *call, void *userdata, sd_bus_error *error);
int get_claimant(sd_bus *bus, const char *path, const char *interface, const char *property,
		 sd_bus_message *reply, void *userdata, sd_bus_error *error);
/* Makes safe what was claimed when an earlier daemon died. */
int claims_recover(struct card *card, struct tally_problems *problems);
/* Makes safe what is claimed now. */
void claims_stop(struct card *card);

/* interfaces.c */
int interfaces_build(struct daemon *daemon);
void interfaces_free(struct daemon *daemon);
const sd_bus_vtable *interfaces_vtable(const struct daemon *daemon,
				       const struct tally_schema *schema);

/* handlers.c. The userdata is a struct object. */
int get_field(sd_bus *bus, const char *path, const char *interface, const char *property,
	      sd_bus_message *reply, void *userdata, sd_bus_error *error);
int set_field(sd_bus *bus, const char *path, const char *interface, const char *property,
	      sd_bus_message *message, void *userdata, sd_bus_error *error);
int get_identity(sd_bus *bus, const char *path, const char *interface, const char *property,
		 sd_bus_message *reply, void *userdata, sd_bus_error *error);
int method_act(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_take_flags(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_apply(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_change(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_dump(sd_bus_message *call, void *userdata, sd_bus_error *error);

/* encoder.c. The userdata is a struct object. */
/* Waits for the accesses that are under way, and answers them. */
void memory_drain(struct daemon *daemon);
int method_get_position(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_read_memory(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_write_memory(sd_bus_message *call, void *userdata, sd_bus_error *error);
int method_read_mirror(sd_bus_message *call, void *userdata, sd_bus_error *error);

#endif
