#!/usr/bin/env bash
# For each variant and mutant, the tests and the time that `liofs fuzz` takes to its first leak,
# shrinking included. It fails unless each is either found or listed as harmless in docs/leaks.md.
# Usage: mutants.sh LIOFS [TESTS [SEED]]
set -u
liofs=$1 tests=${2:-200000} seed=${3:-1}
status=0

is_harmless() {
    sed -n '/^### Harmless/,/^## /p' docs/leaks.md | grep -q "^|[^|]*\`$1\`"
}

printf '%-27s %-11s %7s %8s %6s\n' variant 'leak in' tests seconds lines
for variant in $("$liofs" rules | awk '/^Variants/ { listed = 1 } listed && /^  [a-z]/ { print $1 }'); do
    found=
    for mode in sequential concurrent; do
        options=(--variant "$variant" --seed "$seed" --tests "$tests" "--$mode")
        start=${EPOCHREALTIME//[.,]/}
        program=$("$liofs" fuzz "${options[@]}" 2>/dev/null)
        case $? in
        0) continue ;;
        1) found=$mode ;;
        *) exit 2 ;;
        esac
        elapsed=$((${EPOCHREALTIME//[.,]/} - start))
        count=${program#*by test }
        printf '%-27s %-11s %7d %5d.%02d %6d\n' "$variant" "$mode" "${count%% *}" \
            $((elapsed / 1000000)) $((elapsed / 10000 % 100)) "$(grep -c '^[^-]' <<<"$program")"
        break
    done
    if [[ -n $found ]] && is_harmless "$variant"; then
        echo "  but docs/leaks.md calls it harmless"
        status=1
    elif [[ -z $found ]] && is_harmless "$variant"; then
        printf '%-27s %-11s %7d  harmless: see docs/leaks.md\n' "$variant" none $((2 * tests))
    elif [[ -z $found ]]; then
        printf '%-27s %-11s %7d  NOT FOUND, and not documented as harmless\n' "$variant" none $((2 * tests))
        status=1
    fi
done
exit $status
