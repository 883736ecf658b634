/* FST files, as a child process reads them. */
#include "fst_child.h"
#include "fst_signature.h"
#include "reader.h"

#include "grow.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define DAMAGED "the FST file is damaged or unfinished"

typedef struct {
    int64_t femtoseconds;
    uint8_t *kinds; /* by net */
    size_t kind_capacity;
    char text[WAVES_MAX_TOKEN + 1];
} fst_state;

static bool set_timescale(reader *r, int64_t exponent) {
    fst_state *fst = r->state;
    if (exponent < -15 || exponent > 2)
        return READER_FAIL(r, "the timescale of 1e%lld s is outside 1 fs to 100 s", (long long)exponent);
    for (fst->femtoseconds = 1; exponent > -15; exponent--)
        fst->femtoseconds *= 10;
    /* vcd2fst keeps the name of the tool that wrote a capture, but not its sample rate. */
    if (strstr(fst->text, "libsigrok") && !r->options.sample_rate)
        return READER_FAIL(r, "a sigrok capture that no longer states its sample rate; give --sample-rate");
    return true;
}

static bool add_signal(reader *r, const fst_record *record) {
    fst_state *fst = r->state;
    if (record->net > r->trace.net_count)
        return READER_FAIL(r, DAMAGED);
    if (!WAVES_GROW(fst->kinds, fst->kind_capacity, (size_t)record->net + 1))
        return READER_FAIL(r, "out of memory");
    fst->kinds[record->net] = (uint8_t)record->kind;
    return reader_add_signal(r, fst->text, (uint32_t)record->number, record->kind, record->net);
}

static bool take_event(reader *r, const fst_record *record) {
    fst_state *fst = r->state;
    lcdsim_time time;
    if (!scale_time(record->number, fst->femtoseconds, &time))
        return READER_FAIL(r, "time overflows: the limit is 26 days");
    if (!reader_advance(r, time))
        return false;
    if (record->type == FST_GAP)
        r->sink.gap(r->sink.context, time);
    else if (record->type == FST_CHANGE && record->net < r->trace.net_count && r->wanted[record->net])
        r->sink.change(r->sink.context, time, record->net, fst->kinds[record->net], fst->text,
                       record->length);
    return true;
}

static bool take_declaration(reader *r, const fst_record *record) {
    const fst_state *fst = r->state;
    if (record->type == FST_TIMESCALE)
        return set_timescale(r, record->number);
    if (record->type == FST_SCOPE)
        return reader_enter_scope(r, fst->text);
    if (record->type == FST_SIGNAL)
        return add_signal(r, record);
    reader_leave_scope(r);
    return true;
}

static bool receive(reader *r, FILE *pipe) {
    fst_state *fst = r->state;
    for (fst_record record; fread(&record, sizeof record, 1, pipe) == 1;) {
        if (record.type == FST_DONE)
            return true;
        if (record.length > WAVES_MAX_TOKEN || fread(fst->text, 1, record.length, pipe) != record.length)
            break;
        fst->text[record.length] = '\0';
        if (!(r->wanted ? take_event : take_declaration)(r, &record))
            return false;
    }
    return READER_FAIL(r, DAMAGED);
}

/* Reads the declarations before `r->wanted` is set, and the changes after. */
static bool read_through_child(reader *r) {
    int ends[2];
    if (pipe(ends) != 0)
        return READER_FAIL(r, "cannot start the FST reader: %s", strerror(errno));
    /* If fstapi calls exit(), the child must have nothing of ours to flush. */
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        fst_serve(r->in.fd, r->wanted, r->trace.net_count, ends[1]);
    }
    close(ends[1]);
    FILE *pipe = child > 0 ? fdopen(ends[0], "rb") : NULL;
    bool read = pipe ? receive(r, pipe) : READER_FAIL(r, "cannot start the FST reader: %s", strerror(errno));
    if (pipe)
        fclose(pipe);
    else
        close(ends[0]);
    if (child > 0) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
    }
    return read;
}

static bool read_header(reader *r) {
    return read_through_child(r) && analyser_recognise(r, ((fst_state *)r->state)->femtoseconds);
}

static void release(reader *r) {
    free(((fst_state *)r->state)->kinds);
}

const trace_format fst_format = {
    "FST", false, sizeof(fst_state), fst_has_signature, read_header, read_through_child, release};
