/* What the report says of a design's delays. */
#include "delays.h"

#include "files.h"
#include "texts.h"
#include "timing_checks.h"

#include <string.h>

typedef struct {
    const rtl_delays *delays;
    word_list kinds;
    source_frame place; /* of the first */
} dropped_delays;

static bool is_same_token(const hdl_token *a, const hdl_token *b) {
    return a->length == b->length && strncmp(a->text, b->text, (size_t)a->length) == 0;
}

/* The preprocessor keeps no lines, so this looks for the same few tokens in the module's own file. */
static source_frame place_of(const rtl_sources *sources, const delay_count *first) {
    const rtl_unit *unit = sources->units;
    while (unit < sources->units + sources->unit_count && strcmp(unit->name, first->module->name) != 0)
        unit++;
    const char *text = unit < sources->units + sources->unit_count ? file_read(unit->file, NULL) : NULL;
    if (!text)
        return (source_frame){0};
    const hdl_token *t = read_hdl_tokens(text, false), *sought = first->token;
    while (t->length > 0 && !(is_keyword(t, "module") && is_same_token(t + 1, first->module->keyword + 1)))
        t++;
    const hdl_token *found = t;
    for (t++; t->length > 0 && !is_keyword(t, "endmodule") && is_keyword(found, "module"); t++)
        found =
            is_same_token(t - 1, sought - 1) && is_same_token(t, sought) && is_same_token(t + 1, sought + 1)
                ? t
                : found;
    source_frame place = {.file = unit->file, .line = 1};
    for (const char *c = text; c < found->text; c++)
        place.line += *c == '\n';
    return place;
}

static void add_count(dropped_delays *dropped, size_t count, const char *one, const char *rest,
                      source_frame place) {
    if (count == 0)
        return;
    words_add(&dropped->kinds, "%zu %s%s%s", count, one, count == 1 ? "" : "s", rest);
    dropped->place = dropped->place.file ? dropped->place : place;
}

static void add_kind(dropped_delays *dropped, const delay_count *kind, const char *one, const char *rest) {
    if (kind->count > 0)
        add_count(dropped, kind->count, one, rest, place_of(dropped->delays->sources, kind));
}

/* Icarus only warns of what it leaves out. */
static size_t count_complaints(const char *log, const char **first) {
    size_t count = 0;
    for (char *rest = text_format("%s", log ? log : ""), *line; (line = strsep(&rest, "\n"));) {
        if (strcasestr(line, "sorry") &&
            (strstr(line, "delay") || strstr(line, "path") || strstr(line, "specify")) && count++ == 0)
            *first = strcasestr(line, "sorry") + strlen("sorry:");
    }
    return count;
}

static void add_for_icarus(dropped_delays *dropped, word_list *notes) {
    const rtl_delays *d = dropped->delays;
    const char *complaint = "";
    size_t complaints = count_complaints(d->complaints, &complaint);
    add_count(dropped, d->sdf.dropped, "SDF delay", "",
              (source_frame){.file = d->sdf.dropped_file, .line = d->sdf.dropped_line});
    add_kind(dropped, &d->lost_calls, "call",
             " of $sdf_annotate whose file or scope was not found, that scales, or that is one of a choice");
    add_kind(dropped, &d->own.lost, "specify path", " that the SDF file gives only in part");
    add_kind(dropped, &d->own.kept, "specify path",
             " to pulses shorter than the path, which could hide a glitch");
    add_kind(dropped, &d->own.kept_bits, "specify path",
             " between single bits, which Icarus takes for whole ports");
    add_count(dropped, complaints, "delay", text_format(" of which Icarus says:%s", complaint),
              (source_frame){0});
    if (!d->runs_corners)
        add_kind(dropped, &d->census.ranges, "min:typ:max delay", " at min and max");
    if (!d->runs_corners && (d->sdf.differs[DELAYS_MIN] || d->sdf.differs[DELAYS_MAX]))
        add_count(dropped, d->sdf_files.count, "SDF file", " at min and max", (source_frame){0});
    if (d->sdf_files.count)
        words_add(notes, "delays: %zu of cells and %zu of wires, from %s; every pulse passes them",
                  d->sdf.path_count, d->sdf.wire_count, words_join(&d->sdf_files, " and "));
    if (d->own.taken)
        words_add(notes, "delays: %zu of specify blocks; every pulse passes them", d->own.taken);
    if (d->sdf.check_count || d->census.checks.count)
        words_add(
            notes,
            "the cells' own timing checks were watched; only your timing tool proves them for every input");
}

static void add_for_verilator(dropped_delays *dropped) {
    const rtl_delays *d = dropped->delays;
    add_kind(dropped, &d->census.paths, "specify path", "");
    add_kind(dropped, &d->census.checks, "cell", " with timing checks");
    add_kind(dropped, &d->census.uneven, "fall delay", "");
    if (!d->census.uneven.count)
        add_kind(dropped, &d->swallows.gates, "gate delay", " to shorter pulses, which could hide a glitch");
    add_kind(dropped, &d->census.ranges, "min:typ:max delay", " at min and max");
    add_count(dropped, d->sdf.path_count + d->sdf.wire_count + d->sdf.dropped, "SDF delay", "",
              (source_frame){.file = words_at(&d->sdf_files, 0), .line = 1});
    add_kind(dropped, &d->lost_calls, "call", " of $sdf_annotate");
}

/* The line names the cell within the bench. */
static rtl_finding broken_check(const rtl_delays *d, const char *line) {
    const char *top = strstr(line, ".dut");
    return (rtl_finding){
        {.rule = LCDSIM_NOT_MODELLED,
         .hint = "mend the path to that cell, or waive this if it cannot reach the pins"},
        text_format("what a cell does is not known once its own timing check is broken: %s%s", d->top->name,
                    top ? text_before(top + strlen(".dut"), "\n") : "")};
}

rtl_finding delays_state(const rtl_delays *d, bool is_icarus, const char *log, word_list *notes) {
    dropped_delays dropped = {.delays = d};
    if (is_icarus)
        add_for_icarus(&dropped, notes);
    else
        add_for_verilator(&dropped);
    add_kind(&dropped, &d->swallows.waits, "blocking delay",
             " to shorter pulses, which `y <= #5 a` would pass");
    add_count(&dropped, d->transport.kept, "delay",
              d->sources->is_vhdl ? " to shorter pulses, as a process overrides a default that has another"
                                  : " to shorter pulses, on a switch or from a variable",
              (source_frame){0});
    if (d->transport.made)
        words_add(notes, "delays: %zu of gates and assignments; every pulse passes them", d->transport.made);
    const char *broken = d->top ? strstr(log, BROKEN_CHECK) : NULL;
    if (dropped.kinds.count == 0)
        return broken ? broken_check(d, broken) : (rtl_finding){0};
    return (rtl_finding){
        {.rule = LCDSIM_NOT_MODELLED,
         .place = dropped.place,
         .hint = d->sources->is_vhdl ? "give both assignments the same delay, or a branch each"
                 : is_icarus         ? "state these delays as IOPATH and INTERCONNECT in a file for --sdf"
                                     : "Verilator ignores these; --simulator icarus applies them"},
        text_format("delays were not applied: %s", words_join(&dropped.kinds, "; "))};
}
