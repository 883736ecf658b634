#!/usr/bin/env bash
# usage: bench.sh BUILD_FOLDER [NAME...], with the names of the files in benchmarks/
# Two commands take turns, and each figure is the median of their ratios: a shared machine's speed wanders,
# but little within one pair.
# shellcheck disable=SC2317,SC2034 # the benchmarks use these functions and variables
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$(realpath "$1")
lcdsim=$build/bin/lcdsim
tools=$build/sim/perf
rounds=${ROUNDS:-5}
missed=0
mkdir -p "$build/bench"
cd "$build/bench"

# Prints the seconds that a command takes. A violation is a result like any other.
seconds() {
    local start=$EPOCHREALTIME
    "$@" >output 2>&1 || (($? == 1)) || { cat output >&2 && exit 2; }
    awk "BEGIN { print $EPOCHREALTIME - $start }"
}

# verdict NAME VALUE TARGET DETAIL, with a target such as "<= 1.3", or "" for a figure that has none.
verdict() {
    local word=''
    [[ -z $3 ]] || word=$(awk "BEGIN { print (($2) $3) ? \"met\" : \"MISSED\" }")
    [[ $word != MISSED ]] || missed=1
    printf '%-52s %8.2f  %-7s %-6s %s\n' "$1" "$(awk "BEGIN { print $2 }")" "$3" "$word" "$4"
}

median() {
    sort -g "$1" | awk '{ value[NR] = $1 } END { print value[int((NR + 1) / 2)] }'
}

# ratio NAME TARGET COMMAND... -- COMMAND...: the first's time over the second's.
ratio() {
    local name=$1 target=$2 first=() round upper lower
    shift 2
    for (( ; $# > 0; )); do [[ $1 != -- ]] || break; first+=("$1") && shift; done
    shift
    : >first.times && : >second.times
    for ((round = 0; round < rounds; round++)); do
        seconds "${first[@]}" >>first.times
        seconds "$@" >>second.times
    done
    upper=$(median first.times) lower=$(median second.times)
    paste first.times second.times | awk '{ print $1 / $2 }' >ratios
    verdict "$name" "$(median ratios)" "$target" "$(printf '%.3f s / %.3f s' "$upper" "$lower")"
}

peak_mib() {
    /usr/bin/time -qf %M -o peak "$@" >output || (($? == 1))
    awk '{ printf "%.1f", $1 / 1024 }' peak
}

# firmware NAME OPTION...: makes NAME.elf and NAME.bin.
firmware() {
    "$lcdsim" run "$root/sim/perf/workload.c" --save-elf "$1.elf" "${@:2}" >output
    riscv64-unknown-elf-objcopy -O binary "$1.elf" "$1.bin"
}

# shellcheck disable=SC2054 # the commas belong to --map
pins=(--map e=u_soc.lcd_e_o,rs=u_soc.lcd_rs_o,rw=u_soc.lcd_rw_o,db=u_soc.lcd_db_o)

# design_dump NAME FRAMES: every signal of the SoC, as Verilator dumps it.
design_dump() {
    [[ -s $1.vcd ]] || { firmware "$1" -DFRAMES="$2" -DCOMPUTE && "$tools/dump_design" "$1.bin" "$1.vcd"; }
}

names=("${@:2}")
((${#names[@]})) || mapfile -t names < <(basename -s .sh "$root"/sim/perf/benchmarks/*.sh)
echo "$(grep -m1 'model name' /proc/cpuinfo | cut -d: -f2-), $(nproc) processors"
for name in "${names[@]}"; do
    # shellcheck source=/dev/null
    source "$root/sim/perf/benchmarks/$name.sh"
    "bench_$name"
done
exit $missed
