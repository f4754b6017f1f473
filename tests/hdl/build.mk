# SPDX-License-Identifier: MIT
# The modules that these tests drive.

TEST_PREREQUISITES += $(patsubst %,$(BUILD)/model/%/libmodel.so,tally_card tally_counter tally_meter)
