/* A driver for HD44780-style character LCDs: C99, no heap, and four callbacks to port.
 *
 * Each call returns when the module is ready for the next. None may interrupt another on the same module. */
#ifndef LCDSIM_HD44780_H
#define LCDSIM_HD44780_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Bits 0..7 of a pin word are DB0..DB7. A 4-bit bus uses bits 4..7. */
#define HD44780_RS 0x100u
#define HD44780_RW 0x200u
#define HD44780_E 0x400u

typedef struct {
    /* Sets the pins, in any order: E never changes in the same call as another pin. */
    void (*write)(void *context, uint16_t pins);
    /* Waits at least this long. */
    void (*delay_ns)(void *context, uint32_t ns);
    /* Makes DB outputs or inputs, and reads them. Leave both NULL if R/W is tied low. */
    void (*drive)(void *context, bool on);
    uint8_t (*read)(void *context);
    void *context;
} hd44780_port;

typedef struct {
    uint32_t setup_ns;  /* RS and R/W before E rises */
    uint32_t e_high_ns; /* also covers data set-up and read access */
    uint32_t e_low_ns;  /* also covers the holds */
    uint32_t power_on_us;
    uint32_t first_reset_us; /* after the first opening function set */
    uint32_t later_reset_us; /* after each of the others */
    uint32_t execute_us;
    uint32_t clear_us;        /* clear and home */
    uint32_t busy_timeout_us; /* the least time for which BF is polled */
} hd44780_timing;

/* Suits HD44780U and KS0066U modules at 3 V and 5 V, with an oscillator as slow as 125 kHz. */
extern const hd44780_timing hd44780_default_timing;

typedef struct {
    hd44780_port port;
    uint8_t columns, rows;        /* 1, 2 or 4 rows, and at most 80 cells */
    uint8_t bus_width;            /* 4 or 8 */
    bool split_row;               /* one row that is two lines inside, as in many 16x1 modules */
    bool tall_font;               /* 5x10; one line only */
    bool poll_busy;               /* poll BF in place of timed waits */
    const hd44780_timing *timing; /* NULL for the default; must outlive the driver */
} hd44780_config;

/* Its fields are private. */
typedef struct {
    hd44780_config config;
    uint8_t entry_mode;
} hd44780;

typedef enum {
    HD44780_OK = 0,
    HD44780_INVALID,    /* a bad argument; nothing was sent */
    HD44780_WRITE_ONLY, /* the port cannot read */
    HD44780_TIMEOUT     /* BF stayed set; hd44780_init() starts afresh */
} hd44780_result;

/* Works from power-on and from any state that a warm reset leaves, the middle of a byte included.
 * The display ends up clear and on, with no cursor, writing left to right. */
hd44780_result hd44780_init(hd44780 *lcd, const hd44780_config *config);

/* The instructions. Function set is part of hd44780_init(). */
hd44780_result hd44780_clear(hd44780 *lcd);
hd44780_result hd44780_home(hd44780 *lcd);
hd44780_result hd44780_entry_mode(hd44780 *lcd, bool increment, bool shift_display);
hd44780_result hd44780_display(hd44780 *lcd, bool on, bool cursor, bool blink);
hd44780_result hd44780_shift_cursor(hd44780 *lcd, bool right);
hd44780_result hd44780_shift_display(hd44780 *lcd, bool right);
hd44780_result hd44780_set_cgram_address(hd44780 *lcd, uint8_t address);
hd44780_result hd44780_set_ddram_address(hd44780 *lcd, uint8_t address);
hd44780_result hd44780_read_status(hd44780 *lcd, bool *busy, uint8_t *address);
hd44780_result hd44780_write_data(hd44780 *lcd, uint8_t value);
/* Set an address first, unless the last call was also a read. */
hd44780_result hd44780_read_data(hd44780 *lcd, uint8_t *value);

/* These count columns and rows from 0, on the unshifted display, whatever the entry mode. */
hd44780_result hd44780_move_to(hd44780 *lcd, unsigned column, unsigned row);
/* Stops at the end of the row. CGRAM glyph 0 is also code 8, which a string can hold. */
hd44780_result hd44780_print(hd44780 *lcd, unsigned column, unsigned row, const char *text);
/* `count` codes, which must lie within the row. */
hd44780_result hd44780_read_text(hd44780 *lcd, unsigned column, unsigned row, uint8_t *codes, size_t count);

/* Glyphs 0..7 have 8 rows, bit 4 leftmost. With the tall font, glyphs 0..3 have 11 rows and the codes
 * 0, 2, 4 and 6. Moves the cursor to column 0 of row 0. */
hd44780_result hd44780_define_glyph(hd44780 *lcd, unsigned glyph, const uint8_t *rows);

#ifdef __cplusplus
}
#endif

#endif
