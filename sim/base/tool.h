/* Runs other programs: compilers, make and simulators. No shell is involved. Each runs under the guard, and
 * is stopped if we are. */
#ifndef LCDSIM_TOOL_H
#define LCDSIM_TOOL_H

#include "words.h"

#include <sys/types.h>

typedef struct {
    const char *folder;    /* to run in; NULL for the user's */
    word_list variables;   /* NAME=VALUE to set, or NAME to unset */
    const char *preload;   /* a library to load into it, or NULL */
    const char *copies;    /* a scratch folder that takes what it writes to the user's files, or NULL */
    const char *remedy;    /* what to do if the program is missing, or NULL */
    size_t log_limit;      /* in bytes; 0 for the usual one */
    const char *kept_word; /* or several, with spaces; lines that hold one outlast the cut of a long log */
    /* Optional, and called about ten times a second. If it returns false, the tool is stopped. */
    bool (*on_wait)(void *context);
    void *context;
} tool_setting;

typedef struct {
    bool succeeded;
    const char *log; /* what it printed on both streams; of a long output, the start and the end */
} tool_result;

/* False if it could not be started. */
bool tool_run(const word_list *command, tool_setting setting, tool_result *result, lcdsim_error *error);

/* A tool that runs beside us. It finds its end of `channel`, a stream socket, at descriptor TOOL_CHANNEL. Its
 * log is read only at the finish, so until then it must print little. */
enum { TOOL_CHANNEL = 3 };
typedef struct {
    int channel, log;
    pid_t child;
    tool_setting setting;
} live_tool;

bool tool_start(const word_list *command, tool_setting setting, live_tool *tool, lcdsim_error *error);
/* Closes the channel, and waits for the tool to end. */
tool_result tool_finish(live_tool *tool);

/* The path of a program, or NULL. */
const char *tool_find(const char *name);
/* Copies what a tool printed to standard error, as text. */
void tool_show_log(const char *log);

#endif
