#!/usr/bin/env bash
# Turns of counted loops are skipped on each CPU, and nothing shows it but the time that a run takes.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

cpus=(picorv32 vexriscv serv)

# firmware STATEMENTS [DECLARATIONS]: writes loops.c. MARK shows a moment in the trace, and a value on the console.
firmware() {
    cat >loops.c <<END
#include <lcdsim/hd44780_board.h>
#include <stdio.h>
#define NOP __asm__ volatile("nop")
#define MARK(value) (board_lcd_write(++marks & 0xFF), sum = sum * 33 + (uint32_t)(value))
static uint32_t marks, sum;
volatile uint32_t shared, one = 1;
__attribute__((noinline)) void call(void) { shared += 3; }
${2:-}
int main(void) {
    hd44780_config config = hd44780_board_config();
#ifdef POLL_BUSY
    config.poll_busy = true;
#endif
    hd44780 lcd;
    if (hd44780_init(&lcd, &config) || hd44780_print(&lcd, 0, 0, "a"))
        return 1;
    $1
    for (; sum; sum >>= 4)
        putchar('a' + (sum & 15));
    return hd44780_print(&lcd, 0, 1, "b");
}
END
}

# alike STATUS FILE OPTION...: the run gives the same with and without skipping.
alike() {
    local mode
    for mode in --no-skip ''; do
        expect "$1" run "${@:2}" --trace trace.vcd --json report.json $mode
        holds '.transfers > 0' report.json
        cat out err trace.vcd report.json >"all$mode"
    done
    same all all--no-skip
}

# alike_on_each_cpu STATUS LEVEL OPTION...
alike_on_each_cpu() {
    expect "$1" run loops.c -O "$2" --save-elf loops.elf "${@:3}"
    for cpu in "${cpus[@]}"; do alike "$1" loops.elf --cpu "$cpu" "${@:3}"; done
}

