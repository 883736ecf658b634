/* The HAL's units that are not simulated. platform.txt makes their calls up from the macros here, each of
 * which gets the call's name less its last word. */
#ifndef LCDSIM_STM32_UNITS_H
#define LCDSIM_STM32_UNITS_H

#include <lcdsim/stm32_base.h>

/* A unit's Init calls the firmware's MspInit, which gives the unit its clock and its pins. Firmware that has
 * none spends no cycle on them. */
#ifdef LCDSIM_HAS_MSP
#define LCDSIM_CALL_BACK(function, ...) (function ? function(__VA_ARGS__) : (void)0)

LCDSIM_INLINE void lcdsim_switch_unit(void (*function)(lcdsim_setup *), lcdsim_setup *unit, bool on) {
    if (!function || (on && unit->lcdsim_first))
        return;
    unit->lcdsim_first = on;
    function(unit);
}
#else
#define LCDSIM_CALL_BACK(function, ...) ((void)0)
#define lcdsim_switch_unit(function, unit, on) ((void)0)
#endif

#define LCDSIM_BEGIN_UNIT(stem, unit, ...) (lcdsim_switch_unit(stem##_MspInit, unit, true), HAL_OK)
#define LCDSIM_END_UNIT(stem, unit) (lcdsim_switch_unit(stem##_MspDeInit, unit, false), HAL_OK)

#define HAL_HalfDuplex_Init(...) lcdsim_answer(LCDSIM_BEGIN_UNIT(HAL_UART, __VA_ARGS__))
#define HAL_LIN_Init HAL_HalfDuplex_Init
#define HAL_MultiProcessor_Init HAL_HalfDuplex_Init
#define HAL_RS485Ex_Init HAL_HalfDuplex_Init

#ifdef LCDSIM_HAS_MSP
__BEGIN_DECLS
LCDSIM_WEAK void HAL_MspInit(void);
#include <lcdsim/stm32_callbacks.h>
__END_DECLS
#endif

#endif
