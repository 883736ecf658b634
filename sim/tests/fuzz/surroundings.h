/* Stands in for the machine's files and tools, so that no input can read, write or run anything real.
 *
 * Form feeds divide an input into parts, and all that a parser opens is one of them. */
#ifndef LCDSIM_FUZZ_SURROUNDINGS_H
#define LCDSIM_FUZZ_SURROUNDINGS_H

#include "settings.h"

typedef enum {
    COMMAND_LINE,
    FIRST_FILE,  /* any file with "first" in its name; preprocessors leave it as it is */
    SECOND_FILE, /* any with "second" */
    TOOLS_LOG,   /* what every tool prints; the tool fails if it starts with '!' */
    TOOLS_FILE,  /* any file in a scratch folder */
    WHOLE_INPUT, /* the file "input" */
    PART_COUNT
} input_part;

/* Each target has its own. The arena is released after it. */
void try_input(void);

const char *text_of_part(input_part part);
/* Call settings_free() whatever it returns. */
bool read_command_line(settings *s, lcdsim_error *error);

#endif
