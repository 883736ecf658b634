#include "track.h"

static void write_change(track *t, track_change change) {
    NUMBERS_ADD(&t->written, change.time - t->last_written, change.value);
    t->last_written = change.time;
    t->count++;
}

void track_add(track *t, track_change change, bool is_full) {
    t->value = change.value;
    if (!is_full || t->still_to_write > 0) {
        t->still_to_write -= t->still_to_write > 0;
        write_change(t, change);
        return;
    }
    if (t->unwritten == 0)
        write_change(t, (track_change){change.time, TRACK_GAP});
    t->recent[t->unwritten++ % TRACK_NEAR] = change;
}

void track_keep_near(track *t) {
    for (size_t i = t->unwritten > TRACK_NEAR ? t->unwritten - TRACK_NEAR : 0; i < t->unwritten; i++)
        write_change(t, t->recent[i % TRACK_NEAR]);
    t->unwritten = 0;
    t->still_to_write = TRACK_NEAR;
}
