#!/usr/bin/env bash
# `liofs fix`: what it prints, its patches, and the files that it replaces. Usage: fix.sh LIOFS
# shellcheck disable=SC2016 # the commands are for another shell
. tests/cli/harness.sh

stops='-- café\ninput s at H = 1\nmain = do\n  r <- newRefFI L "é"\n  t <- newRef L 0\n  n <- unlabel s\n  writeRefFI r ""\n  writeRef t n'
mended='-- café\ninput s at H = 1\nmain = do\n  r <- newRefFI H "é"\n  t <- newRef L 0\n  upgrade t H\n  n <- unlabel s\n  writeRefFI r ""\n  writeRef t n'
printf '%b\n' "$stops" >stops.lio
printf '%b\n' "$mended" >mended.lio
printf 'input s at H = 1\nmain = unlabel s >>= output\n' >leak.lio

expect 0 '' 'liofs fix stops.lio | cmp - mended.lio'
expect 0 '' 'liofs fix - <stops.lio | cmp - mended.lio'
expect 0 '' 'liofs fix mended.lio | cmp - mended.lio'
expect 0 '' 'liofs fix mended.lio --diff | cmp - /dev/null'
expect 0 '' 'liofs fix stops.lio --variant no-check-writeRef-fi --auto-upgrade | cmp - stops.lio'
expect 0 '"mended": true, "runs": true' 'liofs fix stops.lio --json'
expect 0 '"changed_lines": [4, 6], "reason": null' 'liofs fix stops.lio --json'
expect 0 '"mended": false, "runs": true' 'liofs fix mended.lio --json'
expect 0 'upgrade x H' 'printf "input h at H = False\nif h { x := 1 }\n" | liofs fix --imp -'
expect 1 'L would see 1 with s=1, and 0 with s=0' 'liofs fix leak.lio'
expect 1 'L would see 5 with s=5' 'liofs fix leak.lio --set s=5'
expect 1 '"source": null' 'liofs fix leak.lio --json'
expect 0 '' 'cp leak.lio kept.lio; liofs fix kept.lio --write; cmp kept.lio leak.lio'
expect 1 'does not end within the limits' 'echo "main = return () >> main" | liofs fix -'
expect 0 'main = delay' 'echo "main = delay 5000000" | liofs fix -'
expect 1 'too late' 'echo "main = delay 5000000 >> label H 1 >>= unlabel >> output 1" | liofs fix -'
expect 2 'error' 'echo "main = (" | liofs fix -'
expect 2 'standard input' 'liofs fix - --write <stops.lio'
expect 2 '--json' 'liofs fix stops.lio --diff --json'
expect 2 '--observer' 'liofs fix stops.lio --observer L'

expect 0 'upgrade t H' 'printf "continue\n" | liofs step stops.lio'
expect 1 '' 'liofs stops.lio --html page.html'
expect 0 'upgrade t H' 'cat page.html'
expect 0 'only on whole programs' 'printf "label H 1 >>= unlabel >>= output\n" | liofs repl'

# saved_by FILTER: the file is as FILTER saves it, both before and after.
saved_by() {
    bash -c "$1" <stops.lio >before
    bash -c "$1" <mended.lio >after
    expect 0 '' "cp before 'my file.lio'; liofs fix 'my file.lio' --write && cmp 'my file.lio' after # $1"
}

patches() {
    saved_by "$1"
    command -v patch >/dev/null || return 0
    expect 0 '' "cp before 'my file.lio'; liofs fix 'my file.lio' --diff >diff && patch --binary -F0 -p0 <diff && cmp 'my file.lio' after # $1"
}

patches cat
patches 'head -c -1'
patches 'sed "s/$/\r/"'
patches 'printf "\357\273\277"; cat'
patches 'sed "s/é/\xe9/"'
patches 'sed "1s/$/\r/"'
saved_by 'tr "\n" "\r"'
expect 2 'use --write' 'cp before old.lio; liofs fix old.lio --diff'
if command -v iconv >/dev/null; then
    saved_by 'printf "\377\376"; sed "s/$/\r/" | iconv -f UTF-8 -t UTF-16LE'
    saved_by 'iconv -f UTF-8 -t UTF-16BE'
    expect 2 'use --write' 'cp before wide.lio; liofs fix wide.lio --diff'
fi
finish
