/* The main loop, with interrupts and sleep. simavr's own loop enters a handler in no time, runs two
 * instructions after SEI, and forgets a flag that was raised before its interrupt was enabled. */
#include "chip.h"
#include "opcodes.h"

#include <avr_eeprom.h>
#include <sim_core.h>

enum { WAKE_CYCLES = 4 };

typedef enum { PLAIN, CALL, JUMP, RETURN, SLEEP, SELF_PROGRAM, ERASED, SKIP_OF_ADIW } instruction_kind;

static instruction_kind kind_at(const chip *c, uint32_t pc) {
    uint16_t op = word_at(c, pc);
    if (op == OP_ERASED)
        return ERASED;
    if (is_call(op) || is_indirect_call(op))
        return CALL;
    if (is_jump(op) && target_of(c, pc) < MCU_FLASH_SIZE && c->plan->starts_function[target_of(c, pc) / 2])
        return JUMP;
    if (is_skip(op) && (word_at(c, pc + 2) & 0xFE0C) == 0x960C)
        return SKIP_OF_ADIW;
    return is_return(op) ? RETURN : op == OP_SLEEP ? SLEEP : op == OP_SPM ? SELF_PROGRAM : PLAIN;
}

/* In every mode but Idle the clock of the timers stops. */
static void set_sleep(chip *c, bool is_asleep) {
    const mcu_facts *facts = &c->plan->facts;
    timers_sync(c, c->avr->cycle);
    c->is_asleep = is_asleep;
    uint8_t mode = c->avr->data[facts->sleep_control] & facts->sleep_modes;
    c->clock_is_stopped = is_asleep && mode;
    if (is_asleep && mode == facts->adc_sleep)
        adc_start_in_sleep(c);
    timers_schedule(c);
}

static void follow(chip *c, instruction_kind kind) {
    avr_t *avr = c->avr;
    if (kind == CALL || kind == JUMP) {
        uint32_t resume = kind == CALL ? c->pc + size_of(word_at(c, c->pc)) : 0;
        calls_enter(c, (call){.pc = c->pc, .target = avr->pc, .resume = resume});
    } else if (kind == RETURN) {
        calls_leave(c, avr->pc);
    } else if (kind == SLEEP) {
        avr->state = cpu_Running;
        set_sleep(c, avr->data[c->plan->facts.sleep_control] & c->plan->facts.sleep_enable);
    } else if (kind == SELF_PROGRAM) {
        end_run(c, MCU_CRASHED, "it writes to its own flash, which is not modelled");
    } else if (kind == ERASED) {
        end_run(c, MCU_CRASHED, "it came to 0x%04X, where the flash is erased", c->pc);
    } else if (avr->pc == c->pc + 6) {
        /* simavr takes some ADIW and SBIW instructions for two words long. */
        avr->pc -= 2;
        avr->cycle--;
    }
}

static bool is_raised(const chip *c, const avr_int_vector_t *vector) {
    if (vector->raised.reg)
        return bits_of(c, vector->raised);
    const avr_eeprom_t *eeprom = (avr_eeprom_t *)next_unit(c->avr->io_port, "eeprom");
    return eeprom && vector == &eeprom->ready && !bits_of(c, eeprom->eepe);
}

static void find_pending(chip *c) {
    avr_int_table_t *table = &c->avr->interrupts;
    table->pending.read = table->pending.write;
    c->pending = NULL;
    for (unsigned i = 0; i < table->vector_count; i++) {
        avr_int_vector_t *vector = table->vector[i];
        vector->pending = 0;
        if (!bits_of(c, vector->enable))
            continue;
        c->was_enabled[vector->vector] = true;
        if (is_raised(c, vector) && (!c->pending || vector->vector < c->pending->vector))
            c->pending = vector;
    }
}

