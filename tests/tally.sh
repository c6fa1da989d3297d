# shellcheck shell=sh
# Counts the checks of a test script. A script that made none has failed.
passed=0 failed=0

pass() {
    passed=$((passed + 1))
}

fail() {
    failed=$((failed + 1))
}

finish() {
    echo "$0: $passed passed, $failed failed"
    [ "$failed" = 0 ] && [ "$passed" != 0 ]
}
