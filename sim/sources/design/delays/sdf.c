#include "sdf.h"

#include <lcdsim/text.h>

#include <ctype.h>
#include <string.h>

enum { MOST_VALUES = 12, SHOWN = 40, NANOSECOND_DIGITS = 3 };

typedef struct {
    const char *next, *end;
    int line;
    int scale; /* the power of ten that makes a value picoseconds */
    sdf_entry entry;
    sdf_sink sink;
    lcdsim_error *error;
} reader;

static void advance(reader *r, const char *to) {
    for (; r->next < to; r->next++)
        r->line += *r->next == '\n' || (*r->next == '\r' && r->next[1] != '\n');
}

/* Passes over blanks and comments, and returns the character after them. */
static char peek(reader *r) {
    for (;;) {
        const char *comment_end = strncmp(r->next, "/*", 2) == 0 ? strstr(r->next + 2, "*/") : NULL;
        if (comment_end)
            advance(r, comment_end + 2);
        else if (strncmp(r->next, "//", 2) == 0)
            advance(r, r->next + strcspn(r->next, "\r\n"));
        else if (isspace((unsigned char)*r->next))
            advance(r, r->next + 1);
        else
            return *r->next;
    }
}

static bool expected(reader *r, const char *what) {
    if (!peek(r))
        return LCDSIM_FAIL(r->error, "expected %s, but %s", what,
                           r->next == r->end ? "the file ends" : "found a 0 byte, so this is no SDF text");
    size_t length = strcspn(r->next, "\r\n");
    return LCDSIM_FAIL(r->error, "expected %s, not '%.*s'", what, length < SHOWN ? (int)length : SHOWN,
                       r->next);
}

static bool skip_if(reader *r, char wanted) {
    if (peek(r) != wanted)
        return false;
    r->next++;
    return true;
}

static bool close_list(reader *r) {
    return skip_if(r, ')') || expected(r, "')'");
}

/* A name, a keyword, or a string without its quotes. */
static sdf_text word(reader *r) {
    bool is_string = skip_if(r, '"');
    const char *start = r->next, *c = start;
    while (*c && (is_string ? *c != '"' && *c != '\n' : !isspace((unsigned char)*c) && !strchr("()\"", *c)))
        c += *c == '\\' && c[1] ? 2 : 1;
    advance(r, c + (is_string && *c == '"'));
    return (sdf_text){start, (int)(c - start)};
}

static bool is_among(sdf_text text, const char *words) {
    return lcdsim_is_among(text.text, (size_t)text.length, words, ' ');
}

/* Enters the next list if it starts with one of the keywords. */
static bool enter(reader *r, const char *keywords) {
    peek(r);
    const char *next = r->next;
    int line = r->line;
    if (skip_if(r, '(') && is_among(word(r), keywords))
        return true;
    r->next = next;
    r->line = line;
    return false;
}

static bool leave_list(reader *r) {
    for (size_t depth = 1; depth > 0;) {
        if (!peek(r))
            return expected(r, "')'");
        if (skip_if(r, '('))
            depth++;
        else if (skip_if(r, ')'))
            depth--;
        else
            word(r);
    }
    return true;
}

static bool read_name(reader *r, sdf_text *name, const char *what) {
    *name = word(r);
    return name->length > 0 || expected(r, what);
}

static bool read_number(reader *r, lcdsim_time *value) {
    *value = LCDSIM_NONE;
    if (peek(r) == ':' || peek(r) == ')')
        return true;
    const char *end = lcdsim_parse_decimal(r->next, r->scale, value);
    if (!end || memchr(r->next, ',', (size_t)(end - r->next)) || *value > SDF_LONGEST_DELAY ||
        *value < -SDF_LONGEST_DELAY)
        return expected(r, "a delay of at most 1 ms");
    advance(r, end);
    return true;
}

/* A corner that has no number takes the greatest that is given. Pulse limits may follow, and are not used. */
static bool read_value(reader *r, lcdsim_time values[DELAY_CORNERS]) {
    bool has_limits = skip_if(r, '(');
    if (!read_number(r, &values[DELAYS_MIN]))
        return false;
    values[DELAYS_TYP] = values[DELAYS_MAX] = LCDSIM_NONE;
    if (skip_if(r, ':') && !(read_number(r, &values[DELAYS_TYP]) && (skip_if(r, ':') || expected(r, "':'")) &&
                             read_number(r, &values[DELAYS_MAX])))
        return false;
    lcdsim_time given = LCDSIM_NONE;
    for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++)
        given = values[corner] != LCDSIM_NONE ? values[corner] : given;
    for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++)
        values[corner] = values[corner] != LCDSIM_NONE ? values[corner] : given;
    return close_list(r) && (!has_limits || leave_list(r));
}

static bool hand_over(reader *r, sdf_kind kind) {
    r->entry.kind = kind;
    r->entry.line = r->line;
    return r->sink.take(r->sink.context, &r->entry, r->error);
}

