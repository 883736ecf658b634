/* The libFuzzer target of the trace readers. LCDSIM_FUZZ_FORMAT keeps it to one format's parser. */
#include "../scratch_trace.h"

#include "fst/fst_signature.h"
#include "map.h"

static void judge(waves_trace *trace) {
    static lcdsim_config config;
    lcdsim_error error;
    waves_map map;
    if (!config.profile.name[0] && !lcdsim_profile_load(LCDSIM_DEFAULT_PROFILE, &config.profile, &error))
        abort();
    /* Finding pins by what they do is slow, so their names must be found first. */
    if (!waves_map_pins(trace, NULL, &map, &error))
        return;
    waves_pins pins;
    if (waves_find_pins(trace, NULL, &config, &pins, &error)) {
        free(waves_map_text(trace, &pins.map));
        waves_configure(trace, &pins.map, &config);
        lcdsim_model *model = lcdsim_create(&config);
        if (waves_replay(trace, &pins, &config, model, &(waves_watcher){0}, NULL, &error))
            lcdsim_finish(model, trace->end);
        lcdsim_screen_of(lcdsim_display_of(model), config.profile.geometry);
        lcdsim_destroy(model);
    }
    waves_free_pins(&pins);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* FST is read by another's library in a process of its own, which is allowed to crash. */
    if (fst_has_signature((const char *)bytes, size))
        return -1;
    const char *path = scratch_trace(bytes, size), *format = getenv("LCDSIM_FUZZ_FORMAT");
    lcdsim_error error;
    waves_trace *trace = waves_open(path, &(waves_options){0}, &error);
    if (!trace)
        return 0;
    bool is_wanted = !format || strncmp(trace->format, format, strlen(format)) == 0;
    if (is_wanted)
        judge(trace);
    waves_close(trace);
    if (!is_wanted)
        return -1;
    reading plain = read_trace(path, (waves_options){.plain = true}, 3);
    for (waves_vectors widest = WAVES_AVX512; widest <= WAVES_NO_VECTORS; widest++) {
        reading scanned = read_trace(path, (waves_options){.vectors = widest}, 3);
        if (!same_reading(&plain, &scanned))
            abort();
    }
    return 0;
}
