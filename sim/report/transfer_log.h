/* --log: each transfer as it is decoded, with its findings below it. */
#ifndef LCDSIM_TRANSFER_LOG_H
#define LCDSIM_TRANSFER_LOG_H

#include "text.h"

enum { LOG_MAX_WAITING = 32 };

typedef struct {
    const judgement *judgement;
    FILE *out;
    kept_finding waiting[LOG_MAX_WAITING]; /* for their transfer to end */
    size_t waiting_count;
} transfer_log;

void transfer_log_attach(transfer_log *log, judgement *j, FILE *out);
void transfer_log_flush(transfer_log *log);

/* "  15.000440 ms  write instr  0x30  function set: ...", with no line end. */
void write_transfer(const lcdsim_transfer *transfer, FILE *out);

#endif
