/* Transfers in words. */
#include "controller.h"

#include <lcdsim/transfer.h>

#include <stdio.h>

const char *lcdsim_transfer_name(const lcdsim_transfer *transfer) {
    static const char *const accesses[] = {"no operation", "a status read", "a data write", "a data read"};
    static const char *const instructions[] = {
        "clear display",           "return home",  "entry mode set",    "display control",
        "cursor or display shift", "function set", "set CGRAM address", "set DDRAM address"};
    if (transfer->access == LCDSIM_WRITE_INSTRUCTION)
        for (unsigned bit = 0; bit < 8; bit++)
            if (transfer->value >> bit == 1)
                return instructions[bit];
    return accesses[transfer->access];
}

static const char *on_off(unsigned bit) {
    return bit ? "on" : "off";
}

static void describe_instruction(const lcdsim_transfer *transfer, char *text, size_t size) {
    unsigned value = transfer->value;
    const char *name = lcdsim_transfer_name(transfer);
    uint8_t opcode = lcdsim_opcode(transfer->value);
    const char *width = value & FUNCTION_8BIT ? "8-bit" : "4-bit";
    bool tall = (value & (FUNCTION_TWO_LINES | FUNCTION_TALL_FONT)) == FUNCTION_TALL_FONT;
    if (opcode == OP_ENTRY_MODE)
        snprintf(text, size, "%s: %s, display shift %s", name,
                 value & ENTRY_INCREMENT ? "increment" : "decrement", on_off(value & ENTRY_SHIFT));
    else if (opcode == OP_DISPLAY_CONTROL)
        snprintf(text, size, "%s: display %s, cursor %s, blink %s", name, on_off(value & CONTROL_ON),
                 on_off(value & CONTROL_CURSOR), on_off(value & CONTROL_BLINK));
    else if (opcode == OP_SHIFT)
        snprintf(text, size, "shift %s %s", value & SHIFT_DISPLAY ? "display" : "cursor",
                 value & SHIFT_RIGHT ? "right" : "left");
    else if (opcode == OP_FUNCTION_SET && transfer->lone_nibble)
        snprintf(text, size, "%s: %s", name, width);
    else if (opcode == OP_FUNCTION_SET)
        snprintf(text, size, "%s: %s, %s, %s", name, width, value & FUNCTION_TWO_LINES ? "2 lines" : "1 line",
                 tall ? "5x10" : "5x8");
    else if (opcode >= OP_CGRAM_ADDRESS)
        snprintf(text, size, "%s 0x%02X", name, value - opcode);
    else
        snprintf(text, size, "%s", name);
}

lcdsim_description lcdsim_transfer_meaning(const lcdsim_transfer *transfer) {
    lcdsim_description result;
    char *text = result.text;
    size_t size = sizeof result.text;
    const char *direction = transfer->access == LCDSIM_WRITE_DATA ? "to" : "from";
    if (transfer->unknown)
        snprintf(text, size, "%s with x or z on DB",
                 transfer->access == LCDSIM_WRITE_INSTRUCTION ? "an instruction"
                                                              : lcdsim_transfer_name(transfer));
    else if (transfer->access == LCDSIM_WRITE_INSTRUCTION)
        describe_instruction(transfer, text, size);
    else if (transfer->access == LCDSIM_READ_STATUS)
        snprintf(text, size, "%s, address 0x%02X", transfer->value & BUSY_FLAG ? "busy" : "ready",
                 transfer->value & ADDRESS_MASK);
    else if (transfer->in_cgram)
        snprintf(text, size, "glyph row %s CGRAM 0x%02X", direction, transfer->address);
    else
        snprintf(text, size, "'%s' %s DDRAM 0x%02X", lcdsim_rom_character(transfer->rom, transfer->value),
                 direction, transfer->address);
    return result;
}

lcdsim_description lcdsim_transfer_summary(const lcdsim_transfer *transfer) {
    static const char *const actions[] = {"writing instruction", "reading status", "writing data",
                                          "reading data"};
    const char *action = actions[transfer->access];
    bool instruction = transfer->access == LCDSIM_WRITE_INSTRUCTION;
    lcdsim_description result;
    if (transfer->unknown)
        snprintf(result.text, sizeof result.text, "%s with x or z on DB", action);
    else
        snprintf(result.text, sizeof result.text, "%s %s0x%0*X (%.60s)", action,
                 transfer->lone_nibble ? "nibble " : "", transfer->lone_nibble ? 1 : 2,
                 transfer->value >> (transfer->lone_nibble ? 4 : 0),
                 instruction ? lcdsim_transfer_name(transfer) : lcdsim_transfer_meaning(transfer).text);
    return result;
}
