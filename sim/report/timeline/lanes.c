#include "lanes.h"

#include <stdlib.h>
#include <string.h>

/* A smaller step is less than a pixel of the lane, and a scope's noise would fill the page with them. */
enum { MAX_CHANGES = 2000000, LEAST_STEP_MV = 50, MOST_MV = 1000000 };

static lane *lane_for(lanes *all, const lane_change *change) {
    for (lane *known = all->items; known < all->items + all->count; known++)
        if (known->is_analog == change->is_analog && strcmp(known->name, change->name) == 0)
            return known;
    if (all->count == MAX_LANES)
        return NULL;
    all->items[all->count] = (lane){.name = change->name, .is_analog = change->is_analog};
    return &all->items[all->count++];
}

static int32_t millivolts(double volts) {
    double exact = volts * 1000;
    return exact > -MOST_MV && exact < MOST_MV ? (int32_t)(exact + (exact < 0 ? -0.5 : 0.5)) : TRACK_GAP;
}

static void keep(lanes *all, lane *to, track_change change) {
    if (!all->is_full && all->changes++ == MAX_CHANGES) {
        all->is_full = true;
        all->complete_until = change.time;
    }
    track_add(&to->changes, change, all->is_full);
}

/* The page joins samples by lines, so a level stretch needs its last sample too. */
static void end_level_stretch(lanes *all, lane *of) {
    if (of->has_passed_over)
        keep(all, of, of->passed_over);
    of->has_passed_over = false;
}

void lanes_add(lanes *all, const lane_change *change) {
    lane *to = lane_for(all, change);
    if (!to)
        return;
    track_change fresh = {change->time, to->is_analog ? millivolts(change->volts) : change->level};
    if (to->changes.count > 0 && abs(fresh.value - to->changes.value) < (to->is_analog ? LEAST_STEP_MV : 1)) {
        to->passed_over = fresh;
        to->has_passed_over = to->is_analog;
        return;
    }
    end_level_stretch(all, to);
    keep(all, to, fresh);
}

void lanes_add_gap(lanes *all, lcdsim_time time) {
    for (lane *each = all->items; each < all->items + all->count; each++) {
        end_level_stretch(all, each);
        keep(all, each, (track_change){time, TRACK_GAP});
    }
}

void lanes_keep_near(lanes *all) {
    for (size_t i = 0; all->is_full && i < all->count; i++)
        track_keep_near(&all->items[i].changes);
}

json_t *json_of_lanes(const lanes *all) {
    json_t *list = json_array();
    for (const lane *each = all->items; each < all->items + all->count; each++)
        json_array_append_new(
            list, json_pack("{so sb}", "name", json_of_text(each->name), "is_analog", each->is_analog));
    return list;
}

bool lanes_write(lanes *all, FILE *out) {
    bool written = true;
    fputc('[', out);
    for (size_t i = 0; written && i < all->count; i++)
        written = numbers_write(&all->items[i].changes.written, i ? "," : "", out);
    fputc(']', out);
    return written;
}

void lanes_free(lanes *all) {
    for (size_t i = 0; i < all->count; i++)
        numbers_free(&all->items[i].changes.written);
}
