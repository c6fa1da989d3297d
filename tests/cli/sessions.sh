#!/bin/sh
# Golden transcripts of the stepper and the REPL. The first line of an .in file has the arguments,
# and the rest is typed. Usage: sessions.sh LIOFS [--update]
# SESSIONS_LEFT_OUT names those not to run.
set -u
. tests/tally.sh
unset CLICOLOR_FORCE FORCE_COLOR
for input in tests/golden/sessions/*.in; do
    case " ${SESSIONS_LEFT_OUT:-} " in *" $(basename "$input" .in) "*) continue ;; esac
    read -r _ arguments <"$input"
    # shellcheck disable=SC2086 # a list of words
    transcript=$(set -f && tail -n +2 "$input" | "$1" $arguments --echo 2>&1 || echo "exit status $?")
    transcript=$(printf '%s\n' "$transcript" | tr -d '\r') # Windows ends its lines with CR LF
    [ "${2:-}" != --update ] || printf '%s\n' "$transcript" >"${input%.in}.out"
    if printf '%s\n' "$transcript" | diff -u "${input%.in}.out" -; then
        pass
    else
        fail
    fi
done
finish
