#ifndef LCDSIM_STM32_H
#define LCDSIM_STM32_H

#include <lcdsim/stm32_gpio.h>
#include <lcdsim/stm32_time.h>

typedef struct {
    uint32_t lcdsim_first;
} I2C_TypeDef;

#define I2C1 ((I2C_TypeDef *)1)
#define I2C2 ((I2C_TypeDef *)2)
#define I2C3 ((I2C_TypeDef *)3)
#define I2C4 ((I2C_TypeDef *)4)

/* Every controller reaches the board's one bus. */
typedef struct {
    I2C_TypeDef *Instance;
    struct {
        uint32_t ClockSpeed, Timing, DutyCycle, AddressingMode, DualAddressMode, GeneralCallMode,
            NoStretchMode;
        uint32_t OwnAddress1, OwnAddress2, OwnAddress2Masks;
    } Init;
    uint32_t ErrorCode;
    /* The second stands for the first where the bench is to check the controller's clock and pins. */
    bool lcdsim_has_begun, lcdsim_is_checked;
} I2C_HandleTypeDef;

enum { I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT };
enum { HAL_I2C_ERROR_NONE, HAL_I2C_ERROR_AF = 4, HAL_I2C_STATE_READY = 0x20 };
#define HAL_I2C_GetState(i2c) HAL_I2C_STATE_READY
#define HAL_I2C_GetError(i2c) ((i2c)->ErrorCode)

#ifdef LCDSIM_HAS_MSP
__BEGIN_DECLS
LCDSIM_WEAK void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c), HAL_I2C_MspDeInit(I2C_HandleTypeDef *i2c);
__END_DECLS

/* Without one of these two, the file that would give it its clock and pins has not been named. */
LCDSIM_INLINE int lcdsim_switch_i2c(I2C_HandleTypeDef *i2c, bool on) {
    if (!on)
        LCDSIM_CALL_BACK(HAL_I2C_MspDeInit, i2c);
    else if (!i2c->lcdsim_is_checked)
        LCDSIM_CALL_BACK(HAL_I2C_MspInit, i2c);
    i2c->lcdsim_is_checked = on && (HAL_I2C_MspInit || HAL_MspInit);
    i2c->lcdsim_has_begun = on && !i2c->lcdsim_is_checked;
    LCDSIM_STM32->i2c_begun = (uintptr_t)i2c->Instance;
    return HAL_OK;
}
#else
#define lcdsim_switch_i2c(i2c, on) ((i2c)->lcdsim_has_begun = (on), lcdsim_answer(HAL_OK))
#endif
#define HAL_I2C_Init(i2c) lcdsim_switch_i2c(i2c, true)
#define HAL_I2C_DeInit(i2c) lcdsim_switch_i2c(i2c, false)

/* What CubeMX's files use most. platform.txt accepts the rest. */
typedef lcdsim_setup RCC_OscInitTypeDef, RCC_PeriphCLKInitTypeDef, UART_HandleTypeDef;
#define LCDSIM_SETUP_REGISTERS ((volatile lcdsim_setup_part *)(uintptr_t)LCDSIM_PORTS->plain)
#define PWR (LCDSIM_SETUP_REGISTERS + 1)
#define FLASH (LCDSIM_SETUP_REGISTERS + 2)
#define AFIO (LCDSIM_SETUP_REGISTERS + 3)
#define HAL_Init()                                                                                           \
    (LCDSIM_CALL_BACK(HAL_MspInit), lcdsim_answer((int)SysTick_Config(board_clock_hz() / 1000)))
#define HAL_IncTick() ((void)0)
#define __disable_irq() lcdsim_event(LCDSIM_EVENT_INTERRUPTS_OFF)
#define __enable_irq() lcdsim_event(LCDSIM_EVENT_INTERRUPTS_ON)

/* The watchdog's clock is 32 or 40 kHz, and the faster one is taken. */
#define HAL_IWDG_Init(dog)                                                                                   \
    (LCDSIM_PORTS->watchdog_us = ((dog)->Init.Reload + 1) * 100u << (dog)->Init.Prescaler,                   \
     lcdsim_answer(HAL_OK))
#define HAL_IWDG_Refresh(dog) (lcdsim_event(LCDSIM_EVENT_WATCHDOG_FED), lcdsim_answer(HAL_OK))

/* The bench is told the interrupt's name, as its number is not known. */
#define LCDSIM_ENABLE_IRQ(name) lcdsim_enable_named(#name)
#define NVIC_EnableIRQ(interrupt) LCDSIM_ENABLE_IRQ(interrupt)
#define HAL_NVIC_EnableIRQ(interrupt) LCDSIM_ENABLE_IRQ(interrupt)
#define NVIC_Init(settings) LCDSIM_ENABLE_IRQ(any)

/* A UART writes to the console. */
#define HAL_UART_Transmit(uart, bytes, count, limit)                                                         \
    (lcdsim_console_write(bytes, count), lcdsim_answer(HAL_OK))
#define ITM_SendChar(c) lcdsim_console_put(c)
#define LL_USART_TransmitData8(uart, c) ((void)lcdsim_console_put(c))

LCDSIM_INLINE uint32_t lcdsim_console_put(uint32_t c) {
    char byte = (char)c;
    lcdsim_console_write(&byte, 1);
    return c;
}

__BEGIN_DECLS
/* The address is shifted left by one. */
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *bytes,
                                          uint16_t count, uint32_t limit);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes,
                                         uint16_t count, uint32_t limit);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *bytes, uint16_t count,
                                    uint32_t limit);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                   uint16_t place_size, uint8_t *bytes, uint16_t count, uint32_t limit);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t tries,
                                        uint32_t limit);
__END_DECLS

#endif
