/* The whole model library. Start reading at model.h. */
#ifndef LCDSIM_LCDSIM_H
#define LCDSIM_LCDSIM_H

#include <lcdsim/backpack.h>
#include <lcdsim/model.h>
#include <lcdsim/text.h>

#endif
