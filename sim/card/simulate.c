// SPDX-License-Identifier: MIT
#include "card/simulate.h"

#include <poll.h>
#include <string.h>

#include "bench/server.h"
#include "card/pace.h"
#include "card/proxy.h"

/* How long the guest may have to wait for an answer while the simulation is behind. */
#define SLICE_NS 100000
#define BATCH_TICKS 16
/* The sleep of a simulation that has caught up, and the most that it may get ahead. */
#define NAP_NS 1000000

enum {
	POLL_BENCH,
	POLL_QTEST,
	POLL_CARDS
};

/* Returns the lag that remains. */
static int64_t catch_up(struct bench *bench, struct pace *pace)
{
	uint64_t start = monotonic_ns();

	for (uint64_t now = start;; now = monotonic_ns()) {
		int64_t lag = pace_lag_ns(pace, bench->now, now);
		uint64_t due = lag > 0 ? (uint64_t)lag * bench->clock_hz / NS_PER_S : 0;

		if (due == 0)
			return lag < 0 ? lag : 0;
		if (now - start > SLICE_NS)
			return lag;
		bench_run(bench, due < BATCH_TICKS ? due : BATCH_TICKS);
	}
}

static bool serve(const struct pollfd *polled, struct proxy *proxy, struct server *server)
{
	if (polled[POLL_QTEST].revents && !proxy_take_acknowledgements(proxy))
		return false;
	for (unsigned int i = 0; i < proxy->bench->card_count; i++)
		if (polled[POLL_CARDS + i].revents && !proxy_serve(proxy, i))
			return false;
	if ((polled[POLL_BENCH].revents & ~POLLOUT) && !server_receive(server))
		return false;
	proxy_send_interrupts(proxy);
	return server_transmit(server);
}

/*
 * The clock stands until the guest touches a register or the bench, since nobody could see it run
 * and it would take the processor from the boot. Returns false if the guest has gone.
 */
static bool await_first_use(struct pollfd *polled, struct proxy *proxy, struct server *server)
{
	uint64_t power_on = proxy->bench->now;

	do {
		ppoll(polled, POLL_CARDS + proxy->bench->card_count, NULL, NULL);
		if (!serve(polled, proxy, server))
			return false;
	} while (proxy->bench->now == power_on && !polled[POLL_BENCH].revents);
	return true;
}

/* Returns false if the guest has gone. */
static bool await_release(struct pollfd *polled, struct proxy *proxy, struct server *server)
{
	for (unsigned int i = 0; i < proxy->bench->card_count; i++)
		polled[POLL_CARDS + i].events = POLLIN;
	while (proxy->bench->is_held) {
		polled[POLL_BENCH].events = POLLIN | (server->outgoing.size ? POLLOUT : 0);
		ppoll(polled, POLL_CARDS + proxy->bench->card_count, NULL, NULL);
		if (!serve(polled, proxy, server))
			return false;
	}
	return true;
}

void simulate(const struct card_sockets *sockets, unsigned int card_count, uint32_t clock_hz)
{
	struct bench *bench = bench_new(card_count, clock_hz);
	struct proxy proxy = { .bench = bench, .qtest_fd = sockets->qtest };
	struct server server = { .bench = bench, .fd = sockets->bench };
	struct pollfd polled[POLL_CARDS + MAX_CARDS] = {
		[POLL_BENCH] = { .fd = sockets->bench, .events = POLLIN },
		[POLL_QTEST] = { .fd = sockets->qtest, .events = POLLIN },
	};
	struct pace pace;
	int64_t lag = 0;

	memcpy(proxy.card_fds, sockets->cards, sizeof(proxy.card_fds));
	for (unsigned int i = 0; i < card_count; i++)
		polled[POLL_CARDS + i] =
			(struct pollfd){ .fd = sockets->cards[i], .events = POLLIN };
	if (!await_first_use(polled, &proxy, &server))
		return;
	pace_start(&pace, clock_hz, 0, monotonic_ns());

	do {
		struct timespec timeout = { 0 };
		bool too_early;

		if (bench->is_held) {
			if (!await_release(polled, &proxy, &server))
				return;
			pace_start(&pace, clock_hz, bench->now, monotonic_ns());
			lag = 0;
		}

		/* Register accesses take ticks, so a burst of them has to be slowed down. */
		too_early = lag < -NAP_NS;
		timeout.tv_nsec = lag > 0 ? 0 : NAP_NS;
		polled[POLL_BENCH].events = POLLIN | (server.outgoing.size ? POLLOUT : 0);
		for (unsigned int i = 0; i < card_count; i++)
			polled[POLL_CARDS + i].events = too_early ? 0 : POLLIN;
		ppoll(polled, POLL_CARDS + card_count, &timeout, NULL);
		lag = catch_up(bench, &pace);
	} while (serve(polled, &proxy, &server));
}
