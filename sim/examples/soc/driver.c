/* The firmware of tiny_soc.sv at 20 MHz. It has one fault: clear() waits no longer than any other command. */
#include <stdint.h>

#define PORT (*(volatile uint32_t *)0x80000000)
enum { RS = 0x10, E = 0x20, CYCLES_IN_US = 20 };

static uint32_t cycles(void) {
    uint32_t count;
    __asm__ volatile(".insn i SYSTEM, 2, %0, x0, -1024" : "=r"(count)); /* rdcycle */
    return count;
}

static void wait_us(uint32_t us) {
    for (uint32_t start = cycles(); cycles() - start < us * CYCLES_IN_US;) {
    }
}

static void nibble(uint32_t lines) {
    PORT = lines;
    wait_us(1);
    PORT = lines | E;
    wait_us(1);
    PORT = lines;
    wait_us(50);
}

static void send(uint32_t rs, uint8_t byte) {
    nibble(rs | byte >> 4);
    nibble(rs | (byte & 0x0F));
}

static void clear(void) {
    send(0, 0x01);
}

int main(void) {
    wait_us(15000);
    for (int i = 0; i < 4; i++) {
        nibble(i < 3 ? 3 : 2);
        wait_us(4100);
    }
    send(0, 0x28);
    send(0, 0x0C);
    clear();
    send(0, 0x06);
    for (const char *c = "My SoC"; *c; c++)
        send(RS, (uint8_t)*c);
    for (;;) {
    }
}

__attribute__((naked, section(".init"))) void _start(void) {
    __asm__("li sp, 2048\n call main");
}
