#!/usr/bin/env bash
# `lcdsim rtl` takes designs as their projects keep them.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() {
    mkdir -p chip/src chip/headers chip/cells
    cp "$root"/sim/tests/rtl/slow_writer.sv chip/cells
    cp "$root"/sim/tests/rtl/slow_writer.vhd .
    echo '`define GO 1' >chip/headers/go.vh
    cat >chip/src/top.sv <<'END'
`include "go.vh"
module top #(parameter ADD = 0) (input clk, rst, inout VPWR, VGND, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [7:0] db;
  slow_writer writer (clk & VPWR & !VGND, rst, 1'(`GO), lcd_e, lcd_rs, db);
  assign lcd_db = db == "i" ? `LETTER + ADD + $test$plusargs("next") : db;
endmodule
module twin (input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);
endmodule
END
    export LCDSIM_CACHE=$work/build-cache
}

icarus=(--simulator icarus --json -)
shows() { holds ".verdict == \"pass\" and rows[0] == \"$1\""; }

case_file_list() {
    printf '%s\r\n' '// The chip' '+incdir+headers+nowhere /* two' 'lines */ +define+LETTER=97+OTHER' '-F src/more.f # more' \
        "-y \${CHIP}/cells +libext+.sv" >chip/all.f
    printf '\xef\xbb\xbf"TOP.sv" --top-module top\n' >chip/src/more.f
    CHIP=$PWD/chip expect 0 rtl chip/all.f --clock 10kHz "${icarus[@]}"
    shows Ha
    CHIP=chip expect 0 rtl chip/all.f +next -D LETTER=100 --clock 10kHz "${icarus[@]}"
    shows He
    refuses "chip/all.f:5: the variable \$CHIP is not set" rtl chip/all.f --clock 10kHz
    echo '-f chip/all.f +define+LETTER=98 +parameter+top.ADD=1' >later.f
    CHIP=chip expect 0 rtl later.f --clock 10kHz "${icarus[@]}"
    shows Hc
    CHIP=chip expect 0 rtl +define+LETTER=100 later.f -G ADD=2 --clock 10kHz "${icarus[@]}"
    shows Hf
    printf '\n-f loop.f\n' >loop.f
    refuses "loop.f: the list includes itself" rtl loop.f --clock 10kHz
    printf '\n\ngone.v\n' >gone.f
    refuses "gone.f:3: gone.v was not found" rtl gone.f --clock 10kHz
    echo -negdelay >odd.f
    refuses "odd.f:1: the option -negdelay is not known" rtl odd.f --clock 10kHz
    printf 'chip/src/top.sv\n/* old\n+define+LETTER=98\n' >open.f
    refuses "open.f:2: the comment is not closed" rtl open.f --clock 10kHz
    printf '%s\n' '-f chip/all.f -DLETTER=\"b\" -GADD="2"' >quoted.f
    CHIP=chip expect 0 rtl quoted.f --clock 10kHz "${icarus[@]}"
    shows Hd
}

case_quartus() {
    cat >chip/chip.qsf <<'END'
# set_global_assignment -name TOP_LEVEL_ENTITY twin
set_global_assignment -name FAMILY "Cyclone IV E"
set_global_assignment -name TOP_LEVEL_ENTITY top
set_global_assignment -name SYSTEMVERILOG_FILE "src\\top.sv" -library work
set_global_assignment -name VERILOG_FILE old.v
set_global_assignment -name QIP_FILE cells/writer.qip
set_global_assignment -name SEARCH_PATH headers/
set_global_assignment -name VERILOG_MACRO "LETTER=97"
set_parameter -name ADD 4
set_location_assignment PIN_L4 -to lcd_db[0]
END
    # shellcheck disable=SC2016 # Tcl
    echo 'set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) "slow_writer.sv"]' >chip/cells/writer.qip
    expect 0 rtl chip/chip.qsf --clock 10kHz "${icarus[@]}"
    shows He
    says "chip/chip.qsf:5: old.v was left out, as it does not exist" "VPWR is 1, VGND is 0"
    echo 'set_global_assignment -name VERILOG_FILE' >>chip/chip.qsf
    refuses "chip/chip.qsf:11: expected" rtl chip/chip.qsf --clock 10kHz
}

case_quartus_as_tcl() {
    cat >chip/chip.qsf <<'END'
set_global_assignment -name TOP_LEVEL_ENTITY top; set_parameter -name ADD 2 -entity top
set_global_assignment -name TOP_LEVEL_ENTITY twin -disable
source cells/more.tcl
END
    sed 's/$/\r/' >chip/cells/more.tcl <<'END'
set_global_assignment -name VERILOG_MACRO \
    "LETTER=\"b\""
set_global_assignment -name SEARCH_PATH [file join [file dirname [info script]] .. headers]
if {${a} == 1} { set_global_assignment -name VERILOG_FILE {slow_writer.sv} }
set_global_assignment -name VERILOG_FILE src/top.sv
END
    expect 0 rtl chip/chip.qsf --clock 10kHz "${icarus[@]}"
    shows Hd
    refuses "chip/chip.qsf:1: only the top's parameters" rtl chip/chip.qsf --clock 10kHz --top twin
    printf 'if {0} {\n  set_parameter -name ADD 1\n}\n' >>chip/cells/more.tcl
    refuses "more.tcl:7: ADD depends on Tcl" rtl chip/chip.qsf --clock 10kHz
}

case_numbers_that_are_none() {
    local design=(chip/{src/top,cells/slow_writer}.sv -I chip/headers -D LETTER=97 --top top --clock 10kHz --simulator icarus) value
    for value in 50MHz '2*8' 0b1 true; do refuses "ADD=$value: top needs a number" rtl "${design[@]}" -G "ADD=$value"; done
    for value in "-1'b1" "x'b1" "0'b1"; do refuses "is not a number that fits" rtl "${design[@]}" --set "rst=$value"; done
}

# The driver's macros reach the sources that a list or an include leads to.
case_macros_of_a_peripheral() {
    mkdir -p 'lists[1]' rtl/deep
    printf '%s\n' '`ifdef WIDE' '`include "wide_is_defined"' '`endif' >rtl/deep/choice.h
    printf '%s\n' '`include "deep/choice.h"' 'module port (input clk); endmodule' >rtl/port.v
    echo rtl/port.v >'lists[1]/all.f'
    echo 'int main(void) { return 0; }' >main.c
    refuses wide_is_defined run main.c 'lists[1]/all.f' --base 0x40000000 --simulator icarus -D WIDE
    mv rtl/deep 'lists[1]' && cp rtl/port.v 'lists[1]/other.v'
    refuses wide_is_defined run main.c rtl/port.v --base 0x40000000 --simulator icarus --cflags '-D WIDE -I lists[1]'
}

