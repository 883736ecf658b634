#!/usr/bin/env bash
# A design's own delays, SDF files, and the constraints of --sdc. At the core, RS and DB lead E by 50 us, E is
# high for 50 us, and sdec-1602 needs PWEH 450 ns and tAS and tDSW 100 ns.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() {
    cp "$root"/sim/tests/pads/* .
    export LCDSIM_CACHE=$work/build-cache
}

quick=(--clock 20kHz --time 80ms --reset rst=1 --json -)
chip=(rtl cells.v slow_writer.v "${quick[@]}")
netlist=("${chip[@]}" --sdf delays.sdf)

# sdf TYPE INSTANCE ENTRIES...: writes delays.sdf, in nanoseconds, with a line for each cell from line 2 on.
sdf() {
    echo '(DELAYFILE (SDFVERSION "3.0") (DIVIDER /) (TIMESCALE 1 ns)'
    while (($#)); do
        echo "(CELL (CELLTYPE \"$1\") (INSTANCE $2) (DELAY (ABSOLUTE $3)))"
        shift 3
    done
    echo ')'
} >delays.sdf

worst() {
    holds '.rules | map_values((.worst_ps // 0) / 1000) | '"$1"
}

case_specify() {
    expect 1 "${chip[@]}" -D 'PATH=(49700,0)'
    worst '.PWEH == 300'
    says "simulator: Icarus" "Verilator would ignore its delays"
}

case_modules_that_hold_each_other() {
    local pair
    sed -i 's/^  slow_writer core/  odd #(2) tree (e);\n&/' cells.v
    for pair in odd:even even:odd; do
        echo "module ${pair%:*} #(parameter N = 0) (input a); pad p (a, );
              generate if (N > 0) begin : g ${pair#*:} #(N - 1) left (a), right (a); end endgenerate endmodule"
    done >>cells.v
    expect 0 "${chip[@]}" --simulator icarus --strict
    expect 0 "${chip[@]}" -D PATH=1
    holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.status == "unresolved"'
}

case_rise_and_fall() {
    sed -i 's/buf (/buf #(49600, 0) (/' cells.v
    expect 1 "${chip[@]}"
    worst '.PWEH == 400'
}

# Here the least delays are the worst.
case_corners_in_the_design() {
    expect 1 "${chip[@]}" -D 'PATH=(49700,0:500:900)'
    worst '.PWEH == 300'
    says "typ: pass; min: fail PWEH; max: pass"
}

case_verilator_says_what_it_drops() {
    sed -i 's/assign y = a ^/assign #(3, 4) y = a ^/' cells.v
    expect 0 "${chip[@]}" -D 'PATH=(49700,0)' --simulator verilator
    holds '.verdict == "inconclusive" and (.unresolved[0] | .rule == "NOT_MODELLED" and .source.line == 14)'
    says "2 specify paths; 1 fall delay"
}

case_verilator_says_what_it_may_swallow() {
    mixes 'wire d; assign #2 d = c; assign #500 y = a ^ b ^ d;'
    expect 0 "${chip[@]}" --simulator verilator
    holds '.verdict == "inconclusive" and (.unresolved[0].message | contains("1 gate delay to shorter pulses"))'
}

case_icarus_says_what_it_drops() {
    expect 0 "${chip[@]}" -D ANNOTATE
    holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.status == "unresolved"'
    sdf chip '' '(NETDELAY padded_e (5))'
    expect 0 "${netlist[@]}"
    holds '.unresolved[0] | .rule == "NOT_MODELLED" and .source.file == "delays.sdf" and .source.line == 2'
}

case_delays_of_nothing_raise_no_doubt() {
    sed -i 's/buf (/buf #(2, 2) (/' cells.v
    expect 0 "${chip[@]}" -D 'PATH=(0:0:0,0.0)' --strict
    says "Verilator would be slower"
}

case_paths_and_wires() {
    sdf pad e_pad '(IOPATH a y (30) (10))' pad 'rs\/pad' '(IOPATH a y (1000))' \
        two_way_pads db_pads '(IOPATH a[0] pin[0] (2000) (3000))' \
        chip '' '(INTERCONNECT e_pad/y mixer/a (5) (6)) (INTERCONNECT mixer/y lcd_e (100))
                 (INTERCONNECT core/lcd_rs rs\/pad/a (200))'
    # The file takes the place of the cell's own path.
    expect 0 "${netlist[@]}" -D PATH=7777 --strict
    worst '.PWEH == 50000 - 35 + 16 and .tAS == 50000 + 135 - 1200 and .tDSW == 100000 + 116 - 3000'
    holds 'rows[0] == "Hi"'
    expect 0 "${chip[@]}" -D ANNOTATE --strict
    worst '.tAS == 50000 + 135 - 1200'
}

case_conditions_wildcards_and_scopes() {
    sdf gate mixer '(COND b == 1'"'"'b1 && c (IOPATH a y (40000) (0))) (CONDELSE (IOPATH a y (7)))'
    expect 0 "${netlist[@]}" --strict
    worst '.PWEH == 10000'
    sdf pad '*' '(DEVICE (9) (2))'
    expect 0 "${netlist[@]}" --strict
    worst '.PWEH == 49993'
    sdf pad '' '(PORT a (4) (1))'
    expect 0 "${chip[@]}" --sdf delays.sdf:chip.e_pad
    worst '.PWEH == 49997'
}

# The design takes DB 500 ns after E rises, of which the module needs 190.
case_pads_in_both_directions() {
    cp "$root"/sim/tests/rtl/{writer.sv,opening.svh,text.hex} .
    local reader=(rtl two_way_chip.sv writer.sv --clock 2MHz --time 36ms --reset rst=0 --sdf delays.sdf --strict --json -)
    sdf two_way_pad pad '(IOPATH a pin (30) (20)) (IOPATH on pin (30) (20) (40)) (IOPATH pin y (300))'
    expect 0 "${reader[@]}"
    worst '.tDSW == 1000 - 30'
    holds 'rows[0] == "Hi" and .rules.CONTENTION.status == "pass"'
    sdf two_way_pad pad '(IOPATH a pin (30) (20)) (IOPATH pin y (320))'
    expect 1 "${reader[@]}"
    holds '.rules.tDDR.status == "fail"'
}

# The pulse is 2 ns long, and every path is far longer.
case_glitch() {
    sdf gate mixer '(IOPATH a y (500)) (IOPATH b y (500)) (IOPATH c y (502))'
    expect 1 "${netlist[@]}"
    worst '.PWEH == 2'
}

# The mixer's paths make a pulse of 2 ns, and the mended twin has none.
# shellcheck disable=SC2016 # the backtick is Verilog's
case_glitch_through_specify() {
    sed -i 's/^  assign y = a ^.*/&\nspecify specparam t = 0.5e3; (a, b *> y) = t; (c => y) = `LAST; endspecify/' cells.v
    expect 1 "${chip[@]}" -D LAST=502
    worst '.PWEH == 2'
    expect 0 "${chip[@]}" -D LAST=500 --strict
    # Each instance has its own parameters, and whole numbers divide as they do in Verilog.
    sed -i 's/^specify specparam t/parameter Other = 1, Last = 1005; &/' cells.v
    expect 1 "${chip[@]}" -D 'LAST=(Last/2)'
    worst '.PWEH == 2'
    sed -i 's/gate mixer/parameter Pad = 499; gate #(.Last(2 * Pad + 3)) mixer/' cells.v
    expect 0 "${chip[@]}" -D 'LAST=(Last/2)' --strict
    sed -i 's/#(.Last(\(.*3\)))/#(0, \1)/' cells.v
    expect 1 "${chip[@]}" -D 'LAST=(Last/2)' -G Pad=502
    worst '.PWEH == 3'
    # Any other expression is left to Icarus, which swallows the pulse.
    expect 0 "${chip[@]}" -D 'LAST=(Last>>1)'
    holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.status == "unresolved"'
}

# mixes STATEMENTS: puts them in the place of the mixer's one assignment.
mixes() {
    sed "s/^  assign y = a ^.*/$1/" "$root/sim/tests/pads/cells.v" >cells.v
}

# One of RS's two ways to E is 2 ns longer, and the gate after them takes far longer than that.
case_glitch_through_a_plain_delay() {
    local gate
    for gate in 'assign #500 y = a ^ b ^ d;' 'localparam T = 250; if (1) xor (pull0, pull1) #(2 * T) (y, a, b, d);'; do
        mixes "wire #\`LATE d = c; $gate"
        expect 1 "${chip[@]}" -D LATE=2
        worst '.PWEH == 2'
        says "Verilator would let its delays swallow a glitch"
        expect 0 "${chip[@]}" -D LATE=0 --strict
        worst '.PWEH == 50000 and .tAS == 50000 + 500'
    done
    # This glitch has no length, and is seen just as it is without the delay.
    mixes 'reg d = 0; always @(c) d <= c; assign #1 y = a ^ b ^ d;'
    expect 1 "${chip[@]}" --strict
    holds '.rules.E_GLITCH.violations == 1'
    for gate in "nmos #500 (y, a ^ b ^ d, 1'b1);" 'reg r = 0; assign y = r; always @* #500 r = a ^ b ^ d;'; do
        mixes "wire #2 d = c; $gate"
        expect 0 "${chip[@]}"
        holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.status == "unresolved"'
    done
    for gate in 'r <= #500' '#2 r ='; do
        mixes "reg r = 0; wire #2 d = a; assign y = r; always @(d) $gate d;"
        expect 0 "${chip[@]}" --strict
    done
}

# No pulse here is shorter than the delay that it meets on its way to a pin. Verilator would be chosen for its
# speed if the run were long, so the reason that is given for Icarus shows what was found.
# shellcheck disable=SC2016 # the backtick is Verilog's
case_delays_that_hide_nothing() {
    local gate register
    for gate in 'wire led; assign #5 led = b; assign #1 y = a;' \
        'reg led; always @(b) #5 led = b; reg r = 0; always @(a) r <= #1 a; assign #1 y = r;' \
        'reg led; always @(b) led <= #0.1 b; assign #1 y = a;' \
        'parameter T = 1; reg r = 0; always @(a) r = #T a; assign #T y = r;' \
        'reg k = 0; always @(k) #5000 k <= ~k; initial #1 k = 1; assign #1 y = a;' \
        'timeunit 1ns; assign #1 y = a;'; do
        mixes "$gate"
        expect 0 "${chip[@]}" --strict
        says "Verilator would be slower"
    done
    # An instance's own value counts.
    mixes 'parameter T = 2; wire #2 d = c; assign #T y = a ^ b ^ d;'
    sed -i 's/gate mixer/gate #(.T(500)) mixer/' cells.v
    expect 1 "${chip[@]}"
    says "swallow a glitch"
    mixes 'wire #2 d = c; reg r = 0; assign y = r; always begin @(a or b or d); #500 r = a ^ b ^ d; end'
    expect 0 "${chip[@]}"
    holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.status == "unresolved"'
    # E's pad follows a register, whose pulses last a cycle unless its block makes shorter ones.
    mixes 'assign y = a;'
    register='reg q = 0; always @(posedge clk) begin q <= #1 e === 1; `MORE end assign #5 padded_e = q; pad'
    sed -i "s/pad e_pad (e, padded_e),/$register/" cells.v
    expect 0 "${chip[@]}" -D MORE= --strict
    says "Verilator would be slower"
    expect 1 "${chip[@]}" -D 'MORE=#2 q <= #1 0;'
    says "swallow a glitch"
}

