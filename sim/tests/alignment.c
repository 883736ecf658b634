/* The edits between two lists of transfers turn one into the other, and are no more than were made. */
#include "check.h"

#include "comparison.h"

static void add(trace_digest *digest, unsigned value) {
    digest_transfer(digest, &(lcdsim_transfer){.access = LCDSIM_WRITE_DATA, .value = (uint8_t)value});
}

static void check_seed(uint64_t seed, unsigned length, unsigned rarity) {
    trace_digest old = {0}, new = {0};
    size_t made = 0;
    for (unsigned i = 0; i < length; i++) {
        unsigned value = random_below(&seed, rarity > 2 ? 4 : 256), fate = random_below(&seed, rarity);
        if (fate != 0)
            add(&old, value);
        if (fate != 1)
            add(&new, value);
        made += fate < 2;
        digest_transfer(&new, &(lcdsim_transfer){.access = LCDSIM_READ_STATUS});
    }
    trace_difference d;
    CHECK(compare_digests(&old, &new, (lcdsim_geometry){16, 2, false}, (diff_tolerance){0, 0}, &d));
    size_t x = 0, y = 0, listed = 0;
    for (size_t i = 0; i <= d.edit_count; i++) {
        transfer_edit edit = i < d.edit_count ? d.edits[i] : (transfer_edit){old.count, 0, new.count, 0};
        for (; x < edit.old_start; x++, y++)
            CHECK(x < old.count && y < new.count &&old.transfers[x].value == new.transfers[y].value);
        CHECK_EQUAL(y, edit.new_start);
        x += edit.old_count;
        y += edit.new_count;
        listed += edit.old_count + edit.new_count;
    }
    CHECK(rarity == 2 ? d.too_different : listed <= made);
    free(old.transfers);
    free(new.transfers);
    free(d.edits);
}

static void short_traces(void) {
    for (unsigned seed = 0; seed < 300; seed++) {
        CONTEXT("seed %u", seed);
        check_seed(seed, seed, 3 + seed % 40);
    }
}

static void long_trace(void) {
    check_seed(1, 6000, 2);
}

int main(void) {
    RUN(short_traces());
    RUN(long_trace());
    return 0;
}
