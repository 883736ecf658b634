#include "steps.h"

#include "commands.h"
#include "files.h"
#include "pool.h"
#include "progress.h"
#include "scratch.h"
#include "shared_builds.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    job_line line; /* one combination, or a whole search for the clock limit */
    command_set command;
    signoff_job *job;
    size_t index;       /* among the job's steps */
    const char *golden; /* NULL unless it is to be compared */
    const char *stem;   /* of its scratch files */
} step;

typedef struct {
    step *steps;
    size_t count, first, finished;
    const output_settings *outputs;
} plan;

static const char *file_of(const step *s, const char *suffix) {
    return text_format("%s.%s", s->stem, suffix);
}

static void send_to(int stream, const char *path) {
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    fflush(NULL);
    dup2(fd, stream);
    close(fd);
}

/* A reason for having no judgement goes to the end of standard error, as it would for a person. */
static void carry_out(const job_line *line, command_set command) {
    word_list arguments = job_arguments(line, command);
    carry_out_step((int)arguments.count, (char **)arguments.items);
}

/* A trace that lcdsim wrote has the module's own pins under their usual names, whatever the job's wiring. So
 * may the golden trace of a capture. */
static void compare(const step *s) {
    job_line line = s->line;
    line.files = (word_list){0};
    WORDS_APPEND(&line.files, s->golden,
                 line.command == CHECK ? words_at(&s->line.files, 0) : file_of(s, "vcd"));
    const char *map = job_value(&line, "map"), *report = file_of(s, "golden.json");
    job_remove(&line, "backpack");
    job_remove(&line, "map");
    job_add(&line, "json", report);
    send_to(STDOUT_FILENO, file_of(s, "golden.out"));
    if (line.command == CHECK && (map || job_value(&s->line, "backpack"))) {
        job_line alike = s->line;
        alike.files = line.files;
        job_remove(&alike, "json");
        job_add(&alike, "json", report);
        send_to(STDERR_FILENO, file_of(s, "golden.err"));
        carry_out(&alike, DIFF);
        if (access(report, F_OK) == 0 || !map)
            return;
        job_add(&line, "map-new", map);
    }
    send_to(STDERR_FILENO, file_of(s, "golden.err"));
    carry_out(&line, DIFF);
}

static int work(void *context, size_t index, FILE *out) {
    (void)out;
    const plan *p = context;
    const step *s = &p->steps[p->first + index];
    job_line line = s->line;
    job_remove(&line, "json");
    job_add(&line, "json", file_of(s, "json"));
    job_add(&line, "j", "1");
    if (p->outputs->paths[OUT_HTML])
        job_add(&line, "html", file_of(s, "html"));
    if (p->outputs->no_source)
        job_add(&line, "no-source", "");
    if (s->golden)
        job_add(&line, "trace", file_of(s, "vcd"));
    progress_mute();
    send_to(STDOUT_FILENO, "/dev/null");
    send_to(STDERR_FILENO, file_of(s, "err"));
    carry_out(&line, s->command);
    if (s->golden && access(file_of(s, "json"), F_OK) == 0)
        compare(s);
    fflush(NULL);
    return EXIT_SUCCESS;
}

/* Scratch folders have other names each time, and equal inputs must give equal reports. */
static const char *text_of(const step *s, const char *suffix) {
    const char *text = file_read(file_of(s, suffix), NULL);
    word_list pieces = {0};
    for (const char *found; text && (found = strstr(text, scratch_root()));) {
        words_add(&pieces, "%.*s<scratch>", (int)(found - text), text);
        text = found + strlen(scratch_root());
        text += *text == '/' ? 1 + strcspn(text + 1, "/ \n") : 0;
    }
    WORDS_APPEND(&pieces, text);
    return words_join(&pieces, "");
}

static void done(void *context, size_t index, int status, FILE *in) {
    plan *p = context;
    const step *s = &p->steps[p->first + index];
    signoff_step *result = &s->job->steps[s->index];
    lcdsim_error crash = {""};
    if (status != 0)
        pool_explain_failure(status, in, &crash);
    result->report = json_load_file(file_of(s, "json"), 0, NULL);
    result->log = text_format("%s%s", text_of(s, "err"), crash.message);
    result->page = result->report && p->outputs->paths[OUT_HTML] ? file_of(s, "html") : NULL;
    if (s->golden && result->report) {
        s->job->golden = s->golden;
        result->comparison = json_load_file(file_of(s, "golden.json"), 0, NULL);
        result->comparison_log =
            text_format("%s%s%s", text_of(s, "golden.out"), text_of(s, "golden.err"), crash.message);
    }
    unlink(file_of(s, "vcd"));
    progress_show_runs(++p->finished, p->count);
}

/* What is judged, strictly. The sign-off writes the reports itself. */
static job_line strict_form_of(const job_line *job) {
    job_line strict = *job;
    for (size_t i = 0; i < job->options.count; i++)
        if (is_incidental(job_option(job, job->options.items[i].name)))
            job_remove(&strict, job->options.items[i].name);
    job_remove(&strict, "strict");
    job_add(&strict, "strict", "");
    return strict;
}

