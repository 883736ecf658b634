#!/usr/bin/env bash
# --mcu: building, loading, wiring, source lines and endings.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=sim/tests/mcu.bash
source "$root/sim/tests/mcu.bash"

sketch=("$avr/sketch.ino" --mcu atmega328p --json report.json)
sketch_wires='rs=D8,e=A0,db=D[7:4]'

case_chips() {
    for chip in atmega8 ATmega16A atmega32 atmega128 atmega644p atmega2560; do
        expect 0 run "$avr/steps.c" --mcu $chip --clock 8MHz --wire "$wires" --strict --json -
        holds '.verdict == "pass" and rows[0] == "Hi" and .rules.PWEH.worst_ps == 1250000 and .opt == "s"'
    done
    expect 0 run "$avr/plain_i2c.c" --mcu attiny2313 --clock 1MHz --backpack pcf8574 --wire auto && says '│Hi '
    expect 0 run "$avr/plain_i2c.c" --mcu attiny13a --clock 1MHz --backpack pcf8574 --wire auto -D PORTD=PORTB -D DDRD=DDRB && says '│Hi '
}

case_clock() {
    steps 0 -D F_CPU=32000000UL && holds '.clock_hz == 16e6 and .rules.PWEH.worst_ps == 2125000'
    printf '#define F_CPU 2000000UL\n#include "%s"\n' "$avr/steps.c" >slow.c
    expect 0 run slow.c --mcu atmega8 --wire "$wires" --json - && holds '.clock_hz == 2e6 and .verdict == "pass"'
    expect 0 run "$avr/steps.c" --mcu atmega8 --wire "$wires" && says '16 MHz is only assumed' INCONCLUSIVE
}

case_lines() {
    steps 1 -D HOLD_E= --save-elf short.elf --trace pins.vcd --html page.html
    holds "failing == [\"PWEH\"] and .rules.PWEH.worst_ps == 125000 and
           any(.violations[].source; .line == $(line_of driver.h falls) and .callers[-1].function == \"main\" and
               .callers[0].line == $(line_of driver.h 'high nibble'))"
    mv out built.json
    expect 1 check pins.vcd --json - && same <(jq .rules.PWEH,.screen out) <(jq .rules.PWEH,.screen built.json)
    expect 1 run short.elf "${uno[@]}" --wire "$wires" --json - && same <(jq .violations out) <(jq .violations built.json)

    avr-objcopy -O ihex short.elf short.hex
    address=$(avr-objdump -d short.elf | awk '/cbi\t0x05, 1/ && !seen++ { sub(":", "", $1); print $1 }')
    expect 1 run short.hex "${uno[@]}" --wire "$wires" && says "$(printf 'short.hex:0x%04x: error: PWEH' "0x$address")"
    avr-strip -g short.elf
    expect 1 run short.elf "${uno[@]}" --wire "$wires" && says 'in put_nibble' 'build it with -gdwarf-2'
}

case_bad_files() {
    steps 0 --save-elf good.elf
    avr-objcopy -O ihex good.elf good.hex
    head -n 3 good.hex >cut.hex
    sed '2s/^:10001/:10002/' good.hex >changed.hex
    sed '3s/^:10/:1G/' good.hex >garbled.hex
    head -c 300 good.elf >cut.elf
    printf ':020000040100F9\n:0100000000FF\n:00000001FF\n' >far.hex
    printf ':020000000000FE\n:02F0000000000E\n:00000001FF\n' >large.hex
    printf ':0100000401FA\n:00000001FF\n' >half.hex
    for bad in 'half.hex:1: this is not a whole record' \
        'cut.hex:4: the file is cut off' "changed.hex:2: the record's checksum" 'garbled.hex:3: this is not a whole record' \
        'cut.elf: the ELF file is damaged' 'far.hex:2: address 0x1000000' 'large.hex: it needs 61442 bytes of flash'; do
        refuses "$bad" run "${bad%%:*}" "${uno[@]}" --wire "$wires"
    done
    sed '1c :0200000000C03E' good.hex >holed.hex
    expect 2 run holed.hex "${uno[@]}" --wire "$wires" && says 'it came to 0x0002, where the flash is erased'
    refuses 'built for the atmega328p, and --mcu says atmega168' run good.elf --mcu atmega168 --clock 1MHz
    refuses 'not a linked program for an AVR' run "$root/sim/tests/released/first/firmware.elf" "${uno[@]}"
    refuses 'give --clock' run good.hex --mcu atmega328p
    refuses 'did not compile for the atmega328p' run "$avr/steps.c" "${uno[@]}" -D THEN=nonsense
}

