#include "controller.h"

#include <string.h>

uint8_t lcdsim_opcode(uint8_t instruction) {
    uint8_t opcode = OP_DDRAM_ADDRESS;
    while (opcode > instruction)
        opcode >>= 1;
    return opcode;
}

unsigned lcdsim_ddram_index(const lcdsim_display *display, uint8_t address) {
    bool second_line = display->two_lines && address >= SECOND_LINE;
    return (unsigned)(second_line ? address - SECOND_LINE + LINE_LENGTH : address) % LCDSIM_DDRAM_SIZE;
}

static uint8_t address_at(const lcdsim_display *display, unsigned index) {
    index %= LCDSIM_DDRAM_SIZE;
    return (uint8_t)(display->two_lines && index >= LINE_LENGTH ? index - LINE_LENGTH + SECOND_LINE : index);
}

bool lcdsim_address_exists(const lcdsim_display *display, uint8_t address) {
    return address_at(display, lcdsim_ddram_index(display, address)) == address;
}

static void set_ddram_address(lcdsim_display *display, uint8_t address) {
    display->in_cgram = false;
    display->address = address_at(display, lcdsim_ddram_index(display, address));
}

static void move_address(lcdsim_display *display, bool up) {
    if (display->in_cgram)
        display->address = (display->address + (up ? 1 : LCDSIM_CGRAM_SIZE - 1)) % LCDSIM_CGRAM_SIZE;
    else
        display->address = address_at(display, lcdsim_ddram_index(display, display->address) +
                                                   (up ? 1 : LCDSIM_DDRAM_SIZE - 1));
}

static void shift_display(lcdsim_display *display, bool left) {
    display->shift = (display->shift + (left ? 1 : LCDSIM_DDRAM_SIZE - 1)) % LCDSIM_DDRAM_SIZE;
}

static void go_home(lcdsim_display *display) {
    set_ddram_address(display, 0);
    display->shift = 0;
}

static void clear(lcdsim_display *display) {
    memset(display->ddram, ' ', sizeof display->ddram);
    display->increment = true;
    go_home(display);
}

void lcdsim_controller_reset(lcdsim_display *display) {
    *display = (lcdsim_display){.eight_bit = true, .rom = display->rom};
    clear(display);
}

void lcdsim_controller_instruct(lcdsim_display *display, uint8_t instruction) {
    switch (lcdsim_opcode(instruction)) {
    case OP_CLEAR:
        clear(display);
        break;
    case OP_HOME:
        go_home(display);
        break;
    case OP_ENTRY_MODE:
        display->increment = instruction & ENTRY_INCREMENT;
        display->shift_on_write = instruction & ENTRY_SHIFT;
        break;
    case OP_DISPLAY_CONTROL:
        display->on = instruction & CONTROL_ON;
        display->cursor = instruction & CONTROL_CURSOR;
        display->blink = instruction & CONTROL_BLINK;
        break;
    case OP_SHIFT:
        if (instruction & SHIFT_DISPLAY)
            shift_display(display, !(instruction & SHIFT_RIGHT));
        else
            move_address(display, instruction & SHIFT_RIGHT);
        break;
    case OP_FUNCTION_SET:
        display->eight_bit = instruction & FUNCTION_8BIT;
        display->two_lines = instruction & FUNCTION_TWO_LINES;
        display->tall_font = !display->two_lines && instruction & FUNCTION_TALL_FONT;
        break;
    case OP_CGRAM_ADDRESS:
        display->in_cgram = true;
        display->address = instruction % LCDSIM_CGRAM_SIZE;
        break;
    case OP_DDRAM_ADDRESS:
        set_ddram_address(display, instruction & ADDRESS_MASK);
        break;
    default:
        break;
    }
}

void lcdsim_controller_advance(lcdsim_display *display) {
    move_address(display, display->increment);
}

void lcdsim_controller_write(lcdsim_display *display, uint8_t value) {
    if (display->in_cgram) {
        display->cgram[display->address] = value;
    } else {
        display->ddram[lcdsim_ddram_index(display, display->address)] = value;
        if (display->shift_on_write)
            shift_display(display, display->increment);
    }
    lcdsim_controller_advance(display);
}

uint8_t lcdsim_controller_peek(const lcdsim_display *display) {
    return display->in_cgram ? display->cgram[display->address]
                             : display->ddram[lcdsim_ddram_index(display, display->address)];
}
