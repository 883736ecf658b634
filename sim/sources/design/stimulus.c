#include "stimulus.h"

#include "bench.h"
#include "pinout.h"
#include "port_names.h"
#include "texts.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

_Static_assert((int)RTL_MAX_CLOCKS <= (int)RIG_MAX_CLOCKS, "the plan holds every clock");

enum {
    RESET_CYCLES = 16,
    LEAST_RESET_CYCLES = 2,
    BEFORE_START = -1,
    MOST_BUTTONS = 8,
    CYCLES_BEFORE_SENDING = 4
};

static bool is_single_input(const rtl_stimulus *stimulus, int port) {
    return stimulus->top->ports[port].direction == PORT_IN && port_width(&stimulus->top->ports[port]) == 1;
}

bool is_fed_by_board(const rig_plan *plan, int port) {
    bool taken = bus_holds_port(&plan->bus, port) || plan->design.clock_port == port;
    taken |=
        plan->sending.length > 0 && (plan->sending.data.port == port || plan->sending.offer.port == port);
    for (size_t i = 0; i < plan->clock_count; i++)
        taken |= plan->clocks[i].bit.port == port;
    for (unsigned pin = 0; pin < RIG_PADS; pin++)
        taken |= plan->pads[pin].input.port == port;
    return taken;
}

static bool is_taken(const rtl_stimulus *stimulus, int port) {
    for (size_t i = 0; i < stimulus->plan->change_count; i++)
        if (stimulus->plan->changes[i].bit.port == port)
            return true;
    return is_fed_by_board(stimulus->plan, port);
}

static bool is_bit_taken(const rig_plan *plan, rig_bit bit) {
    bool taken = is_same_bit(bit, main_clock_of(plan));
    for (size_t i = 0; i < plan->clock_count; i++)
        taken |= is_same_bit(bit, plan->clocks[i].bit);
    for (size_t i = 0; i < plan->change_count; i++)
        taken |= is_same_bit(bit, plan->changes[i].bit);
    return taken || is_sent_on(&plan->sending, bit);
}

/* In Tiny Tapeout's first shuttles the clock is a bit of io_in, and the first unless a label says otherwise.
 */
static bool find_labelled_clock(const rtl_stimulus *stimulus, int64_t hertz, rig_bit *bit) {
    bit_label labels[MAX_LABELS];
    *bit = (rig_bit){stimulus->settings->pinout.path ? port_named(stimulus->top, "io_in") : RIG_NONE, 0};
    for (size_t i = list_labels(stimulus->top, &stimulus->settings->pinout, true, labels); i-- > 0;)
        if (clock_score(labels[i].name, hertz) > 0)
            *bit = labels[i].bit;
    return bit->port != RIG_NONE && stimulus->top->ports[bit->port].direction == PORT_IN;
}

static bool find_clock(rtl_stimulus *stimulus, int64_t hertz, rig_bit *bit) {
    int best = -1, ties = 0;
    for (int port = 0; port < stimulus->top->port_count; port++) {
        int score = is_single_input(stimulus, port) && !is_taken(stimulus, port)
                        ? clock_score(stimulus->top->ports[port].name, hertz)
                        : -1;
        ties = score > best ? 1 : ties + (score == best);
        if (score > best)
            *bit = (rig_bit){port, 0}, best = score;
    }
    rig_bit labelled;
    if (best <= 0 && find_labelled_clock(stimulus, hertz, &labelled)) {
        *bit = labelled;
        return true;
    }
    return (best >= 0 && ties == 1) ||
           LCDSIM_FAIL(stimulus->error,
                       "%s: %s input looks like the clock; name it as in --clock PORT=%s. The inputs are: %s",
                       stimulus->top->name, best > 0 ? "more than one" : "no",
                       lcdsim_format_quantity(hertz, LCDSIM_HERTZ).text, list_ports(stimulus->top, true));
}

