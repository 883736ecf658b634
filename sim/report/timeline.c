#include "timeline.h"

#include "formats.h"
#include "writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Past either limit the page keeps only the pins around each listed finding, and says so. */
enum { MAX_EVENTS = 2000000, MAX_TRANSFERS = 250000, NEAR_FINDING = 32 };
enum { PINS, TRANSFERS, FRAMES, STREAM_COUNT };
/* A frame: the visible codes, CGRAM, the mode bits, and the cursor's cell or NO_CURSOR. */
enum {
    CGRAM_AT = LCDSIM_DDRAM_SIZE,
    MODES_AT = CGRAM_AT + LCDSIM_CGRAM_SIZE,
    CURSOR_AT,
    FRAME_SIZE,
    NO_CURSOR = 255,
    GAP = -1
};

typedef struct {
    lcdsim_time time;
    int32_t levels;
} event;

struct timeline {
    const judgement *judgement;
    FILE *streams[STREAM_COUNT]; /* on disk, so that memory does not grow with the trace */
    uint64_t events, transfers;
    lcdsim_time last_event, last_transfer, complete_until;
    int32_t last_levels;
    uint8_t frame[FRAME_SIZE];
    json_t *meanings; /* each distinct one, to its index */
    event recent[NEAR_FINDING];
    size_t unwritten, still_to_write, findings_seen;
};

static bool is_full(const timeline *t) {
    return t->complete_until != LCDSIM_NONE;
}

static void write_event(timeline *t, event e) {
    fprintf(t->streams[PINS], "%s%" PRId64 ",%" PRId32, t->events++ ? "," : "", e.time - t->last_event,
            e.levels);
    t->last_event = e.time;
}

static void record(timeline *t, event e) {
    if (e.levels == t->last_levels && t->events > 0)
        return;
    t->last_levels = e.levels;
    if (!is_full(t) && (t->events >= MAX_EVENTS || t->transfers >= MAX_TRANSFERS))
        t->complete_until = e.time;
    if (!is_full(t) || t->still_to_write > 0) {
        t->still_to_write -= t->still_to_write > 0;
        write_event(t, e);
        return;
    }
    if (t->unwritten == 0)
        write_event(t, (event){e.time, GAP});
    t->recent[t->unwritten++ % NEAR_FINDING] = e;
}

/* Two bits for each of E, RS, R/W, OE, the strobe and the supply, then for each DB line. */
static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    int32_t levels =
        pins->e | pins->rs << 2 | pins->rw << 4 | pins->oe << 6 | pins->sample << 8 | pins->vdd << 10;
    for (unsigned line = 0; line < 8; line++)
        levels |= lcdsim_bus_line(pins->db, line) << (12 + 2 * line);
    record(context, (event){time, levels});
}

static void on_gap(void *context, lcdsim_time time) {
    record(context, (event){time, GAP});
}

static void on_finding(void *context, const kept_finding *kept) {
    (void)kept;
    timeline *t = context;
    bool is_listed = t->judgement->findings.count > t->findings_seen;
    t->findings_seen = t->judgement->findings.count;
    if (!is_listed || !is_full(t))
        return;
    for (size_t i = t->unwritten > NEAR_FINDING ? t->unwritten - NEAR_FINDING : 0; i < t->unwritten; i++)
        write_event(t, t->recent[i % NEAR_FINDING]);
    t->unwritten = 0;
    t->still_to_write = NEAR_FINDING;
}

