# SPDX-License-Identifier: MIT
# shellcheck shell=bash

# Prints the files of the modules $2... of the kernel in the folder $1, each after those it needs.
module_files() {
	local linux

	linux=$(realpath "$1")
	shift
	modprobe --config /dev/null --dirname "$linux/kmod" --set-version "$(<"$linux/release")" \
		--show-depends --all "$@" | awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

# Unpacks the module $1 as $2, since the guest's emulated processor would be slow to.
unpack_module() {
	xz --decompress --force --stdout "$1" >"$2"
}

PATH=$PATH:/usr/sbin:/sbin
