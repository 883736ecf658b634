#!/usr/bin/env bash
# A C driver with the user's own peripheral. Icarus runs what does not depend on the simulator, as it builds at once.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
export LCDSIM_CACHE=$work/cache
designs=$root/sim/tests/peripheral driver=$root/sim/tests/firmware/peripheral.c
slaves=("$driver" "$designs/slaves.sv" --base 0x40000000 --clock 4MHz --simulator icarus)
axi=("$driver" "$designs/axi.vhd" --base 0x40000000)
by_itself=("$driver" "$designs/by_itself.sv" --base 0x40000000 --clock 1MHz --simulator icarus)
subtle=("$driver" "$designs/subtle.sv" --base 0x40000000 --top subtle --clock 4MHz --simulator icarus)
example=("$root"/sim/examples/peripheral/{main.c,lcd.c,lcd_port.sv} --base 0x40000000)

line_of() { grep -nF -- "$1" "${2:-$driver}" | cut -d: -f1; }

# E is high for two cycles of 250 ns, and the driver has no delay after its opening.
polled='.verdict == "pass", rows[0] == "Hi", .rules.PWEH.worst_ps == 500000, .rules.LOST_WRITE.status == "pass"'

case_each_bus_writes_and_reads() {
    local pair
    for pair in wishbone:Wishbone pipelined:Wishbone avalon:Avalon apb:APB ahb:AHB-Lite; do
        expect 0 run "${slaves[@]}" --top "${pair%:*}" -DSTATUS=0 --any-cpu --strict --json -
        holds "$polled"', any(.notes[]; startswith("bus: '"${pair#*:}"',")), .transfers > 20'
    done
}

case_vhdl_on_every_cpu() {
    expect 0 run "${axi[@]}" --clock 4MHz -DSTATUS=0 --any-cpu --strict --json -
    holds "$polled"', any(.notes[]; startswith("bus: AXI4-Lite,"))'
    expect 1 sweep "${axi[@]}" --clock 4MHz,5MHz --cpu all --json -
    holds '[.runs[] | select(.clock_hz == 4000000).verdict] == ["pass", "pass", "pass"],
           [.runs[] | select(.clock_hz == 5000000).verdict] == ["fail", "fail", "fail"]'
}

case_wait_states() {
    local gates=("${slaves[@]}" --top gates -DDATA=2)
    expect 0 run "${gates[@]}" -DSTATUS=1 --wait-states 2,3,1 --any-cpu --strict --json -
    # The address moves on a cycle after the access, and a read has no hold.
    holds 'rows[0] == "Hi", [.rules | .tAS, .PWEH, .tH, .tAH | .worst_ps] == [500000, 1000000, 500000, 250000]'
    expect 1 run "${gates[@]}"
    says 'gates makes this interval: it lasts 1 cycle, and needs 2 at 4 MHz' 'raise --wait-states'
    refuses '--wait-states is for Avalon' run "${slaves[@]}" --top apb --wait-states 1,1,1
}

case_narrow_registers() {
    expect 0 run "${slaves[@]}" --top avalon --stride 2 -DREGISTER=uint16_t --json -
    holds 'rows[0] == "Hi"'
    expect 1 run "${slaves[@]}" --top avalon -DREGISTER=uint16_t
    says 'falls between the registers of avalon' 'give --stride 2'
    # The fabric hands a word to a narrow Avalon slave in pieces.
    expect 0 run "${slaves[@]}" --top avalon --stride 2 -DREGISTER=uint16_t --json - \
        '-DAT_THE_END=board_delay_us(100), *(volatile uint32_t *)REGISTERS = 0x2100C0' --waive tEXEC
    holds 'rows == ["Hi", "!"]'
}

