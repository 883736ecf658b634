#include "icarus_delay.h"

#include <vpi_user.h>

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { RISE, FALL, RELEASE, KINDS };

typedef struct {
    vpiHandle from, to;
    uint64_t ticks[KINDS];
    uint64_t sent, shown; /* the changes are numbered */
    uint64_t shown_at;
    char last[]; /* the value that was sent last */
} delay;

typedef struct {
    delay *through;
    uint64_t number, due;
    char value[];
} change;

static void *zeroed(size_t size) {
    void *memory = calloc(1, size);
    if (!memory)
        err(EXIT_FAILURE, "lcdsim: a delay");
    return memory;
}

static const char *text_of(vpiHandle argument, PLI_INT32 format) {
    s_vpi_value value = {.format = format};
    vpi_get_value(argument, &value);
    return value.value.str;
}

static delay *delay_of(vpiHandle call) {
    delay *d = vpi_get_userdata(call);
    if (d)
        return d;
    vpiHandle arguments = vpi_iterate(vpiArgument, call), from = vpi_scan(arguments);
    size_t width = (size_t)vpi_get(vpiSize, from);
    d = zeroed(sizeof *d + width + 1);
    d->from = from;
    d->to = vpi_scan(arguments);
    memset(d->last, 'x', width);
    char *rest = (char *)text_of(vpi_scan(arguments), vpiStringVal);
    for (int kind = 0; kind < KINDS; kind++)
        d->ticks[kind] = strtoull(rest + (kind > 0), &rest, 10);
    vpi_free_object(arguments);
    vpi_put_userdata(call, d);
    return d;
}

/* A change to x takes the shorter of the two ways that it may stand for. */
static uint64_t ticks_for(const delay *d, char from, char to) {
    uint64_t least = UINT64_MAX;
    for (int kind = 0; kind < KINDS; kind++)
        if ((to == 'x' ? from != "10z"[kind] : to == "10z"[kind]) && d->ticks[kind] < least)
            least = d->ticks[kind];
    return least;
}

static void call_back(PLI_INT32 reason, PLI_INT32 (*function)(p_cb_data), uint64_t ticks, change *c) {
    s_vpi_time time = {.type = vpiSimTime, .high = (PLI_UINT32)(ticks >> 32), .low = (PLI_UINT32)ticks};
    vpi_register_cb(
        &(s_cb_data){.reason = reason, .cb_rtn = function, .time = &time, .user_data = (PLI_BYTE8 *)c});
}

static PLI_INT32 on_due(p_cb_data data) {
    change *c = (change *)data->user_data;
    delay *d = c->through;
    /* A pulse of no length must still last until the design has seen it. */
    if (data->reason == cbAfterDelay && d->shown_at == c->due && c->due > 0) {
        call_back(cbReadWriteSynch, on_due, 0, c);
        return 0;
    }
    /* A change that a later one has overtaken never shows. */
    if (c->number > d->shown) {
        d->shown = c->number;
        d->shown_at = c->due;
        vpi_put_value(d->to, &(s_vpi_value){.format = vpiBinStrVal, .value.str = c->value}, NULL, vpiNoDelay);
    }
    free(c);
    return 0;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): VPI gives it this type */
static PLI_INT32 on_call(PLI_BYTE8 *unused) {
    (void)unused;
    delay *d = delay_of(vpi_handle(vpiSysTfCall, NULL));
    const char *value = text_of(d->from, vpiBinStrVal);
    if (strcmp(value, d->last) == 0)
        return 0;
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    uint64_t now = (uint64_t)time.high << 32 | time.low, ticks = 0;
    size_t width = strlen(value);
    for (size_t bit = 0; bit < width; bit++) {
        uint64_t own = value[bit] == d->last[bit] ? 0 : ticks_for(d, d->last[bit], value[bit]);
        ticks = own > ticks ? own : ticks;
    }
    /* At time 0 the design only takes its first values, so the last of them counts alone. */
    if (now == 0)
        d->shown = d->sent;
    change *c = zeroed(sizeof *c + width + 1);
    *c = (change){d, ++d->sent, now + ticks};
    memcpy(c->value, memcpy(d->last, value, width), width);
    call_back(cbAfterDelay, on_due, ticks, c);
    return 0;
}

void add_delay_task(void) {
    vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$lcdsim_delay", .calltf = on_call});
}
