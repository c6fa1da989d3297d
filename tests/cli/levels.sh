#!/usr/bin/env bash
# Plays every level, and tries to win without earning it. Usage: levels.sh LIOFS
# shellcheck source=tests/cli/harness.sh
# shellcheck disable=SC2016 # the backticks are the messages' own
. tests/cli/harness.sh

for level in examples/levels/*.lio; do
    name=$(basename "$level" .lio) ending=lio
    grep -q '^-- kind: mend-rule' "$level" && ending=rules
    solution=examples/levels/solutions/$name.$ending
    expect 0 'Starter' "liofs level $level"
    expect 0 'Hint 2 of' "liofs level $level --hint 2"
    expect 0 'Won: ' "liofs level $level $solution"
    expect 1 'Not yet: ' "liofs level $level '$root/tests/levels/$name.$ending'"
    if [[ $ending == rules ]]; then
        expect 1 'another leaks' "sed -n 's/^-- rule: //p' $level | liofs level $level -"
        expect 1 'the monitor stops it' "liofs level $level - </dev/null"
        continue
    fi
    expect 1 'Not yet: with' "liofs level $level $level"
    expect 1 'it ends without' "echo 'main = return ()' | liofs level $level -"
    grep -q '^-- kind: attack' "$level" || continue
    expect 1 'with secret=True' "echo 'main = output False' | liofs level $level -"
    expect 1 'only public outputs' "echo 'main = unlabel secret >>= outputAt H' | liofs level $level -"
    grep -v '^-- variant:\|^-- rule:' "$level" >standard.lio
    expect 1 'Not yet: with' "liofs level standard.lio $solution"
done

first=examples/levels/01-say-it.lio second=examples/levels/02-write-down.lio
answer() { printf '%s\n' "$@" >answer.lio; }
direct='main = unlabel secret >>= output'
answer 'main = unlabel secret >>= output . show'
expect 0 '{"won": true, "reason": "the secret is out' "liofs level $first answer.lio --json"
answer 'main = unlabel secret >>= \s -> output s >> output (not s)'
expect 1 'an output too many' "liofs level $first answer.lio"
answer 'main = unlabel secret >>= output >> forever getLabel'
expect 1 'does not seem to end' "liofs level $first answer.lio"
answer '{-# LATTICE H < L #-}' 'input secret at L = True' "$direct"
expect 1 'answer.lio:3:27: error: this output would leak' "liofs level $second answer.lio"
answer 'privilege p for H' 'main = unlabelP p secret >>= output'
expect 1 'the task has no privilege `p`' "liofs level $second answer.lio"
answer 'main = putStrLn "\ESC[2J"'
expect 1 '\u{1b}[2J' "liofs level $first answer.lio"
expect 1 'does not compile' "liofs level $first \"\$(command -v liofs)\""
expect 2 'cannot read `missing.lio`' "liofs level $first missing.lio"
expect 2 'this level has 2 hints' "liofs level $first --hint 3"
expect 2 'with no answer' "liofs level $first answer.lio --hint 1"
expect 2 'does not apply' "liofs level $first answer.lio --variant naive"
expect 0 '"variant": "no-check-output"' "liofs level $first --json"
expect 0 '"starter": "input secret at H' "liofs level $first --json"

rule=examples/levels/09-idle-upgrade.lio
expect 1 'not the rule to mend' "printf 'upgradeRef: require True\ntoLabeled-enter: require False\n' | liofs level $rule -"
expect 1 'the edit has a mistake' "echo 'upgradeRef: require' | liofs level $rule -"
expect 1 "does not fit the level's lattice" "echo 'upgradeRef: require cur == M' | liofs level $rule -"

# broken TEXT SCRIPT LEVEL: the level is refused once sed has changed it.
broken() {
    sed "$2" "${3:-$first}" >broken.lio
    expect 2 "$1" 'liofs level broken.lio'
}
mend=examples/levels/04-label-creep.lio
broken 'this is not a level' '1,2d'
broken 'did you mean `hint`' 's/-- hint/-- hnit/'
broken 'attack, mend-program or mend-rule' 's/kind: attack/kind: defence/'
broken 'only one `level`' '1p'
broken 'this `task` is empty' 's/-- task: .*/-- task:/; /^--   /d'
broken 'there is no variant `no-check-outputs`' 's/no-check-output/&s/'
broken 'the level says so here' 's/variant: .*/rule: output: require/'
broken 'needs a Bool `secret`' 's/H = True/H = 5/'
broken 'needs a second case' 's/-- variant.*/-- case: secret=True\n-- expect: output at L: True/'
broken 'no `-- rule:` to be mended' '/^-- rule/d' $rule
broken 'doing nothing would pass' '/^-- expect/d' $mend
broken 'straight after its `case`' '/salary=5200/d' $mend
broken 'as a run prints it' 's/expect: output at/expect:/' $mend
broken 'no input `wage`' 's/case: salary/case: wage/' $mend
broken 'a case is NAME=LITERAL' 's/salary=0/salary/' $mend
broken 'cut off from the others' 's/^-- case: salary=0/\n-- The edge:\n&/' $mend
broken 'cut off from the others' 's/^-- variant/{-# AUTO_UPGRADE #-}\n&/'

sed "s/^-- variant.*/-- rule: upgradeLMVar: l := l'/" $first >prime.lio
expect 0 "--rule 'upgradeLMVar: l := l'\\'''" 'liofs level prime.lio'

# However an editor saved it.
{ printf '\xff\xfe' && sed 's/^-- /--\t/; s/$/ \r/' $mend | iconv -f UTF-8 -t UTF-16LE; } >saved.lio
expect 0 'Won: ' 'liofs level saved.lio examples/levels/solutions/04-label-creep.lio'
cat >two.lio <<'END'
-- level: Two inputs
-- kind: mend-program
-- task: Output both.
-- case: n = 2; word="a;b"
-- expect: output at L: (2,"a;b")
-- case: n=3
-- expect: output at L: (3,"")
input n at L = 0
input word at L = ""
main = unlabel n >>= \a -> unlabel word >>= \b -> output (a, b)
END
expect 0 'Won: ' 'liofs level two.lio two.lio'
sed 's/output (a, b)/putStrLn (show a ++ "\\n" ++ b)/; s/(2,.*/2\\u{a}a;b/; s/(3,.*/3\\u{a}/' two.lio >lines.lio
expect 0 'Won: ' 'liofs level lines.lio lines.lio'
finish
