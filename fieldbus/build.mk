# SPDX-License-Identifier: MIT
# The client comes first, since the others are built on it.

include fieldbus/client/build.mk
include $(filter-out fieldbus/client/build.mk,$(wildcard fieldbus/*/build.mk))