case_tiny_tapeout() {
    cp chip/cells/slow_writer.sv chip/src
    cat >chip/src/chip.sv <<'END'
module tt_um_chip (input [7:0] ui_in, uio_in, output [7:0] uo_out, uio_out, uio_oe, input ena, clk, rst_n);
  slow_writer writer (clk, !rst_n, ena, uo_out[6], uo_out[2], uio_out);
  assign uio_oe = 8'hff, {uo_out[7], uo_out[5:3], uo_out[1:0]} = 0;
endmodule
module first_shuttle (input [7:0] io_in, output [7:0] io_out);
  reg [3:0] step;
  reg [7:0] n;
  wire [63:0] nibbles = 64'h3332_280c_0106_4869 << 4 * step;
  always @(posedge io_in[3]) if (io_in[1]) {step, n} <= 0; else if (~&{step, n}) {step, n} <= {step, n} + 1;
  assign io_out = io_in[1] ? 0 : {2'b0, nibbles[63:60], n == 200, step >= 12};
endmodule
END
    cat >chip/info.yaml <<'END'
project:
  clock_hz: 0
  clock_hz: 10_000  # in Hz
  top_module: "tt_um_chip"
  source_files: [chip.sv, "slow_writer.sv"]
pinout:
  uo[0]: "LED"
  uo[2]: "LCD RS (register select)"
  uo[6]: "LCD E"
END
    refuses "try --map auto" rtl chip/info.yaml "${icarus[@]}"
    for bit in {0..7}; do echo "  uio[$bit]: LCD D$bit"; done >>chip/info.yaml
    expect 0 rtl chip/info.yaml "${icarus[@]}"
    shows Hi
    says "ena is 1"
    cat >chip/info.yaml <<'END'
project: {source_files: [chip.sv], top_module: first_shuttle}
documentation:
  clock_hz: 10000
  inputs: [NC, reset, NC, clock]
  outputs: [RS, E: the strobe, D4, D5, D6, D7]
END
    expect 0 rtl chip/info.yaml "${icarus[@]}"
    shows Hi
    says "io_in[3] at 10 kHz" "io_in[1] is 1 for"
    sed -i '/outputs/d' chip/info.yaml
    expect 0 rtl chip/info.yaml --map auto "${icarus[@]}"
    shows Hi
    sed -i s/10000/0/ chip/info.yaml
    refuses "info.yaml:3: clock_hz is '0'" rtl chip/info.yaml
    echo '  - [' >>chip/info.yaml
    refuses "info.yaml:5: not YAML" rtl chip/info.yaml
}

case_vhdl_libraries() {
    mkdir -p 'Übung/one' 'Übung/two'
    echo 'package figures is constant first : natural := 2; end;' >Übung/one/figures.vhd
    echo 'library one; package figures is constant last : natural := 9 + one.figures.first; end;' >Übung/two/figures.vhd
    {
        printf '\xef\xbb\xbflibrary one, TWO;\n'
        sed 's/11 \* 64/two.figures.last * 64/; s/>= 2 \* 64/>= one.figures.first * 64/' slow_writer.vhd
    } >Übung/top.vhd
    expect 0 rtl Übung/top.vhd Übung/*/figures.vhd --clock 10kHz --json -
    shows Hi
    sed -i 's/lcd_e <= e/lcd_e <= nothing/' Übung/top.vhd
    refuses "Übung/top.vhd:22:" rtl Übung/top.vhd Übung/*/figures.vhd --clock 10kHz
}

case_vhdl_clock_in_a_bus() {
    sed 's/clk  *: in  std_logic/pins : in std_logic_vector(3 downto 0)/; s/rising_edge(clk)/rising_edge(pins(2)) and pins(0) = '\''1'\''/' \
        slow_writer.vhd >top.vhd
    expect 0 rtl top.vhd --clock 'pins[2]=10kHz' --set 'pins[0]=1' --json -
    shows Hi
}

case_odd_folders() {
    local folder="R&D \$HOME \"é\" \`x\`"
    mv chip "$folder"
    sed -i '1s/^/\xef\xbb\xbf/' "$folder/src/top.sv"
    local design=("$folder/src/top.sv" -I "$folder/cells" -I "$folder/headers" -D LETTER=97 --top top --clock 10kHz)
    expect 0 rtl "${design[@]}" "${icarus[@]}"
    shows Ha
    # Verilator has read it all if it lists the ports.
    refuses "its inputs are: clk, rst, VPWR, VGND" rtl "${design[@]}" --simulator verilator --set nothing=1
}

# It takes a byte, and is ready for the next after WAIT more cycles of 10 us. The fourth cycle raises E again.
case_send() {
    cat >sink.sv <<'END'
module sink #(parameter WAIT = 1) (
    input clk, rst, input [7:0] in_data, input in_valid, output in_ready, output reg lcd_e, lcd_rs, output reg [7:0] lcd_db);
  integer pause, step, phase;
  assign in_ready = step == 7 && pause == 0 && phase == 0;
  always @(posedge clk)
    if (rst) {pause, step, phase, lcd_e, lcd_rs, lcd_db} <= {32'd2000, 74'd0};
    else if (pause > 0) pause <= pause - 1;
    else if (phase == 1) {phase, lcd_e} <= {32'd2, 1'b1};
    else if (phase == 2) {phase, lcd_e, pause} <= {33'd0, lcd_rs ? WAIT : 32'd500};
    else if (step < 7) {lcd_db, step, phase} <= {step < 4 ? 8'h38 : step == 4 ? 8'h0c : step == 5 ? 8'h01 : 8'h06, step + 32'd1, 32'd1};
    else if (in_valid) {lcd_rs, lcd_db, phase} <= {1'b1, in_data, 32'd1};
endmodule
END
    local fast=(--clock 100kHz "${icarus[@]}")
    expect 0 rtl sink.sv "${fast[@]}" --send Hello -G WAIT=3 --emit bench
    shows Hello
    says "5 bytes were taken on data=in_data,valid=in_valid,ready=in_ready"
    bench/run.sh --json - >out || fail "the emitted bench fails"
    shows Hello
    expect 1 rtl sink.sv "${fast[@]}" --send Hello
    holds 'failing == ["tEXEC"] and .rules.tEXEC.worst_ps == 30000000'
    expect 0 rtl sink.sv "${fast[@]}" --send Hello -G WAIT=3 --time 55.3ms
    holds '.rules.NOT_RUN.status == "unresolved"'
    expect 0 rtl sink.sv --clock 100kHz --simulator icarus --time 60ms
    says "give it text with --send TEXT"
    sed 's/in_valid/start/g; s/output in_ready/output busy/; s/assign in_ready = \(.*\);/assign busy = !(\1);/' sink.sv >starts.sv
    expect 1 rtl starts.sv "${fast[@]}" --send Hello
    holds 'rows[0] == "Hello" and .rules.tEXEC.worst_ps == 30000000'
    sed -i 's/start/a/g; s/busy/b/g' starts.sv
    refuses "no one input looks like valid or start" rtl starts.sv "${fast[@]}" --send Hello
    expect 0 rtl starts.sv "${fast[@]}" --send Hello -G WAIT=3 --map 'start=a,ready=!b'
    shows Hello
}

