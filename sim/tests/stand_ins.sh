#!/usr/bin/env bash
# What a platform makes up, ignores or never runs is a doubt if it can touch the pins, and none if it cannot.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() { cp "$root"/sim/tests/platforms/{stand_ins/*,driver.h,esp-idf.c,pico.c} .; }

on() { echo "rs=${1}0,e=${1}2,db4=${1}4,db5=${1}5,db6=${1}6,db7=${1}7"; }
stm32=(stm32.c --platform stm32 --clock 72MHz --wire "$(on PA)")
avr=(avr.c --platform avr --clock 16MHz --wire "$(on PD)")
arduino=(arduino.cpp --platform arduino --wire "rs=D12,e=D11,db=PD[7:4]")
esp=(starved.c --platform esp-idf --wire "rs=GPIO12,e=GPIO14,db=GPIO[19:16]")

passes() {
    expect 0 run "$@" --strict --json -
    holds '.verdict == "pass" and rows[0] == "Hi"'
}

# finds RULE STATUS TEXT ARGUMENT...: that rule alone keeps it from passing, and its message has the text.
finds() {
    expect 1 run "${@:4}" --strict --json -
    holds "[.rules | to_entries[] | select(.value.status | IN(\"fail\", \"unresolved\")) | [.key, .value.status]] == [[\"$1\", \"$2\"]]"
    holds "any(.violations[], .unresolved[]; .message | contains(\"$3\"))"
}

# lasts NANOSECONDS ARGUMENT...: what the wait that holds E high guarantees, to within 200 ns below.
lasts() {
    "$program" run "${@:2}" --json - >out 2>err || true
    holds ".rules.PWEH.guaranteed_ps / 1000 | . <= $1 and . > $1 - 200"
}

case_made_up_names() {
    set_up_code='RCC->CR |= RCC_CR_HSEON; while (!(RCC->CR & RCC_CR_HSERDY)); HAL_NVIC_SetPriority(no_such_name)'
    passes "${stm32[@]}" -DFIRST="$set_up_code" --cflags -w
    holds '(.made_up | sort) == ["HAL_NVIC_SetPriority", "RCC_CR_HSEON", "RCC_CR_HSERDY"] and any(.notes[]; contains("made up 3 names"))'
    guilty=("${stm32[@]}" -DFIRST="$set_up_code" -DPULSE='HAL_Delay(SPI_PAUSE)')
    finds NOT_MODELLED unresolved "rest on SPI_PAUSE," "${guilty[@]}" --save-elf saved.elf
    holds '.unresolved | length == 1 and .[0].source.file == "driver.h"'
    finds NOT_MODELLED unresolved "rest on SPI_PAUSE," saved.elf "${stm32[@]:1}"
    riscv64-unknown-elf-objcopy -R .lcdsim.notes -R .lcdsim.twin saved.elf bare.elf
    "$program" run bare.elf "${stm32[@]:1}" --time 100ms --json - >out 2>err || true
    holds '.rules.NOT_MODELLED | .status == "not-observed" and .applies'
    expect 1 sweep "${guilty[@]}" --corner slow,nominal --strict --json -
    holds 'all(.runs[]; .verdict != "pass")'
    # Here only a constant will do, so the twin is compiled with another.
    finds NOT_MODELLED unresolved SPI_PAUSE "${stm32[@]}" -DOUTSIDE='const int pause = SPI_PAUSE;' -DPULSE='HAL_Delay(pause)'
    passes "${stm32[@]}" -DOUTSIDE='int mode = SPI_MODE;'
    finds NOT_MODELLED unresolved SPI_TURNS "${stm32[@]}" -DPULSE='HAL_Delay(1); for (volatile int i = 0; i < 3 + (SPI_TURNS & 6); i++)'
}

# The first other value keeps constants true, equal and small, and a wait for a ready bit must hide none of this.
case_made_up_conditions() {
    ready=(-DFIRST='RCC->CR |= RCC_CR_HSEON; while (!(RCC->CR & RCC_CR_HSERDY)); REQUIRE(__HAL_RCC_GET_FLAG(RCC_FLAG_HSERDY))')
    passes "${stm32[@]}" "${ready[@]}"
    for pulse in 'if (SPI_X) HAL_Delay(1)' 'HAL_Delay(SPI_X == SPI_Y)' 'HAL_Delay(SPI_X <= 100000)'; do
        finds NOT_MODELLED unresolved "rest on SPI_X," "${stm32[@]}" "${ready[@]}" -DPULSE="$pulse"
    done
    finds NOT_MODELLED unresolved "rest on NVIC_GetPriority," "${stm32[@]}" -DPULSE='HAL_Delay(1 + NVIC_GetPriority(3))'
}