case_bad_options() {
    local run=(run "$avr/steps.c" "${uno[@]}")
    refuses "no chip 'atmega4809'" run "$avr/steps.c" --mcu atmega4809
    for option in --any-cpu --write-time=1us --cpu=serv --no-skip --platform=avr; do refuses 'soft CPU' "${run[@]}" $option; done
    refuses 'tune needs the soft CPU' tune "$avr/steps.c" "${uno[@]}"
    refuses 'has no port A' "${run[@]}" --wire 'rs=PB0,e=PA1,db=PD[7:4]'
    refuses 'is no pin of the atmega328p' "${run[@]}" --wire 'rs=PB0,e=D33,db=PD[7:4]'
    refuses 'rs and db4 are on one pin' "${run[@]}" --wire 'rs=D4,e=PB1,db=PD[7:4]'
    refuses 'lead to a --backpack' "${run[@]}" --wire scl=PB3,sda=PB4
    refuses 'no board with an atmega16' run "$avr/sketch.ino" --mcu atmega16
    LCDSIM_ARDUINO=$PWD refuses 'install arduino-core-avr' run "${sketch[@]}"
    mkdir few && ln -s "$(command -v bash)" few
    ! PATH=$PWD/few "$program" "${run[@]}" >out 2>err || fail "it runs without avr-gcc"
    says 'needs the packages gcc-avr'
}

case_wiring() {
    expect 0 run "$avr/polls.c" "${uno[@]}" --wire auto --strict
    says 'took --wire e=PB1,rs=PB0,rw=PB2,db4=PD4,db5=PD5,db6=PD6,db7=PD7' '│Hi '
    expect 2 run "$avr/steps.c" "${uno[@]}" --wire 'rs=PC0,e=PC1,db=PC[5:2]' && says 'may be on --wire e=PB1,rs=PB0'
    expect 0 run "$avr/plain_i2c.c" "${uno[@]}" --backpack pcf8574 --wire scl=D11,sda=PB4 --strict && says '│Hi '
    expect 0 run "$avr/plain_i2c.c" "${uno[@]}" --backpack pcf8574 --wire auto && says 'took --wire scl=PB3,sda=PB4' '│Hi '
    expect 2 run "$avr/plain_i2c.c" "${uno[@]}" --backpack pcf8574 && says 'may be on --wire scl=PB3,sda=PB4'
}

# One case, so that the core is built once.
case_sketch() {
    expect 0 run "${sketch[@]}" --wire "$sketch_wires" --strict && says '│Hi ' idles
    [[ $(head -n 1 out) == 2 ]] || fail "the console does not show a 16-bit int"
    holds '.clock_hz == 16e6 and .end_ps < 200e9' report.json
    expect 1 run "${sketch[@]}" --wire "$sketch_wires" -D BY_PORT -D HOLD_US=1
    holds ".rules.PWEH.worst_ps == 125000 and
           (.violations[0].source | [.line, .callers[].line]) == [$(line_of sketch.ino '// pulse'), $(line_of sketch.ino '// each')]" report.json
    expect 0 run "${sketch[@]}" --backpack pcf8574 -D OVER_WIRE=100000 --strict
    holds 'rows[0] == "Hi" and .rules.fSCL.worst_ps == 10e6 and .rules.PWEH.worst_ps > 85e6' report.json
    expect 1 run "${sketch[@]}" --backpack pcf8574 -D OVER_WIRE=800000
    holds ".rules.fSCL.worst_ps == 1250000 and .violations[0].source.line == $(line_of sketch.ino '// sends')" report.json
    (($(find "$LCDSIM_CACHE" -name '*arduino.a' | wc -l) == 1)) || fail "the core was not built just once"
}

# SBI and CBI hold E for two cycles, which is enough at 4 MHz alone.
case_sweep() {
    expect 1 sweep "$avr/steps.c" --mcu atmega328p --wire "$wires" -D HOLD_E= --clock 4MHz,5MHz -O s,2 --json -
    holds '[.runs[] | [.cpu, .opt, .clock_hz, .verdict]] | sort ==
           [["atmega328p", "2", 4e6, "pass"], ["atmega328p", "2", 5e6, "fail"], ["atmega328p", "s", 4e6, "pass"], ["atmega328p", "s", 5e6, "fail"]]'
    for driver in steps polls; do
        "$program" sweep "$avr/$driver.c" "${uno[@]}" --wire auto --corner nominal,slow --json swept.json >out || true
        "$program" run "$avr/$driver.c" "${uno[@]}" --wire auto --corner slow --json slow.json >out || true
        same <(jq '.runs[1] | .rules, .end_ps' swept.json) <(jq '.rules, .end_ps' slow.json)
    done
    refuses 'did not compile' sweep "$avr/steps.c" "${uno[@]}" -D THEN=nonsense --corner nominal,slow
}