# It takes all its text at once, and writes the first letter at 245 ms and the others from 309 ms, PACE cycles apart.
case_send_to_a_queue() {
    cat >queue.sv <<'END'
module queue #(parameter PACE = 5) (
    input clk, input [7:0] data, input valid, output ready, lcd_e, lcd_rs, output [7:0] lcd_db);
  reg [7:0] text[8];
  integer taken = 0, cycle = 0, step = 0, due = 2000;
  assign ready = 1, lcd_e = cycle == due && step < 7 + taken, lcd_rs = step >= 7;
  assign lcd_db = step < 4 ? 8'h38 : step == 4 ? 8'h0c : step == 5 ? 8'h01 : step == 6 ? 8'h06 : step < 7 + taken ? text[step-7] : 0;
  always @(negedge clk) if (cycle == due + 1) begin
    step <= step + 1;
    due  <= step < 6 ? due + 500 : step == 6 ? 24500 : step == 7 ? 30900 : due + PACE;
  end
  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (valid) begin text[taken] <= data; taken <= taken + 1; end
  end
endmodule
END
    local design=(queue.sv --clock 100kHz --send Hello "${icarus[@]}")
    expect 0 rtl "${design[@]}" --strict
    shows Hello
    expect 1 rtl "${design[@]}" -G PACE=3
    holds 'failing == ["tEXEC"]'
    expect 0 rtl "${design[@]}" -G PACE=3 --time 300ms
    holds '.rules.NOT_RUN.status == "unresolved"'
}

