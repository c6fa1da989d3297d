#!/usr/bin/env bash
# --rule and --rules, with each command that takes them.
. tests/cli/harness.sh

export NAIVE='writeRef-fs: require True; l := l ⊔ cur'
mkdir course
printf '%s\n' '-- The paper shows why not.' "$NAIVE" >course/naive.rules
printf '%s\n' "-- liofs: --rules naive.rules" 'main = do { r <- newRef L 1; setLabel H; writeRef r 2 }' >course/a.lio
printf '%s\n' '-- liofs: --rules -' 'main = return ()' >waits.lio

# shellcheck disable=SC2016
{
    expect 1 'violation of writeRef-fs-fail' 'liofs course/a.lio'
    expect 0 'result: ()' 'liofs course/a.lio --rule "$NAIVE"'
    expect 0 'result: ()' 'liofs course/a.lio --rules - <course/naive.rules'
    expect 0 'result: ()' 'liofs test --update course && cat course/a.out'
    expect 1 'setLabel' 'liofs test course --rule "setLabel: require False"'
    expect 2 'label has no `o`' 'liofs test --update course --rule "label: l := o"'
    expect 2 'must name a plain file' 'liofs test waits.lio'
    expect 2 'must name a file' 'liofs repl --rules -'
    expect 2 'cannot read `none`' 'liofs fuzz --rules none'
    expect 2 'is changed twice' 'liofs rules --rule "$NAIVE" --rules course/naive.rules'
    expect 2 'does not apply to `liofs embed`' 'liofs embed course/a.lio --rule "$NAIVE"'
    expect 0 'r ↦ (o, l ⊔ cur, u)  (edited)' 'liofs rules --rule "$NAIVE"'
    expect 0 'names    cur, clr, public, o, l, m' 'liofs rules upgradeRef'
    expect 0 "It is the edit \`$NAIVE\`" 'liofs rules naive'
    expect 0 'edited: require True' 'printf "break writeRef-fs\ncontinue\n" | liofs step course/a.lio --rule "$NAIVE"'
    expect 0 'Labeled H ()' 'echo "label L ()" | liofs repl --rule "label: l := H"'
    expect 0 'has no label `M`' 'echo "label L ()" | liofs repl --rule "label: l := M"'
    expect 0 'This rule is edited' 'liofs course/a.lio --rule "$NAIVE" --html a.html && cat a.html'
    expect 1 'LATTICE L < M < H' 'liofs fuzz --seed 1 --rule "writeRef-fs: l := M"'
    expect 2 'has no label `M`' 'liofs fuzz --lattice "L < H" --rule "writeRef-fs: l := M"'
    expect 0 'of 41 rules' 'liofs fuzz --with paper --tests 10'
    expect 0 '"auto_upgrade": [false, true]' 'liofs verify --cells 1 --depth 1 --json'
    expect 0 '"auto_upgrade": [false]' 'liofs verify --cells 1 --depth 1 --json --no-auto-upgrade'
    expect 0 'result: ()' 'printf "# a\nwriteRef-fs: require True; # b \"\nwriteRef-fs: l := H#c" | liofs course/a.lio --rules -'
    expect 2 'writeRef-fs-fail has no clause `require`' 'liofs rules --rule "writeRef-fs-fail: require True"'
    expect 2 '`writeRef-fi` or `writeRef-fs`' 'liofs rules --rule "writeRef: l := l"'
    expect 2 '`@[Alice, Bob]`' 'liofs rules --rule "label: l := {Alice}"'
    cp examples/imp/attack.imp .
    expect 0 "note: in fs and fs+au only, the rules are changed by $NAIVE" 'liofs compare attack.imp --rule "$NAIVE"'
    expect 0 '"changes": ["variant naive", "label: l := H"]' 'liofs compare attack.imp --json --variant naive --rule "label: l := H"'
    expect 1 '' '{ liofs compare attack.imp; liofs compare attack.imp --json; } | grep change'
    # An output that was stored without the note still passes.
    printf '%s\n' '-- liofs: compare --variant naive' '-- liofs: compare --variant naive --json' 'output 1' >noted.imp
    expect 0 '1 passed' 'liofs test --update noted.imp >/dev/null && sed -e /note:/d -e "s/, .changes.: [^]]*]//g" noted.out >old && ! cmp old noted.out && mv old noted.out && liofs test noted.imp'
    # What fuzz prints is a test whose comment repeats the edits.
    expect 0 'Leak' 'liofs fuzz --seed 1 --ascii --rule "upgradeLMVar: require cur ⊑ o; l := o ⊔ l'\''" >leak.lio; liofs test --update leak.lio && cat leak.out'
    export PRIMED="L < H'" RAISES="writeRef-fs: require True; l := H'"
    expect 0 'Leak' 'liofs fuzz --seed 1 --lattice "$PRIMED" --rule "$RAISES" >primed.lio; liofs test --update primed.lio && cat primed.out'
}

finish
