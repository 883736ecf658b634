#include "timed_netlist.h"

#include "cache.h"
#include "cell_delays.h"
#include "lcdsim_delay_files.h"
#include "own_paths.h"
#include "timing_checks.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Text in the place of some tokens. */
typedef struct {
    const char *start, *end, *text;
} edit;

typedef struct {
    edit *items;
    size_t count;
} edit_list;

typedef struct {
    uint64_t key;
    const char *name;
} variant;

typedef struct {
    const netlist *net;
    delay_corner corner;
    bool has_own_delays;
    edit_list edits;      /* of the whole text */
    keyed_table variants; /* of modules, by their text */
} rewriting;

static void add_edit(edit_list *edits, const char *start, const char *end, const char *text) {
    edits->items = arena_extend(edits->items, edits->count, sizeof *edits->items);
    edits->items[edits->count++] = (edit){start, end, text};
}

static const char *end_of(const hdl_token *t) {
    return t->text + t->length;
}

static int by_place(const void *first, const void *second) {
    const edit *a = first, *b = second;
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
                                : (a->end > b->end) - (a->end < b->end);
}

static const char *edited(const char *start, const char *end, edit_list *edits) {
    word_list pieces = {0};
    if (edits->count > 0)
        qsort(edits->items, edits->count, sizeof *edits->items, by_place);
    for (const edit *e = edits->items; e < edits->items + edits->count; start = e++->end)
        words_add(&pieces, "%.*s%s", (int)(e->start - start), start, e->text);
    words_add(&pieces, "%.*s", (int)(end - start), start);
    return words_join(&pieces, "");
}

/* Returns whether a path with a delay of its own remains. */
static bool remove_replaced_paths(const timed_cell *cell, edit_list *edits) {
    const netlist_module *module = cell->module;
    bool remains = false;
    for (const specify_path *path = module->paths; path < module->paths + module->path_count; path++) {
        if (!is_nonzero(path->delay, path->end))
            continue;
        if (is_replaced(cell, path))
            add_edit(edits, path->start->text, end_of(path->end), "");
        else
            remains = true;
    }
    return remains;
}

/* Models of gates often hold a `#1`. Where the cell's paths are no shorter it would only swallow glitches,
 * and where a file gives them it is a mere placeholder. Any other delay stays. */
static void remove_unit_delays(const rewriting *r, const timed_cell *cell, edit_list *edits) {
    const netlist_module *module = cell->module;
    lcdsim_time least =
        r->has_own_delays && cell->path_count ? least_gate_delay(cell, r->corner) : LCDSIM_NONE;
    if (least == LCDSIM_NONE || module->unit < 1 || module->instance_count > 0)
        return;
    size_t known = edits->count;
    double sum = 0, longest = 0;
    for (const hdl_token *t = module->body; t < module->end; t++) {
        const hdl_token *mark = is_identifier(t) ? continuous_delay_of(r->net, t) : NULL;
        if (!mark)
            continue;
        bool has_brackets = *mark[1].text == '(';
        char *end;
        double delay = strtod(mark[1 + has_brackets].text, &end) * (double)module->unit;
        if (delay <= 0 || isalpha((unsigned char)*end) || *end == '_' || *end == '\'' ||
            (has_brackets && *end != ')'))
            continue;
        add_edit(edits, mark->text, end + has_brackets, " ");
        sum += delay;
        longest = delay > longest ? delay : longest;
    }
    if (sum > (double)least && (longest > LCDSIM_NS || cell->paths->statement))
        edits->count = known;
}

static const char *module_for(rewriting *r, const timed_cell *cell, bool *keeps_paths);

static bool shares_statement(const netlist_instance *instance) {
    return instance->start != instance->type || *instance->end->text == ',';
}

/* A statement of several instances becomes one for each. */
static void edit_instances(rewriting *r, const timed_cell *cell, delay_writer *w, edit_list *edits) {
    for (size_t i = 0; cell->parts && i < cell->module->instance_count; i++) {
        const netlist_instance *instance = &cell->module->instances[i];
        const timed_cell *part = cell->parts[i];
        bool keeps_paths = false;
        const char *type = part ? module_for(r, part, &keeps_paths) : instance->module->name;
        w->text = (word_list){0};
        w->has_own_delays = r->has_own_delays || keeps_paths || (part && part->parts);
        if (part && (part->path_count > 0 || type != instance->module->name))
            write_timed_instance(w, part, instance, type);
        else if (shares_statement(instance))
            words_add(&w->text, "%s%s;",
                      instance->start == instance->type ? ""
                                                        : text_between(instance->type, instance->type_end),
                      text_between(instance->start, instance->end));
        if (w->text.count > 0)
            add_edit(edits, instance->start->text, end_of(instance->end), words_join(&w->text, "\n"));
    }
}

