/* SPDX-License-Identifier: MIT */
#ifndef TALLY_CANOPEN_EDS_H
#define TALLY_CANOPEN_EDS_H

#include <stdio.h>

#include "fieldbus/canopen/engine/station.h"

/* Writes the station's electronic data sheet, after CiA 306. It holds for any node-ID. */
int eds_write(const struct station *station, FILE *file);

#endif
