/* From the user's files to a peripheral that is ready to run: its bus, its pins, its clock and its addresses.
 */
#include "peripheral_job.h"

#include "bus_ports.h"
#include "counters.h"
#include "files.h"
#include "port_names.h"
#include "texts.h"

#include <ctype.h>
#include <inttypes.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>

/* A port that is wider than this takes more of the CPU's address than is the peripheral's own. */
enum { MOST_OWN_ADDRESS_BITS = 16 };

/* Every clock input runs at the CPU's rate. The bus's own, whose name is nearest to its ports', comes first.
 */
static bool name_clocks(rtl_job *job, rtl_settings *design, uint32_t clock_hz) {
    const rig_plan *plan = job->workspace.plan;
    const char *key =
        job->top.ports[plan->bus.ports[bus_protocols[plan->bus.protocol]->key_signal].port].name;
    size_t longest = 0;
    design->clocks.count = 0;
    for (int port = 0; port < job->top.port_count && design->clocks.count < RTL_MAX_CLOCKS; port++) {
        const rtl_port *input = &job->top.ports[port];
        if (input->direction != PORT_IN || port_width(input) > 1 || bus_holds_port(&plan->bus, port) ||
            clock_score(input->name, clock_hz) <= 0 || read_reset_name(input->name) != NO_RESET)
            continue;
        rtl_drive *first = design->clocks.items, *clock = &first[design->clocks.count++];
        size_t shared = 0;
        while (key[shared] && key[shared] == input->name[shared])
            shared++;
        if (shared > longest) {
            *clock = *first;
            clock = first;
            longest = shared;
        }
        *clock = (rtl_drive){.number = clock_hz};
        snprintf(clock->port, sizeof clock->port, "%s", input->name);
    }
    if (design->clocks.count > 0)
        return true;
    /* A slave that is nothing but gates has no clock, yet the bench needs one. */
    design->clocks.items[design->clocks.count++] = (rtl_drive){.port = BENCH_ONLY_CLOCK, .number = clock_hz};
    return add_port(&job->top,
                    (rtl_port){.name = BENCH_ONLY_CLOCK, .direction = PORT_IN, .type = "std_logic"},
                    job->error);
}

static bool wire_slave(rtl_job *job) {
    peripheral_job *whole = (peripheral_job *)job;
    const char *map = job->map;
    if (job->settings != &whole->design)
        whole->design = *job->settings;
    job->settings = job->wiring.settings = job->stimulus.settings = &whole->design;
    if (map_has_entry(map, "auto,"))
        return LCDSIM_FAIL(job->error, "--map auto needs a design that runs by itself; name the pins of a "
                                       "peripheral as in --map e=PORT,rs=PORT,db=PORT[7:4]");
    if (!find_bus_ports(&job->wiring, whole->settings->protocol, &map) || !wire_by_names(&job->wiring, map) ||
        !add_bus_lines(&job->wiring))
        return false;
    find_counters(&job->sources, &job->wiring);
    return name_clocks(job, &whole->design, whole->clock_hz);
}

peripheral_job *peripheral_prepare(const peripheral_settings *settings, const rtl_settings *design,
                                   const judge_settings *judge, uint32_t clock_hz, lcdsim_error *error) {
    peripheral_job *whole = arena_take(sizeof *whole);
    whole->settings = settings;
    rtl_settings *given = arena_take(sizeof *given);
    *given = *design;
    given->clocks = (rtl_drives){{{.number = clock_hz}}, 1};
    whole->clock_hz = clock_hz;
    whole->job.wire = wire_slave;
    if (job_prepare(&whole->job, given, judge, &(trace_settings){.map = settings->map}, error))
        return whole;
    job_close(&whole->job);
    return NULL;
}

