#include "port_names.h"

#include "texts.h"

#include <stdio.h>
#include <string.h>

int clock_score(const char *name, long long hertz) {
    enum { LIKELY = 100, MEGAHERTZ = 1000000 };
    name_words words;
    name_split(name, &words);
    char megahertz[64];
    snprintf(megahertz, sizeof megahertz, "%1$lld %1$02lld %1$03lld", (hertz + MEGAHERTZ / 2) / MEGAHERTZ);
    int score = strcasestr(name, "clk") || strcasestr(name, "clock") ? LIKELY : 0, change = 0;
    for (size_t i = 0; i < words.count; i++) {
        if (name_word_is(&words, i, ENABLE_WORDS "clken sel div locked"))
            return 0;
        score = name_word_is(&words, i, "osc xtal ck") ? LIKELY : score;
        if (name_word_is(&words, i, megahertz))
            change += 2;
        else if (!name_word_is(&words, i, DIRECTION_WORDS "clk clock sys sysclk m mhz p"))
            change--;
    }
    return score ? score + change : 0;
}

reset_name read_reset_name(const char *name) {
    name_words words;
    name_split(name, &words);
    for (size_t i = 0; i < words.count; i++) {
        char word[NAME_MAX_LENGTH + 1];
        snprintf(word, sizeof word, "%.*s", (int)(words.starts[i + 1] - words.starts[i]),
                 words.text + words.starts[i]);
        const char *key = strstr(word, "reset") ? "reset" : "rst", *mark = strstr(word, key);
        if (!mark || name_word_is(&words, i, "first burst worst preset"))
            continue;
        const char *after = mark + strlen(key);
        bool is_low = *after ? is_among(after, NEGATIONS) : name_word_is(&words, i + 1, NEGATIONS);
        is_low |= mark > word ? mark[-1] == 'n' : i > 0 && name_word_is(&words, i - 1, "n");
        return is_low ? RESET_MARKED_LOW : RESET_UNMARKED;
    }
    return NO_RESET;
}

bool is_button_name(const char *name) {
    name_words words;
    name_split(name, &words);
    for (size_t i = 0; i < words.count; i++)
        if (name_word_is(&words, i, "key keys btn btns button buttons pb pushbutton"))
            return true;
    return false;
}

lcdsim_level supply_level(const char *name) {
    name_words words;
    name_split(name, &words);
    /* The digits of vccd1 or VDD1V8 may follow. */
    for (size_t i = 1; i < words.count; i++)
        if (!strchr("0123456789v", words.text[words.starts[i]]) || words.starts[i + 1] - words.starts[i] > 1)
            return LCDSIM_FLOATING;
    return name_word_is(&words, 0, "vpwr vdpwr vapwr vpb vdd vdda vddio dvdd avdd vcc vccd vcca")
               ? LCDSIM_HIGH
           : name_word_is(&words, 0, "vgnd vnb vss vssa vssd vssio dvss avss gnd") ? LCDSIM_LOW
                                                                                   : LCDSIM_FLOATING;
}

bool marks_text(const char *name) {
    name_words words;
    name_split(name, &words);
    for (size_t i = 0; i < words.count; i++)
        if (name_word_is(&words, i, "rs isdata ischar") || name_run_is(&words, i, i + 2, "isdata ischar"))
            return true;
    return false;
}
