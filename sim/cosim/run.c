#include "simulation.h"

#include "escape.h"
#include "progress.h"
#include "scratch.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

const char *given_elf(const options *o) {
    const char *suffix = o->operand_count == 1 ? strrchr(o->operands[0], '.') : NULL;
    bool is_source = suffix && strlen(suffix) == 2 && strchr("csS", suffix[1]);
    return o->operand_count == 1 && !is_source ? o->operands[0] : NULL;
}

bool check_elf_options(const options *o, lcdsim_error *error) {
    return !given_elf(o) || (!o->values[OPT_LEVEL] && o->compiler_flag_count == 0) ||
           LCDSIM_FAIL(error, "%s: -D, -I and -O apply to .c files, not to an ELF file", given_elf(o));
}

const char *firmware_name(const options *o) {
    return o->operand_count ? o->operands[0] : "demo.c";
}

const char *new_elf_path(lcdsim_error *error) {
    int fd;
    const char *path = scratch_create(NULL, &fd);
    if (path)
        close(fd);
    else
        lcdsim_set_error(error, "cannot make a temporary file: %s", strerror(errno));
    return path;
}

bool compile_operands(const options *o, const char *level, const char *elf_path, lcdsim_error *error) {
    return firmware_compile(
        &(compile_job){o->operands, o->operand_count, o->compiler_flags, o->compiler_flag_count, level},
        elf_path, error);
}

bool simulation_open(simulation *s, const char *elf_path, report *r, lcdsim_error *error) {
    s->image = firmware_load(elf_path, firmware_name(s->options), error);
    if (!s->image)
        return false;
    s->stacks = firmware_stacks_new(s->image);
    r->config.has_oe = r->config.has_sample = r->config.has_vdd = true;
    r->subject = firmware_name(s->options);
    r->cpu = cpu_names[s->setup.cpu];
    r->clock_hz = s->setup.clock_hz;
    r->opt = s->level;
    r->source_context = s->stacks;
    r->source_of = firmware_source_of;
    return s->stacks || LCDSIM_FAIL(error, "out of memory");
}

typedef struct {
    simulation *simulation;
    progress progress;
    char line[1024];
    size_t length;
} watcher;

static uint32_t origin_of(void *context, const machine_frame *frame) {
    return firmware_origin_of(((watcher *)context)->simulation->stacks, frame);
}

static void end_line(watcher *w) {
    w->line[w->length] = '\0';
    w->length = 0;
    if (!w->simulation->console)
        return;
    progress_clear(&w->progress);
    lcdsim_put_escaped(w->simulation->console, w->line, ESCAPE_LINES);
    fputc('\n', w->simulation->console);
}

static void on_console(void *context, char character) {
    watcher *w = context;
    if (character != '\n' && character != '\r' && character != '\0')
        w->line[w->length++] = character;
    if (character == '\n' || w->length + 1 == sizeof w->line)
        end_line(w);
}

static void on_progress(void *context, lcdsim_time time) {
    watcher *w = context;
    progress_show(&w->progress, "simulating: %" PRId64 " ms of board time, at most %s", time / LCDSIM_MS,
                  lcdsim_format_time(w->simulation->setup.time_limit).text);
}

static void note_crash(const simulation *s, report *r, const cosim_result *result) {
    const source_stack *source = firmware_source_of(s->stacks, result->origin);
    char place[sizeof(lcdsim_error)] = "";
    if (source)
        snprintf(place, sizeof place, "%s:%d: ", source->frames[0].file, source->frames[0].line);
    lcdsim_label moment = lcdsim_format_moment(result->time);
    if (result->ending == COSIM_TRAPPED)
        lcdsim_report_note(r, NOTE_FAILURE,
                           "%sthe CPU trapped at pc 0x%08" PRIx32
                           ", at %s: an illegal instruction, a misaligned access, ecall or ebreak",
                           place, result->pc, moment.text);
    else
        lcdsim_report_note(r, NOTE_FAILURE, "%san access to 0x%08" PRIx32 " is outside the memory map, at %s",
                           place, result->address, moment.text);
}

static void note_ending(const simulation *s, report *r, const cosim_result *result) {
    if (result->ending == COSIM_TRAPPED || result->ending == COSIM_BUS_FAULT)
        note_crash(s, r, result);
    else if (result->ending == COSIM_RETURNED && result->exit_status != 0)
        lcdsim_report_note(r, NOTE_FAILURE, "the firmware failed: main returned %" PRId32,
                           result->exit_status);
    else if (result->ending == COSIM_PARKED)
        lcdsim_report_note(r, NOTE_REMARK, "the firmware parked in a jump to itself");
    else if (result->ending == COSIM_TIME_LIMIT && s->options->values[OPT_TIME])
        lcdsim_report_note(r, NOTE_REMARK,
                           "the firmware was still running at --time; what it does later was not checked");
    else if (result->ending == COSIM_TIME_LIMIT)
        lcdsim_report_note(r, NOTE_NO_JUDGEMENT,
                           "the firmware was still running at the time limit of %s; if it is meant to, "
                           "choose an end with --time",
                           lcdsim_format_time(result->time).text);
}

bool simulation_run(simulation *s, report *r, lcdsim_error *error) {
    watcher w = {.simulation = s, .progress = progress_start(s->console && !s->options->values[OPT_LOG])};
    cosim_setup *setup = &s->setup;
    setup->geometry = r->config.profile.geometry;
    setup->image = s->image->words;
    setup->model = r->model;
    setup->context = &w;
    setup->origin_of = origin_of;
    setup->on_console = on_console;
    setup->on_progress = on_progress;
    cosim_result result;
    bool ran = cosim_run(setup, &result, error);
    setup->context = NULL;
    if (w.length > 0)
        end_line(&w);
    progress_clear(&w.progress);
    if (!ran)
        return false;
    note_ending(s, r, &result);
    lcdsim_report_finish(r, result.time);
    return true;
}

void simulation_close(simulation *s) {
    firmware_stacks_free(s->stacks);
    firmware_free(s->image);
}
