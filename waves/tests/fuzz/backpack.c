/* The libFuzzer target of the backpacks. An input's first line names one, and each byte after it is a move on
 * the bus. */
#include <lcdsim/backpack.h>

#include <stdlib.h>
#include <string.h>

enum { RAW_LEVELS, WHOLE_BYTE, START, GAP };

typedef struct {
    lcdsim_backpack *backpack;
    lcdsim_time now, pace;
} fuzzed_bus;

static void set_lines(fuzzed_bus *bus, lcdsim_level scl, lcdsim_level sda) {
    bus->now += bus->pace;
    lcdsim_backpack_step(bus->backpack, bus->now, scl, sda, 0);
    if (lcdsim_backpack_pulls_sda(bus->backpack))
        lcdsim_backpack_step(bus->backpack, bus->now, scl, LCDSIM_LOW, 0);
}

static void play(fuzzed_bus *bus, const uint8_t *move, const uint8_t *end) {
    for (; move < end; move++) {
        unsigned kind = *move & 3, rest = *move >> 2;
        if (kind == RAW_LEVELS) {
            bus->pace = (INT64_C(1) << (rest >> 4) * 11) - 1;
            set_lines(bus, rest & 3, rest >> 2 & 3);
        } else if (kind == WHOLE_BYTE && move + 1 < end) {
            unsigned bits = (unsigned)*++move << 1 | (rest & 1);
            for (int edge = 17; edge >= 0; edge--)
                set_lines(bus, !(edge & 1), bits >> edge / 2 & 1);
        } else if (kind == START) {
            for (int step = 0; step < 3; step++)
                set_lines(bus, step > 0, step < 2);
        } else {
            lcdsim_backpack_gap(bus->backpack);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static lcdsim_profile profile;
    static bool loaded;
    lcdsim_error error;
    if (!loaded && !(loaded = lcdsim_profile_load("hd44780u-5v", &profile, &error)))
        abort();
    const uint8_t *line_end = memchr(bytes, '\n', size);
    char *text = strndup((const char *)bytes, line_end ? (size_t)(line_end - bytes) : size);
    lcdsim_backpack_spec spec;
    bool parsed = lcdsim_parse_backpack(text, &spec, &error);
    free(text);
    if (!parsed || !line_end)
        return 0;

    lcdsim_config config = {
        .profile = profile, .start_mode = size & 1 ? 4 : 0, .sample_period = size & 2 ? LCDSIM_US : 0};
    lcdsim_backpack_configure(&spec, &config);
    lcdsim_model *model = lcdsim_create(&config);
    fuzzed_bus bus = {lcdsim_backpack_create(&spec, model), 0, 5 * LCDSIM_US};
    play(&bus, line_end + 1, bytes + size);
    lcdsim_backpack_finish(bus.backpack, bus.now);
    lcdsim_backpack_reached_module(bus.backpack, &error);
    lcdsim_backpack_destroy(bus.backpack);
    lcdsim_destroy(model);
    return 0;
}
