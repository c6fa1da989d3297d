#!/bin/sh
# Checks what docs/architecture.md promises of #include lines.
set -eu
standard='errno|signal|stdarg|stdbool|stddef|stdint|stdio|stdlib|string|time'
faults=$(grep -rn '^#include <' src include | grep -Ev "<(($standard)\.h|liofs/.*)>" || true)

allowed=liofs
for layer in base lattice syntax types core eval view explain run report embed imp leaks teach api; do
    allowed="$allowed|$layer"
    faults=$faults$(grep -rn '^#include "' "src/$layer" | grep -Ev "\"($allowed)/" || true)
done
faults=$faults$(grep -rn '^#include "' src/cli | grep -v '"cli/' || true)
faults=$faults$(grep -rn '^#include "' src/web | grep -Ev '"(cli|web)/' || true)

[ -z "$faults" ] || {
    printf 'These include a header that is not standard C, or is from a later layer:\n%s\n' "$faults"
    exit 1
}
