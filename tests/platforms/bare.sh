#!/usr/bin/env bash
# Builds, installs and tests with no GNU binutils or coreutils, and no bash: the PATH has BusyBox,
# make and clang, and at first nothing else. Usage: bare.sh BUILD
# shellcheck disable=SC2016 # the commands are quoted for the shell that runs them
# shellcheck source=tests/cli/harness.sh
mkdir -p "$1"
build=$(realpath "$1")
. tests/cli/harness.sh
export root build scratch

mkdir tools
for applet in $(busybox --list); do
    [[ $applet == timeout || $applet == ar ]] || ln -s "$(command -v busybox)" "tools/$applet"
done
add_tools() {
    for tool; do
        ln -s "$(command -v "$tool")" tools/
    done
}
add_tools make clang ld.lld

bare() {
    env -i PATH="$scratch/tools" HOME="$scratch" make -C "$root" -j2 SHELL="$scratch/tools/sh" BUILD="$build" \
        CC=clang CFLAGS=-O0 LDFLAGS=-fuse-ld=lld 'PREFIX=~/.local' "$@"
}
link_example() {
    clang -fuse-ld=lld examples/own-lattice/compartments.c -I.local/include -L.local/lib -lliofs-cli -lliofs -o own &&
        ./own lattice compartments
}
export -f bare link_example

rm -f "$build"/*.a
expect 0 'Skipped installing the libraries' 'bare install'
expect 0 'output at L: 42' '.local/bin/liofs examples/poison-pill-cured.lio'
expect 2 'needs a working ar' 'bare libraries'
expect 0 'sessions.sh: ' 'bare test-golden'
expect 0 'Skipped tests/cli/commands.sh' 'bare test-cli test-limits test-docs'

add_tools llvm-ar
expect 0 'Skipped hiding' 'bare install'
expect 0 'labels: 12' link_example

add_tools llvm-objcopy
rm -f "$build"/*.a
expect 0 'labels: 12' 'bare install && link_example'
expect 1 '' 'llvm-nm -g --defined-only .local/lib/*.a | awk "NF == 3" | grep -v " liofs_"'
expect 0 '' 'bare uninstall && ! find .local -type f | grep .'
finish
