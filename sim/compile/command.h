/* The compiler's flags for a job. */
#ifndef LCDSIM_COMMAND_H
#define LCDSIM_COMMAND_H

#include "compile_job.h"
#include "platform.h"

/* The compiler, and all that it needs to preprocess and compile. The user's flags are left to the caller. */
void command_begin(word_list *command, const compile_job *job, const platform *p, const char *data);
/* After the files. */
void command_add_link(word_list *command, const compile_job *job, const platform *p, const char *data,
                      const char *elf_path);
/* After the stand-ins, so that the user has the last word. */
void command_add_users_flags(word_list *command, const compile_job *job, const platform *p, const char *data);
bool command_defines(const word_list *flags, const char *macro);

#endif
