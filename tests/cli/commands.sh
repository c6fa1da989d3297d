#!/usr/bin/env bash
# The command line itself: arguments, exit statuses, streams and files. Usage: commands.sh LIOFS
# shellcheck disable=SC2016 # the commands are quoted for the shell that runs them
# shellcheck source=tests/cli/harness.sh
. tests/cli/harness.sh

printf 'input n at L = 1\nmain = unlabel n >>= output\n' >one.lio
printf 'main = output 1 >> main\n' >endless.lio
printf 'loop = loop\nmain = output 1 >> loop\n' >silent.lio

# Arguments
expect 0 'output at L: 1' 'liofs one.lio'
expect 0 'output at L: 7' 'liofs --set n=7 run one.lio'
expect 0 'output at L: 7' 'liofs run one.lio --set=n=7 --max-steps=100'
expect 0 'output at L: 1' 'liofs - <one.lio'
expect 0 '    5 output ' 'liofs --trace effects one.lio | grep -v return'
expect 0 'main :: LIO ()' 'liofs check one.lio'
expect 0 'Usage:' 'liofs --help'
expect 0 'liofs 0.' 'liofs --version'
expect 0 '(extension)' 'liofs rules | grep strictApp'
expect 0 'cur ⊑ o' 'liofs rules upgradeRef'
expect 0 'It leaks' 'liofs rules naive'
expect 2 'did you mean `upgradeRef`' 'liofs rules upgraderef'
expect 2 'did you mean `naive`' 'liofs --variant niave one.lio'
expect 2 'no program to run' 'liofs'
expect 2 'did you mean `--trace`' 'liofs --trce one.lio'
expect 2 'did you mean `check`' 'liofs chek one.lio'
expect 2 'takes [all|effects]' 'liofs --trace=some one.lio'
expect 2 'takes a whole number' 'liofs --max-steps -1 one.lio'
expect 2 'takes a whole number' 'liofs --max-steps 99999999999999999999 one.lio'
expect 2 'needs NAME=LITERAL' 'liofs one.lio --set'
expect 2 'takes no value' 'liofs --json=yes one.lio'
expect 2 'does not apply' 'liofs --update one.lio'
expect 2 'takes one program' 'liofs one.lio one.lio'
expect 2 'has no label `L`' 'liofs --lattice "A < B" one.lio'

# Exit statuses and streams
expect 1 'examples/log.lio:9:3: error: ' 'liofs examples/log.lio 2>&1 >/dev/null'
expect 1 '"status": "violation"' 'liofs --json examples/log.lio 2>/dev/null'
expect 0 'label: H' 'liofs --auto-upgrade examples/log.lio'
expect 1 'would leak' 'liofs --no-auto-upgrade examples/log-auto-upgrade.lio'
expect 3 '"steps": 0' 'liofs --max-steps 0 --json one.lio'
expect 2 'cannot read `absent.lio`' 'liofs absent.lio'
expect 2 'directory' 'liofs examples/'
expect 2 'cannot write' 'liofs one.lio >/dev/full'
expect 2 'cannot write' 'liofs rules >/dev/full'
expect 2 'cannot write' 'liofs endless.lio | head -1'
expect 2 'cannot write' 'liofs --trace silent.lio | head -1'
expect 0 'output at L: 1' 'exec 3< <(exec liofs silent.lio); read -r line <&3; kill $!; echo "$line"'

# Other commands
expect 0 '"A" -> "H";' 'liofs lattice "L < A < H, L < H" --dot'
expect 1 '' 'liofs lattice "L < A < H, L < H" --dot | grep -F "\"L\" -> \"H\""'
expect 0 'top: none' 'liofs lattice powerset'
expect 2 'can be drawn' 'liofs lattice dc --dot'
expect 0 'fs+au   done' 'liofs compare - <examples/imp/upgrade.imp'
expect 2 'only an .imp program' 'liofs compare one.lio'
expect 0 'label: L' 'liofs --core examples/imp/upgrade.imp | liofs -'
expect 2 'the paper does not translate it' 'liofs embed examples/poison-pill.lio'
expect 0 'scope is no longer checked' 'liofs embed examples/departures/collapsed-scopes.lio 2>&1 >/dev/null'
expect 0 'input secret at H' 'liofs ni one.lio'
expect 1 'Leak:' 'liofs fuzz --seed 3 --variant unguarded-admit >leak.lio; liofs ni leak.lio --variant unguarded-admit'
expect 0 'No leak found' 'liofs ni leak.lio'
expect 0 '' 'cmp <(liofs fuzz --seed 3 --variant unguarded-admit) leak.lio'
expect 0 $'result: False\nresult: True' 'liofs ni --variant naive examples/attack-label.lio | tail -2 | sh | grep result || true'