/* The simulator runs the fastest clock, and the rig any others. */
static bool plan_clocks(rtl_stimulus *stimulus) {
    rig_plan *plan = stimulus->plan;
    word_list texts = {0};
    rig_clock *own = NULL;
    for (int named = 1; named >= 0; named--) {
        for (size_t i = 0; i < stimulus->settings->clocks.count; i++) {
            const rtl_drive *clock = &stimulus->settings->clocks.items[i];
            rig_bit bit = {RIG_NONE, 0};
            if (!!clock->port[0] != named)
                continue;
            if (!(named ? select_bit(stimulus->top, true, "--clock", clock->port, &bit, stimulus->error)
                        : find_clock(stimulus, clock->number, &bit)))
                return false;
            if (is_bit_taken(plan, bit))
                return LCDSIM_FAIL(stimulus->error, "--clock: '%s' is given twice", clock->port);
            plan->clocks[plan->clock_count++] = (rig_clock){bit, clock->number};
            if (!own || clock->number > own->hertz)
                own = &plan->clocks[plan->clock_count - 1];
            words_add(&texts, "%s at %s", bit_name(stimulus->top, bit),
                      lcdsim_format_quantity(clock->number, LCDSIM_HERTZ).text);
        }
    }
    if (!own)
        return LCDSIM_FAIL(stimulus->error, "give the design's clock, as in --clock 50MHz");
    plan->design.clock_port = own->bit.port;
    plan->design.clock_position = own->bit.position;
    plan->design.clock_hz = own->hertz;
    *own = plan->clocks[--plan->clock_count];
    stimulus->clocks = words_join(&texts, ", ");
    return true;
}

/* Changes at one time keep their order. */
static bool add_change(rtl_stimulus *stimulus, rig_change change) {
    rig_plan *plan = stimulus->plan;
    if (is_sent_on(&plan->sending, change.bit))
        return LCDSIM_FAIL(stimulus->error, "'%s' is driven by --send, and cannot be set",
                           bit_name(stimulus->top, change.bit));
    if (is_same_bit(change.bit, main_clock_of(plan)))
        return LCDSIM_FAIL(stimulus->error, "'%s' is the clock, and cannot be set",
                           bit_name(stimulus->top, change.bit));
    if (plan->change_count == RIG_MAX_CHANGES)
        return LCDSIM_FAIL(stimulus->error, "--set: more bits than the limit of %d", RIG_MAX_CHANGES);
    size_t place = plan->change_count++;
    for (; place > 0 && plan->changes[place - 1].time > change.time; place--)
        plan->changes[place] = plan->changes[place - 1];
    plan->changes[place] = change;
    return true;
}

/* A value for time 0 is there before the design starts, so that its initial blocks see it. */
static bool set_level(rtl_stimulus *stimulus, rig_change change) {
    return (change.time > 0 || !change.is_high ||
            add_change(stimulus, (rig_change){BEFORE_START, change.bit, true})) &&
           add_change(stimulus, change);
}

/* The value is decimal, or of any length in hexadecimal or binary, written as in C or in Verilog. */
static const char *as_binary(const char *value, size_t length) {
    const char *text = text_format("%.*s", (int)length, value), *mark = strchr(text, '\'');
    char *size_end;
    unsigned long size = mark && mark > text ? strtoul(text, &size_end, 10) : ULONG_MAX;
    if (mark && mark > text && (!isdigit((unsigned char)*text) || size_end != mark))
        return NULL;
    mark = mark ? mark : *text == '0' && isalpha((unsigned char)text[1]) ? text : NULL;
    int base = mark ? tolower((unsigned char)mark[1]) : 'd', bits = base == 'b' ? 1 : 4;
    if (!base || !strchr("bdhx", base) || !*(text = mark ? mark + 2 : text))
        return NULL;
    if (base == 'd') {
        char *rest;
        errno = 0;
        unsigned long long number = strtoull(text, &rest, 10);
        if (*rest || errno || !isdigit((unsigned char)*text))
            return NULL;
        text = text_format("%llx", number);
    }
    char *binary = arena_take(strlen(text) * 4 + 1), *end = binary;
    for (; *text; text++) {
        long digit = strtol((char[]){*text, '\0'}, NULL, 16);
        if (*text != '_' && (!isxdigit((unsigned char)*text) || digit >> bits))
            return NULL;
        for (int bit = bits - 1; bit >= 0 && *text != '_'; bit--)
            *end++ = "01"[digit >> bit & 1];
    }
    binary += strspn(binary, "0");
    return strlen(binary) <= size ? binary : NULL;
}

static bool plan_value(rtl_stimulus *stimulus, const rtl_drive *set, word_list *texts) {
    rig_bit lowest;
    int width, length = (int)strcspn(set->value, "@");
    const char *binary = as_binary(set->value, (size_t)length);
    if (!select_input(stimulus->top, "--set", set->port, &lowest, &width, stimulus->error))
        return false;
    int digits = binary ? (int)strlen(binary) : 0;
    if (!binary || digits > width)
        return LCDSIM_FAIL(stimulus->error, "--set: '%.*s' is not a number that fits the %d bit%s of %s",
                           length, set->value, width, plural((uint64_t)width), set->port);
    for (int i = 0; i < width; i++)
        if (!set_level(stimulus, (rig_change){set->time,
                                              {lowest.port, lowest.position + i},
                                              i < digits && binary[digits - 1 - i] == '1'}))
            return false;
    words_add(texts, "%s is %.*s%s%s", set->port, length, set->value, set->time ? " from " : "",
              set->time ? lcdsim_format_time(set->time).text : "");
    return true;
}

