#include <lcdsim/hd44780.h>

enum {
    CLEAR = 0x01,
    HOME = 0x02,
    ENTRY_MODE = 0x04,
    DISPLAY_CONTROL = 0x08,
    MOVE_CURSOR = 0x10,
    MOVE_DISPLAY = 0x18,
    FUNCTION_4BIT = 0x20,
    FUNCTION_8BIT = 0x30,
    CGRAM_ADDRESS = 0x40,
    DDRAM_ADDRESS = 0x80
};
enum { INCREMENT = 0x02, RIGHT = 0x04, TALL_FONT = 0x04, TWO_LINES = 0x08, BUSY = 0x80 };
enum { SECOND_LINE = 0x40, LINE_CELLS = 40, CELLS = 80, POLL_INTERVAL_US = 4, LONGEST_DELAY_US = 1000000 };
/* The address counter moves up to 1.5 oscillator periods after BF clears. */
enum { ADDRESS_SETTLE_US = 12 };

const hd44780_timing hd44780_default_timing = {
    .setup_ns = 140,
    .e_high_ns = 500,
    .e_low_ns = 500,
    .power_on_us = 50000,
    .first_reset_us = 4500,
    .later_reset_us = 150,
    .execute_us = 100,
    .clear_us = 3500,
    .busy_timeout_us = 10000,
};

static void delay_us(const hd44780 *lcd, uint32_t us) {
    const hd44780_port *port = &lcd->config.port;
    while (us > 0) {
        uint32_t step = us < LONGEST_DELAY_US ? us : LONGEST_DELAY_US;
        port->delay_ns(port->context, step * 1000);
        us -= step;
    }
}

/* One E cycle. In a read it returns DB. */
static uint8_t pulse(const hd44780 *lcd, uint16_t pins) {
    const hd44780_port *port = &lcd->config.port;
    const hd44780_timing *timing = lcd->config.timing;
    port->write(port->context, pins);
    port->delay_ns(port->context, timing->setup_ns);
    port->write(port->context, pins | HD44780_E);
    port->delay_ns(port->context, timing->e_high_ns);
    uint8_t bus = pins & HD44780_RW ? port->read(port->context) : 0;
    port->write(port->context, pins);
    port->delay_ns(port->context, timing->e_low_ns);
    return bus;
}

static uint8_t transfer(const hd44780 *lcd, uint16_t control, uint8_t value) {
    if (lcd->config.bus_width == 8)
        return pulse(lcd, control | value);
    uint8_t high = pulse(lcd, control | (value & 0xF0));
    uint8_t low = pulse(lcd, control | (uint8_t)(value << 4));
    return (uint8_t)((high & 0xF0) | low >> 4);
}

static uint8_t read_byte(const hd44780 *lcd, uint16_t register_select) {
    const hd44780_port *port = &lcd->config.port;
    port->drive(port->context, false);
    uint8_t value = transfer(lcd, register_select | HD44780_RW, 0);
    port->write(port->context, 0);
    port->drive(port->context, true);
    return value;
}

static hd44780_result wait_until_ready(const hd44780 *lcd, uint32_t longest_us) {
    if (!lcd->config.poll_busy) {
        delay_us(lcd, longest_us);
        return HD44780_OK;
    }
    uint32_t left_us = lcd->config.timing->busy_timeout_us;
    while (read_byte(lcd, 0) & BUSY) {
        if (left_us == 0)
            return HD44780_TIMEOUT;
        delay_us(lcd, POLL_INTERVAL_US);
        left_us -= left_us < POLL_INTERVAL_US ? left_us : POLL_INTERVAL_US;
    }
    return HD44780_OK;
}

static hd44780_result instruct(const hd44780 *lcd, unsigned instruction) {
    const hd44780_timing *timing = lcd->config.timing;
    transfer(lcd, 0, (uint8_t)instruction);
    return wait_until_ready(lcd, instruction <= HOME ? timing->clear_us : timing->execute_us);
}

static bool can_read(const hd44780_config *config) {
    return config->port.drive && config->port.read;
}

static bool has_two_lines(const hd44780_config *config) {
    return config->rows > 1 || config->split_row;
}

