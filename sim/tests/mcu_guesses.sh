#!/usr/bin/env bash
# --mcu: what the bench makes up or takes on trust must not hide a fault, nor raise a doubt where there is none.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=sim/tests/mcu.bash
source "$root/sim/tests/mcu.bash"

hasty='put_byte(RS, 65), put_byte(RS, 66)'
converts='ADCSRA = 0xC7; while (ADCSRA & 64) {}'
receives='UBRR0 = 103, UCSR0B = 16; for (;;) { while (!(UCSR0A & 128)) {}'

# doubts INPUT OPTION...: only other values of that input lead to the hasty writes.
doubts() {
    expect 0 run "$avr/steps.c" "${uno[@]}" --wire "$wires" "${@:2}"
    says INCONCLUSIVE NOT_MODELLED "drives $1; with other values there, this line raises tEXEC" '│Hi '
}

case_fault_behind_an_input() {
    doubts PC0 -D "THEN=if (PINC & 1) $hasty"
    doubts PC1 -D "THEN=PORTC = 2; _delay_us(1); if (!(PINC & 2)) { while (!(PINC & 2)) {} $hasty; }"
    doubts 'the ADC' -D "THEN=for (;;) { $converts if (ADC / 100 == 3) $hasty; }" --time 200ms
    doubts 'PC0, the ADC' -D 'BEFORE=flag = PINC & 1' -D "THEN=_delay_ms(50); $converts if (ADC < 9) $hasty"
    doubts 'the comparator' -D "THEN=if (ACSR & 32) $hasty"
    doubts MISO -D "THEN=SPCR = 0x50, SPDR = 0; while (!(SPSR & 128)) {} if (!SPDR) $hasty"
    doubts "the UART's input" -D "THEN=$receives if (UDR0 == 'A') $hasty; }"
    # None of the values that are tried is one of these.
    doubts 'the ADC' -D "THEN=$converts flag = ADC / 4; _delay_ms(1); if (flag == 201) $hasty"
    doubts 'port C' -D "THEN=if (PINC == 5) $hasty"
    doubts "the UART's input" -D "THEN=$receives if (UDR0 == 0x1B) { while (!(UCSR0A & 128)) {} if (UDR0 == '[') $hasty; } }" --time 300ms
}

# F_CPU doubles every delay. The last wait is then enough at the nominal corner alone.
case_sweep_with_an_input() {
    expect 0 sweep "$avr/steps.c" "${uno[@]}" --wire "$wires" --corner nominal,slow -D F_CPU=32000000UL --json - \
        -D 'THEN=if (PINC & 1) put_byte(RS, 65), _delay_us(21), put_byte(RS, 66)'
    holds '[.runs[].verdict] == ["pass", "inconclusive"]'
}

case_harmless_input() {
    steps 0 -D 'THEN=if (PINC & 1) put_text("!")' --strict
    holds 'rows[0] == "Hi" and any(.notes[]; test("drives PC0; a second run"))'
    steps 0 -D "THEN=char text[9]; $converts snprintf(text, 9, \"%d\", ADC - 500); put_text(text)" --cflags '-include stdio.h' --strict
    # Whatever the ADC reads, this waits for 100 us or more.
    steps 0 -D "THEN=$converts put_byte(RS, 32), _delay_loop_2(400 + ADC), put_byte(RS, 32)" --strict
    steps 0 -D "THEN=$converts OCR2A = ADC" --strict && holds '.verdict == "pass"'
    steps 0 -D 'THEN=if (PINB & E) put_text("!")' --strict && holds 'any(.notes[]; test("second run")) | not'
}

case_other_i2c_device() {
    local asks='TWCR = 0xA4; while (!(TWCR & 128)) {} TWDR = 0xD0, TWCR = 0x84; while (!(TWCR & 128)) {}'
    expect 2 run "$avr/steps.c" "${uno[@]}" --backpack pcf8574 -D "BEFORE=TWBR = 72; $asks" && says 'nothing answers at I2C address 0x68'
}

case_waiting_for_input() {
    steps 0 -D "THEN=$receives put_byte(RS, UDR0); }" --strict
    holds '.verdict == "pass" and rows[0] == "Hi" and any(.notes[]; test("waiting for the UART"))'
    steps 0 -D 'THEN=UCSR0B = 0x90; sei(); while (!flag) {} put_text("!")' -D VECTOR=USART_RX_vect -D HANDLE=flag=UDR0 --strict
    holds '.verdict == "pass" and any(.notes[]; test("waiting for the UART"))'
    # This may be a busy flag that --wire left out.
    steps 2 -D 'THEN=while (!(PINC & 1)) {} put_text("!")' && says hangs
}

case_late_moves() {
    printf '#include <stdint.h>\nvoid put(volatile uint8_t *to, uint8_t value) { *to = value; }\n' >put.c
    local puts='void put(volatile uint8_t *, uint8_t); put(&flag, 1); _delay_ms(20)'
    steps 1 put.c -D "THEN=$puts; put(&PORTB, E); put(&PORTB, RS)" && holds '.rules.tAH.worst_ps == 0'
    steps 0 put.c -D "THEN=for (long i = 0;; i++) { $puts; put(&flag, i >> 8); }" --time 100ms --strict
    holds 'any(.notes[]; test("idles at the time limit"))'
    steps 0 -D 'THEN=_delay_ms(20); TCCR1A = 0x40' && holds '.rules.NOT_MODELLED.unresolved == 1'
    # Two updates of PORTB share their OUT, and the first raises E.
    steps 1 -D 'THEN=_delay_ms(20); asm("ldi r24, 2\n rjmp 1f\n in r24, 5\n ori r24, 32\n 1: out 5, r24")'
    holds '.rules.tAS.worst_ps == 0'
}

