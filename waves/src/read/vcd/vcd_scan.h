/* Finds the runs of lines in a VCD body that change nothing wanted.
 *
 * Each line of a run is plainly "#123", "1!", "b01xz !", "r1.5 !" or "sIdle !", its timestamps are in order,
 * and its id codes are declared and unwanted. The scanner keeps no state and reports no error, so any thread
 * can scan any part of a file. Every other line is the tokenizer's, so the changes and errors are the same.
 */
#ifndef WAVES_VCD_SCAN_H
#define WAVES_VCD_SCAN_H

#include "vcd_code_set.h"

enum { VCD_NO_TICKS = -1, VCD_MAX_RUNS = 4096 };

typedef struct {
    const char *start, *end;
    size_t lines;
    int64_t first_ticks, last_ticks;
} vcd_run;

/* In the order of the text. Those that find no room are left out. */
typedef struct {
    size_t count;
    vcd_run items[VCD_MAX_RUNS];
} vcd_runs;

typedef struct {
    const vcd_ids *ids;
    const bool *wanted;
    vcd_code_set unwanted;
    waves_vectors vectors;
} vcd_scanner;

/* The text may begin and end within a line. INPUT_MARGIN bytes after it may be loaded. */
void vcd_scan(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs);

/* These two take whole lines that follow a newline, and add to `runs`. */
void vcd_scan_lines(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs);
void vcd_scan_blocks(const vcd_scanner *scanner, const char *text, const char *end, vcd_runs *runs);
/* The widest that this CPU has, up to `widest`. */
waves_vectors vcd_usable_vectors(waves_vectors widest);

/* Joins the run to the one before it, if it can. */
void vcd_add_run(vcd_runs *runs, const vcd_run *run);
/* Returns the start of the next line, or NULL if this one is not a plain timestamp. */
const char *vcd_plain_timestamp(const char *line, int64_t *ticks);

#endif