static bool is_valid(const hd44780_config *config) {
    bool rows_fit = config->rows == 1 || (!config->split_row && (config->rows == 2 || config->rows == 4));
    return config->port.write && config->port.delay_ns &&
           (config->bus_width == 4 || config->bus_width == 8) && rows_fit && config->columns > 0 &&
           config->columns <= LINE_CELLS && config->columns * config->rows <= CELLS &&
           !(config->tall_font && has_two_lines(config));
}

/* Three 8-bit function sets reach 8-bit mode from anywhere. If the first only completes
 * a byte that a reset cut short, its long wait covers whatever that byte turns out to be. */
static void reset_interface(const hd44780 *lcd) {
    const hd44780_port *port = &lcd->config.port;
    const hd44780_timing *timing = lcd->config.timing;
    port->write(port->context, 0);
    delay_us(lcd, timing->power_on_us);
    if (port->drive)
        port->drive(port->context, true);
    for (unsigned i = 0; i < 3; i++) {
        pulse(lcd, FUNCTION_8BIT);
        delay_us(lcd, i == 0 ? timing->first_reset_us : timing->later_reset_us);
    }
    if (lcd->config.bus_width == 4) {
        pulse(lcd, FUNCTION_4BIT);
        delay_us(lcd, timing->later_reset_us);
    }
}

hd44780_result hd44780_init(hd44780 *lcd, const hd44780_config *config) {
    if (!is_valid(config))
        return HD44780_INVALID;
    if (config->poll_busy && !can_read(config))
        return HD44780_WRITE_ONLY;
    lcd->config = *config;
    if (!config->timing)
        lcd->config.timing = &hd44780_default_timing;
    lcd->entry_mode = ENTRY_MODE | INCREMENT;
    reset_interface(lcd);

    const uint8_t function = (config->bus_width == 8 ? FUNCTION_8BIT : FUNCTION_4BIT) |
                             (has_two_lines(config) ? TWO_LINES : 0) | (config->tall_font ? TALL_FONT : 0);
    hd44780_result result = instruct(lcd, function);
    if (!result)
        result = hd44780_display(lcd, false, false, false);
    if (!result)
        result = hd44780_clear(lcd);
    if (!result)
        result = instruct(lcd, lcd->entry_mode);
    return result ? result : hd44780_display(lcd, true, false, false);
}

hd44780_result hd44780_clear(hd44780 *lcd) {
    lcd->entry_mode |= INCREMENT;
    return instruct(lcd, CLEAR);
}

hd44780_result hd44780_home(hd44780 *lcd) {
    return instruct(lcd, HOME);
}

hd44780_result hd44780_entry_mode(hd44780 *lcd, bool increment, bool shift_display) {
    lcd->entry_mode = (uint8_t)(ENTRY_MODE | (increment ? INCREMENT : 0) | shift_display);
    return instruct(lcd, lcd->entry_mode);
}

hd44780_result hd44780_display(hd44780 *lcd, bool on, bool cursor, bool blink) {
    return instruct(lcd, DISPLAY_CONTROL | (unsigned)on << 2 | (unsigned)cursor << 1 | blink);
}

hd44780_result hd44780_shift_cursor(hd44780 *lcd, bool right) {
    return instruct(lcd, MOVE_CURSOR | (right ? RIGHT : 0));
}

hd44780_result hd44780_shift_display(hd44780 *lcd, bool right) {
    return instruct(lcd, MOVE_DISPLAY | (right ? RIGHT : 0));
}

hd44780_result hd44780_set_cgram_address(hd44780 *lcd, uint8_t address) {
    return address < CGRAM_ADDRESS ? instruct(lcd, CGRAM_ADDRESS | address) : HD44780_INVALID;
}

hd44780_result hd44780_set_ddram_address(hd44780 *lcd, uint8_t address) {
    bool exists = has_two_lines(&lcd->config) ? address < DDRAM_ADDRESS && address % SECOND_LINE < LINE_CELLS
                                              : address < CELLS;
    return exists ? instruct(lcd, DDRAM_ADDRESS | address) : HD44780_INVALID;
}

