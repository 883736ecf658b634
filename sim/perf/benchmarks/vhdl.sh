# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
# Debian's ghdl starts the back end that GHDL_BACKEND names.
bench_vhdl() {
    local backend design
    sed 's/ 64/ 64000/g; s,mod 64000 = 60,/ 1000 mod 64 = 60,' "$root/sim/tests/rtl/slow_writer.vhd" >integer.vhd
    sed "s/^use ieee.*/& use ieee.numeric_std.all;/; s/signal cycle .*/& signal n : unsigned(23 downto 0) := (others => '0');/
        s/^begin/& n <= n + 1 when rising_edge(clk);/" integer.vhd >unsigned.vhd
    for backend in gcc llvm; do
        command -v ghdl-$backend >/dev/null || { echo "ghdl-$backend is not installed" && continue; }
        for design in integer unsigned; do
            local judge=("$lcdsim" rtl "$design.vhd" --clock 10MHz)
            rounds=3 ratio "rtl, GHDL's $backend / mcode, counting in $design" "" \
                env GHDL_BACKEND=$backend "${judge[@]}" -- env GHDL_BACKEND=mcode "${judge[@]}"
        done
    done
}
