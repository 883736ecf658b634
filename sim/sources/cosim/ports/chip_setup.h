/* The registers through which a platform's headers tell what else the firmware does with its chip, and those
 * that stand for the names that were made up. */
#ifndef LCDSIM_CHIP_SETUP_H
#define LCDSIM_CHIP_SETUP_H

#include "chip_events.h"
#include "devices.h"
#include "gpio.h"
#include "words.h"

#include <lcdsim/ports.h>

typedef struct {
    const char *name;
    enum { MADE_UP_NAME, MADE_UP_CONSTANT, MADE_UP_REGISTER, MADE_UP_UPSET } kind;
    uint32_t value, ever_set; /* the second has each bit that was ever written 1 */
    bool was_read;
    uint32_t read_stack; /* of the first read */
    unsigned takers;     /* a bit for each way in which it can take an AVR's pin */
} made_up_name;

enum { TICK_REGISTER_COUNT = 3 };

typedef struct {
    word_list notes;
    gpio *pins;
    chip_log log;
    chip_events events;
    made_up_name made_up[LCDSIM_MADE_UP_COUNT];
    size_t made_up_count;
    /* These are NULL unless the firmware names them. */
    made_up_name *status_register, *tick_registers[TICK_REGISTER_COUNT];
    unsigned jtd_stores; /* in a row */
    uint64_t fingerprint;
} chip;

/* Sets up the pins as the chip has them after reset. `notes` are the firmware's, and may be empty. */
void chip_begin(chip *c, gpio *pins, word_list notes);
bus_device chip_device(chip *c);

#endif
