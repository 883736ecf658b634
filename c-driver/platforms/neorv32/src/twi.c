#include <lcdsim/neorv32.h>

static enum { ADDRESSING, WRITING, READING } phase;

void neorv32_twi_generate_start(void) {
    phase = ADDRESSING;
}

void neorv32_twi_generate_stop(void) {
    lcdsim_i2c_stop();
}

int neorv32_twi_transfer(uint8_t *byte, int acknowledge) {
    if (phase == WRITING)
        return !lcdsim_i2c_write(*byte);
    if (phase == READING) {
        *byte = lcdsim_i2c_read(!acknowledge);
        return !acknowledge;
    }
    phase = *byte & 1 ? READING : WRITING;
    return !lcdsim_i2c_start(*byte >> 1, *byte & 1);
}
