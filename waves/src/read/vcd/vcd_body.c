/* Takes the body of a VCD file through the tokenizer, but for the runs of lines that can be passed over. */
#include "vcd_scan.h"

#include <stdlib.h>

/* The scanner did not know what came before the run. It may be in a comment, or go back in time. */
static bool may_pass_over(const vcd_state *vcd, const vcd_run *run) {
    return vcd->expects == VCD_EXPECT_ANY && vcd->has_ticks && !vcd->in_dump_block &&
           (run->first_ticks == VCD_NO_TICKS ||
            (run->first_ticks >= vcd->ticks && run->last_ticks <= vcd->max_ticks));
}

static bool parse_up_to(reader *r, const char *end) {
    const char *text = r->in.next;
    r->in.next += end - text;
    return vcd_parse(r, text, end);
}

static bool parse_around(reader *r, const vcd_runs *runs) {
    vcd_state *vcd = r->state;
    for (const vcd_run *run = runs->items; run < runs->items + runs->count; run++) {
        if (!parse_up_to(r, run->start))
            return false;
        if (!may_pass_over(vcd, run))
            continue;
        r->in.next += run->end - run->start;
        r->line += run->lines;
        if (run->last_ticks != VCD_NO_TICKS) {
            vcd->ticks = run->last_ticks;
            vcd->ticks_pending = true;
        }
    }
    return true;
}

/* A run that began before the first timestamp could not be passed over, and may fill the whole window. */
static bool parse_first_timestamp(reader *r) {
    const char *stamp = memmem(r->in.next, input_size(&r->in), "\n#", 2);
    const char *end = stamp ? memchr(stamp + 1, '\n', (size_t)(r->in.end - stamp - 1)) : NULL;
    return !end || parse_up_to(r, end + 1);
}

static bool parse_windows(reader *r, const vcd_scanner *scanner, vcd_runs *own_runs) {
    input *in = &r->in;
    for (;;) {
        if (!in->notes && !r->options.plain)
            vcd_scan(scanner, in->next, in->end, own_runs);
        const char *end = in->end;
        while (end > in->next && !is_space(end[-1]))
            end--;
        if (!parse_around(r, in->notes ? in->notes : own_runs) || !parse_up_to(r, end) || !vcd_save_value(r))
            return false;
        if (in->at_end)
            return vcd_end_parsing(r, (token){in->next, input_size(in)});
        if (input_is_full(in))
            return READER_FAIL(r, "a word is longer than the limit of %d bytes", WAVES_MAX_TOKEN);
        if (!input_fill(in, r->error))
            return false;
    }
}

static void study(const void *scanner, const char *text, const char *end, void *runs) {
    vcd_scan(scanner, text, end, runs);
}

static bool ends_lines_with_crlf(const input *in) {
    const char *newline = memrchr(in->next, '\n', input_size(in));
    return newline && newline > in->next && newline[-1] == '\r';
}

bool vcd_read_changes(reader *r) {
    vcd_state *vcd = r->state;
    vcd_begin_parsing(vcd);
    vcd_scanner scanner = {.ids = &vcd->ids,
                           .wanted = r->wanted,
                           .unwanted = vcd_unwanted_codes(&vcd->ids, r->wanted, ends_lines_with_crlf(&r->in)),
                           .vectors = vcd_usable_vectors(r->options.vectors)};
    vcd_runs *runs = calloc(1, sizeof *runs);
    bool read = (runs && scanner.unwanted.slots) || READER_FAIL(r, "out of memory");
    if (read && !r->options.plain)
        input_read_ahead(&r->in, &(piece_student){study, &scanner, sizeof *runs}, r->options.threads);
    read = read && parse_first_timestamp(r) && parse_windows(r, &scanner, runs);
    input_stop_reading_ahead(&r->in);
    free(scanner.unwanted.slots);
    free(runs);
    return read;
}
