/* DSView's sessions: for each probe, blocks "L-probe/block" of eight samples a byte, the first in bit 0. */
#include "session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define WAY_OUT "open it in DSView and export it as CSV"

bool dsview_take_key(void *context, const char *section, const char *key, const char *value,
                     lcdsim_error *error) {
    session *s = ((reader *)context)->state;
    if (strcasecmp(section, "header") != 0)
        return true;
    if (strcasecmp(key, "samplerate") == 0) {
        s->stated_rate = parse_sample_rate(value);
    } else if (strcasecmp(key, "total samples") == 0) {
        s->total_samples = strtoll(value, NULL, 10);
    } else if (strcasecmp(key, "device mode") == 0 && strcmp(value, "0") != 0) {
        return LCDSIM_FAIL(error,
                           "this is a DSView session of an oscilloscope, not of a logic analyser; " WAY_OUT);
    } else if (strncasecmp(key, "probe", strlen("probe")) == 0 && is_digit(key[strlen("probe")])) {
        unsigned long probe = strtoul(key + strlen("probe"), NULL, 10);
        if (probe >= SESSION_MAX_PROBES)
            return LCDSIM_FAIL(error, "'%s' is not one of probe0 to probe%d", key, SESSION_MAX_PROBES - 1);
        return session_keep_name(&s->probes[probe], value, error);
    }
    return true;
}

/* Some versions number the names without the probes that were off, so the two are paired in order. */
bool dsview_find_samples(reader *r) {
    session *s = r->state;
    size_t stored = 0, named = 0;
    for (size_t probe = 0; probe < SESSION_MAX_PROBES; probe++) {
        chunks *stream = &s->logic[stored];
        snprintf(stream->stem, sizeof stream->stem, "L-%zu/", probe);
        if (!chunks_find(r, stream))
            return false;
        stored += stream->count > 0;
        if (s->probes[probe] && !reader_add_signal(r, s->probes[probe], 1, WAVES_LOGIC, (uint32_t)named++))
            return false;
    }
    s->first_analog_net = named;
    return (stored > 0 && stored == named && s->total_samples > 0) ||
           READER_FAIL(
               r, "a DSView session that names %zu probes and %lld samples, and holds %zu probes; " WAY_OUT,
               named, (long long)s->total_samples, stored);
}

enum { BLOCK_SAMPLES = 8 * SESSION_BLOCK };
typedef unsigned char block[SESSION_BLOCK];

static bool take_block(reader *r, block *probes, size_t count, int64_t first) {
    const session *s = r->state;
    for (size_t i = 0; i < count; i++) {
        uint64_t levels = 0;
        bool is_steady = i % 8 == 0;
        for (uint64_t nets = s->wanted_bits; nets; nets &= nets - 1) {
            int net = __builtin_ctzll(nets);
            unsigned byte = probes[net][i / 8];
            levels |= (uint64_t)(byte >> i % 8 & 1) << net;
            is_steady &= byte == 0 || byte == UINT8_MAX;
        }
        if (!session_take_levels(r, levels, first + (int64_t)i))
            return false;
        i += is_steady ? 7 : 0;
    }
    return true;
}

static bool read_blocks(reader *r, block *probes, int64_t *total) {
    session *s = r->state;
    /* The first probe gives the length even if none is wanted. */
    for (size_t count = 1; count > 0; *total += (int64_t)count) {
        int64_t left = s->total_samples - *total;
        count = left < BLOCK_SAMPLES ? (size_t)left : BLOCK_SAMPLES;
        for (uint64_t nets = s->wanted_bits | 1; nets; nets &= nets - 1) {
            int net = __builtin_ctzll(nets);
            size_t size = SESSION_BLOCK;
            if (!chunks_read(r, &s->logic[net], probes[net], &size))
                return false;
            count = 8 * size < count ? 8 * size : count;
        }
        if (!take_block(r, probes, count, *total))
            return false;
    }
    /* DSView stores whole bytes only. */
    return s->total_samples - *total < 8 || reader_cut(r);
}

bool dsview_read_samples(reader *r, int64_t *count) {
    block *probes = malloc(r->trace.net_count * sizeof *probes);
    bool read = probes ? read_blocks(r, probes, count) : READER_FAIL(r, "out of memory");
    free(probes);
    return read;
}
