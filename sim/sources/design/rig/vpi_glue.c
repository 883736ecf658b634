/* Joins the rig to the bench under Icarus Verilog and GHDL. With no plan, it lists the top's signals. */
#include "icarus_delay.h"
#include "icarus_error.h"
#include "plan.h"

#include <vpi_user.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* VPI has one simulation in a process. */
static rig *the_rig;
static const rig_design *design;
static vpiHandle lines, inputs[RIG_MAX_PORTS + 1];
static int64_t ticks_per_ps = 1, alarm_time;
static bool is_step_due;
static struct {
    vpiHandle signal;
    unsigned counter;
} counters[LINK_MAX_COUNTERS];
static unsigned counter_count;

static vpiHandle bench_signal(const char *name) {
    char path[RIG_MAX_NAME];
    snprintf(path, sizeof path, "lcdsim_bench.%s", name);
    return vpi_handle_by_name(path, NULL);
}

static const char *value_of(vpiHandle signal) {
    s_vpi_value value = {.format = vpiBinStrVal};
    vpi_get_value(signal, &value);
    return value.value.str;
}

static int64_t now(void) {
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (int64_t)((uint64_t)time.high << 32 | time.low) / ticks_per_ps;
}

static void call_back(PLI_INT32 reason, PLI_INT32 (*function)(p_cb_data), vpiHandle signal, int64_t delay,
                      void *context) {
    int64_t ticks = delay * ticks_per_ps;
    s_vpi_time time = {.type = vpiSimTime, .high = (PLI_UINT32)(ticks >> 32), .low = (PLI_UINT32)ticks};
    s_vpi_value value = {.format = vpiSuppressVal};
    s_cb_data request = {.reason = reason,
                         .cb_rtn = function,
                         .obj = signal,
                         .time = &time,
                         .value = &value,
                         .user_data = context};
    vpi_register_cb(&request);
}

static void put(int port, const char *digits) {
    char name[16] = "answer";
    if (port != RIG_ANSWER)
        snprintf(name, sizeof name, "p%d", port);
    if (!inputs[port])
        inputs[port] = bench_signal(name);
    s_vpi_value value = {.format = vpiBinStrVal, .value.str = (char *)digits};
    vpi_put_value(inputs[port], &value, NULL, vpiNoDelay);
}

static _Noreturn void end_process(void) {
    fflush(NULL);
    _Exit(EXIT_SUCCESS);
}

static PLI_INT32 on_change(p_cb_data data);

static void show_counters(void) {
    for (unsigned i = 0; design->watches_counters && i < counter_count; i++) {
        uint64_t value = 0;
        for (const char *digit = value_of(counters[i].signal); digit && *digit; digit++)
            value = value << 1 | (*digit == '1');
        lcdsim_rig.show_counter(the_rig, i, counters[i].counter, value);
    }
}

static PLI_INT32 on_settled(p_cb_data data) {
    (void)data;
    is_step_due = false;
    show_counters();
    int64_t time = now(), next = lcdsim_rig.step(the_rig, time, value_of(lines));
    if (next == RIG_OVER) {
        /* GHDL 2.0 does not heed vpiFinish. */
        lcdsim_rig.close(the_rig, time);
        end_process();
    } else if (next == time) {
        call_back(cbAfterDelay, on_change, NULL, 0, NULL);
    } else if (next < alarm_time || alarm_time <= time) {
        alarm_time = next;
        call_back(cbAfterDelay, on_change, NULL, next - time, NULL);
    }
    return 0;
}

static PLI_INT32 on_change(p_cb_data data) {
    (void)data;
    if (!is_step_due)
        call_back(cbReadWriteSynch, on_settled, NULL, 0, NULL);
    is_step_due = true;
    return 0;
}

static PLI_INT32 on_lines(p_cb_data data) {
    lcdsim_rig.glance(the_rig, now(), value_of(lines));
    return on_change(data);
}

static int bound_of(vpiHandle signal, PLI_INT32 side, int otherwise) {
    vpiHandle bound = signal && vpi_get(vpiSize, signal) > 1 ? vpi_handle(side, signal) : NULL;
    s_vpi_value value = {.format = vpiIntVal, .value.integer = otherwise};
    if (bound)
        vpi_get_value(bound, &value);
    return value.value.integer;
}

