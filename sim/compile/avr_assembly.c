#include "avr_assembly.h"

#include "texts.h"
#include "tokens.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    char code[4096]; /* in lower case, with no blanks, and a ';' after each line */
    size_t length;
    bool in_comment; /* to an AVR's assembler a semicolon starts one, and a dollar sign parts statements */
    const char *count, *count_end; /* the expression of its last operand */
    const char *end;
} statement;

static void add_literal(statement *s, const token *literal) {
    for (const char *c = literal->text + 1; c < literal->text + literal->length - 1; c++) {
        char next = (char)tolower((unsigned char)*c);
        if (next == '\\')
            next = *++c == 'n' ? '\n' : ' ';
        s->in_comment = next == ';' || (s->in_comment && next != '\n');
        if (s->in_comment)
            continue;
        if (next == '\n' || next == '$')
            next = ';';
        bool repeats = next == ';' && (s->length == 0 || s->code[s->length - 1] == ';');
        if (!isspace((unsigned char)next) && !repeats && s->length + 2 < sizeof s->code)
            s->code[s->length++] = next;
    }
}

/* `t` is the keyword. */
static bool read_statement(token t, statement *s) {
    *s = (statement){0};
    while (token_next(&t) && token_is_name(&t)) {
    }
    if (!token_is(&t, "("))
        return false;
    while (token_next(&t) && *t.text == '"')
        add_literal(s, &t);
    if (s->length > 0 && s->code[s->length - 1] != ';')
        s->code[s->length++] = ';';
    for (int depth = 1; *t.text; token_next(&t)) {
        if (token_is(&t, "(") && depth++ == 1)
            s->count = t.text;
        if (token_is(&t, ")") && --depth == 1)
            s->count_end = t.text + 1;
        if (depth == 0) {
            s->end = t.text + 1;
            return s->length > 0 && s->length + 2 < sizeof s->code;
        }
    }
    return false;
}

/* 0 unless it does nothing but take time. */
static unsigned straight_cycles(const char *code) {
    static const struct {
        const char *text;
        unsigned cycles;
    } steps[] = {{"nop;", 1}, {"rjmp.+0;", 2}, {"rjmp.;", 2}, {"rjmp1f;1:", 2}, {";", 0}};
    enum { STEP_COUNT = sizeof steps / sizeof *steps };
    unsigned cycles = 0;
    while (*code) {
        size_t i = 0;
        while (i < STEP_COUNT && !starts_with(code, steps[i].text))
            i++;
        if (i == STEP_COUNT)
            return 0;
        cycles += steps[i].cycles;
        code += strlen(steps[i].text);
    }
    return cycles;
}

static const char *loop_call(const statement *s) {
    if (s->count && strcmp(s->code, "1:dec%0;brne1b;") == 0)
        return "lcdsim_avr_loop_1";
    return s->count && strcmp(s->code, "1:sbiw%0,1;brne1b;") == 0 ? "lcdsim_avr_loop_2" : NULL;
}

/* Only the line breaks and the preprocessor's markers. */
static void write_lines(const char *from, const char *to, FILE *out) {
    for (; (from = memchr(from, '\n', (size_t)(to - from))); from++)
        if (from[1] == '#')
            fprintf(out, "\n%.*s", (int)strcspn(from + 1, "\n"), from + 1);
        else
            fputc('\n', out);
}

bool avr_assembly_write(const char *preprocessed, FILE *out) {
    const char *written = preprocessed;
    statement s;
    for (token t = {preprocessed, 0, NULL}; token_next(&t);) {
        bool is_keyword = token_is(&t, "asm") || token_is(&t, "__asm") || token_is(&t, "__asm__");
        if (!is_keyword || t.text < written || !read_statement(t, &s) ||
            (!loop_call(&s) && !straight_cycles(s.code)))
            continue;
        fwrite(written, 1, (size_t)(t.text - written), out);
        written = t.text;
        if (loop_call(&s)) {
            fputs(loop_call(&s), out);
            write_lines(written, s.count, out);
            fwrite(s.count, 1, (size_t)(s.count_end - s.count), out);
            written = s.count_end;
        } else {
            fprintf(out, "lcdsim_avr_cycles(%u)", straight_cycles(s.code));
        }
        write_lines(written, s.end, out);
        written = s.end;
    }
    return fputs(written, out) >= 0;
}