case_ignored_calls() {
    passes "${stm32[@]}" -DFIRST='HAL_UART_Init(0), HAL_ADCEx_MultiModeConfigChannel(0), HAL_NVIC_SetPriorityGrouping(0)'
    expect 2 run "${stm32[@]}" -DFIRST='HAL_Panel_Init()'
    says "'HAL_Panel_Init' is missing"
    finds NOT_MODELLED unresolved "HAL_DeInit does nothing here" "${stm32[@]}" -DFIRST='HAL_DeInit()'
    passes "${stm32[@]}" -DPORT='HAL_DeInit(), CLOCK, PINS(GPIO_MODE_OUTPUT_PP)'
}

case_unwired_inputs() {
    key='HAL_GPIO_ReadPin(GPIOB, GPIO_PIN_1)'
    finds NOT_MODELLED unresolved "with its other level, the firmware raises PWEH" "${stm32[@]}" -DPULSE="if (!$key) pause_ms(1)"
    finds NOT_MODELLED unresolved "with its other level" "${stm32[@]}" -DFIRST="greet(); if ($key) pause_ms(300), put_pins(PIN_E), put_pins(0); return 0"
    passes "${stm32[@]}" -DPULSE="pause_ms(1 + $key)"
}

case_narrow_int() {
    finds NOT_MODELLED unresolved "driver.h:39 has a constant that overflows" "${avr[@]}" -DPULSE='_delay_us(256 * 256)'
    passes "${avr[@]}" -DPULSE='_delay_us(16 * 256L), PORTB = ~0xF0' --cflags -w
    # A constant that is harmless excuses no other on its line.
    local line
    for line in 'unsigned us = 65540; delayMicroseconds(5);' 'unsigned us = 65540; delayMicroseconds(65540);' \
        'int us = 70000; // below INT_MAX' 'int us = 70000; if (us < INT_MAX) delay(1);'; do
        printf '#include <Arduino.h>\n#include <limits.h>\nvoid more() {\n%s\n}\n' "$line" >more.cpp
        finds NOT_MODELLED unresolved "more.cpp:4 has a constant that overflows" "${arduino[@]}" more.cpp
    done
    sed -i '4s/.*/int best = INT_MAX;\ndelayMicroseconds(65540);/' more.cpp
    passes "${arduino[@]}" more.cpp
}

# With a pull-down, which a board may have, such an E stays low.
case_e_that_is_let_go() {
    finds tEr unresolved "E floats" "${stm32[@]}" -DFIRST='greet(), HAL_GPIO_DeInit(GPIOA, ALL_PINS), pause_ms(1); return 0'
}

case_ticks() {
    for spoilt in 'TCCR0B = (TCCR0B & 0xF8) | _BV(CS00)' 'TIMSK0 &= ~_BV(TOIE0)'; do
        finds NOT_MODELLED unresolved "count Timer0" "${arduino[@]}" -DFIRST="$spoilt"
    done
    finds NOT_MODELLED unresolved "interrupts are off" "${arduino[@]}" -DFIRST='noInterrupts()'
    passes "${arduino[@]}" -DFIRST='TCCR0B = _BV(CS02); TCCR1B = 1; TIMSK0 |= _BV(OCIE0A); byte was = SREG; cli(); millis(); SREG = was'
    finds NOT_MODELLED unresolved "interrupts are off" "${stm32[@]}" -DFIRST='__disable_irq()'
    passes "${stm32[@]}" -DFIRST='__disable_irq(), HAL_GetTick(), __enable_irq()'
    finds NOT_MODELLED unresolved "faster clock" "${stm32[@]}" -DFIRST='__HAL_RCC_TIMCLKPRESCALER(1), TIMER' -DPULSE='count_up_to(3)'
    sed -i '/^int main/,$s/HAL_Init();//' stm32.c
    finds NOT_MODELLED unresolved "before it is started" "${stm32[@]}"
    lasts 500000 "${stm32[@]}" -DFIRST='LL_Init1msTick(36000000)'
}

