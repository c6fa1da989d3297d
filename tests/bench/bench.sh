#!/usr/bin/env bash
# Measures liofs, and fails if it misses a target of docs/performance.md.
# Each time is the least of several runs, start to exit. Usage: bench.sh LIOFS [SECTION...]
# shellcheck disable=SC2317 # the sections are called by name
set -eu
SECTIONS=(haskell lua growth start traces fuzz)

for section in "${@:2}"; do
    [[ " ${SECTIONS[*]} " == *" $section "* ]] || { echo "There is no section '$section', only: ${SECTIONS[*]}" >&2 && exit 2; }
done
liofs=$(realpath "${1:?Usage: bench.sh LIOFS [SECTION...]}")
(($# == 1)) || SECTIONS=("${@:2}")
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp tests/bench/*.{lio,hs,lua} "$scratch"
cd "$scratch"
missed=0

# --- Measuring ---

# run COMMAND...: leaves what it prints in the file `printed`. It must end with the status `expected`.
run() {
    local status=0
    "$@" >printed 2>errors || status=$?
    ((status == ${expected:-0})) || { echo "This ended with status $status: $*" && tail errors && exit 2; } >&2
}

# measure RUNS COMMAND...: sets `micros`.
measure() {
    local count start elapsed
    micros=
    for ((count = 0; count < $1; count++)); do
        : >printed
        start=${EPOCHREALTIME//[.,]/}
        run "${@:2}"
        elapsed=$((${EPOCHREALTIME//[.,]/} - start))
        [[ -n $micros ]] && ((micros <= elapsed)) || micros=$elapsed
    done
}

# weigh COMMAND...: sets `peak`, in KiB.
weigh() {
    run /usr/bin/time -q -f %M -o peak "$@"
    peak=$(<peak)
}

# default WORKLOAD INPUT
default() {
    sed -n "s/^input $2 at L = //p" "$1.lio"
}

# measure_workload NAME: sets `ours`, and `answer`, which is its first output or else its result.
measure_workload() {
    measure 5 "$liofs" "$1.lio"
    ours=$micros answer=$(sed -n '1s/^[^:]*: //p' printed)
}

# measure_peer RUNS COMMAND...: as measure, for a program that must print `answer`.
measure_peer() {
    measure "$@"
    [[ $answer == "$(<printed)" ]] || { echo "liofs says $answer, but ${*:2} says $(<printed)" >&2 && exit 2; }
}

# in_turns NAME RUNS COMMAND...: sets `ours` and `theirs`, of a workload and its peer. They take turns,
# since a shared machine's speed changes from one second to the next.
in_turns() {
    local least=$((1 << 62))
    theirs=$least
    for _ in {1..5}; do
        measure_workload "$1"
        least=$((ours < least ? ours : least))
        measure_peer "${@:2}"
        theirs=$((micros < theirs ? micros : theirs))
    done
    ours=$least
}

# --- Tables ---

ratio() {
    awk -v over="$1" -v under="$2" -v digits="${3:-1}" 'BEGIN { printf "%.*f", digits, over / under }'
}

seconds() {
    ratio "$1" 1000000 3
}

# table HEADING...
table() {
    printf '\n|' && printf ' %s |' "$@" && printf ' |\n|---|'
    printf -- '--:|%.0s' "${@:2}" && echo '---|'
}

# row CONDITION CELL...
row() {
    local verdict=met
    (($1)) || verdict=MISSED missed=1
    printf '|' && printf ' %s |' "${@:2}" "$verdict" && echo
}

# --- Sections ---

# against_haskell WORKLOAD TARGET MODULE ARGUMENT...
against_haskell() {
    [[ -x $3 ]] || ghc -O2 -v0 -outputdir "$3.objects" "$3.hs" -o "$3"
    in_turns "$1" 1 runghc "$3.hs" "${@:4}"
    measure_peer 3 "./$3" "${@:4}"
    row "theirs >= $2 * ours" "$1" "$(seconds "$ours")" "$(seconds "$theirs")" "$(seconds "$micros")" \
        "$(ratio "$theirs" "$ours")" "$2"
}

section_haskell() {
    table Workload 'liofs, s' 'runghc, s' "ghc $(ghc --numeric-version) -O2, s" 'Times runghc' Target
    against_haskell calls 5 Peer calls "$(default calls size)"
    for name in counter blocks lazy-sum; do
        against_haskell "$name" 50 Peer "$name" "$(default "$name" size)"
    done
    against_haskell queens 3 Queens "$(default queens size)"
    against_haskell search-tree 3 SearchTree "$(default search-tree size)"
    against_haskell ring 3 Ring "$(default ring size)" "$(default ring hops)"
}

section_lua() {
    table Workload 'liofs, s' 'Lua 5.4, s' "Times Lua's time" Target
    in_turns calls 5 lua5.4 calls.lua "$(default calls size)"
    row '2 * ours <= 3 * theirs' calls "$(seconds "$ours")" "$(seconds "$theirs")" "$(ratio "$ours" "$theirs" 2)" 'at most 1.5'
}

# grow WORKLOAD WORK SETTING...: the settings make it do WORK times as much.
# The margins are for caches, and for arrays and heaps that grow by doubling.
grow() {
    local small_peak larger=("$liofs" "$1.lio")
    for setting in "${@:3}"; do
        larger+=(--set "$setting")
    done
    measure_workload "$1"
    weigh "$liofs" "$1.lio"
    small_peak=$peak
    measure 5 /usr/bin/time -f %M -o peak "${larger[@]}"
    peak=$(<peak)
    row "10 * micros <= 15 * $2 * ours && 10 * peak <= 12 * $2 * small_peak" "$1" "$(seconds "$ours")" \
        "$(ratio "$small_peak" 1024)" "${*:3}" "$2" "$(ratio "$micros" "$ours")" "$(ratio "$peak" "$small_peak")"
}

tenfold() {
    echo "$2=$((10 * $(default "$1" "$2")))"
}

section_growth() {
    table Workload 'Time, s' 'Peak, MiB' Enlarged 'Times the work' 'Times the time (within 1.5 of that)' \
        'Times the memory (within 1.2)'
    for name in counter blocks lazy-sum auto-upgrade threads; do
        grow "$name" 10 "$(tenfold "$name" size)"
    done
    grow ring 10 "$(tenfold ring size)" "$(tenfold ring hops)"
    grow search-tree 12 "$(tenfold search-tree size)" # the tree is deeper too
    grow calls 11 size=35
    grow queens 5 size=10 # by the calls of `safe`

    table Measure Result Target
    measure 5 "$liofs" ring.lio --set size=10
    local few=$micros
    measure 5 "$liofs" ring.lio --set size=10000
    row 'micros <= 3 * few' 'ring, the time of 10,000 threads against 10' "$(ratio "$micros" "$few")" 'at most 3'
    weigh "$liofs" counter.lio --set size=20000000
    row 'peak < 16 * 1024' 'counter at size 20,000,000, peak MiB' "$(ratio "$peak" 1024)" 'under 16'
}

# start_against MICROS FILE NAME COMMAND...: they too take turns.
start_against() {
    local ours=$((1 << 62)) other=$((1 << 62))
    for _ in {1..30}; do
        measure 10 "$liofs" "$2"
        ours=$((micros < ours ? micros : ours))
        measure 10 "${@:4}"
        other=$((micros < other ? micros : other))
    done
    row "ours - other <= $1" "${2##*/}" "$(ratio "$ours" 1000 2)" "$3" "$(ratio "$other" 1000 2)" \
        "$(ratio $((ours - other)) 1000 2)" "at most $(ratio "$1" 1000)"
}