typedef struct {
    vpiHandle signal;
    int number;
} probe;

static PLI_INT32 on_probe(p_cb_data data) {
    const probe *p = (const probe *)data->user_data;
    lcdsim_rig.show_probe(the_rig, p->number, value_of(p->signal));
    return on_change(data);
}

static void add_probe(vpiHandle signal) {
    static probe probes[2 * RIG_MAX_LINES];
    int left = bound_of(signal, vpiLeftRange, vpi_get(vpiSize, signal) - 1),
        right = bound_of(signal, vpiRightRange, 0);
    int number = lcdsim_rig.add_probe(the_rig, vpi_get_str(vpiFullName, signal), left, right);
    if (number < 0)
        return;
    probes[number] = (probe){signal, number};
    lcdsim_rig.show_probe(the_rig, number, value_of(signal));
    call_back(cbValueChange, on_probe, signal, 0, &probes[number]);
}

#define EACH(item, kind, scope)                                                                              \
    for (vpiHandle item##s = vpi_iterate(kind, scope), (item); item##s && ((item) = vpi_scan(item##s));)

static void take_if_named(vpiHandle signal) {
    for (size_t i = 0; design->probe_names[i][0]; i++)
        if (strcasecmp(vpi_get_str(vpiName, signal), design->probe_names[i]) == 0)
            add_probe(signal);
    for (unsigned i = 0; i < design->counter_count && counter_count < LINK_MAX_COUNTERS; i++) {
        if (strcasecmp(vpi_get_str(vpiName, signal), design->counters[i].name) != 0)
            continue;
        counters[counter_count].signal = signal;
        counters[counter_count++].counter = i;
    }
}

static void find_probes(vpiHandle scope, bool has_registers) {
    static const PLI_INT32 kinds[] = {vpiNet, vpiReg, vpiVariables};
    for (size_t i = 0; i < (has_registers ? sizeof kinds / sizeof *kinds : 1); i++)
        EACH (signal, kinds[i], scope)
            take_if_named(signal);
    EACH (inner, vpiInternalScope, scope)
        find_probes(inner, has_registers);
}

static bool is_icarus(void) {
    s_vpi_vlog_info simulator;
    return vpi_get_vlog_info(&simulator) && strstr(simulator.product, "Icarus");
}

static PLI_INT32 on_start(p_cb_data data) {
    for (int power = vpi_get(vpiTimePrecision, NULL); power < -12; power++)
        ticks_per_ps *= 10;
    the_rig = lcdsim_rig.open(put, &design);
    lines = bench_signal("lines");
    if (design->probe_names[0][0] || design->counter_count)
        EACH (top, vpiModule, NULL)
            find_probes(top, is_icarus());
    call_back(cbValueChange, on_lines, lines, 0, NULL);
    lcdsim_rig.watch(the_rig, now);
    return on_change(data);
}

static PLI_INT32 on_end(p_cb_data data) {
    (void)data;
    if (the_rig)
        lcdsim_rig.close(the_rig, now());
    the_rig = NULL;
    return 0;
}

static void describe(const char *name, vpiHandle signal, int direction, int width) {
    printf("lcdsim-port %d %d %d %s\n", direction, bound_of(signal, vpiLeftRange, width - 1),
           bound_of(signal, vpiRightRange, 0), name);
}

static PLI_INT32 on_survey(p_cb_data data) {
    (void)data;
    EACH (top, vpiModule, NULL) {
        EACH (item, is_icarus() ? vpiPort : vpiNet, top) {
            char name[RIG_MAX_NAME];
            snprintf(name, sizeof name, "%s", vpi_get_str(vpiName, item));
            describe(name, is_icarus() ? vpi_handle_by_name(name, top) : item,
                     is_icarus() ? vpi_get(vpiDirection, item) : 0, vpi_get(vpiSize, item));
        }
    }
    /* None of the design need run. */
    end_process();
}

static void start_up(void) {
    if (is_icarus()) {
        replace_error_task();
        add_delay_task();
    }
    call_back(cbStartOfSimulation, getenv(RIG_PLAN_VARIABLE) ? on_start : on_survey, NULL, 0, NULL);
    call_back(cbEndOfSimulation, on_end, NULL, 0, NULL);
}

void (*vlog_startup_routines[])(void) = {start_up, NULL};
