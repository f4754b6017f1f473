# SPDX-License-Identifier: MIT
obj-m := counter.o
counter-y := counter-core.o counter-sysfs.o counter-chrdev.o
