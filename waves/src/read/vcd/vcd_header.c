/* The declarations of a VCD file. */
#include "vcd.h"

#include <lcdsim/text.h>

#include <stdio.h>
#include <stdlib.h>

/* Room for a $var with the longest name; more than that of a comment is not kept. */
enum { SECTION_SIZE = WAVES_MAX_NAME + VCD_MAX_ID + 128 };
#define FEMTOSECONDS_IN_NS INT64_C(1000000)

typedef struct {
    char text[SECTION_SIZE]; /* the words, with one space between them */
    bool overflowed;
} section;

/* An empty token means the end of the file. It lasts until the next call. */
static bool next_token(reader *r, token *word) {
    input *in = &r->in;
    for (;;) {
        for (; in->next < in->end && is_space(*in->next); in->next++)
            r->line += *in->next == '\n';
        char *end = in->next;
        while (end < in->end && !is_space(*end))
            end++;
        if (end < in->end || in->at_end) {
            *word = (token){in->next, (size_t)(end - in->next)};
            in->next = end;
            return !memchr(word->text, '\0', word->length) || READER_FAIL(r, "a NUL byte in the header");
        }
        if (input_is_full(in))
            return READER_FAIL(r, "a word is longer than the limit of %d bytes", WAVES_MAX_TOKEN);
        if (!input_fill(in, r->error))
            return false;
    }
}

/* Up to $end. An id code can be any text, so the word at `code_index` never ends it. */
static bool read_section(reader *r, section *body, size_t code_index) {
    size_t length = 0;
    body->overflowed = false;
    for (size_t index = 0;; index++) {
        token word;
        if (!next_token(r, &word))
            return false;
        if (word.length == 0)
            return READER_FAIL(r, "the header is cut off: $end is missing");
        if (index != code_index && token_is(word, "$end"))
            break;
        body->overflowed |= length + word.length + 1 >= sizeof body->text;
        if (body->overflowed)
            continue;
        memcpy(body->text + length, word.text, word.length);
        length += word.length;
        body->text[length++] = ' ';
    }
    body->text[length ? length - 1 : 0] = '\0';
    return true;
}

static token take_word(const char **text) {
    token word = {*text, strcspn(*text, " ")};
    *text += word.length + (word.text[word.length] == ' ');
    return word;
}

static bool declare_variable(reader *r, const char *text) {
    vcd_state *vcd = r->state;
    token type = take_word(&text), size = take_word(&text), code = take_word(&text);
    char *rest, port[SECTION_SIZE];
    unsigned long width = strtoul(size.text, &rest, 10);
    bool has_width = is_digit(size.text[0]) && *rest == ' ';
    /* An extended VCD gives a port's range in place of its width. */
    int32_t left, right;
    if (*text && size.text[0] == '[') {
        snprintf(port, sizeof port, "%s%.*s", text, (int)size.length, size.text);
        text = port;
        has_width = waves_split_range(port, &left, &right);
        width = has_width ? (unsigned long)llabs((long long)left - right) + 1 : 0;
    }
    if (!*text || !has_width)
        return READER_FAIL(r, "expected '$var TYPE WIDTH CODE NAME $end'");
    if (code.length > VCD_MAX_ID)
        return READER_FAIL(r, "an id code is longer than the limit of %d bytes", VCD_MAX_ID);
    uint32_t net = vcd_ids_add(&vcd->ids, code);
    if (net == VCD_NO_NET)
        return READER_FAIL(r, "out of memory");
    bool is_real = token_is(type, "real") || token_is(type, "realtime") || token_is(type, "shortreal") ||
                   token_is(type, "real_parameter");
    waves_kind kind = is_real ? WAVES_REAL : token_is(type, "string") ? WAVES_STRING : WAVES_LOGIC;
    return reader_add_signal(r, text, width > UINT32_MAX ? UINT32_MAX : (uint32_t)width, kind, net);
}

static bool declare_timescale(reader *r, const char *text) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    vcd_state *vcd = r->state;
    int64_t number;
    const char *unit = lcdsim_parse_decimal(text, 0, &number);
    for (int i = 0; unit && i < 6; i++)
        if (strcasecmp(unit + (*unit == ' '), units[i]) == 0 &&
            lcdsim_parse_decimal(text, 3 * i, &vcd->femtoseconds) && vcd->femtoseconds > 0)
            return true;
    return READER_FAIL(r, "'%.40s' is not a timescale such as '1 ns'", text);
}

