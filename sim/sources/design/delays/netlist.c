#include "netlist.h"

#include "files.h"
#include "simulator.h"
#include "tool.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A module that holds itself, under a generate condition, is followed this deep. */
enum { DEEPEST_HIERARCHY = 64, MOST_USES = 1 << 24 };

bool is_keyword(const hdl_token *t, const char *words) {
    return !isupper((unsigned char)*t->text) && t->length > 0 && is_one_of(t, words);
}

bool is_identifier(const hdl_token *t) {
    return is_name(t) || *t->text == '\\';
}

const char *identifier_of(const hdl_token *t) {
    int escape = *t->text == '\\';
    return text_format("%.*s", t->length - escape, t->text + escape);
}

const hdl_token *after_brackets(const hdl_token *t) {
    const hdl_token *close = find_outside_brackets(t + 1, ") ]");
    return close + (close->length > 0);
}

const hdl_token *after_braces(const hdl_token *t) {
    int depth = 0;
    do
        depth += (*t->text == '{') - (*t->text == '}');
    while (t++->length > 0 && depth > 0);
    return t;
}

const char *text_between(const hdl_token *first, const hdl_token *end) {
    return text_format("%.*s", (int)(end->text - first->text), first->text);
}

bool is_nonzero(const hdl_token *first, const hdl_token *end) {
    for (const hdl_token *t = first; t < end; t++)
        if ((is_identifier(t) || isdigit((unsigned char)*t->text)) &&
            strspn(t->text, "0") < (size_t)t->length)
            return true;
    return false;
}

/* Modules and instances both start with their names. */
static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static int by_name_pointed_to(const void *a, const void *b) {
    return by_name(*(const void *const *)a, *(const void *const *)b);
}

static netlist_module *find_module(const netlist *net, const char *name) {
    return net->module_count
               ? bsearch((const void *)&name, net->modules, net->module_count, sizeof *net->modules, by_name)
               : NULL;
}

netlist_instance *instance_named(const netlist_module *module, const char *name) {
    const void *key = (const void *)&name;
    netlist_instance **found =
        (netlist_instance **)bsearch((const void *)&key, (const void *)module->by_name,
                                     module->instance_count, sizeof(void *), by_name_pointed_to);
    return found ? *found : NULL;
}

const netlist_port *netlist_port_named(const netlist_module *module, const char *name) {
    for (size_t i = 0; i < module->port_count; i++)
        if (strcmp(module->ports[i].name, name) == 0)
            return &module->ports[i];
    return NULL;
}

static void declare_port(netlist_module *module, netlist_port port) {
    const netlist_port *known = netlist_port_named(module, port.name);
    size_t index = known ? (size_t)(known - module->ports) : module->port_count;
    if (!known)
        module->ports = arena_extend(module->ports, module->port_count++, sizeof port);
    module->ports[index] = port;
}

/* A name is a port's if a comma, a default value or the end follows it. */
static void read_port_list(netlist_module *module, const hdl_token *t, const hdl_token *end) {
    netlist_port port = {0};
    for (; t < end; t++) {
        if (is_keyword(t, "input output inout")) {
            port = (netlist_port){.direction = is_one_of(t, "input")    ? PORT_IN
                                               : is_one_of(t, "output") ? PORT_OUT
                                                                        : PORT_INOUT,
                                  .has_known_range = true};
        } else if (*t->text == '[') {
            port.has_known_range &= after_brackets(t) == t + 5 && isdigit((unsigned char)*t[1].text) &&
                                    isdigit((unsigned char)*t[3].text);
            port.left = (int)strtol(t[1].text, NULL, 10);
            port.right = (int)strtol(t[3].text, NULL, 10);
            t = after_brackets(t) - 1;
        } else if (*t->text == '(') {
            t = after_brackets(t) - 1;
        } else if (is_identifier(t) && (t + 1 == end || is_one_of(t + 1, ", ="))) {
            port.name = identifier_of(t);
            declare_port(module, port);
            t = find_outside_brackets(t, ", ;");
        } else if (is_identifier(t)) {
            /* Any other type has a width of its own. */
            port.has_known_range &= is_keyword(
                t, "wire tri tri0 tri1 uwire wand wor supply0 supply1 reg logic bit var signed unsigned");
        }
    }
}

static void read_header(netlist_module *module) {
    const hdl_token *t = module->keyword + 2;
    if (*t->text == '#')
        t = after_brackets(t + 1);
    if (*t->text == '(')
        read_port_list(module, t + 1, after_brackets(t) - 1);
    module->body = find_outside_brackets(t, ";") + 1;
}

