#include "handlers.h"

#include "notes.h"
#include "pin_reach.h"
#include "ports/expansion.h"
#include "raised.h"
#include "task_watch.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define AVR_PREFIX "lcdsim_"
#define TASK_HINT "let the other tasks wait in vTaskDelay, as none is pre-empted here"

static bool fits(const char *pattern, const char *name) {
    return fnmatch(pattern, name, FNM_EXTMATCH) == 0;
}

static bool has_set(const chip *c, const char *pattern, uint32_t bits) {
    for (const made_up_name *item = c->made_up; item < c->made_up + c->made_up_count; item++)
        if (item->ever_set & bits && fits(pattern, item->name))
            return true;
    return false;
}

/* The first row that fits a vector has the registers that enable it. Any other vector is taken as enabled. */
static bool is_avr_source_enabled(const chip *c, const char *vector) {
    static const struct {
        const char *vectors, *registers;
    } sources[] = {{"TIM?(ER)0_*", "TIMSK?(0)"},    {"TIM?(ER)1_*", "TIMSK?(1)"},
                   {"TIM?(ER)2_*", "TIMSK?(2)"},    {"TIM*", "TIMSK*"},
                   {"INT[0-7]_*", "@(EIMSK|GICR)"}, {"PCINT*", "@(PCICR|GICR)"},
                   {"U?(S)ART*", "UCSR*B"}};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++)
        if (fits(sources[i].vectors, vector))
            return has_set(c, sources[i].registers, UINT32_MAX);
    return true;
}

/* An STM32's interrupt X_IRQn has the handler X_IRQHandler. One whose name is not known may be any. */
static bool is_handler_of(const char *interrupt, const char *name) {
    if (!fits("+([A-Z0-9_])_IRQn", interrupt) || fits("*_EXTI_IRQn", interrupt))
        return fits("@(*_IRQHandler|HAL_GPIO_EXTI*Callback)", name);
    size_t length = strlen(interrupt) - strlen("n");
    return (strncmp(name, interrupt, length) == 0 && strcmp(name + length, "Handler") == 0) ||
           (fits("EXTI*", interrupt) && fits("HAL_GPIO_EXTI*Callback", name));
}

/* The text is an STM32's interrupt, or else a pattern of handlers' names. */
static bool is_named_by(const run_source *run, uint32_t address, const char *name) {
    char text[64] = "";
    uint32_t index;
    for (size_t i = 0; i + 1 < sizeof text && machine_word_index(address, &index); i++, address++)
        text[i] = (char)(run->last_ram[index] >> address % 4 * 8);
    return notes_say(&run->devices->chip.notes, "platform stm32") ? is_handler_of(text, name)
                                                                  : fits(text, name);
}

/* A unit's handler in the HAL calls its callbacks, once a call has started a transfer that interrupts. */
static bool is_of_started_unit(const chip *c, const char *name) {
    char unit[16];
    return fits("*HAL_*Callback*", name) && sscanf(strstr(name, "HAL_"), "HAL_%15[^_x]", unit) == 1 &&
           notes_say(&c->notes, text_format("made-up * ?(__)HAL_%.*s?(Ex)_*@(_IT|_DMA|Notification)",
                                            (int)strlen(unit) - (strstr(name, "Ex_") != NULL), unit));
}

/* The vendor's code calls these by itself: delay() yields, and HAL_Init() starts the firmware's own tick. */
static bool is_called_back(const chip *c, const function_table *functions, const char *name) {
    if (strcmp(name, "yield") == 0)
        return notes_say(&c->notes, "platform arduino");
    return (strcmp(name, "HAL_TIM_PeriodElapsedCallback") == 0 &&
            function_named(functions, "HAL_InitTick")) ||
           is_of_started_unit(c, name);
}

