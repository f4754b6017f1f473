// SPDX-License-Identifier: MIT
/* The non-volatile registers, in a file with a line such as "0x23 = 0x000003e8" for each. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/file.h>

#include "daemon/folder.h"
#include "fieldbus/images/turck/turck.h"

#define LINE_FORMAT "0x%02x = 0x%08x\n"
#define LINE_SIZE sizeof("0x00 = 0x00000000\n")
#define VALUE_COLUMN (sizeof("0x00 = ") - 1)

static char *file_name(const struct turck *turck, char name[NAME_MAX])
{
	snprintf(name, NAME_MAX, "%.64s-turck%u.registers", client_serial(turck->port->client),
		 turck->index);
	return name;
}

/* The text must be just as write_registers() gives it, so that no damage passes for a value. */
static bool parse_registers(const char *text, uint32_t *registers)
{
	for (unsigned int address = 0; address < TURCK_REGISTERS; address++) {
		char line[LINE_SIZE];

		if (!turck_is_stored(address))
			continue;
		if (strnlen(text, VALUE_COLUMN) < VALUE_COLUMN)
			return false;
		registers[address] = strtoul(text + VALUE_COLUMN, NULL, 16);
		snprintf(line, sizeof(line), LINE_FORMAT, address, registers[address]);
		if (strncmp(text, line, strlen(line)) != 0)
			return false;
		text += strlen(line);
	}
	return !*text;
}

static void write_registers(FILE *file, const void *state)
{
	const struct turck *turck = state;

	for (unsigned int address = 0; address < TURCK_REGISTERS; address++)
		if (turck_is_stored(address))
			fprintf(file, LINE_FORMAT, address, turck->registers[address]);
}

void turck_load(struct turck *turck)
{
	CLEANUP(free) char *text = NULL;
	struct port *port = turck->port;
	char name[NAME_MAX];
	int r;

	if (!turck->folder || port->error)
		return;
	/* Now, and not in the middle of the first exchange that stores something. */
	if (access(turck->folder, W_OK | X_OK) < 0) {
		r = -errno;
		PORT_FAIL(port, r, "cannot keep registers in %s: %s", turck->folder, strerror(-r));
		return;
	}
	r = folder_read(turck->folder, file_name(turck, name), &text, port->problems);
	if (r < 0)
		port->error = r == -ENOENT ? 0 : r;
	else if (!parse_registers(text, turck->registers))
		PORT_FAIL(port, -EBADMSG, "%s/%s is damaged: remove it for the defaults",
			  turck->folder, name);
	turck_load_start_values(turck);
}

static bool has_changed(const struct turck *turck, const uint32_t *before)
{
	for (unsigned int address = 0; address < TURCK_REGISTERS; address++)
		if (turck_is_stored(address) && turck->registers[address] != before[address])
			return true;
	return false;
}

void turck_store(struct turck *turck, const uint32_t *before)
{
	CLEANUP(free) char *text = NULL;
	CLEANUP(close) int lock = -1;
	struct port *port = turck->port;
	char name[NAME_MAX];

	if (!turck->folder || port->error || !has_changed(turck, before))
		return;
	/* Other modules may share the folder, which takes one writer at a time. */
	lock = open(turck->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (lock < 0 || TEMP_FAILURE_RETRY(flock(lock, LOCK_EX)) < 0) {
		int error = errno;

		PORT_FAIL(port, -error, "cannot store the registers in %s: %s", turck->folder,
			  strerror(error));
		return;
	}
	text = plan_text(write_registers, turck);
	port->error =
		text ? folder_write(turck->folder, file_name(turck, name), text, port->problems)
		     : -ENOMEM;
}
