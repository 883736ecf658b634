#include "coverage_report.h"

#include "json_reading.h"

#include <limits.h>
#include <stdlib.h>

enum { HAS_RUN = 1, REACHES_PINS = 2, MAY_REACH_PINS = 4 };

static json_t *part_of(json_t *object, const char *key) {
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_object());
    return json_object_get(object, key);
}

static void mark(json_t *object, const char *key, json_int_t marks) {
    json_object_set_new(object, key, json_integer(number_in(object, key) | marks));
}

void note_coverage_gap(json_t *covered, const char *why) {
    json_t *text = json_of_text(why);
    mark(part_of(covered, "gaps"), json_string_value(text), 0);
    json_decref(text);
}

/* A key starts with its line, in digits that sort. */
static const char *key_of(int line, const char *function) {
    return text_format("%010d %s", line, function);
}

json_t *json_of_coverage(const coverage *c) {
    json_t *covered = json_pack("{s{} s{} s{}}", "waits", "gaps", "files");
    for (size_t kind = 0; c && kind < WAIT_KINDS; kind++)
        mark(part_of(covered, "waits"), wait_names[kind],
             c->digest.waits[kind].timed + c->digest.waits[kind].cut_by_bf > 0);
    if (c && c->gap)
        note_coverage_gap(covered, c->gap);
    for (size_t i = 0; c && i < c->place_count; i++) {
        const covered_place *place = &c->places[i];
        json_t *name = json_of_text(place->file),
               *file = name ? part_of(part_of(covered, "files"), json_string_value(name)) : NULL;
        mark(part_of(file, place->function ? "functions" : "lines"),
             key_of(place->line, place->function ? place->function : ""),
             (place->has_run ? HAS_RUN : 0) | (place->reaches_pins ? REACHES_PINS : 0) |
                 (place->may_reach_pins ? MAY_REACH_PINS : 0));
        json_decref(name);
    }
    return covered;
}

void merge_coverage(json_t *into, const json_t *other) {
    const char *key;
    json_t *value;
    json_object_foreach ((json_t *)other, key, value) {
        if (json_is_object(value))
            merge_coverage(part_of(into, key), value);
        else
            mark(into, key, json_integer_value(value));
    }
}

static word_list keys_of(const json_t *object) {
    word_list keys = {0};
    const char *key;
    json_t *value;
    json_object_foreach ((json_t *)object, key, value)
        WORDS_APPEND(&keys, key);
    words_sort(&keys);
    return keys;
}

static int line_of(const char *key) {
    return (int)strtol(key, NULL, 10);
}

static const char *name_of(const char *key) {
    return strchr(key, ' ') + 1;
}

json_t *json_of_unexercised(const json_t *covered) {
    json_t *functions = json_array(), *waits = json_array(), *gaps = json_array();
    const json_t *files = json_object_get(covered, "files");
    word_list names = keys_of(files), reasons = keys_of(json_object_get(covered, "gaps"));
    EACH_WORD (file, &names) {
        const json_t *all = json_object_get(json_object_get(files, *file), "functions");
        word_list keys = keys_of(all);
        EACH_WORD (key, &keys) {
            json_int_t marks = number_in(all, *key);
            if (marks && !(marks & HAS_RUN))
                json_array_append_new(functions,
                                      json_pack("{ss ss si so*}", "function", name_of(*key), "file", *file,
                                                "line", line_of(*key), "through_pointer",
                                                marks & REACHES_PINS ? NULL : json_true()));
        }
    }
    for (size_t kind = 0; kind < WAIT_KINDS; kind++)
        if (!number_in(json_object_get(covered, "waits"), wait_names[kind]))
            json_array_append_new(waits, json_string(wait_names[kind]));
    EACH_WORD (reason, &reasons)
        json_array_append_new(gaps, json_string(*reason));
    return json_pack("{so so so}", "never_ran", functions, "unexercised_waits", waits, "coverage_gaps", gaps);
}

