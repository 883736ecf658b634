#!/usr/bin/env bash
# `lcdsim rtl` under each simulator. The designs are made for a slow clock, so that Icarus and GHDL are quick.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() {
    mkdir design scratch tools
    cp "$root"/sim/tests/rtl/* design
    export LCDSIM_CACHE=$work/build-cache TMPDIR=$PWD/scratch
}

quick=(--clock 2MHz --time 36ms --json -)
board=(design/board.sv design/writer.sv "${quick[@]}")
icarus=("${quick[@]}" --simulator icarus)
clean='.verdict == "pass" and rows[0] == "Hi"'

under() {
    local simulator=$1
    with=(--simulator "$simulator")
    expect 0 rtl "${board[@]}" "${with[@]}" --strict
    holds "$clean"' and .rules.PWEH.worst_ps == 500000 and .rules.CONTENTION.status == "pass"'
    says "top: board" "clock: clk at 2 MHz" "rst is 0 for the first 1 us, as no E pulse followed" ": add, hog, mute"
    with+=(--reset rst=0)
    expect 0 rtl "${board[@]}" "${with[@]}" --set add=0x06@20ms
    holds 'rows[0] == "Ho"'
    expect 1 rtl "${board[@]}" "${with[@]}" --set hog=1
    holds 'failing | index("CONTENTION")'
    expect 1 rtl "${board[@]}" "${with[@]}" --set mute=1 --time 17ms
    holds 'failing | index("UNKNOWN_LEVEL")'
    # A period of a third of a microsecond is no whole number of picoseconds.
    expect 1 rtl design/board.sv design/writer.sv --clock 3MHz --time 11ms --json - "${with[@]}"
    holds '.rules.tPOWER.worst_ps == ((3 + 32000 + 1.5) * 1e6 / 3 | floor) and (failing | index("PWEH"))'

    i2c=(design/i2c_writer.sv --clock 200kHz --backpack pcf8574 --simulator "$simulator" --json -)
    expect 0 rtl "${i2c[@]}" --set address=0x27
    holds "$clean"
    expect 2 rtl "${i2c[@]}" --set address=0x50
    holds '.transfers == 0'
    says "0x50 (not acknowledged)"
}

case_verilator() { under verilator; }
case_icarus() { under icarus; }

# An unchanged design is not built again, but a change in what it includes is seen.
case_cache() {
    expect 0 rtl "${board[@]}" --simulator verilator --reset rst=0
    holds "$clean"
    printf '#!/bin/sh\necho "make was run" && exit 1\n' >tools/make
    chmod +x tools/make
    PATH=$PWD/tools:$PATH expect 0 rtl "${board[@]}" --simulator verilator --reset rst=0
    sed -i s/0c_01/0e_01/ design/opening.svh
    PATH=$PWD/tools:$PATH refuses "make was run" rtl "${board[@]}" --simulator verilator
}

case_pins() {
    expect 1 rtl "${board[@]}" --simulator icarus --reset rst=0 -G POWER_WAIT=20000
    holds 'failing == ["tPOWER"]'
    expect 0 rtl design/writer.sv "${icarus[@]}" --reset rst=0 --trace pins.vcd
    holds "$clean"
    says "lcd_db_i reads the pins of lcd_db_o"
    judgement out >live.json
    expect 0 check pins.vcd --json -
    same <(judgement out) live.json
}

case_packed_pins() {
    packed=(design/packed_pins.sv design/writer.sv "${icarus[@]}")
    refuses "the outputs of packed_pins are: io_out[11:0], io_oeb[11:0]" rtl "${packed[@]}"
    refuses "no module answers while the pins are sought" rtl "${packed[@]}" --map auto
    packed+=(--map 'e=io_out[0],rw=io_out[1],rs=io_out[2],db=io_out[11:4]')
    expect 0 rtl "${packed[@]}" --reset 'key[1]=0'
    holds "$clean"
    says "io_out is driven while io_oeb is 0"
    # Where no input is named as a reset, the push buttons are let go.
    expect 0 rtl "${packed[@]}"
    holds "$clean"
    says "key is 0 for the first 1 us, as no E pulse came with the buttons held at 0"
    expect 0 rtl design/unnamed_pins.sv --clock 10kHz --simulator icarus --map auto --json -
    holds 'rows[0] == "Hello, it is me."'
    expect 0 rtl design/unnamed_pins.sv --clock 10kHz --simulator icarus --map 'rw=0, auto' --json -
    holds 'rows[0] == "Hello, it is me."'
}

# A design may read the busy flag alone, with or without an enable for DB.
case_busy_flag() {
    polling=(--clock 10MHz --time 30ms --simulator icarus --json -)
    expect 0 rtl "$root/sim/examples/hdl/lcd_controller.sv" --clock 10MHz --json -
    holds '.verdict == "pass" and rows[0] == "RTL"'
    says "busy_i reads DB7"
    sed 's/busy_i/hold_off/g; s/db_oe_o/spare/g' "$root/sim/examples/hdl/lcd_controller.sv" >design/renamed.sv
    expect 1 rtl design/renamed.sv "${polling[@]}"
    says "no input of it got the answer"
    expect 0 rtl design/renamed.sv "${polling[@]}" --map dbin7=hold_off
    holds '.verdict == "pass" and rows[0] == "RTL"'
    refuses "has no input 'nope'" rtl design/renamed.sv "${polling[@]}" --map dbin7=nope
}

# The top is the module that has the port which --map names, however that is spaced.
case_mapped_top() {
    sed 's/module slow_writer/module own/; s/lcd_rs/kind/g' design/slow_writer.sv >design/own.sv
    expect 0 rtl design/{own,slow_writer}.sv --set go=1 --clock 10kHz --simulator icarus --map 'e=lcd_e, rs = kind' --json -
    says "top: own"
    holds "$clean"
}

# A macro is read before its use, whatever the order of the files.
case_macros() {
    grep -v '^`include' design/writer.sv >design/bare.sv
    { cat design/opening.svh design/board.sv; } >design/owner.sv
    expect 0 rtl design/{bare,owner}.sv "${icarus[@]}" --reset rst=0
    holds "$clean"
}

# A keyword of SystemVerilog in old code is no error, and does not hide one.
case_old_keywords() {
    printf 'module old (input clk, output e);\nwire final;\nassign e = ;\nendmodule\n' >design/old.v
    refuses "old.v:3:" rtl design/old.v "${quick[@]}"
    ! grep old.v:2: err || fail "the keyword is blamed"
}

vhdl=(design/nibble_writer.vhd --clock 2MHz --time 50ms --set "letter=8'h69")

case_vhdl_and_emit() {
    expect 0 rtl "${vhdl[@]}" --json - --emit bench
    holds "$clean"
    says GHDL
    bench/run.sh --json - >out || fail "the emitted bench fails"
    holds "$clean"
    refuses "may hold your changes" rtl "${vhdl[@]}" --emit bench
    expect 1 rtl "${vhdl[@]}" --json - -G power_wait=10ms -G releases=false
    holds 'failing | index("tPOWER") and index("CONTENTION")'
    expect 0 rtl design/i2c_writer.sv --clock 200kHz --backpack pcf8574 --set address=39 --simulator icarus --emit i2c
    i2c/run.sh --json - >out || fail "the emitted bench fails"
    holds "$clean"
}

# Verilator has no tran, so Icarus takes over. The design's own files are made elsewhere, and thrown away.
case_falls_back() {
    # shellcheck disable=SC2016 # a system task
    sed 's/^endmodule/wire a, b; tran (a, b); integer f = $fopen("log.txt"); initial #35ms $fatal; endmodule/' \
        design/board.sv >design/switch.sv
    expect 0 rtl design/switch.sv design/writer.sv --clock 2MHz --time 34ms --reset rst=0
    says "simulator: Icarus Verilog" "Verilator refused the code"
    expect 2 rtl design/switch.sv design/writer.sv "${icarus[@]}" --reset rst=0
    says "stopped with an error at 35 ms"
    holds '.verdict == "inconclusive"'
    [[ ! -e log.txt && ! -e design/log.txt ]] || fail "the design's file was left"
}

case_vendor_parts() {
    sed 's/^endmodule/SB_PLL40_CORE pll (); endmodule/' design/board.sv >design/vendor.sv
    refuses "SB_PLL40_CORE belongs to Lattice iCE40" rtl design/vendor.sv design/writer.sv "${quick[@]}"
    # A vendor's package is missed only if something of it is used.
    sed '1a library lpm, unisim; use unisim.vcomponents.all;' design/nibble_writer.vhd |
        sed 's/^    letter  .*/& label_text : in string(1 to 2) := "ab";/' >design/template.vhd
    expect 0 rtl design/template.vhd "${vhdl[@]:1}"
    says "label_text (at its default)"
    sed -i 's/^begin$/begin buffered : BUFG port map (I => clk, O => open);/' design/template.vhd
    refuses "bufg belongs to Xilinx" rtl design/template.vhd "${vhdl[@]:1}"
    mkdir unisim
    cat >unisim/models.vhd <<'END'
