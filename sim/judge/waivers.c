#include "waivers.h"

#include <lcdsim/text.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool add(waiver_list *list, const char *rule, waiver item, const char *reason, const char *place,
                lcdsim_error *error) {
    if (!lcdsim_rule_find(rule, &item.rule))
        return LCDSIM_FAIL(error, "unknown rule '%.60s'; `lcdsim rules` lists them", rule);
    waiver *items = reallocarray(list->items, list->count + 1, sizeof *items);
    if (!items)
        return LCDSIM_FAIL(error, "out of memory");
    item.reason = strdup(reason);
    item.place = strdup(place);
    list->items = items;
    items[list->count++] = item;
    return (item.reason && item.place) || LCDSIM_FAIL(error, "out of memory");
}

static const waiver at_any_time = {.from = -LCDSIM_TIME_MAX, .to = LCDSIM_TIME_MAX};

bool lcdsim_waive_rules(waiver_list *list, const char *rules, lcdsim_error *error) {
    char *copy = strdup(rules), *rest = copy;
    bool added = copy || LCDSIM_FAIL(error, "out of memory");
    while (added && rest)
        added = add(list, lcdsim_trim(strsep(&rest, ",")), at_any_time, "waived on the command line",
                    "--waive", error);
    free(copy);
    return added;
}

static bool parse_window(char *text, waiver *item, lcdsim_error *error) {
    char *dots = strstr(text, "..");
    if (!dots)
        return LCDSIM_FAIL(error, "'%.60s' is not a time window such as '15ms..20ms'", text);
    /* "1ms...5ms" could end at 5 ms or at 0.5 ms. */
    if (dots[2] == '.')
        return LCDSIM_FAIL(error, "'%.60s' has three dots; write two, as in '15ms..20ms' or '0ms..0.5ms'",
                           text);
    *dots = '\0';
    const char *from = lcdsim_trim(text), *to = lcdsim_trim(dots + 2);
    if ((*from && !lcdsim_parse_quantity(from, LCDSIM_PICOSECONDS, &item->from, error)) ||
        (*to && !lcdsim_parse_quantity(to, LCDSIM_PICOSECONDS, &item->to, error)))
        return false;
    return item->from <= item->to || LCDSIM_FAIL(error, "the time window ends before it begins");
}

static bool parse_line(waiver_list *list, char *line, const char *place, lcdsim_error *error) {
    if (!*line || *line == '#' || *line == ';')
        return true;
    char *reason = line, *window = strsep(&reason, ":");
    if (!reason || !*(reason = lcdsim_trim(reason)))
        return LCDSIM_FAIL(error, "a waiver needs a reason, as in 'tINIT2: why' or 'tEXEC 15ms..20ms: why'");
    const char *rule = strsep(&window, " \t");
    waiver item = at_any_time;
    return (!window || !*lcdsim_trim(window) || parse_window(window, &item, error)) &&
           add(list, rule, item, reason, place, error);
}

bool lcdsim_read_waivers(waiver_list *list, const char *path, lcdsim_error *error) {
    char *text = lcdsim_read_text_file(path, error), *rest = text;
    bool read = text;
    for (unsigned number = 1; read && rest; number++) {
        char place[sizeof error->message / 2];
        snprintf(place, sizeof place, "%s:%u", path, number);
        read = parse_line(list, lcdsim_trim(strsep(&rest, "\n")), place, error) ||
               LCDSIM_FAIL(error, "%s: %s", place, error->message);
    }
    free(text);
    return read;
}

const waiver *lcdsim_apply_waivers(const waiver_list *list, const lcdsim_finding *finding,
                                   uint64_t *matches) {
    const waiver *first = NULL;
    for (size_t i = list->count; i-- > 0;) {
        const waiver *item = &list->items[i];
        if (item->rule == finding->rule && finding->time >= item->from && finding->time <= item->to) {
            if (matches)
                matches[i]++;
            first = item;
        }
    }
    return first;
}

void lcdsim_free_waivers(waiver_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].reason);
        free(list->items[i].place);
    }
    free(list->items);
    *list = (waiver_list){NULL, 0};
}
