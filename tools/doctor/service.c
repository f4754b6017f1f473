// SPDX-License-Identifier: MIT
/* Why the user cannot reach a card that the driver has. */
#include <grp.h>
#include <limits.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/card.h"
#include "tools/doctor/doctor.h"

#define GROUP_NAME "tally"
#define PATIENCE_USEC 10000000

static bool is_member_on_file(const struct passwd *user, const struct group *group)
{
	for (char **member = group->gr_mem; *member; member++)
		if (strcmp(*member, user->pw_name) == 0)
			return true;
	return user->pw_gid == group->gr_gid;
}

static void examine_user(struct doctor *doctor, const struct group *group)
{
	const struct passwd *user = getpwuid(geteuid());

	if (geteuid() == 0 || getegid() == group->gr_gid || group_member(group->gr_gid))
		finding(doctor, "group", NULL, "You may change cards.");
	else if (user && is_member_on_file(user, group))
		finding(doctor, "group", "log in again, or run \"newgrp " GROUP_NAME "\"",
			"You joined the group " GROUP_NAME " after this session began.");
	else
		finding(doctor, "group",
			"run \"sudo usermod -aG " GROUP_NAME " $USER\", and log in again",
			"You are not in the group " GROUP_NAME ", so you can only read.");
}

static void examine_card(struct doctor *doctor, const char *serial, const struct group *group)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	CLEANUP(tally_card_close) struct tally_card *card = NULL;
	const struct tally_field *time;
	struct tally_channel channel;
	struct tally_value value;
	struct stat status;
	int r = tally_card_open(serial, &card, problems);

	if (r >= 0)
		r = tally_channel_parse_field("card.time", &channel, &time, problems);
	if (r >= 0)
		r = tally_card_read(card, channel, time, &value, problems);
	if (r < 0)
		finding(doctor, "answer",
			"see \"dmesg\"; check the card's power, and that driver and tools are of one "
			"release; then load the driver anew",
			"The card %s cannot be used: %s", serial,
			tally_problems_count(problems) ? tally_problems_message(problems, 0)
						       : strerror(-r));
	if (card && group && fstat(card->parameters_fd, &status) == 0 &&
	    (status.st_gid != group->gr_gid || !(status.st_mode & S_IWGRP)))
		finding(doctor, "udev",
			"install 60-tally.rules, and run \"udevadm control --reload\" and \"udevadm "
			"trigger\" as root",
			"udev has not opened %s/" PARAMETERS_ATTRIBUTE " to the group " GROUP_NAME
			".",
			tally_card_syspath(card));
}

void examine_access(struct doctor *doctor)
{
	CLEANUP(tally_serials_free) char **serials = NULL;
	int count = tally_card_list_serials(&serials);
	const struct group *group = getgrnam(GROUP_NAME);

	if (group)
		examine_user(doctor, group);
	else
		finding(doctor, "group", "run \"systemd-sysusers\" as root",
			"The group " GROUP_NAME " does not exist.");
	for (int i = 0; i < count; i++)
		examine_card(doctor, serials[i], group);
}

static void examine_safe_state(struct doctor *doctor, sd_bus *bus, const char *serial)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	const struct tally_field *field;
	struct tally_channel channel;
	struct tally_value status;
	char text[TALLY_TEXT_SIZE];

	if (tally_channel_parse_field("watchdog0.status", &channel, &field, NULL) >= 0 &&
	    sd_bus_get_property(bus, BUS_NAME, bus_path(serial, channel).text,
				bus_interface(channel.schema).text, bus_member(field).text, NULL,
				&reply, bus_signature(field)) >= 0 &&
	    bus_read_value(reply, field, &status, NULL) >= 0 && status.number)
		finding(doctor, "safe-state",
			"remove the cause, then run \"tallyctl do watchdog0.acknowledge\"",
			"The watchdog of the card %s shows %s.", serial,
			tally_field_format(field, status, text));
}

static void examine_served_card(struct doctor *doctor, sd_bus *bus, const char *serial)
{
	CLEANUP(free) char *problem = NULL;

	if (sd_bus_get_property_string(bus, BUS_NAME, bus_path(serial, whole_card()).text,
				       BUS_CARD_INTERFACE, "StartupProblem", NULL, &problem) < 0) {
		finding(doctor, "daemon",
			"see \"journalctl -u tallyd\", then run \"systemctl restart tallyd\" as root",
			"tallyd does not serve the card %s.", serial);
		return;
	}
	finding(doctor, "daemon", NULL, "tallyd serves the card %s.", serial);
	if (*problem)
		finding(doctor, "startup",
			"store a corrected set and switch to it, or run \"tallyctl reset startup\"",
			"On the card %s, %s", serial, problem);
	examine_safe_state(doctor, bus, serial);
}

void examine_daemon(struct doctor *doctor)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(sd_bus_flush_close_unref) sd_bus *bus = NULL;
	CLEANUP(tally_serials_free) char **serials = NULL;
	int r = sd_bus_open_system(&bus);

	if (r < 0) {
		finding(doctor, "bus", "install the package dbus, and start it",
			"There is no system bus: %s.", strerror(-r));
		return;
	}
	sd_bus_set_method_call_timeout(bus, PATIENCE_USEC);
	r = sd_bus_call_method(bus, BUS_NAME, BUS_ROOT, "org.freedesktop.DBus.Peer", "Ping", &error,
			       NULL, NULL);
	if (sd_bus_error_has_names(&error, SD_BUS_ERROR_SERVICE_UNKNOWN,
				   SD_BUS_ERROR_NAME_HAS_NO_OWNER))
		finding(doctor, "daemon",
			"run \"systemctl start tallyd\" as root; if that fails, \"journalctl -u "
			"tallyd\" says why",
			"tallyd is not running.");
	else if (sd_bus_error_has_name(&error, SD_BUS_ERROR_ACCESS_DENIED))
		finding(doctor, "daemon",
			"install " BUS_NAME ".conf, and run \"systemctl reload dbus\" as root",
			"The bus's policy keeps you from tallyd.");
	else if (r < 0)
		finding(doctor, "daemon", "run \"systemctl restart tallyd\" as root",
			"tallyd does not answer: %s.", strerror(-r));
	else
		finding(doctor, "daemon", NULL, "tallyd is running.");
	if (r >= 0)
		r = tally_card_list_serials(&serials);
	for (int i = 0; i < r; i++)
		examine_served_card(doctor, bus, serials[i]);
}