# The greeting takes 80 ms, of which the first wait is 20.
case_watchdogs() {
    finds NOT_MODELLED unresolved "runs out after 64 ms" "${avr[@]}" -DFIRST='wdt_enable(WDTO_60MS)'
    passes "${avr[@]}" -DFIRST='wdt_enable(WDTO_30MS)' -DPULSE='wdt_reset(), pause_ms(1)'
    finds NOT_MODELLED unresolved "runs out after 32 ms" "${avr[@]}" -DFIRST='WDTCSR = 0x18; WDTCSR = 0x09'
    dog='IWDG_HandleTypeDef dog; dog.Init.Prescaler = IWDG_PRESCALER_8; dog.Init.Reload = 199; HAL_IWDG_Init(&dog)'
    finds NOT_MODELLED unresolved "runs out after 40 ms" "${stm32[@]}" -DFIRST="$dog"
}

case_counters_of_fpgas() {
    cp -r "$root"/sim/tests/platforms/litex .
    sed -i 's/timer0_update_value_write(1)//' litex/main.c
    expect 1 run litex/main.c -I . --platform litex --clock 50MHz --wire 'rs=0xF0001000[0],e=0xF0001000[2],db=0xF0001000[7:4]' \
        -DPULSE='wait_on_timer(500)' --strict --json -
    holds '.rules.PWEH.status == "unresolved"'
    cat >stamp.c <<'END'
#include <sys/alt_timestamp.h>
#include "driver.h"
static void put_pins(uint8_t pins) { IOWR(0x11000, 0, pins); }
static void pause_ms(unsigned ms) { for (alt_u32 t = alt_timestamp(); alt_timestamp() - t < 51000 * ms;); }
int main(void) { FIRST; greet(); }
END
    nios=(stamp.c --platform nios --clock 50MHz --wire 'rs=0x11000[0],e=0x11000[2],db=0x11000[7:4]')
    finds NOT_MODELLED unresolved "before it is started" "${nios[@]}" -DFIRST=
    passes "${nios[@]}" -DFIRST='alt_timestamp_start()'
}

cube=(cube.c stm32_cube_hal_msp.c --platform stm32 --clock 16MHz)

case_pins_of_other_units() {
    cube+=(--wire "$(on PA)")
    passes "${cube[@]}" -DFIRST='work_other_units()' -DRECEIVED='bytes[3] = 1'
    expect 1 run "${cube[@]}" -DFIRST='HAL_UART_Init(&modem), HAL_SPI_Init(&spi)'
    says "RS is on PA0, which has been given another function" "DB5 is on PA5, which has been given another function"
    # The driver takes E back from the timer, and in the second run writes on after the ADC has it.
    finds DEAD_PIN unresolved "may pulse it" "${cube[@]}" -DBEFORE='HAL_TIM_PWM_Init(&timer)'
    expect 1 run "${cube[@]}" -DTHEN='HAL_ADC_Init(&adc), send_byte(1, 0)'
    says "E is on PA2, which has been given another function"
    echo '#error' >stm32f4xx_hal_msp.c
    finds NOT_MODELLED unresolved "does not compile and was left out" "${stm32[@]}" stm32f4xx_hal_msp.c
}

case_inputs_of_other_units() {
    cube+=(--wire "$(on PA)")
    finds NOT_MODELLED unresolved "rest on HAL_SPI_TransmitReceive," "${cube[@]}" -DTHEN='work_other_units(), send_nibble(bytes[3] & 0xF0), send_nibble(0x20)'
    finds NOT_RUN unresolved HAL_UART_RxCpltCallback "${cube[@]}" -DFIRST='work_other_units()' -DRECEIVED='send_byte(1, 0)'
}

case_clock_and_pins_of_i2c() {
    backpack=(--backpack pcf8574 -DBACKPACK)
    passes "${cube[@]}" "${backpack[@]}"
    passes cube.c "${cube[@]:2}" "${backpack[@]}"
    finds NOT_MODELLED unresolved "I2C1 no clock" "${cube[@]}" "${backpack[@]}" -DI2C_CLOCK='__HAL_RCC_I2C2_CLK_ENABLE()'
    finds NOT_MODELLED unresolved "I2C1 no SDA and SCL" "${cube[@]}" "${backpack[@]}" -DI2C_PINS='0xC0, GPIO_MODE_AF_OD, GPIO_AF4_I2C2'
    # An F1 has I2C1 on PB8 and PB9 only after a remap.
    finds NOT_MODELLED unresolved "I2C1 no SDA and SCL" "${cube[@]}" "${backpack[@]}" -DI2C_PINS='0x300, GPIO_MODE_AF_OD, 0' \
        -DFAMILY='"stm32f1xx_hal.h"'
}

