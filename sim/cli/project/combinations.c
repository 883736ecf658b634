/* The options that a sweep takes as lists are a job's axes. */
#include "job_line.h"
#include "texts.h"

#include <lcdsim/text.h>

#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    word_list choices;
    word_list constants; /* the clocks of a design's other ports */
} axis;

static void add_choice(axis *a, const char *item) {
    bool is_all = strcasecmp(item, "all") == 0;
    const char *first = words_at(&a->choices, 0), *equals = strchr(item, '=');
    if (is_all && strcmp(a->name, "profile") == 0)
        for (size_t i = 0; lcdsim_profile_name(i); i++)
            words_add_new(&a->choices, "%s", lcdsim_profile_name(i));
    else if (is_all && strcmp(a->name, "cpu") == 0)
        for (cosim_cpu cpu = 0; cpu < COSIM_CPU_COUNT; cpu++)
            words_add_new(&a->choices, "%s", cosim_cpu_name(cpu));
    else if (first && equals && strcmp(a->name, "clock") == 0 &&
             strncmp(first, item, (size_t)(equals - item) + 1) != 0)
        WORDS_APPEND(&a->constants, item);
    else
        words_add_new(&a->choices, "%s", item);
}

/* It has no choices unless the option at `index` is the first of a list. */
static axis axis_at(const job_line *job, size_t index) {
    axis a = {.name = job->options.items[index].name};
    const option *o = option_of(SWEEP, a.name);
    for (size_t i = 0; o && o->list_in & SWEEP && o->list_in != EVERY_COMMAND && i < job->options.count;
         i++) {
        const given_option *given = &job->options.items[i];
        if (strcmp(given->name, a.name) != 0)
            continue;
        if (i < index)
            break;
        for (char *rest = text_copy(given->value); rest && a.choices.count <= MAX_LIST_ITEMS;)
            add_choice(&a, lcdsim_trim(strsep(&rest, ",")));
    }
    return a;
}

size_t job_combination_count(const job_line *job) {
    size_t count = 1;
    for (size_t i = 0; i < job->options.count && count <= MAX_RUNS; i++) {
        size_t choices = axis_at(job, i).choices.count;
        count *= choices > MAX_LIST_ITEMS ? MAX_RUNS + 1 : choices + !choices;
    }
    return count;
}

job_line job_combination(const job_line *job, size_t index, word_list *label) {
    given_options chosen = {0};
    size_t stride = job_combination_count(job);
    for (size_t i = 0; i < job->options.count; i++) {
        axis a = axis_at(job, i);
        if (a.choices.count == 0)
            continue;
        stride = stride > a.choices.count ? stride / a.choices.count : 1;
        const char *item = a.choices.items[index / stride % a.choices.count];
        given_add(&chosen, (given_option){.name = a.name, .value = item});
        EACH_WORD (constant, &a.constants)
            given_add(&chosen, (given_option){.name = a.name, .value = *constant});
        if (label && a.choices.count > 1)
            words_add(label, "%s%s", a.name[1] ? "" : text_format("-%s", a.name), item);
    }
    job_line one = *job;
    job_override(&one, &chosen);
    return one;
}
