/* Firmware on an AVR as the subject of a sweep. The clock is compiled in, so each source makes its own build.
 */
#include "mcu_source.h"
#include "subject.h"

static pin_source *source_for(const sweep *s, const sweep_run *run, lcdsim_error *error) {
    run_settings wanted = *s->run;
    wanted.firmware.level = s->settings->levels[run->row->level];
    wanted.firmware.clock_hz = wanted.setup.clock_hz = run->clock_hz;
    const char *elf = firmware_new_file(error);
    if (!elf || !mcu_build(s->mcu, &wanted.firmware, elf, error))
        return NULL;
    mcu_source *mcu = arena_take(sizeof *mcu);
    *mcu = mcu_source_for(s->mcu, &wanted, elf, (run_listener){0});
    return &mcu->source;
}

/* A backpack steps its one module itself. */
static bool can_share(const sweep *s, const sweep_run *a, const sweep_run *b, bool has_strayed) {
    (void)a, (void)b;
    return !has_strayed && s->judge->backpack.expander == LCDSIM_NO_EXPANDER;
}

/* Only the leader's module has seen the run with other inputs. */
static bool has_followed(const judgement *leader, const judgement *other) {
    (void)other;
    return !((const mcu_source *)leader->source)->has_tried_inputs;
}

static const char *cpu_of(const sweep *s, const sweep_row *row) {
    (void)row;
    return s->mcu->name;
}

const sweep_subject sweep_of_mcu = {.source_for = source_for,
                                    .can_share = can_share,
                                    .has_followed = has_followed,
                                    .cpu_of = cpu_of,
                                    .answers_reads = true,
                                    .tries_first = true};
