// SPDX-License-Identifier: MIT
#include "fieldbus/canopen/link.h"

#include <errno.h>
#include <linux/can/error.h>
#include <linux/can/raw.h>
#include <net/if.h>
#include <sys/socket.h>

#include "lib/util.h"

/* A full queue gives ENOBUFS, whose end poll() does not tell. */
#define RETRY_USEC 1000
#define TRANSMIT_TIMEOUT_USEC 1000000

static int attach(int fd, const char *interface)
{
	static const can_err_mask_t errors =
		CAN_ERR_TX_TIMEOUT | CAN_ERR_CRTL | CAN_ERR_BUSOFF | CAN_ERR_RESTARTED;
	struct sockaddr_can address = { .can_family = AF_CAN,
					.can_ifindex = (int)if_nametoindex(interface) };
	socklen_t size = sizeof(int);
	int pending = 0;

	/* Index 0 would mean every interface. */
	if (address.can_ifindex == 0)
		return -ENODEV;
	if (setsockopt(fd, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, &errors, sizeof(errors)) < 0 ||
	    setsockopt(fd, SOL_SOCKET, SO_RXQ_OVFL, &(int){ 1 }, sizeof(int)) < 0 ||
	    bind(fd, (struct sockaddr *)&address, sizeof(address)) < 0 ||
	    getsockopt(fd, SOL_SOCKET, SO_ERROR, &pending, &size) < 0)
		return -errno;
	/* Binding to an interface that is down succeeds, and leaves ENETDOWN here. */
	return -pending;
}

int link_open(struct link *link, const char *interface)
{
	int r;

	*link = (struct link){ .fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC,
					    CAN_RAW) };
	r = link->fd < 0 ? -errno : attach(link->fd, interface);
	if (r < 0)
		link_close(link);
	return r;
}

void link_close(struct link *link)
{
	close_at_exit(&link->fd);
	*link = (struct link){ .fd = -1 };
}

int link_receive(struct link *link, struct can_frame *frame)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(link->dropped))];
	struct msghdr message = {
		.msg_iov = &(struct iovec){ frame, sizeof(*frame) },
		.msg_iovlen = 1,
		.msg_control = control,
		.msg_controllen = sizeof(control),
	};
	const struct cmsghdr *header;

	if (recvmsg(link->fd, &message, 0) < 0)
		return errno == EAGAIN || errno == EINTR ? 0 : -errno;
	header = CMSG_FIRSTHDR(&message);
	if (header && header->cmsg_level == SOL_SOCKET && header->cmsg_type == SO_RXQ_OVFL)
		memcpy(&link->dropped, CMSG_DATA(header), sizeof(link->dropped));
	return 1;
}

static void drain(struct link *link)
{
	while (link->waiting && write(link->fd, &link->queue[link->first], CAN_MTU) > 0) {
		link->first = (link->first + 1) % LINK_QUEUE;
		link->waiting--;
		link->blocked_since = 0;
		link->is_stalled = false;
	}
}

void link_send(struct link *link, const struct can_frame *frame)
{
	if (link->fd < 0)
		return;
	if (link->waiting == LINK_QUEUE)
		link->is_stalled = true;
	else
		link->queue[(link->first + link->waiting++) % LINK_QUEUE] = *frame;
	if (link->waiting == 1)
		drain(link);
}

uint64_t link_flush(struct link *link, uint64_t now)
{
	drain(link);
	if (link->waiting && !link->blocked_since)
		link->blocked_since = now;
	if (link->waiting && now - link->blocked_since >= TRANSMIT_TIMEOUT_USEC) {
		link->waiting = 0;
		link->blocked_since = 0;
		link->is_stalled = true;
	}
	return link->waiting ? now + RETRY_USEC : UINT64_MAX;
}
