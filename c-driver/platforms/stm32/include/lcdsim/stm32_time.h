/* Delays and counters. A counter stands still until it has a clock and is started. */
#ifndef LCDSIM_STM32_TIME_H
#define LCDSIM_STM32_TIME_H

#include <lcdsim/stm32_clocks.h>

typedef struct {
    __IO uint32_t CTRL, CYCCNT, lcdsim_others[1002], LAR;
} DWT_Type;

typedef struct {
    __IO uint32_t CTRL, LOAD, VAL;
} SysTick_Type;

typedef struct {
    __IO uint32_t DEMCR;
} CoreDebug_Type;

#define DWT ((DWT_Type *)LCDSIM_DWT_BASE)
#define SysTick ((SysTick_Type *)LCDSIM_SYSTICK_BASE)
#define CoreDebug ((CoreDebug_Type *)LCDSIM_DEMCR_ADDRESS)
#define DWT_CTRL_CYCCNTENA_Msk 1u
#define CoreDebug_DEMCR_TRCENA_Msk (1u << 24)
#define SysTick_CTRL_ENABLE_Msk 1u
#define SysTick_CTRL_TICKINT_Msk 2u
#define SysTick_CTRL_CLKSOURCE_Msk 4u
#define SysTick_CTRL_COUNTFLAG_Msk (1u << 16)
#define SysTick_LOAD_RELOAD_Msk 0xFFFFFFu
#define SYSTICK_CLKSOURCE_HCLK_DIV8 0u
#define SYSTICK_CLKSOURCE_HCLK SysTick_CTRL_CLKSOURCE_Msk
#define HAL_SYSTICK_CLKSourceConfig(source)                                                                  \
    ((void)MODIFY_REG(SysTick->CTRL, SysTick_CTRL_CLKSOURCE_Msk, source))
#define HAL_SYSTICK_Config SysTick_Config

typedef lcdsim_stm32_timer TIM_TypeDef;

typedef struct {
    TIM_TypeDef *Instance;
    struct {
        uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
    } Init;
#ifdef LCDSIM_HAS_MSP
    uint32_t Channel; /* which only a handler would set */
#endif
} TIM_HandleTypeDef;

#define LCDSIM_TIM(n) (&LCDSIM_STM32->timer[n])
#define TIM_CR1_CEN 1u
#define TIM_CR1_URS 4u
#define TIM_CR1_OPM 8u
#define TIM_CR1_DIR 0x10u
#define TIM_CR1_ARPE 0x80u
#define TIM_DIER_UIE 1u
#define TIM_SR_UIF 1u
#define TIM_EGR_UG 1u
#define TIM_FLAG_UPDATE TIM_SR_UIF
#define TIM_IT_UPDATE TIM_DIER_UIE
#define TIM_AUTORELOAD_PRELOAD_DISABLE 0u
#define TIM_AUTORELOAD_PRELOAD_ENABLE TIM_CR1_ARPE
#define TIM_COUNTERMODE_UP 0u
#define TIM_COUNTERMODE_DOWN TIM_CR1_DIR
#define TIM_COUNTERMODE_CENTERALIGNED1 0x20u
#define TIM_COUNTERMODE_CENTERALIGNED2 0x40u
#define TIM_COUNTERMODE_CENTERALIGNED3 0x60u
#define TIM_CLOCKSOURCE_INTERNAL 0u

LCDSIM_INLINE HAL_StatusTypeDef lcdsim_run_timer(const TIM_HandleTypeDef *timer, bool runs) {
    MODIFY_REG(timer->Instance->CR1, TIM_CR1_CEN, runs);
    return HAL_OK;
}

#define __HAL_TIM_GET_COUNTER(timer) READ_REG((timer)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(timer, count) WRITE_REG((timer)->Instance->CNT, count)
#define __HAL_TIM_GetCounter __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter __HAL_TIM_SET_COUNTER
#define __HAL_TIM_SET_AUTORELOAD(timer, most) WRITE_REG((timer)->Instance->ARR, most)
#define __HAL_TIM_GET_AUTORELOAD(timer) READ_REG((timer)->Instance->ARR)
#define __HAL_TIM_SET_PRESCALER(timer, most) WRITE_REG((timer)->Instance->PSC, most)
#define __HAL_TIM_ENABLE_IT(timer, sources) SET_BIT((timer)->Instance->DIER, sources)
#define __HAL_TIM_DISABLE_IT(timer, sources) CLEAR_BIT((timer)->Instance->DIER, sources)
#define __HAL_TIM_CLEAR_IT __HAL_TIM_CLEAR_FLAG
#define __HAL_TIM_GET_FLAG(timer, flag) (((timer)->Instance->SR & (flag)) == (flag))
#define __HAL_TIM_CLEAR_FLAG(timer, flag) WRITE_REG((timer)->Instance->SR, ~(flag))
#define HAL_TIM_Base_Start(timer) lcdsim_run_timer(timer, true)
#define HAL_TIM_Base_Stop(timer) lcdsim_run_timer(timer, false)
#define HAL_TIM_Base_Start_IT(timer)                                                                         \
    (SET_BIT((timer)->Instance->DIER, TIM_DIER_UIE), HAL_TIM_Base_Start(timer))
