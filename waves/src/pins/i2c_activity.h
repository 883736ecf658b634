/* Finds an I2C bus among lines by decoding every pair of them. */
#ifndef WAVES_I2C_ACTIVITY_H
#define WAVES_I2C_ACTIVITY_H

#include "lines.h"

#include <lcdsim/backpack.h>

enum { I2C_SDA, I2C_SCL, I2C_LINES };

enum { MAX_I2C_SUSPECTS = 64 };

typedef struct {
    waves_source source;
    bool may_be[I2C_LINES];
} i2c_suspect;

/* Of two views of one wire, the earlier is chosen. */
typedef struct {
    i2c_suspect items[MAX_I2C_SUSPECTS];
    size_t count;
} i2c_suspects;

/* No bus, the best one, or that and a rival with other traffic. */
typedef struct {
    waves_source buses[2][I2C_LINES];
    size_t count;
} i2c_finding;

bool backpack_find_activity(waves_trace *trace, const i2c_suspects *suspects, const lcdsim_profile *profile,
                            lcdsim_expander expander, i2c_finding *found, lcdsim_error *error);

#endif
