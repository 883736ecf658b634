/* Compiling firmware with the cross compiler. */
#ifndef LCDSIM_COMPILE_H
#define LCDSIM_COMPILE_H

#include "compile_job.h"
#include "data_folder.h"

/* By its name, whether the compiler or the linker takes it. */
bool firmware_is_source(const char *path);
/* The compiler's own messages go to standard error. */
bool firmware_compile(const compile_job *job, const char *elf_path, lcdsim_error *error);

#endif
