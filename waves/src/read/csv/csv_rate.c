/* What the times of a CSV mean, and how finely they resolve. */
#include "csv.h"
#include "sample_grid.h"

#include <string.h>

/* The shortest step between the first rows, and what all their steps are multiples of. */
typedef struct {
    lcdsim_time shortest, common;
} steps;

static steps steps_of(const lcdsim_time *times, size_t count) {
    steps found = {0, 0};
    for (size_t i = 1; i < count; i++) {
        lcdsim_time step = times[i] - times[i - 1];
        if (step <= 0)
            continue;
        found.common = common_divisor(found.common, step);
        found.shortest = found.shortest && found.shortest < step ? found.shortest : step;
    }
    return found;
}

static lcdsim_time power_of_ten(int exponent) {
    lcdsim_time power = 1;
    for (; exponent > 0 && power < LCDSIM_S; exponent--)
        power *= 10;
    return power;
}

static void count_samples(reader *r, int64_t stated, int64_t step, const char *why) {
    csv_state *csv = r->state;
    if (csv->timing == CSV_TIMES)
        csv->timing = CSV_SAMPLE_NUMBERS;
    csv->sample_step = step;
    r->trace.reals_are_samples = true;
    if (stated)
        reader_set_sample_rate(r, stated);
    else
        reader_count_samples(r, why);
}

/* sigrok counts time in the largest unit that is no longer than a sample. Up to libsigrok 0.5 it also
 * rounds the period down to that unit and puts the first sample one period in, so its times drift.
 * Returns the step of such times in that unit, or 0 if they are not like that. */
static int64_t sigrok_step(const csv_state *csv, int64_t rate, int *scale) {
    int64_t per_second = 1;
    for (*scale = CSV_SECONDS; per_second < rate; *scale -= 3)
        per_second *= 1000;
    int64_t step = per_second / rate,
            unit = csv->time_scale == CSV_NO_UNIT ? 1 : power_of_ten(csv->time_scale);
    const csv_times *times = &csv->times;
    bool drifts = times->count > 0 && times->first[0] / unit == step;
    for (size_t i = 0; i < times->count; i++)
        drifts &= times->first[i] / unit % step == 0;
    return drifts ? step : 0;
}

/* In any smaller unit than seconds, the shortest step would be less than a sample. */
static bool settle_seconds(reader *r, int64_t rate) {
    const lcdsim_time longest_likely = 20 * LCDSIM_US;
    csv_state *csv = r->state;
    csv_times *times = &csv->times;
    lcdsim_time shortest = steps_of(times->as_seconds, times->count).shortest;
    bool is_proven = rate && shortest < 500 * lcdsim_period(rate);
    if (!is_proven && shortest >= longest_likely)
        return false;
    if (!is_proven)
        reader_remark(r, true,
                      "the time column has no unit, so seconds were assumed; confirm it by labelling "
                      "the column 'Time [s]'");
    csv->time_scale = CSV_SECONDS;
    memcpy(times->first, times->as_seconds, sizeof times->first);
    return true;
}

/* Times that are rounded, or rows that leave out samples, resolve no better than that. */
static void settle_resolution(reader *r, int64_t stated) {
    csv_state *csv = r->state;
    const csv_times *times = &csv->times;
    lcdsim_time precision = times->digits ? power_of_ten(csv->time_scale + times->last_place) : 1;
    bool has_every_sample = csv->has_slopes || times->repeats * 2 > times->rows;
    int64_t row_rate = has_every_sample ? steady_rate(times->first, times->count, precision) : 0;
    int64_t limit = LCDSIM_S / precision;
    if (row_rate) {
        limit = row_rate < limit ? row_rate : limit;
        csv->longest_step = lcdsim_period(row_rate) * 3 / 2 + precision;
    }
    r->trace.reals_are_samples = row_rate || csv->has_slopes;
    reader_set_sample_rate(r, stated);
    int64_t rate = r->trace.sample_rate;
    if (!rate) {
        reader_set_sample_rate(r, row_rate ? limit
                                           : estimate_sample_rate(times->first, times->count, precision));
        r->trace.rate_is_estimated = true;
    } else if (limit < rate - rate / 100) {
        reader_remark(r, false, "%s of %s was lowered, as the %s %s",
                      r->options.sample_rate ? "the --sample-rate" : "the file's rate",
                      lcdsim_format_quantity(rate, LCDSIM_HERTZ).text,
                      limit == row_rate ? "step between the rows is" : "times are rounded to",
                      lcdsim_format_time(lcdsim_period(limit)).text);
        r->trace.sample_rate = limit;
        r->trace.sample_period = lcdsim_period(limit);
    }
}

/* SignalTap and GAO label the samples' numbers with a unit, unless they were told the clock. */
static void settle_analyser_times(reader *r, int64_t stated) {
    const csv_state *csv = r->state;
    lcdsim_time unit = power_of_ten(csv->time_scale),
                step = steps_of(csv->times.first, csv->times.count).common;
    bool is_credible = step > unit && step > LCDSIM_NS && step <= LCDSIM_S;
    if (is_credible && !r->options.sample_rate)
        reader_set_sample_rate(r, LCDSIM_S / step);
    else
        count_samples(r, is_credible ? LCDSIM_S / step : stated, step > unit ? step / unit : 1,
                      "the first column counts samples, whatever its label says");
}

bool csv_settle_time(reader *r, const csv_heading *head) {
    csv_state *csv = r->state;
    const csv_times *times = &csv->times;
    if (csv->timing < CSV_TIMES) {
        count_samples(r, head->rate, 1,
                      csv->timing == CSV_ROW_NUMBERS ? "there is no time column and no sample rate"
                                                     : "the first column counts samples");
        return true;
    }
    bool is_whole = csv->timing == CSV_TIMES && !times->has_fraction;
    bool has_unit = csv->time_scale != CSV_NO_UNIT;
    if (is_whole && has_unit && csv_starts_with(csv_field(&head->names, csv->time_column), "time unit")) {
        settle_analyser_times(r, head->rate);
        return true;
    }
    int scale = CSV_NO_UNIT;
    int64_t rate = head->rate ? head->rate : r->options.sample_rate;
    int64_t step = is_whole && rate && (head->by_sigrok || !has_unit) ? sigrok_step(csv, rate, &scale) : 0;
    bool counts_rows = is_whole && !has_unit && !head->by_sigrok && times->count > 1 &&
                       times->first[times->count - 1] - times->first[0] == (int64_t)times->count - 1;
    if (step || counts_rows) {
        count_samples(r, head->rate, counts_rows ? 1 : step, "the first column counts samples");
        return true;
    }
    if (!has_unit && head->by_sigrok && scale != CSV_NO_UNIT) {
        csv->time_scale = scale;
        reader_set_sample_rate(r, head->rate);
        return true;
    }
    if (!has_unit && (is_whole || !settle_seconds(r, rate)))
        return READER_FAIL(
            r,
            "the time column has no unit; label it as in 'Time [us]', or as 'Sample' if it counts samples");
    settle_resolution(r, head->rate);
    return true;
}
