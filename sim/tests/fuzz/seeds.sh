#!/usr/bin/env bash
# Writes the first inputs of this folder's targets into ./corpus. surroundings.h explains their parts.
# shellcheck disable=SC2016 # the dollar signs and backquotes are Verilog's, Tcl's and GCC's
set -euo pipefail
mkdir -p corpus/{design,firmware,options} listed
touch listed/first.{v,cpp}

# seed TARGET/NAME PART...
seed() { printf '%s\f' "${@:2}" >"corpus/$1"; }

seed options/run 'run a.c --cpu serv --clock 48MHz --wire e=PB3,rs=D11,rw=gnd,db=0x41200000[3:0],oe=!GP2,in=GPIO[7:4] --bus 4
-O s -DA=1 -Ib --cflags "-g '\''a b'\''" --time 1.5s --supply-rise 1ms --write-time 20ns --waive PWEH,tAS --json - --strict'
seed options/mcu 'run first.c --mcu ATmega328P --wire e=A1,rs=D2,db=PD[7:4] --power-on -30ms' '' '' \
    $'# 1 "/util/delay.h"\n#define F_CPU 1\n# 2 "a.c"\n#define F_CPU (8000000UL)'
seed options/backpack 'tune first.ino --backpack pcf8574:rs=0,e=2@0x27 --wire scl=PC5,sda=PC4 --mcu attiny85 -DF_CPU=1e6'
seed options/peripheral 'run a.c first.v --base 0x40000000:whole --slave avalon --stride 4 --wait-states 1,2,3 -DA -I b' '`ifdef A'
seed options/rtl 'rtl a.v --clock c[0]=1MHz,2kHz --reset r=low:1us --set a=0x1@2ms -G A=1 --simulator icarus --send Hi
--delay e=2ns..9ns,db7=5ns --edge e=3ns --clock-tolerance 100ppm --elf a --pc t.pc[31:0] --start-mode 4'
seed options/sweep 'sweep a.c --find-limit 1MHz..200MHz --cpu all -O 0,2 --profile all --corner slow,fast -j 2 --shard 1/3'
seed options/sweep_rtl 'sweep a.v --clock 1MHz,2MHz,b=3MHz --fosc 190kHz,270kHz --clock-tolerance 2.5%'
seed options/diff 'diff a b --tolerance 5% --sample-rate 24MHz --timescale 1ns --geometry 16x1-split --rom A02 --map e=a'

verilog='`timescale 1ns/1ps
`define A 1
package p; parameter P = 1:2:3; endpackage
module top import p::*; #(parameter N = 1) (input clk, rst_n, input [7:0] data, input valid, output ready, lcd_e, lcd_rs, lcd_rw,
  inout [7:0] lcd_db); /* a */ part u (.a(clk), .y(lcd_e)); assign #(1, 2) lcd_rs = `A + p::P; // b
endmodule
module part (input a, output y); endmodule'
pins=$(printf 'lcdsim-port %s\n' '1 0 0 clk' '1 0 0 rst_n' '2 0 0 lcd_e' '2 0 0 lcd_rs' '2 0 0 lcd_rw' '3 7 0 lcd_db')
ports=$pins$(printf '\nlcdsim-port %s' '1 7 0 data' '1 0 0 valid' '2 0 0 ready')
rtl='rtl --clock 1MHz'
seed design/list "$rtl second.f +a" "$verilog" '// a
+incdir+a+b /* b */ +define+A=1+B="c d" -v first.v "first.sv" -y ${LCDSIM_FUZZ_FORMAT}/a -top top -timescale=1ns/1ps # c
-GN=2 -DC -I a +parameter+top.N=3 +libext+.v -Wall -sv' "$ports"
seed design/lists "$rtl first.f" '-F second.f -f second.f' '+define+A'
seed design/quartus "$rtl second.qsf" "$verilog" '# a
set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) "first.v"] -library work
set_global_assignment -name VERILOG_MACRO "A=\"b\""; set_global_assignment -name SEARCH_PATH {a b}
set_global_assignment -name TOP_LEVEL_ENTITY top
if {1} { set_global_assignment -name QIP_FILE a.qip }
set_parameter -name N 4 -entity top' "$ports"
seed design/sourced "$rtl first.qsf" $'source second.tcl\nset_global_assignment -name QIP_FILE second.qip' 'set_parameter -name N 1'
seed design/tiny_tapeout 'rtl second.yaml' "$verilog" 'project: {clock_hz: 10_000, top_module: top, source_files: [first.v]}
documentation:
  inputs: [clock, reset, busy - a]
  outputs: [RS, E: a, LCD D4 (b), D5, D6, D7, RW]' $'lcdsim-port 1 7 0 io_in\nlcdsim-port 2 7 0 io_out'
seed design/pinout 'rtl second.yaml' "$verilog" $'project: {clock_hz: 1, source_files: [first.v]}\npinout:\n  uo[0]: E' "$ports"
seed design/icarus "$rtl first.sv --simulator icarus --send Hi --map e=!lcd_e,ready=ready --reset rst_n=0 -G N=0x1" "$verilog" '' \
    "$ports"$'\nsorry: a delay' $'E_1 .event edge, v0;\nT_0 ;\n    %wait E_1;'
seed design/xml "$rtl first.v --simulator verilator --set data[3:0]=\"4'b1_0@1ms\"" "$verilog" '' "$ports" \
    '<a><module name="top"><var name="a" dir="input" dtype_id="1"/><var name="b" dir="output" dtype_id="3"/><delay/>