static bool is_enabled(const run_source *run, const firmware_function *function) {
    enum { SREG_I = 0x80 };
    const chip *c = &run->devices->chip;
    const char *name = function->name;
    bool is_vector = fits(AVR_PREFIX "*_vect", name);
    if (is_vector && !is_avr_source_enabled(c, name + strlen(AVR_PREFIX)))
        return false;
    if (is_vector && (notes_say(&c->notes, "platform arduino") || has_set(c, "SREG", SREG_I)))
        return true;
    for (const enabling *e = c->log.enablings; e < c->log.enablings + c->log.enabling_count; e++)
        if ((e->function == function->start && !e->has_run) || (e->pattern && fits(e->pattern, name)) ||
            (e->text && is_named_by(run, e->text, name)))
            return true;
    EACH_WORD (note, &c->notes)
        if (fits("skipped *_IRQn", *note) && is_handler_of(*note + strlen("skipped "), name))
            return true;
    return false;
}

static const char *reach_of(explored_outcome outcome) {
    return outcome == EXPLORED_FOUND ? "can reach the module's pins"
                                     : "is too large to be followed to its end";
}

static void raise_handler(const run_source *run, judgement *j, const firmware_function *function,
                          explored_outcome outcome) {
    uint32_t origin = firmware_number_stack(run->stacks, (uint32_t[MAX_FRAMES]){function->start});
    const source_stack *source = firmware_source_of(run->stacks, origin);
    source_frame place = source ? source->frames[source->count - 1] : (source_frame){0};
    const char *name = place.function ? place.function : function->name;
    place.function = name + (fits(AVR_PREFIX "*", name) ? strlen(AVR_PREFIX) : 0);
    const char *reach = reach_of(outcome);
    if (notes_say(&run->devices->chip.notes, "platform esp-idf")) {
        lcdsim_raise(j, (raised_finding){.rule = LCDSIM_NOT_RUN, .place = place, .hint = TASK_HINT},
                     "the task %s %s, but never had its turn", place.function, reach);
        return;
    }
    lcdsim_raise(j,
                 (raised_finding){
                     .rule = LCDSIM_NOT_RUN,
                     .place = place,
                     .hint = "let the handler only set a flag, and write to the module from the main loop"},
                 "the handler %s is enabled and %s, but no interrupt comes here", place.function, reach);
}

/* On the chip such a task would pre-empt the one that keeps the CPU. A run that is cut off shows no endless
 * loop, so there it must have stood still for the second half. */
static void raise_starved_tasks(const run_source *run, judgement *j, const function_table *functions) {
    const cosim_result *result = &run->result;
    bool is_endless =
        result->ending == COSIM_PARKED || result->ending == COSIM_IDLE || result->ending == COSIM_HUNG;
    if (!run->tasks || !(is_endless || result->ending == COSIM_TIME_LIMIT))
        return;
    lcdsim_time since = is_endless ? result->endless_since : result->time / 2;
    starved_task task;
    for (size_t cursor = 0; task_watch_next_starved(run->tasks, run->last_ram, since, &cursor, &task);) {
        explored_outcome outcome = task_reaches_pins(run, functions, task.registers);
        if (outcome == EXPLORED_NOTHING)
            lcdsim_rule_checked(j, LCDSIM_NOT_RUN);
        else
            lcdsim_raise(j,
                         (raised_finding){.rule = LCDSIM_NOT_RUN, .origin = result->stack, .hint = TASK_HINT},
                         "the task '%s' %s, but gets no further turn, as this code keeps the CPU", task.name,
                         reach_of(outcome));
    }
}

void handlers_raise(const run_source *run, judgement *j) {
    function_table functions;
    j->out_of_memory |= !firmware_functions(run->image, &functions);
    for (const firmware_function *f = functions.items; f < functions.items + functions.count; f++) {
        if (!is_enabled(run, f) && !is_called_back(&run->devices->chip, &functions, f->name))
            continue;
        explored_outcome outcome = function_reaches_pins(run, &functions, f->start);
        if (outcome == EXPLORED_NOTHING)
            lcdsim_rule_checked(j, LCDSIM_NOT_RUN);
        else
            raise_handler(run, j, f, outcome);
    }
    raise_starved_tasks(run, j, &functions);
    if (run->tasks && !function_named(&functions, "xQueueReceive") &&
        !notes_say(&run->devices->chip.notes, "locks"))
        task_watch_raise_race(run->tasks);
    free(functions.items);
}
