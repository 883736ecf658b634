#include "delays.h"

#include "cell_delays.h"
#include "files.h"
#include "simulator.h"
#include "timed_netlist.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Verilator wakes a thread for each delayed gate, and needs some ten seconds to build a bench. Icarus is the
 * quicker from this many gates on, and up to this many cycles. */
enum { MANY_GATES = 16, FEW_CYCLES = 2000000 };

bool delays_open(rtl_delays *d, const rtl_settings *settings, const rtl_sources *sources,
                 rtl_workspace *workspace) {
    *d = (rtl_delays){.settings = settings, .sources = sources, .workspace = workspace, .corner = DELAYS_TYP};
    d->transport = workspace->aliases.transport;
    if (sources->is_vhdl)
        return !settings->sdf_files.count ||
               LCDSIM_FAIL(workspace->error,
                           "--sdf needs a netlist in Verilog; have the layout tool write one");
    if (!netlist_read(&d->net, sources, workspace))
        d->net = (netlist){0};
    return true;
}

static bool is_call(const hdl_token *t) {
    return is_keyword(t, "$sdf_annotate") && *t[1].text == '(';
}

enum { FILE_ARGUMENT, SCOPE_ARGUMENT, CONFIG_ARGUMENT, FACTORS_ARGUMENT = 5 };

/* Without blanks, and empty if it is left out. */
static const char *argument_of(const hdl_token *call, int wanted) {
    const char *text = "";
    int argument = 0;
    for (const hdl_token *t = call + 2, *end = after_brackets(call + 1) - 1; t < end; t++) {
        argument += *t->text == ',';
        if (argument == wanted && *t->text != ',')
            text = text_format("%s%s", text, identifier_of(t));
    }
    return text;
}

/* Follows the scope of a call outside the top, and gives the part of it that lies within the top; or NULL.
 * `touches_top` is also set for a scope around the top, or one that cannot be followed but may lead there. */
static const char *below_top(const rtl_delays *d, const netlist_module *module, const hdl_token *call,
                             bool *touches_top) {
    const char *path = argument_of(call, SCOPE_ARGUMENT);
    module = netlist_module_named(&d->net, module->name);
    for (bool is_first = true; *path && module != d->top; is_first = false) {
        size_t length = strcspn(path, ".");
        const char *name = text_format("%.*s", (int)length, path);
        const netlist_instance *instance = instance_named(module, name);
        const netlist_module *next = instance   ? instance->module
                                     : is_first ? netlist_module_named(&d->net, name)
                                                : NULL;
        if (!next)
            break;
        module = next;
        path += length + (path[length] != '\0');
    }
    *touches_top = module_holds(module, d->top->name);
    return module == d->top ? path : NULL;
}

static bool is_for_top(const rtl_delays *d, const netlist_module *module, const hdl_token *call) {
    bool touches_top;
    below_top(d, module, call, &touches_top);
    return touches_top;
}

/* The user's own bench does not run, but what it says of the top's delays holds, unless --sdf takes over. */
static bool visit_calls(rtl_delays *d,
                        bool (*visit)(rtl_delays *, const netlist_module *, const hdl_token *)) {
    for (const netlist_module *module = d->net.modules; module < d->net.modules + d->net.module_count;
         module++)
        for (const hdl_token *t = module->keyword; t < module->end; t++)
            if (*t->text == '$' && is_call(t) &&
                (module->uses || (!d->settings->sdf_files.count && is_for_top(d, module, t))) &&
                !visit(d, module, t))
                return false;
    return true;
}

static bool count_call(rtl_delays *d, const netlist_module *module, const hdl_token *call) {
    count_delay(&d->calls, module, call, 1);
    return true;
}

static void count_under(rtl_delays *d, const char *name) {
    netlist_module *top = netlist_module_named(&d->net, name);
    d->top = top;
    d->census = (delay_census){0};
    d->calls = (delay_count){0};
    if (!top)
        return;
    netlist_count_uses(&d->net, top);
    d->census = take_census(&d->net, top);
    visit_calls(d, count_call);
}

static swallowing swallowing_of(const rtl_delays *d, const rtl_wiring *wiring) {
    return d->census.has_any ? find_swallowing(&d->net, d->top, d->settings, wiring) : (swallowing){0};
}

delay_need delays_need(rtl_delays *d, const char *top, const rtl_wiring *wiring) {
    count_under(d, top);
    const delay_census *census = &d->census;
    if (d->settings->sdf_files.count || d->calls.count || census->paths.count || census->checks.count ||
        census->uneven.count || census->ranges.count)
        return NEEDS_ICARUS;
    if (swallowing_of(d, wiring).gates.count)
        return SAFER_UNDER_ICARUS;
    double cycles = (double)d->settings->clocks.items[0].number * (double)d->settings->time / LCDSIM_S;
    bool is_quicker =
        census->continuous.count >= MANY_GATES || census->delays_an_inout || cycles <= FEW_CYCLES;
    return census->continuous.count && is_quicker ? QUICKER_UNDER_ICARUS : SUITS_ANY;
}

static bool add_file(rtl_delays *d, timed_cell *scope, const char *file) {
    words_add_new(&d->sdf_files, "%s", file);
    return annotate(&d->sdf, scope, file, d->workspace->error);
}

/* A scope may start with the name of the module that it lies in. */
static timed_cell *scope_within(timed_cell *cell, const char *path) {
    size_t length = strlen(cell->module->name);
    timed_cell *scope = cell_within(cell, path);
    return scope || strncmp(path, cell->module->name, length) != 0 || !strchr("./", path[length])
               ? scope
               : cell_within(cell, path + length + (path[length] != '\0'));
}