/* sigrok writes "Acquisition with 6/8 channels at 200 kHz". */
static void look_for_sample_rate(reader *r, const char *comment) {
    const char *rate = strcasestr(comment, " channels at ");
    if (rate && strncasecmp(comment, "Acquisition with ", strlen("Acquisition with ")) == 0)
        reader_set_sample_rate(r, parse_sample_rate(rate + strlen(" channels at ")));
}

typedef enum { VAR, SCOPE, UPSCOPE, TIMESCALE, TIMEZERO, COMMENT, VERSION, ENDDEFINITIONS, OTHER } keyword;

static keyword keyword_of(token word) {
    static const char *const names[OTHER] = {"$var",      "$scope",   "$upscope", "$timescale",
                                             "$timezero", "$comment", "$version", "$enddefinitions"};
    keyword found = VAR;
    while (found < OTHER && !token_is(word, names[found]))
        found++;
    return found;
}

static bool declare(reader *r, keyword kind, const section *body) {
    vcd_state *vcd = r->state;
    const char *text = body->text;
    if (body->overflowed && (kind == VAR || kind == SCOPE))
        return READER_FAIL(r, "a name is longer than the limit of %d bytes", WAVES_MAX_NAME);
    switch (kind) {
    case VAR:
        return declare_variable(r, text);
    case SCOPE:
        take_word(&text);
        return reader_enter_scope(r, text);
    case UPSCOPE:
        reader_leave_scope(r);
        return true;
    case TIMESCALE:
        return declare_timescale(r, text);
    case TIMEZERO:
        return lcdsim_parse_decimal(text, 0, &vcd->zero) || READER_FAIL(r, "'%.40s' is not a time", text);
    case COMMENT:
        look_for_sample_rate(r, text);
        return true;
    case VERSION:
        r->trace.is_capture |= strcasestr(text, "libsigrok") != NULL;
        r->analyser.by_quartus |= strcasestr(text, "QUARTUS_VCD_EXPORT") != NULL;
        return true;
    default:
        return true;
    }
}

static void settle_timescale(reader *r) {
    vcd_state *vcd = r->state;
    if (!vcd->femtoseconds) {
        r->takes_timescale = true;
        r->trace.timescale_is_assumed = !r->options.timescale;
        vcd->femtoseconds = r->options.timescale ? r->options.timescale * 1000 : FEMTOSECONDS_IN_NS;
    }
    /* A capture that hides its rate is at least no finer than its timescale. */
    if (r->trace.is_capture && !r->trace.sample_rate) {
        int64_t rate = LCDSIM_S * 1000 / vcd->femtoseconds;
        reader_set_sample_rate(r, rate ? rate : 1);
        r->trace.rate_is_estimated = true;
    }
}

static bool read_header(reader *r) {
    section body;
    for (bool begun = false;;) {
        token word;
        if (!next_token(r, &word))
            return false;
        if (word.length == 0)
            return READER_FAIL(r, "the header is cut off: $enddefinitions is missing");
        /* Migen goes straight on to the values. */
        if (r->trace.signal_count > 0 && (token_is(word, "$dumpvars") || token_is(word, "#0"))) {
            r->in.next -= word.length;
            break;
        }
        if (word.text[0] != '$' && begun)
            return READER_FAIL(r, "expected a declaration or $enddefinitions, not '%.*s'", TOKEN_ARGS(word));
        /* Some tools print a title before the first keyword. */
        if (word.text[0] != '$' || token_is(word, "$end"))
            continue;
        begun = true;
        keyword kind = keyword_of(word);
        if (!read_section(r, &body, kind == VAR ? 2 : SIZE_MAX) || !declare(r, kind, &body))
            return false;
        if (kind == ENDDEFINITIONS)
            break;
    }
    settle_timescale(r);
    return analyser_recognise(r, ((vcd_state *)r->state)->femtoseconds);
}

/* A keyword at the start of one of the first lines. */
static bool recognises(const char *bytes, size_t size) {
    enum { TITLE_LINES = 20 };
    const char *end = bytes + size;
    for (int line = 0; bytes && line < TITLE_LINES; line++) {
        while (bytes < end && is_space(*bytes))
            bytes++;
        token word = {bytes, 0};
        while (bytes + word.length < end && !is_space(bytes[word.length]))
            word.length++;
        if (keyword_of(word) != OTHER || token_is(word, "$date") ||
            (line == 0 && word.length > 0 && *bytes == '$'))
            return true;
        bytes = memchr(bytes, '\n', (size_t)(end - bytes));
    }
    return false;
}

static void release(reader *r) {
    vcd_state *vcd = r->state;
    vcd_ids_free(&vcd->ids);
    free(vcd->saved_value);
}

const trace_format vcd_format = {"VCD",  true, sizeof(vcd_state), recognises, read_header, vcd_read_changes,
                                 release};
