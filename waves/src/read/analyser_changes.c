/* Holds back an analyser's changes until their moment is over, as the mark of a new window or of missing
 * data may come last in it. */
#include "reader.h"

#include "grow.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    char *value;
    size_t length, capacity;
    bool is_new, is_unknown;
} held_value;

typedef struct {
    reader *r;
    const bool *wanted;
    waves_sink sink;
    held_value *nets;
    uint32_t *changed; /* the nets whose value is new */
    size_t changed_count, unknown_count;
    lcdsim_time moment; /* in the file's own time */
    bool has_begun, in_gap, window_ended, failed;
} holder;

static lcdsim_time true_time(holder *h, lcdsim_time time) {
    lcdsim_time step = h->r->analyser.step;
    if (step && !h->failed && !reader_time_of_sample(h->r, time / step, &time))
        h->failed = true;
    return time;
}

static void send(const holder *h, lcdsim_time time, uint32_t net) {
    const held_value *held = &h->nets[net];
    if (h->wanted[net] && held->length > 0)
        h->sink.change(h->sink.context, time, net, WAVES_LOGIC, held->value, held->length);
}

static void end_moment(holder *h) {
    waves_trace *trace = &h->r->trace;
    lcdsim_time time = true_time(h, h->moment);
    if (h->failed || h->changed_count == 0)
        return;
    uint32_t gap_net = h->r->analyser.gap_net;
    bool is_missing = h->unknown_count > 0 || (gap_net != ANALYSER_NO_NET && h->nets[gap_net].length > 0 &&
                                               h->nets[gap_net].value[0] == '1');
    if (h->has_begun && !h->in_gap && (is_missing || h->window_ended)) {
        h->sink.gap(h->sink.context, time);
        h->in_gap = true;
    }
    if (!h->has_begun)
        trace->start = time;
    bool resumes = h->in_gap || !h->has_begun;
    for (uint32_t i = 0; !is_missing && i < (resumes ? trace->net_count : h->changed_count); i++)
        send(h, time, resumes ? i : h->changed[i]);
    while (h->changed_count > 0)
        h->nets[h->changed[--h->changed_count]].is_new = false;
    h->has_begun |= !is_missing;
    h->in_gap = is_missing;
    h->window_ended = false;
}

static void begin_moment(holder *h, lcdsim_time time) {
    if (time != h->moment)
        end_moment(h);
    h->moment = time;
}

static void hold_change(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                        size_t length) {
    holder *h = context;
    begin_moment(h, time);
    held_value *held = &h->nets[net];
    if (h->failed || kind != WAVES_LOGIC || length == 0)
        return;
    if (!WAVES_GROW(held->value, held->capacity, length)) {
        h->failed = !READER_FAIL(h->r, "out of memory");
        return;
    }
    h->window_ended |= net == h->r->analyser.window_net && held->length > 0 && held->value[0] != value[0];
    /* A flip-flop is never unknown, so x stands for no data. */
    bool is_unknown = h->wanted[net] && (value[0] == 'x' || value[0] == 'X');
    h->unknown_count = h->unknown_count + is_unknown - held->is_unknown;
    held->is_unknown = is_unknown;
    memcpy(held->value, value, length);
    held->length = length;
    if (!held->is_new)
        h->changed[h->changed_count++] = net;
    held->is_new = true;
}

static void hold_gap(void *context, lcdsim_time time) {
    holder *h = context;
    begin_moment(h, time);
    end_moment(h);
    h->sink.gap(h->sink.context, true_time(h, time));
    h->in_gap = true;
}

bool analyser_read_changes(reader *r) {
    waves_trace *trace = &r->trace;
    size_t count = trace->net_count;
    holder h = {.r = r,
                .wanted = r->wanted,
                .sink = r->sink,
                .nets = calloc(count + 1, sizeof *h.nets),
                .changed = calloc(count + 1, sizeof *h.changed)};
    bool *wanted = malloc(count + 1);
    bool read = (h.nets && h.changed && wanted) || READER_FAIL(r, "out of memory");
    for (uint32_t net = 0; read && net < count; net++)
        wanted[net] = h.wanted[net] || net == r->analyser.window_net || net == r->analyser.gap_net;
    r->wanted = wanted;
    r->sink = (waves_sink){&h, hold_change, hold_gap};
    read = read && r->format->read_changes(r);
    if (read && trace->start != LCDSIM_NONE) {
        end_moment(&h);
        trace->end = true_time(&h, trace->end);
        if (!h.has_begun)
            trace->start = trace->end;
    }
    r->wanted = h.wanted;
    r->sink = h.sink;
    for (size_t net = 0; h.nets && net < count; net++)
        free(h.nets[net].value);
    free(h.nets);
    free(h.changed);
    free(wanted);
    return read && !h.failed;
}
