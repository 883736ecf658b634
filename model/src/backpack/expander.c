#include "backpack/expander.h"

enum { ALL_PINS = 0xFF, IOCON_BITS = 0x3E, IOCON_FIXED_POINTER = 0x20 };
enum { STRAPS = 0x07, FIRST_ADDRESS = 0x20, FIRST_PCF8574A_ADDRESS = 0x38 };

/* From TI's SCPS068K and Microchip's DS20001919G. */
static const expander_chip chips[] = {
    [LCDSIM_PCF8574] = {"PCF8574", "0x20..0x27 or 0x38..0x3F", 2500 * LCDSIM_NS, 10 * LCDSIM_US,
                        LCDSIM_I2C_ACK, 4 * LCDSIM_US},
    [LCDSIM_MCP23008] = {"MCP23008", "0x20..0x27", 2500 * LCDSIM_NS, 0, LCDSIM_I2C_BYTE, 500 * LCDSIM_NS},
};

const expander_chip *lcdsim_expander_chip(lcdsim_expander expander) {
    return &chips[expander];
}

const char *lcdsim_expander_name(lcdsim_expander expander) {
    return chips[expander].name;
}

bool lcdsim_expander_can_have(lcdsim_expander expander, unsigned address) {
    unsigned first = address & ~(unsigned)STRAPS;
    return first == FIRST_ADDRESS || (first == FIRST_PCF8574A_ADDRESS && expander == LCDSIM_PCF8574);
}

expander_state lcdsim_expander_at_power_on(lcdsim_expander expander) {
    expander_state state = {.expander = expander, .latch_known = true};
    state.registers[expander == LCDSIM_PCF8574 ? OLAT : IODIR] = ALL_PINS;
    return state;
}

void lcdsim_expander_forget(expander_state *state) {
    state->latch_known = false;
    if (state->registers[IODIR] == ALL_PINS)
        state->registers[IODIR] = 0;
}

expander_port lcdsim_expander_port(const expander_state *state) {
    uint8_t latch = state->registers[OLAT], inputs = state->registers[IODIR];
    if (state->expander == LCDSIM_PCF8574)
        return (expander_port){(uint8_t)~latch, latch};
    return (expander_port){(uint8_t)~inputs,
                           (uint8_t)((latch & ~inputs) | (state->registers[GPPU] & inputs))};
}

void lcdsim_expander_addressed(expander_state *state) {
    state->awaits_pointer = state->expander == LCDSIM_MCP23008;
}

/* The sheet does not say where a pointer beyond the registers goes, so it stays there and reaches none. */
void lcdsim_expander_advance(expander_state *state) {
    if (state->pointer < REGISTER_COUNT && !(state->registers[IOCON] & IOCON_FIXED_POINTER))
        state->pointer = (state->pointer + 1) % REGISTER_COUNT;
}

bool lcdsim_expander_answers_with_pins(const expander_state *state) {
    return state->expander == LCDSIM_PCF8574 || state->pointer == GPIO;
}

void lcdsim_expander_write(expander_state *state, uint8_t byte) {
    if (state->awaits_pointer) {
        state->awaits_pointer = false;
        state->pointer = byte;
        return;
    }
    if (lcdsim_expander_answers_with_pins(state) || state->pointer == OLAT) {
        state->registers[OLAT] = byte;
        state->latch_known = true;
    } else if (state->pointer <= GPPU) {
        state->registers[state->pointer] = state->pointer == IOCON ? byte & IOCON_BITS : byte;
    }
    lcdsim_expander_advance(state);
}

uint8_t lcdsim_expander_answer(const expander_state *state, uint8_t levels) {
    if (lcdsim_expander_answers_with_pins(state))
        return levels ^ (state->registers[IPOL] & state->registers[IODIR]);
    return state->pointer < REGISTER_COUNT ? state->registers[state->pointer] : 0;
}
