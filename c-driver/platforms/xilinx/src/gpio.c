#include <lcdsim/xilinx_gpio.h>

#include <ctype.h>
#include <stdlib.h>

static bool read_number(const char *text, UINTPTR *number) {
    text += strspn(text, "( ");
    *number = isdigit((unsigned char)*text) ? strtoul(text, NULL, 0) : 0;
    return isdigit((unsigned char)*text);
}

XGpio_Config *lcdsim_find_gpio(UINTPTR id_or_address, const char *devices) {
    static XGpio_Config found;
    found = (XGpio_Config){.BaseAddress = id_or_address, .IsDual = true};
    /* Newer tools pass the address in place of an ID. */
    if (id_or_address > UINT16_MAX)
        return &found;
    found.DeviceId = (u16)id_or_address;
    for (UINTPTR id; *devices; devices = strchr(devices, ';') + 1)
        if (read_number(devices, &id) && id == id_or_address &&
            read_number(strchr(devices, '=') + 1, &found.BaseAddress))
            return &found;
    print("lcdsim: xparameters.h has no XPAR_GPIO_n_DEVICE_ID and XPAR_GPIO_n_BASEADDR for this GPIO\n");
    return NULL;
}

int XGpio_CfgInitialize(XGpio *gpio, const XGpio_Config *config, UINTPTR address) {
    *gpio = (XGpio){address, XIL_COMPONENT_IS_READY, config->InterruptPresent, config->IsDual};
    return XST_SUCCESS;
}

int lcdsim_open_gpio(XGpio *gpio, const XGpio_Config *config) {
    return config ? XGpio_CfgInitialize(gpio, config, config->BaseAddress) : XST_DEVICE_NOT_FOUND;
}

XGpioPs_Config *XGpioPs_LookupConfig(UINTPTR id) {
    static XGpioPs_Config only;
    (void)id;
    return &only;
}

s32 XGpioPs_CfgInitialize(XGpioPs *gpio, const XGpioPs_Config *config, UINTPTR address) {
    (void)config, (void)address;
    gpio->IsReady = XIL_COMPONENT_IS_READY;
    return XST_SUCCESS;
}

static bool outputs[LCDSIM_PIN_COUNT], enables[LCDSIM_PIN_COUNT];

static void set_half_of_drive(bool *half, u32 pin, bool on) {
    if (pin >= LCDSIM_PIN_COUNT)
        return;
    half[pin] = on;
    lcdsim_pin_drive(pin, outputs[pin] && enables[pin]);
}

void XGpioPs_SetDirectionPin(const XGpioPs *gpio, u32 pin, u32 is_output) {
    (void)gpio;
    set_half_of_drive(outputs, pin, is_output);
}

void XGpioPs_SetOutputEnablePin(const XGpioPs *gpio, u32 pin, u32 is_enabled) {
    (void)gpio;
    set_half_of_drive(enables, pin, is_enabled);
}
