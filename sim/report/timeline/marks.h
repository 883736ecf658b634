/* Every finding, as a few numbers and the index of a case: a finding like it that is described in full. */
#ifndef LCDSIM_MARKS_H
#define LCDSIM_MARKS_H

#include "formats.h"
#include "numbers.h"

typedef struct {
    numbers written; /* the time since the last, the interval's length, what was measured, transfer, case */
    uint64_t count;
    lcdsim_time last_time;
    keyed_table places, cases;
    bool out_of_memory;
} marks;

void marks_begin(marks *all);
/* With `only_if_new`, it is left out if one from the same place is known. True if its place is new. */
bool marks_add(marks *all, const kept_finding *kept, bool only_if_new);
/* Once the judgement is finished. NULL if memory ran out. */
json_t *json_of_cases(marks *all, const judgement *j);
void marks_free(marks *all);

#endif
