#include "fst_child.h"

#include "trace.h"

#include <fcntl.h>
#include <fstapi.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* Far above what a sound file of that size takes. */
enum { BASE_CPU_SECONDS = 3, BYTES_PER_CPU_SECOND = 50000 };
#define MAX_MEMORY (UINT64_C(4) << 30)

typedef struct {
    void *fst;
    FILE *pipe;
    int64_t zero;
    uint32_t next_switch; /* of $dumpoff and $dumpon */
    bool dump_is_off;
} server;

static void send(server *s, fst_record record, const void *text, size_t length) {
    record.length = (uint32_t)length;
    fwrite(&record, sizeof record, 1, s->pipe);
    fwrite(text, 1, length, s->pipe);
}

static void send_time(server *s, fst_record_type type, uint64_t ticks) {
    send(s, (fst_record){.type = type, .number = (int64_t)(ticks + (uint64_t)s->zero)}, "", 0);
}

static void set_limit(int resource, rlim_t most) {
    setrlimit(resource, &(struct rlimit){most, most});
}

static void confine(int trace_fd) {
    struct stat status = {.st_size = 0};
    fstat(trace_fd, &status);
    set_limit(RLIMIT_CPU, BASE_CPU_SECONDS + (rlim_t)status.st_size / BYTES_PER_CPU_SECOND);
    set_limit(RLIMIT_FSIZE, WAVES_MAX_SESSION_BYTES);
    set_limit(RLIMIT_CORE, 0);
#ifndef __SANITIZE_ADDRESS__
    set_limit(RLIMIT_AS, MAX_MEMORY);
#endif
    int null = open("/dev/null", O_WRONLY);
    dup2(null, STDOUT_FILENO);
    dup2(null, STDERR_FILENO);
}

static waves_kind kind_of(unsigned type) {
    if (type == FST_VT_VCD_REAL || type == FST_VT_VCD_REAL_PARAMETER || type == FST_VT_VCD_REALTIME ||
        type == FST_VT_SV_SHORTREAL)
        return WAVES_REAL;
    return type == FST_VT_GEN_STRING ? WAVES_STRING : WAVES_LOGIC;
}

static void send_declarations(server *s) {
    const char *version = fstReaderGetVersionString(s->fst);
    send(s, (fst_record){.type = FST_TIMESCALE, .number = fstReaderGetTimescale(s->fst)}, version,
         strlen(version));
    for (const struct fstHier *item; (item = fstReaderIterateHier(s->fst));) {
        if (item->htyp == FST_HT_SCOPE) {
            send(s, (fst_record){.type = FST_SCOPE}, item->u.scope.name, strlen(item->u.scope.name));
        } else if (item->htyp == FST_HT_UPSCOPE) {
            send(s, (fst_record){.type = FST_UPSCOPE}, "", 0);
        } else if (item->htyp == FST_HT_VAR) {
            waves_kind kind = kind_of(item->u.var.typ);
            fst_record record = {.type = FST_SIGNAL,
                                 .kind = kind,
                                 .net = item->u.var.handle - 1,
                                 .number = kind == WAVES_REAL ? 64 : item->u.var.length};
            send(s, record, item->u.var.name, strlen(item->u.var.name));
        }
    }
}

static void pass_switches(server *s, uint64_t ticks) {
    for (; s->next_switch < fstReaderGetNumberDumpActivityChanges(s->fst); s->next_switch++) {
        uint64_t at = fstReaderGetDumpActivityChangeTime(s->fst, s->next_switch);
        if (at > ticks)
            break;
        s->dump_is_off = !fstReaderGetDumpActivityChangeValue(s->fst, s->next_switch);
        if (s->dump_is_off)
            send_time(s, FST_GAP, at);
    }
}

static void on_text(void *context, uint64_t ticks, fstHandle handle, const unsigned char *value,
                    uint32_t length) {
    server *s = context;
    pass_switches(s, ticks);
    if (!s->dump_is_off)
        send(s,
             (fst_record){
                 .type = FST_CHANGE, .net = handle - 1, .number = (int64_t)(ticks + (uint64_t)s->zero)},
             value, length);
}

static void on_value(void *context, uint64_t ticks, fstHandle handle, const unsigned char *value) {
    on_text(context, ticks, handle, value, (uint32_t)strlen((const char *)value));
}

static bool send_changes(server *s, const bool *wanted, size_t net_count) {
    fstReaderClrFacProcessMaskAll(s->fst);
    for (size_t net = 0; net < net_count; net++)
        if (wanted[net])
            fstReaderSetFacProcessMask(s->fst, (fstHandle)net + 1);
    send_time(s, FST_TIME, fstReaderGetStartTime(s->fst));
    if (!fstReaderIterBlocks2(s->fst, on_value, on_text, s, NULL))
        return false;
    pass_switches(s, UINT64_MAX);
    send_time(s, FST_TIME, fstReaderGetEndTime(s->fst));
    return true;
}

void fst_serve(int trace_fd, const bool *wanted, size_t net_count, int pipe_fd) {
    confine(trace_fd);
    /* By descriptor, so that fstapi puts its scratch files in the temporary folder and not beside the trace.
     */
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", trace_fd);
    server s = {.fst = fstReaderOpen(path), .pipe = fdopen(pipe_fd, "wb")};
    if (!s.fst || !s.pipe)
        _exit(1);
    s.zero = fstReaderGetTimezero(s.fst);
    if (!wanted)
        send_declarations(&s);
    else if (!send_changes(&s, wanted, net_count))
        _exit(1);
    send(&s, (fst_record){.type = FST_DONE}, "", 0);
    _exit(fflush(s.pipe) != 0);
}
