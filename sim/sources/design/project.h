/* The files in which projects keep a design: .f lists, Quartus's .qsf and Tiny Tapeout's info.yaml. */
#ifndef LCDSIM_RTL_PROJECT_H
#define LCDSIM_RTL_PROJECT_H

#include "rtl_settings.h"

/* A copy of `given` whose files are HDL alone, with what its project files and plusargs say. What the command
 * line says comes first. NULL on failure. */
const rtl_settings *open_project(const rtl_settings *given, lcdsim_error *error);

#endif
