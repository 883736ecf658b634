/* Counts every finding, and keeps a sample of them with their repeats folded in. */
#ifndef LCDSIM_FINDINGS_H
#define LCDSIM_FINDINGS_H

#include "source_lines.h"
#include "waivers.h"

/* Of each rule and kind: the first few, and beyond those the first from each new place. */
enum { KEPT_FIRST = 10, KEPT_MOST = 20 };

typedef enum { KIND_VIOLATION, KIND_UNRESOLVED, KIND_WAIVED, KIND_COUNT } finding_kind;

typedef struct {
    lcdsim_finding finding;
    finding_kind kind;
    const waiver *waiver;
    const source_stack *source; /* NULL if unknown */
    bool has_transfer;
    lcdsim_transfer transfer;
    uint64_t like_it; /* findings that fold into this one, itself included; 0 if it folds into another */
} kept_finding;

typedef struct {
    uint64_t counts[LCDSIM_RULE_COUNT][KIND_COUNT];
    kept_finding kept[LCDSIM_RULE_COUNT * KIND_COUNT * KEPT_MOST]; /* in time order once sorted */
    size_t count, awaiting_transfer;
    kept_finding *by_rule[LCDSIM_RULE_COUNT][KIND_COUNT][KEPT_MOST];
} finding_store;

void lcdsim_keep_finding(finding_store *store, const kept_finding *fresh);
/* Gives a transfer to the findings that came before it was complete. */
void lcdsim_attach_transfer(finding_store *store, const lcdsim_transfer *transfer);
void lcdsim_sort_findings(finding_store *store);

#endif