/* Whether `text` has a hexadecimal number that begins as the base does, as a slave has that decodes it. */
static bool mentions_base(const char *text, uint32_t base) {
    enum { LEAST_DIGITS = 3, UPPER_DIGITS = 4 };
    const char *wanted = text_format("%08" PRIx32, base);
    for (const char *c = text; c && *c; c++) {
        bool is_marked = !strncasecmp(c, "'h", 2) || !strncasecmp(c, "x\"", 2) || !strncasecmp(c, "0x", 2) ||
                         !strncmp(c, "6#", 2);
        size_t digits = 0;
        const char *digit = c + 2;
        for (; is_marked && digits < UPPER_DIGITS &&
               (*digit == '_' || tolower((unsigned char)*digit) == wanted[digits]);
             digit++)
            digits += *digit != '_';
        if (digits >= LEAST_DIGITS && (digits == UPPER_DIGITS || !isxdigit((unsigned char)*digit)) &&
            strspn(wanted, "0") < digits)
            return true;
    }
    return false;
}

static bool decodes_its_base(const rtl_job *job, uint32_t base) {
    bool decodes = mentions_base(words_join(&job->settings->parameters, " "), base) ||
                   mentions_base(words_join(&job->settings->defines, " "), base);
    EACH_WORD (path, &job->sources.files)
        decodes |= mentions_base(file_read(*path, NULL), base);
    return decodes;
}

static void lay_out_addresses(peripheral *p) {
    const peripheral_settings *settings = p->settings;
    const rig_bus_port *ports = p->job->workspace.plan->bus.ports, *address = &ports[BUS_ADDRESS];
    int data_bits = ports[BUS_WRITE_DATA].width > ports[BUS_READ_DATA].width ? ports[BUS_WRITE_DATA].width
                                                                             : ports[BUS_READ_DATA].width;
    p->width = data_bits > 16 ? 4 : data_bits > 8 ? 2 : 1;
    p->has_lanes = ports[BUS_LANES].port != RIG_NONE;
    /* A port such as adr[7:2] has left out the bits that count a word's bytes. */
    const rtl_port *port = address->port == RIG_NONE ? NULL : &p->job->top.ports[address->port];
    int skipped = port && port->right <= port->left && port->right > 0 && port->right <= 2 ? port->right : 0;
    p->stride = settings->stride ? settings->stride : p->protocol->counts_words || !port ? 4 : 1u << skipped;
    bool is_wide = address->width > MOST_OWN_ADDRESS_BITS;
    uint64_t size = is_wide ? 1u << MOST_OWN_ADDRESS_BITS : (uint64_t)p->stride << address->width;
    uint32_t alignment = settings->base & -settings->base;
    if (is_wide && alignment && alignment < size)
        size = alignment;
    p->size = (uint32_t)(size < UINT32_MAX - settings->base ? size : UINT32_MAX - settings->base);
    p->takes_whole_address = settings->addresses == ADDRESSES_AS_FOUND
                                 ? is_wide && decodes_its_base(p->job, settings->base)
                                 : settings->addresses == WHOLE_ADDRESSES;
}

static int line_of_unit(const rtl_unit *unit) {
    const char *text = file_read(unit->file, NULL), *name = NULL;
    const char *keyword = file_has_suffix(unit->file, ".vhd .vhdl") ? "entity" : "module";
    for (const char *c = text; c && !name && (c = strcasestr(c, keyword)); c++) {
        const char *next = c + strlen(keyword) + strspn(c + strlen(keyword), " \t\r\n");
        size_t length = strlen(unit->name);
        if (!strncasecmp(next, unit->name, length) && !isalnum((unsigned char)next[length]) &&
            next[length] != '_')
            name = next;
    }
    int line = 1;
    for (const char *c = text; name && c < name; c++)
        line += *c == '\n';
    return line;
}

static bool can_stall(const rig_bus *bus) {
    for (unsigned signal = BUS_FIRST_OWN; signal < BUS_MAX_SIGNALS; signal++)
        if (bus->ports[signal].port != RIG_NONE &&
            bus_protocols[bus->protocol]->signals[signal].is_from_slave &&
            !bus_protocols[bus->protocol]->signals[signal].is_wide)
            return true;
    return false;
}