expect 2 'cannot write `no/such.html`' 'liofs one.lio --html no/such.html'
expect 2 "is a program's" 'liofs --html one.lio endless.lio'
expect 2 'must be a file' 'liofs step - <one.lio'
expect 0 'L> 3' 'printf "1 + 2\r\n" | liofs repl'
expect 0 'L> 42' 'printf "%s\n" "r <- newRef L 42" "f n = 1 + f n" "f 0" "readRef r" | liofs repl --max-memory 8'
expect 2 'binary' 'printf "a\0\0\0b" | liofs repl'
expect 2 'cannot write' 'yes step | liofs step endless.lio >/dev/full'

# Colour
expect 0 $'\033[' 'liofs --color --trace one.lio'
expect 0 $'\033[' 'CLICOLOR_FORCE=1 liofs --trace one.lio'
expect 0 $'\033[' 'NO_COLOR=1 liofs --color=always --trace one.lio'
expect 1 '' 'NO_COLOR=1 FORCE_COLOR=1 liofs --trace one.lio | grep -F "[0m"'
expect 1 '' 'FORCE_COLOR=1 liofs --color never --trace one.lio | grep -F "[0m"'

# liofs test
expect 1 'missing file one.out' 'liofs test one.lio'
expect 0 'wrote one.out' 'liofs test --update one.lio'
expect 0 '1 passed, 0 failed' 'FORCE_COLOR=1 liofs test "$PWD/one.lio"'
expect 0 '' 'liofs one.lio 2>&1 | cmp - one.out'
expect 1 $'-output at L: 1\n+output at L: 2\n result: ()' 'liofs test --set n=2 one.lio'
expect 1 '+label: L' 'head -2 one.out >short.out; cp one.lio short.lio; liofs test short.lio'
expect 1 '-extra' '(cat one.out; echo extra) >short.out; liofs test short.lio'
expect 0 'output at L: "a b"' 'printf "%s\n" "-- liofs: --set s=\"a b\" --lattice '"'L < M'"'" "input s at L = \"\"" "main = unlabel s >>= output" >s.lio; liofs test --update s.lio; cat s.out'
expect 2 'takes options other than --html' 'echo "-- liofs: --html x.html" >bad.lio; liofs test bad.lio'
expect 2 'comment of `bad.lio`' 'echo "-- liofs: --nonsense" >bad.lio; liofs test --update bad.lio'
expect 0 'limit of 9 steps' '(echo "-- liofs: --max-steps 99"; cat endless.lio) >slow.lio; liofs test --update --max-steps 9 slow.lio; cat slow.out'
for saved in 'sed "s/$/\r/"' 'tr "\n" "\r"' 'iconv -t UTF-16' 'head -c -1' 'sed "s/ /\xc2\xa0/g"' 'unexpand -a' 'sed "1s/^/\xef\xbb\xbf/"'; do
    expect 0 '1 passed' "cp examples/to-labeled.lio saved.lio; LC_ALL=C.UTF-8 $saved <examples/to-labeled.out >saved.out; liofs test saved.lio"
done
expect 0 '1 passed' 'printf "main = output \"\xe9\"" >saved.lio; printf "output at L: \"\xe9\"\nresult: ()\nlabel: L" >saved.out; liofs test saved.lio'
# A write that fails half way leaves the old file, and no other.
expect 2 'cannot write `endless.out`' 'echo old >endless.out; ulimit -f 1; liofs test --update --max-steps 9000 endless.lio'
expect 0 'old endless.out.' 'echo "$(cat endless.out) $(echo endless.out*)."'

# Repeated options
expect 0 '`--max-steps 1` is overridden by the later `--max-steps 99`' 'liofs --max-steps 1 one.lio --max-steps=99'
expect 0 $'later `--set n=3`\noutput at L: 3' 'liofs --set n=2 --set n=3 one.lio'
expect 0 'overridden by the later `--no-auto-upgrade`' 'liofs --auto-upgrade --no-auto-upgrade one.lio'
expect 1 '' 'liofs --set n=2 --set n=2 --ascii --ascii --variant naive --variant naive one.lio 2>&1 | grep liofs:'
expect 0 'result: True' 'liofs --variant naive --variant upgrade-all examples/attack-label.lio'
expect 0 'result: True' 'liofs --variant upgrade-all --variant naive examples/attack-label.lio'
expect 2 'cannot be combined' 'liofs fuzz --concurrent --sequential'

