#include "run_once.h"

#include "endings.h"
#include "layout.h"
#include "moved_pins.h"
#include "notes.h"
#include "ports/expansion.h"
#include "slave/slave.h"
#include "task_watch.h"

#include <inttypes.h>
#include <stdlib.h>

/* An ELF file that was linked for the board has its RAM where another chip may have a port. */
static bool check_addresses(const run_source *run, lcdsim_error *error) {
    const cosim_setup *setup = &run->settings.setup;
    for (const wire_end *end = setup->board.wiring.ends; end < setup->board.wiring.ends + WIRE_COUNT; end++)
        if (end->kind == REGISTER_BIT && end->where - setup->layout.ram_base < MACHINE_RAM_SIZE)
            return LCDSIM_FAIL(
                error,
                "%s: --wire names 0x%" PRIX32 ", which is in this firmware's RAM; link it with "
                "-Wl,--defsym=__ram_base=0x%X before link.ld",
                run->source.subject, end->where,
                setup->layout.ram_base == MACHINE_RAM_BASE ? MACHINE_FAR_RAM_BASE : MACHINE_RAM_BASE);
    return true;
}

static port_credit credit_of(const guarantee_settings *settings, uint32_t clock_hz) {
    if (settings->measure == COUNTS_DELAYS)
        return (port_credit){settings->write_time, 0,
                             settings->write_time ? SLOW_BY_CREDIT : SLOW_WITHOUT_LIMIT};
    lcdsim_time cycle = settings->measure == COUNTS_ON_TARGET ? LCDSIM_S / clock_hz : 0;
    return (port_credit){cycle, cycle, SLOW_AS_SIMULATED};
}

bool run_open(pin_source *source, lcdsim_config *config, lcdsim_error *error) {
    run_source *run = (run_source *)source;
    cosim_setup *setup = &run->settings.setup;
    if (source->judging->backpack.expander)
        lcdsim_backpack_configure(&source->judging->backpack, config);
    else if (!run->settings.peripheral)
        config->has_oe = config->has_sample = config->has_vdd = true;
    config->answered_lines = cosim_data_lines(&setup->board);
    config->power_on = run->settings.power_on;
    setup->layout = firmware_layout_of(run->image);
    run->devices = expansion_new(&setup->board.wiring, firmware_notes(run->image), setup->clock_hz,
                                 i2c_bus_move, &run->i2c);
    if (!run->borrows_stacks)
        run->stacks = firmware_stacks_new(run->image->elf);
    source->books = run->books = calloc(1, sizeof *run->books);
    run->moved = run->devices ? moved_pins_watch(&run->devices->pins) : NULL;
    setup->last_ram = run->last_ram = malloc(MACHINE_RAM_SIZE);
    if (!run->last_ram || !run->moved || !run->stacks || !run->books)
        return LCDSIM_FAIL(error, "out of memory");
    setup->devices = &run->devices->table;
    setup->devices->bench.credit = credit_of(&source->judging->guarantee, setup->clock_hz);
    run->books->clock_hz = setup->clock_hz;
    run->books->sample_lead =
        run->devices->pins.traits->sample_lead_half_cycles * LCDSIM_S / 2 / setup->clock_hz;
    word_list made_up = {0};
    for (size_t i = 0; i < run->devices->chip.made_up_count; i++)
        WORDS_APPEND(&made_up, run->devices->chip.made_up[i].name);
    source->made_up = made_up.items;
    if (!run->settings.peripheral)
        return check_addresses(run, error);
    run->books->has_peripheral = true;
    run->books->is_all_guaranteed = setup->pace.access_time > 0;
    return ((run->slave = calloc(1, sizeof *run->slave)) || LCDSIM_FAIL(error, "out of memory")) &&
           slave_open(run->slave, run->settings.peripheral, setup, source, config, error);
}

static const source_stack *source_of(pin_source *source, uint32_t origin) {
    return firmware_source_of(((run_source *)source)->stacks, stack_of_origin(origin));
}

static uint32_t stack_of(void *run, const machine_frame *frame) {
    return firmware_origin_of(((run_source *)run)->stacks, frame);
}

bool run_saw_access_at(const run_source *run, uint32_t pc) {
    uint32_t index;
    return machine_word_index(pc, &index) && run->accessing[index / 32] >> index % 32 & 1;
}

static uint32_t on_access(void *context, lcdsim_time time, lcdsim_time lag, const machine_frame *frame) {
    run_source *run = context;
    uint32_t origin = lcdsim_accounts_access(run->books, time, lag, stack_of(run, frame));
    run->last_access = time;
    uint32_t index;
    if (machine_word_index(frame->pc, &index))
        run->accessing[index / 32] |= 1u << index % 32;
    if (run->tasks)
        task_watch_access(run->tasks, origin, time, frame);
    return origin;
}

static void on_chip_cycles(void *run, uint32_t cycles) {
    ((run_source *)run)->books->chip_cycles += cycles;
}

static bool is_volatile(void *run, const machine_frame *frame, uint32_t address, unsigned lanes) {
    return firmware_stores_volatile(((run_source *)run)->stacks, frame, address, lanes);
}

static uint64_t timer_cycles(lcdsim_time least, uint32_t clock_hz) {
    return cosim_timer_cycles((uint32_t)(least / LCDSIM_NS), clock_hz);
}

