#!/usr/bin/env bash
# The script of action.yml, whose inputs arrive as INPUT_* variables. Each part runs
# even if one before it fails, so that every report arrives.
set -uo pipefail

failed=0

paths=()
while read -r path; do
	path=${path%$'\r'}
	[ -z "$path" ] || paths+=("$path")
done <<<"$INPUT_PATH"
[ ${#paths[@]} -gt 0 ] || paths=(.)

# A slip such as "yes" must not switch a check off without a word.
is_true() {
	case ${!1} in
	true | True | TRUE) return 0 ;;
	false | False | FALSE | "") return 1 ;;
	esac
	echo "::error title=dfac::${1#INPUT_} must be true or false"
	exit 2
}

# Prints the commit of the base. A checkout is shallow by default, and lacks it.
find_base() {
	git rev-parse --verify --quiet --end-of-options "$INPUT_BASE^{commit}" && return
	local fetch=(git fetch --quiet --no-tags)
	[ "$(git rev-parse --is-shallow-repository)" = false ] || fetch+=(--depth=1)
	"${fetch[@]}" -- origin "${INPUT_BASE#origin/}" && git rev-parse --verify --quiet FETCH_HEAD
}

# Returns what dfac diff does: 0 if no language changed, 1 if one did, 2 if it cannot tell.
compare() {
	local base
	if ! base=$(find_base); then
		echo "::warning title=dfac::The base revision cannot be found, so no language was compared."
		return 2
	fi
	# Diagnostics would come twice: the build annotates those of the working tree.
	dfac diff --base="$base" --format=markdown -- "${paths[@]}" >>"$GITHUB_STEP_SUMMARY" 2>/dev/null
	dfac diff --base="$base" --format=github -- "${paths[@]}"
}

# The first push of a branch has a base of zeros. The comparison goes before the
# build, whose outputs would count as new files.
if [[ $INPUT_BASE =~ [^0] ]]; then
	compare
	status=$?
	case $status in
	0) echo changed=false >>"$GITHUB_OUTPUT" ;;
	1) echo changed=true >>"$GITHUB_OUTPUT" ;;
	esac
	if is_true INPUT_FAIL_ON_CHANGE && [ $status -ne 0 ]; then
		echo "::error title=dfac::A language has changed or could not be compared, and fail-on-change is set."
		failed=1
	fi
fi

if [ -n "$INPUT_SARIF" ]; then
	dfac check --format=sarif -- "${paths[@]}" >"$INPUT_SARIF"
	[ $? -le 1 ] && [ -s "$INPUT_SARIF" ] || failed=1
fi

# A build checks its inputs too.
command=(check)
if [ -n "$INPUT_EMIT" ]; then
	command=(build --emit="${INPUT_EMIT// /}" --output="$INPUT_OUTPUT" --package="$INPUT_PACKAGE")
	if is_true INPUT_CHECK; then command+=(--check); fi
fi
if is_true INPUT_STRICT; then command+=(--strict); fi
dfac "${command[@]}" --format=github -- "${paths[@]}" || failed=1

exit $failed