# --html loses nothing
cp one.lio prog && ln -s prog soft && ln prog hard && echo '<!DOCTYPE html><p>mine' >mine.html
for name in prog ./prog "$PWD/prog" soft hard mine.html; do
    expect 2 'will not overwrite' "liofs prog --html '$name'"
done
expect 2 'will not overwrite' 'liofs - --html prog <prog'
expect 0 'mine' 'cmp prog one.lio && cat mine.html'
expect 0 'liofs trace' ': >page.html; liofs prog --html page.html && liofs prog --html page.html && grep title page.html'
expect 2 'cannot write' 'cp page.html kept.html; ulimit -f 1; liofs one.lio --html page.html'
expect 0 'page.html.' 'cmp page.html kept.html && echo "$(echo page.html*)."'
expect 0 '-rw-------' 'chmod 600 page.html; ln -s page.html link.html; liofs one.lio --html link.html && test -h link.html && grep -q one.lio page.html && ls -l page.html'
expect 0 $'</html>\noutput at L: 1' 'liofs prog --html /dev/stdout >both; tail -4 both'
expect 0 'result: ()' 'liofs prog --html /dev/null && test -c /dev/null'
expect 0 '</html>' 'mkfifo pipe; tail -1 pipe & liofs prog --html pipe; wait; test -p pipe'
expect 2 'cannot write' 'mkdir folder; liofs prog --html folder'

# Folders
mkdir -p class/{b/deep,a,.git} empty twins
for name in b/deep/z a/y c a/._y .git/x; do cp one.lio "class/$name.lio"; done
expect 0 $'ok   class/a/y.lio\nok   class/b/deep/z.lio\nok   class/c.lio\n3 passed' 'liofs test --update class && liofs test class/'
expect 2 'no .lio or .imp program' 'liofs test empty'
echo 'input s at H = 1; main = unlabel s >>= output' >./-s.lio
expect 1 'liofs ./-s.lio --observer L' 'liofs ni --variant no-check-output -- -s.lio'
expect 2 'without a temporary file in `absent`' 'TMPDIR=absent liofs test class'
echo 'main = return 1' >$'two\nlines.lio'
expect 0 'new  two\nlines.lio: wrote two\nlines.out' 'liofs test --update two?lines.lio'
for odd in 'a b' "it's" '"' '$(touch ran)' '`touch ran`' "';touch ran;'" '-delete' '!' '(' '*' '@' $'a\nb' "a\\" 'é' 'x.lio'; do
    mkdir -p "odd/$odd" && cp one.lio "odd/$odd/$odd.lio" && echo old >"odd/$odd/$odd.out"
    odd=$odd expect 0 '1 passed, 0 failed' 'cd odd; export TMPDIR=$odd; liofs test --update -- "$odd" && liofs test -- "$odd"'
done
expect 1 '' 'find . -name ran -o -name "liofs-*" -o -name "*.new*" | grep .'
cp one.lio twins/x.lio && cp examples/imp/upgrade.imp twins/x.imp && cp examples/imp/upgrade.imp class/x.imp
for operands in 'twins/x.lio twins/x.imp' 'twins/x.lio class/../twins/x.imp' twins; do
    expect 2 'would both write' "liofs test --update $operands"
done
expect 0 '2 updated' 'test ! -e twins/x.out && liofs test --update twins/x.lio ./twins/x.lio class/x.imp'

# A program that never ends
printf 'loop n = loop $! n + 1\nmain = loop 0\n' >spin.lio
expect 1 $'replaces\nok   one.lio\n1 passed, 1 failed' 'liofs test --update spin.lio one.lio || { test ! -e spin.out && exit 1; }; exit 0'

