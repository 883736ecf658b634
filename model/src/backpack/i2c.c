#include <lcdsim/i2c.h>

enum { DATA_CLOCKS = 8, ACK_CLOCK = 9 };

static lcdsim_i2c_event start(lcdsim_i2c *bus) {
    bus->in_message = bus->is_address = true;
    bus->clocks = 0;
    return LCDSIM_I2C_START;
}

static void time_clock(lcdsim_i2c *bus, lcdsim_time time) {
    if (bus->clocks == 1) {
        bus->first_rise = time;
        bus->shortest_period = INT64_MAX;
    }
    bool follows_start = bus->clocks == 1 && bus->is_address;
    if (!follows_start && time - bus->last_rise < bus->shortest_period) {
        bus->shortest_period = time - bus->last_rise;
        bus->shortest_end = time;
    }
    bus->last_rise = time;
}

static lcdsim_i2c_event clock_rises(lcdsim_i2c *bus, lcdsim_time time, bool sda_is_x) {
    if (bus->clocks == ACK_CLOCK) {
        bus->is_address = false;
        bus->clocks = 0;
    }
    bus->unknown = sda_is_x || (bus->unknown && bus->clocks > 0);
    bus->clocks++;
    time_clock(bus, time);
    if (bus->clocks == ACK_CLOCK) {
        bus->acknowledged = !bus->sda;
        return LCDSIM_I2C_ACK;
    }
    bus->value = (uint8_t)(bus->value << 1 | bus->sda);
    return LCDSIM_I2C_BIT;
}

static lcdsim_i2c_event clock_falls(lcdsim_i2c *bus) {
    if (bus->clocks != DATA_CLOCKS)
        return LCDSIM_I2C_NOTHING;
    if (bus->is_address) {
        bus->address = bus->value >> 1;
        bus->reading = bus->value & 1;
    }
    return LCDSIM_I2C_BYTE;
}

/* Whether the line went from one level to the other. */
static bool follow(bool *high, bool *known, lcdsim_level level) {
    if (level == LCDSIM_UNKNOWN)
        return false;
    bool moved = *known && *high == (level == LCDSIM_LOW);
    *high = level != LCDSIM_LOW;
    *known = true;
    return moved;
}

lcdsim_i2c_event lcdsim_i2c_step(lcdsim_i2c *bus, lcdsim_time time, lcdsim_level scl, lcdsim_level sda) {
    bool scl_was_high = bus->scl;
    bool scl_moved = follow(&bus->scl, &bus->scl_known, scl);
    bool sda_moved = follow(&bus->sda, &bus->sda_known, sda);
    if (scl_moved && bus->in_message)
        return bus->scl ? clock_rises(bus, time, sda == LCDSIM_UNKNOWN) : clock_falls(bus);
    if (!sda_moved || !scl_was_high || scl == LCDSIM_UNKNOWN)
        return LCDSIM_I2C_NOTHING;
    if (!bus->sda)
        return start(bus);
    if (!bus->in_message)
        return LCDSIM_I2C_NOTHING;
    bus->in_message = false;
    return LCDSIM_I2C_STOP;
}
