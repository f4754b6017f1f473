/* SPDX-License-Identifier: MIT */
/*
 * libtally-images makes channels of a Tallycard look like a PLC module: a program exchanges the
 * module's own bytes with it. It works through tallyd, so it needs root or the group tally.
 * docs/images.md is the manual.
 *
 * A function that fails returns a negative errno, and puts the reason into "message" unless that is
 * NULL. After a success the message is empty, or says why the module has refused a command in its
 * own way, with a status bit. An image belongs to one thread at a time.
 */
#ifndef TALLY_IMAGES_H
#define TALLY_IMAGES_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* Turck BL20-E-2CNT-2PWM. Index N has the counters and the pulse channels 2N and 2N + 1. */
#define TALLY_IMAGE_TURCK "turck"
/* The same with its user data high byte first, as on PROFIBUS. */
#define TALLY_IMAGE_TURCK_PROFIBUS "turck-profibus"
#define TALLY_IMAGE_TURCK_SIZE 24
#define TALLY_IMAGE_TURCK_PARAMETERS_SIZE 16
#define TALLY_IMAGE_TURCK_DIAGNOSTICS_SIZE 4

/* B&R X20CM1201. It has motion0, io0 to io7, and the counter that the index names. */
#define TALLY_IMAGE_X20CM1201 "x20cm1201"
#define TALLY_IMAGE_X20CM1201_SIZE 8
#define TALLY_IMAGE_X20CM1201_DIAGNOSTICS_SIZE 14

/* B&R X20DS1928. The index names an encoder port. An exchange is a message and its reply. */
#define TALLY_IMAGE_X20DS1928 "x20ds1928"

/* Holds the input or the diagnostics of any kind. */
#define TALLY_IMAGE_SIZE_MAX 24
#define TALLY_IMAGE_MESSAGE_SIZE 512

struct tally_image;

/*
 * Powers a module on: claims its channels, and replaces their settings. An X20DS1928 only sets its
 * port to EnDat. A NULL serial means the only card. The module keeps its non-volatile registers in
 * a file in the folder, which must exist, or with NULL forgets them when it is closed.
 *
 * EINVAL for an unknown kind, ENODEV or ENOTUNIQ if there is not exactly one such card, ENXIO if it
 * lacks a channel, EBUSY if one is in use, EACCES without permission, ENOTCONN without tallyd,
 * EBADMSG or EPROTONOSUPPORT for a file that is damaged or in a newer format.
 */
int tally_image_open(const char *kind, const char *serial, unsigned int index, const char *folder,
		     struct tally_image **image, char message[TALLY_IMAGE_MESSAGE_SIZE]);
/*
 * Stops the outputs and gives the channels back. It accepts NULL. If the program ends without this,
 * they go into their safe state.
 */
void tally_image_close(struct tally_image *image);
const char *tally_image_serial(const struct tally_image *image);

/*
 * One bus cycle: acts on the controller's output, and returns the size of the input that answers
 * it. EMSGSIZE for an output of the wrong size. ENOTCONN once tallyd has stopped or the card has
 * gone; then close the image, and open it anew.
 */
int tally_image_exchange(struct tally_image *image, const uint8_t *output, size_t size,
			 uint8_t input[TALLY_IMAGE_SIZE_MAX],
			 char message[TALLY_IMAGE_MESSAGE_SIZE]);
/* Gives the module a parameter block. ENOTSUP for a kind that has none. */
int tally_image_configure(struct tally_image *image, const uint8_t *parameters, size_t size,
			  char message[TALLY_IMAGE_MESSAGE_SIZE]);
/* Reads what the module reports outside the cycle, and returns its size. ENOTSUP likewise. */
int tally_image_diagnose(struct tally_image *image, uint8_t diagnostics[TALLY_IMAGE_SIZE_MAX],
			 char message[TALLY_IMAGE_MESSAGE_SIZE]);

/*
 * Turns a parameter block into the text of a parameter set: that of a new module whose output is
 * all zeros. It needs no card. Free the text with free(). EINVAL for a reserved value.
 */
int tally_image_describe(const char *kind, unsigned int index, const uint8_t *parameters,
			 size_t size, char **text, char message[TALLY_IMAGE_MESSAGE_SIZE]);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
