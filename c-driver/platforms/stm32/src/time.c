#include <lcdsim/stm32.h>

#include <stdlib.h>

LCDSIM_WEAK uint32_t SystemCoreClock;

LCDSIM_WEAK void SystemCoreClockUpdate(void) {
    SystemCoreClock = board_clock_hz();
}

__attribute__((constructor(101))) static void reset(void) {
    SystemCoreClock = board_clock_hz();
}

uint32_t SysTick_Config(uint32_t cycles) {
    SysTick->LOAD = cycles - 1;
    return 0;
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer) {
    timer->Instance->lcdsim_tick_ns = LCDSIM_CYCLES_OF((timer->Init.Prescaler & UINT16_MAX) + 1);
    return HAL_OK;
}

/* The real one adds a tick, to make up for the one that may come at once. */
LCDSIM_WEAK void HAL_Delay(uint32_t ms) {
    lcdsim_wait(ms, LCDSIM_MS);
}

LCDSIM_WEAK uint32_t HAL_GetTick(void) {
    return lcdsim_count(LCDSIM_COUNTS_MS, LCDSIM_MS);
}

LCDSIM_WEAK void Error_Handler(void) {
    abort();
}

/* It gives pins to a timer, and stands in a file that is skipped. */
LCDSIM_WEAK void HAL_TIM_MspPostInit(__unused TIM_HandleTypeDef *timer) {}
