#!/usr/bin/env bash
# The board, the clock, and what run refuses.
# shellcheck disable=SC2016 # jq's variables, and a name that must not be expanded
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() { cp "$root/sim/tests/firmware/pulses.c" .; }
run_pulses() { expect 1 run pulses.c -I "$examples" --save-elf pulses.elf --json plain.json; }

case_report() {
    run_pulses
    says 'pulses.c:6: error: tAS: RS and R/W set up for 0 ns' 'delay the E rise 100 ns more'
    ! grep -qi -e systemc -e $'\e' out err || fail "a banner or colour"
    script -qec "'$program' run pulses.elf" /dev/null </dev/null >out || true
    says $'\e[1;31mFAIL'
}

# Each worst value moves by just what the board adds.
case_board() {
    run_pulses
    expect 1 run pulses.elf --delay e=30ns,rs=5ns,rw=5ns,db=12ns --edge e=8ns --supply-rise 2ms --json board.json
    jq -s 'map(.rules | map_values(.worst_ps))' plain.json board.json >out
    holds '.[0] as $plain | .[1] | .tAS == 25000 and .PWEH == $plain.PWEH - 8000 and .tEr == 8000 and .tEf == 8000 and
        .tDSW == $plain.tDSW + 18000 and .tDDR == $plain.tDDR - 50000 and .trcc == 2e9 and
        .tPOWER == $plain.tPOWER - 2e9 + 29000'
    expect 1 run pulses.elf --edge e=1us --json -
    holds '.rules.UNKNOWN_LEVEL.violations > 0'
}

# Every edge lies on the exact grid of 48 MHz, also after 1.5 s; and a delay is never short.
case_clock_grid() {
    run_pulses
    expect 1 run pulses.elf --clock 48MHz --trace clock.vcd --json -
    holds '[.violations[] | select(.rule == "PWEH").time_ps] | .[1] - .[0] | . > 1.5e12 and . < 1.5001e12'
    sed -n 's/^#//p' clock.vcd | awk '{ off = $1 * 3 % 62500 } off > 1 && off < 62499 && off != 0 { bad++ } END { exit bad > 4 || NR < 20 }' ||
        fail "the clock drifts"
}

case_equal_runs() {
    run_pulses
    for trace in again.vcd again.fst; do
        expect 1 run pulses.elf --trace $trace
        mv $trace first
        sleep 1
        expect 1 run pulses.elf --trace $trace
        same first $trace
    done
}

case_bad_sources() {
    echo 'int main(void) { return oops; }' >broken.c
    refuses 'broken.c: the firmware did not compile' run broken.c --json report.json --trace trace.vcd
    says 'broken.c:1:'
    ! compgen -G 'report.json*' >/dev/null || fail "a report was left behind"
    echo 'volatile char big[200000]; int main(void) { return big[1]; }' >big.c
    refuses 'overflowed' run big.c
    refuses 'missing.c: cannot read' run missing.c
}

link() { riscv64-unknown-elf-gcc -mabi=ilp32 -nostdlib -Wl,-N,--no-warn-rwx-segments bare.c -o bare.elf "$@"; }

case_debug_strings_with_no_end() {
    expect 1 run "$examples/faults/rs_with_e.c" --save-elf whole.elf --brief
    says 'rs_with_e.c:'
    riscv64-unknown-elf-objcopy --dump-section .debug_line_str=names.bin whole.elf
    printf x >>names.bin
    riscv64-unknown-elf-objcopy --update-section .debug_line_str=names.bin whole.elf open.elf
    expect 1 run open.elf --brief
    never_says 'rs_with_e.c:'
}

case_bad_elf_files() {
    run_pulses
    refuses 'not for 32-bit RISC-V' run "$program"
    echo text >text.elf
    refuses 'text.elf: not an ELF file' run text.elf
    head -c 4200 pulses.elf >cut.elf
    refuses 'cut.elf: the ELF file is damaged' run cut.elf
    echo 'char big[200000]; void _start(void) {}' >bare.c
    link -march=rv32i -Wl,-Ttext=0x20000
    refuses 'does not fit the 128 KiB' run bare.elf
    link -march=rv32i
    refuses 'but the CPU at 0x20000' run bare.elf
    link -march=rv32ic
    refuses 'compressed' run bare.elf
}

case_bad_options() {
    refuses "--clock: '50' is missing a unit" run --clock 50
    refuses "unknown CPU" run --cpu z80
    refuses "--delay: 'clk=1ns'" run --delay clk=1ns
    refuses "-O: '9'" run -O9
}

# A name is only a name.
case_odd_name() {
    cp "$examples/demo.c" './-a; touch "pwned" $(id).c'
    expect 0 run -- '-a; touch "pwned" $(id).c' && says PASS
    [[ ! -e pwned ]] || fail "a file's name was run"
}

run_cases