case_options_name_the_ports() {
    local odd=("${slaves[@]}" --top oddly_named)
    refuses 'no ports look like a slave' run "${odd[@]}"
    refuses 'it lacks datw, ack; name each as in --map datw=PORT' run "${odd[@]}" --slave wishbone --map stb=go
    expect 0 run "${odd[@]}" --map stb=go,adr=where,datw=what,ack=fin
    says '│Hi  ' 'passed on whole'
    expect 1 run "${odd[@]}" --map stb=go,adr=where,datw=what,ack=fin --base 0x40000000:offset
    says 'is never answered'
}

case_faults_of_the_bus() {
    local top place
    place="peripheral.c:$(line_of 'the end'): an access to"
    for top in wishbone pipelined apb ahb; do
        expect 1 run "${slaves[@]}" --top $top '-DAT_THE_END=REGISTERS[3]=0'
        says "$place 0x4000000c gets a bus error from $top"
    done
    expect 1 run "${axi[@]}" --clock 4MHz '-DAT_THE_END=REGISTERS[3]=0'
    says "$place 0x4000000c gets a bus error from axi"
    expect 1 run "${slaves[@]}" --top avalon --clock 1MHz '-DAT_THE_END=REGISTERS[2]=0'
    says "$place 0x40000008 is never answered"
    # A platform has registers everywhere else.
    expect 1 run "${slaves[@]}" --top apb --platform xilinx '-DAT_THE_END=REGISTERS[4]=0'
    says "$place 0x40000010 is just outside apb"
    # This one writes to the module though the driver misses it.
    local missed=("${by_itself[@]}" --top refresher -DLETTERS --platform xilinx --strict)
    expect 0 run "${missed[@]}"
    expect 1 run "${missed[@]}" --base 0x50000000
    says 'NOT_RUN: the firmware never stores to refresher, at 0x50000000'
}

case_blame() {
    expect 1 run "${slaves[@]}" --top apb --clock 5MHz --json report.json
    says "slaves.sv:$(line_of 'module apb' "$designs/slaves.sv"): error: PWEH: E high for 400 ns" '8 more like it' \
        "set off by the access in send ($driver:$(line_of 'the store'))" 'it lasts 2 cycles, and needs 3 at 5 MHz'
    holds 'all(.violations[]; .made_by == "peripheral")' report.json
    expect 1 run "${slaves[@]}" --top apb -DCLEAR_US=1000 --json report.json
    says "peripheral.c:$(line_of '/* the clear'): error: tEXEC" "until main ($driver:$(line_of 'after the clear'))"
    holds 'all(.violations[]; .made_by == "driver")' report.json
}

case_it_runs_on_after_main() {
    expect 0 run "${by_itself[@]}" --top queue -DQUEUES --any-cpu --strict --json -
    holds 'rows[0] == "Hi", .assumptions == [], .rules.tEXEC.worst_ps == 50000000'
    # Its own wait is its own fault.
    expect 1 run "${by_itself[@]}" --top queue -DQUEUES -G WAIT=30
    says 'queue makes this interval: it lasts 30 cycles, and needs 40 at 1 MHz'
    never_says 'peripheral.c:'"$(line_of 'the store'): error"
    expect 0 run "${by_itself[@]}" --top refresher -DLETTERS --any-cpu --json -
    holds 'rows[0] == "Hi", .rules.LOST_WRITE.status == "pass", any(.notes[]; test("refreshes the screen by itself"))'
    # Both runs must wait for a peripheral that pauses for longer than it takes to seem quiet.
    expect 0 run "${by_itself[@]}" --top queue -DQUEUES -G WAIT=30000 --time 250ms --any-cpu --strict
    says '│Hi  '
    expect 0 run "${by_itself[@]}" --top refresher -DLETTERS --any-cpu --time 60ms --json -
    holds '.rules.LOST_WRITE.status == "pass", .assumptions == []'
    expect 2 run "${by_itself[@]}" --top queue -G FINISH=1
    says 'the simulation of queue stopped by itself'
}

