/* The reports of `lcdsim signoff`. All are made from its JSON, so they hold the same. */
#ifndef LCDSIM_SIGNOFF_REPORT_H
#define LCDSIM_SIGNOFF_REPORT_H

#include "formats.h"
#include "json_reading.h"
#include "words.h"

/* One command that a job stands for. */
typedef struct {
    const char *label, *command;
    bool is_search;             /* for the clock limit, so its report is a sweep's */
    json_t *report;             /* NULL if it gave none */
    const char *log;            /* its standard error */
    const char *page;           /* the file of its own page, or NULL */
    const char *comparison_log; /* NULL if it was not to be compared with the golden trace */
    json_t *comparison;         /* NULL if `diff` gave no report */
    bool compares_times;        /* as only the job's first combination does */
} signoff_step;

typedef struct {
    const char *name, *command;
    bool runs_demo;
    signoff_step *steps;
    size_t step_count;
    const char *golden; /* NULL if there was nothing to compare */
    bool is_cut_by_time;
} signoff_job;

typedef struct {
    const char *version, *project;
    size_t shard, shards, jobs_in_project;
    signoff_job *jobs;
    size_t job_count;
    word_list inputs, digests, tools, tool_versions;
    json_t *coverage; /* of all jobs, once the JSON has been made */
} signoff;

/* signoff_jobs.c: adds the job's coverage to `covered`. */
json_t *json_of_job(const signoff_job *job, json_t *covered);

/* signoff_json.c. NULL if memory runs out. */
json_t *json_of_signoff(signoff *s);
void signoff_free(signoff *s);

/* signoff_report.c */
void write_signoff_text(const json_t *report, bool colour, FILE *out);
bool write_signoff_junit(const json_t *report, FILE *out, lcdsim_error *error);
bool write_signoff_page(const signoff *s, const json_t *report, FILE *out, lcdsim_error *error);

#endif
