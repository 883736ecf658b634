#include "run.h"

#include <inttypes.h>
#include <stdio.h>

static bool open_run(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    run_source *run = (run_source *)source;
    config->has_oe = config->has_sample = config->has_vdd = true;
    run->stacks = firmware_stacks_new(run->image);
    return run->stacks || LCDSIM_FAIL(error, "out of memory");
}

static const source_stack *source_of(pin_source *source, uint32_t origin) {
    return firmware_source_of(((run_source *)source)->stacks, origin);
}

static uint32_t origin_of(void *run, const machine_frame *frame) {
    return firmware_origin_of(((run_source *)run)->stacks, frame);
}

static void end_line(run_source *run) {
    run->line[run->line_length] = '\0';
    run->line_length = 0;
    if (run->listener.on_line)
        run->listener.on_line(run->listener.context, run->line);
}

static void on_console(void *context, char character) {
    run_source *run = context;
    if (character != '\n' && character != '\r' && character != '\0')
        run->line[run->line_length++] = character;
    if (character == '\n' || run->line_length + 1 == sizeof run->line)
        end_line(run);
}

static void on_progress(void *context, lcdsim_time time) {
    const run_source *run = context;
    if (run->listener.on_progress)
        run->listener.on_progress(run->listener.context, time, run->settings.setup.time_limit);
}

static void note_crash(const run_source *run, judgement *j, const cosim_result *result) {
    const source_stack *source = firmware_source_of(run->stacks, result->origin);
    char place[sizeof(lcdsim_error)] = "";
    if (source)
        snprintf(place, sizeof place, "%s:%d: ", source->frames[0].file, source->frames[0].line);
    lcdsim_label moment = lcdsim_format_moment(result->time);
    if (result->ending == COSIM_TRAPPED)
        lcdsim_note(j, NOTE_FAILURE,
                    "%sthe CPU trapped at pc 0x%08" PRIx32
                    ", at %s: an illegal instruction, a misaligned access, ecall or ebreak",
                    place, result->pc, moment.text);
    else
        lcdsim_note(j, NOTE_FAILURE, "%san access to 0x%08" PRIx32 " is outside the memory map, at %s", place,
                    result->address, moment.text);
}

static void note_ending(const run_source *run, judgement *j, const cosim_result *result) {
    if (result->ending == COSIM_TRAPPED || result->ending == COSIM_BUS_FAULT)
        note_crash(run, j, result);
    else if (result->ending == COSIM_RETURNED && result->exit_status != 0)
        lcdsim_note(j, NOTE_FAILURE, "the firmware failed: main returned %" PRId32, result->exit_status);
    else if (result->ending == COSIM_PARKED)
        lcdsim_note(j, NOTE_REMARK, "the firmware parked in a jump to itself");
    else if (result->ending == COSIM_TIME_LIMIT && run->settings.ends_by_choice)
        lcdsim_note(j, NOTE_REMARK,
                    "the firmware was still running at --time; what it does later was not checked");
    else if (result->ending == COSIM_TIME_LIMIT)
        lcdsim_note(j, NOTE_NO_JUDGEMENT,
                    "the firmware was still running at the time limit of %s; if it is meant to, "
                    "choose an end with --time",
                    lcdsim_format_time(result->time).text);
}

static bool feed_run(pin_source *source, judgement *j, lcdsim_error *error) {
    run_source *run = (run_source *)source;
    cosim_setup *setup = &run->settings.setup;
    setup->geometry = j->config.profile.geometry;
    setup->image = run->image->words;
    setup->model = j->model;
    setup->context = run;
    setup->origin_of = origin_of;
    setup->on_console = on_console;
    setup->on_progress = on_progress;
    cosim_result result;
    bool ran = cosim_run(setup, &result, error);
    if (run->line_length > 0)
        end_line(run);
    if (!ran)
        return false;
    note_ending(run, j, &result);
    lcdsim_judgement_finish(j, result.time);
    return true;
}

static void close_run(pin_source *source) {
    firmware_stacks_free(((run_source *)source)->stacks);
}

run_source run_source_for(const run_settings *settings, const firmware_image *image, run_listener listener) {
    const compile_job *firmware = &settings->firmware;
    return (run_source){.source = {.open = open_run,
                                   .feed = feed_run,
                                   .close = close_run,
                                   .source_of = source_of,
                                   .subject = firmware_name(firmware),
                                   .cpu = cosim_cpu_name(settings->setup.cpu),
                                   .opt = firmware_is_prebuilt(firmware) ? NULL : firmware->level,
                                   .clock_hz = settings->setup.clock_hz},
                        .settings = *settings,
                        .listener = listener,
                        .image = image};
}