# The port's sample comes 468.75 ns after E rises, less the way out and back.
case_board() {
    expect 1 run "$avr/polls.c" "${uno[@]}" --wire "$wires" --delay e=200ns,db=200ns --time 60ms --json -
    holds '.rules.tDDR | .status == "fail" and .worst_ps == 68750'
}

case_endings() {
    local late='put_text("!")' tick='TCCR1B = 4, TIMSK1 = 1; sei()'
    steps 0 && holds 'any(.notes[]; test("parked")) and .end_ps < 50e9'
    steps 0 -D 'THEN=for (;;) { PINB |= 32; _delay_ms(900); }' && holds 'any(.notes[]; test("idles")) and .end_ps < 50e9'
    steps 0 -D 'THEN=for (;;) { PORTB ^= 32; _delay_ms(900); }' && holds '.verdict == "pass" and any(.notes[]; test("idles"))'
    steps 0 -D "THEN=sleep_mode(); $late" && holds 'any(.notes[]; test("nothing can wake")) and rows[0] == "Hi"'
    steps 0 -D "THEN=_delay_ms(300); $late" && holds 'rows[0] == "Hi!"'
    steps 0 -D "THEN=$tick" -D VECTOR=TIMER1_OVF_vect -D "HANDLE=$late, TIMSK1 = 0" --strict && holds 'rows[0] == "Hi!"'
    steps 2 -D "THEN=while (!flag) {} $late" && says "steps.c:$(line_of steps.c '/* then'): the firmware hangs"
    steps 0 -D "THEN=for (;;) $late" --time 60ms && holds 'any(.notes[]; test("still running at --time")) and .end_ps / 1e9 < 60.001'
    steps 1 -D 'THEN=_delay_ms(5); WDTCSR = 8' --time 75ms && holds 'failing == ["UNKNOWN_LEVEL"] and any(.notes[]; test("watchdog reset"))'
    steps 2 -D 'THEN=((void (*)(void))0x3000)()' && says 'jumped to 0x6000'
    steps 2 -D 'THEN=*(volatile char *)0x8000 = 1' && says 'beyond its RAM'
}

case_handlers() {
    local button=(-D 'BEFORE=EIMSK = 1, EICRA = 2; sei()' -D VECTOR=INT0_vect)
    steps 0 "${button[@]}" -D 'HANDLE=put_text("!")' && holds '.verdict == "inconclusive" and .rules.NOT_RUN.unresolved == 1'
    steps 0 "${button[@]}" -D 'HANDLE=flag = 1, PORTB ^= 32' --strict && holds '.verdict == "pass"'
    expect 0 run "$avr/steps.c" --mcu atmega32u4 --clock 8MHz --wire "$wires" -D VECTOR=TIMER4_OVF_vect -D 'HANDLE=put_text("!")'
    says 'NOT_RUN' 'that interrupt is not simulated'
    # The timer overflows after 256 cycles, while main holds E high.
    steps 1 -D 'THEN=PORTB = RS | E; TCCR0B = 1, TIMSK0 = 1; sei(); _delay_us(99); PORTB = 0' \
        -D VECTOR=TIMER0_OVF_vect -D 'HANDLE=put_byte(0, 0x80), TIMSK0 = 0'
    holds "any(.notes[]; test(\"interrupt 16 cut into a transfer at .*steps.c:$(line_of steps.c '/* then')\")) and
           any(.violations[].source.callers[]?; .line == $(line_of steps.c '/* handler') and (.function | test(\"cut into\")))"
}

case_dead_pins_and_doubts() {
    steps 1 -D 'THEN=SPCR = 0x50; PORTB |= 8' --wire db3=PB3,db2=PC2,db1=PC1,db0=PC0
    holds 'any(.violations[]; .rule == "DEAD_PIN" and (.message | test("DB3 is on PB3, which the SPI")))'
    expect 1 run "$avr/steps.c" "${uno[@]}" --wire 'rs=PC0,e=PB1,db=PD[7:4]' -D 'BEFORE=PORTC = 1' --json -
    holds 'any(.violations[]; .rule == "DEAD_PIN" and (.message | test("never made an output")))'
    for doubt in 'TCCR1A = 0x40' 'CLKPR = 0x80, CLKPR = 1' 'PCMSK0 = 32, PCICR = 1, DDRB |= 32, PORTB |= 32'; do
        steps 0 -D "THEN=$doubt" && holds '.verdict == "inconclusive" and .rules.NOT_MODELLED.unresolved == 1'
    done
    steps 0 -D 'THEN=DDRB |= 8, TCCR2A = 0x83, TCCR2B = 1' --strict && holds '.verdict == "pass"'
}

run_cases