const char *sdf_file_of(const char *option, const char **instance) {
    const char *colon = access(option, F_OK) == 0 ? NULL : strrchr(option, ':');
    *instance = colon ? colon + 1 : "";
    return colon ? text_format("%.*s", (int)(colon - option), option) : option;
}

static bool add_option(rtl_delays *d, const char *option) {
    const char *instance, *file = sdf_file_of(option, &instance);
    timed_cell *scope = scope_within(&d->sdf.top, instance);
    return scope ? add_file(d, scope, file)
                 : LCDSIM_FAIL(d->workspace->error, "--sdf: %s has no instance %s", d->top->name, instance);
}

static const char *find_file(const rtl_delays *d, const hdl_token *name) {
    if (*name->text != '"' || name->length < 2 || !is_one_of(name + 1, ", )"))
        return NULL;
    const char *file = text_format("%.*s", name->length - 2, name->text + 1), *path = file;
    for (size_t i = 0; access(path, R_OK) != 0; i++) {
        if (i == d->sources->include_folders.count)
            return NULL;
        path = text_format("%s/%s", d->sources->include_folders.items[i], file);
    }
    return path;
}

typedef struct {
    rtl_delays *delays;
    const netlist_module *module;
    const hdl_token *call;
    const char *file, *scope;
} sdf_call;

static bool apply_call(void *context, timed_cell *cell) {
    const sdf_call *c = context;
    timed_cell *scope = c->file && c->scope ? scope_within(cell, c->scope) : NULL;
    if (!scope)
        count_delay(&c->delays->lost_calls, c->module, c->call, 1);
    return !scope || add_file(c->delays, scope, c->file);
}

static bool scales(const hdl_token *call) {
    char *factors = text_format("%s", argument_of(call, FACTORS_ARGUMENT));
    for (char *factor; (factor = strsep(&factors, "\":"));) {
        char *rest;
        if (*factor && (strtod(factor, &rest) != 1 || *rest))
            return true;
    }
    /* A configuration file may scale too. */
    const char *config = argument_of(call, CONFIG_ARGUMENT);
    return config[strspn(config, "\"")];
}

static bool is_conditional(const hdl_token *call) {
    return is_keyword(call - 1 - is_keyword(call - 1, "begin"), ") : else");
}

/* Which of several conditional calls would be made is not known. */
static bool is_an_alternative(const netlist_module *module, const hdl_token *call) {
    for (const hdl_token *t = module->keyword; t < module->end; t++)
        if (t != call && is_call(t) && (is_conditional(t) || is_conditional(call)) &&
            strcmp(argument_of(t, SCOPE_ARGUMENT), argument_of(call, SCOPE_ARGUMENT)) == 0)
            return true;
    return false;
}

static bool add_call(rtl_delays *d, const netlist_module *module, const hdl_token *call) {
    sdf_call c = {d, module, call,
                  scales(call) || is_an_alternative(module, call) ? NULL : find_file(d, call + 2),
                  argument_of(call, SCOPE_ARGUMENT)};
    if (module->uses)
        return visit_cells(&d->sdf.top, module->name, apply_call, &c);
    bool touches_top;
    c.scope = below_top(d, module, call, &touches_top);
    if (c.file && c.scope)
        words_add(&d->files_of_bench, "%s:%s", c.file, c.scope);
    return apply_call(&c, &d->sdf.top);
}

bool delays_take_top(rtl_delays *d, const rtl_wiring *wiring) {
    const char *top = wiring->top->name;
    if (d->sdf.top.module && strcmp(d->top->name, top) == 0)
        return true;
    count_under(d, top);
    if (!d->top)
        return !d->settings->sdf_files.count ||
               LCDSIM_FAIL(d->workspace->error, "--sdf: lcdsim cannot find the instances of %s in its text",
                           top);
    d->swallows = swallowing_of(d, wiring);
    annotation_begin(&d->sdf, d->top);
    d->sdf_files = d->files_of_bench = (word_list){0};
    d->lost_calls = (delay_count){0};
    if (!visit_calls(d, add_call))
        return false;
    EACH_WORD (option, &d->settings->sdf_files)
        if (!add_option(d, *option))
            return false;
    d->own = take_own_paths(&d->sdf, &d->settings->parameters);
    move_delays_to_inputs(&d->sdf.top);
    return true;
}

bool delays_differ_at(const rtl_delays *d, delay_corner corner) {
    return d->census.differs[corner] || d->sdf.differs[corner];
}

/* Icarus must not apply the files a second time. */
static void silence_calls(char *text) {
    for (const hdl_token *t = read_hdl_tokens(text, false); t->length > 0; t++) {
        const hdl_token *end = is_call(t) ? after_brackets(t + 1) : NULL;
        if (!end || *end->text != ';')
            continue;
        char *call = memset(text + (t->text - text), ' ', (size_t)(end->text + 1 - t->text));
        *stpcpy(call, "begin end") = ' ';
    }
}

bool delays_add_sources(rtl_delays *d, word_list *command) {
    WORDS_APPEND(command, text_format("-T%s", delay_corner_name(d->corner)),
                 d->census.paths.count || d->census.checks.count ? "-gspecify" : NULL);
    if (!d->sdf_files.count && !d->calls.count && !d->own.taken && !d->census.checks.count) {
        add_verilog_sources(d->sources, command);
        return true;
    }
    const char *path = workspace_path(d->workspace, "timed.v");
    char *text = text_format("%s", timed_netlist(&d->net, &d->sdf, &d->census, d->corner));
    if (d->calls.count)
        silence_calls(text);
    WORDS_APPEND(command, path);
    return file_write(path, text, d->workspace->error);
}
