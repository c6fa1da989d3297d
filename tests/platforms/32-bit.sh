#!/usr/bin/env bash
# A 32-bit installation: its command passes the golden tests, and its archives link. QEMU runs them,
# since not every kernel will. Usage: 32-bit.sh PREFIX/bin/liofs GOLDEN_PROGRAM...
# shellcheck disable=SC2016 # the commands are quoted for the shell that runs them
# shellcheck source=tests/cli/harness.sh
prefix=$(realpath "${1%/bin/*}")
. tests/cli/harness.sh
export root prefix goldens=${*:2}

expect 0 ' 0 failed' 'cd "$root" && qemu-i386 "$prefix/bin/liofs" test --exact $goldens | grep -v "^ok "'
expect 0 '' 'gcc -m32 examples/own-lattice/compartments.c -I"$prefix/include" -L"$prefix/lib" -lliofs-cli -lliofs -o own'
expect 1 'does not flow to @[TopSecret Nato]' 'qemu-i386 ./own examples/own-lattice/briefing.mls'
expect 0 ' T liofs_new' 'nm -g --defined-only "$prefix"/lib/*.a | awk "NF == 3" | tee symbols && ! grep -v " liofs_" symbols'
finish