case_unit_delays_everywhere() {
    mixes 'assign #1 y = a ^ (b ^ c); assign (weak0, weak1) #1 y = ~a;'
    sed -i 's/assign pin/assign #1 pin/; s/buf (/buf #1 (/' cells.v
    sed -i 's/ <= / <= #1 /' slow_writer.v
    expect 0 "${chip[@]}" --strict
    holds 'rows[0] == "Hi" and any(.notes[]; startswith("simulator: Icarus"))'
    worst '.PWEH == 50000 and .tAS == 50000 + 1'
}

# drives_e STATEMENTS: in the VHDL writer, whose E is high for 100 us. `late` follows `early` by 2 ns.
drives_e() {
    sed "s/^  signal e .*/& signal early, late : std_logic := '0';/
         s/^  lcd_e <= e;/early <= '1' when cycle >= 9 * 64 + 9 else '0'; late <= early after 2 ns; $1/" \
        "$root/sim/tests/rtl/slow_writer.vhd" >top.vhd
}

case_glitch_through_after() {
    local top=(rtl top.vhd --clock 10kHz --time 80ms --json -) gate
    for gate in 'lcd_e <= e xor early xor late after 500 ns;' \
        "process (all) begin if e xor early xor late then lcd_e <= '1' after 500 ns; else lcd_e <= inertial '0' after 0.5 us; end if; end process;"; do
        drives_e "$gate"
        expect 1 "${top[@]}"
        worst '.PWEH == 2'
    done
    # A filter that the design states is kept, and a default that is overridden does not show.
    for gate in 'lcd_e <= e after 500 ns;' \
        'b : block signal v : std_logic_vector(0 to 1) := "00"; begin process (e) begin v(0) <= e after 1 ns; v(1) <= e after 2 ns; end process; lcd_e <= v(0); end block;' \
        'lcd_e <= reject 5 ns inertial e xor early xor late after 500 ns;' \
        "process (clk) begin if rising_edge(clk) then lcd_e <= '0'; if cycle >= 128 and cycle mod 64 \/ 2 = 30 then lcd_e <= '1' after 1 ns; end if; end if; end process;"; do
        drives_e "$gate"
        expect 0 "${top[@]}" --strict
        holds 'rows[0] == "Hi"'
    done
    drives_e "process (all) begin lcd_e <= '0' after 400 ns; if e xor early xor late then lcd_e <= '1' after 500 ns; end if; end process;"
    expect 0 "${top[@]}"
    holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.status == "unresolved"'
}