/* The reset is short, as it adds to the design's own wait after power-on. It ends as the slowest clock falls.
 */
lcdsim_time usual_reset(const rig_plan *plan) {
    int64_t hertz = plan->design.clock_hz;
    for (size_t i = 0; i < plan->clock_count; i++)
        hertz = plan->clocks[i].hertz < hertz ? plan->clocks[i].hertz : hertz;
    int64_t cycles = hertz / (LCDSIM_S / LCDSIM_US);
    cycles = cycles > RESET_CYCLES ? RESET_CYCLES : cycles < LEAST_RESET_CYCLES ? LEAST_RESET_CYCLES : cycles;
    return cycles * LCDSIM_S / hertz;
}

/* A reset may take a few cycles to leave a synchroniser. */
static void send_after(rig_plan *plan, lcdsim_time release) {
    lcdsim_time start = release + CYCLES_BEFORE_SENDING * LCDSIM_S / plan->design.clock_hz;
    plan->sending.start = start > plan->sending.start ? start : plan->sending.start;
}

/* An asynchronous reset is simulated by its edge, so it gets one. */
static bool pulse(rtl_stimulus *stimulus, rig_bit bit, bool level, lcdsim_time end) {
    return add_change(stimulus, (rig_change){BEFORE_START, bit, !level}) &&
           add_change(stimulus, (rig_change){0, bit, level}) &&
           add_change(stimulus, (rig_change){end, bit, !level});
}

/* A reset that --set lets go was active from the start, so it gets an edge too. */
static bool give_set_resets_an_edge(rtl_stimulus *stimulus) {
    const rig_plan *plan = stimulus->plan;
    for (int port = 0; port < stimulus->top->port_count; port++) {
        const rtl_port *input = &stimulus->top->ports[port];
        bool may_reset = read_reset_name(input->name) || is_button_name(input->name);
        for (int position = 0; may_reset && position < port_width(input); position++) {
            rig_bit bit = {port, position};
            bool first = false, last = false;
            for (const rig_change *change = plan->changes; change < plan->changes + plan->change_count;
                 change++) {
                last = is_same_bit(change->bit, bit) ? change->is_high : last;
                first = change->time <= 0 ? last : first;
            }
            if (first != last && !(add_change(stimulus, (rig_change){BEFORE_START, bit, last}) &&
                                   add_change(stimulus, (rig_change){0, bit, first})))
                return false;
        }
    }
    return true;
}

static void state_pulse(const char *name, bool level, lcdsim_time end, word_list *texts) {
    words_add(texts, "%s is %d for the first %s", name, level, lcdsim_format_time(end).text);
}

static bool plan_reset(rtl_stimulus *stimulus, rig_bit bit, bool level, lcdsim_time end, word_list *texts) {
    state_pulse(bit_name(stimulus->top, bit), level, end, texts);
    send_after(stimulus->plan, end);
    return pulse(stimulus, bit, level, end);
}

/* On many boards the reset is one of the push buttons, which give 0 when pressed. They start as other inputs
 * do, and are let go in the second run. */
static bool find_buttons(rtl_stimulus *stimulus, bool lets_go, word_list *texts) {
    for (int port = 0; port < stimulus->top->port_count; port++) {
        const rtl_port *button = &stimulus->top->ports[port];
        if (button->direction != PORT_IN || is_taken(stimulus, port) || !is_button_name(button->name) ||
            port_width(button) > MOST_BUTTONS)
            continue;
        stimulus->release = usual_reset(stimulus->plan);
        stimulus->has_only_buttons = true;
        if (lets_go)
            state_pulse(button->name, false, stimulus->release, texts);
        for (int position = 0; lets_go && position < port_width(button); position++)
            if (!pulse(stimulus, (rig_bit){port, position}, false, stimulus->release))
                return false;
    }
    return true;
}

