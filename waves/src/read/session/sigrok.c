/* sigrok's sessions: all probes in one word a sample, and each analog channel as floats in volts. */
#include "session.h"

#include <endian.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_UNIT_SIZE = SESSION_MAX_PROBES / 8 };

bool sigrok_take_key(void *context, const char *section, const char *key, const char *value,
                     lcdsim_error *error) {
    session *s = ((reader *)context)->state;
    if (strcasecmp(section, "device 1") != 0)
        return true;
    if (strcasecmp(key, "capturefile") == 0) {
        snprintf(s->capture_file, sizeof s->capture_file, "%s", value);
    } else if (strcasecmp(key, "samplerate") == 0) {
        s->stated_rate = parse_sample_rate(value);
    } else if (strcasecmp(key, "unitsize") == 0) {
        s->unit_size = strtoul(value, NULL, 10);
    } else if (strncasecmp(key, "probe", strlen("probe")) == 0) {
        unsigned long probe = strtoul(key + strlen("probe"), NULL, 10);
        if (probe < 1 || probe > SESSION_MAX_PROBES)
            return LCDSIM_FAIL(error, "'%s' is not one of probe1 to probe%d", key, SESSION_MAX_PROBES);
        return session_keep_name(&s->probes[probe - 1], value, error);
    } else if (strncasecmp(key, "analog", strlen("analog")) == 0) {
        if (s->analog_count == SESSION_MAX_ANALOG)
            return LCDSIM_FAIL(error, "more analog channels than the limit of %d", SESSION_MAX_ANALOG);
        chunks *stream = &s->analog[s->analog_count];
        snprintf(stream->stem, sizeof stream->stem, "analog-1-%lu-",
                 strtoul(key + strlen("analog"), NULL, 10));
        stream->first = 1;
        return session_keep_name(&s->analog_names[s->analog_count++], value, error);
    }
    return true;
}

/* An analyser may name more probes than it stores. */
static bool find_probes(reader *r) {
    session *s = r->state;
    snprintf(s->logic->stem, sizeof s->logic->stem, "%s-", s->capture_file);
    s->logic->first = 1;
    if (s->capture_file[0] && !chunks_find(r, s->logic))
        return false;
    if (s->logic->count == 0) {
        s->unit_size = 0;
        return true;
    }
    if (s->unit_size < 1 || s->unit_size > MAX_UNIT_SIZE)
        return READER_FAIL(r, "metadata: expected a unitsize of 1 to %d", MAX_UNIT_SIZE);
    for (uint32_t net = 0; net < s->unit_size * 8; net++)
        if (s->probes[net] && !reader_add_signal(r, s->probes[net], 1, WAVES_LOGIC, net))
            return false;
    return true;
}

bool sigrok_find_samples(reader *r) {
    session *s = r->state;
    if (!find_probes(r))
        return false;
    for (size_t i = 0; i < SESSION_MAX_PROBES; i++)
        if (s->probes[i] && strcmp(s->probes[i], "scope_clk") == 0)
            reader_remark(r, true,
                          "LiteScope writes each sample twice, so this session's rate may be wrong; save the "
                          "capture as VCD or CSV");
    s->first_analog_net = r->trace.net_count;
    r->trace.reals_are_samples = true;
    for (size_t i = 0; i < s->analog_count; i++)
        if (!chunks_find(r, &s->analog[i]) ||
            !reader_add_signal(r, s->analog_names[i], 1, WAVES_REAL, (uint32_t)(s->first_analog_net + i)))
            return false;
    return s->claimed_bytes > 0 || READER_FAIL(r, "the session holds no samples");
}

typedef struct {
    unsigned char logic[SESSION_BLOCK * MAX_UNIT_SIZE];
    uint32_t analog[SESSION_MAX_ANALOG][SESSION_BLOCK];
    bool wants_analog;
} block;

static bool take_word(reader *r, const unsigned char *bytes, int64_t sample) {
    const session *s = r->state;
    uint64_t levels = 0;
    for (size_t i = 0; i < s->unit_size; i++)
        levels |= (uint64_t)bytes[i] << 8 * i;
    return session_take_levels(r, levels, sample);
}

static bool take_volts(reader *r, const block *samples, size_t index, int64_t sample) {
    const double most_volts = 1e6;
    const session *s = r->state;
    lcdsim_time time;
    if (!reader_time_of_sample(r, sample, &time) || !reader_advance(r, time))
        return false;
    for (size_t i = 0; i < s->analog_count; i++) {
        if (!r->wanted[s->first_analog_net + i])
            continue;
        uint32_t bits = le32toh(samples->analog[i][index]);
        float volts;
        memcpy(&volts, &bits, sizeof volts);
        if (!(fabsf(volts) < most_volts))
            return READER_FAIL(r, "sample %lld of '%.40s' is not a voltage", (long long)sample,
                               s->analog_names[i]);
        char text[32];
        int length = snprintf(text, sizeof text, "%llde-6", llround(volts * 1e6));
        r->sink.change(r->sink.context, time, (uint32_t)(s->first_analog_net + i), WAVES_REAL, text,
                       (size_t)length);
    }
    return true;
}

static bool take_block(reader *r, const block *samples, size_t count, int64_t first) {
    enum { RUN = 256 };
    const session *s = r->state;
    for (size_t i = 0; i < count; i++) {
        const unsigned char *word = samples->logic + i * s->unit_size;
        /* Most samples repeat the one before; a run of them equals itself moved by one. */
        if (!samples->wants_analog && i % RUN == 1 && i + RUN <= count &&
            memcmp(word - s->unit_size, word, RUN * s->unit_size) == 0)
            i += RUN - 1;
        else if (!take_word(r, word, first + (int64_t)i) ||
                 (samples->wants_analog && !take_volts(r, samples, i, first + (int64_t)i)))
            return false;
    }
    return true;
}

/* Lowers `*count` to what this stream still has. `*most` is what the longest has. */
static bool read_stream(reader *r, chunks *stream, void *bytes, size_t unit, size_t *count, size_t *most) {
    size_t size = SESSION_BLOCK * unit;
    if (!chunks_read(r, stream, bytes, &size))
        return false;
    if (size % unit != 0)
        reader_cut(r);
    *count = size / unit < *count ? size / unit : *count;
    *most = size / unit > *most ? size / unit : *most;
    return true;
}

static bool read_blocks(reader *r, block *samples, int64_t *total) {
    session *s = r->state;
    for (size_t count = SESSION_BLOCK; count == SESSION_BLOCK; *total += (int64_t)count) {
        size_t most = 0;
        if (s->unit_size && !read_stream(r, s->logic, samples->logic, s->unit_size, &count, &most))
            return false;
        for (size_t i = 0; i < s->analog_count; i++)
            if (r->wanted[s->first_analog_net + i] &&
                !read_stream(r, &s->analog[i], samples->analog[i], sizeof(float), &count, &most))
                return false;
        if (most > count)
            reader_remark(r, true,
                          "the channels hold different numbers of samples, so they may not be in step; "
                          "the session was judged to the end of the shortest");
        count = count < most ? count : most;
        if (!take_block(r, samples, count, *total))
            return false;
    }
    return true;
}

bool sigrok_read_samples(reader *r, int64_t *count) {
    const session *s = r->state;
    block *samples = malloc(sizeof *samples);
    if (!samples)
        return READER_FAIL(r, "out of memory");
    samples->wants_analog = memchr(r->wanted + s->first_analog_net, true, s->analog_count);
    bool read = read_blocks(r, samples, count);
    free(samples);
    return read;
}
