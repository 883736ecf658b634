/* A job is a command line. What its keys mean comes from the tables of options, so a new option is a new key.
 */
#ifndef LCDSIM_JOB_LINE_H
#define LCDSIM_JOB_LINE_H

#include "options.h"
#include "project_file.h"

typedef struct {
    const char *name;
    command_set command; /* RUN, RTL or CHECK */
    word_list files;
    given_options options;
    const char *golden;
} job_line;

/* job_keys.c */
/* Reads every job, so that a mistake in any of them shows. Patterns are expanded in the working folder. */
bool project_jobs(const project *p, job_line **jobs, lcdsim_error *error);
/* What a job of that command gets from the keys above the first job. */
given_options job_inherited(const project *p, command_set command);
/* job_line.c */
/* The option of that name that one of the commands takes, or NULL. */
const option *option_of(unsigned commands, const char *name);
/* The same for a job, which also takes what only a sweep or a comparison does. */
const option *job_option(const job_line *job, const char *name);
/* Whether it only says how a command is run and reported, and not what is judged. */
bool is_incidental(const option *o);
const char *command_name(command_set command);

/* NULL if the job has none. A flag has "". */
const char *job_value(const job_line *job, const char *name);
void job_add(job_line *job, const char *name, const char *value);
/* These leave a copy of the job as it was. */
void job_remove(job_line *job, const char *name);
void job_override(job_line *job, const given_options *later);
/* The arguments of `command`, from its name on, with those options that it takes. */
word_list job_arguments(const job_line *job, command_set command);
/* As it would be typed into a shell. */
const char *shell_words(const word_list *arguments);

/* combinations.c: a job with lists stands for each combination of their items. */
size_t job_combination_count(const job_line *job);
/* Combination 0 has the first of each list. `label`, which may be NULL, gets the items that were chosen. */
job_line job_combination(const job_line *job, size_t index, word_list *label);

/* places.c */
typedef struct {
    const char *path, *name;
} job_place;
/* From "[FILE:]NAME". */
job_place job_place_of(const char *text);
/* The whole path of the folder that holds a file, or NULL. */
const char *folder_of(const char *path, lcdsim_error *error);
/* The way from a folder to a file. Both are whole paths. */
const char *path_from(const char *folder, const char *path);
/* Rewrites the job's relative paths, which start from the folder `from`, to start from `to`. */
void job_move(job_line *job, const char *from, const char *to);
/* Reads the project and its jobs, and makes its folder the working one. */
bool project_enter(project *p, const char *path, job_line **jobs, lcdsim_error *error);
/* NULL, with the names that there are, if there is none. */
const job_line *job_named(const project *p, const job_line *jobs, const char *name, lcdsim_error *error);

#endif
