#include "hdl.h"

#include "escape.h"

#include <lcdsim/checker.h>

enum { MAX_MODULES = 64, PIN_RS = 8, PIN_RW, PIN_E, PIN_OE, PIN_SAMPLE, PIN_VDD, LOW_NIBBLE = 0x0F };

typedef struct {
    lcdsim_checker *checker;
    unsigned unwired;
    int wait;
} module;

/* Handles are numbers, as VPI cannot carry a pointer. */
static module modules[MAX_MODULES];
static int opened, closed, worst_status;

int lcdsim_hdl_open(const char *name, const char *profile, const char *geometry, const char *corner,
                    const char *waivers, const char *expect_screen, int flags) {
    lcdsim_checker_options options = {.name = name,
                                      .profile = profile,
                                      .geometry = geometry,
                                      .corner = corner,
                                      .waivers = waivers,
                                      .expect_screen = expect_screen,
                                      .strict = flags & HDL_STRICT,
                                      .has_oe = flags & HDL_HAS_OE,
                                      .has_sample = flags & HDL_HAS_SAMPLE,
                                      .has_vdd = flags & HDL_HAS_VDD};
    lcdsim_error error = {"too many LCD modules"};
    lcdsim_checker *checker = opened < MAX_MODULES ? lcdsim_checker_open(&options, &error) : NULL;
    if (!checker) {
        lcdsim_print_line(stderr, "lcdsim: %s: %s", name, error.message);
        return -1;
    }
    modules[opened] = (module){checker, flags & HDL_FOUR_WIRES ? LOW_NIBBLE : 0, 0};
    return opened++;
}

static module *module_of(int handle) {
    return handle >= 0 && handle < opened && modules[handle].checker ? &modules[handle] : NULL;
}

static lcdsim_level level_of(int ones, int unknowns, int pin) {
    return (lcdsim_level)((ones >> pin & 1) | (unknowns >> pin & 1) << 1);
}

int lcdsim_hdl_step(int handle, long long time_ps, int ones, int unknowns) {
    module *m = module_of(handle);
    if (!m)
        return 0;
    lcdsim_pins pins = {.e = level_of(ones, unknowns, PIN_E),
                        .rs = level_of(ones, unknowns, PIN_RS),
                        .rw = level_of(ones, unknowns, PIN_RW),
                        .oe = level_of(ones, unknowns, PIN_OE),
                        .sample = level_of(ones, unknowns, PIN_SAMPLE),
                        .vdd = level_of(ones, unknowns, PIN_VDD)};
    for (int line = 0; line < 8; line++)
        lcdsim_bus_set_line(&pins.db, (unsigned)line,
                            m->unwired >> line & 1 ? LCDSIM_FLOATING : level_of(ones, unknowns, line));
    lcdsim_model *model = lcdsim_checker_model(m->checker);
    lcdsim_step(model, time_ps, &pins, 0);
    lcdsim_time next;
    lcdsim_bus drive = lcdsim_drive(model, &next);
    m->wait = next == LCDSIM_NONE ? 0 : next - time_ps < INT32_MAX ? (int)(next - time_ps) : INT32_MAX;
    return drive.high | drive.unknown << 8 | (uint8_t) ~(drive.floating | m->unwired) << 16;
}

int lcdsim_hdl_wait(int handle) {
    const module *m = module_of(handle);
    return m ? m->wait : 0;
}

/* Failing at once would cost the other modules their reports. */
int lcdsim_hdl_close(int handle, long long time_ps) {
    module *m = module_of(handle);
    if (!m)
        return 0;
    int status = lcdsim_checker_close(m->checker, time_ps, stdout);
    m->checker = NULL;
    worst_status = status == 1 || worst_status == 0 ? status : worst_status;
    return ++closed == opened ? worst_status : 0;
}
