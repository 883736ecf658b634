#include <lcdsim/stm32.h>

#include <stdlib.h>

LCDSIM_WEAK uint32_t SystemCoreClock, uwTickPrio;

LCDSIM_WEAK void SystemCoreClockUpdate(void) {
    SystemCoreClock = board_clock_hz();
}

__attribute__((constructor(101))) static void reset(void) {
    SystemCoreClock = board_clock_hz();
}

uint32_t SysTick_Config(uint32_t cycles) {
    if (cycles - 1 > SysTick_LOAD_RELOAD_Msk)
        return 1;
    SysTick->LOAD = cycles - 1;
    SysTick->VAL = 0;
    SysTick->CTRL = SysTick_CTRL_CLKSOURCE_Msk | SysTick_CTRL_TICKINT_Msk | SysTick_CTRL_ENABLE_Msk;
    return 0;
}

LCDSIM_WEAK void HAL_TIM_Base_MspInit(__unused TIM_HandleTypeDef *timer) {}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer) {
    TIM_TypeDef *registers = timer->Instance;
    HAL_TIM_Base_MspInit(timer);
    LCDSIM_STM32->hal_timer = (uintptr_t)registers;
    MODIFY_REG(registers->CR1, TIM_COUNTERMODE_CENTERALIGNED3 | TIM_CR1_DIR | TIM_CR1_ARPE,
               timer->Init.CounterMode | (timer->Init.AutoReloadPreload & TIM_CR1_ARPE));
    registers->ARR = timer->Init.Period;
    registers->PSC = timer->Init.Prescaler;
    registers->EGR = TIM_EGR_UG;
    return HAL_OK;
}

/* Firmware that has this takes the HAL's milliseconds from a timer, and may use SysTick as it likes. */
LCDSIM_WEAK HAL_StatusTypeDef HAL_InitTick(uint32_t priority);

static uint32_t tick_unit(void) {
    return HAL_InitTick ? LCDSIM_MS : LCDSIM_STM32->tick_unit;
}

/* The real one adds a tick, to make up for the one that may come at once. */
LCDSIM_WEAK void HAL_Delay(uint32_t ms) {
    lcdsim_delay(ms, LCDSIM_MS, ms, tick_unit());
}

LCDSIM_WEAK uint32_t HAL_GetTick(void) {
    return lcdsim_count(LCDSIM_COUNTS_MS, tick_unit());
}

LCDSIM_WEAK void HAL_SuspendTick(void) {
    CLEAR_BIT(SysTick->CTRL, SysTick_CTRL_TICKINT_Msk);
}

LCDSIM_WEAK void HAL_ResumeTick(void) {
    SET_BIT(SysTick->CTRL, SysTick_CTRL_TICKINT_Msk);
}

LCDSIM_WEAK void Error_Handler(void) {
    abort();
}

/* It gives pins to a timer, and stands in a file that may not have been named. */
LCDSIM_WEAK void HAL_TIM_MspPostInit(__unused TIM_HandleTypeDef *timer) {}
