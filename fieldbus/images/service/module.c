// SPDX-License-Identifier: MIT
/*
 * The object of an open image. Each call on it runs in a thread, since an EnDat message can take
 * seconds, and another image's stop command must not wait for that.
 */
#include <errno.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>

#include "daemon/access.h"
#include "fieldbus/images/service/service.h"

static int exchange(struct job *job, struct tally_image *image)
{
	return tally_image_exchange(image, job->argument, job->size, job->answer, job->message);
}

static int configure(struct job *job, struct tally_image *image)
{
	return tally_image_configure(image, job->argument, job->size, job->message);
}

static int diagnose(struct job *job, struct tally_image *image)
{
	return tally_image_diagnose(image, job->answer, job->message);
}

static void *run_job(void *data)
{
	struct module *module = data;

	module->job.result = module->job.run(&module->job, module->image);
	eventfd_write(module->done_fd, 1);
	return NULL;
}

static int answer(const struct job *job)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	int r;

	if (job->result < 0) {
		refuse_with(job->result, job->message, &error);
		return sd_bus_reply_method_error(job->call, &error);
	}
	r = sd_bus_message_new_method_return(job->call, &reply);
	if (r >= 0 && job->run != configure)
		r = sd_bus_message_append_array(reply, 'y', job->answer, job->result);
	return r < 0 ? r : sd_bus_send(NULL, reply, NULL);
}

static void finish_job(struct module *module)
{
	struct job *job = &module->job;
	int r;

	pthread_join(job->thread, NULL);
	if (job->result >= 0 && *job->message)
		memcpy(module->refusal, job->message, sizeof(module->refusal));
	r = answer(job);
	if (r < 0)
		fprintf(stderr, "Cannot answer for %s: %s\n", module->path.text, strerror(-r));
	job->call = sd_bus_message_unref(job->call);
}

static int on_done(UNUSED sd_event_source *source, int fd, UNUSED uint32_t revents, void *userdata)
{
	struct module *module = userdata;
	eventfd_t count;

	eventfd_read(fd, &count);
	finish_job(module);
	if (module->is_orphaned || module->job.result == -ENOTCONN)
		module_remove(module);
	return 0;
}

static int check_request(struct module *module, sd_bus_error *error)
{
	uint32_t uid;
	int r = access_check(module->service->bus, &uid, error);

	if (r == 0 && module->job.call)
		return refuse_with(-EBUSY, "another call on this image is under way", error);
	return r;
}

/* A positive result tells sd-bus that the reply will follow. */
static int start_job(struct module *module, sd_bus_message *call,
		     int (*run)(struct job *job, struct tally_image *image), sd_bus_error *error)
{
	struct job *job = &module->job;
	int r = check_request(module, error);

	if (r < 0)
		return r;
	*job = (struct job){ .run = run };
	if (run != diagnose)
		r = sd_bus_message_read_array(call, 'y', &job->argument, &job->size);
	if (r >= 0)
		r = -pthread_create(&job->thread, NULL, run_job, module);
	if (r < 0)
		return r;
	job->call = sd_bus_message_ref(call);
	return 1;
}

static int method_exchange(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	return start_job(userdata, call, exchange, error);
}

static int method_configure(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	return start_job(userdata, call, configure, error);
}

static int method_diagnose(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	return start_job(userdata, call, diagnose, error);
}

static int method_close(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	int r = check_request(userdata, error);

	if (r < 0)
		return r;
	module_remove(userdata);
	return sd_bus_reply_method_return(call, NULL);
}

static int get_refusal(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
		       UNUSED const char *property, sd_bus_message *reply, void *userdata,
		       UNUSED sd_bus_error *error)
{
	const struct module *module = userdata;

	return sd_bus_message_append(reply, "s", module->refusal);
}

static const sd_bus_vtable vtable[] = {
	SD_BUS_VTABLE_START(0),
	SD_BUS_METHOD_WITH_NAMES("Exchange", "ay", SD_BUS_PARAM(output), "ay", SD_BUS_PARAM(input),
				 method_exchange, SD_BUS_VTABLE_UNPRIVILEGED),
	SD_BUS_METHOD_WITH_NAMES("Configure", "ay", SD_BUS_PARAM(parameters), "", ,
				 method_configure, SD_BUS_VTABLE_UNPRIVILEGED),
	SD_BUS_METHOD_WITH_NAMES("Diagnose", "", , "ay", SD_BUS_PARAM(diagnostics), method_diagnose,
				 SD_BUS_VTABLE_UNPRIVILEGED),
	SD_BUS_METHOD("Close", "", "", method_close, SD_BUS_VTABLE_UNPRIVILEGED),
	SD_BUS_PROPERTY("LastRefusal", "s", get_refusal, 0, 0),
	SD_BUS_VTABLE_END,
};

static int on_controller_gone(UNUSED sd_bus_track *track, void *userdata)
{
	struct module *module = userdata;

	fprintf(stderr, "Closing %s, because its controller left the bus\n", module->path.text);
	module->is_orphaned = true;
	if (!module->job.call)
		module_remove(module);
	/* With 0, sd-bus would call again. */
	return 1;
}

static int export(struct module *module, sd_bus_message *controller)
{
	struct service *service = module->service;
	int r;

	module->done_fd = eventfd(0, EFD_CLOEXEC);
	if (module->done_fd < 0)
		return -errno;
	r = sd_event_add_io(service->loop, &module->done, module->done_fd, EPOLLIN, on_done,
			    module);
	if (r >= 0)
		r = sd_bus_add_object_vtable(service->bus, &module->slot, module->path.text,
					     IMAGES_NAME ".Image", vtable, module);
	if (r >= 0 && controller)
		r = sd_bus_track_new(service->bus, &module->controller, on_controller_gone, module);
	if (r >= 0 && controller)
		r = sd_bus_track_add_sender(module->controller, controller);
	return r;
}

int module_add(struct service *service, struct bus_name path, struct tally_image *image,
	       sd_bus_message *controller)
{
	struct module *module = malloc(sizeof(*module));
	int r;

	if (!module) {
		tally_image_close(image);
		return -ENOMEM;
	}
	*module = (struct module){
		.service = service, .next = service->modules, .path = path, .image = image
	};
	service->modules = module;
	r = export(module, controller);
	if (r < 0)
		module_remove(module);
	return r;
}

void module_remove(struct module *module)
{
	struct module **link = &module->service->modules;

	while (*link != module)
		link = &(*link)->next;
	*link = module->next;
	if (module->job.call)
		finish_job(module);
	tally_image_close(module->image);
	sd_bus_track_unref(module->controller);
	sd_bus_slot_unref(module->slot);
	sd_event_source_disable_unref(module->done);
	close_at_exit(&module->done_fd);
	free(module);
}
