/* Two stores in a row make each pulse, so a counter that is one instruction off names the wrong line. */
#define PORT (*(volatile unsigned *)0x80000000)

__attribute__((noinline)) static void pulse(unsigned lines) {
    unsigned high = lines | 0x20;
    PORT = lines;
    __asm__ volatile("nop\n nop\n nop\n nop" : "+r"(high));
    PORT = high;  /* RISE */
    PORT = lines; /* FALL */
    __asm__ volatile("nop\n nop\n nop\n nop");
}

__attribute__((noinline)) static void put(unsigned character) {
    pulse(0x10 | character >> 4);     /* FIRST */
    pulse(0x10 | (character & 0x0F)); /* SECOND */
}

int main(void) {
    put('H'); /* MAIN */
    put('i'); /* MAIN */
    for (;;) {
    }
}

__attribute__((naked, section(".init"))) void _start(void) {
    __asm__("li sp, 2048\n call main");
}
