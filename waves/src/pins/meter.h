/* A model of its own for one set of pins, which sums up what the set carries. */
#ifndef WAVES_METER_H
#define WAVES_METER_H

#include "mapping.h"
#include "sense.h"

typedef struct {
    lcdsim_model *model;
    map_traffic traffic;
    sense_stage stage;
    sense_memory memory;
    lcdsim_transfer last_write;
    bool has_oe, is_driving;
} traffic_meter;

/* The meter must not move afterwards. False if memory runs out. */
bool traffic_begin(traffic_meter *meter, const waves_trace *trace, const waves_map *map,
                   lcdsim_config config);

/* Frees the model. */
map_traffic traffic_end(traffic_meter *meter, lcdsim_time time);

#endif