static bool is_arrow(const hdl_token *t) {
    return strncmp(t->text, "=>", 2) == 0 || strncmp(t->text, "*>", 2) == 0;
}

static const hdl_token *read_specify(netlist_module *module, const hdl_token *t) {
    while (t < module->end && !is_keyword(t, "endspecify")) {
        specify_path path = {.start = t, .end = find_outside_brackets(t, "; endspecify")};
        path.inputs = is_keyword(t, "if") ? after_brackets(t + 1) : t + is_keyword(t, "ifnone");
        for (path.arrow = path.inputs; path.arrow < path.end && !is_arrow(path.arrow);)
            path.arrow++;
        if (*path.inputs->text == '(' && path.arrow < path.end) {
            path.delay = after_brackets(path.inputs);
            for (path.outputs_end = path.arrow;
                 path.outputs_end < path.delay && *path.outputs_end->text != ':';)
                path.outputs_end++;
            module->paths = arena_extend(module->paths, module->path_count, sizeof path);
            module->paths[module->path_count++] = path;
        }
        t = path.end + !is_keyword(path.end, "endspecify");
    }
    return t;
}

/* What follows the type and its parameters, if `t` may start an instance; else NULL. */
static const hdl_token *after_type(const hdl_token *t) {
    if (!is_identifier(t) || *t[-1].text == '.')
        return NULL;
    const hdl_token *name = *t[1].text != '#' ? t + 1 : *t[2].text == '(' ? after_brackets(t + 2) : t + 3;
    return is_identifier(name) && is_one_of(name + 1, "( [") ? name : NULL;
}

/* An array of instances keeps its range in its name, so that nothing is taken for one of them. */
static const hdl_token *read_instances(netlist_module *module, netlist_module *of, const hdl_token *type) {
    netlist_instance part = {.module = of, .type = type, .type_end = after_type(type), .start = type};
    for (const hdl_token *name = part.type_end;; part.start = name = part.end + 1) {
        bool is_array = *name[1].text == '[';
        part.name = is_array ? text_format("%s[]", identifier_of(name)) : identifier_of(name);
        part.open = is_array ? after_brackets(name + 1) : name + 1;
        part.end = after_brackets(part.open);
        module->instances = arena_extend(module->instances, module->instance_count, sizeof part);
        module->instances[module->instance_count++] = part;
        if (*part.end->text != ',')
            return part.end;
    }
}

static void parse(const netlist *net, netlist_module *module) {
    module->is_parsed = true;
    read_header(module);
    for (const hdl_token *t = module->body; t < module->end; t++) {
        netlist_module *of = after_type(t) ? find_module(net, identifier_of(t)) : NULL;
        if (of && !of->is_primitive)
            t = read_instances(module, of, t);
        else if (is_keyword(t, "specify"))
            t = read_specify(module, t + 1);
        else if (is_keyword(t, "function task"))
            while (t < module->end && !is_keyword(t, "endfunction endtask"))
                t++;
        else if (is_keyword(t, "input output inout"))
            read_port_list(module, t, find_outside_brackets(t, ";"));
    }
    module->by_name = (netlist_instance **)arena_take((module->instance_count + 1) * sizeof(void *));
    for (size_t i = 0; i < module->instance_count; i++)
        module->by_name[i] = &module->instances[i];
    qsort((void *)module->by_name, module->instance_count, sizeof(void *), by_name_pointed_to);
    for (size_t i = 0; i < module->instance_count; i++)
        if (!module->instances[i].module->is_parsed)
            parse(net, module->instances[i].module);
}

netlist_module *netlist_module_named(const netlist *net, const char *name) {
    netlist_module *module = find_module(net, name);
    if (module && !module->is_parsed)
        parse(net, module);
    return module;
}

/* Each module is asked once, as modules may hold each other. */
static bool reaches(const netlist_module *module, module_test *is_wanted, const void *context,
                    size_t search) {
    bool found = is_wanted(module, context);
    for (size_t i = 0; !found && i < module->instance_count; i++) {
        netlist_module *part = module->instances[i].module;
        bool is_new = part->last_search != search;
        part->last_search = search;
        found = is_new && reaches(part, is_wanted, context, search);
    }
    return found;
}

bool module_reaches(const netlist_module *module, module_test *is_wanted, const void *context) {
    static size_t searches;
    return reaches(module, is_wanted, context, ++searches);
}