size_t place_of_transition(size_t count, size_t transition) {
    static const unsigned char places[][TRANSITIONS] = {{0, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 1, 1},
                                                        {0, 1, 2, 0, 2, 1}, {0, 1, 2, 3, 2, 1},
                                                        {0, 1, 2, 3, 4, 1}, {0, 1, 2, 3, 4, 5}};
    return places[(count < TRANSITIONS ? count : TRANSITIONS) - 1][transition];
}

/* Reads to the end of the entry. */
static bool read_delay(reader *r, sdf_kind kind) {
    lcdsim_time values[MOST_VALUES][DELAY_CORNERS];
    size_t count = 0;
    for (; count < MOST_VALUES && skip_if(r, '('); count++)
        if (!read_value(r, values[count]))
            return false;
    if (count == 0)
        return expected(r, "a delay in brackets");
    for (size_t i = 0; i < TRANSITIONS; i++) {
        const lcdsim_time *value = values[place_of_transition(count, i)];
        r->entry.gaps |= (unsigned)(*value == LCDSIM_NONE) << i;
        for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++)
            r->entry.delay.at[corner][i] = *value == LCDSIM_NONE ? 0 : value[corner];
    }
    return close_list(r) && hand_over(r, kind);
}

static sdf_edge enter_edge(reader *r) {
    return enter(r, "posedge 01 z1 0z")   ? SDF_RISING
           : enter(r, "negedge 10 z0 1z") ? SDF_FALLING
                                          : SDF_ANY_EDGE;
}

static bool read_path(reader *r) {
    sdf_entry *entry = &r->entry;
    entry->edge = enter_edge(r);
    if (!read_name(r, &entry->from, "an input pin") || (entry->edge && !close_list(r)) ||
        !read_name(r, &entry->to, "an output pin"))
        return false;
    while (enter(r, "RETAIN"))
        if (!leave_list(r))
            return false;
    return read_delay(r, SDF_IOPATH);
}

/* The condition is an expression of Verilog's, which may follow a name in quotes. */
static bool read_conditional_path(reader *r) {
    if (peek(r) == '"')
        word(r);
    const char *start = r->next, *end = start;
    int depth = 0;
    for (; !enter(r, "IOPATH"); end = ++r->next) {
        char c = peek(r);
        depth += (c == '(') - (c == ')');
        if (depth < 0 || !c || !(isalnum((unsigned char)c) || strchr("_$'!~&|^=()[]", c)))
            return expected(r, "a condition and an IOPATH");
    }
    r->entry.condition = (sdf_text){start, (int)(end - start)};
    return (depth == 0 || expected(r, "')' in the condition")) && read_path(r) && close_list(r);
}

static bool read_definition(reader *r, bool is_increment) {
    sdf_entry *entry = &r->entry;
    *entry =
        (sdf_entry){.cell_type = entry->cell_type, .instance = entry->instance, .is_increment = is_increment};
    if (enter(r, "IOPATH"))
        return read_path(r);
    if (enter(r, "COND CONDELSE"))
        return read_conditional_path(r);
    if (enter(r, "INTERCONNECT"))
        return read_name(r, &entry->from, "a pin") && read_name(r, &entry->to, "a second pin") &&
               read_delay(r, SDF_WIRE);
    if (enter(r, "PORT"))
        return read_name(r, &entry->to, "a pin") && read_delay(r, SDF_WIRE);
    if (enter(r, "DEVICE")) {
        entry->to = word(r);
        return read_delay(r, SDF_DEVICE);
    }
    if (enter(r, "NETDELAY"))
        return hand_over(r, SDF_UNSUPPORTED) && leave_list(r);
    return expected(r, "IOPATH, COND, INTERCONNECT, PORT or DEVICE");
}

/* PATHPULSE is passed over, as no pulse is filtered. */
static bool read_delays(reader *r) {
    while (!skip_if(r, ')')) {
        if (enter(r, "PATHPULSE PATHPULSEPERCENT GLOBALPATHPULSE")) {
            if (!leave_list(r))
                return false;
            continue;
        }
        bool is_increment = enter(r, "INCREMENT");
        if (!is_increment && !enter(r, "ABSOLUTE"))
            return expected(r, "ABSOLUTE, INCREMENT or ')'");
        while (!skip_if(r, ')'))
            if (!read_definition(r, is_increment))
                return false;
    }
    return true;
}

/* After a condition, which is passed over, the pin comes last. */
static bool read_event(reader *r, sdf_text *pin, sdf_edge *edge) {
    bool has_condition = enter(r, "COND"), read;
    do {
        *edge = enter_edge(r);
        read = has_condition && !*edge && skip_if(r, '(')
                   ? leave_list(r)
                   : read_name(r, pin, "a pin") && (!*edge || close_list(r));
    } while (read && has_condition && !skip_if(r, ')'));
    return read;
}