/* Lists the ports that are named as resets, or else the bits that are labelled so. */
static size_t list_resets(const rtl_stimulus *stimulus, bit_label *resets) {
    const rtl_top *top = stimulus->top;
    size_t count = 0;
    for (int port = 0; port < top->port_count; port++)
        if (is_single_input(stimulus, port) && !is_taken(stimulus, port) &&
            read_reset_name(top->ports[port].name))
            resets[count++] = (bit_label){{port, 0}, top->ports[port].name};
    bit_label labels[MAX_LABELS];
    size_t label_count = count ? 0 : list_labels(top, &stimulus->settings->pinout, true, labels);
    for (size_t i = 0; i < label_count; i++)
        if (read_reset_name(labels[i].name) && !is_bit_taken(stimulus->plan, labels[i].bit))
            resets[count++] = labels[i];
    return count;
}

static bool find_resets(rtl_stimulus *stimulus, bool flipped, word_list *texts) {
    bit_label resets[RIG_MAX_PORTS];
    size_t count = list_resets(stimulus, resets);
    reset_name least_sure = RESET_MARKED_LOW;
    for (size_t i = 0; i < count; i++)
        least_sure = read_reset_name(resets[i].name) == RESET_UNMARKED ? RESET_UNMARKED : least_sure;
    for (size_t i = 0; i < count; i++) {
        reset_name kind = read_reset_name(resets[i].name);
        bool level = (kind == RESET_UNMARKED) != (flipped && kind == least_sure);
        stimulus->release = usual_reset(stimulus->plan);
        if (!plan_reset(stimulus, resets[i].bit, level, stimulus->release, texts))
            return false;
    }
    return count > 0 || find_buttons(stimulus, flipped, texts);
}

/* A working chip has its supplies, and Tiny Tapeout's ena is 1. Text that is sent is marked as data. */
static bool turn_on(rtl_stimulus *stimulus, word_list *texts) {
    for (int port = 0; port < stimulus->top->port_count; port++) {
        const char *name = stimulus->top->ports[port].name;
        bool is_on = strcasecmp(name, "ena") == 0 || (stimulus->plan->sending.length > 0 && marks_text(name));
        lcdsim_level level = is_on ? LCDSIM_HIGH : supply_level(name);
        if (level == LCDSIM_FLOATING || !is_single_input(stimulus, port) || is_taken(stimulus, port))
            continue;
        if (!set_level(stimulus, (rig_change){0, {port, 0}, level == LCDSIM_HIGH}))
            return false;
        words_add(texts, "%s is %d", name, level == LCDSIM_HIGH);
    }
    return true;
}

static const char *list_idle_inputs(rtl_stimulus *stimulus) {
    word_list names = {0};
    for (int port = 0; port < stimulus->top->port_count; port++)
        if (stimulus->top->ports[port].direction == PORT_IN && !is_taken(stimulus, port))
            words_add(&names, "%s%s", stimulus->top->ports[port].name,
                      keeps_its_default(&stimulus->top->ports[port]) ? " (at its default)" : "");
    return words_join(&names, ", ");
}

bool plan_stimulus(rtl_stimulus *stimulus, bool flipped) {
    const rtl_settings *settings = stimulus->settings;
    rig_plan *plan = stimulus->plan;
    word_list resets = {0}, values = {0};
    stimulus->release = LCDSIM_NONE;
    stimulus->has_only_buttons = false;
    plan->clock_count = plan->change_count = 0;
    plan->design.clock_port = RIG_NONE;
    plan->sending.start = 0;
    if (!plan_clocks(stimulus))
        return false;
    for (size_t i = 0; i < settings->values.count; i++)
        if (!plan_value(stimulus, &settings->values.items[i], &values))
            return false;
    if (!give_set_resets_an_edge(stimulus))
        return false;
    for (const rtl_drive *reset = settings->resets.items;
         reset < settings->resets.items + settings->resets.count; reset++) {
        rig_bit bit;
        if (!select_bit(stimulus->top, true, "--reset", reset->port, &bit, stimulus->error) ||
            !plan_reset(stimulus, bit, reset->number,
                        reset->time == LCDSIM_NONE ? usual_reset(plan) : reset->time, &resets))
            return false;
    }
    if (!settings->has_no_reset && settings->resets.count == 0 && !find_resets(stimulus, flipped, &resets))
        return false;
    if (!turn_on(stimulus, &values))
        return false;
    send_after(plan, usual_reset(plan));
    stimulus->resets = words_join(&resets, ", ");
    stimulus->values = words_join(&values, ", ");
    stimulus->idle_inputs = list_idle_inputs(stimulus);
    return true;
}