pick() {
    shift $((RANDOM % $#))
    picked=$1
}

# random_loop DEPTH: one that ends. Its counter starts near a value at which a type overflows.
random_loop() {
    local depth=$1 i=i$1 turns=$((RANDOM % ($1 ? 14 : 45))) type start step
    pick uint8_t int8_t uint16_t int16_t uint32_t uint64_t && type=$picked
    pick 0 0x7F 0xFF 0x7FFF 0xFFFF 0x7FFFFFFF 0xFFFFFFFF && start="($type)(${picked}ull - $((RANDOM % 20)) * one)"
    pick 1 1 -1 3 -5 && step=$picked
    pick volatile ''
    echo "{ $picked $type $i = $start; const $type end$depth = ($type)($i + $turns * $step);"
    pick "$i != end$depth" "$i != end$depth" "$i $([[ $step == -* ]] && echo '>' || echo '<') end$depth"
    echo "for (; $picked; $i = ($type)($i + $step)) {"
    pick '' NOP 'NOP; NOP' 'call()' "shared ^= (uint32_t)$i" "shared = (uint32_t)((int32_t)shared >> 3) - ((uint32_t)$i << 9)" \
        "shared += 0x80000001u >> ($i & 31)" "shared += one << ($i >> 4 & 31)" "if ($i & 16) NOP" "if ($i == ($type)(end$depth - 7 * $step)) break" \
        "((volatile int8_t *)&shared)[1] += ((volatile int16_t *)&shared)[1] < (int8_t)$i" "((volatile uint8_t *)&shared)[$i >> 3 & 3]++" \
        "shared = (shared | 0x1234) & ~(uint32_t)$i" nested nested nested
    if [[ $picked != nested ]]; then echo "$picked;"; elif ((depth < 2)); then random_loop $((depth + 1)); fi
    echo "} sum += (uint32_t)$i; }"
}

# LCDSIM_SEEDS names other seeds to try.
case_random() {
    local levels=(0 1 2 s 3) seed
    for seed in ${LCDSIM_SEEDS:-1 2 3 4 5}; do
        RANDOM=$seed
        for _ in {1..16}; do random_loop 0 && echo 'MARK(shared);'; done >statements
        firmware "$(<statements)"
        alike_on_each_cpu 0 "${levels[seed % 5]}" --clock 1MHz --time 100s
    done
}

# Each turn costs the same, so two short runs that are clocked give the time of one that could never be.
case_long_loops() {
    local loop cpu turns ends
    # At -Os both of two nested loops may jump to one place.
    local shared_head='uint32_t i = turns, k = 4;
        __asm__ volatile("1: fence; addi %1, %1, -1; bnez %1, 1b; li %1, 4; addi %0, %0, -4; bnez %0, 1b" : "+r"(i), "+r"(k));'
    for loop in 'for (volatile uint32_t i = 0; i < turns; i++) {}' 'for (uint32_t i = turns; i; i--) NOP;' \
        'for (uint32_t i = 0; i != turns; i += 10) for (volatile int k = 0; k != 10; k++) {}' "$shared_head"; do
        firmware "const uint32_t turns = count; $loop" 'volatile uint32_t count = TURNS;'
        for turns in 100 200 10000100; do
            expect 0 run loops.c -O2 -DTURNS=$turns --save-elf $turns.elf --clock 1MHz --time 10000s
        done
        for cpu in "${cpus[@]}"; do
            ends=()
            for turns in 100 200; do
                expect 0 run $turns.elf --cpu "$cpu" --clock 1MHz --no-skip --json -
                ends+=("$(jq '.end_ps / 1e6' out)")
            done
            (ulimit -t 5 && expect 0 run 10000100.elf --cpu "$cpu" --clock 1MHz --time 10000s --json -)
            holds ".end_ps == (${ends[0]} + 100000 * (${ends[1]} - ${ends[0]})) * 1e6"
        done
    done
}

# The last turn of each outer loop has leaps within it.
case_three_deep() {
    firmware 'for (int i = 0; i < 8; i++) for (int j = 0; j < 9; j++) for (volatile int k = 0; k < 10; k++) shared += k;
        if (shared != 8 * 9 * 45) return 1;'
    alike_on_each_cpu 0 s --clock 1MHz
}

case_fence() {
    firmware '__sync_synchronize(); __asm__ volatile("fence w, o");'
    alike 0 loops.c --cpu serv --clock 1MHz
}

case_time_limit() {
    firmware 'for (volatile uint32_t i = 0; i < 1000000; i++) {}'
    alike_on_each_cpu 0 1 --clock 1MHz --time 401234us
    holds '.end_ps == 401234e6' report.json
}

case_endless_loops() {
    firmware 'for (volatile uint8_t i = 0; i < 300 * one; i++) {}'
    alike_on_each_cpu 2 1 --clock 1MHz
    says 'the firmware hangs'
    firmware 'for (;;) for (volatile int i = 0; i < 300; i++) {}'
    alike_on_each_cpu 0 1 --clock 1MHz
    says 'the firmware idles'
}

case_counters() {
    firmware 'for (int i = 0; i < 1000; i++) NOP; MARK(CSR(0xC00)); MARK(CSR(0xC02));' \
        '#define CSR(n) ({ uint32_t v; __asm__ volatile(".insn i 0x73, 2, %0, x0, %1" : "=r"(v) : "i"(n - 4096)); v; })'
    alike 0 loops.c -O2 --clock 1MHz
}

case_second_run() {
    firmware 'for (volatile int i = 0; i < 300; i++) {}' '#define POLL_BUSY'
    alike 0 loops.c --clock 1MHz
}

# On a platform each turn of a volatile loop counts as a cycle of the real chip, and here the waits need them.
case_chip_cycles() {
    cat >sketch.cpp <<'END'
#include <Arduino.h>
static void pause(long turns) { for (volatile long i = 0; i < turns; i++) {} }
void setup() {
    for (int pin = 2; pin < 8; pin++) pinMode(pin, OUTPUT);
    delay(100);
    const int nibbles[] = {3, 3, 3, 2, 2, 8, 0, 8, 0, 1, 0, 6, 0, 12};
    for (int nibble : nibbles) {
        for (int bit = 0; bit < 4; bit++) digitalWrite(4 + bit, nibble >> bit & 1);
        digitalWrite(3, HIGH);
        digitalWrite(3, LOW);
        pause(TURNS);
    }
}
void loop() {}
END
    local run=(sketch.cpp --platform arduino --wire 'rs=D2,e=D3,db4=D4,db5=D5,db6=D6,db7=D7' --clock 1MHz --time 10s)
    alike 0 "${run[@]}" -DTURNS=4200
    says 'PASS'
    alike 0 "${run[@]}" -DTURNS=3500
    says 'INCONCLUSIVE'
}

run_cases
