#include "colour.h"
#include "commands.h"
#include "coverage_report.h"
#include "inputs.h"
#include "project/steps.h"

#include <string.h>

static bool deliver(const signoff *result, json_t *report, outputs *out, lcdsim_error *error) {
    FILE *json = out->items[OUT_JSON].file, *junit = out->items[OUT_JUNIT].file,
         *html = out->items[OUT_HTML].file, *lcov = out->items[OUT_COVERAGE].file;
    if (lcov)
        write_lcov(result->coverage, lcov);
    if ((json && !write_json_value(json_incref(report), json, error)) ||
        (junit && !write_signoff_junit(report, junit, error)) ||
        (html && !write_signoff_page(result, report, html, error)) || !outputs_commit(out, error))
        return false;
    if (!out->uses_stdout)
        write_signoff_text(report, wants_colour(stdout), stdout);
    return true;
}

/* No report may replace a file of a job that did not run. The record is taken first, as it lists what was
 * read. */
static void protect_files(const job_line *jobs, size_t count) {
    for (const job_line *job = jobs; job < jobs + count; job++) {
        EACH_WORD (file, &job->files)
            inputs_note(*file);
        for (const given_option *given = job->options.items; given < job->options.items + job->options.count;
             given++) {
            const option *o = job_option(job, given->name);
            if (o->value && strstr(o->value, "FILE") && !is_incidental(o))
                inputs_note(given->value);
        }
    }
}

int command_signoff(const settings *s, outputs *out, lcdsim_error *error) {
    job_place place = job_place_of(s->job ? s->job : "");
    if (s->operand_count && s->job && strchr(s->job, ':')) {
        lcdsim_set_error(error, "name the project file once: before the options, or in --job");
        return EXIT_NO_JUDGEMENT;
    }
    const char *path = s->operand_count ? s->operands[0] : place.path;
    project p;
    job_line *all;
    if (!project_enter(&p, path, &all, error))
        return EXIT_NO_JUDGEMENT;
    const job_line *jobs = s->job ? job_named(&p, all, place.name, error) : all;
    signoff result = {.version = program_version,
                      .project = basename(path),
                      .shard = s->sweep.shard,
                      .shards = s->sweep.shards,
                      .jobs_in_project = p.job_count};
    bool ran =
        jobs && run_jobs(jobs, s->job ? 1 : p.job_count, s, &result, error) && take_record(&result, error);
    protect_files(all, p.job_count);
    json_t *report = ran ? json_of_signoff(&result) : NULL;
    bool delivered =
        ran && (report || LCDSIM_FAIL(error, "out of memory")) && deliver(&result, report, out, error);
    int status = delivered ? (int)number_in(report, "exit_status") : EXIT_NO_JUDGEMENT;
    json_decref(report);
    signoff_free(&result);
    return status;
}
