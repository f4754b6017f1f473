// SPDX-License-Identifier: MIT
#include "daemon/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* A comment, so that a stored set is a parameter file too. */
#define FORMAT_LINE "# tallycard format "
/* A writer that is killed leaves it behind, and the next one replaces it. */
#define DRAFT ".draft"

static int failure(int error, const char *verb, const char *folder, const char *file,
		   struct tally_problems *problems)
{
	return REFUSE(NOWHERE(problems), -error, "cannot %s %s/%s: %s", verb, folder, file,
		      strerror(error));
}

static int cut_format_line(char *text, const char *path, struct tally_problems *problems)
{
	unsigned long format = 0;
	char *end = text;

	if (strncmp(text, FORMAT_LINE, strlen(FORMAT_LINE)) == 0)
		format = strtoul(text + strlen(FORMAT_LINE), &end, 10);
	if (format > FOLDER_FORMAT)
		return REFUSE(NOWHERE(problems), -EPROTONOSUPPORT,
			      "%s has format %lu, and this release reads up to %d: upgrade it",
			      path, format, FOLDER_FORMAT);
	if (format == 0 || *end != '\n')
		return REFUSE(NOWHERE(problems), -EBADMSG,
			      "%s does not begin with the line \"" FORMAT_LINE "%d\"", path,
			      FOLDER_FORMAT);
	memmove(text, end + 1, strlen(end));
	return 0;
}

int folder_read(const char *folder, const char *file, char **text, struct tally_problems *problems)
{
	CLEANUP(free) char *content = NULL;
	CLEANUP(close) int fd = -1;
	char path[PATH_MAX];
	int r;

	snprintf(path, sizeof(path), "%s/%s", folder, file);
	fd = open(path, O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
	if (fd < 0)
		return errno == ENOENT ? -ENOENT : failure(errno, "open", folder, file, problems);
	if (tally_text_read(fd, &content, problems) < 0)
		return REFUSE(NOWHERE(problems), -EBADMSG, "%s is damaged", path);
	r = cut_format_line(content, path, problems);
	if (r == 0)
		*text = TAKE(content);
	return r;
}

/* Returns a positive errno, or 0. */
static int write_draft(int folder_fd, const char *content)
{
	CLEANUP(close) int fd = -1;

	unlinkat(folder_fd, DRAFT, 0);
	fd = openat(folder_fd, DRAFT, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
	if (fd < 0)
		return errno;
	for (size_t left = strlen(content); left;) {
		ssize_t written = TEMP_FAILURE_RETRY(write(fd, content, left));

		if (written < 0)
			return errno;
		content += written;
		left -= (size_t)written;
	}
	return fsync(fd) < 0 ? errno : 0;
}

static int sync_folder(int folder_fd, const char *folder, const char *file,
		       struct tally_problems *problems)
{
	int error = fsync(folder_fd) < 0 ? errno : 0;

	if (!error)
		return 0;
	return REFUSE(NOWHERE(problems), -error,
		      "%s/%s is changed, but a power cut may undo it: %s", folder, file,
		      strerror(error));
}

int folder_write(const char *folder, const char *file, const char *text,
		 struct tally_problems *problems)
{
	CLEANUP(free) char *content = NULL;
	CLEANUP(close) int folder_fd = -1;
	int error;

	if (asprintf(&content, FORMAT_LINE "%d\n%s", FOLDER_FORMAT, text) < 0) {
		content = NULL;
		return -ENOMEM;
	}
	if (strlen(content) > TALLY_FILE_SIZE_MAX)
		return REFUSE(NOWHERE(problems), -EFBIG,
			      "with its format line, the file would be larger than 1 MiB");
	/* Only a daemon that systemd did not start lacks the folder. */
	mkdir(folder, S_IRWXU);
	folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder_fd < 0)
		return failure(errno, "write", folder, file, problems);
	error = write_draft(folder_fd, content);
	if (!error && renameat(folder_fd, DRAFT, folder_fd, file) < 0)
		error = errno;
	if (!error)
		return sync_folder(folder_fd, folder, file, problems);
	unlinkat(folder_fd, DRAFT, 0);
	return failure(error, "write", folder, file, problems);
}

int folder_remove(const char *folder, const char *file, struct tally_problems *problems)
{
	CLEANUP(close) int folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (folder_fd < 0 || unlinkat(folder_fd, file, 0) < 0)
		return errno == ENOENT ? -ENOENT : failure(errno, "remove", folder, file, problems);
	return sync_folder(folder_fd, folder, file, problems);
}