# system DEFINITION...: writes a system.h.
system() { printf '#define %s\n' "$@" >system.h; }

case_system_of_a_nios() {
    cat >ticks.c <<'END'
#include <sys/alt_alarm.h>
#include <unistd.h>
#include "driver.h"
static void put_pins(uint8_t pins) { IOWR(0x11000, 0, pins); }
static void pause_ms(unsigned ms) { usleep(1200 * ms); }
void await_ticks(alt_u32 count) { for (alt_u32 start = alt_nticks(); alt_nticks() - start < count;); }
int main(void) { alt_timestamp_start(); greet(); }
END
    nios=(ticks.c --platform nios --clock 50MHz --wire 'rs=0x11000[0],e=0x11000[2],db=0x11000[7:4]')
    system 'ALT_SYS_CLK TICK' 'TICK_TICKS_PER_SEC 10000.0' 'ALT_TIMESTAMP_CLK STAMP' 'STAMP_FREQ 100000000u'
    lasts 200000 "${nios[@]}" -DPULSE='REQUIRE(alt_ticks_per_second() == 10000), await_ticks(3)'
    lasts 10000 "${nios[@]}" -DPULSE='pause_ms(0); for (alt_u32 start = alt_timestamp(); alt_timestamp() - start < 1001;)'
    system 'ALT_SYS_CLK none'
    expect 2 run "${nios[@]}" -DPULSE='await_ticks(3)' && says 'hangs in this loop'
    # Of 15.8 ms the smallest core waits 14.22, and the others 15.17, where tPOWER is 15.
    sed -i 's/pause_ms(20);/usleep(15800);/; s/^    pause_ms(1);/    usleep(1);/' driver.h
    finds tPOWER unresolved '' "${nios[@]}"
    system 'NIOS2_CPU_IMPLEMENTATION "tiny"' 'ALT_CPU_FREQ 50000000'
    finds tPOWER fail '' "${nios[@]}"
    system 'NIOS2_CPU_IMPLEMENTATION "fast"' 'ALT_CPU_FREQ 50000000'
    passes "${nios[@]}"
    expect 0 run "${nios[@]/50MHz/100MHz}" && says 'unresolved: tPOWER'
}

case_jtag_of_an_avr() {
    sed -i 's/\(PORT\|DDR\)D/\1C/g' avr.c
    mega16=("${avr[@]//PD/PC}" --cflags -mmcu=atmega16)
    finds DEAD_PIN unresolved "E is on PC2, which on some chips belongs to the debug port" "${mega16[@]}"
    finds DEAD_PIN unresolved "debug port" "${mega16[@]}" -DFIRST='MCUCR |= _BV(JTD); MCUCR |= _BV(JTD)'
    passes "${mega16[@]}" -DFIRST='MCUCSR |= _BV(JTD); MCUCSR |= _BV(JTD)'
}

case_i2c_controllers() {
    for row in "arduino.cpp arduino Wire.begin()" "whole.c stm32 HAL_I2C_Init" "esp-idf.c esp-idf i2c_driver_install" "pico.c pico gpio_set_function(9"; do
        read -r file platform call <<<"$row"
        cp "$root"/sim/tests/platforms/stm32.c whole.c
        sed -i "/$call/d" "$file"
        finds NOT_MODELLED unresolved "the I2C controller" "$file" --platform "$platform" --clock 50MHz --backpack pcf8574 -DBACKPACK --time 1s
    done
}

case_taken_pins() {
    finds DEAD_PIN unresolved "another function" "${arduino[@]}" -DFIRST='SPI.begin()'
    passes "${arduino[@]}" -DFIRST='SPI.begin(), SPI.end(), tone(11, 440), noTone(11)'
    expect 1 run "${stm32[@]}" -DFIRST='HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){.Pin = PIN_RS, .Mode = GPIO_MODE_AF_PP})'
    says "RS is on PA0, which has been given another function"
    sed -i s/GPIOA/GPIOB/ stm32.c
    finds DEAD_PIN unresolved "PB4, which on some chips belongs to the debug port" "${stm32[@]//PA/PB}"
    passes "${stm32[@]//PA/PB}" -DFIRST='__HAL_AFIO_REMAP_SWJ_NOJTAG()'
    passes "${stm32[@]//PA/PB}" -DFIRST='AFIO->MAPR = 2 << 24'
    passes "${stm32[@]//PA/PB}" -DFAMILY='"stm32f4xx.h"'
    sed -i 's/^ *greet/stdio_init_all(), &/' pico.c
    finds DEAD_PIN unresolved "RS is on GP0" pico.c --platform pico --wire "$(on GP)"
}