static void take_interrupt(chip *c) {
    avr_t *avr = c->avr;
    avr_int_vector_t *vector = c->pending;
    uint32_t resume = avr->pc;
    avr->cycle += 2 + (cycles)_avr_push_addr(avr, resume);
    avr->sreg[S_I] = 0;
    avr->pc = vector->vector * avr->vector_size;
    if (!has_handler(c, vector->vector))
        send_remark(c, "interrupt %u has no handler, so the program starts again", vector->vector);
    calls_enter(c, (call){.pc = resume, .target = avr->pc, .resume = resume, .vector = vector->vector});
    if (!vector->raise_sticky)
        avr_regbit_clear(avr, vector->raised);
    if (c->watchdog && vector == &c->watchdog->watchdog && bits_of(c, c->watchdog->wde))
        avr_regbit_clear(avr, vector->enable);
    c->has_run[vector->vector] = true;
    find_pending(c);
}

void cpu_reset(chip *c) {
    c->is_asleep = c->clock_is_stopped = c->adc_is_warm = false;
    c->call_count = 0;
    c->twi = (twi){.unit = c->twi.unit};
    if (c->twi.unit)
        c->avr->data[c->twi.unit->r_twsr] = 0xF8;
    for (timer *t = c->timers; t < c->timers + c->timer_count; t++)
        *t = (timer){.chip = c, .unit = t->unit, .synced = c->avr->cycle};
    serial_reset(c);
    fuses_reset(c);
    ports_update(c, c->avr->cycle, 0);
    find_pending(c);
    note_activity(c);
}

static void run_units(chip *c) {
    avr_t *avr = c->avr;
    avr_cycle_timer_process(avr);
    c->is_stirred = true;
    /* This is how simavr's watchdog asks for a reset. */
    if (avr->run != avr_callback_run_raw) {
        send_remark(c, "the watchdog reset the chip");
        avr->run(avr);
        cpu_reset(c);
    }
}

static void sleep_on(chip *c) {
    avr_t *avr = c->avr;
    const avr_cycle_timer_slot_t *next = avr->cycle_timers.timer;
    if (c->pending) {
        set_sleep(c, false);
        avr->cycle += WAKE_CYCLES;
        return;
    }
    cycles until = next && next->when < c->next_look ? next->when : c->next_look;
    avr->cycle = until > avr->cycle ? until : avr->cycle;
}

void cpu_run(chip *c) {
    static uint8_t kinds[MCU_WORDS];
    avr_t *avr = c->avr;
    uint32_t code_end = c->plan->flash_used;
    for (uint32_t pc = 0; pc < code_end; pc += 2)
        kinds[pc / 2] = kind_at(c, pc);
    while (!c->ending) {
        /* The instruction after one that enables interrupts always runs. */
        bool could_interrupt = avr->sreg[S_I];
        if (c->is_asleep) {
            sleep_on(c);
        } else if (avr->pc < code_end) {
            c->pc = avr->pc;
            c->ran_in[c->pc / 2] = c->period;
            if (c->inputs.is_trial)
                probes_before(c);
            avr->pc = avr_run_one(avr);
            /* The trial may have begun within that instruction. */
            if (c->inputs.is_trial)
                avr->pc = probes_after(c, avr->pc);
            if (kinds[c->pc / 2])
                follow(c, kinds[c->pc / 2]);
        } else {
            end_run(c, MCU_CRASHED, "it jumped to 0x%04X, where the program has no code", avr->pc);
        }
        if (avr->cycle_timers.timer && avr->cycle_timers.timer->when <= avr->cycle)
            run_units(c);
        if (c->ports_are_written)
            ports_update(c, avr->cycle, 0);
        if (c->is_stirred)
            find_pending(c);
        c->is_stirred = false;
        if (c->pending && could_interrupt && avr->sreg[S_I] && !c->is_asleep)
            take_interrupt(c);
        if (avr->pc == c->snapshot.pc)
            look_for_repeat(c);
        if (avr->cycle >= c->next_look)
            look_for_ending(c);
    }
}
