/* Where bytes begin and which stage the driver is at are both unknown, so this keeps the best score of every
 * stage after every pulse (Viterbi's method). */
#include "decode.h"

#include <math.h>

#define STRAY_PULSE (-6.0f)
#define DATA_READ (-3.0f)
#define OPENING_AGAIN (-12.0f)
#define OTHER_WIDTH 0.05f /* a factor on the chance of a function set that asks for it */
#define ADDRESS_STEP 1.0f
#define ADDRESS_JUMP (-4.0f)

/* Further stages: after each lone nibble 3 that opens the 4-bit flow. */
enum { FIRST_NIBBLE = SENSE_STAGES, LAST_NIBBLE = FIRST_NIBBLE + 2, STAGES };

typedef struct {
    float of[STAGES];
} scores;

typedef struct {
    bool is_data, is_read;
    uint8_t value;
} access;

static unsigned known_bits(const decoder *d) {
    unsigned top = 0xFF00u >> d->known & 0xFF;
    return d->width == 8 ? top : top | top >> 4;
}

void decoder_prepare(decoder *d, unsigned width, unsigned known, bool has_opening) {
    *d = (decoder){.width = width, .known = known, .has_opening = has_opening};
    unsigned mask = known_bits(d);
    float values = (float)(1u << __builtin_popcount(mask));
    for (sense_stage stage = 0; stage < SENSE_STAGES; stage++) {
        for (unsigned is_data = 0; is_data < 2; is_data++) {
            float(*bits)[SENSE_STAGES] = d->bits[stage][is_data];
            for (unsigned byte = 0; byte < 256; byte++)
                bits[byte & mask][sense_next(stage, is_data, (uint8_t)byte)] +=
                    sense_chance(stage, is_data, (uint8_t)byte) *
                    (!is_data && byte >> 4 == (width == 8 ? 2 : 3) ? OTHER_WIDTH : 1);
            for (unsigned byte = 0; byte < 256; byte++)
                for (sense_stage next = 0; next < SENSE_STAGES; next++)
                    bits[byte][next] = bits[byte][next] > 0 ? log2f(bits[byte][next] * values) : -INFINITY;
        }
    }
}

static bool is_high(uint64_t levels, int line) {
    return line >= 0 ? levels >> line & 1 : line == WAVES_LINE_HIGH;
}

static access access_of(const decoder *d, const waves_wiring *wiring, uint64_t levels) {
    access result = {is_high(levels, wiring->lines[WAVES_PIN_RS]),
                     is_high(levels, wiring->lines[WAVES_PIN_RW]), 0};
    for (unsigned pin = 8 - d->known; pin < 8; pin++)
        result.value |= (uint8_t)(is_high(levels, wiring->lines[pin]) << pin);
    return result;
}

static void offer(scores *to, unsigned stage, float score) {
    if (score > to->of[stage])
        to->of[stage] = score;
}

static void take_any(const scores *from, float bits, scores *to) {
    for (unsigned stage = 0; stage < STAGES; stage++)
        to->of[stage] = from->of[stage] + bits;
}

static void take_byte(const decoder *d, const scores *from, access byte, sense_range range, scores *to) {
    /* The 4-bit flow is entered only by its lone nibbles. */
    for (sense_stage stage = d->width == 4 ? SENSE_SETUP : SENSE_START; stage < SENSE_STAGES; stage++) {
        for (sense_stage next = 0; next < SENSE_STAGES && !isinf(from->of[stage]); next++) {
            float bits = d->bits[stage][byte.is_data][byte.value][next];
            if (!isinf(bits))
                offer(to, next, from->of[stage] + sense_within(range, bits));
        }
    }
}

static void take_lone_nibble(const decoder *d, const scores *from, access nibble, scores *to) {
    unsigned mask = known_bits(d) & 0xF0;
    for (unsigned stage = 0; stage < STAGES && !nibble.is_data; stage++) {
        bool opens_again = stage != SENSE_START && stage < FIRST_NIBBLE;
        float score = from->of[stage] + (opens_again ? OPENING_AGAIN : 0), bits = (float)d->known - 1;
        if (nibble.value == (0x30 & mask) && stage == LAST_NIBBLE)
            offer(to, LAST_NIBBLE, score - 1);
        else if (nibble.value == (0x30 & mask))
            offer(to, stage < FIRST_NIBBLE ? FIRST_NIBBLE : stage + 1, score + bits);
        if (nibble.value == (0x20 & mask))
            offer(to, SENSE_SETUP, score + bits);
    }
}

static bool same_access(access a, access b) {
    return a.is_data == b.is_data && a.is_read == b.is_read && a.value == b.value;
}

/* What the status reads have shown. */
typedef struct {
    unsigned address;
    bool is_known; /* no instruction has come since */
    bool has_half;
} counter;

/* The address counter stands still, or steps with the text. */
static float sense_of_status(const decoder *d, counter *seen, uint8_t byte) {
    if (d->width == 4 && (seen->has_half = !seen->has_half))
        return 0;
    unsigned step = (byte - seen->address) & 0x7F;
    float bits = !seen->is_known || step == 0 ? 0 : step == 1 ? ADDRESS_STEP : ADDRESS_JUMP;
    *seen = (counter){.address = byte, .is_known = true};
    return bits;
}

float decoder_sense(const decoder *d, const waves_wiring *wiring, const uint64_t *pulses, size_t count) {
    scores now, before;
    for (unsigned stage = 0; stage < STAGES; stage++)
        now.of[stage] = (stage == SENSE_START) == d->has_opening ? 0 : -INFINITY;
    before = now;
    bool is_whole = d->known == d->width, by_nibbles = d->width == 4;
    access last[3] = {{.is_read = true}, {.is_read = true}, {.is_read = true}};
    sense_memory memories[2] = {0}; /* bytes may start at the even nibbles or at the odd ones */
    counter seen = {0};
    for (size_t i = 0; i < count; i++) {
        access pulse = access_of(d, wiring, pulses[i]), byte = pulse;
        if (by_nibbles)
            byte.value = last[0].value | pulse.value >> 4;
        scores next;
        if (pulse.is_read) {
            take_any(&now,
                     pulse.is_data ? DATA_READ
                     : is_whole    ? sense_of_status(d, &seen, byte.value)
                                   : 0,
                     &next);
        } else {
            seen = (counter){seen.address, seen.is_known && pulse.is_data, false};
            take_any(&now, STRAY_PULSE, &next);
            if (by_nibbles)
                take_lone_nibble(d, &now, pulse, &next);
        }
        if (!pulse.is_read && (!by_nibbles || (!last[0].is_read && last[0].is_data == pulse.is_data))) {
            bool repeats =
                same_access(pulse, last[by_nibbles]) && (!by_nibbles || same_access(last[0], last[2]));
            sense_range range =
                is_whole ? sense_range_of(&memories[i & by_nibbles], byte.is_data, byte.value, repeats)
                         : (sense_range){-INFINITY, INFINITY};
            take_byte(d, by_nibbles ? &before : &now, byte, range, &next);
        }
        last[2] = last[1];
        last[1] = last[0];
        last[0] = pulse;
        before = now;
        now = next;
    }
    float best = -INFINITY;
    for (sense_stage stage = SENSE_SETUP; stage < SENSE_STAGES; stage++)
        best = fmaxf(best, now.of[stage]);
    return best;
}
