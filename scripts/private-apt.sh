# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Lets any user fetch Debian packages from the host's apt sources, with package lists that are
# fresh however old the host's are, and without changing the host.

# shellcheck source=/dev/null
debian_codename=$(. /etc/os-release && echo "${VERSION_CODENAME-}")

# Points apt-get and apt-cache at new package lists in the folder $1. Any further arguments are
# architectures to list beside the host's. If other_release is set, they list that release instead.
use_private_apt() {
	local state

	mkdir -p "$1/lists/partial" "$1/cache"
	state=$(realpath "$1")
	cat >"$state/apt.conf" <<-EOF
		Dir::State::Lists "$state/lists";
		Dir::Cache "$state/cache";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
	EOF
	if (($# > 1)); then
		printf 'APT::Architectures:: "%s";\n' "$(dpkg --print-architecture)" "${@:2}" \
			>>"$state/apt.conf"
	fi
	apt_options=(-c "$state/apt.conf")

	# The host's hooks and other archives are none of our business.
	printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success \
		>>"$state/apt.conf"
	debian_sources >"$state/sources.list"
	if [[ ${other_release-} ]]; then
		sed -i -E "/-(updates|security) main\$/d; s/\S+ main\$/$other_release main/" \
			"$state/sources.list"
	fi
	apt_options+=(-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=/dev/null)
	apt-get "${apt_options[@]}" -qq update
}

# Prints the host's sources for its own release, its updates and its security fixes.
debian_sources() {
	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --no-release-info --format 'deb $(REPO_URI) $(RELEASE) main' \
		'Identifier: Packages' 'Component: main' |
		grep -E " ($debian_codename|stable|oldstable)(-updates|-security)? main\$" |
		grep -i debian | sort -u | grep . || {
		echo "apt has no source for Debian '$debian_codename'; this needs Debian 12 or 13" >&2
		return 1
	}
}

# Prints the dependency of the package $1 whose name matches $2.
dependency_of() {
	apt-cache "${apt_options[@]}" depends "$1" | sed -nE "s/^ *\|?Depends: ($2)\$/\1/p" | grep -m1 .
}

# Prints the header packages of the kernel series $1 in the flavour $2, newest first.
kernel_headers() {
	apt-cache "${apt_options[@]}" pkgnames "linux-headers-$1." |
		grep -E "^linux-headers-[^-]+(-[0-9]+)?-$2\$" | sort -rV
}

is_available() {
	[[ $(apt-get "${apt_options[@]}" -qq --print-uris download "$1" 2>/dev/null) ]]
}

version_of() {
	apt-cache "${apt_options[@]}" show --no-all-versions "$1" | sed -n 's/^Version: //p'
}

# Unpacks the packages $2... into the folder $1.
unpack_packages() {
	local destination=$1 downloads deb

	shift
	downloads=$(mktemp -d "$destination/downloads.XXXXXX")
	(cd "$downloads" && apt-get "${apt_options[@]}" -qq download "$@")
	for deb in "$downloads"/*.deb; do
		dpkg-deb -x "$deb" "$destination"
	done
	rm -r "$downloads"
}
