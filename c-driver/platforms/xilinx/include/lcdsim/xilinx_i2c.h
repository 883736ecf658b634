/* The polled calls of the AXI IIC and of a Zynq's own controller. Both reach the board's one bus. */
#ifndef LCDSIM_XILINX_I2C_H
#define LCDSIM_XILINX_I2C_H

#include <lcdsim/xilinx.h>

enum { XIIC_STOP, XIIC_REPEATED_START };

LCDSIM_INLINE unsigned XIic_Send(UINTPTR base, u8 address, const u8 *bytes, unsigned count, u8 ending) {
    (void)base;
    int sent = lcdsim_i2c_send(address, bytes, count, ending == XIIC_STOP);
    return sent == LCDSIM_NO_ANSWER ? 0 : (unsigned)sent;
}

LCDSIM_INLINE unsigned XIic_Recv(UINTPTR base, u8 address, u8 *bytes, unsigned count, u8 ending) {
    (void)base;
    return lcdsim_i2c_receive(address, bytes, count, ending == XIIC_STOP) == LCDSIM_NO_ANSWER ? 0 : count;
}

typedef struct {
    UINTPTR BaseAddress;
} XIicPs_Config;

typedef struct {
    u32 IsReady;
} XIicPs;

LCDSIM_INLINE XIicPs_Config *XIicPs_LookupConfig(UINTPTR id) {
    static XIicPs_Config only;
    (void)id;
    return &only;
}

#define XIicPs_CfgInitialize(i2c, config, address)                                                           \
    ((i2c)->IsReady = XIL_COMPONENT_IS_READY, (void)(config), lcdsim_answer(XST_SUCCESS))
#define XIicPs_SetSClk(i2c, hertz) (lcdsim_i2c_rate(hertz), lcdsim_answer(XST_SUCCESS))
#define XIicPs_BusIsBusy(i2c) FALSE

LCDSIM_INLINE s32 XIicPs_MasterSendPolled(XIicPs *i2c, const u8 *bytes, s32 count, u16 address) {
    (void)i2c;
    return lcdsim_i2c_send((u8)address, bytes, (size_t)count, true) == count ? XST_SUCCESS : XST_FAILURE;
}

LCDSIM_INLINE s32 XIicPs_MasterRecvPolled(XIicPs *i2c, u8 *bytes, s32 count, u16 address) {
    (void)i2c;
    return lcdsim_i2c_receive((u8)address, bytes, (size_t)count, true) == count ? XST_SUCCESS : XST_FAILURE;
}

#endif
