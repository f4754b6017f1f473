// SPDX-License-Identifier: MIT
/* The event loop, and the object that opens images. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>

#include "daemon/access.h"
#include "fieldbus/images/service/service.h"

static const char *error_name(int r)
{
	switch (-r) {
	case EINVAL:
	case EMSGSIZE:
	case ENXIO:
	case ENOTUNIQ:
		return IMAGES_NAME ".Error.Invalid";
	case ENODEV:
		return IMAGES_NAME ".Error.NoSuchCard";
	case ENOTSUP:
		return IMAGES_NAME ".Error.NotSupported";
	case EBUSY:
		return IMAGES_NAME ".Error.Busy";
	case ENOTCONN:
		return IMAGES_NAME ".Error.Disconnected";
	default:
		return IMAGES_NAME ".Error.Failed";
	}
}

int refuse_with(int r, const char *message, sd_bus_error *error)
{
	return sd_bus_error_set(error, error_name(r), message);
}

static struct bus_name path_of(const struct tally_image *image, const char *kind, uint32_t index)
{
	struct bus_name path;

	snprintf(path.text, sizeof(path.text), IMAGES_ROOT "/%.64s/%.64s/%u",
		 tally_image_serial(image), kind, index);
	for (char *dash = path.text; (dash = strchr(dash, '-'));)
		*dash = '_';
	return path;
}

static struct module *find_module(const struct service *service, const char *path)
{
	struct module *module = service->modules;

	while (module && strcmp(module->path.text, path) != 0)
		module = module->next;
	return module;
}

static int method_open(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	char message[TALLY_IMAGE_MESSAGE_SIZE];
	struct service *service = userdata;
	struct tally_image *image;
	struct module *earlier;
	struct bus_name path;
	const char *serial;
	const char *kind;
	uint32_t index;
	uint32_t uid;
	int is_tied;
	int r = access_check(service->bus, &uid, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "ssub", &kind, &serial, &index, &is_tied);
	if (r < 0)
		return r;
	r = tally_image_open(kind, *serial ? serial : NULL, index, service->folder, &image,
			     message);
	if (r < 0)
		return refuse_with(r, message, error);

	/* One that is still here has lost its claims, or is of a kind that needs none. */
	path = path_of(image, kind, index);
	earlier = find_module(service, path.text);
	if (earlier && earlier->job.call) {
		tally_image_close(image);
		return refuse_with(-EBUSY, "a call on this image is under way", error);
	}
	if (earlier)
		module_remove(earlier);
	r = module_add(service, path, image, is_tied ? call : NULL);
	if (r < 0)
		return r;
	fprintf(stderr, "User %u opened %s\n", uid, path.text);
	return sd_bus_reply_method_return(call, "o", path.text);
}

static int method_describe(sd_bus_message *call, UNUSED void *userdata, sd_bus_error *error)
{
	char message[TALLY_IMAGE_MESSAGE_SIZE];
	CLEANUP(free) char *text = NULL;
	const void *parameters = NULL;
	const char *kind;
	size_t size = 0;
	uint32_t index;
	int r = sd_bus_message_read(call, "su", &kind, &index);

	if (r >= 0)
		r = sd_bus_message_read_array(call, 'y', &parameters, &size);
	if (r < 0)
		return r;
	r = tally_image_describe(kind, index, parameters, size, &text, message);
	return r < 0 ? refuse_with(r, message, error) : sd_bus_reply_method_return(call, "s", text);
}

static const sd_bus_vtable vtable[] = {
	SD_BUS_VTABLE_START(0),
	SD_BUS_METHOD_WITH_NAMES("Open", "ssub",
				 SD_BUS_PARAM(kind) SD_BUS_PARAM(serial) SD_BUS_PARAM(index)
					 SD_BUS_PARAM(tied),
				 "o", SD_BUS_PARAM(image), method_open, SD_BUS_VTABLE_UNPRIVILEGED),
	SD_BUS_METHOD_WITH_NAMES(
		"Describe", "suay", SD_BUS_PARAM(kind) SD_BUS_PARAM(index) SD_BUS_PARAM(parameters),
		"s", SD_BUS_PARAM(text), method_describe, SD_BUS_VTABLE_UNPRIVILEGED),
	SD_BUS_VTABLE_END,
};

static void remove_modules(struct service *service)
{
	while (service->modules)
		module_remove(service->modules);
}

/* The images go while the bus is still open, so that calls under way get their answers. */
static int on_stop(UNUSED sd_event_source *source, UNUSED const struct signalfd_siginfo *info,
		   void *userdata)
{
	struct service *service = userdata;

	remove_modules(service);
	return sd_event_exit(service->loop, EXIT_SUCCESS);
}

static int start(struct service *service)
{
	int r = sd_event_new(&service->loop);

	if (r >= 0)
		r = sd_event_add_signal(service->loop, NULL, SIGTERM | SD_EVENT_SIGNAL_PROCMASK,
					on_stop, service);
	if (r >= 0)
		r = sd_event_add_signal(service->loop, NULL, SIGINT | SD_EVENT_SIGNAL_PROCMASK,
					on_stop, service);
	if (r >= 0)
		r = sd_bus_open_system(&service->bus);
	if (r >= 0)
		r = sd_bus_attach_event(service->bus, service->loop, SD_EVENT_PRIORITY_NORMAL);
	if (r >= 0)
		r = sd_bus_set_exit_on_disconnect(service->bus, true);
	if (r >= 0)
		r = sd_bus_add_object_vtable(service->bus, NULL, IMAGES_ROOT,
					     IMAGES_NAME ".Manager", vtable, service);
	return r < 0 ? r : sd_bus_request_name(service->bus, IMAGES_NAME, 0);
}

int main(int argc, UNUSED char **argv)
{
	struct service service = { .folder = getenv("STATE_DIRECTORY") };
	int r;

	if (argc > 1 || !service.folder) {
		fputs("The bus starts tally-images at the first call to " IMAGES_NAME ".\n",
		      stderr);
		return EXIT_FAILURE;
	}
	r = start(&service);
	if (r >= 0)
		r = sd_event_loop(service.loop);
	if (r != 0)
		fprintf(stderr, "Cannot serve " IMAGES_NAME ": %s\n",
			r < 0 ? strerror(-r) : "the bus has gone");
	remove_modules(&service);
	sd_bus_flush_close_unref(service.bus);
	sd_event_unref(service.loop);
	return r == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