# Stored outputs: stored STATUS PROGRAM OPTIONS EDIT tests the program against its edited output.
stored() {
    local remark='the explanation differs'
    [[ $1 == 0 ]] || remark='is not as expected'
    { echo "-- liofs: $3"; grep -v '^-- liofs:' "$2"; } >"stored.${2##*.}"
    liofs test --update "stored.${2##*.}" >/dev/null
    sed "$4" stored.out >edited && mv edited stored.out
    expect "$1" "$remark" "liofs test stored.${2##*.} # $2 $3, after $4"
    expect 1 'is not as expected' "liofs test --exact stored.${2##*.}"
}
printf 'main = output "  note: a" >> output "stored.lio:1:1: warning: b"\n' >notes.lio
printf 'same a b = a == b\nmain = return (same 1 2)\n' >same.lio
printf 'main = output (1 +\n' >rejected.lio
expect 0 ' 0 failed' "liofs test '$root/tests/released'"
stored 0 examples/log.lio '' 's/note: .*/note: other/; /help:/d; /^ *[0-9]* + /d; s/error: .*/error: no/'
stored 0 examples/log.lio --color 's/would leak/leaks/'
stored 0 examples/log.lio '' '/ | /d'
stored 0 one.lio '' '1{h;s/.*/liofs: warning: still running/;G;}'
stored 1 examples/log.lio '' 's/^label: H/label: L/'
stored 1 examples/log.lio '' 's/violation of .*/violation of output/'
stored 1 examples/departures/stuck-child.lio '' 's/rule output/rule label/'
stored 1 examples/departures/stuck-child.lio '' '/^output/,$!d'
stored 1 notes.lio '' 's/note: a/note: c/'
stored 1 notes.lio '' 's/warning: b/warning: c/'
stored 1 notes.lio --trace '/output: /s/note: a/note: c/'
for view in --trace '--trace --ascii' --trace=effects --latex '--trace --json'; do
    stored 0 examples/to-labeled.lio "$view" 's/salary/wage/g'
    stored 1 examples/to-labeled.lio "$view" 's/toLabeled-exit/toLabeled-enter/'
done
stored 1 examples/to-labeled.lio --trace 's/L → H/L → M/'
stored 1 examples/to-labeled.lio --trace 's/cur H/cur L/'
stored 1 examples/to-labeled.lio --trace=effects 's/L → H/L → M/'
stored 0 examples/log.lio '--observer L' 's/"nothing secret yet"/<unfinished>/'
stored 0 examples/log.lio --json 's/."nothing secret yet."/<unfinished>/'
stored 1 examples/log.lio '--observer L' 's/L, "nothing secret yet"/H, <unfinished>/'
stored 1 examples/log.lio '--trace=effects --ascii' 's/^    9 /    8 /'
stored 0 rejected.lio '' 's/:[0-9:]* error: .*/:7:7: error: other/'
stored 1 rejected.lio '' 'd'
stored 0 examples/log.lio --json 's/"steps": [0-9]*, //; s/"labelOnLabel": "L", //'
stored 1 examples/log.lio --json 's/"steps": /&1/'
stored 1 examples/log.lio --json 's/"steps"/"gone": 1, &/'
stored 1 examples/log.lio --json 's/nothing secret/nothing, secret/'
stored 1 examples/log.lio --json 's/"threads": .*/"threads": []}/'
stored 1 examples/log.lio --json 's/, "label".*//'
stored 0 same.lio check 's/:: [A-Za-z]* a =>/:: Old a =>/'
stored 0 same.lio 'check --json' 's/[A-Za-z]* a =>/Old a =>/'
stored 1 same.lio check 's/-> Bool/-> Int/'
stored 1 same.lio 'check --json' 's/, "main"[^}]*//'
stored 0 examples/imp/attack.imp compare 's/\(line [0-9]*: \).*/\1other/'
stored 0 examples/imp/attack.imp compare $'s/labeled/marked/; s/ /\xc2\xa0/g'
stored 1 examples/imp/attack.imp compare 's/True/False/'
stored 1 examples/imp/attack.imp compare 's/stops/done /'
stored 0 examples/levels/solutions/02-write-down.lio ni '2,$s/.*/Other words./'
stored 1 examples/levels/solutions/02-write-down.lio ni 's/^No leak found/Leak:/'
stored 0 examples/levels/solutions/02-write-down.lio 'ni --variant no-check-writeRef-fi' 's/These commands/Those/'
stored 1 examples/levels/solutions/02-write-down.lio 'ni --variant no-check-writeRef-fi' '/^>/s/True/3/'
stored 1 examples/levels/solutions/02-write-down.lio 'ni --json' 's/"leak": false/"leak": true/'