/* Within the top an output goes by another name, and its wire leads from there to the port. */
static const char *with_early_outputs(const timed_cell *top, const char *body, delay_writer *w) {
    const netlist_module *module = top->module;
    word_list declarations = {0};
    w->text = (word_list){0};
    for (const netlist_port *port = module->ports; port < module->ports + module->port_count; port++) {
        if (!has_delayed_wire(top, port, w->corner))
            continue;
        const char *early = text_format("\\%s$early ", port->name);
        edit_list edits = {0};
        bool is_declared = false;
        const hdl_token *first = read_hdl_tokens(body, false), *head = first;
        for (const hdl_token *t = first; t->length > 0; t++) {
            head = is_keyword(t, "input output inout") || (t > first && *t[-1].text == ';') ? t : head;
            if (!is_identifier(t) || is_keyword(head, "output") || (t > first && *t[-1].text == '.') ||
                strcmp(identifier_of(t), port->name) != 0)
                continue;
            is_declared |= is_one_of(t + 1, "; , =") && is_keyword(head, "wire tri reg logic") &&
                           (t == head + 1 || is_one_of(t - 1, "] ,"));
            add_edit(&edits, t->text, end_of(t), early);
        }
        body = edited(body, body + strlen(body), &edits);
        if (!is_declared)
            words_add(&declarations, "wire [%d:%d] %s;", port->left, port->right, early);
        write_top_wires(w, top, port, early);
    }
    return text_format("%s%s%s\n", words_join(&declarations, ""), body, words_join(&w->text, "\n"));
}

/* NULL if it stays as it is. */
static const char *body_of(rewriting *r, const timed_cell *cell, bool is_top, bool *keeps_paths) {
    edit_list edits = {0};
    delay_writer w = delay_writer_for(cell->module, r->corner, r->has_own_delays);
    *keeps_paths = remove_replaced_paths(cell, &edits);
    remove_unit_delays(r, cell, &edits);
    edit_instances(r, cell, &w, &edits);
    lcdsim_table_free(&w.shared);
    if (edits.count == 0 && cell->check_count == 0 && !is_top)
        return NULL;
    const char *body = edited(end_of(cell->module->body - 1), cell->module->end->text, &edits);
    body = text_format("%s%s", body,
                       cell->check_count ? sdf_check_watchers(cell, r->corner)
                                         : own_check_watchers(cell->module));
    return is_top ? with_early_outputs(cell, body, &w) : body;
}

/* A variant stands beside its module, where the same directives hold. */
static const char *module_for(rewriting *r, const timed_cell *cell, bool *keeps_paths) {
    const netlist_module *module = cell->module;
    const char *body = body_of(r, cell, false, keeps_paths);
    if (!body)
        return module->name;
    uint64_t key = key_of_text(key_of_text(CACHE_SEED, module->name), body);
    variant *known = lcdsim_table_item(&r->variants, &key);
    if (known && known->name)
        return known->name;
    const char *name = text_format("%s$%zu", module->name, r->edits.count);
    add_edit(&r->edits, module->keyword->text, module->keyword->text,
             text_format("module \\%s %s%s\nendmodule\n", name,
                         text_between(module->keyword + 2, module->body - 1), text_format(";%s", body)));
    if (known)
        known->name = name;
    return name;
}

const char *timed_netlist(const netlist *net, const annotation *all, const delay_census *census,
                          delay_corner corner) {
    const netlist_module *top = all->top.module;
    rewriting r = {
        .net = net, .corner = corner, .has_own_delays = census->has_any, .variants = TABLE_OF(variant)};
    bool keeps_paths;
    const char *body = body_of(&r, &all->top, true, &keeps_paths);
    add_edit(&r.edits, end_of(top->body - 1), top->end->text, body);
    lcdsim_table_free(&r.variants);
    for (const netlist_module *module = net->modules; module < net->modules + net->module_count; module++)
        if (module->uses && module != top)
            add_edit(&r.edits, module->end->text, module->end->text, own_check_watchers(module));
    return text_format("%s\n%s", edited(net->text, net->text + strlen(net->text), &r.edits),
                       lcdsim_delay_files[0].text);
}