case_code_that_never_runs() {
    finds NOT_RUN unresolved yield "${arduino[@]}" -DYIELD='digitalWrite(11, HIGH)'
    passes "${arduino[@]}" -DYIELD='digitalWrite(13, HIGH)'
    own_tick='HAL_StatusTypeDef HAL_InitTick(uint32_t p) { return 0; } void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *t) { GPIOA->ODR = 4; }'
    finds NOT_RUN unresolved HAL_TIM_PeriodElapsedCallback "${stm32[@]}" -DOUTSIDE="$own_tick"
    finds NOT_RUN unresolved "the task toggle can reach" "${esp[@]}" -DTASKS_PIN=14
    passes "${esp[@]}" -DTASKS_PIN=2
    finds DEAD_PIN fail "gpio_config did not set up" "${esp[@]}" -DTASKS_PIN=35
}

# The task has its first turn before the greeting, which takes six ticks.
case_starved_tasks() {
    esp+=(-DFIRST='vTaskDelay(0)')
    writes=-DTURN='if (turns++ == 1) send_byte(33, 1)'
    for spin in '' 'taskYIELD()' 'turns += 0; pause_ms(1)'; do
        finds NOT_RUN unresolved "the task 'toggle' can reach the module's pins, but gets no further turn" "${esp[@]}" "$writes" -DTHEN="$spin"
    done
    finds NOT_RUN unresolved "no further turn" "${esp[@]}" "$writes" -DTHEN='turns += 2; pause_ms(9)' --time 200ms
    passes "${esp[@]}"
    finds NOT_MODELLED unresolved "would wake and write while task 'main'" "${esp[@]}" "$writes" -DTHEN='vTaskDelete(0)' --time 200ms
    # This one is due in the greeting's last bytes, and soon sleeps again.
    finds NOT_MODELLED unresolved "would wake and write" "${esp[@]}" -DTURN='vTaskDelay(4); send_byte(32, 1)' -DTHEN='vTaskDelete(0)' --time 200ms
    # This one is due at the same tick as the greeting.
    finds NOT_MODELLED unresolved "would wake and write" "${esp[@]/Delay(0)/Delay(1)}" "$writes" -DTHEN='vTaskDelete(0)' --time 200ms
    passes "${esp[@]}" -DTURN='vTaskDelay(9); if (!turns) turns = 1, send_byte(32, 1)' -DTHEN='vTaskDelay(3)'
}

case_made_up_registers() {
    passes "${avr[@]}" -DFIRST='ICR1L = 1; OCR1BH = 2; TCCR1B |= _BV(CS10); REQUIRE(ICR1L == 1)'
    finds NOT_MODELLED unresolved "rest on OSCCAL," "${avr[@]}" -DPULSE='pause_ms(1 + (OSCCAL & 1))'
}

