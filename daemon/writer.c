// SPDX-License-Identifier: MIT
/*
 * Changes the stored files in a thread, one job after another. A disk can take seconds to
 * confirm a write, and watchdogs, claims and events cannot wait for that.
 */
#include <errno.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>

#include "daemon/tallyd.h"

/* Each may hold a megabyte. */
#define JOBS_MAX 32

static void job_free(struct job *job)
{
	sd_bus_message_unref(job->call);
	tally_problems_free(job->problems);
	free(job);
}

static void *work(void *context)
{
	struct writer *writer = context;

	writer->running->result = writer->running->write(writer->running);
	eventfd_write(writer->done_fd, 1);
	return NULL;
}

static void finish_running(struct writer *writer)
{
	struct job *job = TAKE(writer->running);

	job->finish(job);
	job_free(job);
}

static void start_next(struct writer *writer)
{
	while (!writer->running && writer->waiting) {
		int error;

		writer->running = writer->waiting;
		writer->waiting = writer->running->next;
		error = pthread_create(&writer->thread, NULL, work, writer);
		if (error) {
			writer->running->result = -error;
			finish_running(writer);
		}
	}
}

static void await_running(struct writer *writer)
{
	eventfd_t count;

	pthread_join(writer->thread, NULL);
	eventfd_read(writer->done_fd, &count);
	finish_running(writer);
	start_next(writer);
}

static int on_done(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t revents,
		   void *userdata)
{
	struct writer *writer = userdata;

	if (writer->running)
		await_running(writer);
	return 0;
}

int writer_start(struct daemon *daemon)
{
	struct writer *writer = &daemon->writer;

	writer->done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (writer->done_fd < 0)
		return -errno;
	return sd_event_add_io(daemon->loop, NULL, writer->done_fd, EPOLLIN, on_done, writer);
}

int writer_submit(const struct job *request, sd_bus_error *error)
{
	struct writer *writer = &request->daemon->writer;
	struct job **link = &writer->waiting;
	struct job *job;

	for (int count = 1; *link; link = &(*link)->next)
		if (++count > JOBS_MAX)
			return sd_bus_error_set(error, BUS_ERROR_BUSY,
						"too many changes are waiting for the disk");
	job = malloc(sizeof(*job));
	if (!job)
		return -ENOMEM;
	*job = *request;
	sd_bus_message_ref(job->call);
	job->problems = tally_problems_new();
	if (!job->problems) {
		job_free(job);
		return -ENOMEM;
	}
	*link = job;
	start_next(writer);
	/* With 0, sd-bus would look for another handler, and reply itself. */
	return 1;
}

void writer_drain(struct daemon *daemon)
{
	while (daemon->writer.running)
		await_running(&daemon->writer);
}