cat >structured.lio <<'END'
-- liofs: --set xs=[("a b", ']'), ("\")", '\'')] --set c='x' --set 'm=Just 3'
-- liofs: --set "xs=[(\"\", 'y')]" --set c=('5') --set m=(Just (-1))
input xs at L = [("", 'a')]
input c at L = 'a'
input m at L = Just 0
main = (,,) <$> unlabel xs <*> unlabel c <*> unlabel m >>= output
END
expect 0 "([(\"a b\",']'),(\"\\\")\",'\\'')],'x',Just 3)" 'liofs test --update structured.lio; cat structured.out'
expect 0 "([(\"\",'y')],'5',Just (-1))" 'cat structured.out'
expect 0 'xs :: Labeled [(String, Char)]' 'liofs --core --set "xs=[]" structured.lio | liofs check -'
expect 2 'a shell removes the quotes' 'liofs --set "xs=[(a, b)]" structured.lio'
expect 2 'open quote or bracket' 'echo "-- liofs: --set xs=[1, 2" >bad.lio; liofs test bad.lio'

# The rest of LIO
echo 'main = getLabel' >plain.lio
printf 'privilege p for H\nmain = try (newLMVar L 1)\n' >extended.lio
printf 'main = a >> try getLabel\n  where a = try getLabel\n' >late.lio
printf -- '-- liofs: --clearance L\n-- liofs: --start H\nmain = label H 1 >> throwLIO "no"\n' >thrown.lio
echo 'main = newEmptyLMVar L >>= takeLMVar' >blocked.lio
expect 0 'result: H' 'liofs plain.lio --start H'
expect 2 'does not flow to the clearance' 'liofs plain.lio --start H --clearance L'
expect 2 'the clearance is not a label' 'liofs plain.lio --clearance Q'
expect 0 '{-# START H #-}' 'liofs --core plain.lio --start H'
expect 0 '{-# CLEARANCE L #-}' 'liofs embed plain.lio --clearance L'
expect 0 'privilege p for H' 'liofs --core extended.lio'
expect 0 '-- extensions: exceptions, privileges, sync' 'liofs check extended.lio'
expect 0 '"@extensions": ["exceptions", "privileges", "sync"]}' 'liofs check --json extended.lio'
expect 0 '{"main": "LIO Label"}' 'liofs check --json plain.lio'
expect 0 'result: L' 'liofs --paper plain.lio'
for command in run check embed ni step; do
    expect 2 'extended.lio:1:1: error: this uses the extension' "liofs $command --paper extended.lio"
done
expect 2 'late.lio:1:13: error: this uses the extension' 'liofs --paper late.lio'
expect 2 '--start and --clearance use the extension' 'liofs --paper plain.lio --clearance H'
expect 2 '--start and --clearance use the extension' 'liofs repl --paper --start H'
expect 0 'L> L> 2' "printf 'try getLabel\n1 + 1\n' | liofs repl --paper 2>/dev/null"
expect 0 'L (clearance L)> ' 'liofs repl --clearance L'
expect 0 '2 passed' 'liofs test --update thrown.lio blocked.lio; liofs test thrown.lio blocked.lio'
expect 0 'thrown' 'tail -n 3 thrown.out'
expect 1 '0 passed, 1 failed' 'echo "main = throwLIO \"no\"" >blocked.lio; liofs test blocked.lio'
printf -- '-- liofs: ni\nprivilege p for H\ninput s at H = True\nmain = unlabelP p s >>= output\n' >released.lio
expect 0 'Declassification:' 'liofs test --update released.lio; cat released.out'
expect 1 '0 passed, 1 failed' 'sed -i "s/>>= output/>> return ()/" released.lio; liofs test released.lio'
expect 2 'cannot be given a first label or a clearance' 'liofs examples/imp/with-refs.imp --clearance L'
expect 2 'cannot be given a first label or a clearance' 'printf "{-# START H #-}\nskip" | liofs compare -'
expect 2 'an .imp program has no privileges' 'echo "privilege p for H" | liofs --imp -'
expect 0 '' 'liofs fuzz --with sync,clearance --tests 20 --seed 1'
expect 2 'or some of exceptions,' 'liofs fuzz --with sync,'
expect 2 '--paper rules out' 'liofs fuzz --with sync --paper'
expect 0 'M: M to L' 'liofs lattice "L < M < H"'

finish
