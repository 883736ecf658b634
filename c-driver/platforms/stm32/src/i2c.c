#include <lcdsim/stm32.h>

/* Newer families state no rate, only counts of a clock, which the bench knows. */
static void set_rate(const I2C_HandleTypeDef *i2c) {
    uintptr_t number = (uintptr_t)i2c->Instance;
    if (!i2c->lcdsim_has_begun && i2c->lcdsim_is_checked)
        LCDSIM_STM32->i2c_used = number;
    else if (!i2c->lcdsim_has_begun)
        lcdsim_event(LCDSIM_EVENT_I2C_NOT_BEGUN);
    if (i2c->Init.ClockSpeed || !i2c->Init.Timing)
        lcdsim_i2c_rate(i2c->Init.ClockSpeed);
    else
        LCDSIM_STM32->i2c_timing[number <= 4 ? number : 1] = i2c->Init.Timing;
}

static HAL_StatusTypeDef conclude(I2C_HandleTypeDef *i2c, bool acknowledged) {
    i2c->ErrorCode = acknowledged ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF;
    return acknowledged ? HAL_OK : HAL_ERROR;
}

static bool send_place(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place, uint16_t size) {
    const uint8_t bytes[] = {place >> 8, place};
    int count = size == I2C_MEMADD_SIZE_8BIT ? 1 : 2;
    set_rate(i2c);
    return lcdsim_i2c_send(address >> 1, bytes + 2 - count, count, false) == count;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *bytes,
                                          uint16_t count, __unused uint32_t limit) {
    set_rate(i2c);
    return conclude(i2c, lcdsim_i2c_send(address >> 1, bytes, count, true) == count);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes,
                                         uint16_t count, __unused uint32_t limit) {
    set_rate(i2c);
    return conclude(i2c, lcdsim_i2c_receive(address >> 1, bytes, count, true) == count);
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *bytes, uint16_t count,
                                    __unused uint32_t limit) {
    if (!send_place(i2c, address, place, place_size))
        return conclude(i2c, false);
    uint16_t sent = 0;
    while (sent < count && lcdsim_i2c_write(bytes[sent]))
        sent++;
    lcdsim_i2c_stop();
    return conclude(i2c, sent == count);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                   uint16_t place_size, uint8_t *bytes, uint16_t count, uint32_t limit) {
    return send_place(i2c, address, place, place_size)
               ? HAL_I2C_Master_Receive(i2c, address, bytes, count, limit)
               : conclude(i2c, false);
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t tries,
                                        uint32_t limit) {
    while (HAL_I2C_Master_Transmit(i2c, address, NULL, 0, limit) != HAL_OK)
        if (tries-- <= 1)
            return HAL_ERROR;
    return HAL_OK;
}