case_own_f_cpu() {
    printf '#include "%s"\n#define F_CPU 16000000UL\n' "$avr/steps.c" >late.c
    expect 1 run late.c --mcu atmega328p --wire "$wires" --json - && holds '.clock_hz == 16e6 and .rules.PWEH.worst_ps == 3 * 62500'
    printf '#define F_CPU 16000000UL\n' >clock.c
    expect 0 run clock.c "$avr/steps.c" --mcu atmega328p --wire "$wires" && says INCONCLUSIVE 'a file has no F_CPU'
}

case_pins() {
    for absent in atmega328p:PC7 attiny2313:PD7 atmega32u4:PE0; do
        refuses 'has no such pin' run "$avr/steps.c" --mcu "${absent%:*}" --clock 8MHz --wire "rs=PB0,e=${absent#*:},db=PB[7:4]"
    done
    steps 0 -D 'BEFORE=PORTC = 15' --wire 'db3=PC3,db2=PC2,db1=PC1,db0=PC0' --strict && holds '.verdict == "pass"'
}

case_clocks() {
    steps 0 -D 'BEFORE=OSCCAL = 255, ASSR = 32' && holds 'any(.notes[]; test("OSCCAL")) and any(.notes[]; test("32768 Hz"))'
}

# fused VERDICT TEXT FUSES OPTION...: the bytes start with the low one, and the text is in the report.
fused() {
    printf '#include <stdint.h>\n__attribute__((section(".fuse"), used)) const uint8_t fuses[] = {%s};\n' "$3" >fuses.c
    "$program" run "$avr/steps.c" ${3:+fuses.c} --wire "$wires" --json - "${@:4}" >out 2>err || true
    holds ".verdict == \"$1\" and (tostring | contains(\"$2\"))"
}

case_fused_pins() {
    local mega16=(--mcu atmega16 --clock 8MHz) wires='rs=PB0,e=PB1,rw=PB2,db=PC[7:4]'
    local on_c=(--cflags '-include on_c.h') jtd='MCUCSR |= 1 << JTD'
    printf '#include <avr/io.h>\n#undef PORTD\n#undef DDRD\n#define PORTD PORTC\n#define DDRD DDRC\n' >on_c.h
    fused inconclusive "DB4 is on PC4, which is JTAG's" '' "${mega16[@]}" "${on_c[@]}"
    fused pass Hi '' "${mega16[@]}" "${on_c[@]}" -D "BEFORE=DDRC = 0xF0; $jtd; $jtd"
    fused inconclusive JTD '' "${mega16[@]}" "${on_c[@]}" -D "BEFORE=$jtd; _delay_us(1); $jtd"
    fused fail "DB5 is on PC5, which is JTAG's" '0xE4, 0x99' "${mega16[@]}" "${on_c[@]}"
    fused pass Hi '0xE4, 0xD9' "${mega16[@]}" "${on_c[@]}"

    cp "$avr/driver.h" "$avr/steps.c" .
    local avr=$PWD wires='rs=PB0,e=PB6,db=PD[7:4]' mega328=(--mcu atmega328p --clock 8MHz)
    sed -i 's/E = 2,/E = 0x40,/' driver.h
    fused pass Hi '' "${mega328[@]}"
    fused inconclusive "E is on PB6, which is the crystal's" '' "${uno[@]}"
    fused fail "E is on PB6, which is the crystal's" '0xFF, 0xD9, 0xFF' "${mega328[@]}"
    fused fail "RS is on PB0, which gives out the clock" '0xA2, 0xD9, 0xFF' "${mega328[@]}"
    sed -i 's/PORTB/PORTC/; s/DDRB/DDRC/' driver.h
    wires='rs=PC0,e=PC6,db=PD[7:4]'
    fused inconclusive "E is on PC6, which is RESET" '' "${mega328[@]}"
    fused pass Hi '0xE2, 0x59, 0xFF' "${mega328[@]}"
}

case_fused_clock_and_watchdog() {
    local slow=(--mcu atmega328p --clock 1MHz) undivides='BEFORE=CLKPR = 0x80, CLKPR = 0'
    fused pass Hi '0x62, 0xD9, 0xFF' "${slow[@]}"
    fused inconclusive 'runs at 8 MHz' '0xE2, 0xD9, 0xFF' "${slow[@]}"
    fused inconclusive 'runs at 8 MHz' '' "${slow[@]}" -D "$undivides"
    fused pass Hi '0x62, 0xD9, 0xFF' --mcu atmega328p --clock 8MHz -D "$undivides"
    # The opening takes 45 ms, and the watchdog's period is 16 ms until it is set.
    local dog=('0xFF, 0xC9, 0xFF' "${uno[@]}" --time 100ms --cflags '-include avr/wdt.h')
    fused pass Hi "${dog[@]}" -D 'BEFORE=wdt_enable(WDTO_1S)'
    expect 1 run "$avr/steps.c" fuses.c "${dog[@]:1}" --wire "$wires" -D 'BEFORE=wdt_disable()'
    says 'the watchdog reset the chip'
}

run_cases
