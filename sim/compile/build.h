/* From the user's files, sources or one ELF file, to an ELF file in a scratch folder. */
#ifndef LCDSIM_BUILD_H
#define LCDSIM_BUILD_H

#include "compile.h"

bool firmware_is_prebuilt(const compile_job *job);
/* A path for the ELF file, in a new scratch folder. NULL on failure. */
const char *firmware_new_file(lcdsim_error *error);
/* Compiles into `elf_path`, or copies the given ELF file there. */
bool firmware_build(const compile_job *job, const char *elf_path, lcdsim_error *error);

#endif
