#include "protocol/readback.h"

#include "pulse.h"

#include <string.h>

/* Not every controller stores the other bits of a glyph's row. */
enum { GLYPH_DOTS = (1 << LCDSIM_GLYPH_WIDTH) - 1 };

void lcdsim_readback_begin(readback_state *state, bool power_on_is_known) {
    *state = (readback_state){.counter = power_on_is_known ? COUNTER_RESET : COUNTER_UNKNOWN,
                              .register_is_stale = true};
}

void lcdsim_readback_forget(readback_state *state) {
    *state = (readback_state){.counter = COUNTER_UNKNOWN};
}

static bool *written_flag(readback_state *state, const lcdsim_display *display) {
    return display->in_cgram ? &state->cgram_written[display->address]
                             : &state->ddram_written[lcdsim_ddram_index(display, display->address)];
}

static void follow_instruction(readback_state *state, const bus_byte *byte, const lcdsim_display *display) {
    uint8_t opcode = byte->opcode, value = byte->transfer.value;
    bool goes_home = opcode == OP_CLEAR || opcode == OP_HOME;
    if (opcode == OP_CLEAR)
        memset(state->ddram_written, true, sizeof state->ddram_written);
    if (goes_home || opcode >= OP_CGRAM_ADDRESS) {
        /* No sheet says what the counter holds after an address that does not exist. */
        bool exists = opcode != OP_DDRAM_ADDRESS || lcdsim_address_exists(display, value & ADDRESS_MASK);
        state->counter = exists ? COUNTER_SET : COUNTER_UNKNOWN;
        state->register_is_stale = goes_home;
    } else if (opcode == OP_SHIFT && !(value & SHIFT_DISPLAY)) {
        state->register_is_stale = false;
    }
    if (byte->transfer.unknown)
        lcdsim_readback_forget(state);
}

static void follow_write(readback_state *state, const lcdsim_transfer *transfer,
                         const lcdsim_display *display) {
    if (state->counter == COUNTER_UNKNOWN)
        lcdsim_readback_forget(state);
    else
        *written_flag(state, display) = !transfer->unknown;
    state->data_register = transfer->value;
    state->register_is_stale = true;
}

static void check_read(readback_state *state, ledger *checks, const bus_byte *read,
                       const lcdsim_display *display) {
    bool stale = state->register_is_stale;
    state->register_is_stale = false;
    lcdsim_judge_event(
        checks, LCDSIM_STALE_READ, &read->start,
        stale ? "data is read with no address set since the last write, clear or home, so the byte is stale"
              : NULL);
    uint8_t bits = read->answered & ~read->transfer.unknown & (display->in_cgram ? GLYPH_DOTS : ALL_LINES);
    if (stale || !bits || state->counter == COUNTER_UNKNOWN || !*written_flag(state, display))
        return;
    bool differs = (read->transfer.value ^ lcdsim_controller_peek(display)) & bits;
    lcdsim_judge_event(checks, LCDSIM_READ_MISMATCH, &read->start,
                       differs ? "the data read is not what was written at this address" : NULL);
}

void lcdsim_readback_transfer(readback_state *state, ledger *checks, const bus_byte *byte,
                              const lcdsim_display *display) {
    const lcdsim_transfer *transfer = &byte->transfer;
    if (transfer->access == LCDSIM_WRITE_INSTRUCTION)
        follow_instruction(state, byte, display);
    else if (transfer->access == LCDSIM_WRITE_DATA)
        follow_write(state, transfer, display);
    else
        check_read(state, checks, byte, display);
    state->lags =
        transfer->access != LCDSIM_WRITE_INSTRUCTION && checks->figures[LCDSIM_FIGURE_TADD] != LCDSIM_NONE;
    state->old_address = display->address;
    state->busy_until = state->ready_by = transfer->busy_until;
}

void lcdsim_readback_shown_busy(readback_state *state, const bus_byte *read) {
    if (read->start.time >= state->ready_by)
        state->ready_by = LCDSIM_TIME_MAX;
}

/* In 4-bit mode the counter may move between the two nibbles. */
static bool shows_address(const bus_byte *read, uint8_t high_nibble_of, uint8_t low_nibble_of) {
    uint8_t address = (high_nibble_of & HIGH_NIBBLE) | (low_nibble_of & LOW_NIBBLE);
    return !((read->transfer.value ^ address) & read->answered);
}

address_match lcdsim_readback_shown_ready(readback_state *state, ledger *checks, const bus_byte *read,
                                          const lcdsim_display *display) {
    if (read->transfer.end < state->ready_by)
        state->ready_by = read->transfer.end;
    if (read->transfer.unknown & read->answered)
        return ADDRESS_DIFFERS;
    uint8_t address = display->address;
    bool may_lag = state->lags && read->start.time - checks->config.sample_period <
                                      state->ready_by + checks->figures[LCDSIM_FIGURE_TADD];
    uint8_t old = may_lag ? state->old_address : address;
    bool agrees = shows_address(read, address, address) || shows_address(read, old, address) ||
                  shows_address(read, old, old);
    if (state->counter == COUNTER_SET)
        lcdsim_judge_event(
            checks, LCDSIM_READ_MISMATCH, &read->start,
            agrees ? NULL : "the status read shows BF = 0 with an address that the module does not hold");
    return agrees ? ADDRESS_AGREES : state->counter == COUNTER_UNKNOWN ? ADDRESS_NOT_KNOWN : ADDRESS_DIFFERS;
}

uint8_t lcdsim_readback_address(const readback_state *state, const ledger *checks,
                                const lcdsim_display *display) {
    bool lagging = state->lags && checks->now.time < state->busy_until + checks->figures[LCDSIM_FIGURE_TADD];
    return lagging ? state->old_address : display->address;
}

uint8_t lcdsim_readback_data(const readback_state *state, const lcdsim_display *display) {
    return state->register_is_stale ? state->data_register : lcdsim_controller_peek(display);
}
