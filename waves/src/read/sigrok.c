/* sigrok sessions (.sr): a zip of an INI file and chunks of raw samples. */
#include "reader.h"

#include <lcdsim/ini.h>
#include <lcdsim/text.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <zip.h>

enum { MAX_UNIT_SIZE = 8, MAX_PROBES = MAX_UNIT_SIZE * 8, CAPTURE_NAME_SIZE = 200, CHUNK_SIZE = 1 << 16 };

typedef struct {
    zip_t *archive;
    char capture_file[CAPTURE_NAME_SIZE];
    size_t unit_size;
    int64_t stated_rate;
    zip_int64_t chunk_count;

    uint64_t wanted_bits, levels;
    int64_t samples;
} session;

static bool recognises(const char *bytes, size_t size) {
    return size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0;
}

static bool on_metadata(void *context, const char *section, const char *key, const char *value,
                        lcdsim_error *error) {
    reader *r = context;
    session *s = r->state;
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
        if (probe < 1 || probe > MAX_PROBES)
            return LCDSIM_FAIL(error, "'%s' is not one of probe1 to probe%d", key, MAX_PROBES);
        return reader_add_signal(r, value, 1, WAVES_LOGIC, (uint32_t)probe - 1);
    }
    return true;
}

static bool read_metadata(reader *r) {
    session *s = r->state;
    zip_file_t *file = zip_fopen(s->archive, "metadata", 0);
    if (!file)
        return READER_FAIL(r, "a zip file, but not a sigrok session: metadata: %s", zip_strerror(s->archive));
    char *bytes = malloc(LCDSIM_TEXT_FILE_MAX + 1), *text = NULL;
    zip_int64_t size = bytes ? zip_fread(file, bytes, LCDSIM_TEXT_FILE_MAX + 1) : -1;
    if (size < 0 || (size_t)size > LCDSIM_TEXT_FILE_MAX || zip_fread(file, bytes + size, 1) != 0)
        lcdsim_set_error(r->error, "metadata: damaged, or larger than the limit of %zu bytes",
                         LCDSIM_TEXT_FILE_MAX);
    else
        text = lcdsim_decode_text(bytes, (size_t)size, "metadata", r->error);
    bool parsed = text && lcdsim_ini_parse(text, "metadata", on_metadata, r, r->error);
    zip_fclose(file);
    free(bytes);
    free(text);
    return parsed || READER_FAIL(r, "%s", r->error->message);
}

/* Chunks count from 1. The oldest sessions have one, with no number. Negative if there is none. */
static zip_int64_t locate_chunk(const session *s, zip_int64_t number) {
    char name[CAPTURE_NAME_SIZE + 24];
    snprintf(name, sizeof name, "%s-%lld", s->capture_file, (long long)number);
    zip_int64_t index = zip_name_locate(s->archive, name, 0);
    return index < 0 && number == 1 ? zip_name_locate(s->archive, s->capture_file, 0) : index;
}

static bool count_chunks(reader *r) {
    session *s = r->state;
    uint64_t total = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(s->archive, 0); i++) {
        zip_stat_t entry;
        size_t length = strlen(s->capture_file);
        if (zip_stat_index(s->archive, (zip_uint64_t)i, 0, &entry) != 0)
            return READER_FAIL(r, "damaged zip file: %s", zip_strerror(s->archive));
        if (strncmp(entry.name, s->capture_file, length) != 0 ||
            (entry.name[length] && entry.name[length] != '-'))
            continue;
        if (entry.size > WAVES_MAX_SESSION_BYTES - total)
            return READER_FAIL(r, "unpacks to more than the limit of %d GiB",
                               (int)(WAVES_MAX_SESSION_BYTES >> 30));
        total += entry.size;
        if (locate_chunk(s, ++s->chunk_count) < 0)
            return READER_FAIL(r, "chunk %lld of the samples is missing", (long long)s->chunk_count);
    }
    return s->chunk_count > 0 || READER_FAIL(r, "the session holds no logic samples");
}

