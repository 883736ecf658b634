#include "master.h"
#include "recorder.h"
#include "sender.h"
#include "watchdog.h"

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* How often the progress is told, and how long a transfer that is under way at the end may take. */
#define TICK (100 * LCDSIM_US)
#define GRACE (10 * LCDSIM_MS)
#define GRACE_CYCLES 8
#define SCRAMBLER UINT64_C(0x9E3779B97F4A7C15)

struct rig {
    rig_plan *plan;
    rig_put *put;
    rig_board board;
    recorder recorder;
    rig_master master;
    rig_sender sender;
    size_t changes_made;
    int64_t edges_made[RIG_MAX_CLOCKS];
    /* By port, and for the answer: what was put, or is about to be. NULL while a port is still all 0. */
    char *values[RIG_MAX_PORTS + 1];
    int unsent[RIG_MAX_PORTS + 1];
    size_t unsent_count;
    lcdsim_level strobe;
    bool has_begun, is_end_known, is_over;
};

static void *checked(void *pointer, const char *what) {
    if (!pointer)
        err(EXIT_FAILURE, "lcdsim: %s", what);
    return pointer;
}

static master_put put_on_bus;

static rig *open_rig(rig_put *put, const rig_design **design) {
    const char *path = checked(getenv(RIG_PLAN_VARIABLE), RIG_PLAN_VARIABLE);
    rig *r = checked(calloc(1, sizeof *r), "the rig");
    int file = open(path, O_RDWR);
    r->plan = mmap(NULL, sizeof *r->plan, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (r->plan == MAP_FAILED || !board_open(&r->board, r->plan) || !recorder_open(&r->recorder, r->plan))
        err(EXIT_FAILURE, "lcdsim: %s", path);
    close(file);
    r->put = put;
    if (r->plan->bus.is_present)
        master_open(&r->master, r->plan, put_on_bus, r);
    r->strobe = LCDSIM_UNKNOWN;
    *design = &r->plan->design;
    return r;
}

static int add_probe(rig *r, const char *path, int left, int right) {
    return recorder_add_probe(&r->recorder, path, left, right);
}

static void show_probe(rig *r, int probe, const char *value) {
    recorder_set(&r->recorder, (size_t)probe, value);
}

static void set_bit(rig *r, rig_bit bit, lcdsim_level level) {
    const rig_design *design = &r->plan->design;
    size_t width = bit.port == RIG_ANSWER ? design->line_count : design->widths[bit.port];
    if (!r->values[bit.port])
        r->values[bit.port] =
            memset(checked(calloc(width + 1, 1), "the rig"), bit.port == RIG_ANSWER ? 'z' : '0', width);
    char *digit = &r->values[bit.port][width - 1 - (size_t)bit.position];
    if (*digit == "01xz"[level])
        return;
    *digit = "01xz"[level];
    for (size_t i = 0; i < r->unsent_count; i++)
        if (r->unsent[i] == bit.port)
            return;
    r->unsent[r->unsent_count++] = bit.port;
}

static void put_on_bus(void *r, rig_bit bit, lcdsim_level level) {
    set_bit(r, bit, level);
}

/* False if there was nothing new. */
static bool send(rig *r) {
    bool any = r->unsent_count > 0;
    while (r->unsent_count > 0) {
        int port = r->unsent[--r->unsent_count];
        r->put(port, r->values[port]);
    }
    return any;
}

static lcdsim_time earlier(lcdsim_time a, lcdsim_time b) {
    return b != LCDSIM_NONE && b < a ? b : a;
}

static lcdsim_time next_edge(const rig *r, size_t clock) {
    return (lcdsim_time)((__int128)(r->edges_made[clock] + 1) * (LCDSIM_S / 2) /
                         r->plan->clocks[clock].hertz);
}

/* Makes the changes of one moment, and returns the time of the next. */
static lcdsim_time stimulate(rig *r, lcdsim_time time) {
    const rig_plan *plan = r->plan;
    lcdsim_time next = LCDSIM_TIME_MAX;
    for (; r->changes_made < plan->change_count; r->changes_made++) {
        const rig_change *change = &plan->changes[r->changes_made];
        if (change->time > time || (r->unsent_count > 0 && change->time > change[-1].time)) {
            next = change->time;
            break;
        }
        set_bit(r, change->bit, change->is_high);
    }
    for (size_t clock = 0; clock < plan->clock_count; clock++) {
        if (next_edge(r, clock) <= time)
            set_bit(r, plan->clocks[clock].bit, ++r->edges_made[clock] & 1);
        next = earlier(next, next_edge(r, clock));
    }
    return next;
}

/* True if the board drives something new, and so must be stepped again. */
static bool answer(rig *r, lcdsim_time time, const lcdsim_level *lines) {
    rig_board *board = &r->board;
    lcdsim_level before[RIG_PADS];
    memcpy(before, board->answer, sizeof before);
    board_step(board, time, lines);
    for (unsigned pin = 0; pin < board->pad_count; pin++) {
        const rig_pad *pad = &r->plan->pads[pin];
        if (pad->is_inout)
            set_bit(r, (rig_bit){RIG_ANSWER, pad->line}, board_level_read(board, pin, board->answer[pin]));
        if (pad->input.port == RIG_NONE)
            continue;
        /* The module's inputs are pulled up. */
        lcdsim_level level = board->wire[pin] == LCDSIM_FLOATING ? LCDSIM_HIGH : board->wire[pin];
        set_bit(r, pad->input,
                pad->rw_releases && board->host[pin] != LCDSIM_FLOATING
                    ? LCDSIM_LOW
                    : board_level_read(board, pin, level));
    }
    return send(r) || memcmp(before, board->answer, sizeof before) != 0;
}

static lcdsim_level level_of(char digit) {
    static const char digits[] = "0L1HzZ";
    const char *found = strchr(digits, digit);
    return !found               ? LCDSIM_UNKNOWN
           : found < digits + 4 ? (lcdsim_level)((found - digits) / 2)
                                : LCDSIM_FLOATING;
}

static void tell_status(rig *r, lcdsim_time time, const lcdsim_level *lines) {
    rig_status *status = &r->plan->status;
    lcdsim_level strobe = r->board.wire[r->board.backpack ? RIG_SCL : WAVES_PIN_E];
    recorder_record(&r->recorder, time, &r->board, lines);
    if (strobe == LCDSIM_HIGH && r->strobe == LCDSIM_LOW)
        status->last_strobe = time;
    status->has_read |=
        !r->board.backpack && strobe == LCDSIM_HIGH && r->board.wire[WAVES_PIN_RW] == LCDSIM_HIGH;
    status->has_text = r->board.has_text;
    status->letters = r->board.letters;
    status->new_values = r->board.new_values;
    status->sent = r->sender.taken;
    r->strobe = strobe;
    status->time = time;
}

/* Returns when the sender is next due. */
static lcdsim_time offer_text(rig *r, lcdsim_time time, const lcdsim_level *lines) {
    const rig_sending *sending = &r->plan->sending;
    if (sending->length == 0)
        return LCDSIM_NONE;
    lcdsim_time next = sender_step(&r->sender, r->plan, time, lines);
    set_bit(r, sending->offer, r->sender.is_offering != sending->is_offer_low);
    for (int bit = 0; bit < sending->data_width; bit++)
        set_bit(r, (rig_bit){sending->data.port, sending->data.position + bit}, r->sender.byte >> bit & 1);
    return next;
}

static lcdsim_time serve_cpu(rig *r, lcdsim_time time, const lcdsim_level *lines, lcdsim_time next) {
    if (master_watch(&r->master, time, &r->board, lines))
        tell_status(r, time, lines);
    lcdsim_time due = master_serve(&r->master, time, &r->board);
    r->is_over = due == RIG_OVER;
    /* At an even pace, the samples of a quick counter could look like a slow one. */
    lcdsim_time tick = r->plan->design.watches_counters
                           ? time + TICK / 2 + (lcdsim_time)((uint64_t)time * SCRAMBLER >> 32) % TICK
                           : (time / TICK + 1) * TICK;
    return r->is_over ? RIG_OVER : earlier(earlier(earlier(next, due), r->board.next_change), tick);
}

static void show_counter(rig *r, unsigned place, unsigned counter, uint64_t value) {
    if (place >= LINK_MAX_COUNTERS)
        return;
    counter_watch *old = &r->plan->link.counters[place];
    uint64_t moves = old->is_seen ? (old->value ^ value) & r->plan->design.counters[counter].bits : 0;
    *old = (counter_watch){true, counter, value, old->moved | moves, old->moved_again | (old->moved & moves)};
}

static lcdsim_time find_end(rig *r, lcdsim_time time) {
    const rig_plan *plan = r->plan;
    rig_status *status = &r->plan->status;
    if (plan->latest_end <= plan->end) {
        status->end = plan->end;
    } else if (!r->is_end_known) {
        r->is_end_known = has_all_text(status, &plan->sending);
        status->end = !r->is_end_known    ? plan->latest_end
                      : time <= plan->end ? plan->end
                                          : earlier(plan->latest_end, (2 * time / LCDSIM_MS + 1) * LCDSIM_MS);
    }
    return status->end;
}

static void read_lines(const rig *r, const char *digits, lcdsim_level *lines) {
    unsigned count = r->plan->design.line_count;
    for (unsigned line = 0; line < count; line++)
        lines[line] = level_of(digits[count - 1 - line]);
}

static int64_t advance(rig *r, int64_t time, const char *digits) {
    lcdsim_level lines[RIG_MAX_LINES];
    read_lines(r, digits, lines);
    if (!r->has_begun) {
        /* The first step makes only the changes from before the start, even if they change nothing. */
        r->has_begun = true;
        stimulate(r, -1);
        send(r);
        return time;
    }
    lcdsim_time next = stimulate(r, time);
    if (r->plan->bus.is_present)
        master_drive(&r->master, time, lines);
    if (send(r) || answer(r, time, lines))
        return time;
    if (r->plan->bus.is_present)
        return serve_cpu(r, time, lines, next);
    next = earlier(next, offer_text(r, time, lines));
    if (send(r))
        return time;
    tell_status(r, time, lines);
    lcdsim_time end = find_end(r, time);
    lcdsim_time grace = GRACE + GRACE_CYCLES * LCDSIM_S / r->plan->design.clock_hz;
    r->is_over = time >= end && (board_is_between_transfers(&r->board) ||
                                 time - grace >= earlier(end, r->plan->status.last_strobe));
    next = earlier(earlier(next, r->board.next_change), time < end ? end : time + LCDSIM_US);
    return r->is_over ? RIG_OVER : earlier(next, (time / TICK + 1) * TICK);
}

static int64_t step(rig *r, int64_t time, const char *digits) {
    watchdog_pause(true);
    int64_t next = advance(r, time, digits);
    watchdog_pause(false);
    return next;
}

/* At time 0 the design only takes its first values. */
static void glance(rig *r, int64_t time, const char *digits) {
    lcdsim_level lines[RIG_MAX_LINES];
    if (time == 0 || r->board.backpack)
        return;
    read_lines(r, digits, lines);
    lcdsim_level e = board_host_level(&r->board, WAVES_PIN_E, lines);
    if (r->plan->bus.is_present)
        master_glance(&r->master, e);
    watchdog_pause(true);
    recorder_glance(&r->recorder, time, e);
    watchdog_pause(false);
}

static void watch(rig *r, int64_t (*now)(void)) {
    watchdog_start(&r->plan->status, r->recorder.file, now);
}

static void close_rig(rig *r, int64_t time) {
    rig_status *status = &r->plan->status;
    watchdog_pause(true);
    status->time = r->is_over || time < status->time ? status->time : time;
    if (!recorder_close(&r->recorder, status->time))
        err(EXIT_FAILURE, "lcdsim: cannot write %s", r->plan->trace_path);
    status->has_trace = true;
    status->reached_end = r->is_over;
    board_close(&r->board);
    for (size_t port = 0; port <= RIG_MAX_PORTS; port++)
        free(r->values[port]);
    free(r);
}

const rig_calls lcdsim_rig = {open_rig, add_probe, show_probe, step, close_rig, glance, watch, show_counter};
