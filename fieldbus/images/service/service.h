/* SPDX-License-Identifier: MIT */
/* tally-images puts libtally-images on the system bus. */
#ifndef TALLY_IMAGES_SERVICE_H
#define TALLY_IMAGES_SERVICE_H

#include <pthread.h>
#include <systemd/sd-event.h>

#include "daemon/protocol.h"
#include "fieldbus/images/tally-images.h"

#define IMAGES_NAME "org.tallycard.Images1"
#define IMAGES_ROOT "/org/tallycard/Images1"

struct service {
	sd_event *loop;
	sd_bus *bus;
	const char *folder;
	struct module *modules;
};

/* A call on an image. While "call" is set, a thread has the image and all below "thread". */
struct job {
	sd_bus_message *call;
	pthread_t thread;
	int (*run)(struct job *job, struct tally_image *image);
	const void *argument; /* lies in the call */
	size_t size;
	int result;
	uint8_t answer[TALLY_IMAGE_SIZE_MAX];
	char message[TALLY_IMAGE_MESSAGE_SIZE];
};

struct module {
	struct service *service;
	struct module *next;
	struct bus_name path;
	struct tally_image *image;
	sd_bus_slot *slot;
	sd_bus_track *controller; /* if the image ends with its connection */
	bool is_orphaned;
	char refusal[TALLY_IMAGE_MESSAGE_SIZE];

	struct job job;
	int done_fd;
	sd_event_source *done;
};

/* main.c */
int refuse_with(int r, const char *message, sd_bus_error *error);

/* module.c */
/* Takes the image, even if it fails. A controller is the call whose sender it is tied to. */
int module_add(struct service *service, struct bus_name path, struct tally_image *image,
	       sd_bus_message *controller);
/* Waits for a call that is under way. */
void module_remove(struct module *module);

#endif
