/* The VCD scanners, on one thread and on several, agree with the tokenizer alone: on the files given, on
 * every byte in every place of a line, and on seeded random files that hide errors in the lines passed over.
 */
#include "check.h"
#include "scratch_trace.h"

#include "vcd/vcd_scan.h"

enum { SEEDS = 120, NETS = 300, STRIDE = 50 };

static reading agree(const char *path, size_t stride) {
    static const waves_options ways[] = {{.threads = 1},
                                         {.threads = 4},
                                         {.vectors = WAVES_AVX2, .threads = 1},
                                         {.vectors = WAVES_NO_VECTORS, .threads = 2}};
    reading plain = read_trace(path, (waves_options){.plain = true}, stride);
    for (size_t i = 0; i < COUNT(ways); i++) {
        reading fast = read_trace(path, ways[i], stride);
        CHECK_CONTAINS(fast.error.message, plain.error.message);
        CHECK(same_reading(&plain, &fast));
    }
    return plain;
}

/* A file in the making, and what it should read as. */
typedef struct {
    FILE *out;
    char *text;
    size_t size;
    uint64_t seed, ticks, step, wanted_changes;
    const char *line_end;
} dump;

/* Codes of one to nine characters, some of which look like values or timestamps. */
static void put_code(FILE *out, unsigned net) {
    for (unsigned rest = net + 1; rest > 0; rest = (rest - 1) / 94)
        fputc((int)('!' + (rest - 1) % 94), out);
    if (net > 200)
        fprintf(out, "%.*s", (int)(net % 8), "b01#xz$");
}

static void begin_dump(dump *d, uint64_t seed, const char *line_end) {
    *d = (dump){.seed = seed, .ticks = 2, .step = 1, .line_end = line_end};
    d->out = open_memstream(&d->text, &d->size);
    fputs("$timescale 1ps $end\n", d->out);
    for (unsigned net = 0; net < NETS; net++) {
        fputs("$var wire 1 ", d->out);
        put_code(d->out, net);
        fprintf(d->out, " s%u $end\n", net);
    }
    fprintf(d->out, "$enddefinitions $end\n#2%s", line_end);
}

static void put_change(dump *d, unsigned net) {
    static const char digits[] = "010101xzXZuUwWlLhH-";
    unsigned kind = random_below(&d->seed, 100);
    if (kind < 45) {
        fputc(digits[random_below(&d->seed, sizeof digits - 1)], d->out);
    } else if (kind < 98) {
        fputc(kind == 45 ? 'B' : 'b', d->out);
        for (unsigned count = random_below(&d->seed, kind < 95 ? 33 : 200); count > 0; count--)
            fputc(digits[random_below(&d->seed, kind % 2 ? 2 : sizeof digits - 1)], d->out);
        fputc(' ', d->out);
    } else {
        fputs(kind == 98 ? "r1.5 " : "s#12 ", d->out);
    }
    put_code(d->out, net);
    d->wanted_changes += net % STRIDE == 0;
}

/* Without its end. */
static void put_plain_line(dump *d) {
    if (random_below(&d->seed, 8) == 0)
        fprintf(d->out, "#%llu", (unsigned long long)(d->ticks += d->step * random_below(&d->seed, 3)));
    else
        put_change(d, random_below(&d->seed, NETS));
}

static void put_plain_lines(dump *d, unsigned count) {
    while (count-- > 0) {
        put_plain_line(d);
        fputs(d->line_end, d->out);
    }
}

static void put_fault(dump *d) {
    static const char *const faults[] = {"#1",    "#12x",     "#",        "#99999999999999999999",
                                         "1~~~~", "b01 ~~~~", "b012 !",   "?!",
                                         "$var",  "1\x01",    "b1\x80 !", "#4000000000000000000"};
    if (random_below(&d->seed, 3) == 0)
        fprintf(d->out, "#%llu", (unsigned long long)d->ticks - 1);
    else
        fputs(faults[random_below(&d->seed, COUNT(faults))], d->out);
}

/* One file in five is long enough for threads, and the faults of those fall all over it. */
static void check_random(uint64_t seed) {
    static const char *const ends[] = {
        " ",         "\r\n",      "\n", "\n\n",
        " \n",       "\t",        "\r", "\n$comment\n#0\n1!\n1\"\n#99999999999999999\n$end\n",
        "\nb1\n#\n", "\nr1\n1!\n"};
    bool is_faulty = seed % 2;
    dump d;
    begin_dump(&d, seed, seed % 3 ? "\n" : "\r\n");
    unsigned lines = seed % 5 ? 1 + random_below(&d.seed, 30000) : 200000;
    unsigned faulty = is_faulty ? random_below(&d.seed, lines) : lines, odd = seed % 7 < 3 ? 50 : 5000;
    d.step = (uint64_t)1 << random_below(&d.seed, 44);
    for (unsigned line = 0; line < lines; line++) {
        (line == faulty ? put_fault : put_plain_line)(&d);
        fputs(random_below(&d.seed, odd) ? d.line_end : ends[random_below(&d.seed, COUNT(ends))], d.out);
    }
    fputc('\n', d.out);
    fclose(d.out);
    reading whole = agree(scratch_trace(d.text, d.size), STRIDE);
    CHECK_EQUAL(whole.error.message[0] != '\0', is_faulty);
    CHECK(is_faulty ||
          (whole.changes == d.wanted_changes && whole.end == (lcdsim_time)d.ticks && !whole.cut_line));
    agree(scratch_trace(d.text, random_below(&d.seed, (unsigned)d.size)), STRIDE);
    free(d.text);
}

