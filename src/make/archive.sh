#!/bin/sh
# Makes a library out of objects. Usage: archive.sh ARCHIVE OBJECT...
# The environment names the tools: LINKER, OBJCOPY and AR. Each may be several words.
# shellcheck disable=SC2086
set -eu
archive=$1 merged=${1%.a}.o
shift

is_elf() {
    [ "$(od -An -N4 -tx1 "$1" | tr -d ' ')" = 7f454c46 ]
}

# Merges the objects into one, in which every symbol but liofs_* is local.
hide_internals() {
    is_elf "$1" || return 1
    # The PC thunks of 32-bit x86 are in groups, of which a program keeps one copy. A local symbol
    # cannot refer to someone else's copy, so either the groups go or the thunks stay global.
    thunks=
    if ! $LINKER -r -nostdlib -Wl,--force-group-allocation -o "$merged" "$@" 2>/dev/null; then
        $LINKER -r -nostdlib -o "$merged" "$@" || return 1
        thunks='--keep-global-symbol=__x86.get_pc_thunk.*'
    fi
    for tool in "$OBJCOPY" llvm-objcopy; do
        $tool --wildcard --keep-global-symbol='liofs_*' ${thunks:+"$thunks"} "$merged" 2>/dev/null && return
    done
    return 1
}

if hide_internals "$@"; then
    set -- "$merged"
else
    echo "Skipped hiding the internal symbols of $archive: that needs ELF objects and objcopy." >&2
fi

# Objects from different folders can share a name, so they are appended (q), never replaced (r).
for tool in "$AR" llvm-ar; do
    rm -f "$archive"
    complaint=$($tool qcs "$archive" "$@" 2>&1) && exit
    cause=${cause:-$(printf '%s\n' "$complaint" | head -n 1)}
done
rm -f "$archive"
echo "Skipped $archive: that needs a working ar ($cause)." >&2