static const char *typed_form_of(const job_line *line, command_set command) {
    word_list arguments = job_arguments(line, command);
    return text_format("lcdsim %s", shell_words(&arguments));
}

static void add_step(plan *p, signoff_job *job, step s, const word_list *label, bool is_first) {
    job->steps = arena_extend(job->steps, job->step_count, sizeof *job->steps);
    job->steps[job->step_count] = (signoff_step){.label = words_join(label, " "),
                                                 .command = typed_form_of(&s.line, s.command),
                                                 .is_search = s.command == SWEEP,
                                                 .compares_times = is_first};
    s.job = job;
    s.index = job->step_count++;
    ARENA_APPEND(p->steps, p->count, s);
}

/* A search gathers no coverage, so firmware first runs by itself at the lowest clock. */
static void add_search(plan *p, signoff_job *job, const job_line *line) {
    word_list label = {0};
    if (line->command == RUN) {
        job_line lowest = job_combination(line, 0, &label);
        const char *range = job_value(line, "find-limit"), *dots = strstr(range, "..");
        const char *clock = text_format("%.*s", dots ? (int)(dots - range) : 0, range);
        job_override(&lowest, &(given_options){&(given_option){.name = "clock", .value = clock}, 1});
        WORDS_APPEND(&label, clock);
        if (*clock)
            add_step(p, job, (step){.line = lowest, .command = RUN}, &label, true);
    }
    add_step(p, job, (step){.line = *line, .command = SWEEP}, &(word_list){0}, false);
}

/* `number` counts the steps of all shards. */
static bool plan_job(plan *p, const job_line *written, const sweep_settings *part, size_t *number,
                     signoff_job *job, lcdsim_error *error) {
    job_line line = strict_form_of(written);
    bool is_search = job_value(&line, "find-limit");
    size_t count = is_search ? 1 : job_combination_count(&line);
    if (*number + count > MAX_RUNS)
        return LCDSIM_FAIL(error, "the job '%s': more combinations than the limit of %d", line.name,
                           MAX_RUNS);
    if (is_search && line.golden)
        return LCDSIM_FAIL(error, "the job '%s': find-limit has no one clock to compare %s at", line.name,
                           line.golden);
    *job = (signoff_job){.name = line.name,
                         .command = typed_form_of(&line, is_search || count > 1 ? SWEEP : line.command),
                         .runs_demo = line.command == RUN && line.files.count == 0,
                         .is_cut_by_time = line.command == RTL || job_value(&line, "time")};
    for (size_t i = 0; i < count; i++) {
        word_list label = {0};
        if ((*number)++ % part->shards != part->shard)
            continue;
        /* A trace is the same in every combination. */
        const char *golden = i == 0 || line.command != CHECK ? line.golden : NULL;
        if (is_search)
            add_search(p, job, &line);
        else
            add_step(
                p, job,
                (step){.line = job_combination(&line, i, &label), .command = line.command, .golden = golden},
                &label, i == 0);
    }
    return true;
}

/* Brings one step of each set of files to the front. What those build, the others find ready. */
static size_t put_builders_first(plan *p) {
    word_list seen = {0};
    for (size_t i = 0; i < p->count; i++) {
        step s = p->steps[i];
        if (s.index > 0 || !words_add_new(&seen, "%s", words_join(&s.line.files, "\n")))
            continue;
        p->steps[i] = p->steps[seen.count - 1];
        p->steps[seen.count - 1] = s;
    }
    return seen.count;
}

bool run_jobs(const job_line *jobs, size_t count, const settings *s, signoff *result, lcdsim_error *error) {
    plan p = {.outputs = &s->outputs};
    size_t number = 0;
    result->jobs = arena_take(count * sizeof *result->jobs);
    for (size_t i = 0; i < count; i++) {
        if (!plan_job(&p, &jobs[i], &s->sweep, &number, &result->jobs[result->job_count], error))
            return false;
        result->job_count += result->jobs[result->job_count].step_count > 0;
    }
    if (p.count == 0)
        return LCDSIM_FAIL(error,
                           "--shard: part %zu of %zu is empty, as there are fewer combinations than parts",
                           s->sweep.shard + 1, s->sweep.shards);
    const char *folder = scratch_folder(error);
    if (!folder)
        return false;
    share_builds_in(folder);
    size_t builders = put_builders_first(&p);
    for (size_t i = 0; i < p.count; i++)
        p.steps[i].stem = text_format("%s/%zu", folder, i);
    const pool_jobs pool = {&p, work, done};
    progress_show_runs(0, p.count);
    bool ran = pool_run(&pool, builders, s->sweep.jobs, error);
    p.first = builders;
    ran = ran && pool_run(&pool, p.count - builders, s->sweep.jobs, error);
    progress_clear();
    return ran;
}
