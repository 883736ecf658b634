#include "writer.h"

#include <string.h>

waves_pin_columns waves_pin_columns_for(const lcdsim_config *config) {
    const struct {
        waves_column column;
        size_t offset;
        bool present;
    } pins[WAVES_MAX_PIN_COLUMNS] = {
        {{"lcd_e", 1}, offsetof(lcdsim_pins, e), true},
        {{"lcd_rs", 1}, offsetof(lcdsim_pins, rs), true},
        {{"lcd_rw", 1}, offsetof(lcdsim_pins, rw), true},
        {{"lcd_db", 8}, offsetof(lcdsim_pins, db), true},
        {{"lcd_db_oe", 1}, offsetof(lcdsim_pins, oe), config->has_oe},
        {{"lcd_db_sample", 1}, offsetof(lcdsim_pins, sample), config->has_sample},
        {{"lcd_vdd", 1}, offsetof(lcdsim_pins, vdd), config->has_vdd},
    };
    waves_pin_columns result = {.count = 0};
    for (size_t i = 0; i < WAVES_MAX_PIN_COLUMNS; i++) {
        result.columns[result.count] = pins[i].column;
        result.offsets[result.count] = pins[i].offset;
        result.count += pins[i].present;
    }
    return result;
}

void waves_write_pins(waves_pin_columns *pin_columns, waves_writer *writer, lcdsim_time time,
                      const lcdsim_pins *pins) {
    for (size_t i = 0; i < pin_columns->count; i++) {
        char value[sizeof pin_columns->last[i]] = "";
        unsigned width = pin_columns->columns[i].width;
        for (unsigned digit = 0; digit < width; digit++)
            value[digit] = "01xz"[width > 1 ? lcdsim_bus_line(pins->db, width - 1 - digit)
                                            : ((const lcdsim_level *)pins)[pin_columns->offsets[i]]];
        if (memcmp(value, pin_columns->last[i], sizeof value) == 0)
            continue;
        memcpy(pin_columns->last[i], value, sizeof value);
        writer->change(writer, time, i, value);
    }
}
