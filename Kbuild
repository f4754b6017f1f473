# SPDX-License-Identifier: GPL-2.0-only
obj-m := tally.o

tally-y := $(addprefix kernel/, \
	core.o pci.o sysfs.o ring.o timeline.o \
	params.o params-file.o params-text.o signals.o \
	params-counter.o params-outputs.o params-pulse.o params-io.o measure.o \
	counter.o counter-count.o counter-signal.o \
	pwm.o events.o iio.o iio-events.o iio-samples.o sample-buffer.o)