# shellcheck disable=SC2016 # the backtick is Verilog's
case_paths_that_a_file_leaves_out() {
    sed -i 's/^  assign y = a ^.*/&\nspecify `OWN endspecify/' cells.v
    sdf gate mixer '(COND b (IOPATH a y (1)))'
    expect 1 "${netlist[@]}" -D 'OWN=(a=>y)=(49700,0);'
    worst '.PWEH == 300'
    expect 0 "${netlist[@]}" -D 'OWN=if(b)(a=>y)=2;if(!b)(a=>y)=(49700,0);'
    holds '.verdict == "inconclusive"'
    sed -i 's/^  assign pin = a;/&\nspecify (a => pin) = 99950; endspecify/' cells.v
    sdf two_way_pads db_pads '(IOPATH a[0] pin[0] (1))'
    expect 1 "${netlist[@]}" -D OWN=
    worst '.tDSW == 50'
}

# The simulator's warning lies in the part of a long log that is cut out.
# shellcheck disable=SC2016 # the dollars are Verilog's
case_missing_memory_in_a_long_log() {
    local talk='repeat (30000) $display("some chatter");'
    sed -i "s/^endmodule/reg [7:0] m[0:1]; initial begin $talk \$readmemh(\"m.hex\", m); $talk end\n&/" slow_writer.v
    expect 0 rtl slow_writer.v "${quick[@]}" --simulator icarus
    holds '.verdict == "inconclusive" and any(.notes[]; contains("could not open a file"))'
    echo '1 2' >m.hex
    expect 0 rtl slow_writer.v "${quick[@]}" --simulator icarus --strict
    holds '.verdict == "pass"'
}

