/* Fills every cell through the driver, and reads all of it back. -DPOLL_BUSY=1 polls; -DTALL=1 uses 5x10. */
#include <lcdsim/hd44780_board.h>

#include <string.h>

#ifndef POLL_BUSY
#define POLL_BUSY 0
#endif
#ifndef TALL
#define TALL 0
#endif
#define TRY(call)                                                                                            \
    if (call)                                                                                                \
    return __LINE__

int main(void) {
    static const uint8_t glyph[11] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    static const char text[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    hd44780_config config = hd44780_board_config();
    config.poll_busy = POLL_BUSY;
    config.tall_font = TALL;
    hd44780 lcd;
    uint8_t codes[40], address;
    bool busy;
    TRY(hd44780_init(&lcd, &config) || hd44780_entry_mode(&lcd, false, true) ||
        hd44780_define_glyph(&lcd, 3, glyph));
    for (unsigned row = 0; row < config.rows; row++)
        TRY(hd44780_print(&lcd, 0, row, text + row));
    for (unsigned row = 0; row < config.rows; row++)
        TRY(hd44780_read_text(&lcd, 0, row, codes, config.columns) ||
            memcmp(codes, text + row, config.columns) != 0);
    TRY(hd44780_set_cgram_address(&lcd, TALL ? 48 + 10 : 24 + 7) || hd44780_read_data(&lcd, codes) ||
        codes[0] != (TALL ? 11 : 8));
    TRY(hd44780_shift_display(&lcd, true) || hd44780_home(&lcd) || hd44780_shift_cursor(&lcd, true) ||
        hd44780_display(&lcd, true, true, true));
    TRY(hd44780_read_status(&lcd, &busy, &address) || busy || address != 1);
    return 0;
}
