// SPDX-License-Identifier: MIT
/* Why the driver is not loaded, or has not taken a card. */
#include <fnmatch.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>

#include "lib/text.h"
#include "tools/doctor/doctor.h"

#define KERNEL_LOG_READ_ALL 3
#define KERNEL_LOG_SIZE 10

static const struct {
	const char *bus;
	const char *pattern;
} aliases[] = {
	{ "pci", "pci:v00001AF4d000010F0*" },
	{ "platform", "of:N*T*Ctallycard,tally" },
	{ "platform", "of:N*T*Ctallycard,tallyC*" },
	{ "platform", "platform:tally" },
};

static bool exists(const char *path)
{
	return access(path, F_OK) == 0;
}

static char *module_file(const char *release, const char *name, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "/lib/modules/%s/%s", release, name);
	return path;
}

/* Both of depmod's lists begin each line with a module's path. */
static bool is_listed(const char *release, const char *list, const char *file)
{
	CLEANUP(free) char *line = NULL;
	char path[PATH_MAX];
	FILE *stream = fopen(module_file(release, list, path), "re");
	bool found = false;
	size_t size;

	while (stream && !found && getline(&line, &size, stream) > 0) {
		line[strcspn(line, ":")] = '\0';
		found = strstr(line, file) != NULL;
	}
	if (stream)
		fclose(stream);
	return found;
}

static bool has_counter_subsystem(const char *release)
{
	return exists("/sys/bus/counter") || is_listed(release, "modules.dep", "/counter.ko") ||
	       is_listed(release, "modules.builtin", "/counter.ko");
}

static bool demands_signatures(void)
{
	char text[TALLY_TEXT_SIZE];

	if (strcmp(first_line("/sys/module/module/parameters/sig_enforce", text), "Y") == 0)
		return true;
	return *first_line("/sys/kernel/security/lockdown", text) && !strstr(text, "[none]");
}

static void explain_absent_module(struct doctor *doctor, const char *release)
{
	char remedy[TALLY_TEXT_SIZE] = "";
	char path[PATH_MAX];

	finding(doctor, "driver",
		"in Tallycard's sources, run \"make -C /lib/modules/$(uname -r)/build M=$PWD "
		"modules modules_install\" and \"depmod\" as root",
		"The module tally is not installed for Linux %s.", release);
	text_append(remedy, "apt install linux-headers-%s", release);
	if (!exists(module_file(release, "build/Makefile", path)))
		finding(doctor, "headers", remedy,
			"The headers of Linux %s are missing, so no module can be built for it.",
			release);
}

void examine_driver(struct doctor *doctor)
{
	struct utsname system;

	if (exists("/sys/module/tally")) {
		finding(doctor, "driver", NULL, "The driver tally is loaded.");
		return;
	}
	uname(&system);
	if (!is_listed(system.release, "modules.dep", "/tally.ko"))
		explain_absent_module(doctor, system.release);
	else if (demands_signatures())
		finding(doctor, "signature",
			"if \"modprobe tally\" says that a key was rejected, sign the modules tally "
			"and counter with the kernel's sign-file, enrol the key with \"mokutil "
			"--import\", and reboot",
			"The driver tally is not loaded, and this kernel refuses modules without a "
			"signature that it trusts.");
	else
		finding(doctor, "driver", "run \"modprobe tally\" as root",
			"The driver tally is installed, but not loaded.");
	if (!has_counter_subsystem(system.release))
		finding(doctor, "counter",
			"use a kernel with CONFIG_COUNTER, or build drivers/counter from this "
			"kernel's source as a module",
			"Linux %s has no counter subsystem, which the driver needs.",
			system.release);
}

/* The driver's last words on a device, but for the kernel's own "probe failed". Often root's only.
 */
static char *last_complaint(const char *device, char text[TALLY_TEXT_SIZE])
{
	int size = klogctl(KERNEL_LOG_SIZE, NULL, 0);
	CLEANUP(free) char *log = size > 0 ? must(calloc(1, size + 1)) : NULL;
	char prefix[TALLY_TEXT_SIZE] = "";

	*text = '\0';
	if (!log || klogctl(KERNEL_LOG_READ_ALL, log, size) < 0)
		return text;
	text_append(prefix, "tally %s: ", device);
	for (const char *at = log; (at = strstr(at, prefix));) {
		at += strlen(prefix);
		if (strncmp(at, "probe with", strlen("probe with")) != 0)
			snprintf(text, TALLY_TEXT_SIZE, "%.*s", (int)strcspn(at, "\n"), at);
	}
	return text;
}

static void examine_device(struct doctor *doctor, const char *bus, const char *folder)
{
	const char *device = strrchr(folder, '/') + 1;
	char remedy[TALLY_TEXT_SIZE] = "";
	char text[TALLY_TEXT_SIZE] = "";
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/driver", folder);
	if (readlink(path, text, sizeof(text) - 1) > 0) {
		const char *driver = basename(text);

		text_append(remedy,
			    "as root, write %s to %s/driver/unbind and then to "
			    "/sys/bus/%s/drivers/tally/bind",
			    device, folder, bus);
		finding(doctor, "card", strcmp(driver, "tally") == 0 ? NULL : remedy,
			"The card at %s has the driver %s.", device, driver);
	} else if (!exists("/sys/module/tally")) {
		finding(doctor, "card", "load the driver", "The card at %s has no driver.", device);
	} else {
		text_append(remedy,
			    "as root, write %s to /sys/bus/%s/drivers/tally/bind; if that "
			    "fails, \"dmesg\" says why",
			    device, bus);
		last_complaint(device, text);
		finding(doctor, "card", remedy, "The card at %s has no driver.%s%s", device,
			*text ? " The driver's last message on it: " : "", text);
	}
}

/* Returns whether there was any. */
static bool examine_matches(struct doctor *doctor, const char *bus, const char *pattern)
{
	char text[TALLY_TEXT_SIZE];
	char path[PATH_MAX];
	glob_t files = { 0 };
	bool found = false;

	snprintf(path, sizeof(path), "/sys/bus/%s/devices/*/modalias", bus);
	glob(path, 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		if (fnmatch(pattern, first_line(files.gl_pathv[i], text), 0) != 0)
			continue;
		examine_device(doctor, bus, dirname(files.gl_pathv[i]));
		found = true;
	}
	globfree(&files);
	return found;
}

void examine_bus(struct doctor *doctor)
{
	CLEANUP(tally_serials_free) char **serials = NULL;
	bool found = false;

	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++)
		found |= examine_matches(doctor, aliases[i].bus, aliases[i].pattern);
	/* A card with another ID shows only once the driver has it. */
	if (!found && tally_card_list_serials(&serials) <= 0)
		finding(doctor, "card",
			"check its seat and power, and that its FPGA is configured before the host "
			"boots; then, as root, write 1 to /sys/bus/pci/rescan, or on an SoC apply its "
			"overlay",
			"There is no Tallycard on the PCI bus or in the device tree.");
}