case_dead_pins() {
    finds DEAD_PIN fail "port A, which has no clock" "${stm32[@]}" -DPORT='PINS(GPIO_MODE_OUTPUT_PP)'
    finds DEAD_PIN fail "set up before it had a clock" "${stm32[@]}" -DPORT='PINS(GPIO_MODE_OUTPUT_PP), CLOCK'
    finds DEAD_PIN unresolved "open-drain" "${stm32[@]}" -DPORT='CLOCK, PINS(GPIO_MODE_OUTPUT_OD)'
    finds DEAD_PIN unresolved "open-drain" "${stm32[@]}" -DPORT='CLOCK, GPIOA->CRL |= 0x33330303'
    passes "${stm32[@]}" -DPORT='RCC->APB2ENR |= RCC_APB2ENR_IOPAEN | RCC_APB2ENR_AFIOEN, GPIOA->CRL = 0x77770307'
    # An L4's pins are analog after reset, and stay so if a 1 is only ORed into their mode.
    expect 1 run "${stm32[@]}" -DFAMILY='"stm32l4xx.h"' -DPORT='CLOCK, GPIOA->MODER |= 0x5511'
    says 'no E pulse' 'E is on PA2, which has been given another function or is analog'
    passes "${stm32[@]}" -DFAMILY='"stm32f4xx.h"' -DPORT='RCC->AHB1ENR |= 1, GPIOA->MODER |= 0x5511'

    finds DEAD_PIN fail "RS is on PD0, which is taken by the UART" "${avr[@]}" -DFIRST='UCSR0B = _BV(RXEN0)' --cflags -mmcu=atmega328p
    passes "${avr[@]}" -DFIRST='UCSR0B = _BV(TXEN0)'
    passes "${avr[@]}" -DFIRST='UCSR0B = _BV(RXEN0)' --cflags -mmcu=atmega2560
    finds DEAD_PIN fail "only an input" esp-idf.c --platform esp-idf --wire rs=GPIO32,e=GPIO34,db4=GPIO36,db5=GPIO37,db6=GPIO38,db7=GPIO39
    sed -i '/gpio_init_mask/s/ALL_PINS/ALL_PINS - PIN_RS/' pico.c
    finds DEAD_PIN fail "RS is on GP0, which has no function" pico.c --platform pico --wire "$(on GP)"
}