static bool read_header(reader *r) {
    session *s = r->state;
    int code, fd = dup(r->in.fd);
    s->archive = zip_fdopen(fd, 0, &code);
    if (!s->archive) {
        zip_error_t cause;
        zip_error_init_with_code(&cause, code);
        reader_set_error(r, "damaged zip file: %s", zip_error_strerror(&cause));
        zip_error_fini(&cause);
        close(fd);
        return false;
    }
    if (!read_metadata(r))
        return false;
    if (s->unit_size < 1 || s->unit_size > MAX_UNIT_SIZE || r->trace.net_count > s->unit_size * 8 ||
        !s->capture_file[0])
        return READER_FAIL(
            r, "metadata: expected a capturefile, and a unitsize of 1 to %d that holds every probe",
            MAX_UNIT_SIZE);
    reader_set_sample_rate(r, s->stated_rate);
    if (!r->trace.sample_rate)
        return READER_FAIL(r, "metadata: no valid samplerate; give --sample-rate");
    return count_chunks(r);
}

static bool take_sample(reader *r, const unsigned char *bytes, int64_t sample) {
    session *s = r->state;
    uint64_t levels = 0;
    for (size_t i = 0; i < s->unit_size; i++)
        levels |= (uint64_t)bytes[i] << 8 * i;
    uint64_t changed = (sample == 0 ? UINT64_MAX : levels ^ s->levels) & s->wanted_bits;
    s->levels = levels;
    if (!changed && sample > 0)
        return true;
    lcdsim_time time;
    if (!reader_time_of_sample(r, sample, &time) || !reader_advance(r, time))
        return false;
    for (uint32_t net = 0; net < r->trace.net_count; net++)
        if (changed >> net & 1)
            r->sink.change(r->sink.context, time, net, WAVES_LOGIC, levels >> net & 1 ? "1" : "0", 1);
    return true;
}

static bool take_samples(reader *r, const unsigned char *bytes, size_t count) {
    enum { RUN = 256 };
    session *s = r->state;
    for (size_t i = 0; i < count; i++) {
        const unsigned char *sample = bytes + i * s->unit_size;
        /* Most samples repeat the one before; a run of them equals itself moved by one. */
        if (i % RUN == 1 && i + RUN <= count &&
            memcmp(sample - s->unit_size, sample, RUN * s->unit_size) == 0)
            i += RUN - 1;
        else if (!take_sample(r, sample, s->samples + (int64_t)i))
            return false;
    }
    s->samples += (int64_t)count;
    return true;
}

/* A sample may straddle two chunks, so `kept` bytes stay at the buffer's start. */
static bool read_chunk(reader *r, zip_int64_t number, unsigned char *buffer, size_t *kept) {
    session *s = r->state;
    zip_file_t *file = zip_fopen_index(s->archive, (zip_uint64_t)locate_chunk(s, number), 0);
    if (!file)
        return READER_FAIL(r, "chunk %lld of the samples: %s", (long long)number, zip_strerror(s->archive));
    zip_int64_t size;
    bool taken = true;
    while (taken && (size = zip_fread(file, buffer + *kept, CHUNK_SIZE - *kept)) > 0) {
        size_t held = *kept + (size_t)size;
        taken = take_samples(r, buffer, held / s->unit_size);
        *kept = held % s->unit_size;
        memmove(buffer, buffer + held - *kept, *kept);
        if ((uint64_t)s->samples * s->unit_size > WAVES_MAX_SESSION_BYTES)
            taken = READER_FAIL(r, "chunk %lld of the samples is larger than it claims", (long long)number);
    }
    if (size < 0)
        taken = READER_FAIL(r, "chunk %lld of the samples is damaged: %s", (long long)number,
                            zip_file_strerror(file));
    zip_fclose(file);
    return taken;
}

static bool read_changes(reader *r) {
    session *s = r->state;
    s->wanted_bits = 0;
    s->samples = 0;
    for (size_t net = 0; net < r->trace.net_count; net++)
        s->wanted_bits |= (uint64_t)r->wanted[net] << net;
    unsigned char buffer[CHUNK_SIZE];
    size_t kept = 0;
    for (zip_int64_t number = 1; number <= s->chunk_count; number++)
        if (!read_chunk(r, number, buffer, &kept))
            return false;
    if (kept > 0)
        reader_cut(r);
    lcdsim_time end;
    return reader_time_of_sample(r, s->samples, &end) && reader_advance(r, end);
}

static void release(reader *r) {
    session *s = r->state;
    if (s->archive)
        zip_discard(s->archive);
}

const trace_format sigrok_format = {"sigrok session", false,        sizeof(session), recognises,
                                    read_header,      read_changes, release};
