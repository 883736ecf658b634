#include "callers.h"

#include "texts.h"

#include <string.h>

typedef struct {
    listed_function *caller;
    const listed_function *callee; /* NULL through a pointer */
} call;

static void add_place(coverage *c, covered_place place) {
    if (!place.file)
        return;
    ARENA_APPEND(c->places, c->place_count, place);
}

static bool is_overloaded(const listing *whole, const covered_place *function) {
    for (size_t i = 0; i < whole->function_count; i++) {
        const covered_place *other = &whole->functions[i].place;
        if (other->line != function->line && strcmp(other->function, function->function) == 0)
            return true;
    }
    return false;
}

/* The two builds may name a function differently, but it begins on the same line. One that only passes a call
 * on may have left no instruction, and is known to have run by its place on a call stack. */
static void take_evidence(const coverage *c, const listing *ran, const listing *whole,
                          covered_place *function) {
    function->reaches_pins =
        !is_overloaded(whole, function) && coverage_saw_at_pins(c, function->file, function->function);
    function->has_run = function->reaches_pins;
    for (size_t i = 0; i < ran->function_count; i++) {
        const covered_place *other = &ran->functions[i].place;
        if (!other->has_run || !other->file || other->line != function->line ||
            strcmp(other->file, function->file) != 0)
            continue;
        function->has_run = true;
        function->reaches_pins |= coverage_saw_at_pins(c, other->file, other->function);
    }
}

static size_t list_calls(listing *whole, code_reader reader, call **calls) {
    size_t count = 0;
    listed_function *end = whole->functions + whole->function_count;
    for (listed_function *f = whole->functions; f < end; f++) {
        for (uint32_t pc = f->start; pc < f->end;) {
            uint32_t at = pc, target = reader.target_at(reader.context, &pc);
            if (target == THROUGH_POINTER) {
                ARENA_APPEND(*calls, count, (call){f, NULL});
            }
            for (const listed_function *other = whole->functions; other < end; other++) {
                if (other == f || other->start != (other->is_inlined ? at : target) ||
                    (other->is_inlined && other < f))
                    continue;
                ARENA_APPEND(*calls, count, (call){f, other});
            }
        }
    }
    return count;
}

static bool is_called_by_name(const listed_function *f, const call *calls, size_t count) {
    const char *name = f->place.function;
    for (size_t i = 0; i < count; i++)
        if (calls[i].callee && calls[i].callee->start == f->start)
            return true;
    /* The startup code and the hardware call these. */
    return is_among(name, "main app_main setup loop") || starts_with(name, "__vector");
}

/* A function that was at the pins shows this if it calls a pointer, or if only a pointer can have led to it.
 */
static bool pointers_lead_to_pins(const listing *whole, const call *calls, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!calls[i].callee && calls[i].caller->place.has_run && calls[i].caller->place.reaches_pins)
            return true;
    for (const listed_function *f = whole->functions; f < whole->functions + whole->function_count; f++)
        if (f->place.has_run && f->place.reaches_pins && !is_called_by_name(f, calls, count))
            return true;
    return false;
}

static void spread_to_callers(listing *whole, code_reader reader) {
    static const covered_place unknown = {.may_reach_pins = true};
    call *calls = NULL;
    size_t count = list_calls(whole, reader, &calls);
    bool follows_pointers = pointers_lead_to_pins(whole, calls, count);
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (size_t i = 0; i < count; i++) {
            if (!calls[i].callee && !follows_pointers)
                continue;
            const covered_place *callee = calls[i].callee ? &calls[i].callee->place : &unknown;
            covered_place *caller = &calls[i].caller->place;
            has_spread |= callee->reaches_pins > caller->reaches_pins ||
                          callee->may_reach_pins > caller->may_reach_pins;
            caller->reaches_pins |= callee->reaches_pins;
            caller->may_reach_pins |= callee->may_reach_pins;
        }
    }
}

void cover_program(coverage *c, const listing *ran, listing *whole, code_reader reader) {
    for (size_t i = 0; i < whole->function_count; i++) {
        listed_function *f = &whole->functions[i];
        if (!f->place.file || f->is_generated)
            continue;
        take_evidence(c, ran, whole, &f->place);
        if (!f->place.has_run && !f->is_inlined)
            f->place.reaches_pins = reader.moves_pins(reader.context, f);
    }
    spread_to_callers(whole, reader);
    for (size_t i = 0; i < ran->function_count; i++)
        if (!ran->functions[i].is_generated)
            add_place(c, ran->functions[i].place);
    for (size_t i = 0; i < ran->line_count; i++)
        add_place(c, ran->lines[i]);
    for (size_t i = 0; i < whole->function_count; i++) {
        const listed_function *f = &whole->functions[i];
        if (f->is_generated)
            continue;
        add_place(c, f->place);
        for (size_t line = 0; f->place.file && !f->place.has_run && line < f->line_count; line++)
            add_place(c, whole->lines[f->first_line + line]);
    }
    if (c->place_count == 0)
        c->gap = "the firmware's DWARF names no source file of yours that is here, so no function is listed";
}
