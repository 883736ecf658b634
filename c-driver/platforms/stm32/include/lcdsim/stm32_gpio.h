#ifndef LCDSIM_STM32_GPIO_H
#define LCDSIM_STM32_GPIO_H

#include <lcdsim/stm32_clocks.h>

/* GPIO_PIN_0 and the bits of the registers, for each of the 16 pins. */
#include <lcdsim/stm32_bits.h>

typedef lcdsim_stm32_port GPIO_TypeDef;

#define GPIOA (&LCDSIM_PORTS->stm32[0])
#define GPIOB (&LCDSIM_PORTS->stm32[1])
#define GPIOC (&LCDSIM_PORTS->stm32[2])
#define GPIOD (&LCDSIM_PORTS->stm32[3])
#define GPIOE (&LCDSIM_PORTS->stm32[4])
#define GPIOF (&LCDSIM_PORTS->stm32[5])
#define GPIOG (&LCDSIM_PORTS->stm32[6])
#define GPIOH (&LCDSIM_PORTS->stm32[7])
#define GPIOI (&LCDSIM_PORTS->stm32[8])
#define GPIOJ (&LCDSIM_PORTS->stm32[9])
#define GPIOK (&LCDSIM_PORTS->stm32[10])
#define GPIO_PIN_All 0xFFFFu

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
enum { GPIO_SPEED_FREQ_LOW, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH, GPIO_SPEED_FREQ_VERY_HIGH };

/* The lowest two bits are MODER's. */
enum {
    GPIO_MODE_INPUT,
    GPIO_MODE_OUTPUT_PP,
    GPIO_MODE_AF_PP,
    GPIO_MODE_ANALOG,
    GPIO_MODE_OUTPUT_OD = 0x11,
    GPIO_MODE_AF_OD,
    GPIO_MODE_AF_INPUT = 0x100,
    GPIO_MODE_IT_RISING = 0x200,
    GPIO_MODE_IT_FALLING = 0x300,
    GPIO_MODE_IT_RISING_FALLING = 0x400,
    GPIO_MODE_EVT_RISING = 0x500,
    GPIO_MODE_EVT_FALLING = 0x600
};

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate, OutputType;
    uint32_t GPIO_Pin, GPIO_Mode, GPIO_Speed, GPIO_OType, GPIO_PuPd; /* the standard library's */
} GPIO_InitTypeDef, LL_GPIO_InitTypeDef;

LCDSIM_INLINE void LL_GPIO_SetPinMode(GPIO_TypeDef *port, uint32_t pins, uint32_t mode) {
    lcdsim_port *same = &LCDSIM_PORTS->port[port - GPIOA];
    *((mode & 3) == GPIO_MODE_OUTPUT_PP ? &same->make_output : &same->make_input) = pins;
    if (mode & GPIO_MODE_AF_PP)
        LCDSIM_PORTS->taken_pins = (~mode & 1) << 24 | (uint32_t)(port - GPIOA) << 16 | (uint16_t)pins;
}

LCDSIM_INLINE void LL_GPIO_SetPinOutputType(GPIO_TypeDef *port, uint32_t pins, uint32_t is_open_drain) {
    MODIFY_REG(port->OTYPER, pins, is_open_drain ? pins : 0);
}

LCDSIM_INLINE void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings) {
    LL_GPIO_SetPinOutputType(port, settings->Pin, settings->Mode == GPIO_MODE_OUTPUT_OD);
    LL_GPIO_SetPinMode(port, settings->Pin, settings->Mode);
#ifdef LCDSIM_HAS_MSP
    uint32_t function = settings->Mode == GPIO_MODE_AF_OD ? settings->Alternate & 0x7F : LCDSIM_NO_BUS;
    LCDSIM_STM32->pin_function = function << 24 | (uint32_t)(port - GPIOA) << 16 | (uint16_t)settings->Pin;
#endif
}

LCDSIM_INLINE void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins) {
    LL_GPIO_SetPinMode(port, pins, GPIO_MODE_INPUT);
}

LCDSIM_INLINE void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState level) {
    /* On an Arm this enum is one byte. */
    port->BSRR = (uint8_t)level ? pins : (uint32_t)pins << 16;
}

LCDSIM_INLINE GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins) {
    return port->IDR & pins ? GPIO_PIN_SET : GPIO_PIN_RESET;
}

