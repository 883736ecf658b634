/* Dumps of the analysers inside an FPGA: Vivado's ILA, SignalTap and LiteScope. They look like a
 * simulator's, but are captures, and their times often only count samples. */
#ifndef WAVES_ANALYSER_H
#define WAVES_ANALYSER_H

#include "trace.h"

#define ANALYSER_NO_NET UINT32_MAX

typedef struct reader reader;

typedef struct {
    int64_t sample;
    lcdsim_time time;
} sample_mark;

typedef struct {
    /* Set by the format: Quartus wrote the file, and its first and last "Sample N" comments. */
    bool by_quartus;
    sample_mark marks[2];
    size_t mark_count;

    bool is_found;
    lcdsim_time step; /* a sample, in the file's own time; 0 if that time is true */
    uint32_t window_net, gap_net;
} analyser;

/* After the header of a dump whose times count in `femtoseconds`. */
bool analyser_recognise(reader *r, int64_t femtoseconds);
void analyser_mark(analyser *found, sample_mark mark);

/* The format's changes at their true times, with a gap between windows and wherever data is missing. */
bool analyser_read_changes(reader *r);

#endif