#define HAL_TIM_Base_Stop_IT HAL_TIM_Base_Stop
#define HAL_TIM_Base_DeInit HAL_TIM_Base_Stop
#define HAL_TIM_PWM_DeInit HAL_TIM_Base_Stop
#define __HAL_TIM_ENABLE HAL_TIM_Base_Start
#define __HAL_TIM_DISABLE HAL_TIM_Base_Stop
/* platform.txt makes the other modes' calls from these. */
#define LCDSIM_START_TIMER(stem, timer, ...) HAL_TIM_Base_Start(timer)
#define LCDSIM_START_TIMER_IT(stem, timer, ...) HAL_TIM_Base_Start_IT(timer)
#define LCDSIM_STOP_TIMER(stem, timer, ...) HAL_TIM_Base_Stop(timer)
#define LCDSIM_BEGIN_TIMER(stem, timer) (LCDSIM_CALL_BACK(stem##_MspInit, timer), HAL_TIM_Base_Init(timer))
#define HAL_TIM_PWM_Init(timer) LCDSIM_BEGIN_TIMER(HAL_TIM_PWM, timer)
#define HAL_TIM_OC_Init(timer) LCDSIM_BEGIN_TIMER(HAL_TIM_OC, timer)
#define HAL_TIM_IC_Init(timer) LCDSIM_BEGIN_TIMER(HAL_TIM_IC, timer)
/* Any other clock or mode than the plain one shows in SMCR, where the bench sees it. */
#define LCDSIM_TIM_SLAVE(timer, is_slave)                                                                    \
    (WRITE_REG((timer)->Instance->SMCR, (is_slave) != 0), lcdsim_answer(HAL_OK))
#define HAL_TIM_ConfigClockSource(timer, settings) LCDSIM_TIM_SLAVE(timer, (settings)->ClockSource)
#define HAL_TIM_SlaveConfigSynchro(timer, settings) LCDSIM_TIM_SLAVE(timer, true)
#define LCDSIM_BEGIN_SLAVE(stem, timer) (LCDSIM_BEGIN_TIMER(stem, timer), LCDSIM_TIM_SLAVE(timer, true))
#define HAL_TIM_Encoder_Init(timer, settings) LCDSIM_BEGIN_SLAVE(HAL_TIM_Encoder, timer)
#define HAL_TIM_OnePulse_Init(timer, mode) LCDSIM_BEGIN_SLAVE(HAL_TIM_OnePulse, timer)
#define HAL_TIMEx_HallSensor_Init(timer, settings) LCDSIM_BEGIN_SLAVE(HAL_TIMEx_HallSensor, timer)

__BEGIN_DECLS
extern uint32_t SystemCoreClock, uwTickPrio;
void SystemCoreClockUpdate(void);
uint32_t SysTick_Config(uint32_t cycles);
HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
void HAL_SuspendTick(void), HAL_ResumeTick(void);
/* These are the firmware's, and are declared so that C++ gives them these names too. */
void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer);
#ifdef LCDSIM_HAS_MSP
LCDSIM_WEAK void HAL_TIM_PWM_MspInit(TIM_HandleTypeDef *), HAL_TIM_OC_MspInit(TIM_HandleTypeDef *),
    HAL_TIM_IC_MspInit(TIM_HandleTypeDef *), HAL_TIM_Encoder_MspInit(TIM_HandleTypeDef *),
    HAL_TIM_OnePulse_MspInit(TIM_HandleTypeDef *), HAL_TIMEx_HallSensor_MspInit(TIM_HandleTypeDef *);
#endif
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_SYSTICK_Callback(void);
__END_DECLS

#define LL_mDelay HAL_Delay

/* With no --clock, the firmware's word for the clock is taken. */
LCDSIM_INLINE void LL_Init1msTick(uint32_t hertz) {
#ifdef LCDSIM_CLOCK_HZ
    SysTick->LOAD = hertz / 1000 - 1;
    SysTick->VAL = 0;
    SysTick->CTRL = SysTick_CTRL_CLKSOURCE_Msk | SysTick_CTRL_ENABLE_Msk;
#endif
    (void)hertz;
    lcdsim_event(LCDSIM_EVENT_POLLED_TICK);
}

LCDSIM_INLINE int osDelay(uint32_t ticks) {
    lcdsim_wait_ticks(ticks, LCDSIM_MS);
    return 0;
}

#endif
