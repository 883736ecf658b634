/* The libFuzzer target of the small parsers: each input is tried as a profile, a project file, a waiver
 * file, a --map and an expected screen. */
#include "../scratch_trace.h"

#include "map.h"
#include "project/job_line.h"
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
    static const char vcd[] =
        "$scope module t $end $var wire 8 a p [7:0] $end $var wire 1 b q [1] $end $var real 64 c v $end "
        "$var wire 1 d lcd_e $end $var wire 1 e lcd_e2 $end $var wire 1 f lcd_rs $end $var wire 1 g lcd_wr "
        "$end "
        "$var wire 4 h lcd_db_o [7:4] $end $var wire 4 i lcd_db_i [7:4] $end $var string 1 j s $end "
        "$enddefinitions $end #0 b0 a 0b r0 c 0d 0e 0f 0g b11 h #5 1d 1b r5 c #9 0d bx1 a r1.5 c #12\n";
    static const char *const keys[] = {"sda", "scl"};
    static lcdsim_config config;
    lcdsim_error error;
    waves_trace *trace = waves_open(scratch_trace(vcd, strlen(vcd)), &(waves_options){0}, &error);
    if (!trace ||
        (!config.profile.name[0] && !lcdsim_profile_load(LCDSIM_DEFAULT_PROFILE, &config.profile, &error)))
        abort();
    waves_source lines[2];
    if (waves_map_lines(trace, text, keys, 2, lines, &error))
        free(waves_lines_text(trace, keys, 2, lines));
    waves_pins pins;
    if (waves_find_pins(trace, text, &config, &pins, &error)) {
        free(waves_map_text(trace, &pins.map));
        waves_configure(trace, &pins.map, &config);
        lcdsim_model *model = lcdsim_create(&config);
        waves_replay(trace, &pins, &config, model, &(waves_watcher){0}, NULL, &error);
        lcdsim_destroy(model);
    }
    waves_free_pins(&pins);
    waves_close(trace);
}

static void try_project(char *text) {
    lcdsim_error error;
    project p;
    job_line *jobs;
    /* No pattern may search the machine's folders. */
    for (char *slash = text; (slash = strpbrk(slash, "/\\"));)
        *slash = '_';
    bool read = project_parse(&p, "input", text, &error) && project_jobs(&p, &jobs, &error);
    for (size_t i = 0; read && i < p.job_count; i++) {
        job_line last = job_combination(&jobs[i], job_combination_count(&jobs[i]) - 1, &(word_list){0});
        word_list arguments = job_arguments(&last, last.command);
        shell_words(&arguments);
    }
    if (strcmp(project_unquoted(project_quoted(text)), text) != 0)
        abort();
    arena_release();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    lcdsim_error error;
    char *text = lcdsim_decode_text(bytes, size, "input", &error);
    if (text) {
        try_map(text);
        try_project(text);
    }
    free(text);
    const char *path = scratch_trace(bytes, size);
    try_options((lcdsim_checker_options){.profile = path, .fosc = "1kHz"});
    try_options((lcdsim_checker_options){.waivers = path});
    try_options((lcdsim_checker_options){.expect_screen = path});
    return 0;
}
