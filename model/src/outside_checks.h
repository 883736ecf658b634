/* Checks of what stands in front of the module, such as an I2C bus, tallied and reported with the model's
 * own. */
#ifndef LCDSIM_OUTSIDE_CHECKS_H
#define LCDSIM_OUTSIDE_CHECKS_H

#include <lcdsim/model.h>

/* A check that measures nothing. It passes when `fault`, a string constant, is NULL. */
void lcdsim_check_event(lcdsim_model *model, lcdsim_rule rule, lcdsim_time time, uint32_t origin,
                        const char *fault);

/* From `since` to `time`, known to within `uncertainty`, against a minimum. */
void lcdsim_check_minimum(lcdsim_model *model, lcdsim_rule rule, lcdsim_time since, lcdsim_time time,
                          uint32_t origin, lcdsim_time limit, lcdsim_time uncertainty);

/* The model's own copy. */
const lcdsim_config *lcdsim_config_of(const lcdsim_model *model);

#endif
