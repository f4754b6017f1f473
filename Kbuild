# SPDX-License-Identifier: GPL-2.0-only
obj-m := tally.o
ccflags-y := -include $(src)/kernel/compat.h

tally-y := $(addprefix kernel/, \
	module.o platform.o core.o blocks.o health.o sysfs.o channel.o \
	ring.o timeline.o events.o params.o params-file.o params-text.o signals.o pins.o \
	params-counter.o params-outputs.o measure.o velocity.o \
	params-pulse.o waveform.o pulse.o params-io.o params-sampler.o timer.o watchdog.o \
	params-encoder.o encoder.o encoder-link.o encoder-attrs.o encoder-memory.o \
	endat.o endat-identify.o sincos.o \
	params-motion.o params-step.o motion.o \
	counter.o counter-encoder.o counter-count.o counter-signal.o pwm.o gpio.o ptp.o ptp-pins.o \
	iio.o iio-events.o iio-samples.o sample-buffer.o scan.o)
tally-$(CONFIG_PCI) += kernel/pci.o
