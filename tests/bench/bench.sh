#!/usr/bin/env bash
# Measures liofs beside runghc and ghc -O2, and checks the targets of docs/performance.md.
# Each time is the least of several runs, start to exit. Usage: bench.sh LIOFS
set -eu
liofs=$(realpath "$1")
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp tests/bench/*.lio tests/bench/Peer.hs "$scratch"
cd "$scratch"
ghc -O2 -v0 Peer.hs -o peer
missed=0

# measure RUNS COMMAND...: sets `micros`. What the command prints is left in the file `printed`.
measure() {
    local run start elapsed
    micros=
    for ((run = 0; run < $1; run++)); do
        : >printed
        start=${EPOCHREALTIME//[.,]/}
        "${@:2}" >printed 2>/dev/null || (($? == 3))
        elapsed=$((${EPOCHREALTIME//[.,]/} - start))
        [[ -n $micros ]] && ((micros <= elapsed)) || micros=$elapsed
    done
}

peak_kib() {
    /usr/bin/time -q -f %M -o peak "$@" >printed 2>/dev/null || (($? == 3))
    cat peak
}

ratio() {
    awk -v over="$1" -v under="$2" -v digits="${3:-1}" 'BEGIN { printf "%.*f", digits, over / under }'
}

# verdict CONDITION: ends the row.
verdict() {
    if (($1)); then
        echo ' met |'
    else
        echo ' MISSED |'
        missed=1
    fi
}

default_size() {
    sed -n 's/^input size at L = //p' "$1.lio"
}

echo "$(grep -m1 'model name' /proc/cpuinfo | sed 's/.*: //'), $(nproc) cores; GHC $(ghc --numeric-version)"
printf '\n| Workload | liofs, s | runghc, s | ghc -O2, s | Times runghc | Target | |\n|---|--:|--:|--:|--:|--:|---|\n'
for entry in calls:5 counter:20 blocks:20 lazy-sum:10; do
    name=${entry%:*} target=${entry#*:}
    size=$(default_size "$name")
    measure 5 "$liofs" "$name.lio"
    ours=$micros answer=$(sed -n 's/^result: //p' printed)
    measure 3 runghc Peer.hs "$name" "$size"
    interpreted=$micros
    [[ $answer == "$(cat printed)" ]] || { echo "$name: liofs and Haskell disagree" && exit 2; }
    measure 5 ./peer "$name" "$size"
    printf '| %s | %s | %s | %s | %s | %s |' "$name" "$(ratio "$ours" 1000000 3)" "$(ratio "$interpreted" 1000000 2)" \
        "$(ratio "$micros" 1000000 3)" "$(ratio "$interpreted" "$ours")" "$target"
    verdict "interpreted >= target * ours"
done

printf '\n| Workload | Time, s | Peak, MiB | Time against a tenth (at most 15) | Memory against a tenth (at most 12) | |\n|---|--:|--:|--:|--:|---|\n'
for name in counter blocks lazy-sum auto-upgrade threads; do
    tenth=("$liofs" "$name.lio" --set "size=$(($(default_size "$name") / 10))")
    measure 5 "${tenth[@]}"
    small=$micros small_peak=$(peak_kib "${tenth[@]}")
    measure 5 "$liofs" "$name.lio"
    peak=$(peak_kib "$liofs" "$name.lio")
    printf '| %s | %s | %s | %s | %s |' "$name" "$(ratio "$micros" 1000000 3)" "$(ratio "$peak" 1024)" \
        "$(ratio "$micros" "$small")" "$(ratio "$peak" "$small_peak")"
    verdict "micros <= 15 * small && peak <= 12 * small_peak"
done

printf '\n| Measure | Result | Target | |\n|---|--:|--:|---|\n'
peak=$(peak_kib "$liofs" counter.lio --set size=20000000)
printf '| counter at size 20,000,000, peak MiB | %s | under 16 |' "$(ratio "$peak" 1024)"
verdict "peak < 16 * 1024"
measure 50 "$liofs" "$root/examples/log-upgrade.lio"
printf '| examples/log-upgrade.lio, start to exit, ms | %s | under 5 |' "$(ratio "$micros" 1000)"
verdict "micros < 5000"

# This loop has small terms of its own, so any growth would be the trace's.
sed 's/loop r (n - 1)/loop r $! n - 1/' counter.lio >strict.lio
for format in text JSON; do
    trace=("$liofs" strict.lio --trace --max-steps 1000000)
    [[ $format == text ]] || trace+=(--json)
    measure 3 "${trace[@]}"
    printf '| %s trace to a file, thousand steps a second | %s | 200 |' "$format" "$(ratio 1000000000 "$micros" 0)"
    verdict "micros <= 5000000"
done
peak=$(peak_kib "$liofs" strict.lio --trace --max-steps 1000000) plain=$(peak_kib "$liofs" strict.lio --max-steps 1000000)
printf '| a million traced steps, peak MiB (untraced: %s) | %s | no growth |' "$(ratio "$plain" 1024)" "$(ratio "$peak" 1024)"
verdict "peak < plain + 1024"

for mode in sequential concurrent; do
    fuzz=("$liofs" fuzz --seed 1 --tests 100000 "--$mode")
    measure 3 "${fuzz[@]}"
    printf '| fuzz, %s, thousand tests a second | %s | 20 |' "$mode" "$(ratio 100000000 "$micros" 0)"
    verdict "micros <= 5000000"
done
for variant in naive upgrade-all unguarded-closure unguarded-admit; do
    slowest=0 longest=0
    for seed in {1..20}; do
        # shellcheck disable=SC2016 # the command is for the inner shell
        measure 1 sh -c '"$@"; test $? = 1' sh "$liofs" fuzz --seed "$seed" --variant "$variant"
        lines=$(wc -l <printed)
        slowest=$((micros > slowest ? micros : slowest)) longest=$((lines > longest ? lines : longest))
    done
    printf '| fuzz finds %s, worst of 20 seeds | %s s, %s lines | 10 s, 20 lines |' "$variant" "$(ratio "$slowest" 1000000 2)" "$longest"
    verdict "slowest <= 10000000 && longest <= 20"
done
exit $missed
