/* Delays and counters. The core, the buses and the timers all run at --clock. */
#ifndef LCDSIM_STM32_TIME_H
#define LCDSIM_STM32_TIME_H

#include <lcdsim/stm32_base.h>

typedef struct {
    __IO uint32_t CTRL, lcdsim_reload, CYCCNT;
} DWT_Type;

typedef struct {
    __IO uint32_t CTRL, LOAD, VAL;
} SysTick_Type;

typedef struct {
    __IO uint32_t DEMCR;
} CoreDebug_Type;

typedef struct {
    __IO uint32_t CR1, lcdsim_reload, CNT, lcdsim_high, lcdsim_tick_ns;
} TIM_TypeDef;

typedef struct {
    TIM_TypeDef *Instance;
    struct {
        uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
    } Init;
} TIM_HandleTypeDef;

#define DWT ((DWT_Type *)(uintptr_t)&LCDSIM_PORTS->counter[LCDSIM_COUNTS_CYCLES])
#define SysTick ((SysTick_Type *)(uintptr_t)&LCDSIM_PORTS->counter[LCDSIM_FIRST_TIMER])
#define CoreDebug ((CoreDebug_Type *)(uintptr_t)&LCDSIM_PORTS->counter[LCDSIM_COUNTS_TICKS])
#define DWT_CTRL_CYCCNTENA_Msk 1u
#define CoreDebug_DEMCR_TRCENA_Msk (1u << 24)
#define SysTick_CTRL_ENABLE_Msk 1u
#define SysTick_CTRL_TICKINT_Msk 2u
#define SysTick_CTRL_CLKSOURCE_Msk 4u
#define SysTick_CTRL_COUNTFLAG_Msk (1u << 16)
#define SysTick_LOAD_RELOAD_Msk 0xFFFFFFu

#define LCDSIM_TIM(n) ((TIM_TypeDef *)(uintptr_t)&LCDSIM_PORTS->counter[LCDSIM_FIRST_TIMER + (n)])
#define __HAL_TIM_GET_COUNTER(timer) READ_REG((timer)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(timer, count) WRITE_REG((timer)->Instance->CNT, count)
#define __HAL_TIM_GetCounter __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter __HAL_TIM_SET_COUNTER
#define HAL_TIM_Base_Start(timer) lcdsim_answer(HAL_OK)
#define HAL_TIM_Base_Stop(timer) lcdsim_answer(HAL_OK)

#define HAL_RCC_GetSysClockFreq board_clock_hz
#define HAL_RCC_GetHCLKFreq board_clock_hz
#define HAL_RCC_GetPCLK1Freq board_clock_hz
#define HAL_RCC_GetPCLK2Freq board_clock_hz
#define HAL_SYSTICK_Config SysTick_Config
#define LL_mDelay HAL_Delay

__BEGIN_DECLS
extern uint32_t SystemCoreClock;
void SystemCoreClockUpdate(void);
uint32_t SysTick_Config(uint32_t cycles);
HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
__END_DECLS

LCDSIM_INLINE int osDelay(uint32_t ticks) {
    lcdsim_wait_ticks(ticks, LCDSIM_MS);
    return 0;
}

#endif