case_handlers() {
    enabled=(-DFIRST='TIMSK1 = _BV(OCIE1A); sei()')
    # It reaches the pins by a call, by a store that only clears, through a pointer, and in one case of a switch.
    for body in 'if (state) send_byte(1, 0)' 'PORTD &= ~PIN_E' 'hook(1, 0)' \
        'switch (state) { case 0: PORTB = 1; break; case 1: PORTC = 7; break; case 2: DDRB = 3; break; case 3: DDRC = 1; break; case 4: put_pins(4); break; case 5: state = 9; }'; do
        finds NOT_RUN unresolved TIMER1_COMPA_vect "${avr[@]}" "${enabled[@]}" -DHANDLER="$body"
    done
    for level in 0 2; do
        passes "${avr[@]}" "${enabled[@]}" -O$level -DHANDLER='state++; PORTD ^= 8; PORTB = state; printf("%d", state); not_supplied()'
        holds '.rules.NOT_RUN.status == "pass"'
    done
    finds NOT_RUN unresolved TIMER1_COMPA_vect "${avr[@]}" -DFIRST='TIMSK1 = 2; ATOMIC_BLOCK(ATOMIC_FORCEON) {}' -DHANDLER='PIND = 4'
    passes "${avr[@]}" -DFIRST='sei()' -DHANDLER='send_byte(1, 0)'
    passes "${avr[@]}" -DFIRST='TIMSK1 = 2' -DHANDLER='send_byte(1, 0)'

    callback=(-DOUTSIDE='void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *t) { if (t->Instance == TIM2) HAL_GPIO_TogglePin(GPIOA, 4); }
        void EXTI0_IRQHandler(void) { GPIOA->BSRR = 1; }')
    callback[0]=${callback[0]//$'\n'/}
    finds NOT_RUN unresolved HAL_TIM_PeriodElapsedCallback "${stm32[@]}" "${callback[@]}" -DFIRST='TIMER, HAL_TIM_Base_Start_IT(&timer)'
    finds NOT_RUN unresolved EXTI0_IRQHandler "${stm32[@]}" "${callback[@]}" -DFIRST='HAL_NVIC_EnableIRQ(EXTI0_IRQn)'
    passes "${stm32[@]}" "${callback[@]}" -DFIRST='TIMER, HAL_NVIC_EnableIRQ(USART1_IRQn)'
}

case_timers() {
    lasts 299000 "${stm32[@]}" -DFIRST=TIMER -DPULSE='count_up_to(300)'
    # A timer gets twice the clock of a divided bus.
    lasts 299000 "${stm32[@]}" -DFIRST='divide_bus(RCC_HCLK_DIV2), TIMER' -DPULSE='count_up_to(300)'
    lasts 598000 "${stm32[@]}" -DFIRST='divide_bus(RCC_HCLK_DIV4), TIMER' -DPULSE='count_up_to(300)'
    # PSC waits for an update, so until then a tick is a cycle.
    lasts 1000 "${stm32[@]}" -DFIRST=TIMER -DPULSE='TIM2->PSC = 0, TIM2->EGR = 1, TIM2->PSC = 71, count_up_to(73)'
    lasts 10000 "${stm32[@]}" -DFIRST='TIMER, TIM2->ARR = 9' -DPULSE='TIM2->EGR = 1; for (TIM2->SR = 0; !(TIM2->SR & TIM_SR_UIF);)'
    # A preloaded period waits for an update too.
    lasts 10000 "${stm32[@]}" -DFIRST='TIMER, TIM2->CR1 |= TIM_CR1_ARPE' \
        -DPULSE='TIM2->ARR = 9, TIM2->EGR = 1, TIM2->ARR = 99; for (TIM2->SR = 0; !(TIM2->SR & TIM_SR_UIF);)'
    # LOAD has 24 bits, and SysTick may count every eighth cycle.
    lasts 1000 "${stm32[@]}" -DPULSE='await_systick(0x1000000 + 71, 5)'
    lasts 8000 "${stm32[@]}" -DPULSE='await_systick(71, 1)'
    lasts 100000 "${stm32[@]}" -DFIRST='SysTick_Config(7200)'
    for stopped in 'count_up_to(3)' 'while (DWT->CYCCNT < 9)'; do
        expect 2 run "${stm32[@]}" -DPULSE="$stopped"
        says 'hangs in this loop'
    done
    # The project's own file gives the timer its clock.
    unclocked=("${stm32[@]}" -DFIRST='HAL_TIM_Base_Init(&timer), HAL_TIM_Base_Start(&timer)' -DPULSE='count_up_to(3)')
    echo '/* __HAL_RCC_TIM2_CLK_ENABLE(); */' >stm32f1xx_hal_msp.c
    finds NOT_MODELLED unresolved "TIM2 is read" "${unclocked[@]}" stm32f1xx_hal_msp.c
    echo $'#include "main.h"\nvoid HAL_TIM_Base_MspInit(TIM_HandleTypeDef *t) { __HAL_RCC_TIM2_CLK_ENABLE(); }' >stm32f1xx_hal_msp.c
    passes "${unclocked[@]}" stm32f1xx_hal_msp.c
}

case_polls() {
    lasts 2000000 "${stm32[@]}" -DPULSE='await_ticks(3)'
    lasts 2000000 "${stm32[@]}" -DPULSE='await_ticks(3)' -O0
    lasts 2000000 "${stm32[@]}" -DPULSE='await_ticks(2), await_ticks(2)'
    lasts 0 "${stm32[@]}" -DPULSE='for (int i = 0; i < 500; i++) seen = HAL_GetTick()'
    expect 0 run "${stm32[@]}" -DPULSE='await_ticks_counting(2)' --time 50ms --json -
    holds '.rules.PWEH.guaranteed_ps | . > 7e8 and . <= 1e9'
    # A wait that began before the pulse did loses what passed meanwhile, and on any CPU that may be all of it.
    early=("${stm32[@]}" -DFIRST=TIMER -DRISE='TIM2->CNT = 0' -DPULSE='while (TIM2->CNT < 100)')
    lasts 69000 "${early[@]}" --write-time 30us
    lasts 0 "${early[@]}" --any-cpu
    # So does one that began before RS was set.
    sed -i 's/pause_ms(1);/while (TIM2->CNT < 20);/; s/^static void send_nibble.*/& TIM2->CNT = 0; WORK;/' driver.h
    passes "${stm32[@]}" -DFIRST=TIMER -DWORK=
    finds NOT_MODELLED unresolved "began before RS" "${stm32[@]}" -DFIRST=TIMER -DWORK='__asm__ volatile(".rept 600; nop; .endr")'
}

case_avr_habits() {
    toggles=(-D'PUT(pins)=do { PORTD = (PORTD & PIN_E) | ((pins) & ~PIN_E); if ((PORTD ^ (pins)) & PIN_E) PIND |= _BV(2); } while (0)')
    passes "${avr[@]}" "${toggles[@]}"
    expect 2 run "${avr[@]}" "${toggles[@]}" --cflags -mmcu=atmega16
    says 'no E pulse'
    lasts 125 "${avr[@]}" -DPULSE='asm volatile("nop; nop; nop\n nop")'
    # <util/delay.h> has taken 1 MHz by then.
    sed -i 's|^#include <util/delay.h>|&\n#undef F_CPU\n#define F_CPU 16000000UL|' avr.c
    lasts 62500 "${avr[@]}"
}

run_cases
