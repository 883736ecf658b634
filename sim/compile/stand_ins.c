#include "stand_ins.h"

#include "texts.h"
#include "tokens.h"

#include <string.h>

enum { MOST_STAND_INS = 1024 };

static bool is_call(platform_key kind) {
    return kind >= PLATFORM_UPSETS && kind <= PLATFORM_INPUTS;
}

static bool is_varied(platform_key kind) {
    return kind == PLATFORM_ECHOES || kind == PLATFORM_INPUTS || kind == PLATFORM_CONSTANTS;
}

/* PLATFORM_KEY_COUNT if no pattern fits. */
static platform_key kind_of(const platform *p, const char *name) {
    platform_key kind = PLATFORM_FIRST_STAND_IN;
    while (kind < PLATFORM_KEY_COUNT && !platform_matches(p, kind, name))
        kind++;
    return kind;
}

bool stand_ins_add(stand_ins *known, const platform *p, const char *name) {
    platform_key kind = kind_of(p, name);
    for (size_t i = 0; i < known->count; i++)
        if (strcmp(known->items[i].name, name) == 0)
            return false;
    if (kind == PLATFORM_KEY_COUNT || known->count == MOST_STAND_INS)
        return false;
    ARENA_APPEND(known->items, known->count, (stand_in){text_copy(name), kind});
    return true;
}

bool stand_ins_add_member(stand_ins *known, const char *name) {
    return words_add_new(words_hold(&known->holders, name) ? &known->parts : &known->members, "%s", name);
}

/* A name before a bracket is declared if it stands outside all braces, and is called if it stands inside. */
bool stand_ins_add_calls(stand_ins *known, const platform *p, const char *preprocessed) {
    word_list declared = {0}, called = {0};
    token before = {"", 0, NULL}, earlier = before;
    int braces = 0;
    for (token t = {preprocessed, 0, NULL}; token_next(&t); earlier = before, before = t) {
        braces += token_is(&t, "{") - token_is(&t, "}");
        char name[128];
        if (token_is(&t, ".") && token_is_name(&before) &&
            (token_is(&earlier, ".") || token_is(&earlier, ">")))
            words_add_new(&known->holders, "%.*s", (int)before.length, before.text);
        if (!token_is(&t, "(") || !token_is_name(&before) || before.length >= sizeof name)
            continue;
        *(char *)mempcpy(name, before.text, before.length) = '\0';
        if (is_call(kind_of(p, name)))
            words_add_new(braces == 0 ? &declared : &called, "%s", name);
    }
    bool any = false;
    EACH_WORD (name, &called)
        any |= !words_hold(&declared, *name) && stand_ins_add(known, p, *name);
    return any;
}

bool stand_ins_have_constants(const stand_ins *known) {
    bool any = false;
    for (size_t i = 0; i < known->count; i++)
        any |= is_varied(known->items[i].kind);
    return any;
}

static const char *value_of(const stand_in *item, size_t place, const platform *p, constant_form form) {
    switch (item->kind) {
    case PLATFORM_TYPES:
        return "lcdsim_setup";
    case PLATFORM_UPSETS:
        return text_format("(int)(LCDSIM_PORTS->made_up[%zu]=0)", place);
    case PLATFORM_READY:
        return "1";
    case PLATFORM_SUCCEEDS:
        return "0";
    case PLATFORM_CALLS:
        return text_format("%s(%.*s,__VA_ARGS__)", platform_value(p, item->kind, item->name),
                           (int)(strrchr(item->name, '_') - item->name), item->name);
    case PLATFORM_INSTANCES:
        return text_format("%zu", place + 1);
    case PLATFORM_VALUES:
        return platform_value(p, item->kind, item->name);
    case PLATFORM_REGISTERS:
        return text_format("(LCDSIM_PORTS->made_up[%zu])", place);
    default:
        /* A call never stands where the language needs a constant. */
        form = is_call(item->kind) && form == CONSTANTS_ARE_2 ? CONSTANTS_FROM_BENCH : form;
        return form == CONSTANTS_FROM_BENCH ? text_format("((int)LCDSIM_PORTS->made_up[%zu])", place)
               : form == CONSTANTS_ARE_2    ? "2"
                                            : "1";
    }
}

void stand_ins_define(const stand_ins *known, const platform *p, constant_form form, word_list *command) {
    if (known->members.count)
        words_add(command, "-DLCDSIM_SETUP_MEMBERS=,%s", words_join(&known->members, ","));
    if (known->parts.count)
        words_add(command, "-DLCDSIM_SETUP_PARTS=lcdsim_setup_part %s;", words_join(&known->parts, ","));
    for (size_t i = 0; i < known->count; i++) {
        const stand_in *item = &known->items[i];
        const char *value = value_of(item, i, p, form);
        if (item->kind == PLATFORM_INPUTS)
            value = text_format("LCDSIM_INPUT(%s,__VA_ARGS__)", value);
        words_add(command, is_call(item->kind) ? "-D%s(...)=lcdsim_answer(%s)" : "-D%s=%s", item->name,
                  value);
    }
}

void stand_ins_note(const stand_ins *known, word_list *notes) {
    for (const stand_in *item = known->items; item < known->items + known->count; item++)
        words_add(notes, "made-up %s %s",
                  is_varied(item->kind)              ? "constant"
                  : item->kind == PLATFORM_REGISTERS ? "register"
                  : item->kind == PLATFORM_UPSETS    ? "upset"
                                                     : "name",
                  item->name);
    EACH_WORD (member, &known->members)
        words_add(notes, "member %s", *member);
}
