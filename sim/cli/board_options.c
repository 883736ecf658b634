/* The CPU, and the board between it and the module. */
#include "options.h"
#include "wire_option.h"

#include <string.h>
#include <strings.h>

#define DEFAULT_TIME_LIMIT (2 * LCDSIM_S)
#define MAX_TIME_LIMIT (86400 * LCDSIM_S)
enum { DEFAULT_CLOCK_HZ = 50000000, UNO_CLOCK_HZ = 16000000 };

static bool read_cpu(settings *s, const char *text, lcdsim_error *error) {
    bool is_all = s->command == SWEEP && strcasecmp(text, "all") == 0, found = false;
    for (cosim_cpu cpu = 0; cpu < COSIM_CPU_COUNT; cpu++) {
        if (is_all || strcasecmp(text, cosim_cpu_name(cpu)) == 0) {
            add_once(s->sweep.cpus, &s->sweep.cpu_count, &cpu, sizeof cpu);
            found = true;
        }
    }
    return found || LCDSIM_FAIL(error, "unknown CPU '%s'; use picorv32, vexriscv or serv", text);
}

static bool read_clock(settings *s, const char *text, lcdsim_error *error) {
    uint32_t hertz;
    if (!read_clock_rate(text, &hertz, error))
        return false;
    add_once(s->sweep.clocks, &s->sweep.clock_count, &hertz, sizeof hertz);
    return true;
}

static bool read_bus(settings *s, const char *text, lcdsim_error *error) {
    return read_width(text, &s->run.setup.board.bus_width, error);
}

static bool read_wires(settings *s, const char *entry, lcdsim_error *error) {
    bool is_auto = strcasecmp(entry, "auto") == 0;
    if (s->run.firmware.is_wired && is_auto != s->run.wires_itself)
        return LCDSIM_FAIL(error, "give auto or the pins, not both");
    if (s->mcu.name && !is_auto)
        return read_mcu_wire(s, entry, error);
    s->run.firmware.is_wired = true;
    s->run.wires_itself = is_auto;
    return is_auto || read_wire(&s->run.setup.board.wiring, entry, error);
}

static bool read_time(settings *s, const char *text, lcdsim_error *error) {
    s->run.setup.ends_by_choice = true;
    return read_quantity(text, LCDSIM_PICOSECONDS, 1, MAX_TIME_LIMIT, &s->run.setup.time_limit, error);
}

static bool read_supply_rise(settings *s, const char *text, lcdsim_error *error) {
    return read_quantity(text, LCDSIM_PICOSECONDS, 0, LCDSIM_S, &s->run.setup.board.supply_rise, error);
}

static bool read_no_skip(settings *s, const char *text, lcdsim_error *error) {
    (void)text, (void)error;
    s->run.setup.skip_stalls = false;
    return true;
}

static void begin(settings *s) {
    s->run.setup = (cosim_setup){.time_limit = DEFAULT_TIME_LIMIT, .skip_stalls = true};
}

static bool fit_backpack(run_settings *run, lcdsim_error *error) {
    cosim_board *board = &run->setup.board;
    const char *other = run->firmware.is_wired  ? "--wire"
                        : board->supply_rise    ? "--supply-rise"
                        : board->bus_width == 8 ? "--bus 8"
                                                : NULL;
    board->bus_width = 4;
    return !other ||
           LCDSIM_FAIL(error, "%s is for a module that is wired directly, not behind --backpack", other);
}

static bool names_f_cpu(const compile_job *job) {
    EACH_WORD (flag, &job->flags)
        if (strstr(*flag, "F_CPU="))
            return true;
    return false;
}

static bool finish(settings *s, lcdsim_error *error) {
    if (s->sweep.clock_count && s->sweep.range[0])
        return LCDSIM_FAIL(error, "give --clock or --find-limit, not both");
    cosim_board *board = &s->run.setup.board;
    board->wiring.platform = s->run.firmware.platform;
    if (s->command & SIMULATING && s->judge.backpack.expander && !fit_backpack(&s->run, error))
        return false;
    if (s->run.wires_itself && board->bus_width && !s->judge.backpack.expander)
        return LCDSIM_FAIL(error, "--wire auto finds the number of data lines; leave out --bus");
    s->run.power_on = s->trace.has_power_on ? s->trace.power_on : 0;
    if (s->trace.has_power_on && board->supply_rise)
        return LCDSIM_FAIL(error, "give --power-on or --supply-rise, not both");
    if (s->run.firmware.is_wired && !s->run.wires_itself &&
        !check_wiring(&board->wiring, &board->bus_width, error))
        return false;
    bool is_rewired = s->judge.backpack.expander || (s->run.firmware.is_wired && !s->run.wires_itself);
    if (s->command & SIMULATING && is_rewired && s->operand_count == 0)
        return LCDSIM_FAIL(error, "%s needs the firmware's files; the demo is for lcdsim's own board",
                           s->judge.backpack.expander ? "--backpack" : "--wire");
    /* A peripheral may lie anywhere, as wired registers may. */
    s->run.firmware.is_wired |= s->run.peripheral != NULL;
    if (!board->bus_width)
        board->bus_width = 8;
    s->run.clock_is_assumed |= !s->sweep.clock_count && !s->sweep.range[0];
    /* This platform stands for one kind of board, so its clock is known, unless F_CPU says that it is
     * another. */
    bool is_uno = board->wiring.platform && strcmp(board->wiring.platform, "arduino") == 0;
    if (is_uno && s->run.clock_is_assumed && !names_f_cpu(&s->run.firmware)) {
        s->run.clock_is_assumed = false;
        s->run.firmware.clock_hz = UNO_CLOCK_HZ;
    }
    if (!s->sweep.clock_count)
        s->sweep.clocks[s->sweep.clock_count++] = is_uno ? UNO_CLOCK_HZ : DEFAULT_CLOCK_HZ;
    bool read = s->sweep.cpu_count || read_cpu(s, "picorv32", error);
    s->run.setup.cpu = s->sweep.cpus[0];
    s->run.setup.clock_hz = s->sweep.clocks[0];
    return read;
}

static const option options[] = {
    {"cpu", "NAME", SIMULATING, "picorv32 (default), vexriscv or serv", .read = read_cpu, .list_in = SWEEP},
    {"clock", "RATE", SIMULATING, "the CPU's clock (default 50MHz; 16MHz for arduino)", .read = read_clock,
     .list_in = SWEEP},
    {"bus", "4|8", SIMULATING, "data lines that are wired (default 8)", .read = read_bus},
    {"wire", "e=PB3,rs=PB2,...", SIMULATING, "the port bits that reach e, rs, rw and db0..db7; or auto",
     .read = read_wires, .list_in = EVERY_COMMAND, .repeats = JOINS},
    {"time", "TIME", SIMULATING, "end the run here; without it, reaching 2s is an error", .read = read_time},
    {"supply-rise", "TIME", SIMULATING, "the module's supply takes this long to come up",
     .read = read_supply_rise},
    {"no-skip", NULL, SIMULATING, "clock every cycle of a delay; slower, with the same result",
     .read = read_no_skip},
    {0}};

const option_group board_options = {options, begin, finish, NULL};
