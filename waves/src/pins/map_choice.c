/* Chooses among sets of pins by their traffic. */
#include "mapping.h"

#include "sense.h"

#include <string.h>

#define RULE(name) (UINT64_C(1) << LCDSIM_##name)

static bool same_pin(const map_set *a, const map_set *b, unsigned pin) {
    return map_same_wire(&a->map.pins[pin], &b->map.pins[pin]);
}

static bool differ_in_guessed_rw(const map_set *a, const map_set *b) {
    return a->rw_is_guess && b->rw_is_guess && same_pin(a, b, WAVES_PIN_E) && same_pin(a, b, 7) &&
           !same_pin(a, b, WAVES_PIN_RW);
}

bool map_is_borne_out(const map_traffic *traffic, const lcdsim_config *config) {
    return config->start_mode ? traffic->sense > 0 : traffic->opens && traffic->sense > SENSE_MARGIN;
}

size_t map_likeliest(const waves_sets *sets, const map_traffic *traffic) {
    size_t best = 0;
    for (size_t i = 1; i < sets->count; i++) {
        const map_set *set = &sets->items[i];
        /* Worse names win only where the better ones carry nothing: sense must not hide a broken driver. */
        bool may_win = set->role == SET_LEADING ||
                       (traffic[best].pulses == 0 && (set->role == SET_MODULE || set->role == SET_ENABLE));
        bool has_more_sense = set->role == SET_LEADING &&
                              traffic[i].sense > traffic[best].sense + SENSE_MARGIN &&
                              !differ_in_guessed_rw(set, &sets->items[best]);
        if (may_win && traffic[i].writes > 0 && (traffic[best].writes == 0 || has_more_sense))
            best = i;
    }
    return best;
}

/* Inside a design, a bus may lack the module's answers. */
static bool adds_nothing(const map_traffic *other, const map_traffic *chosen) {
    uint64_t by_answers = RULE(TDDR) | RULE(TDHR) | RULE(TINIT3) | RULE(TEXEC) | RULE(CONTENTION);
    return other->pulses == chosen->pulses && other->hash_of_writes == chosen->hash_of_writes &&
           !(other->broken_rules & ~chosen->broken_rules & ~(other->reads ? by_answers : 0));
}

bool map_refuse_pair(const waves_trace *trace, const map_set *one, const map_set *other,
                     lcdsim_error *error) {
    if (same_pin(one, other, WAVES_PIN_RS) &&
        (one->enable_instance != other->enable_instance || other->role == SET_STROBE))
        lcdsim_set_error(
            error,
            "%s: %s is a second enable beside %s, as on a 40x4 module or on two that share a bus. "
            "lcdsim judges one controller at a time; add one of these:",
            trace->path, map_name_of(trace, &other->map.pins[WAVES_PIN_E]).text,
            map_name_of(trace, &one->map.pins[WAVES_PIN_E]).text);
    else
        lcdsim_set_error(error, "%s: the pins are ambiguous%s; add one of these:", trace->path,
                         same_pin(one, other, WAVES_PIN_RS) ? "" : ", as there may be two modules");
    map_offer(trace, &one->map, error);
    map_offer(trace, &other->map, error);
    return false;
}

typedef enum { OTHER_IS_NOTHING, OTHER_IS_LIKE, OTHER_LOST, OTHER_COUNTS } standing;

static standing standing_of(const map_set *other, const map_traffic *seen, const map_set *chosen,
                            const map_traffic *judged, const lcdsim_config *config) {
    bool shares_rs = same_pin(other, chosen, WAVES_PIN_RS),
         is_on_time = seen->hash_of_times == judged->hash_of_times;
    if (seen->pulses == 0 || (adds_nothing(seen, judged) && is_on_time))
        return OTHER_IS_NOTHING;
    if (other->role == SET_STROBE)
        return map_is_borne_out(seen, config) && seen->shortest_pulse / 2 < judged->shortest_pulse &&
                       judged->shortest_pulse / 2 < seen->shortest_pulse
                   ? OTHER_COUNTS
                   : OTHER_IS_NOTHING;
    if (shares_rs && other->enable_instance != chosen->enable_instance)
        return OTHER_COUNTS;
    if (differ_in_guessed_rw(other, chosen))
        return seen->writes > 0 && seen->sense > judged->sense + SENSE_MARGIN ? OTHER_COUNTS
                                                                              : OTHER_IS_NOTHING;
    if (other->role == SET_LEADING && shares_rs) {
        if (seen->writes == 0 || seen->sense + SENSE_MARGIN < judged->sense)
            return same_pin(other, chosen, WAVES_PIN_E) && same_pin(other, chosen, 7) ? OTHER_IS_NOTHING
                                                                                      : OTHER_LOST;
        return adds_nothing(seen, judged) ? OTHER_IS_LIKE : OTHER_COUNTS;
    }
    if (other->role == SET_LEADING)
        return OTHER_COUNTS;
    if (adds_nothing(seen, judged))
        return OTHER_IS_LIKE;
    if (other->role != SET_STAGE)
        return OTHER_COUNTS;
    if (!map_is_borne_out(seen, config))
        return OTHER_IS_NOTHING;
    return seen->hash_of_text == judged->hash_of_text ? OTHER_IS_LIKE : OTHER_COUNTS;
}

bool map_check_others(const waves_trace *trace, waves_pins *pins, const map_traffic *traffic, size_t chosen,
                      const lcdsim_config *config, lcdsim_error *error) {
    enum { MOST_OFFERED = 6 };
    const map_set *sets = pins->sets->items;
    size_t counting = 0;
    for (size_t i = 0; i < pins->sets->count; i++) {
        standing result = i == chosen
                              ? OTHER_IS_NOTHING
                              : standing_of(&sets[i], &traffic[i], &sets[chosen], &traffic[chosen], config);
        unsigned pin = same_pin(&sets[i], &sets[chosen], WAVES_PIN_E) ? 7 : WAVES_PIN_E;
        if (result == OTHER_IS_LIKE)
            map_remark(pins, "the signals around %s carry the same text at other times, and were not judged",
                       map_name_of(trace, &sets[i].map.pins[pin]).text);
        else if (result == OTHER_LOST)
            map_remark(
                pins,
                "by its name %s could be %s too, but its traffic makes less sense; --map overrides this",
                map_name_of(trace, &sets[i].map.pins[pin]).text, pin == 7 ? "DB7" : "E");
        else if (result == OTHER_COUNTS && ++counting == 1)
            map_refuse_pair(trace, &sets[chosen], &sets[i], error);
        else if (result == OTHER_COUNTS && counting < MOST_OFFERED)
            map_offer(trace, &sets[i].map, error);
        else if (result == OTHER_COUNTS && counting == MOST_OFFERED)
            lcdsim_set_error(error, "%s\n  and more", error->message);
    }
    return counting == 0;
}
