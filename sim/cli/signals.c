#include "commands.h"
#include "escape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_COLUMN = 40 };

static void write_signal(const waves_trace *trace, const waves_signal *signal, uint64_t changes) {
    char *name = waves_full_name(trace, signal), range[32] = "";
    /* The range tells the bits of a bus apart where each is a signal of its own. */
    if (signal->has_range && signal->width == 1)
        snprintf(range, sizeof range, "[%" PRId32 "]", signal->left);
    size_t length = (name ? strlen(name) : 0) + strlen(range);
    lcdsim_print_line(stdout, "%s%s%*s %5" PRIu32 " %10" PRIu64, name ? name : "", range,
                      length < NAME_COLUMN ? (int)(NAME_COLUMN - length) : 0, "", signal->width, changes);
    free(name);
}

int command_signals(const settings *s, outputs *out, lcdsim_error *error) {
    (void)out;
    waves_trace *trace = waves_open(s->operands[0], &s->trace.reading, error);
    if (!trace)
        return EXIT_NO_JUDGEMENT;
    uint64_t *counts = waves_count_changes(trace, error);
    bool read = counts;
    for (size_t i = 0; read && i < trace->signal_count; i++)
        write_signal(trace, &trace->signals[i], counts[trace->signals[i].net]);
    if (read && trace->is_cut)
        lcdsim_print_line(stderr, "lcdsim: %s: the trace is cut off at %s", trace->path,
                          lcdsim_format_moment(trace->end).text);
    for (size_t i = 0; read && i < trace->remark_count; i++)
        lcdsim_print_line(stderr, "lcdsim: %s: %s", trace->path, trace->remarks[i].text);
    free(counts);
    waves_close(trace);
    return read ? EXIT_PASS : EXIT_NO_JUDGEMENT;
}
