# SPDX-License-Identifier: MIT
# The base tree comes with the kernel's source, and the overlay must match the driver.

TEST_PREREQUISITES += $(LINUX_RELEASE) $(TALLY_MODULE)
