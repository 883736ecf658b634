#include "comparison.h"
#include "grow.h"

#include <stdlib.h>
#include <string.h>

/* The alignment keeps MAX_EDITS^2 / 2 positions. */
enum { MAX_EDITS = 2000 };

void digest_transfer(void *digest, const lcdsim_transfer *transfer) {
    trace_digest *kept = digest;
    if (transfer->access == LCDSIM_READ_STATUS)
        return;
    if (WAVES_GROW(kept->transfers, kept->capacity, kept->count + 1))
        kept->transfers[kept->count++] = *transfer;
    else
        kept->out_of_memory = true;
}

void digest_check(void *digest, const lcdsim_check *check) {
    const lcdsim_finding *wait = &check->finding;
    if (wait->rule != LCDSIM_TEXEC)
        return;
    wait_tally *tally = &((trace_digest *)digest)->waits[check->figure - LCDSIM_FIGURE_EXEC_CLEAR];
    if (check->ended_by_bf && wait->measured < wait->limit)
        tally->cut_by_bf++;
    else if (tally->timed++ == 0 || wait->measured < tally->shortest)
        tally->shortest = wait->measured;
}

/* The low bits of a lone nibble are whatever the board leaves on them. */
static bool same_transfer(const lcdsim_transfer *a, const lcdsim_transfer *b) {
    unsigned compared =
        (a->lone_nibble || b->lone_nibble) && a->access == LCDSIM_WRITE_INSTRUCTION && a->value >> 5 == 1
            ? 0xF0
            : 0xFF;
    return a->access == b->access && ((a->value ^ b->value) & compared) == 0 &&
           ((a->unknown ^ b->unknown) & compared) == 0;
}

/* Myers's shortest edit script. With d edits of which i are deletions, reach(d, i) old transfers are
 * consumed. */
typedef struct {
    const trace_digest *old, *new;
    size_t *reach;
} alignment;

static size_t *reach(const alignment *a, size_t edits, size_t deletions) {
    return &a->reach[edits * (edits + 1) / 2 + deletions];
}

static bool came_by_deletion(const alignment *a, size_t edits, size_t deletions) {
    return deletions == edits ||
           (deletions > 0 && *reach(a, edits - 1, deletions - 1) >= *reach(a, edits - 1, deletions));
}

static bool align(const alignment *a, size_t *edits, size_t *deletions) {
    for (size_t d = 0; d <= MAX_EDITS; d++) {
        for (size_t i = 0; i <= d; i++) {
            size_t x = d == 0                      ? 0
                       : came_by_deletion(a, d, i) ? *reach(a, d - 1, i - 1) + 1
                                                   : *reach(a, d - 1, i);
            size_t y = x + d - 2 * i;
            while (x < a->old->count &&
                   y < a->new->count &&same_transfer(&a->old->transfers[x], &a->new->transfers[y]))
                x++, y++;
            *reach(a, d, i) = x;
            if (x == a->old->count && y == a->new->count) {
                *edits = d;
                *deletions = i;
                return true;
            }
        }
    }
    return false;
}

/* Walks back from the end, joining edits that touch. */
static size_t list_edits(const alignment *a, size_t d, size_t i, transfer_edit *edits) {
    transfer_edit *end = edits + d, *first = end;
    for (; d > 0; d--) {
        bool deleted = came_by_deletion(a, d, i);
        i -= deleted;
        size_t x = *reach(a, d - 1, i), y = x + (d - 1) - 2 * i;
        if (first == end || first->old_start != x + deleted || first->new_start != y + !deleted)
            *--first = (transfer_edit){0};
        *first = (transfer_edit){x, first->old_count + deleted, y, first->new_count + !deleted};
    }
    memmove(edits, first, (size_t)(end - first) * sizeof *edits);
    return (size_t)(end - first);
}

static bool compare_transfers(const trace_digest *old, const trace_digest *new,
                              trace_difference *difference) {
    alignment a = {old, new, calloc((size_t)(MAX_EDITS + 1) * (MAX_EDITS + 2) / 2, sizeof *a.reach)};
    difference->edits = calloc(MAX_EDITS, sizeof *difference->edits);
    size_t edits, deletions;
    bool allocated = a.reach && difference->edits;
    if (allocated && align(&a, &edits, &deletions)) {
        difference->edit_count = list_edits(&a, edits, deletions, difference->edits);
    } else if (allocated) {
        size_t same = *reach(&a, 0, 0);
        transfer_edit *all = &difference->edits[difference->edit_count++];
        *all = (transfer_edit){same, old->count - same, same, new->count - same};
        while (all->old_count && all->new_count &&
               same_transfer(&old->transfers[same + all->old_count - 1],
                             &new->transfers[same + all->new_count - 1]))
            all->old_count--, all->new_count--;
        difference->too_different = all->old_count && all->new_count;
    }
    free(a.reach);
    return allocated;
}

