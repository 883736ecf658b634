#include <xtmrctr.h>

static XTmrCtr timer;

void wait_for_expiry(u32 reset_value, u32 options) {
    XTmrCtr_SetOptions(&timer, 1, options);
    XTmrCtr_SetResetValue(&timer, 1, reset_value);
    XTmrCtr_Start(&timer, 1);
    while (!XTmrCtr_IsExpired(&timer, 1))
        continue;
    XTmrCtr_Stop(&timer, 1);
}

void wait_for_count(u32 cycles) {
    XTmrCtr_Start(&timer, 0);
    while (XTmrCtr_GetValue(&timer, 0) < cycles)
        continue;
    XTmrCtr_Stop(&timer, 0);
}

#include "driver.h"

#include <platform.h>
#include <sleep.h>
#include <xgpio.h>
#include <xiic.h>

static XGpio gpio;

static void put_pins(uint8_t pins) {
#ifdef BACKPACK
    REQUIRE(XIic_Send(0x41600000, EXPANDER, &pins, 1, XIIC_STOP) == 1);
#elif defined(ZYNQ)
    for (u32 bit = 0; bit < 8; bit++) {
        XGpioPs_SetDirectionPin(NULL, 54 + bit, 1);
        XGpioPs_SetOutputEnablePin(NULL, 54 + bit, 1);
        XGpioPs_WritePin(NULL, 54 + bit, pins >> bit);
    }
#else
    XGpio_DiscreteWrite(&gpio, 2, pins);
#endif
}

static void pause_ms(unsigned ms) {
    usleep(1000 * ms);
}

int main(void) {
    init_platform();
    REQUIRE(XGpio_Initialize(&gpio, 5) == XST_DEVICE_NOT_FOUND);
    REQUIRE(XGpio_Initialize(&gpio, XPAR_GPIO_1_DEVICE_ID) == XST_SUCCESS);
    XGpio_SetDataDirection(&gpio, 2, ~(u32)ALL_PINS);
    REQUIRE(XTmrCtr_Initialize(&timer, 0) == XST_SUCCESS);
    LASTS(1000, usleep(1));
    LASTS(2000000, msleep(2));
    greet();
    xil_printf("%s\r\n", "done");
}
