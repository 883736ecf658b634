/* The libFuzzer target of the trace readers. LCDSIM_FUZZ_FORMAT keeps it to one format's parser. */
#include "../scratch_trace.h"

#include "map.h"

static void judge(waves_trace *trace) {
    static lcdsim_config config;
    lcdsim_error error;
    waves_map map;
    if (!config.profile.name[0] && !lcdsim_profile_load(LCDSIM_DEFAULT_PROFILE, &config.profile, &error))
        abort();
    if (!waves_map_pins(trace, NULL, &map, &error))
        return;
    free(waves_map_text(trace, &map));
    waves_configure(trace, &map, &config);
    lcdsim_model *model = lcdsim_create(&config);
    if (waves_replay(trace, &map, &config.profile, model, &(waves_gaps){0}, &error))
        lcdsim_finish(model, trace->end);
    lcdsim_screen_of(lcdsim_display_of(model), config.profile.geometry);
    lcdsim_destroy(model);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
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
    reading portable = read_trace(path, true, 3), vector = read_trace(path, false, 3);
    if (!same_reading(&portable, &vector))
        abort();
    return 0;
}