static void count_use(netlist_module *module, int depth) {
    if (depth == DEEPEST_HIERARCHY || module->uses == MOST_USES)
        return;
    module->uses++;
    for (size_t i = 0; i < module->instance_count; i++)
        if (module->instances[i].module != module)
            count_use(module->instances[i].module, depth + 1);
}

void netlist_count_uses(const netlist *net, netlist_module *top) {
    for (size_t i = 0; i < net->module_count; i++)
        net->modules[i].uses = 0;
    count_use(top, 0);
}

static lcdsim_time unit_of(const char *timescale) {
    lcdsim_time unit;
    lcdsim_error ignored;
    const char *text = text_format("%.*s", (int)strcspn(timescale, "/"), timescale);
    return lcdsim_parse_quantity(text, LCDSIM_PICOSECONDS, &unit, &ignored) ? unit : 0;
}

static void find_modules(netlist *net, const char *usual_timescale) {
    net->module_count = 0;
    net->modules = NULL;
    net->tokens = read_hdl_tokens(net->text, false);
    lcdsim_time unit = unit_of(usual_timescale);
    for (const hdl_token *t = net->tokens; t->length > 0; t++) {
        if (*t->text == '`' && is_keyword(t + 1, "timescale resetall"))
            unit = unit_of(*t[1].text == 't' ? joined_tokens(t + 2, find_outside_brackets(t, "/"))
                                             : usual_timescale);
        if (!is_keyword(t, "module macromodule primitive"))
            continue;
        netlist_module module = {.keyword = t + is_keyword(t + 1, "automatic static"),
                                 .unit = unit,
                                 .is_primitive = *t->text == 'p'};
        module.name = identifier_of(module.keyword + 1);
        while (t[1].length > 0 && !is_keyword(t, "endmodule endprimitive"))
            module.unit = is_keyword(++t, "timeunit") ? 0 : module.unit;
        module.end = t;
        net->modules = arena_extend(net->modules, net->module_count, sizeof module);
        net->modules[net->module_count++] = module;
    }
    if (net->module_count > 0)
        qsort(net->modules, net->module_count, sizeof *net->modules, by_name);
}

/* Icarus comes first, as it is the one that would run the delays, and sources may hide them from Verilator.
 */
static char *preprocess(const rtl_sources *sources, const word_list *library, rtl_workspace *workspace) {
    const char *path = workspace_path(workspace, "whole.v");
    word_list command = {0};
    WORDS_APPEND(&command, "iverilog", "-E", "-o", path);
    add_verilog_sources(sources, &command);
    words_append(&command, library->items);
    if (tool_find("iverilog") && run_tool(workspace, &command, NULL) == ACCEPTED)
        return file_read(path, NULL);
    command = (word_list){0};
    WORDS_APPEND(&command, "verilator", "-E", "-P");
    add_verilog_sources(sources, &command);
    words_append(&command, library->items);
    tool_result result;
    lcdsim_error ignored;
    return tool_run(&command, (tool_setting){.log_limit = INT_MAX}, &result, &ignored) && result.succeeded
               ? text_format("%s", result.log)
               : NULL;
}

static void add_library_file(const rtl_sources *sources, const char *module, word_list *library) {
    EACH_WORD (folder, &sources->include_folders) {
        for (int is_new = 0; is_new < 2; is_new++) {
            const char *path = text_format("%s/%s.%s", *folder, module, is_new ? "sv" : "v");
            if (access(path, R_OK) == 0) {
                words_add_new(library, "%s", path);
                return;
            }
        }
    }
}

static bool add_library_files(const netlist *net, const rtl_sources *sources, word_list *library) {
    size_t known = library->count;
    word_list tried = {0};
    for (const netlist_module *module = net->modules; module < net->modules + net->module_count; module++)
        for (const hdl_token *t = module->keyword + 2; t < module->end; t++)
            if (after_type(t) && !find_module(net, identifier_of(t)) &&
                words_add_new(&tried, "%s", identifier_of(t)))
                add_library_file(sources, identifier_of(t), library);
    return library->count > known;
}

bool netlist_read(netlist *net, const rtl_sources *sources, rtl_workspace *workspace) {
    word_list library = {0};
    do {
        if (!(net->text = preprocess(sources, &library, workspace)))
            return false;
        find_modules(net, sources->timescale);
    } while (add_library_files(net, sources, &library));
    return true;
}
