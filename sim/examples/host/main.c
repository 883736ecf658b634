/* A driver's unit test on the host, in virtual time. With the argument "hasty", its waits are too short. */
#include "virtual_port.h"

#include <lcdsim/checker.h>

#include <string.h>

int main(int argc, char **argv) {
    lcdsim_checker_options options = {
        .profile = "jean-2004", .corner = "slow", .has_oe = true, .has_sample = true};
    lcdsim_error error;
    lcdsim_checker *checker = lcdsim_checker_open(&options, &error);
    if (!checker) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    hd44780_timing timing = hd44780_default_timing;
    if (argc > 1 && strcmp(argv[1], "hasty") == 0)
        timing.execute_us = 50;

    virtual_board board = {.model = lcdsim_checker_model(checker)};
    hd44780_config config = {
        .port = virtual_port(&board), .columns = 20, .rows = 4, .bus_width = 8, .timing = &timing};
    hd44780 lcd;
    uint8_t text[4];
    bool works = !hd44780_init(&lcd, &config) && !hd44780_print(&lcd, 0, 2, "Host") &&
                 !hd44780_read_text(&lcd, 0, 2, text, 4) && memcmp(text, "Host", 4) == 0;
    int status = lcdsim_checker_close(checker, board.now, stdout);
    return works ? status : 1;
}