static void on_delay(void *context, const cosim_delay *delay) {
    run_source *run = context;
    accounts *books = run->books;
    short_delays_see(&run->short_delays, delay, run->stacks);
    if (run->tasks)
        task_watch_delay(run->tasks, delay->frame->ram, delay->end);
    lcdsim_accounts_delay(books, &(booked_delay){.asked = delay->asked_ps,
                                                 .least = delay->least_ps,
                                                 .cycles_at = delay->is_timer ? timer_cycles : NULL,
                                                 .stack = books->on_delay ? stack_of(run, delay->frame) : 0,
                                                 .tunable = delay->tunable});
}

static void on_exit_status(void *context, const machine_frame *frame, int32_t status) {
    run_source *run = context;
    run->exit_status = status != 0 && firmware_status_is_void(run->image, frame) ? 0 : status;
}

static void end_line(run_source *run) {
    run->line[run->line_length] = '\0';
    run->line_length = 0;
    if (run->listener.on_line)
        run->listener.on_line(run->listener.context, run->line);
}

static void on_console(void *context, char character) {
    run_source *run = context;
    if (character != '\n' && character != '\r' && character != '\0')
        run->line[run->line_length++] = character;
    if (character == '\n' || run->line_length + 1 == sizeof run->line)
        end_line(run);
}

/* Returns false when the run has gone far enough. */
static bool on_progress(void *context, lcdsim_time time) {
    const run_source *run = context;
    if (run->listener.on_progress)
        run->listener.on_progress(run->listener.context, time, run->settings.setup.time_limit);
    return run->enough_writes == 0 || run->results->writes < run->enough_writes;
}

/* Longer than the module can stay busy, and than the ten execution times that make a poll STUCK_POLL. */
static lcdsim_time settling_time(const lcdsim_config *config, const cosim_board *board) {
    enum { EXECUTION_TIMES = 11 };
    const int64_t *figures = config->profile.figures;
    lcdsim_time longest = LCDSIM_MS; /* the reset keeps it busy for 10 ms */
    for (int figure = LCDSIM_FIGURE_EXEC_CLEAR; figure <= LCDSIM_FIGURE_EXEC_DATA; figure++) {
        double scale =
            config->fosc_hz ? (double)figures[LCDSIM_FIGURE_FOSC_NOMINAL] / (double)config->fosc_hz : 1;
        double time = (double)figures[figure] * scale;
        longest = time <= (double)longest     ? longest
                  : time < LCDSIM_S * 86400.0 ? (lcdsim_time)time
                                              : LCDSIM_S * 86400;
    }
    return EXECUTION_TIMES * longest + board->supply_rise;
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    run_source *run = context;
    run->has_read_status |= transfer->access == LCDSIM_READ_STATUS;
    if (run->slave)
        slave_see_transfer(run->slave, transfer);
}

bool run_play(run_source *run, judgement *j, lcdsim_error *error) {
    cosim_setup *setup = &run->settings.setup;
    setup->geometry = j->config.profile.geometry;
    setup->image = run->image->words;
    setup->has_run = run->has_run;
    if (!i2c_bus_open(&run->i2c, j))
        return LCDSIM_FAIL(error, "out of memory");
    setup->model = run->i2c.backpack || run->slave ? NULL : j->model;
    if (run->slave)
        run->slave->judgement = j;
    setup->settling_time =
        settling_time(&j->config, &setup->board) + (j->config.power_on > 0 ? j->config.power_on : 0);
    setup->context = run;
    setup->on_access = on_access;
    setup->on_delay = on_delay;
    setup->stack_of = stack_of;
    setup->on_exit = on_exit_status;
    setup->on_console = on_console;
    setup->on_progress = on_progress;
    setup->on_chip_cycles = on_chip_cycles;
    setup->is_volatile = run->source.platform ? is_volatile : NULL;
    run->results = j->results;
    lcdsim_judgement_observe(j, (observer){.context = run, .on_transfer = on_transfer});
    if (setup->layout.task_at && !(run->tasks = task_watch_new(j, &setup->layout, setup->image)))
        return LCDSIM_FAIL(error, "out of memory");
    bool ran = cosim_run(setup, &run->result, error);
    if (run->line_length > 0)
        end_line(run);
    if (!ran)
        return false;
    /* Firmware that checks its module is right to fail when none is wired, and the fault is the command's. */
    if (j->results->pulses == 0 && !run->i2c.backpack && !is_wired(&setup->board.wiring) &&
        (moved_pins_any(run->moved) || run->i2c.was_used))
        run->exit_status = 0;
    if (!run->slave || !run->slave->has_died)
        note_ending(run, j, &run->result);
    j->was_cut = run->result.ending == COSIM_TIME_LIMIT;
    if (run->slave)
        run->result.time = slave_settle(run->slave, &run->result);
    i2c_bus_finish(&run->i2c, run->result.time);
    return true;
}

static void close_run(pin_source *source) {
    run_source *run = (run_source *)source;
    i2c_bus_close(&run->i2c);
    if (run->slave)
        slave_close(run->slave);
    free(run->slave);
    if (!run->borrows_stacks)
        firmware_stacks_free(run->stacks);
    free(run->last_ram);
    free(run->tasks);
    free(run->devices);
    free(run->moved);
    free(run->books);
}

run_source run_once_source(const run_settings *settings, const firmware_image *image, run_listener listener) {
    const compile_job *firmware = &settings->firmware;
    return (run_source){.source = {.open = run_open,
                                   .close = close_run,
                                   .source_of = source_of,
                                   .subject = firmware_name(firmware),
                                   .cpu = cosim_cpu_name(settings->setup.cpu),
                                   .platform = settings->setup.board.wiring.platform,
                                   .opt = firmware_is_prebuilt(firmware) ? NULL : firmware->level,
                                   .clock_hz = settings->setup.clock_hz},
                        .settings = *settings,
                        .listener = listener,
                        .image = image};
}