hd44780_result hd44780_read_status(hd44780 *lcd, bool *busy, uint8_t *address) {
    if (!can_read(&lcd->config))
        return HD44780_WRITE_ONLY;
    delay_us(lcd, ADDRESS_SETTLE_US);
    uint8_t status = read_byte(lcd, 0);
    *busy = status & BUSY;
    *address = status & (BUSY - 1);
    return HD44780_OK;
}

hd44780_result hd44780_write_data(hd44780 *lcd, uint8_t value) {
    transfer(lcd, HD44780_RS, value);
    return wait_until_ready(lcd, lcd->config.timing->execute_us);
}

hd44780_result hd44780_read_data(hd44780 *lcd, uint8_t *value) {
    if (!can_read(&lcd->config))
        return HD44780_WRITE_ONLY;
    *value = read_byte(lcd, HD44780_RS);
    return wait_until_ready(lcd, lcd->config.timing->execute_us);
}

static bool is_on_screen(const hd44780 *lcd, unsigned column, unsigned row) {
    return column < lcd->config.columns && row < lcd->config.rows;
}

static uint8_t address_of(const hd44780 *lcd, unsigned column, unsigned row) {
    unsigned half = lcd->config.columns / 2u;
    if (lcd->config.split_row && column >= half)
        return (uint8_t)(SECOND_LINE + column - half);
    return (uint8_t)((row & 1 ? SECOND_LINE : 0) + (row & 2 ? lcd->config.columns : 0) + column);
}

hd44780_result hd44780_move_to(hd44780 *lcd, unsigned column, unsigned row) {
    return is_on_screen(lcd, column, row) ? hd44780_set_ddram_address(lcd, address_of(lcd, column, row))
                                          : HD44780_INVALID;
}

/* Runs of cells go left to right with no shift; these two switch to that and back where need be. */
static hd44780_result begin_run(const hd44780 *lcd) {
    return lcd->entry_mode == (ENTRY_MODE | INCREMENT) ? HD44780_OK : instruct(lcd, ENTRY_MODE | INCREMENT);
}

static hd44780_result end_run(const hd44780 *lcd, hd44780_result result) {
    return result || lcd->entry_mode == (ENTRY_MODE | INCREMENT) ? result : instruct(lcd, lcd->entry_mode);
}

static hd44780_result seek(hd44780 *lcd, unsigned column, unsigned row, bool first) {
    bool follows_on = !first && address_of(lcd, column, row) == address_of(lcd, column - 1, row) + 1;
    return follows_on ? HD44780_OK : hd44780_move_to(lcd, column, row);
}

hd44780_result hd44780_print(hd44780 *lcd, unsigned column, unsigned row, const char *text) {
    if (!is_on_screen(lcd, column, row))
        return HD44780_INVALID;
    hd44780_result result = begin_run(lcd);
    for (unsigned i = 0; !result && text[i] && column + i < lcd->config.columns; i++) {
        result = seek(lcd, column + i, row, i == 0);
        if (!result)
            result = hd44780_write_data(lcd, (uint8_t)text[i]);
    }
    return end_run(lcd, result);
}

hd44780_result hd44780_read_text(hd44780 *lcd, unsigned column, unsigned row, uint8_t *codes, size_t count) {
    if (!is_on_screen(lcd, column, row) || count > lcd->config.columns - column)
        return HD44780_INVALID;
    if (!can_read(&lcd->config))
        return HD44780_WRITE_ONLY;
    hd44780_result result = begin_run(lcd);
    for (unsigned i = 0; !result && i < count; i++) {
        result = seek(lcd, column + i, row, i == 0);
        if (!result)
            result = hd44780_read_data(lcd, &codes[i]);
    }
    return end_run(lcd, result);
}

hd44780_result hd44780_define_glyph(hd44780 *lcd, unsigned glyph, const uint8_t *rows) {
    bool tall = lcd->config.tall_font;
    if (glyph >= (tall ? 4u : 8u))
        return HD44780_INVALID;
    hd44780_result result = begin_run(lcd);
    if (!result)
        result = hd44780_set_cgram_address(lcd, (uint8_t)(glyph << (tall ? 4 : 3)));
    for (unsigned row = 0; !result && row < (tall ? 11u : 8u); row++)
        result = hd44780_write_data(lcd, rows[row]);
    if (!result)
        result = hd44780_set_ddram_address(lcd, 0);
    return end_run(lcd, result);
}
