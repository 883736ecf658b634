#include <lcdsim/platform.h>

int lcdsim_i2c_send(uint8_t address, const uint8_t *bytes, size_t count, bool stop) {
    bool answered = lcdsim_i2c_start(address, false);
    size_t sent = 0;
    while (answered && sent < count && lcdsim_i2c_write(bytes[sent]))
        sent++;
    if (stop || !answered || sent < count)
        lcdsim_i2c_stop();
    return answered ? (int)sent : LCDSIM_NO_ANSWER;
}

int lcdsim_i2c_receive(uint8_t address, uint8_t *bytes, size_t count, bool stop) {
    bool answered = lcdsim_i2c_start(address, true);
    for (size_t i = 0; answered && i < count; i++)
        bytes[i] = lcdsim_i2c_read(i + 1 == count);
    if (stop || !answered)
        lcdsim_i2c_stop();
    return answered ? (int)count : LCDSIM_NO_ANSWER;
}

void lcdsim_console_write(const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        BOARD_REGISTERS->console = ((const uint8_t *)bytes)[i];
}
