/* Which of the firmware's functions can reach the module's pins, whether or not they ever ran. */
#ifndef LCDSIM_PIN_REACH_H
#define LCDSIM_PIN_REACH_H

#include "explore.h"
#include "run_once.h"

/* Its address, or 0. */
uint32_t function_named(const function_table *functions, const char *name);
/* `run` must have been played, as its RAM, its ports and the stores that it saw reach the pins are the
 * evidence. A store to a wired port that leaves the wired bits alone does not reach them. */
explored_outcome function_reaches_pins(const run_source *run, const function_table *functions,
                                       uint32_t start);
/* The same for what lies ahead of a task that has saved its registers with setjmp(). */
explored_outcome task_reaches_pins(const run_source *run, const function_table *functions,
                                   const uint32_t *registers);

#endif
