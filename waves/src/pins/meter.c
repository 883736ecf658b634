#include "meter.h"

#include <math.h>

_Static_assert(LCDSIM_RULE_COUNT <= 64, "broken_rules has a bit for each");

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    return hash ^ hash >> 32;
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    traffic_meter *meter = context;
    (void)time;
    if (pins->e == LCDSIM_HIGH)
        meter->is_driving = !meter->has_oe || pins->oe == LCDSIM_HIGH;
}

static void add_sense(traffic_meter *meter, const lcdsim_transfer *write, uint8_t byte) {
    bool is_data = write->access == LCDSIM_WRITE_DATA;
    bool repeats = write->access == meter->last_write.access && write->value == meter->last_write.value;
    float bits = log2f(256 * sense_chance(meter->stage, is_data, byte));
    bits = sense_within(sense_range_of(&meter->memory, is_data, byte, repeats), bits);
    meter->traffic.sense += write->unknown || !meter->is_driving ? -SENSE_MARGIN : bits;
    meter->stage = sense_next(meter->stage, is_data, byte);
    meter->last_write = *write;
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    enum { OPENING_WRITES = 4, WEIGHED_WRITES = 256 };
    traffic_meter *meter = context;
    map_traffic *traffic = &meter->traffic;
    traffic->hash_of_times =
        mix(mix(traffic->hash_of_times, (uint64_t)transfer->start), (uint64_t)transfer->end);
    if (transfer->access == LCDSIM_READ_STATUS || transfer->access == LCDSIM_READ_DATA) {
        traffic->reads++;
        return;
    }
    uint8_t byte = transfer->lone_nibble ? transfer->value & 0xF0 : transfer->value;
    bool is_data = transfer->access == LCDSIM_WRITE_DATA, is_function_set = !is_data && byte >> 5 == 1;
    traffic->opens |= is_function_set && traffic->writes < OPENING_WRITES;
    /* DB3..DB0 of a function set differ between a view with four lines and one with eight. */
    traffic->hash_of_writes =
        mix(traffic->hash_of_writes, (uint64_t)is_data << 8 | (is_function_set ? byte & 0xF0 : byte));
    if (is_data)
        traffic->hash_of_text = mix(traffic->hash_of_text, byte);
    if (traffic->writes++ < WEIGHED_WRITES)
        add_sense(meter, transfer, byte);
}

bool traffic_begin(traffic_meter *meter, const waves_trace *trace, const waves_map *map,
                   lcdsim_config config) {
    waves_configure(trace, map, &config);
    config.context = meter;
    config.on_pins = on_pins;
    config.on_transfer = on_transfer;
    config.on_finding = NULL;
    config.on_check = NULL;
    *meter = (traffic_meter){.model = lcdsim_create(&config),
                             .stage = config.start_mode ? SENSE_TEXT : SENSE_START,
                             .last_write.access = LCDSIM_READ_STATUS,
                             .has_oe = config.has_oe};
    return meter->model;
}

map_traffic traffic_end(traffic_meter *meter, lcdsim_time time) {
    if (!meter->model)
        return meter->traffic;
    lcdsim_finish(meter->model, time);
    const lcdsim_results *results = lcdsim_results_of(meter->model);
    meter->traffic.pulses = results->pulses;
    meter->traffic.shortest_pulse = results->rules[LCDSIM_PWEH].worst;
    for (lcdsim_rule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        if (results->rules[rule].violations > 0 && lcdsim_rule_about(rule)->severity == LCDSIM_ERROR)
            meter->traffic.broken_rules |= UINT64_C(1) << rule;
    lcdsim_destroy(meter->model);
    return meter->traffic;
}
