/* The vector and portable VCD readers agree: on the files given, and on seeded random ones that
 * span several buffers and hide errors in the lines that are passed over. */
#include "check.h"
#include "scratch_trace.h"

enum { SEEDS = 400, NETS = 300, STRIDE = 50 };

static reading agree(const char *path, size_t stride) {
    reading portable = read_trace(path, true, stride), vector = read_trace(path, false, stride);
    CHECK_CONTAINS(vector.error.message, portable.error.message);
    CHECK(same_reading(&portable, &vector));
    return vector;
}

/* Codes of one to nine characters, some of which look like values or timestamps. */
static void put_code(FILE *out, unsigned net) {
    for (unsigned rest = net + 1; rest > 0; rest = (rest - 1) / 94)
        fputc((int)('!' + (rest - 1) % 94), out);
    if (net > 200)
        fprintf(out, "%.*s", (int)(net % 8), "b01#xz$");
}

static void put_change(FILE *out, unsigned net, uint64_t *seed) {
    unsigned kind = random_below(seed, 100);
    if (kind < 45) {
        fputc("01xzU"[random_below(seed, kind ? 4 : 5)], out);
    } else if (kind < 98) {
        fputc('b', out);
        for (unsigned digits = random_below(seed, kind < 95 ? 33 : 200); digits > 0; digits--)
            fputc("0101xz"[random_below(seed, 6)], out);
        fputc(kind == 45 ? '\n' : ' ', out);
    } else {
        fputs(kind == 98 ? "r1.5 " : "s#12 ", out);
    }
    put_code(out, net);
}

static void check_random(uint64_t seed) {
    static const char *const faults[] = {"#1",    "#12x",     "#",       "#99999999999999999999",
                                         "1~~~~", "b01 ~~~~", "b012 !",  "?!",
                                         "$var",  "1\x01",    "b1\x80 !"};
    static const char *const ends[] = {" ", "\r\n", "\n\n", " \n", "\t", "\n$comment\n#0\n1!\n$end\n"};
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    fputs("$timescale 1ps $end\n", out);
    for (unsigned net = 0; net < NETS; net++) {
        fputs("$var wire 1 ", out);
        put_code(out, net);
        fprintf(out, " s%u $end\n", net);
    }
    fputs("$enddefinitions $end\n#2\n", out);
    bool is_faulty = seed % 2;
    unsigned lines = 1 + random_below(&seed, 30000), faulty = is_faulty ? random_below(&seed, lines) : lines;
    uint64_t ticks = 2, step = (uint64_t)1 << random_below(&seed, 46), wanted_changes = 0;
    for (unsigned line = 0; line < lines; line++) {
        unsigned net = random_below(&seed, NETS);
        if (line == faulty) {
            fputs(faults[random_below(&seed, COUNT(faults))], out);
        } else if (random_below(&seed, 8) == 0) {
            fprintf(out, "#%llu", (unsigned long long)(ticks += step * random_below(&seed, 3)));
        } else {
            put_change(out, net, &seed);
            wanted_changes += net % STRIDE == 0;
        }
        fputs(random_below(&seed, 50) ? "\n" : ends[random_below(&seed, COUNT(ends))], out);
    }
    fclose(out);
    reading whole = agree(scratch_trace(text, size), STRIDE);
    CHECK_EQUAL(whole.error.message[0] != '\0', is_faulty);
    CHECK(is_faulty ||
          (whole.changes == wanted_changes && whole.end == (lcdsim_time)ticks && !whole.cut_line));
    agree(scratch_trace(text, random_below(&seed, (unsigned)size)), STRIDE);
    free(text);
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        CONTEXT("%s", argv[i]);
        for (size_t stride = 1; stride < 8; stride += 3)
            CHECK(!agree(argv[i], stride).error.message[0]);
    }
    for (uint64_t seed = 0; argc == 1 && seed < SEEDS; seed++) {
        CONTEXT("seed %d", (int)seed);
        check_random(seed);
    }
    return 0;
}
