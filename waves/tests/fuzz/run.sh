#!/usr/bin/env bash
# usage: run.sh BUILD_FOLDER SECONDS|quick [TARGET...]
# Fuzzes each parser under ASan and UBSan. "quick" is a fixed number of runs from a fixed seed.
# An input that fails is left in BUILD_FOLDER/fuzz.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
out=$(realpath "$1")/fuzz
targets=("${@:3}")
((${#targets[@]})) || targets=(VCD CSV sigrok DSView settings backpack sdf options design firmware)

cmake -S "$root" -B "$out" -G Ninja --log-level ERROR -DLCDSIM_CHECKER_ONLY=ON -DCMAKE_C_COMPILER=clang \
    -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS="-O1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all" >/dev/null
cmake --build "$out" --target fuzz_{trace,settings,backpack,sdf,options,design,firmware} >/dev/null

# shellcheck source=waves/tests/traces.sh
source "$root/waves/tests/traces.sh"
# shellcheck source=waves/tests/lab.sh
source "$root/waves/tests/lab.sh"
cd "$out"
mkdir -p corpus/{VCD,CSV,sigrok,DSView,settings,backpack,sdf}
events | head -40 >events.txt
for style in plain bits ghdl crowded; do as_vcd $style <events.txt >corpus/VCD/$style; done
gzip -c corpus/VCD/plain >corpus/VCD/gzip
iconv -t UTF-16 corpus/VCD/bits >corpus/VCD/wide
cp "$root/waves/golden/rs_with_e.vcd" corpus/VCD
for style in saleae kingst european sigrok; do as_csv $style <events.txt >corpus/CSV/$style; done
printf '0 0 0 0\n1000 1 0 3\n3000 0 0 3\n' | as_session corpus/sigrok/stored.sr -0
samples | sed -n 14,30p | awk '{ $1 = NR - 1 } 1' >samples.txt
for style in ila signaltap litescope migen pymtl ports; do as_dump $style 100000 <samples.txt >corpus/VCD/$style; done
for style in vivado signaltap gowin litescope waveforms dsview saleae ticks rigol siglent tektronix pico; do
    as_export $style <samples.txt >corpus/CSV/lab-$style
done
as_zip analog corpus/sigrok/analog.sr <samples.txt
as_zip dsview corpus/DSView/stored.dsl <samples.txt
cp "$root"/model/profiles/*.ini "$root"/sim/examples/peripheral/lcdsim.ini corpus/settings
printf 'tPOWER 0ns..2 ms: why\nPWEH: so\n' >corpus/settings/waivers
printf 'e=t.p[0],rs=q[1],rw=0,db=p[7:4],vdd="v"' >corpus/settings/map
printf '00{1}\n' >corpus/settings/screen
printf 'pcf8574:mjkdz@0x27\n\2\5\116\5\3\5\23\5\3\5\77\2\5\117\1\377\5\377' >corpus/backpack/pcf8574
printf 'mcp23008:rs=0,rw=1,e=2,db4=4,db5=5,db6=6,db7=7\n\2\5\100\5\0\5\0\2\5\100\5\11\5\64\5\60' >corpus/backpack/mcp23008
cat >corpus/sdf/cells <<'END'
(DELAYFILE (SDFVERSION "3.0") (DIVIDER /) (TIMESCALE 100 ps) // the header
(CELL (CELLTYPE "top") (INSTANCE) (DELAY (ABSOLUTE (INTERCONNECT a\$/y b/a[1] (1::3) ()) (PORT b/c (-2.5e-1)) (NETDELAY n (1)))))
(CELL (CELLTYPE "gate") (INSTANCE *) /* any */ (DELAY (PATHPULSE a y (1)) (INCREMENT (DEVICE y ((1) (2) (3)))
(COND "x" !(b == 1'b0) (IOPATH (posedge a) y (RETAIN (1)) (1:2:3) (4) (5))) (CONDELSE (IOPATH a y (1)))))
(TIMINGCHECK (SETUP d (negedge c) (1))) (LABEL (ABSOLUTE (t (1))))))
END
"$root/sim/tests/fuzz/seeds.sh"

for target in "${targets[@]}"; do
    program=waves/tests/fuzz_trace runs=10000
    [[ ! -e waves/tests/fuzz_$target ]] || program=waves/tests/fuzz_$target
    [[ ! -e sim/tests/fuzz/fuzz_$target ]] || program=sim/tests/fuzz/fuzz_$target runs=1000
    budget=(-max_total_time="$2")
    [[ $2 != quick ]] || budget=(-seed=1 -runs="$runs")
    LCDSIM_FUZZ_FORMAT=$target $program "${budget[@]}" -max_len=8192 -timeout=10 "corpus/$target" >"$target.log" 2>&1 ||
        { tail -40 "$target.log" && exit 1; }
    echo "$target: $(tail -1 "$target.log")"
done
