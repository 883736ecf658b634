/* Which pin a signal's name suggests. */
#include "mapping.h"
#include "reader.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORDS = 16, MAX_LENGTH = 96 };

#define LCD_WORDS " lcd hd44780 ks0066 st7066 lcm disp display "
/* Direction and storage marks, which say nothing about the pin. */
#define FILLER_WORDS " o i io b out in pin pins pad reg r q w s sig wire net line tb "

static const struct {
    const char *names;
    int pin;
} pin_names[] = {
    {" dboe dataoe doe oe dbdrive ", WAVES_PIN_OE},
    {" dbsample datasample sample ", WAVES_PIN_SAMPLE},
    {" vdd vcc ", WAVES_PIN_VDD},
    {" rs regsel regselect registerselect ", WAVES_PIN_RS},
    {" rw rnw rwn rwb readwrite ", WAVES_PIN_RW},
    {" e en ena enable ", WAVES_PIN_E},
    {" db d data dat databus bus dq dout nibble nybble sfd ", MAP_DB},
};

/* Lower case, in `text` with nothing between them. */
typedef struct {
    char text[MAX_LENGTH + 1];
    size_t starts[MAX_WORDS + 1], count;
} words;

static bool is_listed(const char *list, const char *word, size_t length) {
    char padded[MAX_LENGTH + 3];
    padded[0] = ' ';
    memcpy(padded + 1, word, length);
    memcpy(padded + 1 + length, " ", 2);
    return length > 0 && strstr(list, padded);
}

static bool are_listed(const char *list, const words *name, size_t first, size_t end) {
    return is_listed(list, name->text + name->starts[first], name->starts[end] - name->starts[first]);
}

/* Words end at punctuation, at a capital after a small letter, and around "lcd" and "44780". */
static bool split(const char *leaf, words *name) {
    size_t length = 0;
    name->count = 0;
    for (const char *c = leaf; *c; c++) {
        if (!isalnum((unsigned char)*c))
            continue;
        bool follows_mark = (length >= 3 && memcmp(name->text + length - 3, "lcd", 3) == 0) ||
                            (length >= 5 && memcmp(name->text + length - 5, "44780", 5) == 0);
        bool starts_word = length == 0 || !isalnum((unsigned char)c[-1]) ||
                           (isupper((unsigned char)*c) && islower((unsigned char)c[-1])) || follows_mark ||
                           strncasecmp(c, "lcd", 3) == 0;
        if (length == MAX_LENGTH || (starts_word && name->count == MAX_WORDS))
            return false;
        if (starts_word)
            name->starts[name->count++] = length;
        name->text[length++] = (char)tolower((unsigned char)*c);
    }
    name->starts[name->count] = length;
    name->text[length] = '\0';
    return length > 0;
}

static void read_prefix(const words *name, size_t end, map_candidate *candidate) {
    for (size_t i = 0; i < end; i++) {
        if (are_listed(FILLER_WORDS, name, i, i + 1))
            continue;
        candidate->family = (uint32_t)hash_bytes(name->text + name->starts[i],
                                                 name->starts[i + 1] - name->starts[i], candidate->family);
        if (are_listed(LCD_WORDS, name, i, i + 1))
            candidate->naming = NAMING_LCD;
        else if (candidate->naming == NAMING_BARE)
            candidate->naming = NAMING_OTHER;
    }
}

/* Tries the longest run of words that ends at `end`. */
static bool match_pin(const words *name, size_t end, map_candidate *candidate) {
    for (size_t first = 0; first < end; first++) {
        const char *text = name->text + name->starts[first];
        size_t length = name->starts[end] - name->starts[first];
        bool numbered = is_digit(text[length - 1]);
        for (size_t i = 0; i < sizeof pin_names / sizeof *pin_names; i++) {
            if ((numbered && pin_names[i].pin != MAP_DB) ||
                !is_listed(pin_names[i].names, text, length - numbered))
                continue;
            candidate->pin = pin_names[i].pin;
            candidate->line = numbered ? text[length - 1] - '0' : MAP_NO_LINE;
            candidate->stem = (uint32_t)hash_bytes(
                name->text, name->starts[end] - numbered,
                hash_bytes(name->text + name->starts[end], strlen(name->text + name->starts[end]), 0));
            read_prefix(name, first, candidate);
            return true;
        }
    }
    return false;
}

static bool has_pin_shape(map_candidate *candidate) {
    const waves_signal *signal = candidate->signal;
    if (signal->kind != WAVES_LOGIC)
        return signal->kind == WAVES_REAL && candidate->pin == WAVES_PIN_VDD;
    if (candidate->pin != MAP_DB)
        return signal->width == 1;
    if (signal->width == 1 && candidate->line == MAP_NO_LINE && signal->has_range)
        candidate->line = signal->left;
    if (signal->width == 1)
        return candidate->line >= 0 && candidate->line < 8;
    candidate->line = MAP_NO_LINE;
    return signal->width == 4 || signal->width == 8;
}

map_candidate map_classify(const waves_trace *trace, const waves_signal *signal) {
    map_candidate candidate = {.signal = signal, .pin = MAP_NO_PIN, .naming = NAMING_BARE, .is_plain = true};
    words name;
    bool may_be_pin =
        signal->kind == WAVES_REAL || signal->width == 1 || signal->width == 4 || signal->width == 8;
    if (!may_be_pin || !split(waves_leaf_name(trace, signal), &name))
        return candidate;
    bool lcd_suffix = false;
    for (size_t end = name.count; end > 0 && !match_pin(&name, end, &candidate); end--) {
        bool is_lcd = are_listed(LCD_WORDS, &name, end - 1, end);
        if (!is_lcd && !are_listed(FILLER_WORDS, &name, end - 1, end))
            break;
        lcd_suffix |= is_lcd;
        candidate.is_plain &= is_lcd;
    }
    if (lcd_suffix)
        candidate.naming = NAMING_LCD;
    if (candidate.pin != MAP_NO_PIN && !has_pin_shape(&candidate))
        candidate.pin = MAP_NO_PIN;
    return candidate;
}
