/* What the chip tells lcdsim. */
#include "chip.h"
#include "source_lines.h"

#include <stdarg.h>

void send_bytes(chip *c, const void *bytes, size_t size) {
    if (!c->inputs.is_trial)
        fwrite_unlocked(bytes, size, 1, c->channel);
}

void send_event(chip *c, mcu_event event) {
    send_bytes(c, &event, sizeof event);
}

static void send_text(chip *c, mcu_event event, const char *format, va_list arguments) {
    static keyed_table said = {.item_size = sizeof(uint64_t), .key_size = sizeof(uint64_t)};
    mcu_text text = {""};
    vsnprintf(text.text, sizeof text.text, format, arguments);
    uint64_t key = source_hash(1, text.text, 0);
    size_t count = said.count;
    if (lcdsim_table_item(&said, &key) && said.count == count)
        return;
    event.time = c->ending ? 0 : time_of(c, 4 * c->avr->cycle);
    event.origin = event.origin ? event.origin : origin_now(c);
    if (event.kind == MCU_FINDING)
        inputs_note_break(c, event.value, event.origin);
    send_event(c, event);
    send_bytes(c, &text, sizeof text);
}

void send_finding(chip *c, lcdsim_rule rule, uint32_t origin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_text(c, (mcu_event){.kind = MCU_FINDING, .value = rule, .origin = origin}, format, arguments);
    va_end(arguments);
}

void send_doubt(chip *c, lcdsim_rule rule, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_text(c, (mcu_event){.kind = MCU_FINDING, .value = rule, .driven = true}, format, arguments);
    va_end(arguments);
}

void send_remark(chip *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_text(c, (mcu_event){.kind = MCU_REMARK}, format, arguments);
    va_end(arguments);
}

void end_run(chip *c, mcu_ending ending, const char *format, ...) {
    if (c->ending)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(c->cause.text, sizeof c->cause.text, format, arguments);
    va_end(arguments);
    c->ending = ending;
}
