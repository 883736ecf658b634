#include "mcu_source.h"

#include "raised.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEAD_PIN_HINT                                                                                        \
    "move the wire, or make the pin its port's output; name your fuses with avr-libc's FUSES"

typedef struct {
    mcu_source *mcu;
    judgement *j;
    i2c_bus i2c;
    lcdsim_time end;
    bool was_cut_into;
    char line[1024];
    size_t line_length;
} feeding;

static const source_stack *source_of(pin_source *source, uint32_t origin) {
    mcu_source *mcu = (mcu_source *)source;
    if (origin == 0 || origin > mcu->origin_count)
        return NULL;
    mcu_origin *known = &mcu->origins[origin - 1];
    if (!known->is_looked_up)
        known->lines = mcu_lines_of(&mcu->image, &known->stack);
    known->is_looked_up = true;
    return known->lines;
}

static const char *place_of(const source_frame *frame) {
    return frame->line ? text_format("%s:%d", frame->file, frame->line) : frame->file;
}

/* "lcd.c:41: ", or empty. */
static const char *heading_for(const feeding *f, uint32_t origin) {
    const source_stack *stack = source_of(&f->mcu->source, origin);
    return stack ? text_format("%s: ", place_of(stack->frames)) : "";
}

static const char *callers_of(const feeding *f, uint32_t origin) {
    enum { MOST_CALLERS = 4 };
    const source_stack *stack = source_of(&f->mcu->source, origin);
    word_list places = {0};
    for (size_t i = 1; stack && i < stack->count && i <= MOST_CALLERS; i++)
        WORDS_APPEND(&places, place_of(&stack->frames[i]));
    return places.count ? text_format(" (called from %s)", words_join(&places, ", ")) : "";
}

static void note_ending(feeding *f, const mcu_event *event, const char *cause) {
    judgement *j = f->j;
    bool by_choice = f->mcu->settings.setup.ends_by_choice;
    note_weight unfinished = by_choice ? NOTE_REMARK : NOTE_NO_JUDGEMENT;
    const char *line = heading_for(f, event->origin), *callers = callers_of(f, event->origin),
               *way_out = by_choice ? "" : "; if it is meant to, choose an end with --time";
    f->end = event->time;
    j->was_cut = event->value == MCU_TIME_LIMIT;
    if (event->value == MCU_PARKED)
        lcdsim_note(j, NOTE_REMARK, "%sthe firmware parked in a jump to itself", line);
    else if (event->value == MCU_FINISHED)
        lcdsim_note(j, NOTE_REMARK, "%sthe firmware sleeps, and nothing can wake it", line);
    else if (event->value == MCU_IDLE)
        lcdsim_note(j, NOTE_REMARK,
                    "%sthe firmware idles: nothing that it can still do moves a pin of the LCD", line);
    else if (event->value == MCU_SEEMS_IDLE)
        lcdsim_note(j, NOTE_REMARK,
                    "%sthe firmware idles at the time limit: it moves no more pins of the LCD, unless a "
                    "pointer or a register's value changes later",
                    line);
    else if (event->value == MCU_LISTENS)
        lcdsim_note(
            j, NOTE_REMARK,
            "%sthe firmware idles%s, waiting for the UART; what it does with your input was not checked",
            line, callers);
    else if (event->value == MCU_HUNG)
        lcdsim_note(j, unfinished,
                    "%sthe firmware hangs in this loop%s, waiting for something that cannot happen here, "
                    "such as an input%s",
                    line, callers, way_out);
    else if (event->value == MCU_CRASHED)
        lcdsim_note(j, NOTE_NO_JUDGEMENT, "%sthe firmware could not go on at %s%s: %s", line,
                    lcdsim_format_moment(event->time).text, callers, cause);
    else if (by_choice)
        lcdsim_note(j, NOTE_REMARK,
                    "%sthe firmware was still running at --time%s; what it does later was not checked", line,
                    callers);
    else
        lcdsim_note(j, unfinished, "%sthe firmware was still running at the time limit of %s%s%s", line,
                    lcdsim_format_time(f->mcu->plan->time_limit).text, callers, way_out);
}

