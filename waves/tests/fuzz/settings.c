/* The libFuzzer target of the small parsers: each input is tried as a profile, a waiver file, a --map
 * and an expected screen. */
#include "../scratch_trace.h"

#include "map.h"
#include <lcdsim/checker.h>
#include <lcdsim/text.h>

static void try_options(lcdsim_checker_options options) {
    lcdsim_error error;
    lcdsim_checker *checker = lcdsim_checker_open(&options, &error);
    if (!checker)
        return;
    for (int step = 0; step < 9; step++)
        lcdsim_step(lcdsim_checker_model(checker), step * LCDSIM_US,
                    &(lcdsim_pins){.e = step & 1, .rs = step > 4, .db.high = 0x30}, 0);
    char text[8192];
    FILE *out = fmemopen(text, sizeof text, "w");
    lcdsim_checker_close(checker, LCDSIM_MS, out);
    fclose(out);
}

static void try_map(const char *text) {
    static const char header[] = "$scope module t $end $var wire 8 a p [7:0] $end $var wire 1 b q [1] $end "
                                 "$var real 64 c v $end $var wire 1 d lcd_e $end $enddefinitions $end ";
    static waves_trace *trace;
    lcdsim_error error;
    waves_map map;
    if (!trace)
        trace = waves_open(scratch_trace(header, strlen(header)), &(waves_options){0}, &error);
    if (waves_map_pins(trace, text, &map, &error))
        free(waves_map_text(trace, &map));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    lcdsim_error error;
    char *text = lcdsim_decode_text(bytes, size, "input", &error);
    if (text)
        try_map(text);
    free(text);
    const char *path = scratch_trace(bytes, size);
    try_options((lcdsim_checker_options){.profile = path, .fosc = "1kHz"});
    try_options((lcdsim_checker_options){.waivers = path});
    try_options((lcdsim_checker_options){.expect_screen = path});
    return 0;
}
