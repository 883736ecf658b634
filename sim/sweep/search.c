/* Finds the clock at which each row begins to fail: a scan of the range, then bisection of its first step
 * from pass to fail. All rows go forward together, so that each round is one parallel batch. */
#include "sweep.h"

#include <math.h>
#include <stdlib.h>

enum { SCAN_POINTS = 9, PRECISION = 1000 };

typedef struct {
    const sweep_row *row;
    uint32_t passes, fails; /* 0 if there is none */
    const json_t *failure;  /* the run at `fails`, or else any run of the row */
    bool passes_higher;
} bracket;

static void narrow(bracket *b, const sweep_run *run) {
    bool passed = number_at(run->result, "exit_status") == EXIT_PASS,
         is_below = !b->fails || run->clock_hz < b->fails;
    if (passed && is_below)
        b->passes = run->clock_hz;
    b->passes_higher |= passed && !is_below;
    if (!passed && is_below)
        b->fails = run->clock_hz;
    if (!b->failure || (!passed && is_below))
        b->failure = run->result;
}

static bool is_open(const bracket *b) {
    return b->passes && b->fails && b->fails - b->passes > b->passes / PRECISION;
}

/* Rounded to five digits, so that it can be typed again. */
static uint32_t between(uint32_t low, uint32_t high, double share) {
    double clock = low * pow((double)high / low, share), step = fmax(1, pow(10, floor(log10(clock)) - 4));
    return (uint32_t)fmin(high, fmax(low, round(clock / step) * step));
}

static json_t *limit_of(const sweep_plan *plan, const bracket *b) {
    const json_t *run = b->failure;
    lcdsim_label passes = lcdsim_format_quantity(b->passes, LCDSIM_HERTZ),
                 fails = lcdsim_format_quantity(b->fails, LCDSIM_HERTZ);
    const char *rule = text_at(run, "worst_rule"),
               *cause = *rule ? rule : json_string_value(json_array_get(json_object_get(run, "errors"), 0));
    const char *higher = b->passes_higher ? "; some higher clocks pass" : "";
    json_t *summary =
        !b->fails   ? json_sprintf("passes at every clock tried from %s to %s",
                                   lcdsim_format_quantity(plan->clock_hz[0], LCDSIM_HERTZ).text, passes.text)
        : b->passes ? json_sprintf("passes at %s, fails at %s: %s%s", passes.text, fails.text,
                                   cause ? cause : "", higher)
                    : json_sprintf("fails already at %s: %s%s", fails.text, cause ? cause : "", higher);
    json_t *limit = json_pack("{so? so? ss? so}", "passes_hz", b->passes ? json_integer(b->passes) : NULL,
                              "fails_hz", b->fails ? json_integer(b->fails) : NULL, "rule",
                              b->fails && *rule ? rule : NULL, "summary", summary);
    static const char *const copied[] = {"label", "cpu", "opt", "profile", "corner"};
    for (size_t i = 0; i < sizeof copied / sizeof *copied; i++)
        json_object_set(limit, copied[i], json_object_get(run, copied[i]));
    return limit;
}

static size_t plan_round(const sweep_plan *plan, const bracket *brackets, size_t count, bool is_scan,
                         sweep_run *batch) {
    uint32_t low = plan->clock_hz[0], high = plan->clock_hz[1];
    size_t size = 0;
    for (const bracket *b = brackets; b < brackets + count; b++) {
        for (int point = 0; is_scan && point < SCAN_POINTS; point++)
            batch[size++] =
                (sweep_run){b->row,
                            point == 0                 ? low
                            : point == SCAN_POINTS - 1 ? high
                                                       : between(low, high, point / (SCAN_POINTS - 1.0)),
                            NULL};
        if (is_open(b))
            batch[size++] = (sweep_run){b->row, between(b->passes, b->fails, 0.5), NULL};
    }
    return size;
}

bool sweep_search(sweep_plan *plan, json_t *runs, json_t *limits, lcdsim_error *error) {
    bracket *brackets = calloc(plan->row_count, sizeof *brackets);
    sweep_run *batch = calloc(plan->row_count * SCAN_POINTS, sizeof *batch);
    bool ran = (brackets && batch) || LCDSIM_FAIL(error, "out of memory");
    size_t count = 0;
    for (size_t i = plan->shard; ran && i < plan->row_count; i += plan->shards)
        brackets[count++].row = &plan->rows[i];
    for (size_t round = 0, size; ran && (size = plan_round(plan, brackets, count, round == 0, batch)) > 0;
         round++) {
        ran = sweep_run_batch(plan, batch, size, error);
        for (const sweep_run *run = batch; ran && run < batch + size; run++) {
            narrow(&brackets[(size_t)(run->row - plan->rows) / plan->shards], run);
            ran = json_array_append_new(runs, run->result) == 0 || LCDSIM_FAIL(error, "out of memory");
        }
    }
    for (size_t i = 0; ran && i < count; i++)
        json_array_append_new(limits, limit_of(plan, &brackets[i]));
    free(brackets);
    free(batch);
    return ran;
}
