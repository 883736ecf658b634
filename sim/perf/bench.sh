#!/usr/bin/env bash
# usage: bench.sh BUILD_FOLDER [simulation|vcd|ghdl|sigrok|model|scaling|sweep ...]
# Two commands take turns, and each figure is the median of their ratios: a shared machine's speed wanders,
# but little within one pair.
# shellcheck disable=SC2317 # the benchmarks are called by name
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

bench_simulation() {
    firmware computes -DFRAMES=4 -DCOMPUTE
    rounds=21 ratio "run --no-skip / bare loop" "<= 1.3" "$lcdsim" run computes.elf --no-skip -- "$tools/bare_loop" computes.bin
    firmware waits -DFRAMES=10
    rounds=1 ratio "run --no-skip / run, on firmware that waits" ">= 20" \
        "$lcdsim" run waits.elf --no-skip -- "$lcdsim" run waits.elf
    for cpu in picorv32 vexriscv serv; do
        local wall
        wall=$(seconds "$lcdsim" run waits.elf --cpu "$cpu" --json waits.json)
        verdict "board time / run, $cpu" "$(jq .end_ps waits.json) / 1e12 / $wall" "> 1" ""
    done
}

# shellcheck disable=SC2054 # the commas belong to --map
pins=(--map e=u_soc.lcd_e_o,rs=u_soc.lcd_rs_o,rw=u_soc.lcd_rw_o,db=u_soc.lcd_db_o)

# design_dump NAME FRAMES: every signal of the SoC, as Verilator dumps it.
design_dump() {
    [[ -s $1.vcd ]] || { firmware "$1" -DFRAMES="$2" -DCOMPUTE && "$tools/dump_design" "$1.bin" "$1.vcd"; }
}

bench_vcd() {
    design_dump design 4
    echo "design.vcd is $(($(wc -c <design.vcd) / 1000000)) MB in $(wc -l <design.vcd) lines"
    ratio "check VCD / wc -l" "<= 5" "$lcdsim" check design.vcd "${pins[@]}" -- wc -l design.vcd
    ratio "the same on the portable path" "" env LCDSIM_PORTABLE=1 "$lcdsim" check design.vcd "${pins[@]}" -- wc -l design.vcd
    rounds=3 ratio "vcd2fst / check VCD" ">= 10" vcd2fst design.vcd design.fst -- "$lcdsim" check design.vcd "${pins[@]}"
    verdict "check VCD, peak MiB" "$(peak_mib "$lcdsim" check design.vcd "${pins[@]}")" "< 32" ""
    [[ -d pywellen ]] || python3 -m pip install --quiet --root-user-action ignore --target pywellen pywellen==0.25.7
    for format in vcd fst; do
        ratio "pywellen / check, ${format^^}" "> 1" env PYTHONPATH=pywellen "$(python3 -c 'import sys; print(sys.executable)')" -c "
import pywellen, sys
wave = pywellen.Waveform('design.$format')
pins = [wave['TOP.lcdsim_probed_soc.u_soc.lcd_%s_o' % pin].signal for pin in ('e', 'rs', 'rw', 'db')]
sys.exit(0 if all(len(pin) for pin in pins) else 2)" -- "$lcdsim" check "design.$format" "${pins[@]}"
    done
}

bench_ghdl() {
    ghdl -a "$root/waves/tests/benches/bench.vhd"
    [[ -s empty.vcd ]] || ghdl -r bench -gclock_half_ns=5 --vcd=empty.vcd
    echo "empty.vcd is $(($(wc -c <empty.vcd) / 1000000)) MB"
    ratio "vcd2fst / check, empty timestamps" ">= 5" vcd2fst empty.vcd empty.fst -- "$lcdsim" check empty.vcd
}

# Debian 12's sigrok-cli aborts in Python's clean-up once it has decoded everything, so its output is what counts.
decode_parallel() {
    (ulimit -c 0; sigrok-cli -i "$1" -P parallel:clk=e:d0=d4:d1=d5:d2=d6:d3=d7:clock_edge=falling || true) >decoded 2>&1
    (($(grep -c ^parallel decoded) > 60)) || return 2
}

bench_sigrok() {
    local capture=${CAPTURE:-$root/../shared/traces/captures/hd44780-reset-init-hello.sr}
    [[ -e $capture ]] || { echo "skipped: set CAPTURE to hd44780-reset-init-hello.sr from sigrok-dumps" && return; }
    ratio "sigrok-cli / check" ">= 3" decode_parallel "$capture" -- "$lcdsim" check "$capture"
}

instructions() {
    valgrind --tool=callgrind --callgrind-out-file=counts "$tools/model_loop" "$1" 2>/dev/null
    awk '/^summary:/ { print $2 }' counts
}

bench_model() {
    verdict "model, million pin events a second" "30 / $(seconds "$tools/model_loop" 30000000)" "" ""
    verdict "model, instructions an event" "($(instructions 1200000) - $(instructions 600000)) / 600000" "" ""
}

bench_scaling() {
    design_dump design 4
    # The header with the first values, and the last tenth of the lines.
    { sed '/^#10000$/q' design.vcd && tail -n $(($(wc -l <design.vcd) / 10)) design.vcd; } >tenth.vcd
    ratio "check, ten times the bytes" "<= 11" "$lcdsim" check design.vcd "${pins[@]}" -- "$lcdsim" check tenth.vcd "${pins[@]}"
    verdict "  and its memory" "$(peak_mib "$lcdsim" check design.vcd "${pins[@]}") / $(peak_mib "$lcdsim" check tenth.vcd "${pins[@]}")" "< 1.05" ""
    firmware long -DFRAMES=200 -DPOLL_BUSY
    firmware short -DFRAMES=20 -DPOLL_BUSY
    ratio "run, ten times the transfers" "<= 11" "$lcdsim" run long.elf -- "$lcdsim" run short.elf
    verdict "  and its memory" "$(peak_mib "$lcdsim" run long.elf) / $(peak_mib "$lcdsim" run short.elf)" "< 1.05" ""
}

bare_loops() {
    printf 'yardstick.bin\n%.0s' 1 2 3 4 | xargs -n 1 -P "$1" "$tools/bare_loop"
}

bench_sweep() {
    local sweep=("$lcdsim" sweep --clock "$(seq -s, -f %gMHz 10 10 250)" -O "0,2" --corner "nominal,slow")
    ratio "100-run sweep, -j 1 / -j 2" ">= 1.7" "${sweep[@]}" -j 1 -- "${sweep[@]}" -j 2
    firmware yardstick -DFRAMES=4 -DCOMPUTE
    ratio "  the machine's own gain: bare loops, 1 / 2 at once" "" bare_loops 1 -- bare_loops 2
}

names=("${@:2}")
((${#names[@]})) || names=(simulation vcd ghdl sigrok model scaling sweep)
echo "$(grep -m1 'model name' /proc/cpuinfo | cut -d: -f2-), $(nproc) processors"
for name in "${names[@]}"; do "bench_$name"; done
exit $missed
