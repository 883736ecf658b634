/* lcdsim-avr: runs the plan that its argument names. This is the only program that links libsimavr, so as
 * built it is under the GPL, version 3 or later. */
#include "chip.h"
#include "tool.h"

#include <avr_eeprom.h>

#include <ctype.h>
#include <stdlib.h>

static mcu_plan plan;
static chip the_chip;

/* simavr only logs an instruction that does not exist, and goes on. */
static void on_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr, (void)level, (void)arguments;
    if (strstr(format, "Invalid Opcode"))
        end_run(&the_chip, MCU_CRASHED, "0x%04X is no instruction", word_at(&the_chip, the_chip.pc));
    else if (strstr(format, "out of ram"))
        end_run(&the_chip, MCU_CRASHED, "it used an address beyond its RAM, where this board has nothing");
}

/* Letters at the end of a name tell only of the supply and the process. */
static avr_t *make_core(void) {
    char name[sizeof plan.chip];
    memcpy(name, plan.chip, sizeof name);
    avr_t *avr;
    while (!(avr = avr_make_mcu_by_name(name)) && isalpha((unsigned char)name[strlen(name) - 1]))
        name[strlen(name) - 1] = '\0';
    return avr;
}

/* simavr goes ahead with an access that is out of range, so each memory gets all that can be addressed. */
static bool load(chip *c) {
    avr_t *avr = c->avr;
    /* simavr's ATtiny13 does not say where its registers end. */
    avr->ioend = avr->ioend ? avr->ioend : R_SREG;
    avr_init(avr);
    avr->frequency = plan.clock_hz;
    uint8_t *data = calloc(DATA_SIZE, 1), *flash = calloc((1 << 24) + 2, 1);
    if (data)
        memcpy(data, avr->data, avr->ramend + 1u);
    free(avr->data);
    free(avr->flash);
    avr->data = data;
    avr->flash = flash;
    if (!data || !flash)
        return false;
    memcpy(flash, plan.flash, sizeof plan.flash);
    if (plan.flash_used > avr->flashend + 1 || plan.eeprom_used > avr->e2end + 1)
        end_run(c, MCU_REFUSED, "it needs %u bytes of flash and %u of EEPROM, and the %s has %u and %u",
                plan.flash_used, plan.eeprom_used, plan.chip, avr->flashend + 1, avr->e2end + 1);
    else if (plan.eeprom_used)
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET,
                  &(avr_eeprom_desc_t){.ee = plan.eeprom, .size = plan.eeprom_used});
    return true;
}

static void finish(chip *c) {
    lcdsim_time now = time_of(c, 4 * c->avr->cycle);
    inputs_end_probe(c);
    if (c->ending != MCU_REFUSED) {
        ports_finish(c);
        board_advance(c, now);
        lcdsim_finish(c->board.model, now);
        report_unrun_handlers(c);
        fuses_finish(c);
        inputs_finish(c);
    }
    send_event(c, (mcu_event){.kind = MCU_END, .time = now, .origin = origin_now(c), .value = c->ending});
    fwrite(&c->cause, sizeof c->cause, 1, c->channel);
    for (uint32_t word = 0; word < plan.flash_used / 2; word++)
        fputc(c->ran_in[word] != 0, c->channel);
}

int main(int argc, char **argv) {
    chip *c = &the_chip;
    FILE *in = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!in || fread(&plan, sizeof plan, 1, in) != 1 || !(c->channel = fdopen(TOOL_CHANNEL, "wb"))) {
        fputs("this program is a part of lcdsim, which runs it for --mcu\n", stderr);
        return EXIT_FAILURE;
    }
    static char buffer[1 << 16];
    setvbuf(c->channel, buffer, _IOFBF, sizeof buffer);
    avr_global_logger_set(on_log);
    c->plan = &plan;
    c->stacks = (keyed_table){.item_size = sizeof(mcu_stack), .key_size = sizeof(mcu_stack)};
    if (!(c->avr = make_core()) || !load(c) || !board_open(c)) {
        fprintf(stderr, "simavr could not make an %s\n", plan.chip);
        return EXIT_FAILURE;
    }
    c->watchdog = (avr_watchdog_t *)next_unit(c->avr->io_port, "watchdog");
    c->extint = (avr_extint_t *)next_unit(c->avr->io_port, "extint");
    c->spi = (avr_spi_t *)next_unit(c->avr->io_port, "spi");
    registers_take_over(c);
    ports_fit(c);
    timers_fit(c);
    twi_fit(c);
    serial_fit(c);
    slow_units_fit(c);
    cpu_reset(c);
    cpu_run(c);
    finish(c);
    return fclose(c->channel) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
