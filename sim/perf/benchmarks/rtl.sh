# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
# The design is a small one, as the bench's share of the time is largest there.
bench_rtl() {
    local designs=$root/sim/tests/rtl
    local sources=("$designs/board.sv" "$designs/writer.sv") slow=(-GPOWER_WAIT=800000 -GCYCLES=25)
    cp "$designs/text.hex" .
    rm -rf rtl_loop rtl_cache
    verilator --cc --exe --build -j 2 -O3 -MAKEFLAGS OPT_FAST=-O2 -CFLAGS -fno-tree-vectorize --prefix Vbench \
        --Mdir rtl_loop -o loop -I"$designs" "${slow[@]}" "${sources[@]}" "$root/sim/perf/rtl_loop.cpp" >output
    local judge=(env LCDSIM_CACHE=rtl_cache "$lcdsim" rtl "${sources[@]}" "${slow[@]}" --clock 50MHz --reset rst=0)
    "${judge[@]}" >output
    rounds=11 ratio "rtl, built before / bare loop" "<= 1.3" "${judge[@]}" -- rtl_loop/loop
}
