/* The bundled driver at work: text, a glyph of its own, and reading back. -DPOLL_BUSY polls BF. */
#include <lcdsim/hd44780_board.h>

#include <stdio.h>
#include <string.h>

int main(void) {
    static const uint8_t tick[8] = {0x00, 0x01, 0x03, 0x16, 0x1C, 0x08, 0x00, 0x00};
    static const char greeting[] = "Hello, lcdsim!";
    hd44780_config config = hd44780_board_config();
#ifdef POLL_BUSY
    config.poll_busy = true;
#endif
    hd44780 lcd;
    if (hd44780_init(&lcd, &config) || hd44780_define_glyph(&lcd, 1, tick) ||
        hd44780_print(&lcd, 0, 0, greeting))
        return 1;
    if (config.rows > 1 && hd44780_print(&lcd, 0, 1, "On time \x01"))
        return 1;

    uint8_t text[6] = {0};
    if (hd44780_read_text(&lcd, 0, 0, text, 5) || memcmp(text, greeting, 5) != 0)
        return 2;
    fputs("read back: ", stdout);
    puts((const char *)text);
    return 0;
}