<instance defName="m"><port name="c"><varref name="a"/></port></instance><contassign><varref name="a"/><varref name="b"/></contassign>
<sentree><senitem edgeType="POS"><varref name="b"/></senitem><senitem edgeType="NEG"/></sentree></module><typetable>
<basicdtype id="1" name="logic" left="7" right="0"/><refdtype id="2" sub_dtype_id="1"/><packarraydtype id="3" sub_dtype_id="4">
<range><const name="h3"/><const name="h0"/></range></packarraydtype><structdtype id="4"><memberdtype sub_dtype_id="2"/></structdtype>
</typetable></a>'
seed design/json "$rtl first.v --simulator verilator --map auto" "$verilog" '' "$ports" \
    '{"a": [{"type": "MODULE", "a": [{"type": "VAR", "direction": "INPUT", "dtypep": "A"}]},
{"type": "TYPETABLE", "a": [{"type": "BASICDTYPE", "addr": "A", "range": "7:0", "b": "VL_WRITEF: unique case, but VL_STOP_MT(
__VactTriggered.at(0U) = (c & ~__Vtrig_c); __VactTriggered.at(1U) = (c & ~__Vtrig_c) | (r & ~__Vtrig_r);
__VactDidInit = 1U; __VactTriggered.at(1U) = 1U; }"}]}]}'
seed design/refused "$rtl first.v" "$verilog" '' $'!first.v:3: syntax error\nInclude file A\\First.v not found\nUnknown module type: SB_IO'
seed design/vhdl "$rtl first.vhd -G n=2" 'library ieee, unisim, own; use unisim.vcomponents.all; -- a
entity top is generic (n : time; s : string := "a"); port (clk : in std_logic := '\''0'\''; lcd_e, lcd_rs : out std_logic;
  lcd_db : inout std_logic_vector(7 downto 0)); end;
architecture a of top is begin u : entity work.part port map (clk); end;
entity part is port (a : in bit); end;' '' 'lcdsim-port 2 7 0 p3'
seed design/netlist "$rtl first.v --sdf second.sdf" '`timescale 1ns/1ps
module gate (a, b, y); input a; input [1:0] b; output y; specparam T = 1:2:3; and #1 (y, a);
specify if (b[0]) (a => y) = (T, 2); (posedge b *> (y : a)) = 1; $setup(a, b, 1); endspecify endmodule
module pad (inout p, input a); specify (a => p) = 1; endspecify endmodule
module top (input clk, rst_n, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db); wire lcd_e;
gate #(1) g (clk, {clk, clk}, lcd_e), \h[1] (.a(clk), .y(lcd_rs)); pad p (.*); defparam p.A = 1;
initial $sdf_annotate("second.sdf", top, , , , "1:1:1"); endmodule' \
    '(DELAYFILE (CELL (CELLTYPE "top") (INSTANCE) (DELAY (ABSOLUTE (INTERCONNECT g.y lcd_e (1)) (PORT g.b[1] (1:2:3)) (PORT p.p (1)))))
(CELL (CELLTYPE "gate") (INSTANCE *) (DELAY (INCREMENT (DEVICE (1)) (COND b[0] (IOPATH a y (1) (2)))))))' "$pins"
seed design/peripheral 'run a.c first.v --base 0 --simulator icarus' "$verilog" '' \
    "$pins$(printf '\nlcdsim-port %s' '1 0 0 psel' '1 0 0 penable' '1 0 0 pwrite' '1 3 0 paddr' '1 31 0 pwdata' '2 31 0 prdata')"

seed firmware/source '# 1 "a.ino"
void setup() { later(R"a(b)a", 1'\''0); HAL_Init(); /* a */ (LCDSIM_AVR_PINS + 3) |= 1 << 5; // b
asm volatile("nop\n\trjmp .+0 ; a" ::); __asm__("1: sbiw %0,1$brne 1b" : "=w"(n)
# 3 "a.ino"
); } int later(int a) {}
#define F_CPU 1
#define LCDSIM_AVR_DELAY_H
#define F_CPU 2' '#define LCD_0_TYPE "altera_avalon_lcd_16207"
#define ALT_CPU_FREQ 50000000
#define ALT_SYS_CLK T
#define T_TICKS_PER_SEC (1000.0)'
seed firmware/messages "a.c:1:2: error: 'HAL_A' undeclared
a.c:2: error: lcdsim_setup has no member named 'a'
ld: a.c:3: undefined reference to \`b'" '' '' '!a.c:1:2: fatal error: ..\First.v: No such file'
printf ':020000020000FC\r\n:040000000C9434002' >corpus/firmware/hex
printf '8\n:02000004008179\n:0100000001FE\n:00000001FF\n' >>corpus/firmware/hex

# The checker alone is tested with no cross compiler.
cat >seed.c <<'END'
static inline void put(int v) { *(volatile int *)0x100 = v; }
__attribute__((noinline)) void last(int v) { for (volatile int i = 0; i < v; i++) put(i); }
__attribute__((noinline)) void middle(int v) { last(v + 1); }
void main(void) { middle(1); middle(2); }
__asm__(".section .lcdsim.notes\n.asciz \"platform avr\"\n.section .lcdsim.twin\n.byte 1\n.text");
END
small=(-Os -w -nostdlib -e main '-Wl,-n' seed.c)
! command -v riscv64-unknown-elf-gcc >/dev/null ||
    riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32 -g "${small[@]}" -Wl,-Ttext=0x20000 -o corpus/firmware/riscv
! command -v avr-gcc >/dev/null || avr-gcc -mmcu=atmega328p -gdwarf-2 "${small[@]}" -o corpus/firmware/avr
