/* From the arguments to the settings, by the groups' tables. */
#include "options.h"

#include "escape.h"

#include <lcdsim/text.h>

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_LONG = 256 };

const option_group *const option_groups[] = {&peripheral_options,
                                             &mcu_options,
                                             &firmware_options,
                                             &board_options,
                                             &sweep_options,
                                             &rtl_options,
                                             &trace_options,
                                             &program_options,
                                             &margin_options,
                                             &judge_options,
                                             &project_options,
                                             &output_options,
                                             NULL};

typedef struct {
    const option *rows[MAX_OPTIONS];
    size_t count, own_count;
} option_table;

/* A sweep of a design or a trace takes what `rtl` or `check` takes, and writes what any sweep writes. */
static bool is_own(const option_group *group, const option *o, command_set command) {
    command_set single = command & SINGLE;
    if (!(command & SWEEP) || !single)
        return o->commands & command;
    return group == &output_options ? o->commands & SWEEP
                                    : o->commands & single || (o->commands & (SWEEP | SINGLE)) == SWEEP;
}

/* The command's own options come first, so that two commands can give one name two meanings. */
static option_table table_for(command_set command) {
    option_table table = {.count = 0};
    for (int own = 1; own >= 0; own--) {
        table.own_count = table.count;
        EACH_OPTION (o, group)
            if (is_own(*group, o, command) == own)
                table.rows[table.count++] = o;
    }
    return table;
}

static const char *dashes(const option *o) {
    return o->name[1] ? "--" : "-";
}

void write_options_help(command_set command, FILE *out) {
    option_table table = table_for(command);
    for (size_t i = 0; i < table.own_count; i++) {
        const option *o = table.rows[i];
        char usage[64];
        bool is_axis = o->list_in & command && o->list_in != EVERY_COMMAND;
        snprintf(usage, sizeof usage, "%s%s %s%s", dashes(o), o->name, o->value ? o->value : "",
                 is_axis ? ",..." : "");
        fprintf(out, "  %-28s %s\n", usage, o->help);
    }
}

static bool apply(settings *s, const option *o, const char *text, lcdsim_error *error) {
    if (o->read)
        return o->read(s, text, error) || LCDSIM_FAIL(error, "%s%s: %s", dashes(o), o->name, error->message);
    void *field = (char *)s + o->field;
    if (o->repeats == READS_EACH)
        WORDS_APPEND(field, text);
    else if (o->list_in)
        words_add_new(field, "%s", text);
    else if (o->value)
        *(const char **)field = text;
    else
        *(bool *)field = true;
    return true;
}

static bool apply_list(settings *s, const option *o, char *rest, lcdsim_error *error) {
    for (size_t count = 0; rest; count++) {
        const char *item = lcdsim_trim(strsep(&rest, ","));
        if (!*item || count == MAX_LIST_ITEMS)
            return LCDSIM_FAIL(error, "%s%s: expected 1 to %d items with commas between them", dashes(o),
                               o->name, MAX_LIST_ITEMS);
        if (!apply(s, o, item, error))
            return false;
    }
    return true;
}

static bool store(settings *s, const option *o, const char *value, char **text, lcdsim_error *error) {
    if (o->value && !*value)
        return LCDSIM_FAIL(error, "%s%s needs a value", dashes(o), o->name);
    given_add(&s->given, (given_option){.name = o->name, .value = value});
    if (o->repeats == READS_EACH)
        return apply(s, o, value, error);
    char *old = *text;
    if (old && o->repeats == REFUSES)
        return LCDSIM_FAIL(error, "%s%s is given twice", dashes(o), o->name);
    bool joins = old && (o->repeats == JOINS || o->list_in & s->command);
    if (old && !joins && o->value)
        lcdsim_print_line(stderr, "lcdsim: note: %s%s is given twice; '%s' counts, and '%s' does not",
                          dashes(o), o->name, value, old);
    if (asprintf(text, "%s%s%s", joins ? old : "", joins ? "," : "", value) < 0)
        *text = NULL;
    free(old);
    return *text || LCDSIM_FAIL(error, "out of memory");
}

static size_t row_named(const option_table *table, const char *name) {
    size_t row = 0;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every name asked for is in the table */
    while (strcmp(table->rows[row]->name, name) != 0)
        row++;
    return row;
}

typedef struct {
    struct option long_options[MAX_OPTIONS + 1];
    char letters[2 * MAX_OPTIONS + 3];
} option_syntax;

