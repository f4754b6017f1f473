# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for tallyctl, which itself knows what may come next.

_tallyctl() {
	local line=${COMP_LINE:0:COMP_POINT} words offers
	# COMP_WORDS would split NAME=VALUE. Without -r, an escaped space stays in its word.
	# shellcheck disable=SC2162
	read -a words <<<"$line"
	[[ $line != *[^\\][[:space:]] ]] || words+=("")
	mapfile -t offers < <("${1/#\~/$HOME}" --complete "${words[@]:1}" 2>/dev/null)

	COMPREPLY=()
	if [[ ${offers[0]-} == "<files>" ]]; then
		compopt -o default 2>/dev/null
		return 0
	fi
	# The shell replaces only $2, the part of the word after its last "=".
	local kept=${words[-1]%"$2"}
	COMPREPLY=("${offers[@]#"$kept"}")
	[[ ${offers[0]-} != *[.=] ]] || compopt -o nospace 2>/dev/null
	return 0
}

complete -F _tallyctl tallyctl
