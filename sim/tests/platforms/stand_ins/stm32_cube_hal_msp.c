/* The console keeps clear of the module. The modem takes RS, the SPI DB5, and the timer and the ADC take E.
 */
#include "cube.h"

#ifndef I2C_CLOCK
#define I2C_CLOCK __HAL_RCC_I2C1_CLK_ENABLE()
#endif
#ifndef I2C_PINS
#define I2C_PINS GPIO_PIN_6 | GPIO_PIN_7, GPIO_MODE_AF_OD, GPIO_AF4_I2C1
#endif

void HAL_MspInit(void) {
    __HAL_RCC_GPIOA_CLK_ENABLE();
    __HAL_RCC_GPIOB_CLK_ENABLE();
}

void HAL_UART_MspInit(UART_HandleTypeDef *uart) {
    if (uart->Instance == USART1)
        take(GPIOA, GPIO_PIN_0, GPIO_MODE_AF_PP, GPIO_AF7_USART1);
    else if (uart->Instance == USART2)
        take(GPIOA, GPIO_PIN_3, GPIO_MODE_AF_PP, GPIO_AF7_USART2);
}

void HAL_SPI_MspInit(__unused SPI_HandleTypeDef *spi) {
    take(GPIOA, GPIO_PIN_5, GPIO_MODE_AF_PP, GPIO_AF5_SPI1);
}

void HAL_TIM_PWM_MspInit(__unused TIM_HandleTypeDef *timer) {
    take(GPIOA, GPIO_PIN_2, GPIO_MODE_AF_PP, GPIO_AF2_TIM3);
}

void HAL_ADC_MspInit(__unused ADC_HandleTypeDef *adc) {
    take(GPIOA, GPIO_PIN_2, GPIO_MODE_ANALOG, 0);
}

void HAL_I2C_MspInit(__unused I2C_HandleTypeDef *i2c) {
    I2C_CLOCK;
    take(GPIOB, I2C_PINS);
}