static void check_every_byte(const char *line_end) {
    char text[256];
    int body = sprintf(
        text, "$var wire 1 ! w $end $var wire 1 a u $end $var wire 1 ab v $end $enddefinitions $end\n");
    int size = body;
    static const char *const lines[] = {"#10", "#11", "#12", "1a", "b0 ab", "r1 a", "#13", "1!"};
    for (size_t i = 0; i < COUNT(lines); i++)
        size += sprintf(text + size, "%s%s", lines[i], line_end);
    for (char *place = strstr(text + body, "#12"); place < strstr(text + body, "#13"); place++) {
        char own = *place;
        for (int byte = 0; byte < 256; byte++) {
            CONTEXT("byte %d at %d", byte, (int)(place - text));
            *place = (char)byte;
            agree(scratch_trace(text, (size_t)size), STRIDE);
        }
        *place = own;
    }
}

/* More lines in a block of 64 bytes than a list takes in one step, with a wanted change among them. */
static void check_empty_lines(void) {
    dump d;
    begin_dump(&d, 1, "\n");
    for (int count = 0; count < 300; count++) {
        for (int line = 0; line < count * (count % 100 ? 1 : 200); line++)
            fputc('\n', d.out);
        put_change(&d, 0);
        fputc('\n', d.out);
        put_plain_lines(&d, 3);
    }
    fclose(d.out);
    CHECK_EQUAL(agree(scratch_trace(d.text, d.size), STRIDE).changes, d.wanted_changes);
    free(d.text);
}

/* Values that span stretches, pieces and, at last, more than the limit. */
static void check_long_values(void) {
    for (int digits = 10000; digits < 2 * WAVES_MAX_TOKEN; digits = digits * 9 / 5) {
        CONTEXT("%d digits", digits);
        dump d;
        begin_dump(&d, 1, "\n");
        put_plain_lines(&d, 100000);
        fprintf(d.out, "b%0*d \"\nb%0*d !\n", digits, 1, digits, 1);
        put_plain_lines(&d, 50000);
        fclose(d.out);
        reading whole = agree(scratch_trace(d.text, d.size), STRIDE);
        if (digits < WAVES_MAX_TOKEN)
            CHECK_EQUAL(whole.changes, d.wanted_changes + 1);
        else
            CHECK_CONTAINS(whole.error.message, "a word is longer than the limit");
        free(d.text);
    }
}

/* Agreeing would be easy for a scanner that passed over nothing. */
static void check_passes_over(const char *line_end, waves_vectors vectors) {
    enum { LINES = 20000 };
    CONTEXT("%zu bytes of line end, vectors %d", strlen(line_end), vectors);
    dump d;
    begin_dump(&d, 1, line_end);
    put_plain_lines(&d, LINES);
    fclose(d.out);
    lcdsim_error error;
    reader *r = (reader *)waves_open(scratch_trace(d.text, d.size), &(waves_options){0}, &error);
    static const bool wanted[NETS];
    static vcd_runs runs;
    const vcd_ids *ids = &((vcd_state *)r->state)->ids;
    vcd_scanner scanner = {ids, wanted, vcd_unwanted_codes(ids, wanted, *line_end == '\r'), vectors};
    vcd_scan(&scanner, r->in.next, r->in.end, &runs);
    CHECK_EQUAL(runs.count, 1);
    CHECK_EQUAL(runs.items[0].lines, LINES + 1);
    CHECK_EQUAL(runs.items[0].last_ticks, d.ticks);
    free(scanner.unwanted.slots);
    waves_close(&r->trace);
    free(d.text);
}

static void passes_over(void) {
    for (int crlf = 0; crlf < 2; crlf++)
        for (waves_vectors widest = WAVES_AVX512; widest <= WAVES_NO_VECTORS; widest++)
            check_passes_over(crlf ? "\r\n" : "\n", vcd_usable_vectors(widest));
}

static void random_files(void) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        CONTEXT("seed %d", (int)seed);
        check_random(seed);
    }
}

static void named_files(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        CONTEXT("%s", argv[i]);
        for (size_t stride = 1; stride < 8; stride += 3)
            CHECK(!agree(argv[i], stride).error.message[0]);
    }
}

int main(int argc, char **argv) {
    if (argc > 1) {
        RUN(named_files(argc, argv));
        return 0;
    }
    RUN(passes_over());
    RUN(check_every_byte("\n"));
    RUN(check_every_byte("\r\n"));
    RUN(check_empty_lines());
    RUN(check_long_values());
    RUN(random_files());
    return 0;
}