/* Starts getopt afresh. */
static option_syntax syntax_of(const option_table *table) {
    option_syntax syntax = {.letters = ":h"};
    struct option *next = syntax.long_options;
    char *letter = syntax.letters + strlen(syntax.letters);
    optind = 0;
    for (size_t row = 0; row < table->count; row++) {
        const option *o = table->rows[row];
        if (!o->name[1])
            letter = stpcpy(stpcpy(letter, o->name), ":");
        else if (row_named(table, o->name) == row)
            *next++ = (struct option){o->name, o->value ? required_argument : no_argument, NULL,
                                      FIRST_LONG + (int)row};
    }
    return syntax;
}

/* What a sweep's options mean depends on its operands, so those are found first. */
static command_set with_swept_command(int argc, char **argv) {
    option_table table = table_for(SWEEP);
    option_syntax syntax = syntax_of(&table);
    char **copy = memcpy(arena_take((size_t)(argc + 1) * sizeof *copy), argv, (size_t)argc * sizeof *copy);
    for (int code; (code = getopt_long(argc, copy, syntax.letters, syntax.long_options, NULL)) != -1;)
        if (code == ':' || code == '?')
            return SWEEP;
    return SWEEP | swept_command(copy + optind, (size_t)(argc - optind));
}

static bool gather(settings *s, const option_table *table, int argc, char **argv, lcdsim_error *error) {
    option_syntax syntax = syntax_of(table);
    for (int code; (code = getopt_long(argc, argv, syntax.letters, syntax.long_options, NULL)) != -1;) {
        if (code == ':')
            return LCDSIM_FAIL(error, "%s needs a value", argv[optind - 1]);
        if (code == '?' && optopt > 0 && optopt < FIRST_LONG)
            return LCDSIM_FAIL(error, "unknown option '-%c'; see `lcdsim %s --help`", optopt, argv[0]);
        if (code == '?')
            return LCDSIM_FAIL(error, "unknown option '%s'; see `lcdsim %s --help`", argv[optind - 1],
                               argv[0]);
        size_t row = code >= FIRST_LONG ? (size_t)(code - FIRST_LONG)
                                        : row_named(table, code == 'h' ? "help" : (char[]){(char)code, '\0'});
        const option *o = table->rows[row];
        if (row >= table->own_count && s->command & SWEEP && s->command != SWEEP)
            return LCDSIM_FAIL(error, "%s%s is not an option of a sweep of a %s", dashes(o), o->name,
                               s->command & RTL ? "design" : "trace");
        if (row >= table->own_count)
            return LCDSIM_FAIL(error, "%s%s is not an option of %s; see `lcdsim %s --help`", dashes(o),
                               o->name, argv[0], argv[0]);
        if (!store(s, o, o->value ? optarg : "", &s->texts[row], error))
            return false;
    }
    s->operands = argv + optind;
    s->operand_count = (size_t)(argc - optind);
    for (size_t i = 0; i < s->operand_count; i++)
        WORDS_APPEND(&s->files, s->operands[i]);
    s->help = s->texts[row_named(table, "help")];
    return true;
}

bool settings_read(settings *s, command_set command, int argc, char **argv, lcdsim_error *error) {
    command = command == SWEEP ? with_swept_command(argc, argv) : command;
    *s = (settings){.command = command};
    option_table table = table_for(command);
    for (const option_group *const *group = option_groups; *group; group++)
        if ((*group)->begin)
            (*group)->begin(s);
    bool read = gather(s, &table, argc, argv, error);
    s->save_job = s->texts[row_named(&table, "save-job")];
    if (command != SIGNOFF && (s->job = s->texts[row_named(&table, "job")]))
        return read;
    for (size_t row = 0; read && !s->help && row < table.count; row++)
        if (s->texts[row])
            read = table.rows[row]->list_in & command ? apply_list(s, table.rows[row], s->texts[row], error)
                                                      : apply(s, table.rows[row], s->texts[row], error);
    for (const option_group *const *group = option_groups; read && !s->help && *group; group++)
        read = !(*group)->finish || (*group)->finish(s, error);
    return read;
}

void settings_free(settings *s) {
    for (size_t row = 0; row < MAX_OPTIONS; row++)
        free(s->texts[row]);
    for (const option_group *const *group = option_groups; *group; group++)
        if ((*group)->release)
            (*group)->release(s);
}
