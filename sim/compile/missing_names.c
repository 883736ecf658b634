#include "missing_names.h"

#include "texts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { NOTHING, HEADER, UNDECLARED, MEMBER, UNDEFINED, ASSEMBLY } missing_kind;

typedef struct {
    missing_kind kind;
    char line[1024], name[256];
} missing_name;

/* The errors of GCC and its linker, in the C locale. The name stands between `before` and `after`. */
static const struct {
    missing_kind kind;
    const char *before, *after;
} phrases[] = {{HEADER, "fatal error: ", ": No such file"},
               {UNDECLARED, "error: implicit declaration of function '", "'"},
               {UNDECLARED, "error: unknown type name '", "'"},
               {UNDECLARED, "error: '", "' undeclared"},
               {UNDECLARED, "error: '", "' was not declared"},
               {UNDECLARED, "error: '", "' does not name a type"},
               {UNDECLARED, "error: '", "' has not been declared"},
               {MEMBER, "has no member named '", "'"},
               {UNDEFINED, "undefined reference to `", "'"},
               {ASSEMBLY, "error: impossible constraint in '", "'"},
               {ASSEMBLY, "Error: unrecognized opcode `", "'"}};

/* Copies a line, and returns the next. */
static const char *take_line(const char *text, char *line, size_t size) {
    size_t length = strcspn(text, "\n");
    snprintf(line, size, "%.*s", (int)length, text);
    return text + length + (text[length] == '\n');
}

/* Of the "file:line" that it starts with. */
static int place_length(const char *line) {
    for (const char *colon = line; (colon = strchr(colon, ':')); colon++) {
        size_t digits = strspn(colon + 1, "0123456789");
        if (digits > 0 && colon[1 + digits] == ':')
            return (int)(colon + 1 + digits - line);
    }
    return 0;
}

static bool next_missing_name(const char **messages, missing_name *found) {
    while (**messages) {
        *messages = take_line(*messages, found->line, sizeof found->line);
        /* A line that starts with a space quotes the source. */
        for (size_t i = 0; found->line[0] != ' ' && i < sizeof phrases / sizeof *phrases; i++) {
            const char *name = strstr(found->line, phrases[i].before), *end;
            if (!name || !(end = strstr(name += strlen(phrases[i].before), phrases[i].after)))
                continue;
            found->kind = phrases[i].kind;
            snprintf(found->name, sizeof found->name, "%.*s", (int)(end - name), name);
            return true;
        }
    }
    return false;
}

bool find_stand_ins(const char *messages, const platform *p, stand_ins *known) {
    bool any = false;
    for (missing_name found; next_missing_name(&messages, &found);) {
        if (found.kind == UNDECLARED)
            any |= stand_ins_add(known, p, found.name);
        if (found.kind == MEMBER && strstr(found.line, "lcdsim_setup"))
            any |= stand_ins_add_member(known, found.name);
    }
    return any;
}

bool linker_missed_name(const char *messages) {
    missing_name found = {.kind = NOTHING};
    return next_missing_name(&messages, &found) && found.kind == UNDEFINED;
}

static void explain_header(const char *header, lcdsim_error *error) {
    const char *owner = platform_with_header(header);
    if (owner)
        lcdsim_set_error(error, "%s is missing; name its folder with -I, or use --platform %s, which has one",
                         header, owner);
    else if (!strchr(header, '.'))
        lcdsim_set_error(
            error, "<%s> is missing; of the C++ library there are only <new>, <string> and the C headers",
            header);
    else
        lcdsim_set_error(
            error, "%s is missing; name its folder with -I, or write one with what the firmware uses of it",
            header);
}

static void explain(const missing_name *found, const char *platform_name, lcdsim_error *error) {
    const char *name = found->name, *option = platform_name ? "--platform " : "lcdsim's own board";
    platform_name = platform_name ? platform_name : "";
    switch (found->kind) {
    case HEADER:
        explain_header(name, error);
        break;
    case UNDECLARED:
        lcdsim_set_error(
            error,
            "'%s' is missing: neither the firmware nor %s%s has it; to supply it, define it in a "
            "header and add --cflags '-include FILE.h'",
            name, option, platform_name);
        break;
    case UNDEFINED:
        lcdsim_set_error(
            error,
            "'%s' is missing: neither the firmware nor %s%s defines it; to supply it, add a file "
            "that does to the command",
            name, option, platform_name);
        break;
    case ASSEMBLY:
        lcdsim_set_error(error,
                         "this assembly is not RV32I, and the target's own instructions are not simulated; "
                         "put C or a call of a delay in its place");
        break;
    case MEMBER:
        lcdsim_set_error(error, "the structure has no member '%s'", name);
        break;
    case NOTHING:
        break;
    }
}

void explain_missing_name(const char *messages, const char *platform_name, const char *name,
                          lcdsim_error *error) {
    static const char failed[] = "the firmware did not compile";
    missing_name cause = {.kind = NOTHING};
    /* The first error, unless a header is missing, as that is the likely cause of all else. */
    for (missing_name found; cause.kind != HEADER && next_missing_name(&messages, &found);)
        if (cause.kind == NOTHING || found.kind == HEADER)
            cause = found;
    /* With no platform to lack it, an unknown name that is no call is just a slip. */
    bool is_slip = !platform_name && cause.kind == UNDECLARED && !strstr(cause.line, "implicit declaration");
    if (cause.kind == NOTHING || is_slip) {
        lcdsim_set_error(error, "%s: %s; the compiler's messages are above", name, failed);
        return;
    }
    explain(&cause, platform_name, error);
    const char *linker = strstr(cause.line, "ld: "), *place = cause.line;
    if (linker && cause.kind == UNDEFINED)
        place = linker + strlen("ld: ");
    int length = starts_with(place, LCDSIM_DATA_STAND_IN) ? 0 : place_length(place);
    lcdsim_set_error(error, "%.*s: %s: %s", length ? length : (int)strlen(name), length ? place : name,
                     failed, error->message);
}