case_emitted_bench_moves() {
    expect 0 rtl "$PWD"/chip/{src/top,cells/slow_writer}.sv -I "$PWD/chip/headers" -D LETTER=97 +next --top top --clock 10kHz \
        "${icarus[@]}" --emit "$PWD/chip/bench"
    ! grep -F "$PWD" chip/bench/* || fail "a whole path was written"
    mkdir -p far/away && mv chip far/away/clone
    LCDSIM=$program far/away/clone/bench/run.sh --json - >out || fail "the moved bench fails"
    shows Hb
}

# The reset shares a port with the clock, and acts only by its edge.
case_emitted_reset_has_an_edge() {
    cat >packed.sv <<'END'
module in_a_bus (input [1:0] io_in, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg go = 0;
  always @(negedge io_in[1]) go <= 1;
  slow_writer writer (io_in[0], 1'b0, go, lcd_e, lcd_rs, lcd_db);
endmodule
END
    expect 0 rtl packed.sv chip/cells/slow_writer.sv --clock 'io_in[0]=10kHz' --reset 'io_in[1]=0' "${icarus[@]}" --emit bench
    shows Hi
    grep -qF -- "--reset 'io_in[1]=0:200000000ps'" bench/run.sh || fail "the reset is only set"
    bench/run.sh --json - >out || fail "the emitted bench fails"
    shows Hi
}

# Only the units whose ports may be the pins go to the simulator.
case_unused_modules() {
    for i in {1..30}; do echo "module spare_$i (input clk, output [7:0] data); endmodule"; done >spare.sv
    mkdir tools
    # shellcheck disable=SC2016 # the script's own argument
    printf '#!/bin/sh\n[ "$1" = -E ] || echo >>"%s/calls"\nexec "%s" "$@"\n' "$PWD" "$(command -v iverilog)" >tools/iverilog
    chmod +x tools/iverilog
    PATH=$PWD/tools:$PATH expect 0 rtl spare.sv chip/cells/slow_writer.sv --set go=1 --clock 10kHz "${icarus[@]}"
    shows Hi
    (($(wc -l <calls) == 2)) || fail "more than a survey and a build"
}

case_vendors_flags() {
    echo 'module pad (input clk, output lcd_e); SB_IO io (); endmodule' >pad.v
    refuses "needs -D NO_ICE40_DEFAULT_ASSIGNMENTS --simulator icarus" rtl pad.v --clock 1MHz
}

run_cases
