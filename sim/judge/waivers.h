/* Findings that the user knows of and accepts. */
#ifndef LCDSIM_WAIVERS_H
#define LCDSIM_WAIVERS_H

#include <lcdsim/model.h>

typedef struct {
    lcdsim_rule rule;
    lcdsim_time from, to; /* inclusive */
    char *reason;
    char *place; /* "waivers.txt:3" or "--waive" */
} waiver;

typedef struct {
    waiver *items;
    size_t count;
} waiver_list;

/* `rules` is one rule's name, or several with commas. */
bool lcdsim_waive_rules(waiver_list *list, const char *rules, lcdsim_error *error);
/* Lines of "RULE [FROM..TO]: reason". */
bool lcdsim_read_waivers(waiver_list *list, const char *path, lcdsim_error *error);
/* Counts the finding in `matches`, unless that is NULL, for every waiver that covers it, and returns the
 * first, or NULL. */
const waiver *lcdsim_apply_waivers(const waiver_list *list, const lcdsim_finding *finding, uint64_t *matches);
void lcdsim_free_waivers(waiver_list *list);

#endif
