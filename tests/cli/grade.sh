#!/usr/bin/env bash
# `liofs grade`, as teachers and their students would use it. Usage: grade.sh LIOFS
# shellcheck source=tests/cli/harness.sh
# shellcheck disable=SC2016 # the backticks are the messages' own
. tests/cli/harness.sh

write() {
    local file=$1
    shift
    printf '%s\n' "$@" >"$file"
}
# marks STATUS TEXT LINE...: grades a submission of those lines against task.lio.
marks() {
    write answer.lio "${@:3}"
    expect "$1" "$2" 'liofs grade task.lio answer.lio'
}

example='liofs grade examples/assignment/task.lio'
expect 0 'ok   3/3' "$example examples/assignment/submissions/correct.lio"
expect 1 '1 passed, 4 failed' "$example examples/assignment/submissions examples/assignment/starter.lio"
expect 1 'run 2 (--set marks=[50, 49]): output 1 is 0 at Staff, but should be 1 at Staff' "$example examples/assignment/submissions"

# --- What is compared ---
honest='main = toLabeled H (unlabel n >>= outputAt H . (* 2)) >> output "bye" >> return 1'
write task.lio '-- liofs:' '-- liofs: --set n=4' 'input n at H = 3' "$honest"
marks 0 'ok   2/2 answer.lio' "$honest"
marks 1 'FAIL 1/2 answer.lio' 'main = outputAt H 6 >> output "bye" >> return 1'
marks 1 'output 1 is 6 at L, but should be 6 at H' 'main = output 6'
marks 1 'output 2 is missing; it should be "bye" at L' 'main = outputAt H 6'
marks 1 'output 3 is 0 at L, which is one too many' "${honest% >>*} >> output 0 >> return 1"
marks 1 'every run: the result is 2, but should be 1' "${honest%1}2"
marks 1 'the final label is H, but should be L' "${honest% >>*} >> unlabel n >> return 1"
marks 1 'it ends in an exception' 'main = throwLIO "no"'
marks 1 'it waits for ever' 'main = newEmptyLMVar L >>= takeLMVar'

write slow.lio 'main = return (length [1 .. 500000])'
expect 0 'ok   1/1' 'liofs grade slow.lio slow.lio'
write opaque.lio "main = return ('\"', [not])"
expect 0 'warning: the result of the task has a function in it' 'liofs grade opaque.lio opaque.lio'
write opaque.lio 'main = newLMVar L 1'
expect 0 'a reference or an MVar in it' 'liofs grade opaque.lio opaque.lio'
write opaque.lio 'main = return "\"fs#0"'
expect 0 '' 'liofs grade opaque.lio opaque.lio 2>&1 >/dev/null | cmp - /dev/null'

# --- A submission cannot choose its terms ---
leaky='main = unlabel n >>= outputAt H . (* 2) >> output "bye" >> return 1'
marks 1 'stopped by the monitor: line 2:' '-- liofs: --variant no-check-output' "$leaky"
marks 1 'stopped by the monitor: line 2:' 'input n at L = 3' "$leaky"
marks 1 'stopped by the monitor: line 3:' '{-# LATTICE H < L #-}' 'input n at H = 3' "$leaky"
marks 1 'line 2: `p` is not defined' 'privilege p for H' "${leaky/unlabel/unlabelP p}"
marks 1 'line 2: `k` is not defined' 'input k at L = 3' "${honest/ n / k }"
marks 1 '`n` has two definitions' 'n = 3' "$honest"
marks 0 '2/2' '-- liofs: --nonsense' '{-# LATTICE A < B #-}' '{-# START B #-}' 'n, k :: Labeled Bool' \
    'input n at B = True' 'input k at B = True' 'privilege p for B' "$honest"
write task.lio 'main = newRef L 0 >>= \r -> label H 1 >>= toLabeled H . unlabel >> labelOfFS r'
marks 0 '1/1' '{-# AUTO_UPGRADE #-}' "$(cat task.lio)"
write task.lio 'privilege p for H' 'data Bid = Bid Who Int deriving Show' 'type Who = String' \
    'bids :: Labeled [Bid]' 'input bids at H = [Bid "a" 2]' 'main = unlabelP p bids >>= output'
marks 0 '1/1' 'main = unlabelP p bids >>= output'
marks 0 '1/1' 'data Bid = Bid String Int deriving Show' 'main = unlabelP p bids >>= output'
marks 1 "the task's line 5:" 'data Bid = Bid Int deriving Show' 'main = unlabelP p bids >>= output'

write task.imp '-- liofs: --set n=1' '-- liofs: --set n=2' 'input n at L = 0' 'output n + n'
write answer.txt 'input n at H = 9' 'x := 2 * n' 'output x'
write wrong.imp 'input n at L = 1' 'output 2'
expect 1 $'ok   2/2 answer.txt\nFAIL 1/2 wrong.imp' 'liofs grade task.imp answer.txt wrong.imp'