LCDSIM_INLINE void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins) {
    uint32_t levels = port->ODR;
    port->ODR = levels ^ pins;
}

#define LL_GPIO_MODE_INPUT GPIO_MODE_INPUT
#define LL_GPIO_MODE_FLOATING GPIO_MODE_INPUT
#define LL_GPIO_MODE_OUTPUT GPIO_MODE_OUTPUT_PP
#define LL_GPIO_MODE_ALTERNATE GPIO_MODE_AF_PP
#define LL_GPIO_MODE_ANALOG GPIO_MODE_ANALOG
enum { LL_GPIO_OUTPUT_PUSHPULL, LL_GPIO_OUTPUT_OPENDRAIN };
enum { LL_GPIO_PULL_NO, LL_GPIO_PULL_UP, LL_GPIO_PULL_DOWN };

LCDSIM_INLINE ErrorStatus LL_GPIO_Init(GPIO_TypeDef *port, const LL_GPIO_InitTypeDef *settings) {
    LL_GPIO_SetPinOutputType(port, settings->Pin, settings->OutputType == LL_GPIO_OUTPUT_OPENDRAIN);
    LL_GPIO_SetPinMode(port, settings->Pin, settings->Mode);
    return SUCCESS;
}

#define LL_GPIO_TogglePin HAL_GPIO_TogglePin
#define LL_GPIO_IsInputPinSet HAL_GPIO_ReadPin
#define LL_GPIO_SetOutputPin(port, pins) HAL_GPIO_WritePin(port, pins, GPIO_PIN_SET)
#define LL_GPIO_ResetOutputPin(port, pins) HAL_GPIO_WritePin(port, pins, GPIO_PIN_RESET)
#define LL_GPIO_ReadInputPort(port) READ_REG((port)->IDR)
#define LL_GPIO_ReadOutputPort(port) READ_REG((port)->ODR)
#define LL_GPIO_WriteOutputPort(port, levels) WRITE_REG((port)->ODR, levels)

/* The standard library, which came before the HAL. */
enum { GPIO_Mode_IN, GPIO_Mode_IN_FLOATING = 0, GPIO_Mode_IPU = 0, GPIO_Mode_IPD = 0 };
enum {
    GPIO_Mode_OUT = GPIO_MODE_OUTPUT_PP,
    GPIO_Mode_Out_PP = GPIO_Mode_OUT,
    GPIO_Mode_Out_OD = GPIO_MODE_OUTPUT_OD
};
/* An F1 has no such member, so its firmware leaves anything there but this. */
enum { GPIO_OType_PP, GPIO_OType_OD = 0x0D0D };
enum { GPIO_Mode_AF = GPIO_MODE_AF_PP, GPIO_Mode_AF_PP = GPIO_Mode_AF, GPIO_Mode_AF_OD = GPIO_Mode_AF };
typedef GPIO_PinState BitAction;
#define Bit_RESET GPIO_PIN_RESET
#define Bit_SET GPIO_PIN_SET
#define GPIO_Pin_All GPIO_PIN_All
#define GPIO_SetBits LL_GPIO_SetOutputPin
#define GPIO_ResetBits LL_GPIO_ResetOutputPin
#define GPIO_ToggleBits HAL_GPIO_TogglePin
#define GPIO_WriteBit HAL_GPIO_WritePin
#define GPIO_Write LL_GPIO_WriteOutputPort
#define GPIO_ReadInputDataBit HAL_GPIO_ReadPin
#define GPIO_ReadInputData LL_GPIO_ReadInputPort
#define GPIO_ReadOutputData LL_GPIO_ReadOutputPort

LCDSIM_INLINE void GPIO_StructInit(GPIO_InitTypeDef *settings) {
    settings->GPIO_Pin = GPIO_Pin_All;
    settings->GPIO_Mode = GPIO_Mode_IN;
}

LCDSIM_INLINE void lcdsim_gpio_init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings) {
    LL_GPIO_SetPinOutputType(port, settings->GPIO_Pin,
                             settings->GPIO_Mode == GPIO_Mode_Out_OD ||
                                 settings->GPIO_OType == GPIO_OType_OD);
    LL_GPIO_SetPinMode(port, settings->GPIO_Pin, settings->GPIO_Mode);
}

#define GPIO_Init(port, settings) lcdsim_gpio_init(port, settings)

#endif
