/* Which of a trace's signals are SCL and SDA. */
#ifndef WAVES_I2C_LINES_H
#define WAVES_I2C_LINES_H

#include "i2c_activity.h"

/* Takes the lines that `map` names, in the syntax of --map, and finds the rest by their names or by what they
 * do. `map` may be NULL. */
bool backpack_find_lines(waves_trace *trace, const char *map, const lcdsim_profile *profile,
                         lcdsim_expander expander, waves_source lines[I2C_LINES], lcdsim_error *error);

/* In the syntax of --map. The caller frees it; NULL if memory runs out. */
char *backpack_lines_text(const waves_trace *trace, const waves_source lines[I2C_LINES]);

/* Adds the hint to give --backpack, if signals are named as SDA and SCL. */
void backpack_suggest(const waves_trace *trace, lcdsim_error *error);

#endif
