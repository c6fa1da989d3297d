#!/usr/bin/env bash
# For each variant and mutant, the tests and the time that `liofs fuzz` takes to its first leak,
# shrinking included. It fails unless each is either found or listed as harmless in docs/leaks.md.
# Those that are listed get TESTS tests; the others get as many as they need, up to MOST_TESTS.
# Usage: mutants.sh LIOFS [TESTS [SEED]]
set -u
liofs=$1 tests=${2:-200000} seed=${3:-1}
readonly MOST_TESTS=1000000
status=0

is_harmless() {
    sed -n '/^### Harmless/,/^## /p' docs/leaks.md | grep -q "^|[^|]*\`${1/#no-check-*-clr/no-check-…-clr}\`"
}

printf '%-34s %-11s %7s %8s %6s\n' variant 'leak in' tests seconds lines
for variant in $("$liofs" rules | awk '/^Variants/ { listed = 1 } listed && /^  [a-z]/ { print $1 }'); do
    allowed=$MOST_TESTS
    is_harmless "$variant" && allowed=$tests
    start=${EPOCHREALTIME//[.,]/}
    program=$("$liofs" fuzz --variant "$variant" --seed "$seed" --tests "$allowed" 2>/dev/null)
    found=$?
    elapsed=$((${EPOCHREALTIME//[.,]/} - start))
    if ((found > 1)); then
        echo "$variant: liofs fuzz exited with status $found"
        exit 2
    elif ((found)); then
        count=${program#*by test } kind=sequential
        grep -Eq 'forkLIO|lFork' <<<"$(grep -v '^--' <<<"$program")" && kind=concurrent
        printf '%-34s %-11s %7d %5d.%02d %6d\n' "$variant" "$kind" "${count%% *}" \
            $((elapsed / 1000000)) $((elapsed / 10000 % 100)) "$(grep -c '^[^-]' <<<"$program")"
        if is_harmless "$variant"; then
            echo "  but docs/leaks.md calls it harmless"
            status=1
        fi
    elif is_harmless "$variant"; then
        printf '%-34s %-11s %7d  harmless: see docs/leaks.md\n' "$variant" none "$allowed"
    else
        printf '%-34s %-11s %7d  NOT FOUND, and not documented as harmless\n' "$variant" none "$allowed"
        status=1
    fi
done
exit $status