library ieee; use ieee.std_logic_1164.all;
entity BUFG is port (I : in std_logic; O : out std_logic); end;
architecture model of BUFG is begin O <= I; end;
library ieee; use ieee.std_logic_1164.all;
package vcomponents is component BUFG port (I : in std_logic; O : out std_logic); end component; end;
END
    (cd unisim && ghdl -a --std=08 --work=unisim "$PWD/models.vhd")
    expect 0 rtl design/template.vhd "${vhdl[@]:1}" -I unisim
}

case_refusals() {
    sed 's/pause - 1;/pause - ;/' design/nibble_writer.vhd >design/broken.vhd
    refuses "broken.vhd:$(grep -n 'pause - ;' design/broken.vhd | cut -d: -f1):" rtl design/broken.vhd "${quick[@]}"
    sed s/module.board/module\ twin/ design/board.sv >design/twin.sv
    refuses "both board and twin could be the top" rtl design/{board,twin,writer}.sv "${icarus[@]}"
    refuses "has no input 'go'" rtl "${board[@]}" --set go=1
    refuses "fits the 1 bit of hog" rtl "${board[@]}" --set hog=2
    refuses "has no generic 'speed'" rtl "${vhdl[@]}" -G speed=1
    refuses "Verilog and VHDL together" rtl design/board.sv "${vhdl[@]}"
    refuses "--clock 50MHz" rtl design/board.sv
    ln -s "$(command -v grep)" tools
    PATH=$PWD/tools refuses "install the package ghdl" rtl "${vhdl[@]}"
}

case_interrupt() {
    "$program" rtl design/nibble_writer.vhd --clock 2MHz --time 3000s --json late.json 2>err &
    until [[ $(find scratch -name trace -size +0) ]]; do
        kill -0 $! || fail "the run ended by itself"
        sleep 0.05
    done
    kill $!
    ! wait $! || fail "the interrupt was not heeded"
    [[ ! -e late.json ]] || fail "the report was left"
}

tear_down() { [[ -z $(ls scratch) ]] || fail "scratch files are left"; }

run_cases
