#!/usr/bin/env bash
# C++, object files and --cflags, and what is said when something is missing.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() {
    cp "$root"/sim/tests/platforms/driver.h .
    mkdir scratch
    export TMPDIR=$PWD/scratch

    cat >board.h <<'END'
#include <lcdsim/board.h>
#include "driver.h"
static void put_pins(uint8_t pins) {
    board_lcd_write((pins & 0xF0) | (pins & PIN_RS ? BOARD_LCD_RS : 0) | (pins & PIN_E ? BOARD_LCD_E : 0));
}
static void pause_ms(unsigned ms) { board_delay_ms(ms); }
END

    cat >text.c <<'END'
#include "board.h"
int main(void) { open_lcd(); for (const char *c = TEXT; *c; c++) send_byte(*c, PIN_RS); }
END
}

case_objects() {
    cat >objects.cpp <<'END'
#include "board.h"
#include <cstring>
#include <new>
extern "C" char from_c(void);
struct Letter { virtual char get() const = 0; virtual ~Letter() {} };
struct Fixed : Letter { char c; explicit Fixed(char c) : c(c) {} char get() const override { return c; } };
struct Opener { Opener() { open_lcd(); } ~Opener() { send_byte('!', PIN_RS); } } opener;
int main() {
    static Fixed first(from_c());
    char *room = new char[sizeof(Fixed)];
    Letter *letters[] = {&first, new (room) Fixed('+'), new Fixed('+')};
    for (Letter *letter : letters)
        send_byte(letter->get(), PIN_RS);
    delete letters[2];
    delete[] room;
    return std::strlen("");
}
END
    echo "char from_c(void) { return 'C'; }" >letter.c
    expect 0 run objects.cpp letter.c --bus 4 --json -
    holds 'rows[0] == "C++!"'
    [[ ! -s err ]] || fail "the compiler warns"
}

case_strings() {
    cat >strings.cpp <<'END'
#include "board.h"
#include <string>
int main() {
    std::string text = "n=" + std::to_string(-12) + ' ' + std::to_string(0.5).substr(0, 3);
    text += text.substr(1, 1);
    REQUIRE(text.length() == 10 && text != "" && std::to_string(4000000000u) == "4000000000");
    text.resize(12, '.');
    open_lcd();
    for (char c : text)
        send_byte(c, PIN_RS);
}
END
    expect 0 run strings.cpp --bus 4 --json -
    holds 'rows[0] == "n=-12 0.5=.."'
}

# Under a platform each frame is a line that the user wrote. The compiler would split one of these twins, and merge them.
case_frames() {
    cat >twins.cpp <<'END'
#include <avr/io.h>
volatile int wide;
struct Lcd {
    __attribute__((noinline)) void pulse() { PORTB = 1; PORTB = 0; }
    __attribute__((noinline)) void first() { if (wide) return; pulse(); pulse(); }
    __attribute__((noinline)) void second() { if (wide) return; pulse(); pulse(); }
    Lcd() { DDRB = DDRD = 0xFF; if (wide) first(); second(); }
};
Lcd lcd;
int main() {}
END
    expect 1 run twins.cpp --platform avr --wire 'e=PB0,rs=PB1,db=PD[7:4]' --json -
    holds '.violations[] | select(.rule == "tPOWER").source | [.line, .callers[].line] == [4, 6, 7, 9]'
}

case_cflags() {
    # shellcheck disable=SC2016 # nothing may expand it
    expect 0 run text.c --bus 4 --json - --cflags '-Wall  "-DTEXT=A B" -DB=\"*\"' --cflags "'-DA=\"\$(id); \"'"
    # shellcheck disable=SC2016
    holds 'rows[0] == "$(id); *"'
    refuses "a quote is left open" run text.c --cflags "-DTEXT='a"
}

case_object_file() {
    riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32 --specs=picolibc.specs -I "$root/c-driver/board/include" \
        -DTEXT='"alone"' -c text.c
    expect 0 run text.o --bus 4 --json - --save-elf linked.o
    holds 'rows[0] == "alone"'
    expect 0 run linked.o --bus 4
    refuses "--cflags" run linked.o --cflags -Wall
}

# lacks TEXT SOURCE_FILE SOURCE ARGUMENT...
lacks() {
    printf '%b\n' "$3" >"$2"
    refuses "$1" run "$2" "${@:4}"
}

case_what_is_missing() {
    lacks "a.c:2: the firmware did not compile: 'HAL_DMA_Start' is missing" \
        a.c '#include <stm32f1xx_hal.h>\nint main(void) { __HAL_RCC_SPI1_CLK_ENABLE(); HAL_DMA_Start(0); }' --platform stm32
    says "add a file that does"
    lacks "a.ino:3: the firmware did not compile: 'pulseIn' is missing" a.ino 'void setup() { f(); }\nvoid loop() {}\nvoid f() { pulseIn(1); }'
    says "-include FILE.h"
    lacks "lcdsim: a.ino: the firmware did not compile: 'loop' is missing" a.ino 'void setup() {}'
    lacks "avr/io.h is missing; name its folder with -I, or use --platform avr" a.c '#include <avr/io.h>'
    lacks "Servo.h is missing; name its folder with -I" a.ino '#include <Servo.h>'
    lacks "a.c:2: the firmware did not compile: the structure has no member 'b'" a.c 'struct { int a; } s;\nint main(void) { return s.b; }'
    lacks "<vector> is missing" a.cpp '#include <vector>'
    lacks "a.c:2: the firmware did not compile: this assembly is not RV32I" \
        a.c '#include <avr/io.h>\nint main(void) { asm("sbi 5, 3"); }' --platform avr
    lacks "a sketch needs --platform arduino" a.ino '' --platform pico
    lacks "unknown platform '../avr'; use arduino, avr, esp-idf, litex, neorv32, nios, pico, stm32 or xilinx" a.c '' --platform ../avr
    refuses "--platform needs the firmware's files" run --platform avr
}

# Each of these is an error to GCC 14, and at most a warning to the compilers that vendors ship.
case_old_habits() {
    cat >old.c <<'END'
#include "board.h"
static count;
static void nothing(void) { return 1; }
static int something(void) { return; }
void declared(name);
main() {
    char *text = 0x100;
    long *other = text;
    open_lcd();
    send_byte('o', PIN_RS);
    return 0;
}
END
    expect 0 run old.c --bus 4 --json -
    holds 'rows[0] == "o"'
}

tear_down() { [[ -z $(ls scratch) ]] || fail "scratch files are left"; }

run_cases