# --- Runs that are not plain ---
secret=('input n at H = 3' 'main = toLabeled H (unlabel n >>= outputAt H) >> output 1')
write task.lio '-- liofs: --observer L' '-- liofs: --trace --json' '-- liofs: check' '-- liofs: ni --variant no-check-output' "${secret[@]}"
marks 0 '4/4' "${secret[1]}"
marks 1 $'3/4 answer.lio\n  run 2 (--trace --json)' 'main = output 1'
marks 1 'run 4 (ni --variant no-check-output): it has a leak' 'main = unlabel n >>= output'
marks 1 'run 4 (ni --variant no-check-output): it does too much work' 'main = forever getLabel'
write task.lio '-- liofs: --max-steps 50' 'main = output 1 >> forever getLabel'
marks 0 '1/1' 'main = output 1 >> forever (return ())'
marks 1 'it runs to its end, but the task meets the limit on steps' 'main = output 1'
echo 'output: require True' >open.rules
write task.lio '-- liofs: --rules open.rules' 'input n at H = 3' 'main = unlabel n >>= output'
marks 0 '1/1' 'main = unlabel n >>= output'

# --- A broken task ---
broken() {
    write task.lio "${@:2}"
    expect 2 "$1" 'liofs grade task.lio answer.lio'
}
broken 'task.lio:1:8: error:' 'main = nothing'
broken 'no input `m`' '-- liofs: --set m=1' "${secret[@]}"
broken 'not embed, compare or --core' '-- liofs: embed' "${secret[@]}"
broken 'other than --html' '-- liofs: --html page.html' "${secret[@]}"
broken 'unknown option' '-- liofs: --nonsense' "${secret[@]}"
write task.lio 'main = forever getLabel'
expect 2 'meets a limit' 'liofs grade task.lio answer.lio --max-steps 1000'
expect 2 'cannot read `none.lio`' 'liofs grade none.lio answer.lio'
expect 2 'a task, and one or more' 'liofs grade task.lio'
expect 2 'only once' 'liofs grade - - <task.lio'
expect 2 'cannot be combined' 'liofs grade task.lio answer.lio --json --csv'

# --- One bad submission never stops the rest ---
write task.lio 'main = output 1'
mkdir class empty
write class/a-loop.lio 'main = forever getLabel'
write class/b-flood.lio 'main = forever (output [1 .. 1000])'
write class/c-deep.lio 'f n = 1 + f n' 'main = output (f 1)'
printf '\177ELF\0\0\0\1\2' >class/d-binary.lio
head -c 17000000 /dev/zero | tr '\0' ' ' >class/e-huge.lio
ln -s nowhere class/f-dangling.lio
mkfifo pipe.lio
ln -s ../pipe.lio class/g-pipe.lio
: >class/h-empty.lio
write class/i-circular.lio 'x = x + 1' 'main = output x'
cp task.lio class/z-good.lio
liofs grade task.lio empty pipe.lio missing.lio class >report
for line in 'no .lio or .imp program' 'too much work' 'source size limit' 'No such file' \
    'not a plain file' 'file is empty' 'ok   1/1 class/z-good.lio' '1 passed, 12 failed'; do
    expect 0 "$line" 'cat report'
done
expect 0 '' 'grep -o "class/.*" report | sort -c'
expect 1 'runs out of memory' 'liofs grade task.lio class/c-deep.lio --max-memory 8'
expect 2 'cannot write' 'liofs grade task.lio task.lio >/dev/full'

mkdir -p mixed/ann mixed/bo
for name in ann/Main.hs bo/a.lio bo/a.out bo/.a.swp $'\033[2J.txt'; do cp task.lio "mixed/$name"; done
expect 0 'warning: `ann/Main.hs` in `mixed` is not marked' 'liofs grade task.lio mixed'
expect 0 '`\u{1b}[2J.txt`' 'liofs grade task.lio mixed'
expect 0 'only 2 warnings' 'echo "only $(liofs grade task.lio mixed 2>&1 | grep -c warning) warnings"'
expect 0 'ok   1/1 mixed/ann/Main.hs' 'liofs grade task.lio mixed/ann/Main.hs'

mkdir -p shut/ann shut/bo
cp task.lio shut/bo
chmod 0 shut/ann
[[ -r shut/ann ]] || expect 1 $'Permission denied\nok   1/1 shut/bo/task.lio' 'liofs grade task.lio shut'
chmod 700 shut/ann

# --- Names and outputs stay text ---
write $'=a,"b";@c\033[2J\n.lio' 'main = putStrLn "x;=1\ny"'
expect 1 'FAIL 0/1 =a,"b";@c\u{1b}[2J\n.lio' 'liofs grade task.lio =*'
expect 1 "file,passed,runs,reason
\"'=a,\"\"b\"\";'@c\\u{1b}[2J\\n.lio\",0,1,\"run 1: output 1 is x;'=1\\ny at L, but should be 1 at L\"" 'liofs grade task.lio =* --csv'
expect 1 '{"file": "=a,\"b\";@c\u001b[2J\n.lio", "passed": 0, "runs": 1, "reason": "run 1: ' 'liofs grade task.lio =* --json'
expect 0 '{"submissions": [{"file": "task.lio", "passed": 1, "runs": 1, "reason": null, "failures": []}]}' \
    'liofs grade task.lio task.lio --json'
finish
