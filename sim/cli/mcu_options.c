/* --mcu: a real AVR in the place of the soft CPU. */
#include "mcu_source.h"
#include "options.h"
#include "wire_option.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool read_mcu(settings *s, const char *text, lcdsim_error *error) {
    return mcu_find(text, &s->mcu, error) && mcu_check_installed(error);
}

/* Each board numbers its analog pins after its own digital ones. */
static const char *with_digital_number(const arduino_board *board, const char *pin) {
    char *end = NULL;
    unsigned long number = board && toupper((unsigned char)pin[0]) == 'A' && isdigit((unsigned char)pin[1])
                               ? strtoul(pin + 1, &end, 10)
                               : 0;
    return end && !*end && number < MCU_ARDUINO_PINS - board->first_analog
               ? text_format("D%lu", board->first_analog + number)
               : pin;
}

bool read_mcu_wire(settings *s, const char *entry, lcdsim_error *error) {
    cosim_wiring *wiring = &s->run.setup.board.wiring;
    int length = (int)strcspn(entry, "=");
    bool is_scl = strncasecmp(entry, "scl=", 4) == 0,
         is_of_bus = is_scl || strncasecmp(entry, "sda=", 4) == 0;
    const char *name = !is_of_bus ? text_format("%.*s", length, entry) : is_scl ? "e" : "rs";
    const char *spelt =
        entry[length] ? text_format("%s=%s", name, with_digital_number(s->mcu.board, entry + length + 1))
                      : entry;
    s->wires_bus |= is_of_bus;
    s->run.firmware.is_wired |= !is_of_bus;
    if (!read_wire(wiring, spelt, error))
        return is_of_bus ? LCDSIM_FAIL(error, "'%s' needs one pin, such as PB3, and is given once", entry)
                         : false;
    for (unsigned pin = 0; pin < WIRE_COUNT; pin++) {
        wire_end *end = &wiring->ends[pin];
        mcu_pin found = mcu_pin_of(&s->mcu, *end);
        if (end->kind == NOT_WIRED)
            continue;
        if (pin >= COSIM_PIN_COUNT)
            return LCDSIM_FAIL(error, "'%s': an AVR's port has its own direction and input registers", entry);
        if (!found.name[0])
            return LCDSIM_FAIL(error, "'%s' is no pin of the %s; write it as PB3%s", entry, s->mcu.name,
                               s->mcu.board ? " or D11" : "");
        *end =
            (wire_end){.kind = LETTERED_PIN, .where = port_of(found), .bit = (uint8_t)(found.name[1] - '0')};
    }
    return true;
}

/* NULL if all that was asked for can be done on the chip. */
static const char *objection(const settings *s) {
    const cosim_setup *setup = &s->run.setup;
    const wire_end *scl = &setup->board.wiring.ends[MCU_WIRE_SCL],
                   *sda = &setup->board.wiring.ends[MCU_WIRE_SDA];
    if (s->command == TUNE)
        return "tune needs the soft CPU, which knows a delay from other time; use --platform avr or arduino, "
               "not --mcu";
    if (s->any_cpu || s->judge.guarantee.measure != COUNTS_SIMULATED)
        return "--any-cpu and --write-time need the soft CPU, which knows a delay from other time; --mcu "
               "judges this chip at this clock";
    if (s->run.firmware.platform)
        return "--platform stands in for a chip on the soft CPU, and --mcu runs the chip itself; give one of "
               "them";
    if (s->sweep.cpu_count || !setup->skip_stalls)
        return "--cpu and --no-skip are for the soft CPU, which --mcu replaces";
    if (setup->board.supply_rise)
        return "--supply-rise is for the soft CPU's board, which --mcu replaces; use --power-on";
    if (s->sweep.range[0])
        return "--find-limit needs the soft CPU, which runs one build at every clock; with --mcu, list the "
               "clocks in --clock";
    if (s->operand_count == 0)
        return "--mcu needs the firmware's files; the demo is for lcdsim's own board";
    if (s->wires_bus && (!s->judge.backpack.expander || s->run.firmware.is_wired))
        return "--wire: scl and sda lead to a --backpack, and go with no other pin";
    if (s->wires_bus && (!scl->kind || !sda->kind || (scl->where == sda->where && scl->bit == sda->bit)))
        return "--wire: the bus needs scl and sda, on two pins";
    return NULL;
}

/* The other groups finish later, and find their defaults set. */
static bool finish(settings *s, lcdsim_error *error) {
    if (!s->mcu.name)
        return true;
    if (objection(s))
        return LCDSIM_FAIL(error, "%s", objection(s));
    /* Behind a backpack, --wire auto looks for the bus. */
    s->run.firmware.is_wired &= !(s->run.wires_itself && s->judge.backpack.expander);
    compile_job job = {.files = s->operands, .file_count = s->operand_count, .flags = s->run.firmware.flags};
    if (firmware_is_prebuilt(&job))
        return s->sweep.clock_count ||
               LCDSIM_FAIL(error, "%s does not say how fast its chip runs; give --clock", job.files[0]);
    if (s->sweep.level_count == 0)
        strcpy(s->sweep.levels[s->sweep.level_count++], "s");
    return s->sweep.clock_count ||
           mcu_clock_of_sources(&s->mcu, &job, &s->sweep.clocks[s->sweep.clock_count++],
                                &s->run.clock_is_assumed, error);
}

static const option options[] = {{"mcu", "CHIP", SIMULATING,
                                  "run on this AVR, such as atmega328p; tune needs --platform avr instead",
                                  .read = read_mcu},
                                 {0}};

const option_group mcu_options = {options, NULL, finish, NULL};
