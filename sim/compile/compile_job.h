/* The firmware's files, and how they are to be compiled. */
#ifndef LCDSIM_COMPILE_JOB_H
#define LCDSIM_COMPILE_JOB_H

#include "words.h"

#include <stdint.h>

typedef struct {
    char *const *files; /* none for the demo */
    size_t file_count;
    word_list flags;
    const char *level;    /* after -O */
    const char *platform; /* NULL for lcdsim's own board */
    uint32_t clock_hz;    /* 0 unless the user named the one clock that the firmware runs at */
    bool is_wired;        /* its registers may lie anywhere, so the RAM must keep out of their way */
} compile_job;

static inline const char *firmware_name(const compile_job *job) {
    return job->file_count ? job->files[0] : "demo.c";
}

#endif
