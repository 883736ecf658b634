/* The I2C clock, against what the expander takes. */
#ifndef LCDSIM_BACKPACK_CLOCK_H
#define LCDSIM_BACKPACK_CLOCK_H

#include "backpack/expander.h"

/* One check of each rule for the byte whose ninth clock has just risen. */
void lcdsim_check_i2c_clock(lcdsim_model *model, const expander_chip *chip, const lcdsim_i2c *bus,
                            uint32_t origin);

#endif
