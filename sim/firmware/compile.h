/* Compiling firmware with the cross compiler. */
#ifndef LCDSIM_COMPILE_H
#define LCDSIM_COMPILE_H

#include <lcdsim/error.h>
#include <stddef.h>

typedef struct {
    char *const *files; /* none for the demo */
    size_t file_count;
    char *const *flags;
    size_t flag_count;
    const char *level; /* after -O */
} compile_job;

/* The folder with the board support and the driver, found from the program's own place. NULL on failure. */
const char *firmware_data_folder(lcdsim_error *error);
/* The compiler's own messages go to standard error. */
bool firmware_compile(const compile_job *job, const char *elf_path, lcdsim_error *error);

#endif
