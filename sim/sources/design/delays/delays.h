/* A design's delays: which simulator suits them, what it is given, and what was left out. */
#ifndef LCDSIM_RTL_DELAYS_H
#define LCDSIM_RTL_DELAYS_H

#include "outcome.h"
#include "own_paths.h"
#include "swallowing.h"
#include "transport.h"

typedef struct rtl_delays {
    const rtl_settings *settings;
    const rtl_sources *sources;
    rtl_workspace *workspace;
    netlist net; /* has no text for VHDL, or if no preprocessor took the sources */

    /* These are of the last top that was given. */
    const netlist_module *top;
    delay_census census;
    swallowing swallows;
    annotation sdf;
    word_list sdf_files;
    delay_count calls, lost_calls; /* of $sdf_annotate */
    word_list files_of_bench;      /* FILE:INSTANCE, for each such call outside the top */
    own_paths own;
    transport_count transport;
    const char *complaints; /* what Icarus printed as it built the bench */

    delay_corner corner; /* for the next build */
    bool runs_corners;   /* the caller judges each that differs */
} rtl_delays;

typedef enum { SUITS_ANY, QUICKER_UNDER_ICARUS, SAFER_UNDER_ICARUS, NEEDS_ICARUS } delay_need;

bool delays_open(rtl_delays *d, const rtl_settings *settings, const rtl_sources *sources,
                 rtl_workspace *workspace);
/* `wiring` is NULL while the pins are not known. */
delay_need delays_need(rtl_delays *d, const char *top, const rtl_wiring *wiring);
/* Once the top is wired. False if an SDF file is damaged or does not fit. */
bool delays_take_top(rtl_delays *d, const rtl_wiring *wiring);
bool delays_differ_at(const rtl_delays *d, delay_corner corner);

/* Splits FILE[:INSTANCE]. The instance is empty if there is none. */
const char *sdf_file_of(const char *option, const char **instance);

/* Adds the sources with their delays to a command of Icarus. */
bool delays_add_sources(rtl_delays *d, word_list *command);

/* Notes what was applied, and gives the doubt if any was not, or the run's `log` tells of a broken check. */
rtl_finding delays_state(const rtl_delays *d, bool is_icarus, const char *log, word_list *notes);

static inline const char *delay_corner_name(delay_corner corner) {
    return corner == DELAYS_MIN ? "min" : corner == DELAYS_TYP ? "typ" : "max";
}

#endif