static void note_cut_in(feeding *f, const mcu_event *event) {
    const mcu_stack *stack = &f->mcu->origins[event->origin - 1].stack;
    const source_frame *interrupted = mcu_interrupted_line(&f->mcu->image, stack);
    lcdsim_note(f->j, NOTE_REMARK,
                "%sat %s the handler of interrupt %u cut into a transfer%s%s, and moved the module's pins",
                heading_for(f, event->origin), lcdsim_format_moment(event->time).text, stack->vector,
                interrupted ? " at " : "", interrupted ? place_of(interrupted) : "");
    f->was_cut_into = true;
}

static void end_line(feeding *f) {
    f->line[f->line_length] = '\0';
    f->line_length = 0;
    if (f->mcu->listener.on_line)
        f->mcu->listener.on_line(f->mcu->listener.context, f->line);
}

static void on_console(feeding *f, char character) {
    if (character != '\n' && character != '\r' && character != '\0')
        f->line[f->line_length++] = character;
    if (character == '\n' || f->line_length + 1 == sizeof f->line)
        end_line(f);
}

static void on_event(void *context, const mcu_event *event, const char *text) {
    feeding *f = context;
    const run_listener *listener = &f->mcu->listener;
    if (event->kind == MCU_PINS)
        lcdsim_step(f->j->model, event->time, &event->pins, event->origin);
    else if (event->kind == MCU_I2C)
        i2c_bus_move(&f->i2c, event->time, event->value & 2, event->value & 1, event->origin);
    else if (event->kind == MCU_CONSOLE)
        on_console(f, (char)event->value);
    else if (event->kind == MCU_PROGRESS && listener->on_progress)
        listener->on_progress(listener->context, event->time, f->mcu->plan->time_limit);
    else if (event->kind == MCU_CUT_IN && !f->was_cut_into)
        note_cut_in(f, event);
    else if (event->kind == MCU_TRIED)
        f->mcu->has_tried_inputs = true;
    else if (event->kind == MCU_FINDING)
        lcdsim_raise(f->j,
                     (raised_finding){.rule = event->value,
                                      .unresolved = event->driven,
                                      .hint = event->value == LCDSIM_DEAD_PIN ? DEAD_PIN_HINT : NULL,
                                      .origin = event->origin},
                     "%s", text);
    else if (event->kind == MCU_REMARK)
        lcdsim_note(f->j, NOTE_REMARK, "%s%s",
                    event->time ? text_format("at %s ", lcdsim_format_moment(event->time).text) : "", text);
    else if (event->kind == MCU_END)
        note_ending(f, event, text);
}

static void plan_wiring(mcu_source *mcu) {
    mcu_plan *plan = mcu->plan;
    const cosim_wiring *wiring = &mcu->settings.setup.board.wiring;
    mcu_pin pins[COSIM_PIN_COUNT];
    for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++)
        pins[pin] = mcu_pin_of(&mcu->chip, wiring->ends[pin]);
    if (!plan->backpack.expander) {
        memcpy(plan->wires, pins, sizeof pins);
    } else {
        pins[MCU_WIRE_SCL] = plan->scl = is_wired(wiring) ? pins[MCU_WIRE_SCL] : plan->facts.scl;
        pins[MCU_WIRE_SDA] = plan->sda = is_wired(wiring) ? pins[MCU_WIRE_SDA] : plan->facts.sda;
    }
    for (unsigned number = 0; number < MCU_ARDUINO_PINS; number++) {
        mcu_pin numbered = arduino_pin(mcu->chip.board, number);
        /* A number that this board lacks is from another core, and may be any pin. */
        plan->is_wired_number[number] = !numbered.name[0];
        for (unsigned pin = 0; pin < COSIM_PIN_COUNT; pin++)
            plan->is_wired_number[number] |= strcmp(pins[pin].name, numbered.name) == 0;
    }
}

static void note_wiring(const mcu_source *mcu, judgement *j) {
    EACH_WORD (note, &mcu->wiring_notes)
        lcdsim_note(j, NOTE_REMARK, "%s", *note);
}

