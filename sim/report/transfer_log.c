#include "transfer_log.h"

#include "escape.h"

void write_transfer(const lcdsim_transfer *transfer, FILE *out) {
    static const char *const accesses[] = {"write instr", "read status", "write data", "read data"};
    char value[8];
    snprintf(value, sizeof value,
             transfer->unknown       ? "0x??"
             : transfer->lone_nibble ? "0x%X-"
                                     : "0x%02X",
             transfer->value >> (transfer->lone_nibble ? 4 : 0));
    fprintf(out, "%17s  %-11s  %s  %s", lcdsim_format_moment(transfer->start).text,
            accesses[transfer->access], value, lcdsim_transfer_meaning(transfer).text);
}

static void write_finding(const transfer_log *log, const kept_finding *kept) {
    lcdsim_print_line(log->out, "%17s    %s: %s: %s", lcdsim_format_moment(kept->finding.time).text,
                      lcdsim_finding_label(kept), lcdsim_rule_about(kept->finding.rule)->name,
                      lcdsim_finding_message(log->judgement, kept).text);
}

void transfer_log_flush(transfer_log *log) {
    for (size_t i = 0; i < log->waiting_count; i++)
        write_finding(log, &log->waiting[i]);
    log->waiting_count = 0;
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    transfer_log *log = context;
    write_transfer(transfer, log->out);
    fputc('\n', log->out);
    transfer_log_flush(log);
}

static void on_finding(void *context, const kept_finding *kept) {
    transfer_log *log = context;
    if (log->waiting_count == LOG_MAX_WAITING)
        transfer_log_flush(log);
    if (kept->finding.transfer == log->judgement->results->transfers)
        log->waiting[log->waiting_count++] = *kept;
    else
        write_finding(log, kept);
}

void transfer_log_attach(transfer_log *log, judgement *j, FILE *out) {
    *log = (transfer_log){.judgement = j, .out = out};
    lcdsim_judgement_observe(
        j, (observer){.context = log, .on_transfer = on_transfer, .on_finding = on_finding});
}
