// SPDX-License-Identifier: MIT
/* What a stored set may be called. tallyctl checks that too, before it talks to tallyd. */
#include <errno.h>

#include "daemon/store.h"

#define ALPHANUMERICS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

int store_check_name(const char *name, struct tally_problems *problems)
{
	size_t length = strspn(name, ALPHANUMERICS "._-");

	if (strspn(name, ALPHANUMERICS) && !name[length] && length <= STORE_NAME_MAX)
		return 0;
	return REFUSE(NOWHERE(problems), -EINVAL,
		      "\"%.200s\" cannot name a set: use up to %d of A-Z, a-z, 0-9, \".\", \"_\" "
		      "and \"-\", and begin with a letter or a digit",
		      name, STORE_NAME_MAX);
}
