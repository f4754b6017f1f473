// SPDX-License-Identifier: MIT
#include "launch/qemu.h"

#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <x86intrin.h>

#include "common/frame.h"
#include "common/util.h"

#define MEMORY "1024M"
#define TSC_INTERVAL_US 100000
#define TSC_READINGS 20

/* With programs at fixed addresses, QEMU translates their code once and not on every run. */
#define FOR_SPEED \
	"norandmaps init_on_alloc=0 mitigations=off audit=0 cryptomgr.notests security=none"
/* With one processor, preemption is what lets a race show. */
#define KERNEL_OPTIONS \
	"console=ttyS0 quiet panic=-1 tsc=reliable preempt=full log_buf_len=1M systemd.show_status=error " FOR_SPEED

struct command_line {
	const char *words[96];
	size_t count;
};

struct instant {
	uint64_t tsc, ns;
};

static void add(struct command_line *line, const char *option, const char *value)
{
	line->words[line->count++] = option;
	if (value)
		line->words[line->count++] = value;
}

static int inherited(int fd)
{
	fcntl(fd, F_SETFD, 0);
	return fd;
}

/* QEMU's option syntax doubles a comma. */
static char *escaped(const char *text)
{
	char *result = allocate(2 * strlen(text) + 1), *next = result;

	for (; *text; text++) {
		*next++ = *text;
		if (*text == ',')
			*next++ = ',';
	}
	return result;
}

/* The tightest of several readings, since the host may preempt us between the two clocks. */
static struct instant read_clocks(void)
{
	uint64_t best_spread = UINT64_MAX;
	struct instant best = { 0 };

	for (int i = 0; i < TSC_READINGS; i++) {
		uint64_t before = __rdtsc(), ns = monotonic_ns(), spread = __rdtsc() - before;

		if (spread < best_spread) {
			best_spread = spread;
			best = (struct instant){ before + spread / 2, ns };
		}
	}
	return best;
}

/* The guest's TSC is the host's. Left to calibrate it on a busy host, the guest often hangs. */
static uint64_t measure_tsc_khz(void)
{
	struct instant start = read_clocks(), end;

	usleep(TSC_INTERVAL_US);
	end = read_clocks();
	return (uint128)(end.tsc - start.tsc) * 1000000 / (end.ns - start.ns);
}

static void add_machine(struct command_line *line)
{
	/* q35 crashes QEMU 10 when it has a proxy device. */
	add(line, "-M", "microvm,pcie=on,rtc=on,memory-backend=memory");
	add(line, "-object", "memory-backend-memfd,id=memory,share=on,size=" MEMORY);
	add(line, "-m", MEMORY);
	add(line, "-accel", "tcg");
	/* The proxy device cannot take accesses from two processors at once. */
	add(line, "-smp", "1");
	add(line, "-nodefaults", NULL);
	add(line, "-no-user-config", NULL);
	add(line, "-no-reboot", NULL);
	add(line, "-display", "none");
	add(line, "-serial", "stdio");
	add(line, "-device", "virtio-rng-device");
}

static void add_disk(struct command_line *line, const char *name)
{
	add(line, "-drive",
	    formatted("id=%s,file=%s.squashfs,format=raw,if=none,readonly=on", name, name));
	add(line, "-device", formatted("virtio-blk-device,drive=%s,serial=%s", name, name));
}

static void add_port(struct command_line *line, const char *name, int fd)
{
	add(line, "-chardev", formatted("socket,id=%s,fd=%d", name, inherited(fd)));
	add(line, "-device", formatted("virtserialport,chardev=%s,name=%s", name, name));
}

static void add_share(struct command_line *line, const char *folder)
{
	char *path = escaped(folder);

	add(line, "-fsdev",
	    formatted("local,id=share,path=%s,security_model=none,multidevs=remap", path));
	add(line, "-device", "virtio-9p-device,fsdev=share,mount_tag=share");
	free(path);
}

void exec_qemu(const struct options *options, const char *guest_folder,
	       const struct card_sockets *sockets, int command_socket)
{
	struct command_line line = { .words = { "qemu-system-x86_64" }, .count = 1 };

	if (chdir(guest_folder) < 0)
		err(EXIT_FAILURE, "%s", guest_folder);

	add_machine(&line);
	add(&line, "-kernel", "vmlinux");
	add(&line, "-initrd", "initramfs.cpio");
	add(&line, "-append",
	    formatted(KERNEL_OPTIONS " tsc_early_khz=%" PRIu64 "%s", measure_tsc_khz(),
		      options->share ? " share=yes" : ""));
	add_disk(&line, "debian");
	add_disk(&line, "project");
	if (options->share)
		add_share(&line, options->share);

	add(&line, "-device", "virtio-serial-device,max_ports=3");
	add_port(&line, COMMAND_PORT, command_socket);
	add_port(&line, BENCH_PORT, sockets->bench);

	add(&line, "-chardev", formatted("socket,id=qtest,fd=%d", inherited(sockets->qtest)));
	add(&line, "-object", "qtest,id=msi,chardev=qtest,log=/dev/null");
	for (unsigned int i = 0; i < options->card_count; i++)
		add(&line, "-device",
		    formatted("x-pci-proxy-dev,id=card%u,fd=%d", i, inherited(sockets->cards[i])));

	execvp(line.words[0], (char **)line.words);
	err(EXIT_FAILURE, "cannot run %s", line.words[0]);
}
