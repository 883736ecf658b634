#include "script.h"

#include <ctype.h>

enum { WORD_SIZE = 64 };

static bool next_word(const char **words, char word[WORD_SIZE]) {
    int length = 0;
    if (sscanf(*words, "%63s%n", word, &length) != 1)
        return false;
    *words += length;
    for (char *c = word; (*word == '\'' || *word == '~') && *c; c++)
        if (*c == '_')
            *c = ' ';
    return true;
}

static unsigned nibble_of(char digit) {
    if (digit == 'x' || digit == 'z')
        return digit == 'x' ? DB_X(0xFu) : DB_Z(0xFu);
    CHECK(isxdigit((unsigned char)digit));
    return (unsigned)strtoul((char[]){digit, 0}, NULL, 16);
}

static void access_word(traffic *t, lcdsim_time gap, const char *word) {
    static const char letters[] = "isdr";
    const char *letter = strchr(letters, tolower((unsigned char)*word));
    bool lone = isupper((unsigned char)*word);
    CHECK(letter && strlen(word) == (lone ? 2 : 3));
    lcdsim_access access = (lcdsim_access)(letter - letters);
    bool halves = !lone && t->width == 4;
    pulse(t, gap, access, nibble_of(word[1]) << 4 | (lone || halves ? 0 : nibble_of(word[2])));
    if (halves)
        pulse(t, t->shape.low, access, nibble_of(word[2]) << 4);
}

static void cut_power(traffic *t) {
    t->config.has_vdd = true;
    set(t, 0, PIN_VDD, LCDSIM_HIGH);
    set(t, t->now + MS(1), PIN_VDD, LCDSIM_LOW);
    set(t, t->now + MS(9), PIN_VDD, LCDSIM_HIGH);
    t->now += MS(60);
    t->width = 8;
}

static bool setting_word(traffic *t, const char *word) {
    unsigned width = (unsigned)(word[strlen(word) - 1] - '0');
    if (isdigit((unsigned char)*word))
        t->width = width;
    else if (strncmp(word, "init", 4) == 0)
        initialise(t, width);
    else if (strncmp(word, "join", 4) == 0)
        t->config.start_mode = t->width = width;
    else if (strcmp(word, "late") == 0)
        t->config.power_on = LCDSIM_NONE;
    else if (strcmp(word, "gap") == 0)
        set(t, t->now + NS(100), PIN_GAP, 0), set(t, t->now + NS(200), PIN_E, LCDSIM_LOW);
    else if (strcmp(word, "cut") == 0)
        cut_power(t);
    else
        return false;
    return true;
}

void script(traffic *t, const char *words) {
    lcdsim_time gap = LCDSIM_NONE;
    bool blames = false;
    lcdsim_error error;
    for (char word[WORD_SIZE]; next_word(&words, word);) {
        if (*word == '+') {
            CHECK(lcdsim_parse_quantity(word + 1, LCDSIM_PICOSECONDS, &gap, &error));
        } else if (*word == '*') {
            blames = true;
        } else if (*word == '\'' || !setting_word(t, word)) {
            gap = gap != LCDSIM_NONE ? gap : t->now ? MS(5) : MS(50);
            if (blames)
                t->blamed = t->now + gap;
            if (*word == '\'') {
                send(t, gap, LCDSIM_WRITE_DATA, (unsigned char)word[1]);
                print(t, word + 2);
            } else {
                access_word(t, gap, word);
            }
            gap = LCDSIM_NONE;
            blames = false;
        }
    }
}

void expect(traffic *t, const char *words) {
    long long violations[LCDSIM_RULE_COUNT] = {0}, unresolved[LCDSIM_RULE_COUNT] = {0}, cut = 0;
    play(t);
    for (char word[WORD_SIZE]; next_word(&words, word);) {
        if (*word == '~') {
            CHECK(t->first_finding.detail);
            CHECK_CONTAINS(t->first_finding.detail, word + 1);
            continue;
        }
        char *equals = strchr(word, '=');
        CHECK(equals);
        *equals = '\0';
        long long count = strtoll(equals + 1, NULL, 10);
        if (strcmp(word, "cut") == 0) {
            cut = count;
            continue;
        }
        lcdsim_rule rule;
        CHECK(lcdsim_rule_find(word + (*word == '#' || *word == '?'), &rule));
        if (*word == '#')
            check_equal(__FILE__, __LINE__, word, (long long)t->results.rules[rule].checked, count);
        else
            (*word == '?' ? unresolved : violations)[rule] = count;
    }
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        const char *name = lcdsim_rule_about(rule)->name;
        check_equal(__FILE__, __LINE__, name, (long long)t->results.rules[rule].violations, violations[rule]);
        check_equal(__FILE__, __LINE__, name, (long long)t->results.rules[rule].unresolved, unresolved[rule]);
    }
    CHECK_EQUAL(t->results.waits_cut_by_bf, cut);
    if (t->blamed != LCDSIM_NONE)
        CHECK_EQUAL(t->first_finding.time, t->blamed);
}

void run_scenarios(const char *profile, const scenario *scenarios, size_t count) {
    for (const scenario *each = scenarios; each < scenarios + count; each++) {
        CONTEXT("%s: %s", profile, each->script);
        traffic *t = begin(profile);
        script(t, each->script);
        expect(t, each->expected);
    }
}
