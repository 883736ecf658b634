/* Opening a trace as the options say. */
#ifndef LCDSIM_TRACE_INPUT_H
#define LCDSIM_TRACE_INPUT_H

#include "options.h"

#include "map.h"

/* NULL on failure. */
waves_trace *open_trace(const options *o, const char *path, lcdsim_error *error);

/* Maps the pins and completes `config`: sampling, power-on, start mode, and the pins that are present. */
bool prepare_replay(const options *o, const waves_trace *trace, const char *map_text, waves_map *map,
                    lcdsim_config *config, lcdsim_error *error);

#endif
