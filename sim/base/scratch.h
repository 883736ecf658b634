/* What must not outlive the program, however it ends: temporary files and child processes. */
#ifndef LCDSIM_SCRATCH_H
#define LCDSIM_SCRATCH_H

#include <lcdsim/error.h>

#include <stdio.h>
#include <sys/types.h>

/* Takes over the fatal signals, and cleans up at exit(). A library in another's program does not call it, and
 * removes its own files. */
void scratch_install(void);

/* Creates a file whose name starts with `prefix`. Returns its name, or NULL with errno set. */
const char *scratch_create(const char *prefix, int *fd);
/* Opens such a file beside `path`, to be renamed to it. It has the permissions of the file that it will
 * replace. */
FILE *scratch_draft(const char *path, const char **draft);
/* A new, empty folder, or NULL. Its path has no character that means something to a shell or to make. */
const char *scratch_folder(lcdsim_error *error);
/* The folder that holds all of those, which child processes share; NULL if there is none yet. */
const char *scratch_root(void);
/* Removes one of these files or folders now. */
void scratch_remove(const char *path);

typedef enum {
    CHILD_WORKER, /* goes on running our code, and stops its own children */
    CHILD_TOOL    /* becomes another program, and is stopped with all that it has started */
} child_kind;

/* As fork(). */
pid_t scratch_fork(child_kind kind);
/* Waits for that child, or for any if `child` is -1. Returns the one that ended, or -1. */
pid_t scratch_wait(pid_t child, int *status);

/* Stops the children and removes the files. A child calls it before _exit(). */
void scratch_remove_all(void);

#endif
