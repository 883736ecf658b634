/* Every way in which a run can end, chosen with -DENDING=name. The tests find the lines by their comments. */
#include "by_hand.h"

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    returns,
    fails,
    parks,
    waits,
    traps,
    multiplies,
    misaligned,
    strays,
    null_call,
    asserts,
    prints,
    counts_cycles,
    silent
};
#ifndef ENDING
#define ENDING returns
#endif

int main(void) {
    volatile uintptr_t nowhere = 0x70000000, odd = 0x20001, null = 0;
    if (ENDING != silent)
        initialise(8);
    switch (ENDING) {
    case parks:
        for (;;) {
        }
    case waits:
        for (;;)
            board_delay_ms(300);
    case traps:
        __asm__ volatile("ebreak"); /* traps */
        break;
    case multiplies:
        __asm__ volatile(".insn r 0x33, 0, 1, x0, x0, x0"); /* multiplies */
        break;
    case misaligned:
        return *(volatile int *)odd; /* misaligned */
    case strays:
        *(volatile int *)nowhere = 1; /* strays */
        break;
    case null_call:
        ((void (*)(void))null)();
        break;
    case asserts:
        assert(null != 0);
        break;
    case prints:
        errno = 0;
        strtol("99999999999", NULL, 10);
        printf("%lu Hz, %.1f, %s \033[2J\n", (unsigned long)board_clock_hz(), 2.5,
               errno == ERANGE ? strdup("range") : "");
        break;
    case counts_cycles: {
        uint32_t before, after;
        __asm__ volatile("rdcycle %0" : "=r"(before)); /* counts_cycles */
        board_delay_ms(1);
        __asm__ volatile("rdcycle %0" : "=r"(after));
        return after - before < 50000 || after - before > 50050;
    }
    default:
        break;
    }
    return ENDING == fails ? 3 : 0;
}
