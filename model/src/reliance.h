/* What the protocol tells the supply: whether the driver counted on the module's internal reset. */
#ifndef LCDSIM_RELIANCE_H
#define LCDSIM_RELIANCE_H

typedef enum { RELIANCE_UNSEEN, RELIES_ON_RESET, RELIES_ON_NOTHING } reliance;

#endif