case_lost_write() {
    local hasty=("${by_itself[@]}" --top queue -G DEPTH=8 -DCOUNTS)
    expect 0 run "${hasty[@]}" --json -
    holds 'rows[0] == "Hi", [.assumptions[].rule] == ["LOST_WRITE"]'
    expect 1 run "${hasty[@]}" --any-cpu
    says 'error: LOST_WRITE' "called from main ($driver:$(line_of "'i', 100" | tail -1))"
    expect 0 run "${hasty[@]}" --platform xilinx --json -
    holds '.verdict == "inconclusive", .rules.LOST_WRITE.status == "unresolved"'
    # Firmware that never ends is compared after as many stores.
    expect 1 run "${hasty[@]}" --any-cpu --time 250ms '-DAT_THE_END=for (;;) flag++'
    says 'error: LOST_WRITE'
    expect 0 run "${hasty[@]}" --any-cpu -DASKS_FOR_ROOM --strict
    says 'the timing holds on any CPU'
}

# The peripheral is deaf for 60 us after a store, so it drops the second of these on any CPU.
case_write_lost_on_every_cpu() {
    local deaf=("$driver" "$designs/subtle.sv" --base 0x40000000 --top deaf --clock 1MHz --simulator icarus)
    expect 1 run "${deaf[@]}" '-DAT_THE_END=REGISTERS[1] = 33, REGISTERS[1] = 63' --json report.json
    says "peripheral.c:$(line_of 'the end'): error: LOST_WRITE: deaf does not pass this store on"
    holds 'rows[0] == "Hi!", failing == ["LOST_WRITE"]' report.json
    expect 0 run "${deaf[@]}" '-DAT_THE_END=send(1, 33, 100), REGISTERS[1] = 63' --any-cpu --strict
    # A store that is meant to be replaced before it shows is not lost.
    expect 0 run "${by_itself[@]}" --top refresher -DLETTERS '-DAT_THE_END=REGISTERS[0] = 88' --any-cpu --strict
    says '│Xi  '
}

case_counted_wait() {
    expect 0 run "${slaves[@]}" --top apb -DCOUNTS --json -
    holds 'any(.assumptions[]; .rule == "tEXEC")'
    expect 1 run "${slaves[@]}" --top apb -DCOUNTS --any-cpu --json -
    holds 'failing | index("tEXEC")'
}

case_interrupt() {
    expect 0 run "${by_itself[@]}" --top queue --strict
    says 'irq is not connected'
    expect 2 run "${by_itself[@]}" --top queue '-DAT_THE_END=while (!flag)'
    says "peripheral.c:$(line_of 'the end'): unresolved: NOT_RUN: irq of queue"
    echo 'void lcd_isr(void) { *(volatile int *)0x40000004 = 33; }' >handler.c
    expect 0 run "${by_itself[@]}" handler.c --top queue --json -
    holds '.verdict == "inconclusive", .rules.NOT_RUN.status == "unresolved"'
    printf '%s\n' 'void lcd_irq_work(void) {}' 'void lcd_poll(void) { lcd_irq_work(); }' >handler.c
    expect 0 run "${by_itself[@]}" handler.c --top queue --strict
    echo 'void handle_lcd_interrupts(void *context) { *(volatile int *)context = 33; }' >>handler.c
    expect 1 run "${by_itself[@]}" handler.c --top queue --strict
    says 'handler.c:3: unresolved: NOT_RUN'
}

case_glitch() {
    expect 0 run "${subtle[@]}" --strict --json -
    holds '.rules.E_GLITCH.status == "pass"'
    expect 1 run "${subtle[@]}" -G GLITCHES=1 --strict --json -
    holds '.rules.E_GLITCH.violations == 9, .transfers == 9'
}

case_reset_of_the_other_polarity() {
    expect 0 run "${subtle[@]}" -G RESETS_AT=0 --any-cpu --strict
    says '│Hi  ' 'rst is 0 for the first' 'taken as active low'
    expect 1 run "${subtle[@]}" -G RESETS_AT=0 --reset rst=1
    says 'is never answered'
}

