# shellcheck shell=bash
# Counts the checks of a test script. A script that made none has failed.
passed=0 failed=0

pass() {
    passed=$((passed + 1))
}

fail() {
    failed=$((failed + 1))
}

finish() {
    echo "$passed passed, $failed failed"
    [[ $failed == 0 && $passed != 0 ]]
}
