# SPDX-License-Identifier: MIT
# The modules that these tests drive.

TEST_MODELS := card card-1 card-8 counter encoder meter motion pulse
TEST_PREREQUISITES += $(TEST_MODELS:%=$(BUILD)/model/tally_%/libmodel.so)
