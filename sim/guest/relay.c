// SPDX-License-Identifier: MIT
#include "guest/relay.h"

#include <err.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/frame.h"
#include "common/util.h"

static pthread_mutex_t port_lock = PTHREAD_MUTEX_INITIALIZER;
static int port, listener;

static void start_thread(void *(*function)(void *), void *argument)
{
	pthread_t thread;

	errno = pthread_create(&thread, NULL, function, argument);
	if (errno)
		err(EXIT_FAILURE, "cannot start a thread");
	pthread_detach(thread);
}

/* A client's descriptor is its channel. */
static void send_to_host(int client, enum frame_type type, const void *data, size_t size)
{
	pthread_mutex_lock(&port_lock);
	frame_write(port, type, client, data, size);
	pthread_mutex_unlock(&port_lock);
}

static void *relay_from_client(void *descriptor)
{
	int client = *(int *)descriptor;
	struct frame frame;

	free(descriptor);
	for (; frame_read(client, &frame); free(frame.data))
		if (frame.header.type != FRAME_CLOSE)
			send_to_host(client, frame.header.type, frame.data, frame.header.size);
	send_to_host(client, FRAME_CLOSE, NULL, 0);
	return NULL;
}

static void *relay_from_host(void *unused)
{
	struct frame frame;

	for (; frame_read(port, &frame); free(frame.data)) {
		if (frame.header.type == FRAME_CLOSE)
			close(frame.header.channel);
		else
			frame_write(frame.header.channel, frame.header.type, 0, frame.data,
				    frame.header.size);
	}
	return unused;
}

static void *accept_clients(void *unused)
{
	/* Room for a whole answer, so that a client that does not read holds up no other. */
	const int buffer_size = FRAME_MAX_SIZE;

	for (;;) {
		int *client = allocate(sizeof(*client));

		*client = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
		if (*client < 0)
			err(EXIT_FAILURE, "cannot accept a client");
		setsockopt(*client, SOL_SOCKET, SO_SNDBUFFORCE, &buffer_size, sizeof(buffer_size));
		start_thread(relay_from_client, client);
	}
	return unused;
}

void start_bench_relay(int bench_port)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX, .sun_path = BENCH_SOCKET };

	port = bench_port;
	listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (listener < 0 || bind(listener, (struct sockaddr *)&address, sizeof(address)) < 0 ||
	    chmod(BENCH_SOCKET, 0666) < 0 || listen(listener, SOMAXCONN) < 0)
		err(EXIT_FAILURE, "%s", BENCH_SOCKET);
	start_thread(relay_from_host, NULL);
	start_thread(accept_clients, NULL);
}