/* What is seen: the dots, so a glyph that is redrawn counts, and the cursor if it shows. */
static bool screens_differ(const lcdsim_display *old, const lcdsim_display *new, lcdsim_geometry geometry) {
    lcdsim_screen before = lcdsim_screen_of(old, geometry), after = lcdsim_screen_of(new, geometry);
    bool cursor_moved = before.cursor_row != after.cursor_row || before.cursor_column != after.cursor_column;
    bool differs = memcmp(before.codes, after.codes, sizeof before.codes) != 0 || old->on != new->on ||
                   old->cursor != new->cursor || old->blink != new->blink ||
                   (cursor_moved && (old->cursor || old->blink));
    for (unsigned cell = 0; cell < (unsigned)geometry.rows * geometry.columns; cell++) {
        uint8_t code = before.codes[cell / geometry.columns][cell % geometry.columns];
        differs |= memcmp(lcdsim_glyph_of(old, code).rows, lcdsim_glyph_of(new, code).rows,
                          LCDSIM_GLYPH_MAX_HEIGHT) != 0;
    }
    return differs;
}

static bool exceeds(lcdsim_time change, lcdsim_time old, diff_tolerance tolerance) {
    return llabs(change) >
           (long double)tolerance.absolute + (long double)llabs(old) * tolerance.millipercent / 100000;
}

/* No tolerance covers a change in the number of violations. A capture's doubts are not the driver's doing. */
static bool rule_changed(const lcdsim_tally *old, const lcdsim_tally *new, bool is_sampled,
                         diff_tolerance tolerance) {
    if (old->violations != new->violations || (!is_sampled && old->unresolved != new->unresolved) ||
        (old->worst == LCDSIM_NONE) != (new->worst == LCDSIM_NONE))
        return true;
    return old->worst != LCDSIM_NONE && (exceeds(new->worst - old->worst, old->worst, tolerance) ||
                                         exceeds(new->slack - old->slack, old->worst, tolerance));
}

/* A kind that only one trace has shows among the transfers. */
static bool wait_changed(const wait_tally *old, const wait_tally *new, diff_tolerance tolerance) {
    if (old->timed + old->cut_by_bf == 0 || new->timed + new->cut_by_bf == 0)
        return false;
    return old->cut_by_bf != new->cut_by_bf ||
           (old->timed && new->timed &&exceeds(new->shortest - old->shortest, old->shortest, tolerance));
}

/* A rule that starts to fail has lost the most. */
static lcdsim_time slack_gained(const lcdsim_tally *old, const lcdsim_tally *new) {
    if (new->violations && !old->violations)
        return INT64_MIN;
    return old->slack == LCDSIM_NONE || new->slack == LCDSIM_NONE ? 0 : new->slack - old->slack;
}

bool compare_digests(const trace_digest *old, const trace_digest *new, lcdsim_geometry geometry,
                     diff_tolerance tolerance, trace_difference *difference) {
    *difference =
        (trace_difference){.screen_differs = screens_differ(&old->display, &new->display, geometry)};
    for (size_t kind = 0; kind < WAIT_KINDS; kind++)
        difference->wait_differs[kind] = wait_changed(&old->waits[kind], &new->waits[kind], tolerance);
    const lcdsim_tally *before = old->results.rules, *after = new->results.rules;
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
        if (!rule_changed(&before[rule], &after[rule], old->is_sampled || new->is_sampled, tolerance))
            continue;
        lcdsim_rule *place = difference->rules + difference->rule_count++;
        for (; place > difference->rules && slack_gained(&before[place[-1]], &after[place[-1]]) >
                                                slack_gained(&before[rule], &after[rule]);
             place--)
            place[0] = place[-1];
        *place = rule;
    }
    return !old->out_of_memory && !new->out_of_memory &&compare_transfers(old, new, difference);
}
