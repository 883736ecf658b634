/* The libFuzzer target of the command line, with the value of every option. */
#include "surroundings.h"

void try_input(void) {
    settings s;
    read_command_line(&s, &(lcdsim_error){""});
    settings_free(&s);
}
