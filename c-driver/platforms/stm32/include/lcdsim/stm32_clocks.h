/* RCC, as far as it decides whether a port or a timer has a clock, and which. The core runs at --clock. */
#ifndef LCDSIM_STM32_CLOCKS_H
#define LCDSIM_STM32_CLOCKS_H

#include <lcdsim/stm32_registers.h>
#include <lcdsim/stm32_units.h>

/* The bits and the calls that give each port and each timer its clock. */
#include <lcdsim/stm32_enables.h>

/* The families' names for one register share its word. The compiler is told which others the firmware names.
 */
typedef struct lcdsim_setup_rcc {
    uint32_t CFGR, AHBENR, AHB1ENR;
    __extension__ union { uint32_t AHB2ENR, AHB2ENR1; };
    uint32_t AHB4ENR, IOPENR;
    __extension__ union { uint32_t APB1ENR, APB1ENR1, APB1LENR, APBENR1; };
    __extension__ union { uint32_t APB2ENR, APBENR2; };
    uint32_t lcdsim_first LCDSIM_SETUP_MEMBERS;
} lcdsim_setup_rcc;

#define RCC ((volatile lcdsim_setup_rcc *)(uintptr_t)LCDSIM_STM32->rcc)

LCDSIM_INLINE void lcdsim_set_clocks(unsigned word, uint32_t bits, bool on) {
    MODIFY_REG(LCDSIM_STM32->rcc[word], bits, on ? bits : 0);
}

#define RCC_AHBPeriphClockCmd(bits, on) lcdsim_set_clocks(LCDSIM_PORT_ENR, bits, on)
#define RCC_AHB1PeriphClockCmd RCC_AHBPeriphClockCmd
#define RCC_APB1PeriphClockCmd(bits, on) lcdsim_set_clocks(LCDSIM_APB1ENR, bits, on)
#define RCC_APB2PeriphClockCmd(bits, on) lcdsim_set_clocks(LCDSIM_APB2ENR, bits, on)
#define RCC_APB1Periph_ALL UINT32_MAX
#define RCC_APB2Periph_ALL UINT32_MAX
#define LL_AHB1_GRP1_EnableClock(bits) RCC_AHBPeriphClockCmd(bits, true)
#define LL_AHB2_GRP1_EnableClock LL_AHB1_GRP1_EnableClock
#define LL_AHB4_GRP1_EnableClock LL_AHB1_GRP1_EnableClock
#define LL_IOP_GRP1_EnableClock LL_AHB1_GRP1_EnableClock
#define LL_APB1_GRP1_EnableClock(bits) RCC_APB1PeriphClockCmd(bits, true)
#define LL_APB2_GRP1_EnableClock(bits) RCC_APB2PeriphClockCmd(bits, true)

typedef struct {
    uint32_t ClockType, SYSCLKSource, SYSCLKDivider, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider;
    uint32_t APB3CLKDivider, APB4CLKDivider, AHBCLK2Divider, AHBCLK3Divider, AHBCLK4Divider;
} RCC_ClkInitTypeDef;

enum { RCC_CLOCKTYPE_SYSCLK = 1, RCC_CLOCKTYPE_HCLK = 2, RCC_CLOCKTYPE_PCLK1 = 4, RCC_CLOCKTYPE_PCLK2 = 8 };

LCDSIM_INLINE void lcdsim_divide_bus(unsigned shift, uint32_t divider) {
    MODIFY_REG(RCC->CFGR, 7u << shift, (divider & 7) << shift);
}

LCDSIM_INLINE uint32_t lcdsim_bus_hz(unsigned shift) {
    uint32_t divider = RCC->CFGR >> shift & 7;
    return board_clock_hz() >> (divider < 4 ? 0 : divider - 3);
}

LCDSIM_INLINE HAL_StatusTypeDef lcdsim_divide_buses(const RCC_ClkInitTypeDef *clocks) {
    if (clocks->ClockType & RCC_CLOCKTYPE_PCLK1)
        lcdsim_divide_bus(LCDSIM_PPRE1_SHIFT, clocks->APB1CLKDivider);
    if (clocks->ClockType & RCC_CLOCKTYPE_PCLK2)
        lcdsim_divide_bus(LCDSIM_PPRE2_SHIFT, clocks->APB2CLKDivider);
    return HAL_OK;
}

#define HAL_RCC_GetClockConfig(clocks, latency)                                                              \
    ((clocks)->APB1CLKDivider = RCC->CFGR >> LCDSIM_PPRE1_SHIFT & 7,                                         \
     (clocks)->APB2CLKDivider = RCC->CFGR >> LCDSIM_PPRE2_SHIFT & 7, (void)(*(latency) = 0))
#define HAL_RCC_ClockConfig(clocks, latency) lcdsim_divide_buses(clocks)
#define LL_RCC_SetAPB1Prescaler(divider) lcdsim_divide_bus(LCDSIM_PPRE1_SHIFT, divider)
#define LL_RCC_SetAPB2Prescaler(divider) lcdsim_divide_bus(LCDSIM_PPRE2_SHIFT, divider)
#define RCC_PCLK1Config LL_RCC_SetAPB1Prescaler
#define RCC_PCLK2Config LL_RCC_SetAPB2Prescaler
/* A flag's name is made up, and so this shows whether the flag matters. */
#define __HAL_RCC_GET_FLAG(flag) lcdsim_answer((flag) != 0)
#define __HAL_PWR_GET_FLAG __HAL_RCC_GET_FLAG
#define HAL_RCC_GetSysClockFreq board_clock_hz
#define HAL_RCC_GetHCLKFreq board_clock_hz
#define HAL_RCC_GetPCLK1Freq() lcdsim_bus_hz(LCDSIM_PPRE1_SHIFT)
#define HAL_RCC_GetPCLK2Freq() lcdsim_bus_hz(LCDSIM_PPRE2_SHIFT)

#endif