static bool feed_mcu(pin_source *source, judgement *j, lcdsim_error *error) {
    mcu_source *mcu = (mcu_source *)source;
    feeding f = {.mcu = mcu, .j = j};
    note_wiring(mcu, j);
    if (mcu->settings.clock_is_assumed)
        lcdsim_note(j, NOTE_INCOMPLETE, "a file has no F_CPU, so %s is only assumed; give the chip's --clock",
                    lcdsim_format_quantity(source->clock_hz, LCDSIM_HERTZ).text);
    bool ran = (i2c_bus_open(&f.i2c, j) || LCDSIM_FAIL(error, "out of memory")) &&
               mcu_play(mcu, on_event, &f, error);
    if (f.line_length > 0)
        end_line(&f);
    if (ran && mcu->plan->wires[COSIM_PIN_E].name[0])
        lcdsim_rule_checked(j, LCDSIM_DEAD_PIN);
    if (ran) {
        i2c_bus_finish(&f.i2c, f.end);
        lcdsim_judgement_finish(j, f.end);
    }
    i2c_bus_close(&f.i2c);
    if (ran && !source->opt && mcu->image.elf && !mcu->image.has_lines && j->findings.count > 0)
        lcdsim_note(j, NOTE_REMARK, "%s has no source lines in DWARF; build it with -gdwarf-2",
                    mcu->image.name);
    if (!ran || j->results->pulses > 0 || mcu->wiring_notes.count > 0 || f.i2c.was_used)
        return ran;
    ran = mcu_scout(mcu, error);
    note_wiring(mcu, j);
    return ran;
}

static char *rewired(const pin_source *source, const uint8_t from[LCDSIM_MODULE_PINS]) {
    static const int wires[LCDSIM_MODULE_PINS] = {0,           1, 2, 3, 4, 5, 6, 7, COSIM_PIN_E, COSIM_PIN_RS,
                                                  COSIM_PIN_RW};
    const mcu_plan *plan = ((const mcu_source *)source)->plan;
    word_list entries = {0};
    for (unsigned i = 0; i < LCDSIM_MODULE_PINS; i++) {
        unsigned pin = (LCDSIM_PIN_E + i) % LCDSIM_MODULE_PINS;
        const char *name = plan->wires[wires[from[pin]]].name;
        if (*name)
            words_add(&entries, "%s=P%s", lcdsim_pin_key(pin), name);
    }
    return entries.count ? strdup(text_format("--wire %s", words_join(&entries, ","))) : NULL;
}

static bool open_mcu(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    mcu_source *mcu = (mcu_source *)source;
    const lcdsim_backpack_spec *backpack = &source->judging->backpack;
    if (backpack->expander)
        lcdsim_backpack_configure(backpack, config);
    else
        config->has_oe = config->has_sample = true;

    config->power_on = mcu->settings.power_on;
    mcu_plan *plan = mcu->plan = calloc(1, sizeof *plan);
    if (!plan)
        return LCDSIM_FAIL(error, "out of memory");
    snprintf(plan->chip, sizeof plan->chip, "%s", mcu->chip.name);
    plan->facts = *mcu->chip.facts;
    plan->clock_hz = mcu->settings.setup.clock_hz;
    plan->time_limit = mcu->settings.setup.time_limit;
    plan->module = *config;
    plan->backpack = *backpack;
    if (!mcu_image_load(&mcu->image, mcu->path, plan, error) ||
        (mcu->settings.wires_itself && !mcu_scout(mcu, error)))
        return false;
    plan->is_sketch &= mcu->chip.board != NULL;
    plan_wiring(mcu);
    plan->module.answered_lines = config->answered_lines = cosim_data_lines(&mcu->settings.setup.board);
    return true;
}

static void close_mcu(pin_source *source) {
    mcu_source *mcu = (mcu_source *)source;
    mcu_image_close(&mcu->image);
    free(mcu->plan);
}

mcu_source mcu_source_for(const mcu_chip *chip, const run_settings *settings, const char *path,
                          run_listener listener) {
    const compile_job *firmware = &settings->firmware;
    return (mcu_source){.source = {.open = open_mcu,
                                   .feed = feed_mcu,
                                   .close = close_mcu,
                                   .source_of = source_of,
                                   .rewired = rewired,
                                   .subject = firmware_name(firmware),
                                   .cpu = chip->name,
                                   .opt = firmware_is_prebuilt(firmware) ? NULL : firmware->level,
                                   .clock_hz = settings->setup.clock_hz},
                        .chip = *chip,
                        .settings = *settings,
                        .listener = listener,
                        .path = path,
                        .image.name = firmware_name(firmware)};
}
