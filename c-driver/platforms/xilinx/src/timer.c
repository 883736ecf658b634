#include <lcdsim/xilinx_timer.h>

enum {
    WRAPPED = 1 << 16,
    MOST_DEVICES = (LCDSIM_COUNTER_COUNT - LCDSIM_FIRST_TIMER) / XTC_DEVICE_TIMER_COUNT
};

int XTmrCtr_Initialize(XTmrCtr *device, UINTPTR id_or_address) {
    static UINTPTR known[MOST_DEVICES];
    static size_t known_count;
    size_t place = 0;
    while (place < known_count && known[place] != id_or_address)
        place++;
    if (place == MOST_DEVICES)
        return XST_DEVICE_NOT_FOUND;
    known[place] = id_or_address;
    known_count += place == known_count;
    lcdsim_counter *first = &LCDSIM_PORTS->counter[LCDSIM_FIRST_TIMER + place * XTC_DEVICE_TIMER_COUNT];
    *device = (XTmrCtr){XIL_COMPONENT_IS_READY, {{.counter = first}, {.counter = first + 1}}};
    return XST_SUCCESS;
}

/* The board's counter only counts down, and its complement counts up. */
static u32 in_direction(const lcdsim_axi_timer *timer, u32 value) {
    return timer->options & XTC_DOWN_COUNT_OPTION ? value : ~value;
}

void XTmrCtr_Reset(XTmrCtr *device, u8 number) {
    lcdsim_axi_timer *timer = &device->lcdsim_timers[number];
    u32 span = in_direction(timer, timer->reset_value);
    timer->stopped_value = timer->reset_value;
    timer->has_expired = false;
    timer->counter->reload = span > 0 ? span : 1;
    timer->counter->low = 0;
}

void XTmrCtr_Start(XTmrCtr *device, u8 number) {
    device->lcdsim_timers[number].is_running = true;
    XTmrCtr_Reset(device, number);
}

u32 XTmrCtr_GetValue(XTmrCtr *device, u8 number) {
    const lcdsim_axi_timer *timer = &device->lcdsim_timers[number];
    return timer->is_running ? in_direction(timer, timer->counter->low) : timer->stopped_value;
}

void XTmrCtr_Stop(XTmrCtr *device, u8 number) {
    lcdsim_axi_timer *timer = &device->lcdsim_timers[number];
    timer->stopped_value = XTmrCtr_GetValue(device, number);
    timer->is_running = timer->has_expired = false;
}

int XTmrCtr_IsExpired(XTmrCtr *device, u8 number) {
    lcdsim_axi_timer *timer = &device->lcdsim_timers[number];
    if (timer->is_running && !timer->has_expired)
        timer->has_expired = timer->counter->control & WRAPPED;
    return timer->has_expired;
}
