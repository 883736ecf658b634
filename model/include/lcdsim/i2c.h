/* Turns the levels of an I2C bus into conditions and bytes. It judges nothing. */
#ifndef LCDSIM_I2C_H
#define LCDSIM_I2C_H

#include <lcdsim/pins.h>
#include <lcdsim/units.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCDSIM_I2C_ADDRESSES 128

typedef enum {
    LCDSIM_I2C_NOTHING,
    LCDSIM_I2C_START, /* also a repeated one */
    LCDSIM_I2C_STOP,
    LCDSIM_I2C_BIT,  /* one of a byte's first eight clocks rose */
    LCDSIM_I2C_BYTE, /* the eighth clock fell, so `value` is whole */
    LCDSIM_I2C_ACK   /* the ninth clock rose; `acknowledged` has the answer */
} lcdsim_i2c_event;

/* Start from all zeros. The caller may read every field. */
typedef struct {
    bool scl_known, sda_known, scl, sda; /* the last level of each line */
    bool in_message;                     /* between a start and a stop */
    bool is_address;                     /* this byte is the message's first */
    uint8_t address;                     /* of 7 bits; it and `reading` are set once that byte is whole */
    bool reading;
    unsigned clocks; /* that have risen in this byte, up to 9 */
    uint8_t value;
    bool unknown; /* SDA was x as one of them rose */
    bool acknowledged;
    lcdsim_time first_rise, last_rise;
    lcdsim_time shortest_period, shortest_end; /* between two rises of this byte, and the later one */
} lcdsim_i2c;

/* The lines from `time` on; call it once for each timestamp. z is high, through the pull-up, and x keeps
 * the level before it. SDA that changes while SCL is x, or together with it as in a coarse capture, is data,
 * except that both falling on an idle bus is a start. */
lcdsim_i2c_event lcdsim_i2c_step(lcdsim_i2c *bus, lcdsim_time time, lcdsim_level scl, lcdsim_level sda);

#ifdef __cplusplus
}
#endif

#endif
