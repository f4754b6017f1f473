// SPDX-License-Identifier: MIT
#include "bench/server.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "bench/commands.h"

static struct request **link_for_channel(struct server *server, unsigned int channel)
{
	struct request **link = &server->requests;

	while (*link && (*link)->channel != channel)
		link = &(*link)->next;
	if (!*link) {
		*link = allocate(sizeof(**link));
		(*link)->bench = server->bench;
		(*link)->outgoing = &server->outgoing;
		(*link)->channel = channel;
	}
	return link;
}

static void close_request(struct request **link)
{
	struct request *request = *link;

	if (request->job)
		bench_end_job(request->bench, request->job, "interrupted");
	request_send(request, FRAME_CLOSE, NULL, 0);
	*link = request->next;
	buffer_free(&request->output);
	free(request->words);
	free(request->arguments);
	free(request);
}

static void handle(struct server *server, const struct frame *frame)
{
	struct request **link = link_for_channel(server, frame->header.channel), *request = *link;
	bool (*on_answer)(struct request *, const struct frame *) = request->on_answer;
	bool accepted;

	if (frame->header.type == FRAME_CLOSE) {
		close_request(link);
		return;
	}

	if (on_answer) {
		request->on_answer = NULL;
		accepted = on_answer(request, frame);
	} else if (frame->header.type == FRAME_ARGUMENTS && !request->arguments) {
		request->arguments = arguments_unpack(frame);
		accepted = run_command(request);
	} else {
		return;
	}

	if (!accepted)
		request_finish(request, request->why.text);
	else if (!request->job && !request->on_answer && !request->finished)
		request_finish(request, NULL);
}

bool server_receive(struct server *server)
{
	struct buffer *incoming = &server->incoming;
	struct frame frame;

	if (buffer_read(incoming, server->fd) <= 0)
		return false;
	while (incoming->size >= sizeof(frame.header)) {
		memcpy(&frame.header, incoming->data, sizeof(frame.header));
		if (incoming->size - sizeof(frame.header) < frame.header.size)
			break;
		frame.data = incoming->data + sizeof(frame.header);
		handle(server, &frame);
		buffer_consume(incoming, sizeof(frame.header) + frame.header.size);
	}
	return true;
}

bool server_transmit(struct server *server)
{
	ssize_t sent;

	if (server->outgoing.size == 0)
		return true;
	sent = send(server->fd, server->outgoing.data, server->outgoing.size, MSG_DONTWAIT);
	if (sent < 0)
		return errno == EAGAIN;
	buffer_consume(&server->outgoing, sent);
	return true;
}