/* The number of changed bytes, then a place and a value for each. */
static void write_frame(timeline *t) {
    const lcdsim_display *display = lcdsim_display_of(t->judgement->model);
    lcdsim_geometry geometry = t->judgement->config.profile.geometry;
    lcdsim_screen screen = lcdsim_screen_of(display, geometry);
    uint8_t frame[FRAME_SIZE] = {0};
    for (size_t row = 0; row < geometry.rows; row++)
        memcpy(frame + row * geometry.columns, screen.codes[row], geometry.columns);
    memcpy(frame + CGRAM_AT, display->cgram, LCDSIM_CGRAM_SIZE);
    frame[MODES_AT] =
        (uint8_t)(display->on | display->cursor << 1 | display->blink << 2 | display->tall_font << 3);
    frame[CURSOR_AT] =
        (uint8_t)(screen.cursor_row < 0 ? NO_CURSOR
                                        : screen.cursor_row * geometry.columns + screen.cursor_column);
    unsigned changed = 0;
    for (size_t i = 0; i < FRAME_SIZE; i++)
        changed += frame[i] != t->frame[i];
    fprintf(t->streams[FRAMES], "%u", changed);
    for (size_t i = 0; i < FRAME_SIZE; i++)
        if (frame[i] != t->frame[i])
            fprintf(t->streams[FRAMES], ",%zu,%u", i, frame[i]);
    memcpy(t->frame, frame, sizeof frame);
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    timeline *t = context;
    if (is_full(t))
        return;
    lcdsim_description meaning = lcdsim_transfer_meaning(transfer);
    if (!json_object_get(t->meanings, meaning.text))
        json_object_set_new(t->meanings, meaning.text,
                            json_integer((json_int_t)json_object_size(t->meanings)));
    int packed = transfer->value | (int)transfer->access << 8 | transfer->lone_nibble << 10 |
                 (transfer->unknown != 0) << 11;
    fprintf(t->streams[TRANSFERS], "%s%" PRId64 ",%" PRId64 ",%" PRId64 ",%d,%lld", t->transfers++ ? "," : "",
            transfer->start - t->last_transfer, transfer->end - transfer->start,
            transfer->busy_until - transfer->end, packed,
            json_integer_value(json_object_get(t->meanings, meaning.text)));
    t->last_transfer = transfer->start;
    write_frame(t);
    fputc(',', t->streams[FRAMES]);
}

timeline *timeline_attach(judgement *j, lcdsim_error *error) {
    timeline *t = calloc(1, sizeof *t);
    bool ready = t && (t->meanings = json_object());
    for (size_t i = 0; ready && i < STREAM_COUNT; i++)
        ready = (t->streams[i] = tmpfile());
    if (!ready) {
        lcdsim_set_error(error, "cannot make the page's scratch files: %s", strerror(errno));
        timeline_free(t);
        return NULL;
    }
    t->judgement = j;
    t->complete_until = LCDSIM_NONE;
    lcdsim_judgement_observe(j, (observer){.context = t,
                                           .on_pins = on_pins,
                                           .on_transfer = on_transfer,
                                           .on_finding = on_finding,
                                           .on_gap = on_gap});
    return t;
}

static bool copy_stream(FILE *from, const char *key, FILE *out) {
    if (fflush(from) != 0 || ferror(from) || fseek(from, 0, SEEK_SET) != 0)
        return false;
    fprintf(out, "\"%s\":[", key);
    bool copied = waves_copy_stream(from, out, SIZE_MAX);
    fputs("],\n", out);
    return copied;
}

bool timeline_write(timeline *t, FILE *out, lcdsim_error *error) {
    static const char *const keys[STREAM_COUNT] = {"pins", "transfers", "frames"};
    const lcdsim_config *config = &t->judgement->config;
    write_frame(t); /* the final screen, whatever was left out */
    fputc('{', out);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        if (!copy_stream(t->streams[i], keys[i], out))
            return LCDSIM_FAIL(error, "cannot write the page's scratch files: %s", strerror(errno));
    fputs("\"rom\":[", out);
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        lcdsim_glyph glyph = lcdsim_rom_glyph((uint8_t)code);
        for (unsigned row = 0; row < LCDSIM_GLYPH_MAX_HEIGHT; row++)
            fprintf(out, "%s%u", code || row ? "," : "", glyph.rows[row]);
    }
    fputs("],\n\"about\":", out);
    bool written =
        write_script_json(json_pack("{sO so sb sb sb}", "meanings", t->meanings, "complete_until_ps",
                                    json_of_time(t->complete_until), "has_oe", config->has_oe, "has_sample",
                                    config->has_sample, "has_vdd", config->has_vdd),
                          out, error);
    fputc('}', out);
    return written;
}

void timeline_free(timeline *t) {
    if (!t)
        return;
    for (size_t i = 0; i < STREAM_COUNT; i++)
        if (t->streams[i])
            fclose(t->streams[i]);
    json_decref(t->meanings);
    free(t);
}
