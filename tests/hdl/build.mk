# SPDX-License-Identifier: MIT
# The modules that these tests drive.

TEST_PREREQUISITES += $(patsubst %,$(BUILD)/model/tally_%/libmodel.so,card counter encoder meter pulse)
