/* A driver for a PCF8574 backpack that has no delays but the long ones, and reads back what it wrote. */
#include <lcdsim/board.h>
#include <lcdsim/ports.h>

enum { ADDRESS = 0x27, RS = 1, RW = 2, E = 4 };
#ifndef RATE
#define RATE 100000
#endif
#ifndef CLEAR_WAIT_US
#define CLEAR_WAIT_US 2000
#endif

static void put(unsigned port) {
    lcdsim_i2c_start(ADDRESS, false);
    lcdsim_i2c_write((uint8_t)port);
    lcdsim_i2c_stop();
}

static void nibble(unsigned port) {
    put(port);
    put(port | E);
    put(port);
}

static void send(unsigned rs, unsigned byte) {
    nibble(rs | (byte & 0xF0));
    nibble(rs | (byte << 4 & 0xF0));
}

static unsigned fetch_nibble(void) {
    put(0xF0 | RS | RW);
    lcdsim_i2c_start(ADDRESS, false);
    lcdsim_i2c_write(0xF0 | RS | RW | E);
    lcdsim_i2c_start(ADDRESS, true);
    unsigned port = lcdsim_i2c_read(true);
    lcdsim_i2c_stop();
    put(0xF0 | RS | RW);
    return port >> 4;
}

int main(void) {
    lcdsim_i2c_rate(RATE);
    board_delay_ms(40);
    put(0);
    for (int i = 0; i < 4; i++) {
        nibble(i < 3 ? 0x30 : 0x20);
        board_delay_us(4100);
    }
    send(0, 0x28);
    send(0, 0x0C);
    send(0, 0x01);
    board_delay_us(CLEAR_WAIT_US);
    send(0, 0x06);
    send(RS, 'I');
    send(RS, '2');
    send(0, 0x80);
    unsigned high = fetch_nibble();
    return (high << 4 | fetch_nibble()) != 'I';
}