# E's pad becomes a flip-flop on the clock's fall, which comes 25 us after the core's E and before its next change.
# shellcheck disable=SC2016 # the dollars and backticks are Verilog's
case_timing_checks() {
    sed -i 's/pad e_pad (e, padded_e),/flop e_flop (clk, e, padded_e); pad/
            $i module flop (input wire c, d, output reg q = 0); always @(negedge c) q <= d;\
               specify specparam t = 25000; `CHECK endspecify endmodule' cells.v
    local check broken='.verdict == "inconclusive" and (.unresolved[0].message | contains("chip.e_flop has 25000000 ps"))'
    for check in '$setup(d,negedge c &&& d,t+1);' '$setuphold(negedge c,posedge d,0,t+1);' '$width(posedge c,t+1);'; do
        expect 0 "${chip[@]}" -D "CHECK=$check"
        holds "$broken"
    done
    expect 0 "${chip[@]}" -D 'CHECK=$setuphold(negedge c,d,t,t); $period(posedge c,2*t);' --strict
    expect 0 "${chip[@]}" -D 'CHECK=$setup(posedge d,negedge c &&& !d,t+1);' --strict
    for check in '(SETUP d (COND (d) && q (negedge c)) (25001))' '(SETUPHOLD (posedge d) (negedge c) (-1) (25001))' \
        '(WIDTH (negedge c) (1:1:25001))'; do
        echo "(DELAYFILE (CELL (CELLTYPE \"flop\") (INSTANCE e_flop) (TIMINGCHECK $check)))" >delays.sdf
        expect 0 "${netlist[@]}" -D CHECK=
        holds "$broken"
    done
    # The file takes the place of the cell's own checks.
    sed -i 's/25001/25000/' delays.sdf
    expect 0 "${netlist[@]}" -D 'CHECK=$setup(d,negedge c,t+1);' --strict
}

case_ports_under_other_names() {
    sed -i '/^module pad/,/^);/c module pad (.a(i), .y(o)); input wire i; output wire o;' cells.v
    sed -i 's/buf (y, a)/buf (o, i)/; s/(a => y)/(i => o)/' cells.v
    expect 1 "${chip[@]}" -D 'PATH=(49700,0)'
    worst '.PWEH == 300'
}

case_increments_and_gaps() {
    sdf pad e_pad '(IOPATH a y () (0))) (INCREMENT (IOPATH a y (500) (2))'
    expect 0 "${netlist[@]}" -D 'PATH=(49000,77)' --strict
    worst '.PWEH == 50000 - 49500 + 2'
}

case_glitch_through_a_unit_delay() {
    sed -i 's/assign y = a ^/assign #1 y = a ^/' cells.v
    sdf gate mixer '(IOPATH a y (0.5)) (IOPATH b y (0.5)) (IOPATH c y (0.7))'
    expect 1 "${netlist[@]}"
    worst '.PWEH == 0.2'
    sed -i 's/0.7/0.5/' delays.sdf
    expect 0 "${netlist[@]}" --strict
}

case_defparam_on_a_two_way_pad() {
    sed -i 's/^  assign pin = a;/parameter ON = 0; assign pin = ON ? a : 0;/; s/^  two_way_pads db.*/&\ndefparam db_pads.ON = 1;/' cells.v
    sdf two_way_pads db_pads '(IOPATH a[0] pin[0] (2000))'
    expect 0 "${netlist[@]}" --strict
    holds 'rows[0] == "Hi"'
}

case_corners_outside_a_module() {
    sed -i "s/^module pad/localparam D = (16'd1 : 16'd2 : 16'd49700);\n&/; s/buf (/buf #(D, 0) (/" cells.v
    mv cells.v cells.sv
    expect 1 rtl cells.sv slow_writer.v "${quick[@]}"
    worst '.PWEH == 300'
}

# annotates STATEMENT: writes a bench, and beside it a module that makes the call.
annotates() {
    echo "module tb; chip dut (); endmodule module loader; initial $1 endmodule" >tb.v
}

# shellcheck disable=SC2016 # these are Verilog's tasks
case_calls_outside_the_top() {
    sdf pad e_pad '(IOPATH a y (49700) (0))'
    annotates '$sdf_annotate("delays.sdf", tb.dut, , , "MAXIMUM", "1.0:1.0:1.0");'
    expect 1 "${chip[@]}" tb.v --top chip --emit emitted
    worst '.PWEH == 300'
    LCDSIM=$program emitted/run.sh --json - >out 2>err || true
    worst '.PWEH == 300'
    sdf pad e_pad '(IOPATH a y (4970) (0))'
    for call in '$sdf_annotate("delays.sdf", chip, , , , "10:10:10");' \
        'if (0) $sdf_annotate("delays.sdf", chip); else $sdf_annotate("delays.sdf", chip);'; do
        annotates "$call"
        expect 0 "${chip[@]}" tb.v --top chip
        holds '.verdict == "inconclusive"'
    done
}

# Each corner fails a rule of its own.
case_corners_in_the_file() {
    sdf pad e_pad '(IOPATH a y (0::0) (0))' pad 'rs\/pad' '(IOPATH a y (49950:1:1))' \
        two_way_pads db_pads '(IOPATH a[0] pin[0] (1:1:99980))'
    expect 1 "${netlist[@]}"
    worst '.tAS == 50 and .tDSW == 20'
    holds 'failing == ["tAS", "tDSW"] and .skew_budget_ps == -80000'
    expect 1 sweep "${netlist[@]:1}" --corner nominal,slow
    holds '.runs | all(failing == ["tAS", "tDSW"])'
}

case_files_that_do_not_fit() {
    sdf pad e_pad '(IOPATH a y (1))' pad u7 '(IOPATH a y (1))' pad u8 '(IOPATH a y (1))'
    refuses "delays.sdf:3: chip has no instance u7" "${netlist[@]}"
    sdf gate e_pad '(IOPATH a y (1))'
    refuses "chip.e_pad is of pad in the netlist, and of gate here" "${netlist[@]}"
    sdf chip '' '(INTERCONNECT e_pad/q mixer/a (1))'
    refuses "chip.e_pad, of pad, has no pin q" "${netlist[@]}"
    sdf pad e_pad '(IOPATH a y (1))' pad e_pad '(IOPATH a y (1:x:3))'
    refuses "delays.sdf:3: expected a delay" "${netlist[@]}"
    sed -i '3,$d' delays.sdf
    refuses "the file ends" "${netlist[@]}"
    refuses "absent.sdf: cannot read" "${chip[@]}" --sdf absent.sdf
}

# meets_constraints OUTPUT_DELAY INPUT_DELAY: of a netlist in which DB7 takes that long to leave and to come in,
# and the other pins 1 ns.
meets_constraints() {
    sed "s/OUT/$1/; s/IN/$2/" timing.lib >cells.lib
    printf '%s\n' 'read_liberty cells.lib' 'read_verilog timed_ports.v' 'link_design writer' 'read_sdc lcd.sdc' \
        'report_checks -path_delay min_max -format end -group_count 99' exit >timing.tcl
    sta -no_init -no_splash timing.tcl >out 2>err
    never_says Error Warning
    says 'lcd_db_o[7]' MET
    ! grep -q VIOLATED out
}

# This design's budget is tAS's 400 ns. It takes DB 500 ns after E rises, of which the module needs 190.
case_constraints() {
    cp "$root"/sim/tests/rtl/{writer.sv,opening.svh,text.hex} .
    local design=(rtl writer.sv --clock 2MHz --time 36ms --reset rst=0 --simulator icarus)
    echo 'create_clock -period 500 clk' >own.sdc
    refuses "would be overwritten" "${design[@]}" --sdc own.sdc
    expect 0 "${design[@]}" --sdc lcd.sdc
    grep -qx 'set lcd_skew 400.000' lcd.sdc
    grep -qx 'set lcd_read 310.000' lcd.sdc
    meets_constraints 399 155 || fail "a netlist within the budget fails"
    ! meets_constraints 400 1 || fail "a netlist outside the budget passes"
    ! meets_constraints 1 156 || fail "a slow read passes"
}

case_example() {
    local flow=(make -s -f "$root/sim/examples/ice40/Makefile" "LCDSIM=$program")
    "${flow[@]}" >out 2>err
    says "Hi!" "of wires, from build-0/routed.sdf"
    grep -q set_output_delay build-0/lcd.sdc
    "${flow[@]}" rtl >out 2>err
    "${flow[@]}" DECODED_E=1 rtl >out 2>err
    says PASS
    ! "${flow[@]}" DECODED_E=1 routed >out 2>err || fail "the decoded E passes"
    says "error: PWEH"
}

run_cases
