/* The chances are rough guesses. They need only rank a driver's bytes above the same bytes with their bits
 * in another order. */
#include "sense.h"

#include <math.h>
#include <string.h>

#define ANY_BYTE (1.0f / 256)

static bool is_function_set(uint8_t byte) {
    return byte >> 5 == 1;
}

static float address_chance(unsigned address) {
    if (address == 0x00 || address == 0x40)
        return 0.25f;
    if (address == 0x14 || address == 0x54)
        return 0.04f;
    unsigned column = address & 0x3F;
    return column < 0x10 ? 0.011f : column < 0x28 ? 0.002f : 0.0001f;
}

static float setting_chance(uint8_t byte) {
    static const float chances[0x49] = {
        [0x01] = 0.17f,  [0x02] = 0.03f,  [0x03] = 0.002f, [0x04] = 0.004f, [0x05] = 0.001f, [0x06] = 0.15f,
        [0x07] = 0.004f, [0x08] = 0.06f,  [0x0C] = 0.12f,  [0x0D] = 0.006f, [0x0E] = 0.025f, [0x0F] = 0.025f,
        [0x10] = 0.006f, [0x14] = 0.006f, [0x18] = 0.008f, [0x1C] = 0.008f, [0x20] = 0.02f,  [0x24] = 0.002f,
        [0x28] = 0.09f,  [0x2C] = 0.008f, [0x30] = 0.08f,  [0x34] = 0.003f, [0x38] = 0.12f,  [0x3C] = 0.012f,
        [0x3F] = 0.002f, [0x40] = 0.02f,  [0x48] = 0.004f};
    if (byte < sizeof chances / sizeof *chances && chances[byte] > 0)
        return chances[byte];
    return byte > 0x40 && byte % 8 == 0 ? 0.002f : 0.0001f;
}

static float letter_chance(unsigned letter) {
    return strchr("etaoinsrl", (int)letter) ? 0.075f : strchr("jkqxz", (int)letter) ? 0.005f : 0.025f;
}

static float character_chance(uint8_t code) {
    if (code >= 'a' && code <= 'z')
        return 0.42f * letter_chance(code);
    if (code >= 'A' && code <= 'Z')
        return 0.22f * letter_chance(code - 'A' + 'a');
    if (code >= '0' && code <= '9')
        return 0.013f;
    if (code == ' ')
        return 0.13f;
    if (code > ' ' && code < 0x7F)
        return strchr(".,:!-?%=/", code) ? 0.005f : 0.0008f;
    return code < 8 || code == 0xDF || code == 0xFF ? 0.002f : 0.0001f;
}

float sense_chance(sense_stage stage, bool is_data, uint8_t byte) {
    static const struct {
        float data, address, setting;
    } shares[SENSE_STAGES] = {[SENSE_SETUP] = {0.15f, 0.15f, 0.7f},
                              [SENSE_ADDRESSED] = {0.92f, 0.04f, 0.04f},
                              [SENSE_TEXT] = {0.87f, 0.09f, 0.04f},
                              [SENSE_GLYPHS] = {0.87f, 0.04f, 0.09f}};
    if (stage == SENSE_START)
        return !is_data && is_function_set(byte) ? 2.5f * setting_chance(byte) : ANY_BYTE / 8;
    if (!is_data)
        return byte & 0x80 ? shares[stage].address * address_chance(byte & 0x7Fu)
                           : shares[stage].setting * setting_chance(byte);
    return shares[stage].data * (stage != SENSE_GLYPHS ? character_chance(byte)
                                 : byte < 0x20         ? 0.028f
                                                       : 0.0004f);
}

sense_stage sense_next(sense_stage stage, bool is_data, uint8_t byte) {
    if (stage == SENSE_START)
        return !is_data && is_function_set(byte) ? SENSE_SETUP : SENSE_START;
    if (is_data)
        return stage == SENSE_GLYPHS ? SENSE_GLYPHS : SENSE_TEXT;
    return byte & 0x80 ? SENSE_ADDRESSED : byte & 0x40 ? SENSE_GLYPHS : SENSE_SETUP;
}

sense_range sense_range_of(sense_memory *memory, bool is_data, uint8_t byte, bool repeats_last) {
    enum { NEWS = 2 };
    bool is_shift = byte >> 4 == 1, is_filling = byte <= ' ' || byte == 0xFF;
    bool is_news = memory->counts[is_data][byte] < NEWS;
    memory->counts[is_data][byte] += is_news;
    if (!repeats_last)
        return is_news ? (sense_range){-INFINITY, INFINITY} : (sense_range){0, 0.25f};
    float most = is_data ? (is_filling ? 0 : -1) : is_function_set(byte) || is_shift ? 0 : -4;
    return (sense_range){is_news ? -INFINITY : most, most};
}
