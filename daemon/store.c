// SPDX-License-Identifier: MIT
/* A set is the file NAME.ini. The file SERIAL.startup holds the name of one. */
#include "daemon/store.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "daemon/folder.h"
#include "lib/names.h"
#include "lib/text.h"

#define SET_SUFFIX ".ini"
#define STARTUP_SUFFIX ".startup"
#define SERIAL_LENGTH 16

struct file_name {
	char text[STORE_NAME_MAX + sizeof(STARTUP_SUFFIX)];
};

static struct file_name file_name(const char *stem, const char *suffix)
{
	struct file_name name;

	snprintf(name.text, sizeof(name.text), "%s%s", stem, suffix);
	return name;
}

static int check_serial(const char *serial, struct tally_problems *problems)
{
	if (strspn(serial, "0123456789abcdef") == SERIAL_LENGTH && !serial[SERIAL_LENGTH])
		return 0;
	return REFUSE(NOWHERE(problems), -EINVAL,
		      "\"%.200s\" is no serial, which has %d of 0-9 and a-f", serial,
		      SERIAL_LENGTH);
}

static bool cut_suffix(char *name, const char *suffix)
{
	char *dot = strrchr(name, '.');

	if (!dot || strcmp(dot, suffix) != 0)
		return false;
	*dot = '\0';
	return true;
}

static int list_stems(const char *folder, const char *suffix, char ***stems,
		      struct tally_problems *problems)
{
	CLEANUP(strings_free) char **list = NULL;
	CLEANUP(free) struct dirent **entries = NULL;
	int count = scandir(folder, &entries, NULL, NULL);
	int r = count < 0 && errno != ENOENT ? -errno : 0;
	size_t kept = 0;

	if (r < 0)
		return REFUSE(NOWHERE(problems), r, "cannot list %s: %s", folder, strerror(-r));
	list = calloc(count < 0 ? 1 : count + 1, sizeof(*list));
	r = list ? 0 : -ENOMEM;
	for (int i = 0; i < count; i++) {
		char *name = entries[i]->d_name;

		if (r == 0 && cut_suffix(name, suffix) && store_check_name(name, NULL) == 0) {
			list[kept] = strdup(name);
			r = list[kept++] ? 0 : -ENOMEM;
		}
		free(entries[i]);
	}
	if (r < 0)
		return r;
	qsort(list, kept, sizeof(*list), compare_strings);
	*stems = TAKE(list);
	return 0;
}

int store_list_sets(const char *folder, char ***names, struct tally_problems *problems)
{
	return list_stems(folder, SET_SUFFIX, names, problems);
}

int store_list_users(const char *folder, const char *name, char ***serials,
		     struct tally_problems *problems)
{
	int r = list_stems(folder, STARTUP_SUFFIX, serials, problems);
	size_t kept = 0;

	for (size_t i = 0; r == 0 && (*serials)[i]; i++) {
		CLEANUP(free) char *serial = TAKE((*serials)[i]);
		CLEANUP(free) char *chosen = NULL;

		/* A choice that cannot be read is reported when its card starts. */
		store_get_startup(folder, serial, &chosen, NULL);
		if (chosen && strcmp(chosen, name) == 0)
			(*serials)[kept++] = TAKE(serial);
	}
	return r;
}

static int refuse_unknown(const char *folder, const char *name, struct tally_problems *problems)
{
	CLEANUP(strings_free) char **names = NULL;
	struct nearest nearest = { .typed = name };
	const char *likely = NULL;

	store_list_sets(folder, &names, NULL);
	for (size_t i = 0; names && names[i] && !likely; i++)
		likely = nearest_offer(&nearest, names[i]) ? names[i] : NULL;
	if (!likely && !*nearest.name)
		return REFUSE(NOWHERE(problems), -ENOENT, "no set is stored as \"%s\"", name);
	return REFUSE(NOWHERE(problems), -ENOENT,
		      "no set is stored as \"%s\"; the nearest is \"%s\"", name,
		      likely ? likely : nearest.name);
}

int store_read(const char *folder, const char *name, char **text, struct tally_problems *problems)
{
	int r = store_check_name(name, problems);

	if (r == 0)
		r = folder_read(folder, file_name(name, SET_SUFFIX).text, text, problems);
	return r == -ENOENT ? refuse_unknown(folder, name, problems) : r;
}

int store_load(const char *folder, const char *name, struct tally_set **set,
	       struct tally_problems *problems)
{
	CLEANUP(free) char *text = NULL;
	int r = store_read(folder, name, &text, problems);

	return r < 0 ? r : tally_set_parse(text, set, problems);
}

int store_write(const char *folder, const char *name, const char *text,
		struct tally_problems *problems)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *plain = NULL;
	int r = store_check_name(name, problems);

	if (r == 0)
		r = text_decode(text, strlen(text), &plain, problems);
	if (r == 0)
		r = tally_set_parse(plain, &set, problems);
	return r < 0 ? r : folder_write(folder, file_name(name, SET_SUFFIX).text, plain, problems);
}

int store_delete(const char *folder, const char *name, struct tally_problems *problems)
{
	CLEANUP(strings_free) char **users = NULL;
	int r = store_check_name(name, problems);

	if (r == 0)
		r = store_list_users(folder, name, &users, problems);
	for (size_t i = 0; users && users[i]; i++)
		r = REFUSE(NOWHERE(problems), -EBUSY,
			   "the card %s starts with \"%s\": choose another set for it, or none",
			   users[i], name);
	if (r == 0)
		r = folder_remove(folder, file_name(name, SET_SUFFIX).text, problems);
	return r == -ENOENT ? refuse_unknown(folder, name, problems) : r;
}

int store_get_startup(const char *folder, const char *serial, char **name,
		      struct tally_problems *problems)
{
	CLEANUP(free) char *text = NULL;
	int r = check_serial(serial, problems);

	*name = NULL;
	if (r == 0)
		r = folder_read(folder, file_name(serial, STARTUP_SUFFIX).text, &text, problems);
	if (r < 0)
		return r == -ENOENT ? 0 : r;
	*name = strdup(text_trim(strsep(&(char *){ text }, "\n")));
	return *name ? 0 : -ENOMEM;
}

int store_set_startup(const char *folder, const char *serial, const char *name,
		      struct tally_problems *problems)
{
	CLEANUP(free) char *text = NULL;
	int r = check_serial(serial, problems);

	if (r < 0)
		return r;
	if (!*name) {
		r = folder_remove(folder, file_name(serial, STARTUP_SUFFIX).text, problems);
		return r == -ENOENT ? 0 : r;
	}
	r = store_read(folder, name, &text, problems);
	return r < 0 ? r
		     : folder_write(folder, file_name(serial, STARTUP_SUFFIX).text,
				    file_name(name, "\n").text, problems);
}
