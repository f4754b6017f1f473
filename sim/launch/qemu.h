/* SPDX-License-Identifier: MIT */
#ifndef SIM_QEMU_H
#define SIM_QEMU_H

#include "card/simulate.h"
#include "launch/options.h"

/* Becomes QEMU, with the guest in the given folder and its console on standard output. */
_Noreturn void exec_qemu(const struct options *options, const char *guest_folder,
			 const struct card_sockets *sockets, int command_socket);

#endif
