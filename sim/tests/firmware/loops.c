/* Loops that never end, and some that only look so, chosen with -DLOOP=name. The tests find the lines by
 * their comments. */
#include "by_hand.h"

#include <unistd.h>

enum {
    sleeps,
    calls_nothing,
    awaits_flag,
    polls_port,
    polls_status,
    counts,
    is_slow,
    recurses,
    leaps,
    fills_heap
};
#ifndef LOOP
#define LOOP sleeps
#endif

static volatile unsigned flag, count;

static __attribute__((noipa)) void nothing(void) {}

static __attribute__((noipa)) unsigned descend(unsigned depth) {
    volatile unsigned kept[64]; /* The frames are large so that the test is quick. */
    kept[0] = depth;
    return depth ? descend(depth - 1) + kept[0] : 0;
}

static __attribute__((noipa)) void leap(void) {
    volatile char buffer[200000];
    buffer[0] = 1; /* leaps */
    flag = (unsigned)buffer[0];
}

int main(void) {
    initialise(8);
    print(8, "a");
    /* clang-format off */
    switch (LOOP) {
    case sleeps:
        for (;;) board_delay_ms(5000); /* sleeps */
    case calls_nothing:
        for (;;) nothing(); /* calls_nothing */
    case awaits_flag:
        while (!flag) board_delay_us(10); /* awaits_flag */
        break;
    case polls_port:
        while (board_lcd_read() == 'a') {} /* polls_port */
        break;
    case polls_status:
        while (!(read_status_pulse() & 0x80)) board_delay_us(200); /* polls_status */
        break;
    case counts:
        for (;; count++) board_delay_ms(100); /* counts */
    case is_slow:
        /* Its registers repeat, and only the RAM says that it gets on. */
        do { count++; __asm__ volatile("li a4, 0; li a5, 0" ::: "a4", "a5"); nothing(); } while (count < 600);
        break;
    case recurses:
        flag = descend(1000);
        break;
    case leaps:
        leap();
        break;
    default:
        count = (unsigned)(uintptr_t)sbrk(100000);
        flag = descend(200);
    }
    /* clang-format on */
    print(8, "b");
}
