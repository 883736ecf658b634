/* A Nios board support package sets up its drivers in alt_sys_init.c, which names every device of the system
 * and is skipped. This sets up the display's alone, by what system.h says. */
#ifndef LCDSIM_COMPILE_NIOS_DEVICES_H
#define LCDSIM_COMPILE_NIOS_DEVICES_H

#include "compile_job.h"

/* Adds `flags` that tell the platform of the system's core and timers. If the job has one of Intel's LCD
 * drivers, this also writes a source in `folder` and adds it to `files`. */
bool nios_add_system(const compile_job *job, const char *folder, word_list *flags, word_list *files,
                     lcdsim_error *error);

#endif