# The driver's delays are ample, so a wrong busy flag breaks no wait.
case_answer_taken_when_not_valid() {
    local polls=("${subtle[@]}" '-DAT_THE_END=while (REGISTERS[0] & 0x80); send(1, 33, 0)')
    expect 0 run "${polls[@]}" --strict
    # A cycle after E rises is 250 ns at 4 MHz and 167 ns at 6 MHz, and the answer takes 190 ns.
    expect 0 run "${polls[@]}" -G TAKES_AT=2 --strict
    expect 1 run "${polls[@]}" -G TAKES_AT=2 --clock 6MHz --waive PWEH --json -
    holds 'failing == ["tDDR"]'
    expect 1 run "${polls[@]}" -G TAKES_AT=4 --json -
    holds 'failing == ["tDHR"]'
}

# A store takes 200 ns, however slow another pin's wire is.
case_wires_add_nothing_to_a_store() {
    local port=("$root/sim/tests/firmware/plain_port.c" "$designs/subtle.sv" --base 0x40000000 --top plain_port
        --clock 10MHz --simulator icarus --any-cpu --delay db=400ns --json -)
    expect 1 run "${port[@]}" -DSTORES=2
    holds 'failing == ["PWEH"]'
    expect 0 run "${port[@]}" -DSTORES=3
    holds '.rules.PWEH.worst_ps == 600000'
}

# A pass writes its first letter at 45.5 ms and ends at 54 ms. The store falls between, and the next pass is 60 ms away.
case_slow_refresher() {
    expect 0 run "$driver" "$designs/subtle.sv" --base 0x40000000 --top slow_refresher --clock 100kHz \
        --simulator icarus -DLETTERS '-DAT_THE_END=board_delay_ms(46), REGISTERS[0] = 88' --json -
    holds 'rows[0] == "Xi"'
}

# At 100 kHz a tick is 100 us, so 4000 are well beyond the quiet wait, and 40000 beyond any run.
case_timer() {
    local sleeper=("$driver" "$designs/subtle.sv" --base 0x40000000 --top sleeper --clock 100kHz --simulator icarus --json -)
    expect 0 run "${sleeper[@]}" --strict
    holds 'rows[0] == "Hi"'
    expect 1 run "${sleeper[@]}" -G WAKES_AT=4000 -G HOLDS=0
    holds 'failing == ["tH"]'
    expect 0 run "${sleeper[@]}" -G WAKES_AT=4000 --strict
    holds 'rows[0] == "Hii"'
    expect 0 run "${sleeper[@]}" -G WAKES_AT=40000
    holds '.verdict == "inconclusive", (.unresolved[0] | .rule == "NOT_RUN" and (.message | startswith("idle of sleeper")))'
    expect 0 run "${sleeper[@]}" -G WAKES_AT=40000 --time 100ms --strict
    local kind
    for kind in false true; do
        expect 0 run "$driver" "$designs/timer.vhd" --base 0x40000000 --clock 100kHz -G wakes_at=40000 \
            -G in_variable=$kind --strict --json -
        holds 'rows[0] == "Hii"'
    done
}

# A counter that only reaches an LED or the bus is no timer, wherever it stands. One that gets to E is.
case_counters_beside_the_pins() {
    local board=("$driver" "$designs/subtle.sv" --base 0x40000000 --top board --clock 100kHz --simulator icarus --json -)
    expect 0 run "${board[@]}" --strict
    holds 'rows[0] == "Hi"'
    sed 's/.write(write)/.write(write || slow)/' "$designs/subtle.sv" >subtle.sv
    board[1]=subtle.sv
    expect 0 run "${board[@]}"
    holds '.verdict == "inconclusive", (.unresolved[0].message | startswith("beats of board"))'
    # At its default tap it comes round at once.
    sed -i 's/#(.TAP(25))//; s/write || slow/write || (slow \&\& !slow)/' subtle.sv
    expect 0 run "${board[@]}" --strict
    sed 's/led <= !led;/& starts_late <= 1;/' "$designs/subtle.sv" >subtle.sv
    expect 0 run "${board[@]}"
    holds '.verdict == "inconclusive", (.unresolved[0].message | startswith("blink of board"))'
}