section_start() {
    echo 'int main(void) { return 0; }' >empty.c
    ${CC:-cc} -O2 empty.c -o empty
    table 'Start to exit' 'Time, ms' Against 'Time, ms' 'More, ms' Target
    start_against 1500 "$root/examples/log-upgrade.lio" 'an empty C program' ./empty
    # Loading the prelude is most of what the least program does and --version does not.
    echo 'main = return ()' >prelude-only.lio
    start_against 1000 prelude-only.lio 'liofs --version' "$liofs" --version
}

section_traces() {
    # This loop has small terms of its own, so any growth would be the trace's.
    sed 's/loop r (n - 1)/loop r $! n - 1/' counter.lio >strict.lio
    local plain expected=3 million=("$liofs" strict.lio --max-steps 1000000)
    table Measure Result Target
    measure 3 "${million[@]}" --trace
    row 'micros <= 5000000' 'text trace to a file, thousand steps a second' "$(ratio 1000000000 "$micros" 0)" 200
    measure 3 "${million[@]}" --trace --json
    row 'micros <= 5000000' 'JSON trace to a file, thousand steps a second' "$(ratio 1000000000 "$micros" 0)" 200
    weigh "${million[@]}"
    plain=$peak
    weigh "${million[@]}" --trace
    row 'peak < plain + 1024' "a million traced steps, peak MiB (untraced: $(ratio "$plain" 1024))" "$(ratio "$peak" 1024)" 'no growth'
}

# fuzz_rate THOUSANDS OPTION...
fuzz_rate() {
    measure 10 "$liofs" fuzz --seed 1 --tests 20000 "${@:2}"
    row "$1 * micros <= 20000000" "fuzz ${*:2}, thousand tests a second" "$(ratio 20000000 "$micros" 0)" "$1"
}

fuzz_finds() {
    local expected=1 slowest=0 longest=0 lines
    for seed in {1..20}; do
        measure 1 "$liofs" fuzz --seed "$seed" --variant "$1"
        lines=$(wc -l <printed)
        slowest=$((micros > slowest ? micros : slowest)) longest=$((lines > longest ? lines : longest))
    done
    row 'slowest <= 10000000 && longest <= 20' "fuzz finds $1, worst of 20 seeds" \
        "$(ratio "$slowest" 1000000 2) s, $longest lines" '10 s, 20 lines'
}

section_fuzz() {
    table Measure Result Target
    fuzz_rate 150 --with paper
    for kind in --sequential --concurrent; do
        fuzz_rate 150 --with paper "$kind"
        fuzz_rate 20 "$kind"
    done
    for variant in naive upgrade-all unguarded-closure unguarded-admit; do
        fuzz_finds "$variant"
    done
}

echo "$(grep -m1 'model name' /proc/cpuinfo | sed 's/.*: //'), $(nproc) cores"
for section in "${SECTIONS[@]}"; do
    "section_$section"
done
exit $missed
