#!/usr/bin/env bash
# --delay, --edge, --clock-tolerance and the skew budget, and sweeps of traces and designs.
# sdec-1602 needs PWEH 450, tAS 100, tAH 10, tDSW 100 and tH 10 ns, tINIT1 4.1 ms and tPOWER 15 ms.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

# pins [LEAD [GLITCH]]: "Hi", a byte every 5 ms from 20 ms on. RS and DB lead E by LEAD (200) ns, E is high for
# 600 ns, and both are inverted 50 ns after it falls.
pins() {
    local time=20000000 word bits line
    # shellcheck disable=SC2016 # these are a VCD's keywords
    echo '$timescale 1ns $end $var wire 1 e e $end $var wire 1 r rs $end $var wire 8 d db $end $enddefinitions $end'
    printf '#0\n0e\n1r\nb0 d\n'
    for word in 0x38 0x38 0x38 0x38 0x0C 0x01 0x06 0x148 0x169; do
        bits=
        for line in 7 6 5 4 3 2 1 0; do bits+=$((word >> line & 1)); done
        {
            echo "#$((time - ${1:-200})) $((word >> 8))r b$bits d"
            echo "#$time 1e"
            echo "#$((time + 600)) 0e"
            echo "#$((time + 650)) $((!(word >> 8)))r b$(tr 01 10 <<<"$bits") d"
        } | sort -k1.2n
        time=$((time + 5000000))
    done
    echo "#$time ${2:-}"
    echo "#$((time + 1000))"
}

set_up() {
    pins >pins.vcd
    cp "$root"/sim/tests/pads/slow_writer.v "$root"/sim/tests/rtl/{writer.sv,opening.svh,text.hex} .
}

worst() {
    holds '.rules | map_values((.worst_ps // 0) / 1000) | '"$1"
}

case_skew_budget() {
    expect 0 check pins.vcd --json report.json --junit report.xml
    says "skew budget: 40 ns between the pins, set by tAH"
    holds '.skew_budget_ps == 40000' report.json
    grep -q 'name="skew_budget_ps" value="40000"' report.xml
    expect 0 check pins.vcd --delay e=0..40ns,rs=0..40ns,db=0..40ns --strict --json -
    holds '.skew_budget_ps == 0'
    expect 1 check pins.vcd --delay e=0..41ns --json -
    holds '.skew_budget_ps == -1000 and failing == ["tAH", "tH"]'
}

case_ranges() {
    expect 1 check pins.vcd --delay e=10ns..30ns,rs=5ns..120ns,db=7ns..9ns,db3=7ns..60ns --edge e=4ns --json -
    worst '.tAS == 90 and .tAH == 21 and .tDSW == 750 and .tH == 23 and .PWEH == 596 and .tEr == 4'
    holds 'failing == ["tAS"] and .violations[0].lost_to_board_ps == 110000'
    says "(10 ns short); the board costs it 110 ns"
    expect 1 check pins.vcd --delay e=10ns..30ns,rs=5ns..120ns,db3=7ns..60ns,db=7ns..9ns --edge e=4ns --json -
    worst '.tDSW == 750'
}

# RS and DB come after E at the chip, and before it at the module.
case_delay_mends() {
    pins -20 >late.vcd
    expect 1 check late.vcd
    says ADDR_STABLE
    expect 1 check late.vcd --delay e=120ns --json -
    worst '.tAS == 100'
}

case_clock_tolerance() {
    expect 1 check pins.vcd --clock-tolerance 25% --json -
    holds 'failing == ["tINIT1"]'
    worst '.PWEH == 480 and .tAS == 160 and .tPOWER == 16e6'
    # The board's part does not rest on the clock.
    expect 1 check pins.vcd --clock-tolerance 250000ppm --delay rs=70ns --json -
    worst '.tAS == 90'
    says "the board costs it 70 ns, and the clock's tolerance 40 ns"
}

# The demo's delays are exactly the limits, and they alone count.
case_tolerance_in_a_run() {
    expect 0 run --any-cpu --save-elf demo.elf --json plain.json
    expect 1 run demo.elf --any-cpu --clock-tolerance 50% --json fast.json
    jq -s 'map(.rules.PWEH.worst_ps)' plain.json fast.json >out
    holds '.[1] == (.[0] / 1.5 | floor)'
}

# The design takes DB 500 ns after E rises, and the module needs 190 ns.
case_reads_come_back_late() {
    local design=(rtl writer.sv --clock 2MHz --time 36ms --reset rst=0 --simulator icarus --json -)
    expect 0 "${design[@]}" --delay e=20ns..80ns,db=230ns --strict
    holds 'rows[0] == "Hi" and .rules.tAS.worst_ps == 520000'
    "$program" "${design[@]}" --delay e=20ns..90ns,db=230ns >out 2>err || true
    holds '.verdict != "pass"'
}

case_bad_values() {
    refuses "the lesser time must come first" check pins.vcd --delay e=9ns..2ns
    refuses "--delay: " check pins.vcd --delay e=2ns..
    refuses "not a tolerance" check pins.vcd --clock-tolerance 5
    refuses "outside 0 to 90%" check pins.vcd --clock-tolerance 100%
    refuses "not behind --backpack" check pins.vcd --backpack pcf8574 --delay e=1ns
}

# Each run of a sweep says what a command of its own says.
as_single_runs() {
    local single=$1 run
    expect 1 sweep "${@:2}" --profile sdec-1602,jean-2004 --corner nominal,slow --json sweep.json --html sweep.html
    for run in 0 1 2 3; do
        jq ".runs[$run]" sweep.json >shared.json
        "$program" "$single" "${@:2}" --profile "$(jq -r .profile shared.json)" --corner "$(jq -r .corner shared.json)" \
            --json alone.json >out 2>err || true
        same <(judgement shared.json) <(judgement alone.json)
    done
}

case_sweep_of_a_trace() {
    pins 200 "1e 0e" >glitch.vcd
    as_single_runs check glitch.vcd --strict --delay e=1ns..5ns
    holds '.runs | all(.rules.E_GLITCH.violations == 1)' sweep.json
    expect 0 sweep - --profile sdec-1602,hd44780u-5v <pins.vcd
    says "hd44780u-5v nominal  pass" "skew budget: 40 ns"
    refuses "no clock to vary" sweep pins.vcd --find-limit 1MHz..2MHz
    refuses "--cpu is not an option of a sweep of a trace" sweep pins.vcd --cpu serv
    refuses "absent.vcd" sweep absent.vcd
}

case_sweep_of_a_design() {
    local design=(slow_writer.v --simulator icarus --time 90ms)
    as_single_runs rtl "${design[@]}" --clock 20kHz --strict
    expect 1 sweep "${design[@]}" --clock 20kHz,40kHz
    says "20 kHz" "FAIL tPOWER"
    # E first rises about 387 cycles after power-on.
    expect 1 sweep "${design[@]}" --find-limit 20kHz..30kHz --json -
    holds '.limits[0] | .rule == "tPOWER" and .passes_hz > 25500 and .fails_hz < 27500'
    echo "module broken (input clk" >broken.v
    refuses "did not compile" sweep broken.v --simulator icarus --clock 1MHz,2MHz
}

# A design that polls takes another path with each module.
case_sweep_of_a_design_that_reads() {
    expect 0 sweep writer.sv --clock 2MHz --time 42ms --reset rst=0 --simulator icarus --corner nominal,slow --json -
    holds '.runs[1].transfers > .runs[0].transfers and (.runs | all(rows[0] == "Hi"))'
}

run_cases
