// SPDX-License-Identifier: MIT
/*
 * Only root and the group tally may change a card. The groups come from the bus, which has them
 * from the client's socket. sd-bus would look into /proc, where a process can be swapped.
 */
#include "daemon/access.h"

#include <grp.h>
#include <string.h>

#define GROUP_NAME "tally"

struct credentials {
	uint32_t uid;
	const uint32_t *groups;
	size_t group_count;
};

static int read_credential(sd_bus_message *reply, struct credentials *credentials)
{
	const void *groups = NULL;
	const char *key;
	size_t size = 0;
	int r = sd_bus_message_read(reply, "s", &key);

	if (r < 0)
		return r;
	if (strcmp(key, "UnixUserID") == 0)
		return sd_bus_message_read(reply, "v", "u", &credentials->uid);
	if (strcmp(key, "UnixGroupIDs") != 0)
		return sd_bus_message_skip(reply, "v");

	r = sd_bus_message_enter_container(reply, 'v', "au");
	if (r >= 0)
		r = sd_bus_message_read_array(reply, 'u', &groups, &size);
	credentials->groups = groups;
	credentials->group_count = size / sizeof(uint32_t);
	return r < 0 ? r : sd_bus_message_exit_container(reply);
}

static bool may_change(const struct credentials *credentials)
{
	const struct group *group;

	if (credentials->uid == 0)
		return true;
	group = getgrnam(GROUP_NAME);
	for (size_t i = 0; group && i < credentials->group_count; i++)
		if (credentials->groups[i] == group->gr_gid)
			return true;
	return false;
}

int access_check(sd_bus *bus, uint32_t *uid, sd_bus_error *error)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	struct credentials credentials = { .uid = UINT32_MAX };
	int r;

	r = sd_bus_call_method(bus, "org.freedesktop.DBus", "/org/freedesktop/DBus",
			       "org.freedesktop.DBus", "GetConnectionCredentials", error, &reply,
			       "s", sd_bus_message_get_sender(sd_bus_get_current_message(bus)));
	if (r >= 0)
		r = sd_bus_message_enter_container(reply, 'a', "{sv}");
	while (r >= 0 && (r = sd_bus_message_enter_container(reply, 'e', "sv")) > 0) {
		r = read_credential(reply, &credentials);
		if (r >= 0)
			r = sd_bus_message_exit_container(reply);
	}
	if (r < 0)
		return r;
	if (!may_change(&credentials))
		return sd_bus_error_set(error, BUS_ERROR_DENIED,
					"only root and the group " GROUP_NAME " may change a card");
	*uid = credentials.uid;
	return 0;
}
