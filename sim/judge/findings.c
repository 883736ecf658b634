#include "findings.h"

#include <stdlib.h>
#include <string.h>

static bool same_frame(const source_frame *a, const source_frame *b) {
    return a->line == b->line &&
           (a->file == b->file || (a->file && b->file && strcmp(a->file, b->file) == 0));
}

static bool folds_into(const kept_finding *fresh, const kept_finding *old) {
    bool same_place = fresh->source && old->source ? same_frame(fresh->source->frames, old->source->frames)
                                                   : fresh->source == old->source;
    bool same_fault = fresh->finding.measured == LCDSIM_NONE ? fresh->finding.detail == old->finding.detail
                                                             : fresh->finding.limit == old->finding.limit;
    return old->like_it > 0 && same_place && same_fault && fresh->waiver == old->waiver;
}

void lcdsim_keep_finding(finding_store *store, const kept_finding *fresh) {
    store->counts[fresh->finding.rule][fresh->kind]++;
    kept_finding **slots = store->by_rule[fresh->finding.rule][fresh->kind], *like = NULL, *last_entry = NULL;
    size_t used = 0;
    for (; used < KEPT_MOST && slots[used]; used++) {
        like = folds_into(fresh, slots[used]) ? slots[used] : like;
        last_entry = slots[used]->like_it ? slots[used] : last_entry;
    }
    if (!like && used == KEPT_MOST)
        like = last_entry;
    if (like)
        like->like_it++;
    if (like && used >= KEPT_FIRST)
        return;
    kept_finding *kept = slots[used] = &store->kept[store->count++];
    *kept = *fresh;
    kept->like_it = !like;
}

void lcdsim_attach_transfer(finding_store *store, const lcdsim_transfer *transfer) {
    for (; store->awaiting_transfer < store->count; store->awaiting_transfer++) {
        kept_finding *kept = &store->kept[store->awaiting_transfer];
        if (kept->finding.transfer == transfer->index) {
            kept->has_transfer = true;
            kept->transfer = *transfer;
        }
    }
}

static int by_time(const void *first, const void *second) {
    const lcdsim_finding *a = first, *b = second;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time) : (int)a->rule - (int)b->rule;
}

void lcdsim_sort_findings(finding_store *store) {
    qsort(store->kept, store->count, sizeof *store->kept, by_time);
}
