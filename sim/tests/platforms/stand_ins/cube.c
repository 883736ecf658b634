/* A project as CubeMX lays it out, with a correct driver on port A or behind I2C1. It does BEFORE ahead of
 * its set-up, FIRST ahead of the greeting, and THEN after it. */
#include "cube.h"

#include "driver.h"

UART_HandleTypeDef console = {.Instance = USART2}, modem = {.Instance = USART1};
SPI_HandleTypeDef spi = {.Instance = SPI1};
ADC_HandleTypeDef adc = {.Instance = ADC1};
DAC_HandleTypeDef dac = {.Instance = DAC};
RTC_HandleTypeDef rtc = {.Instance = RTC};
TIM_HandleTypeDef timer = {TIM3, {.Period = 99}};
I2C_HandleTypeDef i2c = {.Instance = I2C1, .Init.ClockSpeed = 100000};
uint8_t bytes[4];

static void put_pins(uint8_t pins) {
#ifdef BACKPACK
    HAL_I2C_Master_Transmit(&i2c, EXPANDER << 1, &pins, 1, HAL_MAX_DELAY);
#else
    GPIOA->ODR = pins;
#endif
}

static void pause_ms(unsigned ms) {
    HAL_Delay(ms);
}

#ifdef RECEIVED
void HAL_UART_RxCpltCallback(UART_HandleTypeDef *uart) {
    RECEIVED;
}
#endif

/* None of this touches the module. */
void work_other_units(void) {
    RTC_AlarmTypeDef alarm = {0};
    alarm.AlarmTime.Seconds = 1;
    adc.Init.Oversampling.Ratio = ADC_OVERSAMPLING_RATIO_2;
    REQUIRE(HAL_RTC_SetAlarm_IT(&rtc, &alarm, RTC_FORMAT_BIN) == HAL_OK);
    REQUIRE(HAL_DAC_Init(&dac) == HAL_OK && HAL_DAC_Start(&dac, DAC_CHANNEL_1) == HAL_OK);
    REQUIRE(HAL_ADC_Start(&adc) == HAL_OK && HAL_ADC_PollForConversion(&adc, 10) == HAL_OK);
    HAL_DAC_SetValue(&dac, DAC_CHANNEL_1, DAC_ALIGN_12B_R, HAL_ADC_GetValue(&adc));
    REQUIRE(HAL_SPI_TransmitReceive(&spi, bytes, bytes + 2, 2, 10) == HAL_OK);
    REQUIRE(HAL_UART_Receive_IT(&console, bytes, 1) == HAL_OK);
    while (!__HAL_UART_GET_FLAG(&console, UART_FLAG_TXE)) {
    }
}

int main(void) {
    HAL_Init();
    BEFORE;
    take(GPIOA, ALL_PINS, GPIO_MODE_OUTPUT_PP, 0);
    HAL_UART_Init(&console);
    HAL_I2C_Init(&i2c);
    FIRST;
    greet();
    THEN;
}
