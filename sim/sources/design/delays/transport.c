#include "transport.h"

#include "hdl_tokens.h"
#include "texts.h"
#include "words.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A delay is a node of its own, and the gate before it has the same label with "/d":
 *
 *   L_1/d .functor BUF 1 [5 5], v_2, C4<0>, C4<0>, C4<0>;
 *   L_1 .delay 1 (4000,4000,4000) L_1/d;
 *
 * A thread takes its place. It waits for the gate to settle, and hands each change to the rig. */
#define VVP_DELAY                                                                                            \
    "%1$s/in .net \"lcdsim$in\", %3$u 0, %1$s/d;\n"                                                          \
    "%1$s/out .var \"lcdsim$out\", %3$u 0;\n"                                                                \
    "%1$s .functor BUFZ %2$u%4$s, %1$s/out, C4<0>, C4<0>, C4<0>;\n"                                          \
    "%1$s/moves .event %5$s, %1$s/in;\n"                                                                     \
    "%1$s/thread ;\n"                                                                                        \
    "    %%delay 0, 0;\n"                                                                                    \
    "    %%vpi_call 0 0 \"$lcdsim_delay\", %1$s/in, %1$s/out, \"%6$s\" {0 0 0};\n"                           \
    "    %%wait %1$s/moves;\n"                                                                               \
    "    %%jmp %1$s/thread;\n"                                                                               \
    "    .thread %1$s/thread;"

const char *vvp_with_transport(const char *program, transport_count *count) {
    /* From Icarus 12 on, "edge" is SystemVerilog's, which sees only the lowest bit. */
    bool is_old = strstr(program, ":ivl_version \"10.") || strstr(program, ":ivl_version \"11.");
    const char *edge = is_old ? "edge" : "anyedge", *scope = NULL, *gate = "";
    word_list lines = {0}, threads = {0};
    *count = (transport_count){0};
    for (char *rest = text_copy(program), *line; (line = strsep(&rest, "\n")); gate = line) {
        char label[64], delays[80] = "";
        unsigned width = 0;
        if (!scope && *line == 'S')
            scope = text_format("    .scope %s;", text_before(line, " "));
        if (threads.count && starts_with(line, ":file_names"))
            WORDS_APPEND(&lines, scope, words_join(&threads, "\n"));
        /* The width of a real number is 0. */
        /* NOLINTNEXTLINE(cert-err34-c): Icarus wrote the number */
        if (*line != 'L' || sscanf(line, "%63s .delay %u (%79[0-9,])", label, &width, delays) < 2 ||
            width == 0 || strcmp(delays, "0,0,0") == 0) {
            WORDS_APPEND(&lines, line);
            continue;
        }
        gate = starts_with(gate, text_format("%s/d .functor ", label)) ? gate : "";
        /* A variable has no delay to read here, and a switch passes on a strength that is not its own. */
        if (!*delays || strstr(gate, "MOS ")) {
            count->kept++;
            WORDS_APPEND(&lines, line);
            continue;
        }
        const char *strength = strstr(gate, " [");
        words_add(&threads, VVP_DELAY, label, width, width - 1, strength ? text_before(strength, ",") : "",
                  edge, delays);
        count->made++;
    }
    return words_join(&lines, "\n");
}

typedef struct {
    const hdl_token *target, *arrow; /* `arrow` is NULL if the statement assigns no signal */
    const char *delays;              /* the text from its first `after` on, or an empty one */
} assignment;

/* The statement that ends at the first ';' from `t` on. What leads into it, such as `if a <= b then`, is
 * passed over. */
static assignment assignment_at(const hdl_token *t) {
    assignment found = {t, NULL, ""};
    const hdl_token *end = find_outside_brackets(t, ";");
    for (; t < end; t = *t->text == '(' ? find_outside_brackets(t + 1, ")") + 1 : t + 1) {
        bool is_choice = starts_with(t->text, "=>");
        if (is_choice || is_one_of(t, "then begin loop generate select") ||
            (!found.arrow && is_one_of(t, "else :")))
            found = (assignment){t + 1 + is_choice, NULL, ""};
        else if (!found.arrow && starts_with(t->text, "<="))
            found.arrow = t;
        else if (found.arrow && !*found.delays && is_one_of(t, "after"))
            found.delays = joined_tokens(t, end);
    }
    return found;
}

/* As v(0) and v(1) are, or r.a and r.b. */
static bool are_apart(const assignment *a, const assignment *b) {
    const hdl_token *x = a->target + 2, *y = b->target + 2;
    bool are_fields = *x[-1].text == '.' && *y[-1].text == '.';
    bool are_bits = isdigit((unsigned char)*x->text) && isdigit((unsigned char)*y->text) &&
                    *x[1].text == ')' && *y[1].text == ')' && x < a->arrow && y < b->arrow;
    return (are_fields || are_bits) && strcasecmp(joined_tokens(x, x + 1), joined_tokens(y, y + 1)) != 0;
}

/* A process often assigns a default and then another value. If their delays differ, only the swallowing keeps
 * the default from showing. This gives the delays of such a default, or NULL. */
static const char *overridden_by(const assignment *later) {
    int depth = 0;
    bool is_other_branch = false;
    for (const hdl_token *t = later->target - 1; !is_one_of(t + 1, "begin process"); t--) {
        if (is_one_of(t, "if case"))
            depth += is_one_of(t - 1, "end") ? 1 : -1;
        if (depth < 0)
            depth = is_other_branch = 0;
        is_other_branch |= depth == 0 && is_one_of(t, "else elsif when") && is_one_of(t - 1, "; then is");
        if (is_other_branch || t->length != later->target->length ||
            strncasecmp(t->text, later->target->text, (size_t)t->length) != 0 ||
            !is_one_of(t - 1, "; : > then else begin loop"))
            continue;
        assignment earlier = assignment_at(t);
        if (earlier.target == t && earlier.arrow && !are_apart(&earlier, later) &&
            strcasecmp(earlier.delays, later->delays) != 0)
            return earlier.delays;
    }
    return NULL;
}

const char *vhdl_with_transport(const char *text, transport_count *count) {
    word_list pieces = {0};
    bool is_in_process = false, is_clocked = false;
    const hdl_token *first = read_hdl_tokens(text, true), *start = first;
    for (const hdl_token *t = first; t->length > 0; t++) {
        if (t > first && is_one_of(t, "process")) {
            is_in_process = !is_one_of(t - 1, "end") && *t[1].text != ';';
            is_clocked = false;
        }
        is_clocked |= is_one_of(t, "rising_edge falling_edge event until");
        start = *t->text == ';' ? t + 1 : start;
        assignment a = is_one_of(t, "after") ? assignment_at(start) : (assignment){0};
        if (!a.arrow || a.arrow->text < text)
            continue;
        t = find_outside_brackets(t, ";") - 1;
        /* With `reject` the design states a filter of its own. */
        const hdl_token *value = a.arrow + 2 + is_one_of(a.arrow + 2, "guarded");
        if (is_one_of(value, "transport reject"))
            continue;
        const char *default_delays = is_in_process ? overridden_by(&a) : NULL;
        count->kept += default_delays && *default_delays && !is_clocked;
        if (default_delays)
            continue;
        words_add(&pieces, "%.*s transport ", (int)(value->text - text), text);
        text = value->text + (is_one_of(value, "inertial") ? value->length : 0);
        count->made++;
    }
    return pieces.count ? text_format("%s%s", words_join(&pieces, ""), text) : text;
}
