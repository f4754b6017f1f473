// SPDX-License-Identifier: MIT
#include "card/proxy.h"

#include <err.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "card/bar.h"

/* Few enough to fit in the socket, so that sending one never blocks. */
#define MAX_INTERRUPTS_IN_FLIGHT 16
#define INTERRUPT_FLUSH_TIMEOUT_MS 1000

enum command {
	MEMORY_MAP,
	REPLY,
	CONFIG_WRITE,
	CONFIG_READ,
	BAR_WRITE,
	BAR_READ,
	INTERRUPT_FDS,
	RESET,
};

struct header {
	uint32_t command;
	uint32_t padding;
	uint64_t size;
};

struct message {
	struct header header;
	union {
		struct {
			uint64_t addresses[DMA_MAX_REGIONS];
			uint64_t sizes[DMA_MAX_REGIONS];
			int64_t offsets[DMA_MAX_REGIONS];
		} map;
		struct {
			uint32_t offset, value, size;
		} config;
		struct {
			uint64_t address, value;
			uint32_t size;
		} bar;
	} payload;
	int fds[DMA_MAX_REGIONS];
	size_t fd_count;
};

static bool receive(int fd, struct message *message)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(message->fds))];
	struct msghdr received = {
		.msg_iov = &(struct iovec){ &message->header, sizeof(message->header) },
		.msg_iovlen = 1,
		.msg_control = control,
		.msg_controllen = sizeof(control),
	};
	struct cmsghdr *rights;

	if (recvmsg(fd, &received, MSG_WAITALL) != sizeof(message->header))
		return false;
	rights = CMSG_FIRSTHDR(&received);
	if (rights && rights->cmsg_type == SCM_RIGHTS) {
		message->fd_count = (rights->cmsg_len - CMSG_LEN(0)) / sizeof(int);
		memcpy(message->fds, CMSG_DATA(rights), message->fd_count * sizeof(int));
	}
	if (message->header.size > sizeof(message->payload))
		errx(EXIT_FAILURE, "QEMU sent a message of %" PRIu64 " bytes",
		     message->header.size);
	return read_all(fd, &message->payload, message->header.size);
}

static bool reply(int fd, uint64_t value)
{
	struct {
		struct header header;
		uint64_t value;
	} message = { { .command = REPLY, .size = sizeof(value) }, value };

	return write_all(fd, &message, sizeof(message));
}

static void map_memory(struct dma *dma, const struct message *message)
{
	for (size_t i = 0; i < dma->region_count; i++)
		munmap(dma->regions[i].memory, dma->regions[i].size);

	dma->region_count = message->fd_count;
	for (size_t i = 0; i < dma->region_count; i++) {
		struct dma_region *region = &dma->regions[i];

		region->address = message->payload.map.addresses[i];
		region->size = message->payload.map.sizes[i];
		region->memory = mmap(NULL, region->size, PROT_READ | PROT_WRITE, MAP_SHARED,
				      message->fds[i], message->payload.map.offsets[i]);
		if (region->memory == MAP_FAILED)
			err(EXIT_FAILURE, "cannot map the guest's memory");
	}
}

bool proxy_take_acknowledgements(struct proxy *proxy)
{
	char answers[256];
	ssize_t size = read(proxy->qtest_fd, answers, sizeof(answers));

	for (ssize_t i = 0; i < size; i++)
		proxy->interrupts_in_flight -= answers[i] == '\n';
	return size > 0;
}

void proxy_send_interrupts(struct proxy *proxy)
{
	for (unsigned int i = 0; i < proxy->bench->card_count; i++) {
		struct card *card = &proxy->bench->cards[i];
		uint64_t address;
		uint32_t data;

		if (!card->msi_pending || proxy->interrupts_in_flight == MAX_INTERRUPTS_IN_FLIGHT)
			continue;
		card->msi_pending = false;
		if (pci_config_msi(&card->config, &address, &data) &&
		    dprintf(proxy->qtest_fd, "writel %#" PRIx64 " %#x\n", address, data) > 0)
			proxy->interrupts_in_flight++;
	}
}

/* On PCIe an answer cannot overtake an MSI, and Linux relies on that when it frees a vector. */
static void flush_interrupts(struct proxy *proxy)
{
	struct pollfd qtest = { .fd = proxy->qtest_fd, .events = POLLIN };

	while (proxy->interrupts_in_flight > 0)
		if (poll(&qtest, 1, INTERRUPT_FLUSH_TIMEOUT_MS) <= 0 ||
		    !proxy_take_acknowledgements(proxy))
			return;
}

static uint64_t carry_out(struct proxy *proxy, struct card *card, const struct message *message)
{
	uint32_t bar_offset = message->payload.bar.address % CARD_BAR_SIZE;

	switch (message->header.command) {
	case MEMORY_MAP:
		map_memory(&card->dma, message);
		return 0;
	case CONFIG_WRITE:
		flush_interrupts(proxy);
		pci_config_write(&card->config, message->payload.config.offset,
				 message->payload.config.size, message->payload.config.value);
		return 0;
	case CONFIG_READ:
		return pci_config_read(&card->config, message->payload.config.offset,
				       message->payload.config.size);
	case BAR_WRITE:
		bar_write(proxy->bench, card, bar_offset, message->payload.bar.size,
			  message->payload.bar.value);
		return 0;
	case BAR_READ:
		return bar_read(proxy->bench, card, bar_offset, message->payload.bar.size);
	case INTERRUPT_FDS: /* They work only with KVM. */
		return 0;
	case RESET:
		pci_config_reset(&card->config);
		card_reset(card);
		return 0;
	default:
		errx(EXIT_FAILURE, "QEMU sent the unknown command %u", message->header.command);
	}
}

bool proxy_serve(struct proxy *proxy, unsigned int card_index)
{
	int fd = proxy->card_fds[card_index];
	struct message message = { 0 };
	uint64_t result;

	if (!receive(fd, &message))
		return false;
	result = carry_out(proxy, &proxy->bench->cards[card_index], &message);
	for (size_t i = 0; i < message.fd_count; i++)
		close(message.fds[i]);
	return message.header.command == MEMORY_MAP || message.header.command == INTERRUPT_FDS ||
	       reply(fd, result);
}
