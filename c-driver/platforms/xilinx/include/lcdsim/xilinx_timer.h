/* The AXI timer, polled. It counts cycles of --clock. */
#ifndef LCDSIM_XILINX_TIMER_H
#define LCDSIM_XILINX_TIMER_H

#include <lcdsim/xilinx.h>

#define XTC_DEVICE_TIMER_COUNT 2
#define XTC_TIMER_0 0
#define XTC_TIMER_1 1
#define XTC_AUTO_RELOAD_OPTION 0x04U
#define XTC_INT_MODE_OPTION 0x08U
#define XTC_DOWN_COUNT_OPTION 0x20U

typedef struct {
    lcdsim_counter *counter;
    u32 options, reset_value, stopped_value;
    bool is_running, has_expired;
} lcdsim_axi_timer;

typedef struct {
    u32 IsReady;
    lcdsim_axi_timer lcdsim_timers[XTC_DEVICE_TIMER_COUNT];
} XTmrCtr;

__BEGIN_DECLS
int XTmrCtr_Initialize(XTmrCtr *device, UINTPTR id_or_address);
void XTmrCtr_Reset(XTmrCtr *device, u8 number);
void XTmrCtr_Start(XTmrCtr *device, u8 number);
void XTmrCtr_Stop(XTmrCtr *device, u8 number);
u32 XTmrCtr_GetValue(XTmrCtr *device, u8 number);
int XTmrCtr_IsExpired(XTmrCtr *device, u8 number);
__END_DECLS

LCDSIM_INLINE void XTmrCtr_SetOptions(XTmrCtr *device, u8 number, u32 options) {
    device->lcdsim_timers[number].options = options;
}

LCDSIM_INLINE u32 XTmrCtr_GetOptions(XTmrCtr *device, u8 number) {
    return device->lcdsim_timers[number].options;
}

LCDSIM_INLINE void XTmrCtr_SetResetValue(XTmrCtr *device, u8 number, u32 value) {
    device->lcdsim_timers[number].reset_value = value;
}

#endif
