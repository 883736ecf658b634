#include "virtual_port.h"

static lcdsim_bus bus_of(const virtual_board *board) {
    lcdsim_bus host = {.high = board->released ? 0 : (uint8_t)board->pins,
                       .floating = board->released ? 0xFF : 0};
    lcdsim_bus bus = lcdsim_bus_resolve(host, board->module);
    return (lcdsim_bus){bus.high & ~board->unwired, bus.unknown & ~board->unwired,
                        bus.floating | board->unwired};
}

/* Twice, so that the model also sees its own answer on the bus. */
static void settle(virtual_board *board) {
    for (int pass = 0; pass < 2; pass++) {
        lcdsim_pins pins = {.e = !!(board->pins & HD44780_E),
                            .rs = !!(board->pins & HD44780_RS),
                            .rw = !!(board->pins & HD44780_RW),
                            .db = bus_of(board),
                            .oe = !board->released,
                            .sample = board->sampling};
        lcdsim_step(board->model, board->now, &pins, 0);
        board->module = lcdsim_drive(board->model, &board->module_changes);
    }
}

static void write_pins(void *context, uint16_t pins) {
    virtual_board *board = context;
    board->pins = pins;
    settle(board);
}

static void delay_ns(void *context, uint32_t ns) {
    virtual_board *board = context;
    lcdsim_time until = board->now + ns * LCDSIM_NS;
    board->sampling = false;
    while (board->module_changes != LCDSIM_NONE && board->module_changes < until) {
        board->now = board->module_changes;
        settle(board);
    }
    board->now = until;
    settle(board);
}

static void drive(void *context, bool on) {
    virtual_board *board = context;
    board->released = !on;
    settle(board);
}

static uint8_t read_bus(void *context) {
    virtual_board *board = context;
    board->sampling = true;
    settle(board);
    return bus_of(board).high;
}

hd44780_port virtual_port(virtual_board *board) {
    settle(board);
    return (hd44780_port){write_pins, delay_ns, drive, read_bus, board};
}
