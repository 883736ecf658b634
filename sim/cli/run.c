#include "commands.h"
#include "judging.h"
#include "simulation.h"

#include <unistd.h>

static const char *or_default(const char *value, const char *fallback) {
    return value ? value : fallback;
}

/* Returns the ELF file's path, or NULL. */
static const char *prepare(simulation *s, lcdsim_error *error) {
    const options *o = s->options;
    if (!parse_bench(o, &s->setup, error) ||
        !parse_cpu(or_default(o->values[OPT_CPU], DEFAULT_CPU), &s->setup.cpu, error) ||
        !parse_clock(OPT_CLOCK, or_default(o->values[OPT_CLOCK], DEFAULT_CLOCK), &s->setup.clock_hz, error) ||
        !check_elf_options(o, error))
        return NULL;
    if (given_elf(o))
        return given_elf(o);
    s->level = parse_level(or_default(o->values[OPT_LEVEL], DEFAULT_LEVEL), error);
    const char *path = s->level ? new_elf_path(error) : NULL;
    return path && compile_operands(o, s->level, path, error) ? path : NULL;
}

static bool save_elf(const firmware_image *image, FILE *out, lcdsim_error *error) {
    char bytes[BUFSIZ];
    ssize_t size = 0;
    for (off_t offset = 0; out && (size = pread(image->fd, bytes, sizeof bytes, offset)) > 0; offset += size)
        fwrite(bytes, 1, (size_t)size, out);
    return size == 0 || LCDSIM_FAIL(error, "cannot read the firmware back");
}

int command_run(const options *o, lcdsim_error *error) {
    judging j;
    simulation s = {.options = o};
    const char *elf = judging_open(&j, o, error) ? prepare(&s, error) : NULL;
    s.console = outputs_console(&j.outputs);
    bool ran = elf && simulation_open(&s, elf, j.report, error) &&
               save_elf(s.image, j.outputs.items[OPT_SAVE_ELF].file, error) && judging_start(&j, error) &&
               simulation_run(&s, j.report, error);
    int status = ran ? judging_deliver(&j, error) : EXIT_NO_JUDGEMENT;
    judging_close(&j);
    simulation_close(&s);
    return status;
}
