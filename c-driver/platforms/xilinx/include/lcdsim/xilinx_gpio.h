/* The AXI GPIO, at the user's addresses, and a Zynq's own pins, which are numbered. */
#ifndef LCDSIM_XILINX_GPIO_H
#define LCDSIM_XILINX_GPIO_H

#include <lcdsim/xilinx.h>

#include <xparameters.h>

enum { XGPIO_DATA_OFFSET = 0, XGPIO_TRI_OFFSET = 4, XGPIO_DATA2_OFFSET = 8, XGPIO_TRI2_OFFSET = 12 };
enum { XGPIO_CHAN_OFFSET = 8 };

typedef struct {
    u16 DeviceId;
    UINTPTR BaseAddress;
    int InterruptPresent, IsDual;
} XGpio_Config;

typedef struct {
    UINTPTR BaseAddress;
    u32 IsReady;
    int InterruptPresent, IsDual;
} XGpio;

__BEGIN_DECLS
/* `devices` is the text of what xparameters.h says: "ID=ADDRESS;" for each, with names where it is silent. */
XGpio_Config *lcdsim_find_gpio(UINTPTR id_or_address, const char *devices);
int XGpio_CfgInitialize(XGpio *gpio, const XGpio_Config *config, UINTPTR address);
int lcdsim_open_gpio(XGpio *gpio, const XGpio_Config *config);
__END_DECLS

#define LCDSIM_GPIO(name) __XSTRING(name##_DEVICE_ID) "=" __XSTRING(name##_BASEADDR) ";"
#define LCDSIM_GPIOS(name)                                                                                   \
    LCDSIM_GPIO(name##0)                                                                                     \
    LCDSIM_GPIO(name##1)                                                                                     \
    LCDSIM_GPIO(name##2)                                                                                     \
    LCDSIM_GPIO(name##3) LCDSIM_GPIO(name##4) LCDSIM_GPIO(name##5) LCDSIM_GPIO(name##6) LCDSIM_GPIO(name##7)
#define XGpio_LookupConfig(id) lcdsim_find_gpio(id, LCDSIM_GPIOS(XPAR_GPIO_) LCDSIM_GPIOS(XPAR_AXI_GPIO_))
#define XGpio_Initialize(gpio, id) lcdsim_open_gpio(gpio, XGpio_LookupConfig(id))

#define XGpio_ReadReg(base, offset) Xil_In32((base) + (offset))
#define XGpio_WriteReg(base, offset, data) Xil_Out32((base) + (offset), data)

LCDSIM_INLINE volatile u32 *lcdsim_channel(const XGpio *gpio, unsigned channel) {
    return (volatile u32 *)(gpio->BaseAddress + (channel - 1) * XGPIO_CHAN_OFFSET);
}

LCDSIM_INLINE void XGpio_SetDataDirection(XGpio *gpio, unsigned channel, u32 inputs) {
    lcdsim_channel(gpio, channel)[1] = inputs;
}

LCDSIM_INLINE u32 XGpio_GetDataDirection(XGpio *gpio, unsigned channel) {
    return lcdsim_channel(gpio, channel)[1];
}

LCDSIM_INLINE u32 XGpio_DiscreteRead(XGpio *gpio, unsigned channel) {
    return *lcdsim_channel(gpio, channel);
}

LCDSIM_INLINE void XGpio_DiscreteWrite(XGpio *gpio, unsigned channel, u32 data) {
    *lcdsim_channel(gpio, channel) = data;
}

LCDSIM_INLINE void XGpio_DiscreteSet(XGpio *gpio, unsigned channel, u32 mask) {
    XGpio_DiscreteWrite(gpio, channel, XGpio_DiscreteRead(gpio, channel) | mask);
}

LCDSIM_INLINE void XGpio_DiscreteClear(XGpio *gpio, unsigned channel, u32 mask) {
    XGpio_DiscreteWrite(gpio, channel, XGpio_DiscreteRead(gpio, channel) & ~mask);
}

/* A pin of the Zynq drives only when its direction and its output enable both say so. */
typedef struct {
    UINTPTR BaseAddr;
} XGpioPs_Config;

typedef struct {
    u32 IsReady;
} XGpioPs;

__BEGIN_DECLS
XGpioPs_Config *XGpioPs_LookupConfig(UINTPTR id);
s32 XGpioPs_CfgInitialize(XGpioPs *gpio, const XGpioPs_Config *config, UINTPTR address);
void XGpioPs_SetDirectionPin(const XGpioPs *gpio, u32 pin, u32 is_output);
void XGpioPs_SetOutputEnablePin(const XGpioPs *gpio, u32 pin, u32 is_enabled);
__END_DECLS

#define XGpioPs_WritePin(gpio, pin, level) ((void)(gpio), lcdsim_pin_write(pin, 1 & (level)))
#define XGpioPs_ReadPin(gpio, pin) ((void)(gpio), (u32)lcdsim_pin_read(pin))

#endif
