# shellcheck shell=bash
# What the shell tests share. They run in a scratch folder, with `liofs` on the PATH.

. tests/tally.sh
root=$PWD
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 2
ln -s "$root/examples" examples
unset NO_COLOR CLICOLOR_FORCE FORCE_COLOR

# expect STATUS TEXT COMMAND: the command exits with STATUS, and prints TEXT somewhere.
expect() {
    local output status
    output=$(bash -o pipefail -c "$3" 2>&1 </dev/null)
    status=$?
    if [[ $status == "$1" && $output == *"$2"* ]]; then
        pass
    else
        fail
        printf 'FAIL: %s\nexpected status %s and: %s\ngot status %s and:\n%.2000s\n\n' "$3" "$1" "$2" "$status" "$output"
    fi
}
