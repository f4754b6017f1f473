/* SPDX-License-Identifier: MIT */
#ifndef TALLY_REFERENCE_H
#define TALLY_REFERENCE_H

#include "daemon/protocol.h"
#include "lib/schema.h"

#define GENERATED_MARK "<!-- Generated from lib/schema-*.c by \"make reference\". Do not edit. -->"

void print_parameter_page(void);
void print_interfaces(void);
void print_manual(void);

#endif
