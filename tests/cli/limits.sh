#!/usr/bin/env bash
# A small stack and a small address space give results or refusals, never a crash. A sanitized
# build needs far more of both, so this is for the plain one. Usage: limits.sh LIOFS
# shellcheck source=tests/cli/harness.sh
. tests/cli/harness.sh

times() {
    awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'
}

# Each is nested almost as deeply as is allowed.
echo "main = output $(times 990 '(id ') 1 $(times 990 ')')" >calls.lio
echo "main = return $(times 990 '(1, ') 1 $(times 990 ')')" >pairs.lio
echo "main = $(times 495 'do { getLabel; ') return 1 $(times 495 '}')" >blocks.lio
echo "main = return $(times 330 '(let x = ') 1 $(times 330 ' in x)')" >lets.lio
echo "main = output (($(times 990 'id . ') id) 1)" >compose.lio
echo "$(times 140 'while x {') x := not x $(times 140 '}')" >loops.imp
ulimit -s 1024 -v 1000000
for program in *.lio *.imp; do
    for command in run check embed ni '--trace --max-steps 5000'; do
        expect 0 '' "liofs $command $program >/dev/null"
    done
done

printf 'f n = if n == 0 then 0 else 1 + f (n - 1)\nmain = output (f 1000000)\n' >deep.lio
printf 'f n = 1 + f n\nmain = output (f 1)\n' >endless.lio
expect 0 'output at L: 1000000' 'liofs deep.lio'
expect 3 "the system's limit" 'ulimit -v 50000; liofs endless.lio'
expect 2 'source size limit' 'liofs /dev/zero'
finish
