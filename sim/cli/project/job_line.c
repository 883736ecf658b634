#include "job_line.h"

#include "texts.h"

#include <string.h>
#include <strings.h>

const option *option_of(unsigned commands, const char *name) {
    EACH_OPTION (o, group)
        if (o->commands & commands && strcasecmp(o->name, name) == 0)
            return o;
    return NULL;
}

const option *job_option(const job_line *job, const char *name) {
    const option *own = option_of(job->command, name), *other = option_of(SWEEP | DIFF, name);
    return own ? own : other && !option_of(SINGLE, name) ? other : NULL;
}

bool is_incidental(const option *o) {
    for (const option *row = output_options.options; row->name; row++)
        if (o == row)
            return true;
    return is_among(o->name, "job save-job j shard emit");
}

const char *command_name(command_set command) {
    return command & SWEEP    ? "sweep"
           : command == TUNE  ? "tune"
           : command == DIFF  ? "diff"
           : command == RTL   ? "rtl"
           : command == CHECK ? "check"
                              : "run";
}

const char *job_value(const job_line *job, const char *name) {
    for (size_t i = job->options.count; i-- > 0;)
        if (strcmp(job->options.items[i].name, name) == 0)
            return job->options.items[i].value;
    return NULL;
}

void job_add(job_line *job, const char *name, const char *value) {
    given_add(&job->options, (given_option){.name = name, .value = value});
}

/* A command refuses both of a pair, so one overrides the other. A design's clock also names the port to
 * search. */
static bool are_rivals(const job_line *job, const char *a, const char *b) {
    const char *const pairs[] = {"corner fosc", "any-cpu write-time",
                                 job->command == RUN ? "clock find-limit" : ""};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        if (is_among(a, pairs[i]) && is_among(b, pairs[i]))
            return true;
    return false;
}

/* Options such as -D and -I add up, but for one that defines the same name again. A file is replaced. */
static bool replaces(const job_line *job, const given_option *later, const given_option *earlier) {
    if (strcmp(later->name, earlier->name) != 0)
        return later->value && are_rivals(job, later->name, earlier->name);
    const option *o = job_option(job, later->name);
    if (!o || o->repeats != READS_EACH || !later->value || strstr(o->value, "FILE"))
        return true;
    size_t length = strcspn(later->value, "=");
    return starts_with(o->value, "NAME") && strcspn(earlier->value, "=") == length &&
           strncmp(later->value, earlier->value, length) == 0;
}

/* An option with no value only takes the earlier ones away. */
void job_override(job_line *job, const given_options *later) {
    given_options all = {0};
    for (size_t i = 0; i < job->options.count; i++) {
        bool stays = true;
        for (size_t k = 0; k < later->count; k++)
            stays &= !replaces(job, &later->items[k], &job->options.items[i]);
        if (stays)
            given_add(&all, job->options.items[i]);
    }
    for (size_t k = 0; k < later->count; k++)
        if (later->items[k].value)
            given_add(&all, later->items[k]);
    job->options = all;
}

void job_remove(job_line *job, const char *name) {
    job_override(job, &(given_options){&(given_option){.name = name}, 1});
}

static bool takes(const job_line *job, command_set command, const option *o) {
    return o && (option_of(command, o->name) ||
                 (command == SWEEP && option_of(job->command, o->name) && !is_incidental(o)));
}

word_list job_arguments(const job_line *job, command_set command) {
    word_list words = {0};
    WORDS_APPEND(&words, command_name(command));
    EACH_WORD (file, &job->files)
        words_add(&words, "%s%s", **file == '-' && (*file)[1] ? "./" : "", *file);
    for (size_t i = 0; i < job->options.count; i++) {
        const given_option *given = &job->options.items[i];
        const option *o = option_of(EVERY_COMMAND, given->name);
        if (!takes(job, command, o))
            continue;
        words_add(&words, "%s%s", o->name[1] ? "--" : "-", o->name);
        WORDS_APPEND(&words, o->value ? given->value : NULL);
    }
    return words;
}

const char *shell_words(const word_list *arguments) {
    word_list words = {0};
    EACH_WORD (word, arguments)
        WORDS_APPEND(&words, shell_quoted(*word));
    return words_join(&words, " ");
}
