# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# shellcheck source=scripts/private-apt.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/private-apt.sh"

# Packs the tar archive on standard input as the image $1. It is stored as it is, since the guest's
# emulated processor is slow to decompress.
pack_image() {
	mksquashfs - "$1" -tar -noappend -quiet -no-progress -no-xattrs -noI -noD -noF -no-fragments \
		-b 16K
}

# mmdebstrap's own last resort, fakechroot, cannot install systemd.
bootstrap() {
	if ((EUID == 0)); then
		mmdebstrap --mode=root "$@"
	elif grep -qs "^$(id -un):" /etc/subuid && unshare --map-root-user true 2>/dev/null; then
		mmdebstrap --mode=unshare "$@"
	elif command -v sudo >/dev/null; then
		sudo mmdebstrap --mode=root "$@"
	else
		echo "making the guest needs user namespaces and a range in /etc/subuid, or sudo" >&2
		return 1
	fi
}

# Makes $1, a squashfs of the host's Debian release. The other arguments are for mmdebstrap.
debian_image() {
	local image=$1 proxies=() setting sources

	shift
	sources=$(debian_sources)
	# mmdebstrap does not read the host's apt settings.
	while read -r setting; do
		proxies+=("--aptopt=$setting")
	done < <(apt-config dump | grep -iE '^Acquire::https?::Proxy')

	# shellcheck disable=SC2016 # the hook's shell expands $1
	bootstrap --format=tar "${proxies[@]}" "$@" \
		--customize-hook='rm -f "$1"/etc/apt/apt.conf.d/99mmdebstrap "$1"/etc/resolv.conf' \
		"$debian_codename" - - <<<"$sources" | pack_image "$image.new"
	mv "$image.new" "$image"
}