case_tune() {
    expect 0 tune "${slaves[@]}" --top apb --json -
    # From E's fall to the next rise the bus takes 5 cycles of 250 ns, and a delay ends on a cycle.
    holds '[.delays[] | select(.asked_ps == 2000000000).needed_ps] | length == 1 and .[0] <= 1640000000 - 1000000
           and .[0] >= 1640000000 - 1250000'
    # This one ignores a store for 60 cycles of 1 us after the last, of which the bus takes one or two.
    expect 0 tune "$driver" "$designs/subtle.sv" --base 0x40000000 --top deaf --clock 1MHz --simulator icarus --json -
    holds '[.delays[] | select(.asked_ps == 100000000) | .rule == "LOST_WRITE" and .needed_ps >= 58000000
            and .needed_ps <= 63000000] | length > 0 and all'
}

case_trace_and_page() {
    expect 0 run "${slaves[@]}" --top wishbone -DSTATUS=0 --trace pins.vcd --html page.html --json run.json
    expect 0 check pins.vcd --json check.json
    same <(judgement run.json | jq 'del(.rules)') <(judgement check.json | jq 'del(.rules)')
    expect 0 signals pins.vcd
    # It starts at 0, and nine stores each move it twice.
    grep -Eq 'cpu_store\s+1\s+19$' out || fail "not nine stores in the trace"
    grep -qF "\"is_store\":true,\"address\":$((0x40000004)),\"data\":72" page.html || fail "no store of H in the page"
}

case_nios_board_support() {
    local bsp=$root/sim/tests/platforms/nios
    local nios=("$bsp/main.c" "$bsp/altera_avalon_lcd_16207.c" "$designs/slaves.sv" --top gates --platform nios
        --base 0x11000 --clock 4MHz --simulator icarus --wait-states '1,1,1')
    expect 0 run "${nios[@]}" --strict --json -
    holds 'rows == ["FILE 1", "STDOUT"]'
    expect 1 run "${nios[@]}" -DSTRAYS
    says 'an access to 0x00011010 is just outside gates'
}

case_bad_commands() {
    refuses 'give the peripheral'"'"'s address' run "$driver" "$designs/slaves.sv"
    refuses 'needs its driver' run "$designs/slaves.sv" --base 0x40000000
    refuses '--base is for a peripheral' run "$driver" --base 0x40000000
    refuses 'is not an address' run "${slaves[@]}" --base 0x1_0000
    refuses 'is not three numbers' run "${slaves[@]}" --wait-states 1,2
    refuses '--bus does not go with a peripheral' run "${slaves[@]}" --bus 4
    refuses "would overlap this firmware's RAM" run "${slaves[@]}" --top apb --base 0x1CD00100
}

case_example_is_built_once() {
    # shellcheck disable=SC2016 # the script's own variables
    mkdir tools && printf '#!/bin/sh\necho "$*" >>%s/builds\nexec %s "$@"\n' "$PWD" "$(command -v make)" >tools/make
    chmod +x tools/make
    PATH=$PWD/tools:$PATH expect 1 sweep "${example[@]}" --clock 50MHz,60MHz --any-cpu --json -
    holds '[.runs[].verdict] == ["pass", "fail"]'
    PATH=$PWD/tools:$PATH expect 0 run "${example[@]}" -DPOLLS --any-cpu --strict --json -
    holds 'rows == ["Your driver and", "your peripheral"], .rules.PWEH.worst_ps == 500000, .rules.tAS.worst_ps == 120000'
    holds '.rules.E_GLITCH.status != "pass"'
    # Idle cycles are skipped, also where a period is no whole number of picoseconds.
    expect 0 run "${example[@]}" --clock 48MHz --trace skipped.vcd
    expect 0 run "${example[@]}" --clock 48MHz --trace clocked.vcd --no-skip
    same skipped.vcd clocked.vcd
    (($(wc -l <builds) == 1)) || fail "it was built $(wc -l <builds) times"
}

run_cases
