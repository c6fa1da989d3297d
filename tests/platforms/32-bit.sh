#!/usr/bin/env bash
# The archives of a 32-bit installation link. Usage: 32-bit.sh PREFIX/bin/liofs
# shellcheck disable=SC2016 # the commands are quoted for the shell that runs them
# shellcheck source=tests/cli/harness.sh
prefix=$(realpath "${1%/bin/*}")
. tests/cli/harness.sh
export prefix

expect 0 '' 'gcc -m32 examples/own-lattice/compartments.c -I"$prefix/include" -L"$prefix/lib" -lliofs-cli -lliofs -o own'
expect 1 'does not flow to @[TopSecret Nato]' './own examples/own-lattice/briefing.mls'
expect 0 ' T liofs_new' 'nm -g --defined-only "$prefix"/lib/*.a | awk "NF == 3" | tee symbols && ! grep -v " liofs_" symbols'
finish
