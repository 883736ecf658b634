/* An Arduino sketch's files are compiled as one, and may call a function before they define it. */
#ifndef LCDSIM_SKETCH_H
#define LCDSIM_SKETCH_H

#include "compile_job.h"

#include <stdio.h>

bool firmware_is_sketch(const char *path);
/* In the order in which they are joined. */
word_list sketch_files(const compile_job *job);
/* Has the compiler read Arduino.h and then the `files`, of which the last is the last argument. */
void add_sketch_arguments(const word_list *files, word_list *command);
/* Writes a preprocessed sketch with the prototypes that it needs. Every line keeps its number. */
bool sketch_write(const char *preprocessed, FILE *out);

#endif