static void reverse_check(sdf_entry *entry) {
    sdf_entry was = *entry;
    entry->from = was.to;
    entry->edge = was.to_edge;
    entry->to = was.from;
    entry->to_edge = was.edge;
}

static bool read_check(reader *r) {
    sdf_entry *entry = &r->entry;
    *entry = (sdf_entry){.cell_type = entry->cell_type, .instance = entry->instance};
    if (!skip_if(r, '('))
        return expected(r, "a timing check or ')'");
    sdf_text kind = word(r);
    if (!is_among(kind, "SETUP HOLD SETUPHOLD RECOVERY REMOVAL RECREM WIDTH PERIOD"))
        return hand_over(r, SDF_UNSUPPORTED) && leave_list(r);
    if (!read_event(r, &entry->from, &entry->edge))
        return false;
    entry->to = entry->from;
    entry->to_edge = is_among(kind, "WIDTH") ? opposite_edge(entry->edge) : entry->edge;
    if (!is_among(kind, "WIDTH PERIOD") && !read_event(r, &entry->to, &entry->to_edge))
        return false;
    for (int limit = 0; limit <= is_among(kind, "SETUPHOLD RECREM"); limit++) {
        lcdsim_time values[DELAY_CORNERS];
        if (limit > 0 || is_among(kind, "HOLD REMOVAL"))
            reverse_check(entry);
        if (!(skip_if(r, '(') || expected(r, "a limit in brackets")) || !read_value(r, values))
            return false;
        for (delay_corner corner = DELAYS_MIN; corner < DELAY_CORNERS; corner++)
            *entry->delay.at[corner] = values[corner] > 0 ? values[corner] : 0;
        if (!hand_over(r, SDF_TIMING_CHECK))
            return false;
    }
    return leave_list(r);
}

static bool read_checks(reader *r) {
    while (!skip_if(r, ')'))
        if (!read_check(r))
            return false;
    return true;
}

static bool read_cell(reader *r) {
    sdf_entry *entry = &r->entry;
    *entry = (sdf_entry){0};
    if (!enter(r, "CELLTYPE"))
        return expected(r, "CELLTYPE");
    if (!read_name(r, &entry->cell_type, "the cell's type") || !close_list(r))
        return false;
    if (!enter(r, "INSTANCE"))
        return expected(r, "INSTANCE");
    entry->instance = word(r);
    bool read = close_list(r) && hand_over(r, SDF_CELL);
    while (read && !skip_if(r, ')'))
        read = enter(r, "DELAY")         ? read_delays(r)
               : enter(r, "TIMINGCHECK") ? read_checks(r)
               : enter(r, "LABEL")       ? hand_over(r, SDF_UNSUPPORTED) && leave_list(r)
               : enter(r, "TIMINGENV")   ? leave_list(r)
                                         : expected(r, "DELAY, TIMINGCHECK or ')'");
    return read;
}

static bool read_timescale(reader *r) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    int64_t number = 0;
    const char *end = peek(r) ? lcdsim_parse_decimal(r->next, 1, &number) : NULL;
    if (number != 10 && number != 100 && number != 1000)
        end = NULL;
    advance(r, end ? end : r->next);
    sdf_text unit = end ? word(r) : (sdf_text){"", 0};
    for (int i = 0; i < (int)(sizeof units / sizeof *units); i++) {
        if (is_among(unit, units[i])) {
            r->scale = NANOSECOND_DIGITS * (i - 1) + (number > 10) + (number > 100);
            return close_list(r);
        }
    }
    return LCDSIM_FAIL(r->error, "the TIMESCALE is not 1, 10 or 100 with a unit such as ps");
}

static bool read_file(reader *r) {
    if (!enter(r, "DELAYFILE"))
        return expected(r, "(DELAYFILE, with which an SDF file starts");
    bool read = true, has_cells = false;
    while (read && !skip_if(r, ')')) {
        bool is_cell = enter(r, "CELL");
        has_cells |= is_cell;
        read = is_cell                               ? read_cell(r)
               : !has_cells && enter(r, "TIMESCALE") ? read_timescale(r)
               : enter(r, "SDFVERSION DESIGN DATE VENDOR PROGRAM VERSION DIVIDER VOLTAGE PROCESS TEMPERATURE")
                   ? leave_list(r)
                   : expected(r, "CELL or ')'");
    }
    return read && ((!peek(r) && r->next == r->end) || expected(r, "the end of the file")) &&
           (has_cells || LCDSIM_FAIL(r->error, "the file has no CELL, and so no delay"));
}

bool sdf_read(const char *path, const char *text, size_t size, sdf_sink sink, lcdsim_error *error) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    size_t mark = strncmp(text, byte_order_mark, strlen(byte_order_mark)) == 0 ? strlen(byte_order_mark) : 0;
    reader r = {text + mark, text + size, 1, NANOSECOND_DIGITS, .sink = sink, .error = error};
    return read_file(&r) || LCDSIM_FAIL(error, "%s:%d: %s", path, r.line, error->message);
}
