#include "timed_ports.h"

static void add_clock(chip_ports *ports, const rtl_top *top, rig_bit bit, int64_t hertz) {
    ARENA_APPEND(ports->clocks, ports->clock_count, (chip_clock){bit_name(top, bit), hertz});
}

static void add_port_of(word_list *ports, const rtl_wiring *wiring, int line) {
    if (line != RIG_NONE)
        words_add_new(ports, "%s", bit_name(wiring->top, wiring->lines[line]));
}

const chip_ports *timed_ports_of(const rtl_job *job, lcdsim_time read_slack) {
    const rig_plan *plan = job->workspace.plan;
    const rtl_wiring *wiring = &job->wiring;
    const rtl_delays *delays = &job->delays;
    chip_ports *ports = arena_take(sizeof *ports);
    ports->top = job->top.name;
    ports->read_slack = read_slack;
    ports->has_delays =
        delays->sdf_files.count || delays->census.paths.count || delays->census.continuous.count;
    add_clock(ports, &job->top, main_clock_of(plan), plan->design.clock_hz);
    for (size_t i = 0; i < plan->clock_count; i++)
        add_clock(ports, &job->top, plan->clocks[i].bit, plan->clocks[i].hertz);
    add_port_of(&ports->strobe, wiring, plan->pads[LCDSIM_PIN_E].line);
    for (unsigned pin = LCDSIM_MODULE_PINS; pin-- > 0;) {
        const rig_pad *pad = &plan->pads[pin];
        add_port_of(&ports->outputs, wiring, pad->line);
        add_port_of(&ports->outputs, wiring, pad->enable);
        if (pin >= LCDSIM_PIN_E || !plan->status.has_read)
            continue;
        add_port_of(&ports->inputs, wiring, pad->is_inout ? pad->line : RIG_NONE);
        if (pad->input.port != RIG_NONE)
            words_add_new(&ports->inputs, "%s", bit_name(&job->top, pad->input));
    }
    return ports;
}