/* Whether nothing that Verilator has read can change while the design's own variables stand still. */
static bool can_rest(const rtl_build *build) {
    static const char *const other_state[] = {"$time",   "$stime",  "$realtime", "random", "$dist_", "$fget",
                                              "$fscanf", "$fread",  "$c(",       "DPI",    "[$",     "[*",
                                              "[int",    "[string", "new[",      "new(",   NULL};
    if (build->simulator != &rtl_verilator)
        return false;
    for (char *rest = text_format("%s", build->verilator.source_list), *line; (line = strsep(&rest, "\n"));) {
        char *end = strrchr(line, '"');
        if (*line != 'S' || !end || strstr(line, "verilator_bin") || strstr(line, "verilated_std"))
            continue;
        *end = '\0';
        const char *path = strrchr(line, '"'), *text = path ? file_read(path + 1, NULL) : NULL;
        for (const char *const *word = other_state; *word; word++)
            if (!text || strstr(text, *word))
                return false;
    }
    return true;
}

/* Whether a source negates `name`, compares it with anything but 1, or joins it to a name that ends in n. */
static bool may_be_active_low(const rtl_job *job, const char *name) {
    regex_t low;
    if (regcomp(&low,
                text_format("(negedge|[!~]|not)[ (]*%1$s\\b|\\b%1$s *(\\^|[!/]=|=+ *([^1' =]|'0|1'.0))|"
                            "(n|n_?i|_b|_l) *(\\(|=>|<?=) *%1$s\\b",
                            name),
                REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0)
        return true;
    bool may = false;
    EACH_WORD (path, &job->sources.files) {
        const char *text = file_read(*path, NULL);
        may |= text && regexec(&low, text, 0, NULL, 0) == 0;
    }
    regfree(&low);
    return may;
}

static bool has_doubtful_reset(const rtl_job *job) {
    for (int port = 0; job->stimulus.release != LCDSIM_NONE && port < job->top.port_count; port++) {
        const rtl_port *input = &job->top.ports[port];
        if (input->direction == PORT_IN && read_reset_name(input->name) == RESET_UNMARKED &&
            may_be_active_low(job, input->name))
            return true;
    }
    return false;
}

const peripheral *peripheral_build(peripheral_settings *settings, const judge_settings *judge,
                                   uint32_t clock_hz, lcdsim_error *error) {
    if (settings->built)
        return settings->built;
    peripheral_job *whole = peripheral_prepare(settings, settings->design, judge, clock_hz, error);
    if (!whole)
        return NULL;
    rtl_job *job = &whole->job;
    const rig_plan *plan = job->workspace.plan;
    peripheral *p = arena_take(sizeof *p);
    *p = (peripheral){
        .settings = settings,
        .protocol = bus_protocols[plan->bus.protocol],
        .place = {.frames = {{job->top.unit->file, job->top.name, line_of_unit(job->top.unit), 0}},
                  .count = 1},
        .mapping = job->wiring.mapping,
        .can_stall = can_stall(&plan->bus),
        .is_verilated = job->build.simulator == &rtl_verilator,
        .reads_module = reads_the_bus(&job->wiring),
        .has_doubtful_reset = has_doubtful_reset(job),
        .can_rest = can_rest(&job->build),
        .interrupt =
            plan->bus.interrupt.port == RIG_NONE ? NULL : job->top.ports[plan->bus.interrupt.port].name,
        .other_clock = whole->design.clocks.count > 1 ? whole->design.clocks.items[1].port : NULL,
        .job = job};
    p->place.identity = source_lines_hash(&p->place, 1);
    lay_out_addresses(p);
    if (settings->has_wait_states && !p->protocol->has_wait_states) {
        lcdsim_set_error(error, "--wait-states is for Avalon, and %s is a slave of %s, which waits by itself",
                         job->top.name, p->protocol->title);
        return NULL;
    }
    return settings->built = p;
}
