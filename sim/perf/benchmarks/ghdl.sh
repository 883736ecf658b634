# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_ghdl() {
    ghdl -a "$root/waves/tests/benches/bench.vhd"
    [[ -s empty.vcd ]] || ghdl -r bench -gclock_half_ns=5 --vcd=empty.vcd
    echo "empty.vcd is $(($(wc -c <empty.vcd) / 1000000)) MB"
    ratio "vcd2fst / check, empty timestamps" ">= 5" vcd2fst empty.vcd empty.fst -- "$lcdsim" check empty.vcd
}
