#!/usr/bin/env bash
# Golden transcripts of the stepper and the REPL. The first line of an .in file has the arguments,
# and the rest is typed. Usage: sessions.sh LIOFS [--update]
set -u
. tests/tally.sh
unset CLICOLOR_FORCE FORCE_COLOR
for input in tests/golden/sessions/*.in; do
    read -r -a arguments <"$input"
    transcript=$(tail -n +2 "$input" | "$1" "${arguments[@]:1}" --echo 2>&1 || echo "exit status $?")
    [[ ${2:-} != --update ]] || echo "$transcript" >"${input%.in}.out"
    if diff -u "${input%.in}.out" - <<<"$transcript"; then
        pass
    else
        fail
    fi
done
finish
