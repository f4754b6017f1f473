// SPDX-License-Identifier: MIT
/* The public functions. They check sizes, and turn problems into a message. */
#include <errno.h>

#include "fieldbus/images/module.h"

/* No card has more of any kind of channel. */
#define INDEX_MAX 7

struct tally_image {
	const struct module_type *type;
	struct port port;
	char *folder;
	void *state;
	bool is_lost;
};

static const struct module_type *const types[] = { &turck_type, &turck_profibus_type, &cm1201_type,
						   &ds1928_type };

static int report(int result, const struct tally_problems *problems, char *message)
{
	size_t count = problems ? tally_problems_count(problems) : 0;

	if (!message)
		return result;
	snprintf(message, TALLY_IMAGE_MESSAGE_SIZE, "%s",
		 result < 0 && count == 0 ? strerror(-result) : "");
	for (size_t i = 0; i < count; i++) {
		size_t length = strlen(message);

		snprintf(message + length, TALLY_IMAGE_MESSAGE_SIZE - length, "%s%s", i ? "; " : "",
			 tally_problems_message(problems, i));
	}
	/* The message may go onto the bus, which takes only whole characters. */
	if (strlen(message) == TALLY_IMAGE_MESSAGE_SIZE - 1)
		for (char *end = strchr(message, '\0'); end > message && *--end & 0x80;)
			*end = '\0';
	return result;
}

static int find_type(const char *kind, unsigned int index, const struct module_type **type,
		     struct tally_problems *problems)
{
	if (index > INDEX_MAX)
		return REFUSE(NOWHERE(problems), -ENXIO, "no card has a module %u", index);
	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		*type = types[i];
		if (strcmp(types[i]->kind, kind) == 0)
			return 0;
	}
	return REFUSE(NOWHERE(problems), -EINVAL,
		      "\"%.100s\" is no kind of module: use " TALLY_IMAGE_TURCK
		      ", " TALLY_IMAGE_TURCK_PROFIBUS ", " TALLY_IMAGE_X20CM1201
		      " or " TALLY_IMAGE_X20DS1928,
		      kind);
}

static int check_parameters(const struct module_type *type, size_t size,
			    struct tally_problems *problems)
{
	if (!type->parameters_size)
		return REFUSE(NOWHERE(problems), -ENOTSUP, "%s has no parameter block", type->kind);
	if (size != type->parameters_size)
		return REFUSE(NOWHERE(problems), -EMSGSIZE,
			      "the parameter block of %s has %zu bytes, not %zu", type->kind,
			      type->parameters_size, size);
	return 0;
}

static void image_free(struct tally_image *image)
{
	port_free(&image->port);
	free(image->folder);
	free(image->state);
	free(image);
}

DEFINE_CLEANUP(struct tally_image *, image_free)

static void on_loss(void *context)
{
	struct tally_image *image = context;

	image->is_lost = true;
}

static int start(struct tally_image *image, const char *kind, const char *serial,
		 unsigned int index, const char *folder)
{
	struct port *port = &image->port;
	int r = find_type(kind, index, &image->type, port->problems);

	if (r < 0)
		return r;
	image->state = calloc(1, image->type->state_size);
	image->folder = folder ? strdup(folder) : NULL;
	if (!image->state || (folder && !image->folder))
		return -ENOMEM;
	r = client_open(NULL, serial, &port->client, port->problems);
	if (r == 0)
		r = client_watch(port->client, on_loss, image, port->problems);
	if (r < 0)
		return r;
	image->type->open(image->state, port, index, image->folder);
	if (port->error)
		port_release_all(port);
	return port->error;
}

int tally_image_open(const char *kind, const char *serial, unsigned int index, const char *folder,
		     struct tally_image **image, char message[TALLY_IMAGE_MESSAGE_SIZE])
{
	CLEANUP(image_free) struct tally_image *opened = calloc(1, sizeof(*opened));
	int r;

	if (!opened)
		return report(-ENOMEM, NULL, message);
	opened->port.problems = tally_problems_new();
	r = start(opened, kind, serial, index, folder);
	report(r, opened->port.problems, message);
	if (r == 0)
		*image = TAKE(opened);
	return r;
}

/* Starts a call afresh. After a loss the claims have ended, so the channels are not ours. */
static struct port *begin(struct tally_image *image)
{
	struct port *port = &image->port;

	port_clear(port);
	if (client_dispatch(port->client) < 0 || image->is_lost)
		PORT_FAIL(port, -ENOTCONN,
			  "tallyd has stopped or the card has gone: open the image anew");
	return port;
}

static int finish(const struct port *port, size_t size, char *message)
{
	return report(port->error ?: (int)size, port->problems, message);
}

void tally_image_close(struct tally_image *image)
{
	struct port *port;

	if (!image)
		return;
	port = begin(image);
	if (!port->error && image->type->close)
		image->type->close(image->state);
	/* Outputs that could not be stopped are left to the claims. */
	if (!port->error)
		port_release_all(port);
	image_free(image);
}

const char *tally_image_serial(const struct tally_image *image)
{
	return client_serial(image->port.client);
}

int tally_image_exchange(struct tally_image *image, const uint8_t *output, size_t size,
			 uint8_t input[TALLY_IMAGE_SIZE_MAX],
			 char message[TALLY_IMAGE_MESSAGE_SIZE])
{
	const struct module_type *type = image->type;
	uint8_t answer[TALLY_IMAGE_SIZE_MAX] = { 0 };
	struct port *port = begin(image);

	if (type->output_size && size != type->output_size)
		PORT_FAIL(port, -EMSGSIZE, "the output of %s has %zu bytes, not %zu", type->kind,
			  type->output_size, size);
	if (!port->error)
		size = type->exchange(image->state, output, size, answer);
	if (!port->error)
		memcpy(input, answer, size);
	return finish(port, size, message);
}

int tally_image_configure(struct tally_image *image, const uint8_t *parameters, size_t size,
			  char message[TALLY_IMAGE_MESSAGE_SIZE])
{
	struct port *port = begin(image);

	if (!port->error)
		port->error = check_parameters(image->type, size, port->problems);
	if (!port->error)
		image->type->configure(image->state, parameters);
	return finish(port, 0, message);
}

int tally_image_diagnose(struct tally_image *image, uint8_t diagnostics[TALLY_IMAGE_SIZE_MAX],
			 char message[TALLY_IMAGE_MESSAGE_SIZE])
{
	struct port *port = begin(image);
	size_t size = 0;

	if (image->type->diagnose)
		size = image->type->diagnose(image->state, diagnostics);
	else
		PORT_FAIL(port, -ENOTSUP, "%s has no diagnostics", image->type->kind);
	return finish(port, size, message);
}

int tally_image_describe(const char *kind, unsigned int index, const uint8_t *parameters,
			 size_t size, char **text, char message[TALLY_IMAGE_MESSAGE_SIZE])
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	const struct module_type *type = NULL;
	int r = find_type(kind, index, &type, problems);

	if (r == 0)
		r = check_parameters(type, size, problems);
	if (r == 0)
		r = type->describe(index, parameters, text, problems);
	return report(r, problems, message);
}