word_list describe_unexercised(const json_t *report) {
    word_list lines = {0}, waits = {0};
    EACH_IN (function, json_object_get(report, "never_ran"))
        words_add(&lines, "%s() at %s:%lld %s, and never ran", text_in(function, "function"),
                  text_in(function, "file"), number_in(function, "line"),
                  json_object_get(function, "through_pointer") ? "may reach the pins through a pointer"
                                                               : "can reach the pins");
    EACH_IN (kind, json_object_get(report, "unexercised_waits"))
        WORDS_APPEND(&waits, json_string_value(kind));
    if (waits.count)
        words_add(&lines, "no wait was exercised after: %s", words_join(&waits, ", "));
    EACH_IN (gap, json_object_get(report, "coverage_gaps"))
        words_add(&lines, "coverage: %s", json_string_value(gap));
    return lines;
}

/* lcov knows a function by its name, so an overloaded one gets its line too. */
static const char *lcov_name(const word_list *keys, const char *key) {
    EACH_WORD (other, keys)
        if (*other != key && strcmp(name_of(*other), name_of(key)) == 0)
            return text_format("%s@%d", name_of(key), line_of(key));
    return name_of(key);
}

/* lcov 2 refuses a function whose first line is not listed, and that line may have no instruction. */
static void list_first_lines(json_t *file) {
    const char *key;
    json_t *marks;
    json_object_foreach (json_object_get(file, "functions"), key, marks)
        mark(part_of(file, "lines"), key_of(line_of(key), ""), json_integer_value(marks) & HAS_RUN);
}

/* lcov 2 takes a function to last until the next, and refuses a line that ran in one that did not. So such a
 * line, as of a global object that follows an unused method, begins an entry of its own. */
static void end_unused_functions(json_t *file) {
    json_t *functions = json_object_get(file, "functions"), *lines = json_object_get(file, "lines");
    word_list names = keys_of(functions), numbers = keys_of(lines);
    size_t next = 0;
    bool is_unused = false;
    EACH_WORD (key, &numbers) {
        int line = line_of(*key);
        for (size_t first = next; next < names.count && line_of(names.items[next]) == line; next++)
            is_unused = (next == first || is_unused) && !(number_in(functions, names.items[next]) & HAS_RUN);
        if (is_unused && number_in(lines, *key)) {
            mark(functions, key_of(line, text_format("line@%d", line)), HAS_RUN);
            is_unused = false;
        }
    }
}

static void write_lcov_file(const json_t *file, FILE *out) {
    const json_t *functions = json_object_get(file, "functions"), *lines = json_object_get(file, "lines");
    word_list names = keys_of(functions), numbers = keys_of(lines);
    json_int_t functions_hit = 0, lines_hit = 0;
    EACH_WORD (key, &names)
        fprintf(out, "FN:%d,%s\n", line_of(*key), lcov_name(&names, *key));
    EACH_WORD (key, &names) {
        functions_hit += number_in(functions, *key) & HAS_RUN;
        fprintf(out, "FNDA:%lld,%s\n", number_in(functions, *key) & HAS_RUN, lcov_name(&names, *key));
    }
    fprintf(out, "FNF:%zu\nFNH:%lld\n", names.count, functions_hit);
    EACH_WORD (key, &numbers) {
        lines_hit += number_in(lines, *key);
        fprintf(out, "DA:%d,%lld\n", line_of(*key), number_in(lines, *key));
    }
    fprintf(out, "LF:%zu\nLH:%lld\nend_of_record\n", numbers.count, lines_hit);
}

void write_lcov(const json_t *covered, FILE *out) {
    const json_t *files = json_object_get(covered, "files");
    word_list names = keys_of(files);
    fputs("TN:\n", out);
    EACH_WORD (name, &names) {
        char whole[PATH_MAX];
        if (!realpath(*name, whole) || strchr(whole, '\n'))
            continue;
        fprintf(out, "SF:%s\n", whole);
        json_t *file = json_deep_copy(json_object_get(files, *name));
        list_first_lines(file);
        end_unused_functions(file);
        write_lcov_file(file, out);
        json_decref(file);
    }
}
