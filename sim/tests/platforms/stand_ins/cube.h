#ifndef FAMILY
#define FAMILY "stm32f4xx_hal.h"
#endif
#include FAMILY

#ifndef BEFORE
#define BEFORE
#endif
#ifndef FIRST
#define FIRST
#endif
#ifndef THEN
#define THEN
#endif

static inline void take(GPIO_TypeDef *port, uint32_t pins, uint32_t mode, uint32_t function) {
    HAL_GPIO_Init(port, &(GPIO_InitTypeDef){.Pin = pins, .Mode = mode, .Alternate = function});
}
